"""The form of a Direct Strength curve, and where a member lies on it."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from coldshell.design import direct
from coldshell.postprocess.calibration.predictions import Predicted

# The suffix of each curve's slenderness and strength, and that of the other curve.
SUFFIXES = {"local": ("l", "d"), "distortional": ("d", "l")}


class Constants(NamedTuple):
    """Strength over the reference load is (a - c y) y <= 1, with y = slenderness^(-2 n).

    Stockier than its `limit`, the curve is level: at 1, or at its peak if that is lower.

    >>> round(Constants(c=0.15, n=0.4).limit, 3)
    0.776
    """

    c: float
    n: float
    a: float = 1.0

    @property
    def limit(self) -> float:
        """The slenderness at which the curve starts to fall."""
        room = self.a**2 - 4 * self.c
        y = 2 / (self.a + math.sqrt(room)) if room >= 0 else self.a / (2 * self.c)
        return math.exp(min(-math.log(y) / (2 * self.n), 100.0))

    @property
    def plateau(self) -> float:
        """Its height up to that slenderness."""
        return min(1.0, self.a**2 / (4 * self.c)) if self.c > 0 else 1.0

    def summary(self) -> dict[str, float]:
        """Plain values for JSON."""
        return self._asdict() | {"limit": self.limit}


@dataclass(frozen=True)
class Point:
    """One member's strength, its slenderness and reference load, and the name of its section.

    `other` is the least strength by the limits that are not being fitted.
    """

    load: float
    slenderness: float
    reference: float
    other: float
    geometry: str


def published(curve: str, load: str) -> Constants:
    """Those of AISI S100-16, for "compression" or "bending"."""
    by_load = {"compression": direct.DISTORTIONAL_COLUMN, "bending": direct.DISTORTIONAL_BEAM}
    _, c, n = direct.LOCAL if curve == "local" else by_load[load]
    return Constants(c, n)


def powers(constants: np.ndarray, slenderness: np.ndarray) -> np.ndarray:
    """y, which stops at the curve's peak. `constants` are (..., 3), and broadcast with the rest."""
    c, n, a = np.moveaxis(constants, -1, 0)
    return np.minimum(slenderness ** (-2 * n), a / (2 * np.maximum(c, 1e-300)))


def shares(constants: np.ndarray, slenderness: np.ndarray) -> np.ndarray:
    """Strength over the reference load."""
    y = powers(constants, slenderness)
    return np.minimum(1.0, (constants[..., 2] - constants[..., 0] * y) * y)


def point_of(member: Predicted, curve: str, alone: bool) -> Point | None:
    """From the intermediate values of `dsm`. `alone` leaves the other curve out.

    None without the mode, under combined actions, and for the distortional curve with holes,
    which takes another form.
    """
    method, (own, rival) = member.design.methods.get("dsm"), SUFFIXES[curve]
    if not method or not method.values.get(f"lambda_{own}"):
        return None
    if curve == "distortional" and member.observation.member.holes:
        return None
    values, name = method.values, method.symbol
    at_yield = values[f"{name[0]}y"]
    other = values.get(f"{name[0]}ynet", math.inf)
    if not alone:
        other = min(other, values[f"{name}{rival}"])
    reference = values[f"{name}e"] if curve == "local" else at_yield
    seen = member.observation
    return Point(seen.load, values[f"lambda_{own}"], reference, other, seen.geometry)
