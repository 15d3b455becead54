"""How a global deflection lowers the local critical stress: eqs. 8 to 13 of the paper."""

from dataclasses import dataclass
from math import sqrt

import numpy as np

from coldshell.buckling.koiter.modes import Mode
from coldshell.buckling.koiter.waves import quadratic_strain, section_work
from coldshell.members.splines import gauss_rule

_NOISE = 1e-6  # of a_2: what round-off leaves of a coefficient that symmetry makes zero
_SPANS_A_HALF_WAVE = 2


@dataclass(frozen=True, eq=False)
class Interaction:
    """A global mode, in the direction that weakens the local one, so that `a_122` <= 0.

    `imperfection` is its initial amplitude zeta_1*, in thicknesses.
    """

    mode: Mode
    local: Mode
    a_122: float
    imperfection: float

    @property
    def theta(self) -> float:
        """Eqs. 9 and 10: the local stress changes by this fraction for each unit of zeta_1."""
        return 2 * self.a_122 / self.local.stiffness

    @property
    def reduced_stress(self) -> float:
        """The lower root of eq. 13: (1 - f / f_1) (1 - f / f_2) = -theta zeta_1* f / f_1."""
        f_1, f_2 = self.mode.fcr, self.local.fcr
        half_sum = (f_1 + f_2 * (1 - self.theta * self.imperfection)) / 2
        return f_1 * f_2 / (half_sum + sqrt(max(half_sum**2 - f_1 * f_2, 0.0)))

    def amplitude(self, stress: float) -> float:
        """Eq. 11: zeta_1, which the load adds to the imperfection."""
        return self.imperfection * stress / (self.mode.fcr - stress)


def interaction(mode: Mode, local: Mode, imperfection: float) -> Interaction:
    """a_122 is the integral over the member of s_1 . q(2, 2) + 2 s_2 . q(1, 2)."""
    model, a_122 = local.model, 0.0
    spans = np.linspace(0, local.half_wavelength, _SPANS_A_HALF_WAVE + 1)
    within, weights = gauss_rule(spans)
    for start in np.arange(local.half_waves) * local.half_wavelength:
        z = start + within
        first, second = mode.gradient(z), local.gradient(z)
        work = section_work(model, mode.stress(z), quadratic_strain(second, second))
        work += 2 * section_work(model, local.stress(z), quadratic_strain(first, second))
        a_122 += float(weights @ work)
    if abs(a_122) < _NOISE * local.stiffness:
        return Interaction(mode, local, 0.0, imperfection)
    return Interaction(mode.reversed() if a_122 > 0 else mode, local, -abs(a_122), imperfection)
