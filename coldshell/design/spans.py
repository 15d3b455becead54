"""The flat parts of a section, as stretches of its centreline's arc length."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from coldshell.sections.geometry import SectionGeometry


@dataclass(frozen=True)
class Cut:
    """The stretch from `start` up to `end` counts with `share` of its thickness."""

    start: float
    end: float
    share: float = 0.0


@dataclass(frozen=True)
class Span:
    """A stretch from `root` to `tip`, which may run either way along the centreline."""

    root: float
    tip: float

    @property
    def width(self) -> float:
        """Length along the centreline."""
        return abs(self.tip - self.root)

    def holds(self, other: "Span") -> bool:
        """Whether the middle of another stretch lies within this one."""
        return abs(other.root + other.tip - self.root - self.tip) < self.width

    def reversed(self) -> "Span":
        """The same stretch from its other end."""
        return Span(self.tip, self.root)

    def cut(self, near: float, far: float, share: float = 0.0) -> tuple[Cut, ...]:
        """The cut between two distances from the root; none unless `far` is beyond `near`."""
        if far <= near:
            return ()
        way = math.copysign(1.0, self.tip - self.root)
        low, high = sorted((self.root + way * near, self.root + way * far))
        return (Cut(low, high, share),)

    def keep_edges(self, effective: float) -> tuple[Cut, ...]:
        """Leave half of the effective width at each edge."""
        return self.cut(effective / 2, self.width - effective / 2)

    def keep_root(self, effective: float) -> tuple[Cut, ...]:
        """Leave the effective width at the root."""
        return self.cut(effective, self.width)

    def thin(self, share: float) -> tuple[Cut, ...]:
        """Leave a share of the thickness, which keeps the centroid where it is."""
        return self.cut(0.0, self.width, share) if share < 1 else ()


@lru_cache(maxsize=256)
def flats(geometry: SectionGeometry, part: str) -> tuple[Span, ...]:
    """The flats of a part, without its stiffeners, in order from the part's root.

    A flat ends where its corner starts. A sharp corner is taken as one of zero inside radius,
    which takes (t / 2) tan(turn / 2) from each side. The root of a lip or a foot is its supported
    edge, and that of a web is its top.
    """
    spans = [
        Span(
            float(geometry.breaks[index]) + _setback(geometry, index, index - 1),
            float(geometry.breaks[index + 1]) - _setback(geometry, index, index + 1),
        )
        for index, wall in enumerate(geometry.walls)
        if wall.part == part and not wall.turn and not wall.stiffener
    ]
    if spans and _runs_backwards(geometry, part, spans):
        return tuple(span.reversed() for span in reversed(spans))
    return tuple(spans)


def part_span(geometry: SectionGeometry, part: str) -> Span:
    """A part from its first flat to its last, with the stiffeners and corners between them."""
    spans = flats(geometry, part)
    return Span(spans[0].root, spans[-1].tip)


def stiffener_spans(geometry: SectionGeometry, part: str) -> list[Span]:
    """What lies between the flats of a stiffened part."""
    spans = flats(geometry, part)
    return [Span(before.tip, after.root) for before, after in pairwise(spans)]


def parts(geometry: SectionGeometry) -> list[str]:
    """The names of the parts that have a flat, in order."""
    return list(dict.fromkeys(w.part for w in geometry.walls if not w.turn and not w.stiffener))


def point(geometry: SectionGeometry, place: float) -> np.ndarray:
    """(x, y) at one place."""
    return geometry.points(geometry.locate(place))


@lru_cache(maxsize=1024)
def height(geometry: SectionGeometry, place: float) -> float:
    """y at one place. Each pass of the engine asks for the same few."""
    return float(point(geometry, place)[1])


def chord(geometry: SectionGeometry, span: Span) -> np.ndarray:
    """The vector from a span's root to its tip."""
    return point(geometry, span.tip) - point(geometry, span.root)


def _setback(geometry: SectionGeometry, index: int, neighbour: int) -> float:
    if not 0 <= neighbour < len(geometry.walls):
        return 0.0
    other = geometry.walls[neighbour]
    if other.turn or other.stiffener:
        return 0.0
    turn = abs(geometry.bend(index, neighbour))
    # The cap leaves some flat to a wall that is hardly longer than it is thick.
    return min(geometry.thickness / 2 * math.tan(turn / 2), 0.45 * float(geometry.lengths[index]))


def _runs_backwards(geometry: SectionGeometry, part: str, spans: list[Span]) -> bool:
    if part.endswith("web"):
        return bool(chord(geometry, Span(spans[0].root, spans[-1].tip))[1] > 0)
    return geometry.walls[0].part == part
