"""Where a load path ends, and what its strength is.

The strength is the highest load before the member has collapsed. It has collapsed when, as a stiff
testing machine would see it, the load is well below that peak and still falling. So a load that
snaps and rises again is followed, whatever it has fallen to.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from coldshell.solver.corrector import Equilibrium
from coldshell.solver.path import FALLEN
from coldshell.solver.readings import Reading

Status = Literal["peak", "strain_limit", "deformation_limit", "not_converged"]

# "Well below", as a fraction of the peak, if the steel has yielded on the way down. An elastic
# fall, or one that snaps back, may well recover, and must reach the second fraction.
COLLAPSED = 0.9
SNAPPED = 0.5
# A peak below this fraction of the typical load leaves much in reserve, and must fall further.
EARLY_PEAK, COLLAPSED_EARLY = 0.7, 0.8
# Beyond this strain through the wall, steel tears and a small-strain material means nothing.
TORN = 0.25
# Fractions of the peak: a step that gains more than the first, and ends above the second.
_LEAP, _NEAR_PEAK = 0.15, 0.95
FORESEEN = "the load passed its peak, and a coarser mesh went on to collapse"


class Limit(NamedTuple):
    """The path ends where `gauge`, which reads the (nodes, 3) translations, reaches `largest`."""

    name: str
    gauge: Callable[[np.ndarray], float]
    largest: float


@dataclass(frozen=True)
class Stopping:
    """`displacement` bounds the work of the reference load, for a path that has no peak.

    With `down_to`, a path that has collapsed is recorded on until the load is that fraction of its
    peak. That changes no strength. A plastic fall to the fraction `collapsed` always ends it.
    """

    displacement: float = np.inf
    max_steps: int = 600
    at_first_limit: bool = False
    limits: tuple[Limit, ...] = ()
    down_to: float | None = None
    collapsed: float = 0.0
    torn: float = TORN

    def nearest_limit(self, state: Equilibrium) -> tuple[float, str]:
        """The largest fraction of a limit that a state has reached, and that limit's name."""
        moves = state.configuration.translations
        return max(((x.gauge(moves) / x.largest, x.name) for x in self.limits), default=(0.0, ""))


class Point(NamedTuple):
    """What is kept of each converged step."""

    factor: float = 0.0
    displacement: float = 0.0  # the work of the reference load
    deflection: float = 0.0  # largest translation in x and y
    plastic_strain: float = 0.0
    through_strain: float = 0.0  # see `tearing`
    has_yielded: bool = False  # somewhere by more than the yield strain, since the highest load
    negative_pivots: int = 0
    limit: tuple[float, str] = (0.0, "")  # see `Stopping.nearest_limit`
    is_falling: bool = False  # see `Step`, as for the next
    is_foreseen: bool = False
    plates: tuple[Reading, ...] = ()


class Ending(NamedTuple):
    """`complete` says that the path was followed to collapse or to a limit."""

    status: Status
    reason: str
    ultimate: float | None
    complete: bool


def ending(points: list[Point], stopping: Stopping, typical_load: float) -> Ending | None:
    """Why the path ends here, and the strength; None while it must go on."""
    if len(points) == 1:
        return None
    if stopping.at_first_limit and first_limit(points) is not None:
        return Ending("peak", "stopped at the first limit point, as asked", _peak(points), False)
    if _has_collapsed(points, typical_load, stopping.collapsed):
        return Ending("peak", _fall(points), _peak(points), True)
    if points[-1].is_foreseen:
        return Ending("peak", FORESEEN, _peak(points), True)
    return _at_a_limit(points, stopping, typical_load)


def end_of_curve(points: list[Point], stopping: Stopping, strength: float) -> str | None:
    """Why the record of a collapsed member ends here; None while it must go on."""
    if points[-1].factor < (stopping.down_to or 1) * strength:
        return _fall(points)
    limit = _at_a_limit(points, stopping, strength)
    return limit.reason if limit else None


