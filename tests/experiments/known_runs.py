"""Runners whose strengths have known distributions."""

from pathlib import Path

import numpy as np

AREA = 3.0  # of the flange, in thicknesses


def variates(table, count):
    """As the manual gives them. The package's own sampler would slow each worker's start."""
    seeds = np.random.SeedSequence(table.seed, spawn_key=table.spawn_key)
    return np.array([*table.draw, *np.random.default_rng(seeds).standard_normal(count)][:count])


def outcome(case, ratio):
    fu = ratio * case.material.fy
    load = fu * AREA * case.section.thickness
    return {"status": "peak", "fu": fu, "fu_over_fy": ratio, "Pu": load, "failure_mode": "local"}


def lognormal(case):
    """ln(fu / fy) is normal, with the mean ln 0.6 and the standard deviation 0.05.

    The case's name may give a first variate beyond which runs fail, and a file that cures them.
    """
    drawn = variates(case.imperfection, 10)
    limit, _, cure = case.name.partition(" ")
    if limit and drawn[0] < float(limit) and not (cure and Path(cure).exists()):
        raise ArithmeticError("on purpose")
    return outcome(case, 0.6 * np.exp(0.05 * drawn.sum() / np.sqrt(10)))


def two_modes(case):
    """The variance of ln(fu / fy) is 0.01^2 from the first variate and 0.02^2 from the second."""
    local, distortional = variates(case.imperfection, 2)
    return outcome(case, 0.6 * np.exp(0.01 * local + 0.02 * distortional))
