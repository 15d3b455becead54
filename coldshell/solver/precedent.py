"""What the path of a coarser model tells the next one: whether a peak ends in collapse.

Only the fall after a peak shows that the load will not recover, and that fall costs as much as the
rise. So it is followed once, on the coarsest model that has this peak.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

# A peak that is lower or earlier than these fractions of the coarser model's may be another one: a
# snap-through that only the finer model shows.
_LOWEST, _EARLIEST = 0.95, 0.75
_VALLEY = 0.99  # of the peak: a dip that stays above this is only the path's roughness


Point = tuple[float, float]  # load factor and displacement


class Precedent(NamedTuple):
    """A coarser model collapsed after its peak, at this load `factor` and `displacement`.

    `rival` is the highest load to which it rose again after that, and `last_snap` the displacement
    at which it last fell or had a knee before it. Both are fractions of the peak's.
    """

    factor: float
    displacement: float
    rival: float = 0.0
    last_snap: float = 0.0

    def covers(self, factor: float, displacement: float) -> bool:
        """Whether a finer model's peak at this point is the same one."""
        lowest = max(_LOWEST, self.rival)
        earliest = max(_EARLIEST, (self.last_snap + 1) / 2)
        return factor > lowest * self.factor and displacement > earliest * self.displacement


def precedent_of(path: Sequence[Point], rival: float = 0.0) -> Precedent:
    """From a collapsed model's steps.

    A path that ended on a precedent has no fall of its own, and passes on that one's `rival`.
    """
    highest, reach = peak = max(path)
    top, last_snap = path.index(peak), 0.0
    for start, end in pairwise(path[: top + 1]):
        if end[0] < _VALLEY * highest and _falters(start, end, peak):
            last_snap = max(last_snap, start[1] / reach)
    for (before, _), (after, _) in pairwise(path[top:]):
        if before < min(after, _VALLEY * highest):
            rival = max(rival, after / highest)
    return Precedent(highest, reach, rival, last_snap)


def _falters(start: Point, end: Point, peak: Point) -> bool:
    """Whether a step falls, or is flatter than the rest of the way to the peak.

    Such a knee may be a peak of its own in a finer model.
    """
    rise, run = end[0] - start[0], end[1] - start[1]
    rise_left, run_left = peak[0] - end[0], peak[1] - end[1]
    return rise < 0 or (run_left > 0 and rise < run * rise_left / run_left)