def cut_short(points: list[Point], cause: str, typical_load: float) -> Ending:
    """A path that cannot go on has a strength only if it has clearly passed a peak."""
    last, peak = points[-1], _peak(points)
    if len(points) == 1:
        return Ending("not_converged", cause, None, False)
    where = f"{cause}, at {last.factor / peak:.0%} of the peak"
    if last.factor < _collapse_level(peak, typical_load, last.has_yielded):
        return Ending("peak", where, peak, last.is_falling)
    if last.factor < 0.97 * peak and last.negative_pivots and last.has_yielded:
        return Ending("peak", f"{where} and falling", peak, False)
    reason = f"{cause}, before the load had clearly passed a peak"
    return Ending("not_converged", reason, None, False)


def first_limit(points: list[Point]) -> float | None:
    """The highest load before it first falls by more than the error of equilibrium."""
    highest = 0.0
    for point in points:
        if point.factor < (1 - FALLEN) * highest:
            return highest
        highest = max(highest, point.factor)
    return None


def leapt_to_bifurcation(points: list[Point], bifurcations: Sequence[float]) -> bool:
    """Whether one long step led almost to the peak, and that peak is a bifurcation.

    Such a step can cross the sharp limit point of a nearly perfect member, and land on the stable
    branch of the opposite imperfection, which goes on to a higher load.
    """
    peak = max(points)
    near = _NEAR_PEAK * peak.factor
    rising = [point.factor for point in points[: points.index(peak) + 1]]
    gains = [after - before for before, after in pairwise(rising) if after > near]
    return max(bifurcations, default=0) > near and max(gains, default=0) > _LEAP * peak.factor


def _peak(points: list[Point]) -> float:
    return max(points).factor


def _fall(points: list[Point]) -> str:
    return f"the load fell to {points[-1].factor / _peak(points):.0%} of its peak"


def _has_collapsed(points: list[Point], typical_load: float, at_least: float) -> bool:
    """A stiff machine skips a snap-back, and the load may be rising again where it lands."""
    last, peak = points[-1], max(points)
    is_plastic_fall = last.has_yielded and last.displacement >= peak.displacement
    level = _collapse_level(peak.factor, typical_load, is_plastic_fall)
    return last.is_falling and last.factor < max(level, at_least * peak.factor * is_plastic_fall)


def _collapse_level(peak: float, typical_load: float, is_plastic_fall: bool) -> float:
    if not is_plastic_fall:
        return SNAPPED * peak
    return peak * (COLLAPSED if peak > EARLY_PEAK * typical_load else COLLAPSED_EARLY)


def _at_a_limit(points: list[Point], stopping: Stopping, typical_load: float) -> Ending | None:
    last, peak = points[-1], _peak(points)
    if last.limit[0] >= 1:
        fractions = [point.limit[0] for point in points[-2:]]
        return _interpolated(points, fractions, "deformation_limit", last.limit[1])
    if last.displacement >= stopping.displacement:
        fractions = [point.displacement / stopping.displacement for point in points[-2:]]
        return _interpolated(points, fractions, "strain_limit", "strain limit")
    if last.through_strain > stopping.torn:
        torn = f"the plastic strain through the wall passed {stopping.torn:.0%}"
        if last.factor == peak:
            return Ending("strain_limit", f"{torn} with the load still rising", peak, True)
        return Ending("peak", f"{torn} after the peak", peak, True)
    if len(points) > stopping.max_steps:
        return cut_short(points, f"{stopping.max_steps} steps were not enough", typical_load)
    return None


def _interpolated(points: list[Point], fractions: list[float], status: Status, name: str) -> Ending:
    """The last two points have reached these fractions of a limit, which lies between them."""
    at_limit = float(np.interp(1.0, fractions, [point.factor for point in points[-2:]]))
    if at_limit > (earlier := _peak(points[:-1])):
        return Ending(status, f"the load was still rising at the {name}", at_limit, True)
    return Ending("peak", f"the load was below its peak at the {name}", earlier, True)
