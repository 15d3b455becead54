"""Seeded members as a laboratory would buy them, and a mix of those with every other kind."""

from typing import Any

import numpy as np

from coldshell import Case, InputError, buckle, load_case, replace_keys
from verification.random_holes import random_holed_member
from verification.random_members import random_member
from verification.random_specimens import random_specimen

KINDS = ("stud", "purlin", "shape", "track", "specimen", "holed stud", "shape", "stud")
KINDS += ("specimen", "holed shape")
SHORTEST, LONGEST = 12.0, 118.0  # inches
_DEPTHS, _MILS = (250, 362, 400, 550, 600, 800, 1000), (33, 43, 54, 68, 97)
Data = dict[str, Any]


def any_member(number: int) -> Case:
    """The kinds take turns. Half are catalogue products."""
    kind = KINDS[number % len(KINDS)]
    # The other generators take turns too, which must not fall in step with these.
    other = 1000 + number + number // len(KINDS)
    drawn = {
        "shape": random_member,
        "holed shape": random_holed_member,
        "specimen": random_specimen,
    }
    case = drawn[kind](other) if kind in drawn else catalogue_member(number, kind)
    return replace_keys(case, {"name": case.name or f"{kind} {other}"})


def catalogue_member(number: int, kind: str) -> Case:
    """A "stud", "holed stud", "track" or "purlin", of a log-uniform length up to 3 m."""
    rng = np.random.default_rng([13, number])
    while True:
        try:
            return _draw(rng, kind)
        except InputError:  # such as a punchout in too short a stud
            continue


def _draw(rng: np.random.Generator, kind: str) -> Case:
    designation = _designation(rng, kind)
    length = round(float(np.exp(rng.uniform(*np.log([SHORTEST, LONGEST])))))
    is_beam = rng.random() < (0.8 if kind == "purlin" else 0.35)
    ends = str(rng.choice(["pinned", "pinned", "platen", "fixed"]))
    member: Data = {"load": "bending" if is_beam else "compression", "length": length, "ends": ends}
    member["bracing"] = ["none", "continuous", [0.5]][rng.integers(3)]
    if kind == "holed stud":
        member["punchouts"] = True
    data: Data = {
        "name": f"{designation} {'beam' if is_beam else 'column'}, {length} in",
        "units": "kip-in",
        "section": {"designation": designation},
        "material": {"fy": 55 if kind == "purlin" else int(rng.choice([33, 50]))},
        "member": member,
        "imperfection": {"exceedance": float(rng.choice([0.25, 0.5, 0.75]))},
    }
    if rng.random() < 0.4:
        data["residual_stress"] = {"flange": 0.08, "web": 0.17, "corner": 0.33}
    if (buckle(load_case(data)).fcr("global") or np.inf) < 3 * data["material"]["fy"]:
        data["imperfection"]["bow"] = "L/1500"
    return load_case(data)


def _designation(rng: np.random.Generator, kind: str) -> str:
    if kind == "purlin":
        shape, flange = [("ZS", "2.25"), ("ZS", "2.75"), ("CS", "2.5")][rng.integers(3)]
        return f"{rng.choice([6, 8, 10, 12])}{shape}{flange}x{rng.choice([59, 70, 85, 105]):03}"
    depth, mils = rng.choice(_DEPTHS[kind == "holed stud" :]), rng.choice(_MILS)
    if kind == "track":
        return f"{depth}T{rng.choice([125, 150, 200])}-{mils}"
    return f"{depth}S{rng.choice([137, 162, 162, 200, 250])}-{mils}"
