"""R_d, Direct Strength curves and resistance factors, from FE or test strengths."""
