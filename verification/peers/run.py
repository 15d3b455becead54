"""What a driver of another program gives back, and when it may stop."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import nan

# A load that has fallen to this fraction of the highest has passed its limit point.
PAST_PEAK = 0.998
# Four steps whose loads differ by less than this fraction have stalled.
LEVEL = 1e-4


@dataclass(frozen=True)
class PeerRun:
    """At each converged step, the nominal stress and the CPU seconds used so far."""

    stresses: tuple[float, ...]
    times: tuple[float, ...]
    timed_out: bool = False
    step_time: float = 0.0  # how far the program's own step had come

    @property
    def highest(self) -> float:
        """The first limit point if `peaked`; otherwise only the load that was reached."""
        return max(self.stresses, default=0.0)

    @property
    def peaked(self) -> bool:
        """Whether the load had begun to fall."""
        return bool(self.stresses) and self.stresses[-1] < PAST_PEAK * self.highest

    @property
    def limit_point(self) -> float:
        """The highest stress, or NaN if the run never passed it."""
        return self.highest if self.peaked else nan

    @property
    def seconds(self) -> float:
        """CPU time to the first step past the peak. Time lost in a stall is not counted."""
        if self.peaked:
            return self.times[-1]
        steps = zip(self.stresses, self.times, strict=True)
        return next((time for stress, time in steps if stress >= PAST_PEAK * self.highest), 0.0)


def finished(stresses: Sequence[float]) -> bool:
    """Whether the path has passed its first peak, or gets no further."""
    if len(stresses) < 4:
        return False
    last = stresses[-4:]
    return last[-1] < PAST_PEAK * max(stresses) or max(last) - min(last) < LEVEL * max(last)
