"""Koiter's post-buckling theory on the finite strips, after Teter and Kołakowski (2001)."""
