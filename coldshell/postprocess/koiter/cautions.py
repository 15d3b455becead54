"""Where the assumptions of an asymptotic analysis do not hold."""

from collections.abc import Iterator

from coldshell.buckling.analysis import Buckling
from coldshell.postprocess.koiter.result import CHECKED_REACH, KoiterResult

_CLOSE = 0.9  # of a stress


def cautions(result: KoiterResult, buckling: Buckling) -> Iterator[str]:
    """A sentence for each."""
    yield from _of_the_member(result, buckling)
    yield from _of_the_fields(result)
    if bound := result.stresses["lower_bound"]:
        yield from _of_the_bound(result, bound)


def _of_the_member(result: KoiterResult, buckling: Buckling) -> Iterator[str]:
    member, local = result.member, result.expansion.local
    if member.stations or not all(end.warps for end in member.ends):
        own = buckling.fcr("global")
        yield (
            "The modes are those between pinned ends, without restraints at points."
            + (f" With the member's own, the global buckling stress is {own:.4g}." if own else "")
        )
    bound = result.stresses["lower_bound"] or 0.0
    if local.participation.kind != "local" and bound > result.path.fcr:
        yield (
            "The followed mode is distortional, so its path holds only just above the critical "
            "stress. At 1.3 times that, a shell analysis may differ by a tenth or more."
        )


def _of_the_fields(result: KoiterResult) -> Iterator[str]:
    local, bow = result.expansion.local, result.expansion.weakest
    shorter = local.model.stress(local.half_wavelength / 2)
    if _CLOSE * shorter < local.fcr:
        yield (
            f"A wave of half the length buckles at {shorter:.4g}, so the second-order field, and "
            "with it the rigidity, is unreliable."
        )
    if result.rigidity is None:
        yield (
            "The path falls after buckling, so no reserve is counted. A real member may recover "
            "in another shape."
        )
    if bow and result.bow and not bow.a_122 and _CLOSE * bow.mode.fcr < result.member.material.fy:
        yield (
            "By symmetry, the bow does not lower the local stress to first order. It does in a "
            "real member, whose buckles gather on the more compressed side."
        )


def _of_the_bound(result: KoiterResult, bound: float) -> Iterator[str]:
    expansion, fcr = result.expansion, result.path.fcr
    if bound > CHECKED_REACH * fcr:
        yield (
            f"The lower bound is {bound / fcr:.1f} times the reduced critical stress. The path "
            f"is verified up to {CHECKED_REACH:g} times; beyond, real buckles change shape and "
            "soften, so the bound may lie above the strength."
        )
    surface = result.stresses["surface_yield"]
    if surface and surface < _CLOSE * bound:
        yield (
            f"A face of a wall yields at {surface:.4g}, with the bending of the buckles and of "
            f"the bow. The lower bound, {bound:.4g}, leaves both out."
        )
    for name, mode in expansion.modes.items():
        if name != expansion.name and mode.fcr < bound:
            yield f"The {name} mode buckles at {mode.fcr:.4g}, below the bound, and takes no part."
    modes = (each.mode for each in expansion.interactions)
    global_stresses = [mode.fcr for mode in modes if mode.participation.kind == "global"]
    softened = min(global_stresses) * (result.reduced_rigidity or 0) if global_stresses else bound
    if max(softened, fcr) < bound:
        yield (
            "With its reduced rigidity, the member may buckle globally from about "
            f"{max(softened, fcr):.4g}, below the bound."
        )
