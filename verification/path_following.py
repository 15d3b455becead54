"""Bifurcations and the size of the steps."""

from math import nan, pi

import numpy as np

from coldshell.analysis import analyse
from coldshell.api import buckle
from coldshell.case import replace_keys
from coldshell.postprocess.result import Result
from verification.check import Check, against, exactly
from verification.members import benchmark_flange, flange, plate, zee


def perfect_plate() -> list[Check]:
    """It must leave the flat path at k = 4, and end far below its squash load."""
    result = analyse(plate(solver__elastic_ends=False, material__nu=0.0))
    critical = 4 * pi**2 * result.case.material.E / 12 / 100**2
    von_karman = (critical * result.case.material.fy) ** 0.5
    first = result.bifurcations[0] if result.bifurcations else nan
    return [
        against("Perfect plate, b/t = 100: bifurcation against k = 4", first, critical, 0.01),
        Check(
            "Its strength over von Kármán's sqrt(fy fcr)", (result.fu or nan) / von_karman, 0.7, 1
        ),
    ]


def perfect_column() -> list[Check]:
    section = {"shape": "channel", "depth": 30, "width": 20, "thickness": 2}
    case = zee(section=section, member={"load": "compression", "length": 1200}, mesh__refine=0.5)
    strength, critical = analyse(case).fu or nan, buckle(case).fcr("global") or nan
    return [
        against("Perfect long column: strength against buckling stress", strength, critical, 0.02)
    ]


def perfect_flange() -> list[Check]:
    case = flange(section__lip__length=5, material__nu=0.0)
    result, mode = analyse(case), buckle(case).distortional
    assert mode
    first = result.bifurcations[0] if result.bifurcations else nan
    return [
        against("Perfect flange: bifurcation against strips", first, mode.fcr, 0.02),
        exactly("Its steps of elastic unloading", _unloading(result), 0),
    ]


def step_size() -> list[Check]:
    rough = {"imperfection.exceedance": 0.5, "residual_stress": {"flange": 0.3, "web": 0.4}}
    cases = {
        "Benchmark F": benchmark_flange(),
        "Slender plate": replace_keys(plate(), rough),
        "Z beam": replace_keys(zee(), rough),
    }
    checks = []
    for name, case in cases.items():
        usual, short = (
            analyse(replace_keys(case, {"solver.step": s})).fu or nan for s in (1, 0.25)
        )
        checks.append(against(f"{name}: strength against quarter steps", usual, short, 0.005))
    return checks


def _unloading(result: Result) -> int:
    """Elastic unloading: the load and its displacement both fall, with a stable tangent."""
    path = result.path
    back = (np.diff(path.stress) < 0) & (np.diff(path.displacement) < 0)
    return int(np.sum(back & (path.negative_pivots[1:] == 0)))


CHECKS = (perfect_plate, perfect_column, perfect_flange, step_size)
