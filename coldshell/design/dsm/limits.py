"""The range of the Direct Strength Method: Table B4.1-1 of AISI S100-16, for any section."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from coldshell.design.basis import outside
from coldshell.members.member import Member
from coldshell.sections.folds import Flat, flats, runs, supported_edges
from coldshell.sections.geometry import Location, SectionGeometry

# By kind of element: the largest flat width in thicknesses, and the most intermediate stiffeners.
_LIMITS = {
    "unstiffened": (60, 0),
    "edge-stiffened": (160, 2),
    "web": (300, 4),
    "stiffened": (500, 4),
}
_RADIUS, _LIP_OVER_FLANGE, _YIELD_MPA = 20, 0.7, 655
_SHARPEST = math.radians(150)  # beyond it the outer faces of a hem meet too far away


@dataclass(frozen=True)
class _Element:
    """The flats of one plate, with its intermediate stiffeners. Points are x + iy."""

    section: SectionGeometry
    flats: tuple[Flat, ...]

    @property
    def name(self) -> str:
        """One of "web", "flange", "lip", "foot" and "plate"."""
        part = self.section.walls[self.flats[0].centre.wall].part
        return next(word for word in reversed(part.split("_")) if not word.isdigit())

    @property
    def thickness(self) -> float:
        return float(self.section.thicknesses[[flat.centre.wall for flat in self.flats]].min())

    @property
    def edges(self) -> np.ndarray:
        return np.array(
            [_edges(self.section, self.flats[0])[0], _edges(self.section, self.flats[-1])[1]]
        )

    @property
    def chord(self) -> complex:
        return complex(np.diff(self.edges)[0])

    @property
    def stiffeners(self) -> int:
        """How often it leaves its own plane."""
        along = self.chord / abs(self.chord)
        offsets = ((_edges(self.section, flat) - self.edges[0]) / along for flat in self.flats)
        is_off = (bool(np.abs(each.imag).max() > self.thickness / 2) for each in offsets)
        return sum(off for off, _ in groupby(is_off))


def range_warnings(member: Member) -> list[str]:
    """A warning for each limit that the steel, a corner or an element in compression exceeds."""
    section = member.section
    corners = np.flatnonzero(section.turns)
    radii = section.lengths[corners] / np.abs(section.turns[corners]) / section.thicknesses[corners]
    found = outside("r/t", float(radii.max(initial=0.5)) - 0.5, 0, _RADIUS)
    found += outside("fy in MPa", member.material.fy * member.units.to_mpa, 0, _YIELD_MPA)
    for run in runs(section):
        elements = _elements(section, run)
        chain: list[_Element | None] = [None, *elements, None]
        if elements and run[-1] in section.following:  # a closed cell
            chain[0], chain[-1] = elements[-1], elements[0]
        for before, element, after in zip(chain, elements, chain[2:], strict=False):
            found += _element_warnings(member, element, before, after)
    return list(dict.fromkeys(found))


def _elements(section: SectionGeometry, run: Sequence[int]) -> list[_Element]:
    """The flats of one part go together, but each leg of a lip and each outstand is apart."""

    def owner(flat: Flat) -> object:
        wall = section.walls[flat.centre.wall]
        return flat if wall.region == "lip" or _is_outstand(section, flat) else wall.part

    own = (flat for flat in flats(section) if flat.centre.wall in run and flat.width > 0)
    elements = (_Element(section, tuple(group)) for _, group in groupby(own, owner))
    # A cell that is all one part has no two edges to measure between.
    return [each for each in elements if abs(each.chord) > 1e-9 * section.size]


def _element_warnings(
    member: Member, element: _Element, before: _Element | None, after: _Element | None
) -> Iterator[str]:
    section, edges = member.section, element.edges
    stresses = member.loading.unit.at(np.column_stack([edges.real, edges.imag]))
    if stresses.max() <= 1e-9:
        return
    lips = [each for each in (before, after) if each and each.name == "lip"]
    if _is_outstand(section, element.flats[0]):
        kind = "unstiffened"
    elif lips:
        kind = "edge-stiffened"
    else:
        kind = "web" if stresses.min() < 0 else "stiffened"
    widest, most_stiffeners = _LIMITS[kind]
    flat, out_to_out = _widths(before, element, after)
    yield from outside(f"{element.name} w/t", flat / element.thickness, 0, widest)
    if kind != "unstiffened":
        name = f"the number of stiffeners in the {element.name}"
        yield from outside(name, element.stiffeners, 0, most_stiffeners)
    for lip in lips:
        if element.name != "lip" and _is_outstand(section, lip.flats[0]):
            neighbours = (None, lip, element) if lip is before else (element, lip, None)
            _, depth = _widths(*neighbours)
            yield from outside("lip / flange", depth / out_to_out, 0, _LIP_OVER_FLANGE)


def _widths(
    before: _Element | None, element: _Element, after: _Element | None
) -> tuple[float, float]:
    """The flat width, and the one out to where the outer faces meet.

    A sharp corner is taken as one of zero inside radius.
    """
    flat = out_to_out = abs(element.chord)
    for first, second in pairwise((before, element, after)):
        if first and second:
            turn = min(abs(float(np.angle(second.chord / first.chord))), _SHARPEST)
            mitre = element.thickness / 2 * math.tan(turn / 2)
            to_vertex = abs(second.edges[0] - first.edges[1]) / (2 * math.cos(turn / 2))
            flat -= max(mitre - to_vertex, 0.0)
            out_to_out += to_vertex + mitre
    return max(flat, 0.0), out_to_out


def _edges(section: SectionGeometry, flat: Flat) -> np.ndarray:
    nodes = section.walls[flat.walls[0]].start, section.walls[flat.walls[-1]].end
    return np.array([complex(*section.nodes[node]) for node in nodes])


def _is_outstand(section: SectionGeometry, flat: Flat) -> bool:
    """Whether it has an edge that neither another wall nor a support holds."""
    first, last = flat.walls[0], flat.walls[-1]
    edges = {
        section.walls[first].start: Location(first, 0.0),
        section.walls[last].end: Location(last, float(section.lengths[last])),
    }
    held = supported_edges(section)
    return any(section.degrees[node] == 1 and at not in held for node, at in edges.items())
