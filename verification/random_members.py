"""Seeded random members that span what users may ask for."""

from typing import Any

import numpy as np

from coldshell.api import buckle
from coldshell.case import Case, load_case
from coldshell.core.errors import InputError
from coldshell.meshing.make import make_mesh
from coldshell.meshing.sizing import size_field

MOST_UNKNOWNS = 20_000  # a larger member is drawn again, with the same b/t, to bound the time
SHAPES = ("flange", "zee", "channel", "hat", "plate", "polyline")
LIPS = ("simple", "simple", "inside_angled", "outside_angled", "inside_hooked", "outside_hooked")


def random_member(number: int) -> Case:
    """The shapes take turns. The widest compressed plate has b/t from 15 to 250, log-uniform."""
    rng, shape = np.random.default_rng([2026, number]), SHAPES[number % len(SHAPES)]
    width = float(np.exp(rng.uniform(np.log(15), np.log(250))))
    while True:
        try:
            case = _draw(rng, shape, width)
        except InputError:  # a radius or groove that does not fit: not a valid member
            continue
        if _unknowns(case) <= MOST_UNKNOWNS:
            return case


def _unknowns(case: Case) -> int:
    """The size of the member's model."""
    buckling = buckle(case)
    sizes = size_field(buckling.member, buckling, refine=case.mesh.refine or 1.0)
    return 6 * len(make_mesh(buckling.member, sizes, "sweep").nodes)


def random_amplitudes(rng: np.random.Generator, largest: float) -> np.ndarray:
    """Local and distortional, in thicknesses: of either sign, mostly small, and at times zero."""
    signs = rng.choice([-1, 1], 2)
    sizes = largest * rng.random(2) ** 2
    is_imperfect = rng.random() > 0.08
    return signs * sizes * is_imperfect


def _draw(rng: np.random.Generator, shape: str, width: float) -> Case:
    beam = shape not in ("flange", "plate") and rng.random() < 0.5
    data: dict[str, Any] = {
        "units": "N-mm",
        "section": {"shape": shape, "thickness": 1.0, **_section(rng, shape, width)},
        "material": {"fy": rng.uniform(230, 550), "hardening": rng.choice([0.001, 0.005, 0.02])},
        "member": {
            "load": "bending" if beam else "compression",
            "half_waves": 1 if shape == "flange" else int(rng.integers(1, 4)),
            "ends": str(rng.choice(["pinned", "pinned", "platen", "fixed"])),
        },
    }
    if shape in ("zee", "channel"):
        data["member"]["bracing"] = ["none", "continuous", [1 / 3, 2 / 3]][rng.integers(3)]
    if rng.random() < 0.6:
        data["residual_stress"] = {"flange": rng.uniform(0, 0.4), "web": rng.uniform(0, 0.5)}
    amplitudes = random_amplitudes(rng, largest=4)
    if buckle(load_case(data)).distortional is None:
        amplitudes[1] = 0
    data["imperfection"] = {"kind": "modes", "local": amplitudes[0], "distortional": amplitudes[1]}
    return load_case(data)


def _section(rng: np.random.Generator, shape: str, widest: float) -> dict[str, Any]:
    narrow = max(widest * rng.uniform(0.25, 0.8), 10)
    radius = {"radius": rng.uniform(1, 3)} if rng.random() < 0.3 else {}
    groove = max(0.03 * widest, 2.5) * rng.uniform(1, 2)
    grooves = {"count": int(rng.integers(1, 4)), "width": 2 * groove, "depth": groove}
    stiffeners = {"stiffeners": grooves} if widest > 60 and rng.random() < 0.4 else {}
    if shape == "flange":
        return {"width": widest, "lip": _lip(rng, widest), **radius}
    if shape == "plate":
        return {"width": widest, **stiffeners}
    if shape == "hat":
        return {
            "width": widest,
            "depth": narrow,
            "foot": narrow * rng.uniform(0.3, 1),
            **radius,
            **stiffeners,
        }
    if shape == "polyline":  # a channel with unequal flanges and a sloping web
        other = narrow * rng.uniform(0.7, 1.3)
        lip = narrow * rng.uniform(0.15, 0.3)
        lean = 0.1 * widest
        top = [[lean + narrow, widest - lip], [lean + narrow, widest], [lean, widest]]
        return {"points": [*top, [0, 0], [other, 0], [other, lip]], **radius}
    lip = {"lip": _lip(rng, narrow)} if rng.random() < 0.85 else {}
    return {
        "depth": widest,
        "width": narrow,
        **lip,
        **radius,
        **(stiffeners if rng.random() < 0.4 else {}),
    }


def _lip(rng: np.random.Generator, flange: float) -> dict[str, Any]:
    kind, length = str(rng.choice(LIPS)), max(flange * rng.uniform(0.1, 0.4), 3)
    if kind == "simple":
        return {"length": length, "angle": rng.choice([90, 90, 50])}
    return {"type": kind, "length": length, "extension": max(length * rng.uniform(0.3, 1), 2.5)}
