"""The error of a strength, from how it changed as the model was refined, and what each showed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import sqrt

import numpy as np

from coldshell.postprocess.failure_mode import Deformation

# The error of each model is about this many times that of the next: its elements are 1.5 times as
# large, and the error of a yield line falls with the square of their size.
REDUCTION = 2.25
_SLOWEST_REDUCTION = 1.5
# The first two models differ in every way. The error falls as their indicators do, within these.
_FIRST_REDUCTIONS = (REDUCTION, 20.0)
# A finer mesh is weaker as a rule. If the second is stronger, errors of both signs are at work, and
# 1.25 times the change is taken as the error (Roache's factor of safety, 1998).
_AGAINST_THE_RULE = 1.8
# The typical error of a strength over the root of its mesh's indicator, and the most that was seen
# on a mesh that nothing else checks. Both were fitted to members with a much finer reference.
_TYPICAL, _LARGEST = 0.045, 0.053
_UNSEEN = 0.002  # the error of the second model's steps and layers, which no indicator shows
_UNRESOLVED = 0.5  # an indicator beyond which agreement of two meshes proves little
# Two mechanisms differ if this fraction of the deformation has gone from one kind to another.
_OTHER_MECHANISM = 0.3
_RECOVERY = 0.01  # of the strength: a first peak within this of it is no snap-through


@dataclass(frozen=True)
class Trial:
    """What one model of a member gave."""

    dofs: int
    layers: int
    step: float
    fu: float | None
    failure_mode: str | None = None
    deformation: Deformation | None = None
    snaps: bool = False
    indicator: float = 0.0  # of its error: see `solver.strain_jumps`
    indicator_along: float = 0.0  # the part of it that is due to the elements' length
    refine_along: float | None = None  # where it yielded, if that is not its `refine` across
    has_leapt: bool = False  # so that its peak may be that of another branch

    def summary(self) -> dict[str, float | str | None]:
        """An entry of a result's `meshes`."""
        keys = ("dofs", "layers", "step", "fu", "failure_mode", "indicator")
        return {key: getattr(self, key) for key in keys}


def snaps(first_limit: float | None, strength: float | None) -> bool:
    """Whether a load had a first peak, and recovered from it to a higher one."""
    return bool(strength and first_limit and first_limit < (1 - _RECOVERY) * strength)


def estimated_error(trials: Sequence[Trial]) -> float | None:
    """The relative error of the last of ever finer models' strengths, positive if it is too high.

    By Richardson's extrapolation it is the last change over (reduction - 1). Two meshes may agree
    by chance, so it is no less than the last one's own indicator suggests. None without two
    strengths.
    """
    found = [trial for trial in trials if trial.fu is not None]
    if len(found) < 2 or trials[-1].fu is None:
        return None
    *earlier, change = -np.diff([trial.fu or 0.0 for trial in found]) / trials[-1].fu
    least = _TYPICAL * sqrt(found[-1].indicator_along)
    if earlier:
        reduction = _observed_reduction(earlier[-1], change)
        # Three meshes that agree outweigh the indicator, which stays large at a singular point.
        least = min(least, abs(earlier[-1]) / 2)
    else:
        reduction = _first_reduction(found[0], found[1], change)
        least = max(least, _UNSEEN)
    extrapolated = change / (reduction - 1)
    return float(extrapolated if abs(extrapolated) > least else least)


def _first_reduction(coarse: Trial, fine: Trial, change: float) -> float:
    if change < 0:
        return _AGAINST_THE_RULE
    return float(np.clip(coarse.indicator / max(fine.indicator, 1e-12), *_FIRST_REDUCTIONS))


def _observed_reduction(before: float, change: float) -> float:
    """Where the changes of strength fall more slowly than usual, their own ratio counts."""
    if before * change > 0 and abs(before) > abs(change):
        return float(np.clip(before / change, _SLOWEST_REDUCTION, REDUCTION))
    return REDUCTION


def suffices_alone(trial: Trial, tolerance: float) -> bool:
    """Whether a mesh that served for like members shows no sign of being too coarse for this."""
    is_smooth = _LARGEST * sqrt(trial.indicator_along) <= tolerance
    return trial.fu is not None and is_smooth and not (trial.snaps or trial.has_leapt)


def changes_mechanism(coarse: Trial, fine: Trial) -> bool:
    """Whether the two fail in different ways, and not just under different names."""
    if coarse.deformation is None or fine.deformation is None:
        return False
    before, after = (np.array(each.deformation) for each in (coarse, fine))
    moved = np.abs(before / before.sum() - after / after.sum()).sum() / 2
    return coarse.failure_mode != fine.failure_mode and bool(moved > _OTHER_MECHANISM)


def is_settled(trials: Sequence[Trial], tolerance: float) -> bool:
    """Whether the last model is fine enough."""
    error = estimated_error(trials)
    if error is None or abs(error) > tolerance or trials[-1].has_leapt:
        return False
    return not (changes_mechanism(*trials[-2:]) or _is_unproven_recovery(trials))


def _is_unproven_recovery(trials: Sequence[Trial]) -> bool:
    """A hinge that forms in a snap limits the recovery, and the first two meshes may both be too
    coarse to show it.
    """
    return trials[-1].snaps and len(trials) < 3


def error_warnings(trials: Sequence[Trial], tolerance: float, obstacle: str) -> Iterator[str]:
    """What is wrong with the last strength. `obstacle` says why no finer model gave one."""
    error = estimated_error(trials)
    if error is None:
        yield f"The error of the strength is unknown, as only one mesh gave a strength: {obstacle}."
        return
    if abs(error) > tolerance:
        strengths = ", ".join(f"{trial.fu:.4g}" for trial in trials if trial.fu is not None)
        yield (
            f"The estimated error of {error:+.1%} is not within the tolerance of {tolerance:.1%}: "
            f"{obstacle}. From coarse to fine, the meshes gave fu = {strengths}."
        )
    elif _is_unproven_recovery(trials):
        yield f"The load recovers after a snap, which two meshes may overstate alike: {obstacle}."
    elif trials[-1].has_leapt:
        yield (
            f"A long step may have passed a lower peak, so the error may be larger: {obstacle}. "
            "Check it with solver.step = 0.3."
        )
    elif trials[-1].indicator > _UNRESOLVED:
        yield (
            f"The strains jump between the elements by {trials[-1].indicator:.0%} of the work, as "
            "under a concentrated force, so the error may be larger than its estimate."
        )
    coarse, fine = trials[-2:]
    if changes_mechanism(coarse, fine):
        yield (
            f"Refining the mesh changed the mechanism from {coarse.failure_mode} to "
            f"{fine.failure_mode}, so the error may be larger than its estimate."
        )
