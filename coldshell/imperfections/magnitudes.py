"""Measured imperfection magnitudes of Schafer and Peköz (1998b), J. Constr. Steel Res. 47.

The figures are recalled, and not checked against the paper.
"""

import numpy as np

EXCEEDANCE = (0.01, 0.05, 0.25, 0.5, 0.75, 1.0)
THICKNESSES = {
    "local": (3.87, 1.35, 0.66, 0.34, 0.14, 0.0),
    "distortional": (4.47, 3.44, 1.55, 0.94, 0.64, 0.0),
}


def magnitude(mode: str, exceedance: float) -> float:
    """The amplitude, in thicknesses, that this fraction of members exceeds.

    It is linear between the tabulated values, and constant below 1 %.
    """
    return float(np.interp(exceedance, EXCEEDANCE, THICKNESSES[mode]))
