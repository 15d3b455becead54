"""The asymptotic path of one mode, and its reduced rigidity: eqs. 4 to 7 of the paper."""

from dataclasses import dataclass
from math import inf

import numpy as np


@dataclass(frozen=True)
class AsymptoticPath:
    """The stationary points of the energy of eq. 5, at a nominal stress f and an amplitude zeta:

        - a_0 f^2 / 2 + a (1 - f / fcr) zeta^2 / 2 + a_222 zeta^3 / 3 + b zeta^4 / 4
        - a zeta zeta* f / fcr

    zeta is what the load adds to the `imperfection` zeta*. Both are in thicknesses, and in the
    weaker direction, so that a_222 <= 0.

    >>> path = AsymptoticPath(a_0=1, a=200, b=2, fcr=100)
    >>> path.tangent_rigidity, round(path.amplitude(200), 9), round(path.rigidity(200), 3)
    (0.5, 10.0, 0.667)
    """

    a_0: float
    a: float
    b: float
    fcr: float
    imperfection: float = 0.0
    a_222: float = 0.0

    @property
    def tangent_rigidity(self) -> float | None:
        """Eq. 7: the stiffness after buckling over that before; None if the path falls."""
        if self.b <= 0:
            return None
        return 1 / (1 + self.a**2 / (2 * self.a_0 * self.b * self.fcr**2))

    @property
    def limit(self) -> float:
        """The highest stress of a path that falls for good; infinite for one that rises."""
        if self.b > 0:
            return inf
        square, cube, start = self.a_222 / self.a, self.b / self.a, self.imperfection
        if not start:
            return self.fcr
        return self.stress(
            _least_root(2 * cube, square + 3 * cube * start, 2 * square * start, start)
        )

    def stress(self, amplitude: float) -> float:
        """Eq. 4, solved for f."""
        resisting = self.a * amplitude + self.a_222 * amplitude**2 + self.b * amplitude**3
        return self.fcr * resisting / (self.a * (amplitude + self.imperfection))

    def amplitude(self, stress: float) -> float:
        """Eq. 4: zeta at a stress up to the `limit`. A rising load snaps across any dip."""
        ratio, square, cube = stress / self.fcr, self.a_222 / self.a, self.b / self.a
        if self.imperfection and stress:
            return _least_root(cube, square, 1 - ratio, -ratio * self.imperfection)
        return _least_root(cube, square, 1 - ratio) if ratio > 1 else 0.0

    def growth(self, stress: float) -> float:
        """(zeta + zeta*)^2 - zeta*^2, which the second-order field is in proportion to."""
        zeta = self.amplitude(stress)
        return zeta * (zeta + 2 * self.imperfection)

    def rigidity(self, stress: float) -> float:
        """Eq. 6: the secant stiffness over that of the member without buckles."""
        if not stress:
            return 1 / (1 + self.a * self.imperfection**2 / (self.a_0 * self.fcr**2))
        return 1 / (1 + self.a * self.growth(stress) / (2 * self.a_0 * stress * self.fcr))


def _least_root(*coefficients: float) -> float:
    """The least positive one of a polynomial. Round-off may make a double root slightly complex."""
    roots = np.roots(coefficients)
    return float(roots.real[(roots.real > 0) & (np.abs(roots.imag) <= 1e-6 * roots.real)].min())
