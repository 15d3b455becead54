"""Runners whose strengths have known distributions."""

from pathlib import Path

import numpy as np

from coldshell.imperfections.sampler import Variates

AREA = 3.0  # of the flange, in thicknesses


def outcome(case, ratio):
    fu = ratio * case.material.fy
    load = fu * AREA * case.section.thickness
    return {"status": "peak", "fu": fu, "fu_over_fy": ratio, "Pu": load, "failure_mode": "local"}


def lognormal(case):
    """ln(fu / fy) is normal, with the mean ln 0.6 and the standard deviation 0.05.

    The case's name may give a first variate beyond which runs fail, and a file that cures them.
    """
    variates = Variates(case.imperfection).take(10)
    limit, _, cure = case.name.partition(" ")
    if limit and variates[0] < float(limit) and not (cure and Path(cure).exists()):
        raise ArithmeticError("on purpose")
    return outcome(case, 0.6 * np.exp(0.05 * variates.sum() / np.sqrt(10)))


def two_modes(case):
    """The variance of ln(fu / fy) is 0.01^2 from the first variate and 0.02^2 from the second."""
    local, distortional = Variates(case.imperfection).take(2)
    return outcome(case, 0.6 * np.exp(0.01 * local + 0.02 * distortional))
