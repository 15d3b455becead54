"""Sections that are given by their points: a polyline, or any graph of walls."""

from cmath import phase
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from coldshell.core.errors import BadKey
from coldshell.sections.clearance import check_walls
from coldshell.sections.corners import corner_walls, renumbered, rounded, with_arcs
from coldshell.sections.geometry import Point, Region, SectionGeometry, Wall
from coldshell.sections.parts import inferred_regions, with_outsides, with_regions

_STRAIGHT = 2e-3  # radians; coordinates are often typed to three or four digits


def polyline(
    points: Sequence[Point],
    thickness: float,
    radius: float = 0.0,
    parts: Sequence[Region] | None = None,
    arcs: bool = True,
) -> SectionGeometry:
    """A centreline through the points, which is closed if the last is the first.

    `parts` labels each wall. With `arcs`, facets that are chords of a corner become its arc.

    >>> len(polyline([(40, 0), (20, 0), (0, 0), (0, 60)], thickness=2).walls)
    2
    """
    numbers = list(range(len(points)))
    if len(points) > 3 and tuple(points[0]) == tuple(points[-1]):
        numbers[-1] = 0
    for first, second in pairwise(numbers):
        if tuple(points[first]) == tuple(points[second]):
            raise BadKey("points", f"points {first + 1} and {first + 2} are the same")
    edges = list(pairwise(numbers))
    return _section("polyline", points, edges, thickness, radius, parts, arcs)


def walls(
    points: Sequence[Point],
    edges: Sequence[Sequence[float]],
    thickness: float,
    radius: float = 0.0,
    parts: Sequence[Region] | None = None,
    arcs: bool = True,
) -> SectionGeometry:
    """Any section. An edge is two points counted from 0, and a thickness if not the section's.

    >>> tee = walls([(-30, 0), (0, 0), (30, 0), (0, -50)], [(0, 1), (1, 2), (1, 3, 4.0)], 2)
    >>> tee.thicknesses.tolist()
    [2.0, 2.0, 4.0]
    """
    seen: dict[frozenset[float], int] = {}
    for index, (first, second, *_) in enumerate(edges):
        key = f"walls[{index}]"
        if not 0 <= min(first, second) <= max(first, second) < len(points):
            raise BadKey(key, f"names a point that does not exist: they are 0 to {len(points) - 1}")
        if tuple(points[int(first)]) == tuple(points[int(second)]):
            raise BadKey(key, "has no width: its two points are the same")
        if (earlier := seen.setdefault(frozenset((first, second)), index)) != index:
            raise BadKey(key, f"repeats walls[{earlier}]")
    if unused := set(range(len(points))).difference(*seen):
        raise BadKey("walls", f"none of them ends at point {min(unused)}, counted from 0")
    return _section("walls", points, edges, thickness, radius, parts, arcs)


def _section(
    shape: str,
    points: Sequence[Point],
    edges: Sequence[Sequence[float]],
    thickness: float,
    radius: float,
    parts: Sequence[Region] | None,
    arcs: bool,
) -> SectionGeometry:
    if parts is not None and len(parts) != len(edges):
        raise BadKey("parts", f"needs a label for each of the {len(edges)} walls, not {len(parts)}")
    given = [Wall(int(a), int(b), float(own[0] if own else thickness)) for a, b, *own in edges]
    if parts is not None:
        given = [replace(wall, region=region) for wall, region in zip(given, parts, strict=True)]
    merged = [wall for run in in_runs(given) for wall in _merged(points, run)]
    sharp = SectionGeometry(*renumbered(list(points), merged), thickness, shape)
    check_walls(sharp)
    if arcs and not radius:
        sharp = with_arcs(sharp)
    corners = corner_walls(sharp)
    if parts is None:
        regions = inferred_regions(sharp, corners)
    else:
        regions = ["corner" if i in corners else w.region for i, w in enumerate(sharp.walls)]
    labelled = replace(with_regions(sharp, regions), parts_inferred=parts is None)
    return rounded(with_outsides(labelled), radius)


def in_runs(given: Sequence[Wall]) -> list[list[Wall]]:
    """The walls end to end, from one free edge or branch to the next, or round a loop."""
    leaving: dict[int, list[tuple[int, Wall]]] = defaultdict(list)
    for index, wall in enumerate(given):
        leaving[wall.start].append((index, wall))
        leaving[wall.end].append((index, replace(wall, start=wall.end, end=wall.start)))
    runs, used = [], set()
    for node in sorted(leaving, key=lambda node: (len(leaving[node]) == 2, node)):
        for index, wall in leaving[node]:
            run = []
            while index not in used:
                used.add(index)
                run.append(wall)
                if len(onward := leaving[wall.end]) == 2:
                    index, wall = onward[1] if onward[0][0] == index else onward[0]
            runs.append(run)
    return [run for run in runs if run]


def _merged(points: Sequence[Point], run: list[Wall]) -> list[Wall]:
    """Without the points that only divide a flat. A loop starts at its widest flat."""

    def chord(wall: Wall) -> complex:
        return complex(*points[wall.end]) - complex(*points[wall.start])

    def goes_on(first: Wall, second: Wall) -> bool:
        alike = (first.thickness, first.region) == (second.thickness, second.region)
        return alike and abs(phase(chord(second) / chord(first))) < _STRAIGHT

    merged: list[Wall] = []
    for wall in run:
        if merged and goes_on(merged[-1], wall):
            wall = replace(wall, start=merged.pop().start)
        merged.append(wall)
    is_loop = run[0].start == run[-1].end and len(merged) >= 3
    if not (is_loop and _is_the_only_run(points, run)):
        return merged
    if goes_on(merged[-1], merged[0]):
        merged[0] = replace(merged[0], start=merged.pop().start)
    widest = max(range(len(merged)), key=lambda index: abs(chord(merged[index])))
    return merged[widest:] + merged[:widest]


def _is_the_only_run(points: Sequence[Point], run: list[Wall]) -> bool:
    """Whether a loop is the whole section, rather than a cell that hangs from a branch."""
    return len(run) >= len({tuple(point) for point in points})
