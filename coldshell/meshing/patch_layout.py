"""The rectangle of the sweep that is meshed anew round each hole, and the lines that bound it.

Arrays of two are (z, s), and a box is the least of them and then the largest.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from coldshell.members.hole_groups import HoleGroup, box_gaps, hole_groups, least_ligament
from coldshell.members.holes import Hole
from coldshell.members.member import Member
from coldshell.sections.geometry import Location

# The margin between a hole and its patch's side is given in half widths of the hole. A small hole
# gets the widest, so that its rings grow to meet the elements around.
_NARROWEST, _USUAL, _WIDEST = 0.3, 1.0, 4.0
_SLACK = 0.5  # of a margin: a line that is this near to a patch's side serves as that side


@dataclass(frozen=True)
class PatchPlan:
    """The holes of one patch, and the z and the s that it spans."""

    group: HoleGroup
    along: tuple[float, float]
    across: tuple[float, float]

    @property
    def box(self) -> np.ndarray:
        """The least (z, s), then the largest."""
        return np.transpose([self.along, self.across])

    @property
    def least_margin(self) -> float:
        """Between a side and the holes."""
        return float(np.abs(self.box - self.group.box).min())

    def is_on_sides(self, points: np.ndarray) -> np.ndarray:
        """For each of some points (points, 2) of the patch."""
        return np.abs(points[:, None] - self.box).min(axis=(1, 2)) < 1e-3 * self.least_margin


class PatchLayout(NamedTuple):
    """The patches, and every line along and station across the member that the sweep needs."""

    plans: tuple[PatchPlan, ...]
    lines: tuple[Location, ...]
    stations: tuple[float, ...]


def lay_out_patches(
    member: Member, lines: tuple[Location, ...], stations: tuple[float, ...], size: float
) -> PatchLayout:
    """Add the patches' lines and stations to those given, for elements about `size` long.

    A given line or station that passes a hole by stays outside its patch, and so keeps its nodes.
    One that meets the rectangle round a hole has no nodes within the patch.
    """
    section, groups = member.section, hole_groups(member.holes, member.section)
    if not groups:
        return PatchLayout((), lines, stations)
    all_z = list(stations)
    all_s = {
        wall: [0.0, float(section.lengths[wall]), *(line.s for line in lines if line.wall == wall)]
        for wall in sorted({group.wall for group in groups})
    }
    rooms = _rooms_between(groups, member.length)
    for group, room in zip(groups, rooms, strict=True):
        _stop_at(room, group.box, (all_z, all_s[group.wall]), least_ligament(section, group.wall))
    plans = [
        _plan(group, room, (all_z, all_s[group.wall]), size)
        for group, room in zip(groups, rooms, strict=True)
    ]
    for plan in plans:
        for hole in plan.group.holes:
            _add_inner_lines(plan, hole, (all_z, all_s[plan.group.wall]))
    added = [Location(wall, s) for wall, cuts in all_s.items() for s in cuts]
    return PatchLayout(tuple(plans), (*lines, *added), tuple(all_z))


def _rooms_between(groups: list[HoleGroup], length: float) -> np.ndarray:
    """(groups, 2, 2): how far each patch may reach, which is half way to a neighbour or an end.

    The elements at the ends stay the sweep's, since the loads and supports are put on those.
    """
    boxes, gaps = np.array([group.box for group in groups]), box_gaps(groups)
    rooms = np.empty_like(boxes)
    for index, (box, gap) in enumerate(zip(boxes, gaps, strict=True)):
        to_ends = np.array([[box[0, 0], np.inf], [length - box[1, 0], np.inf]])
        parting_axis = gap.argmax(axis=1)
        for axis in (0, 1):
            sides = (boxes[:, 1, axis] < box[0, axis], boxes[:, 0, axis] > box[1, axis])
            for side, is_beyond in enumerate(sides):
                neighbours = gap[is_beyond & (parting_axis == axis), axis]
                rooms[index, side, axis] = neighbours.min(initial=to_ends[side, axis]) / 2
    return rooms


def _stop_at(
    room: np.ndarray, box: np.ndarray, lines: tuple[list[float], ...], ligament: float
) -> None:
    """Shorten the room on each side to the first line that passes the box by."""
    for axis, positions in enumerate(lines):
        for side, outwards in enumerate((-1, 1)):
            beyond = outwards * (np.array(positions) - box[side, axis])
            room[side, axis] = beyond[beyond >= ligament].min(initial=room[side, axis])


def _plan(
    group: HoleGroup, room: np.ndarray, lines: tuple[list[float], ...], size: float
) -> PatchPlan:
    """Each side goes on a line that there is, or well away from any; `lines` gains the new ones."""
    half_width = max(hole.half_sizes.min() for hole in group.holes)
    margin = np.clip(size / 4, _USUAL * half_width, _WIDEST * half_width)
    if len(group.holes) == 1:  # very unequal margins would skew an O-grid at its corners
        margin = min(margin, max(2 * room.min(), _NARROWEST * half_width))
    box, sides = group.box, np.empty((2, 2))
    for axis, positions in enumerate(lines):
        for side, outwards in enumerate((-1, 1)):
            free, wanted = room[side, axis], min(margin, room[side, axis])
            beyond = outwards * (np.array(positions) - box[side, axis])
            misses = np.where(beyond <= free * (1 + 1e-9), np.abs(beyond - wanted), np.inf)
            if misses.min() <= _SLACK * wanted:
                sides[side, axis] = positions[int(misses.argmin())]
                continue
            # Two patches that would leave a sliver between them share a side.
            reach = free if free < (1 + _SLACK) * wanted else wanted
            positions.append(float(box[side, axis] + outwards * reach))
            sides[side, axis] = positions[-1]
    (first_z, first_s), (last_z, last_s) = sides.tolist()
    return PatchPlan(group, (first_z, last_z), (first_s, last_s))


def _add_inner_lines(plan: PatchPlan, hole: Hole, lines: tuple[list[float], ...]) -> None:
    """Lines through the centres of a hole's ends, so that an element takes an eighth of a circle.

    Beside a thin ligament the elements are skewed unless they are shorter still.
    """
    half_width = hole.half_sizes.min()
    is_thin = np.abs(plan.box - hole.box).min() < _NARROWEST * half_width
    beyond_centres = [0.0, 0.55] if is_thin else [0.0]
    apart = 0.4 * half_width / len(beyond_centres)
    for axis, positions in enumerate(lines):
        straight = hole.half_sizes[axis] - half_width
        end_centre = straight if straight > apart else 0.0
        offsets = end_centre + half_width * np.array(beyond_centres)
        for position in (hole.centre[axis] + np.append(-offsets, offsets)).tolist():
            if np.abs(np.subtract(positions, position)).min() > apart:
                positions.append(position)
