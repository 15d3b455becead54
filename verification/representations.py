"""One section, given in many ways, must buckle at one stress."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from coldshell import Case, InputError, buckle, load_case, resolve
from coldshell.sections.division import divide_evenly
from coldshell.sections.geometry import SectionGeometry
from verification.check import Check, count, percent

SECTIONS = 500
SAME_SHAPE, FACETED = 0.01, 0.03
SHAPES = ("channel", "zee", "sigma", "hat", "rack", "unequal", "angle", "tube", "grooved")
Data = dict[str, Any]


class Difference(NamedTuple):
    """The larger relative difference of the two stresses; infinite if only one has a mode."""

    way: str
    value: float
    limit: float


def random_section(number: int) -> Case:
    """A named shape under compression, or under moments about both axes, or under all three."""
    rng, kind = np.random.default_rng([10, number]), SHAPES[number % len(SHAPES)]
    while True:
        t = float(rng.uniform(0.7, 3))
        radius = t * float(rng.choice([0, rng.uniform(1, 3), rng.uniform(3, 10)]))
        section = {"thickness": t, "radius": radius, **shape_keys(rng, kind, t, radius)}
        skew = {"P": float(rng.choice([0, 0.02])), "Mx": 1.0, "My": float(rng.uniform(-0.2, 0.2))}
        load = [{"P": 1.0}, {"Mx": 1.0}, skew][rng.integers(3)]
        try:
            return _case(section, load)
        except InputError:  # a radius or a stiffener that does not fit
            continue


def shape_keys(rng: np.random.Generator, kind: str, t: float, radius: float) -> Data:
    """The keys of a random section of one of SHAPES, but for its thickness and radius."""
    depth = t * float(np.exp(rng.uniform(np.log(40), np.log(220))))
    width = max(depth * float(rng.uniform(0.2, 0.7)), 15 * t)
    length = max(width * float(rng.uniform(0.12, 0.4)), 3 * t, radius + 2 * t)
    sizes, lip = {"depth": depth, "width": width}, {"length": length}
    sloping = lip | {"angle": float(rng.uniform(45, 90))}
    groove = t * float(rng.uniform(2.5, 6))
    grooves = {"count": int(rng.integers(1, 4)), "width": 2 * groove, "depth": groove}
    inset = {
        "width": 0.55 * depth,
        "bottom": 0.35 * depth,
        "depth": depth * rng.uniform(0.05, 0.12),
    }
    rear = {"type": "outside_angled", "length": length + radius, "extension": 1.3 * length}
    sigma = inset | {"radius": min(radius, 3 * t)}
    # Every kind makes these three draws, so that a seed's later draws do not depend on it.
    channel_lip = lip if rng.random() < 0.8 else None
    hat_stiffeners = grooves if rng.random() < 0.5 else None
    angle_lip = lip if rng.random() < 0.6 else None
    shapes: dict[str, Data] = {
        "channel": {"shape": "channel", "lip": channel_lip},
        "zee": {"shape": "zee", "lip": sloping},
        "sigma": {"shape": "channel", "lip": lip, "stiffeners": sigma},
        "hat": {"shape": "hat", "foot": length * 2, "stiffeners": hat_stiffeners},
        "rack": {"shape": "channel", "lip": rear},
        "unequal": {"shape": "zee", "lip": sloping, "bottom": {"width": 0.85 * width}},
        "angle": {"shape": "angle", "lip": angle_lip},
        "tube": {"shape": "tube"},
        "grooved": {"shape": "channel", "lip": lip, "stiffeners": grooves},
    }
    return sizes | shapes[kind]


def _case(section: Data, load: Data) -> Case:
    member = {"load": load, "length": 500}
    return load_case(
        {"units": "N-mm", "section": section, "material": {"fy": 350}, "member": member}
    )


def other_ways(case: Case, rng: np.random.Generator) -> Iterator[tuple[str, Case, float]]:
    """The same section and load by points, each with the difference that it may make."""
    named = resolve(case).section
    facets = int(rng.integers(2, 9))
    has_one_radius = not any(wall.stiffener for wall in named.walls) or not named.turns.any()
    shape, radius = (named.sharp, named.radius) if has_one_radius else (named, 0.0)
    limit = SAME_SHAPE if has_one_radius else FACETED
    ways: dict[str, Data] = {
        "polyline": {},
        "reversed": {"backwards": True},
        "mirrored": {"matrix": np.diag([-1.0, 1.0])},
        "turned": {"matrix": _rotation(rng.uniform(0, 2 * np.pi))},
        "points added": {"along_flats": rng.integers(1, 5, len(shape.walls))},
        "walls": {"shuffle": rng},
    }
    for way, options in ways.items():
        yield way, _by_points(case, shape, radius, 4, **options), limit
    if named.turns.any():
        yield f"{facets} facets", _by_points(case, named, 0.0, facets), FACETED


def _rotation(angle: float) -> np.ndarray:
    return np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])


def _by_points(
    case: Case,
    shape: SectionGeometry,
    radius: float,
    facets: int,
    along_flats: np.ndarray | int = 1,
    matrix: np.ndarray | None = None,
    backwards: bool = False,
    shuffle: np.random.Generator | None = None,
) -> Case:
    """Points are rounded to a thousandth of a millimetre, as typed ones are."""
    matrix = np.eye(2) if matrix is None else matrix
    division = divide_evenly(shape, np.where(shape.turns, facets, along_flats).tolist())
    points, strips = (division.points @ matrix.T).round(3), division.strips
    section: Data = {"shape": "polyline", "thickness": shape.thickness, "radius": radius}
    if shuffle is None:
        section["points"] = points[[strips[0, 0], *strips[:, 1]]][:: -1 if backwards else 1]
    else:
        order = shuffle.permutation(len(points))
        walls = shuffle.permuted(shuffle.permutation(np.argsort(order)[strips]), axis=1)
        section |= {"shape": "walls", "points": points[order], "walls": walls}
    load = case.member.resultants()
    about_y, about_x = (matrix @ [load.My, load.Mx]).tolist()
    return _case(section, {"P": load.P, "Mx": about_x, "My": about_y})


@cache
def differences(number: int) -> list[Difference]:
    """Between a random named shape and each other way of giving it."""
    case = random_section(number)
    named, found = buckle(case), []
    for way, other, limit in other_ways(case, np.random.default_rng([11, number])):
        buckling = buckle(other)
        changes = [
            _change(named.fcr(mode), buckling.fcr(mode)) for mode in ("local", "distortional")
        ]
        found.append(Difference(way, max(changes), limit))
    return found


def _change(first: float | None, second: float | None) -> float:
    if first and second:
        return abs(second / first - 1)
    return 0.0 if first == second else np.inf


def sweep() -> list[Check]:
    every = [each for number in range(SECTIONS) for each in differences(number)]
    agreeing = sum(all(d.value <= d.limit for d in differences(n)) for n in range(SECTIONS))
    largest = {
        limit: max(d.value for d in every if d.limit == limit) for limit in (SAME_SHAPE, FACETED)
    }
    limits = f"{100 * SAME_SHAPE:g} % ({100 * FACETED:g} % if faceted)"
    return [
        count(
            f"Of {SECTIONS} sections, within {limits}",
            agreeing,
            SECTIONS,
        ),
        percent(
            "Polyline, walls, reversed, mirrored, rotated or subdivided",
            largest[SAME_SHAPE],
            SAME_SHAPE,
        ),
        percent("Corners as 2 to 8 facets", largest[FACETED], FACETED),
    ]


CHECKS = (sweep,)
