"""What a reader of a strength should be told about it."""

from collections.abc import Iterator, Sequence
from math import dist

import numpy as np

from coldshell.imperfections.imperfection import Imperfection
from coldshell.members.corner_steel import zone_warnings
from coldshell.members.hole_checks import hole_warnings
from coldshell.members.member import Member
from coldshell.modelling.controls import CRUSHED
from coldshell.postprocess.bearings import bearing_warnings, bears_on_sharp_corner
from coldshell.postprocess.result import Result

_NOTABLE = 0.01  # of the strength


def warnings(
    result: Result, shape: Imperfection, complete: bool, down_to: float | None = None
) -> Iterator[str]:
    """The warnings of a result. `complete` says that its path was followed to collapse.

    `down_to` is the fraction of the peak that it was to go down to.
    """
    member, fu, unit = result.member, result.fu, result.member.units.stress
    if fu is None:
        return
    if result.status == "strain_limit":
        yield "The load has no peak before the strain limit: the strength depends on that limit."
    elif result.status == "deformation_limit" and CRUSHED in result.reason:
        yield f"The load has no peak, so the strength depends on a limit: {result.reason}."
    elif not complete:
        yield f"The path was not followed to collapse, and may rise again: {result.reason}."
    if result.fails_at_end:
        yield _failed_at_an_end(member)
    if result.snaps:
        yield (
            f"The load first peaks at {result.first_limit:.4g} {unit}, then recovers. "
            "Under dead load the member would snap there."
        )
    # A rounded corner bends the web from the start, far more than an imperfection does.
    is_eccentric = member.load.crippling and not bears_on_sharp_corner(member)
    if not (result.peak.imperfection.any() or is_eccentric):
        yield "The member is perfect: a real one is weaker, and less sensitive to mesh and steps."
    loads = result.path.load
    if down_to and result.status == "peak" and loads[-1] > down_to * loads.max():
        yield f"The curve ends above {down_to:.0%} of its peak: {result.reason}."
    yield from bearing_warnings(member, result.bearings)
    yield from _unstable_rise(result, fu)
    yield from _rotating_ends(member)
    yield from _under_point_forces(result)
    yield from _at_point_supports(result)
    yield from hole_warnings(member)
    yield from zone_warnings(member)
    yield from shape.warnings
    yield from _global_warnings(result, fu, shape)
    yield from _input_notes(member) if member.load.crippling else shape.buckling.warnings
    yield from _inferred_parts(member, shape)


def _input_notes(member: Member) -> tuple[str, ...]:
    """What was reinterpreted in the input. The other warnings of `buckle` are on its own modes."""
    return (*member.section.notes, *member.material.notes)


def _failed_at_an_end(member: Member) -> str:
    remedy = 'Use ends = "platen" or "fixed" if a plate keeps the real end plane'
    if not member.load.is_transverse:
        remedy = (
            'Use ends = "symmetric" for the strength of the section, or "platen" for a member '
            "between plates"
        )
    ends = " or ".join(
        dict.fromkeys(e.name for e in member.ends if e.warps and not member.is_bare(e))
    )
    return (
        f"The member failed at a {ends} end, where a buckled wall cannot shed its load. So the "
        f"strength depends on that end and its elastic zone, and may be far too low. {remedy}."
    )


def _unstable_rise(result: Result, fu: float) -> Iterator[str]:
    """Unloading fibres can stop every attempt to leave a plastic bifurcation."""
    path, end = result.path, int(result.path.stress.argmax()) + 1
    is_unstable = path.negative_pivots[:end] > 0
    rises = np.diff(path.stress[:end]).clip(min=0)
    gain = float(rises[is_unstable[:-1] & is_unstable[1:]].sum()) / fu
    if gain > _NOTABLE:
        yield (
            f"The path gained {gain:.0%} of the strength on an unstable branch, so a real member "
            "may be weaker. An imperfection that is not symmetric usually leads it off that branch."
        )


def _rotating_ends(member: Member) -> Iterator[str]:
    """A column's fixed end does not rotate, so one that is given an eccentricity may be expected
    not to either.
    """
    if not member.load.P:
        return
    if member.is_piece and member.tilts(member.ends[0]):
        yield (
            "The planes of symmetry rotate to apply the moment. So the force stays on its line as "
            "the effective centroid shifts, which it does not in a concentric piece."
        )
    if any(end.plane and member.tilts(end) for end in member.ends):
        yield (
            "A platen or fixed end turns about the neutral axis to apply the moment, so it does "
            "not hold the member against that rotation."
        )


def _yields_most_at(result: Result, point: Sequence[float]) -> bool:
    strains = result.peak.plastic_strain
    worst = result.peak.mesh.nodes[strains.argmax()]
    return bool(strains.any()) and dist(point, worst) < 0.1 * result.member.section.size


def _under_point_forces(result: Result) -> Iterator[str]:
    member = result.member
    for force in member.load.forces:
        if force.z is None or force.plate or force.bearing:
            continue
        if _yields_most_at(result, [*force.point(member.section), force.z]):
            yield (
                f"The wall yields most under the point force at z = {force.z:g}, where the "
                "strength depends on the mesh. Give that force a bearing or a plate."
            )


def _at_point_supports(result: Result) -> Iterator[str]:
    member = result.member
    if not member.load.is_transverse:
        return
    pushes = [force.force for force in member.load.forces] + [(0, bool(member.bearings))]
    is_loaded = np.any(pushes, axis=0)
    for support in member.restraints:
        if support.to or not np.any(is_loaded * (np.array([support.x, support.y]) > 0)):
            continue
        for z in support.z or ():
            if _yields_most_at(result, [*member.section.points(support.location), z]):
                yield (
                    f"The wall yields most at the point support at z = {z:g}, where the strength "
                    "depends on the mesh. Spread that support over more points of the web."
                )
                return


def _global_warnings(result: Result, fu: float, shape: Imperfection) -> Iterator[str]:
    critical, units = result.fcr_global, result.member.units
    if critical is None:
        return
    if result.is_above_global_buckling:
        yield (
            f"The strength is {fu / critical:.2f} times the global buckling stress of "
            f"{critical:.4g} {units.stress}, with {result.twist:.3g} degrees of twist and a "
            f"deflection of {result.deflection:.3g} {units.length}. A real member may be unusable "
            "long before: solver.twist_limit or solver.deflection_limit can define the strength."
        )
    if critical < 2 * fu and not shape.is_global:
        yield (
            f"Global buckling, at {critical:.4g} {units.stress}, is near enough to matter, and the "
            "member has no bow or twist. Brace it, or give it a global imperfection."
        )


def _inferred_parts(member: Member, shape: Imperfection) -> Iterator[str]:
    section, table = member.section, member.residual_stress
    flat_regions = {wall.region for wall in section.walls} - {"corner"}
    uses = []
    if table and len({table.share(region) for region in flat_regions}) > 1:
        uses.append("residual stress")
    if shape.uses_flanges:
        uses.append("imperfection")
    if not (section.parts_inferred and uses):
        return
    regions = [wall.region for wall in section.sharp.walls if wall.region != "corner"]
    yield (
        f"The {' and '.join(uses)} took the flats to be, in order: {', '.join(regions)}. "
        "The report draws them; section.parts says what they are."
    )
