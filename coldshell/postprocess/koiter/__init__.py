"""The lower bound of Teter and Kołakowski (2001), from the coefficients of Koiter's theory."""
