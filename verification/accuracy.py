"""The default settings against a much finer model, on random members of every kind."""

from math import inf, nan, sqrt
from typing import NamedTuple

import numpy as np

from coldshell import Case, replace_keys
from coldshell.analysis import build_model
from coldshell.core.limits import MAX_UNKNOWNS
from verification.check import Check, count, percent
from verification.kept import kept_summary
from verification.random_catalogue import any_member

MEMBERS = range(400, 500)  # the error control was tuned on those from 0 to 99 and 300 to 399
_FINE_DOFS = 45_000  # a small member is refined until it has about this many


class Compared(NamedTuple):
    """One member's relative errors. `is_warned` says that its result doubts its own error."""

    true: float
    estimated: float
    is_warned: bool


def much_finer(case: Case) -> Case:
    """Two to four times the basic mesh's elements each way, 13 layers, and half steps."""
    dofs = 6 * len(build_model(case)[0].nodes)
    refine = min(float(np.clip(sqrt(_FINE_DOFS / dofs), 2, 4)), 0.95 * sqrt(MAX_UNKNOWNS / dofs))
    return replace_keys(
        case, {"mesh.refine": round(refine, 1), "solver.layers": 13, "solver.step": 0.5}
    )


def compared(number: int) -> Compared:
    case = any_member(number)
    usual = kept_summary(f"usual-{number}", case)
    finer = kept_summary(f"much-finer-{number}", much_finer(case))
    return Compared(
        true=(usual["fu"] or nan) / (finer["fu"] or nan) - 1,
        estimated=nan if usual["error"] is None else usual["error"],
        is_warned=usual["fu"] is None or any("error" in text for text in usual["warnings"]),
    )


def against_a_much_finer_model() -> list[Check]:
    true, estimated, is_warned = map(np.array, zip(*map(compared, MEMBERS), strict=True))
    sizes = np.nan_to_num(np.abs(true), nan=inf)
    close = int(np.sum(np.abs(estimated - true) <= 0.01))
    return [
        Check(f"Of {len(MEMBERS)} members, within 1 %", int(np.sum(sizes <= 0.01)), 95, inf, "d"),
        percent("Their median error", float(np.median(sizes)), 0.01),
        count("Over 2 % off, without a warning", int(np.sum((sizes > 0.02) & ~is_warned)), 0),
        Check("With an estimate within 1 point of the error", close, 90, inf, "d"),
    ]


CHECKS = (against_a_much_finer_model,)
