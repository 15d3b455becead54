"""What an asymptotic analysis returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from coldshell.buckling.koiter.expansion import Expansion
from coldshell.buckling.koiter.modes import Mode
from coldshell.buckling.koiter.path import AsymptoticPath
from coldshell.case.root import Case, FromCase
from coldshell.core.presentable import Presentable
from coldshell.members.member import Member

CHECKED_REACH = 1.3  # times the critical stress: how far the path is verified against shells
_POINTS = 41


@dataclass(frozen=True, eq=False)
class KoiterResult(FromCase, Presentable):
    """The post-buckling of a member, as `koiter` gives it, in the units of its case.

    Attributes:
        stresses: Nominal, and None where there is none: "critical", "reduced_critical", "global",
            "first_yield", "surface_yield" and "lower_bound". `loads` has them as loads.
        governs: What sets the lower bound, or why there is none.
        inelastic_moment: That of a beam whose tension side yields before it buckles, or None.
        path: The asymptotic path that starts at the reduced critical stress.
        expansion: The modes and second-order fields behind it.
        bow, straight_edges: As they were given, with the bow as a length.
        warnings: Where the method's assumptions do not hold.
        source: The case, if it was made from one.

    `plot` draws the "path", and `to_frame` gives it.

    >>> import coldshell
    >>> section = {"shape": "plate", "width": 100, "thickness": 1}
    >>> member = {"load": "compression", "length": 100}
    >>> case = {"units": "N-mm", "section": section, "material": {"fy": 345}, "member": member}
    >>> result = coldshell.koiter(case)
    >>> round(result.stresses["critical"], 1), result.governs
    (73.4, 'yield in compression, after buckling')
    """

    _view = "koiter"

    expansion: Expansion = field(repr=False)
    path: AsymptoticPath
    stresses: Mapping[str, float | None]
    governs: str
    inelastic_moment: float | None
    bow: float
    straight_edges: bool
    warnings: tuple[str, ...] = ()

    @property
    def member(self) -> Member:
        """What was analysed."""
        return self.expansion.member

    @property
    def loads(self) -> dict[str, float | None]:
        """The force at each of `stresses`, or the moment if no compression rises."""
        return {
            key: stress and self.member.loading.load(stress)
            for key, stress in self.stresses.items()
        }

    @property
    def lower_bound(self) -> float | None:
        """As a force or a moment. None if the global mode comes before the local one."""
        return self.loads["lower_bound"]

    @property
    def rigidity(self) -> float | None:
        """Eq. 7: the stiffness after local buckling over that before; None if the path falls."""
        return self.expansion.path().tangent_rigidity

    @property
    def long_rigidity(self) -> float | None:
        """That of a long member, whose sections stay plane: the value that textbooks give."""
        return self.expansion.path(long=True).tangent_rigidity

    @property
    def reduced_rigidity(self) -> float | None:
        """The member's own, with the reduced critical stress in place of the local one."""
        return self.path.tangent_rigidity

    @property
    def coefficients(self) -> dict[str, float | None]:
        """Of the energy of eq. 5, for nominal stresses and amplitudes in thicknesses."""
        bow = self.expansion.weakest
        return {
            "a_0": self.path.a_0,
            "a_1": bow.mode.stiffness if bow else None,
            "a_2": self.path.a,
            "a_122": bow.a_122 if bow else None,
            "a_222": self.path.a_222,
            "b_2222": self.path.b,
        }

    def of_case(self, case: Case) -> "KoiterResult":
        """With the case that it came from, and a warning if that says more than is used."""
        unused = [key for key in ("imperfection", "residual_stress") if getattr(case, key)]
        note = f"This analysis does not use the case's [{'] and ['.join(unused)}]."
        warnings = (*self.warnings, note) if unused else self.warnings
        return replace(self, source=case, warnings=warnings)

    def points(self) -> list[dict[str, float]]:
        """The path up to the lower bound, and none without one. Amplitudes are in thicknesses.

        `displacement` is what the load works on: the shortening, or both ends' rotation.
        """
        highest, path = self.stresses["lower_bound"], self.path
        if highest is None:
            return []
        stresses = np.union1d(np.linspace(0, highest, _POINTS), [min(path.fcr, highest)])
        loading = self.member.loading
        return [
            {
                "stress": stress,
                "load": loading.load(stress),
                "displacement": path.a_0 * stress / path.rigidity(stress) / loading.unit_load,
                "amplitude": path.amplitude(stress),
                "rigidity": path.rigidity(stress),
            }
            for stress in stresses.tolist()
        ]

    def summary(self) -> dict[str, Any]:
        """The keys that `coldshell koiter --json` prints."""
        expansion, bow = self.expansion, self.expansion.weakest
        return {
            "length": self.member.length,
            "bow": self.bow,
            "local_imperfection": self.path.imperfection,
            "straight_edges": self.straight_edges,
            "local": {"mode": expansion.name, **_mode_summary(expansion.local)},
            "global": bow and {**_mode_summary(bow.mode), "theta": bow.theta},
            "coefficients": self.coefficients,
            "rigidity": self.rigidity,
            "long_rigidity": self.long_rigidity,
            "reduced_rigidity": self.reduced_rigidity,
            "stresses": dict(self.stresses),
            "load": "P" if self.member.load.symbol == "Pu" else "M",
            "loads": self.loads,
            "governs": self.governs,
            "inelastic_moment": self.inelastic_moment,
            "warnings": list(self.warnings),
        }


def _mode_summary(mode: Mode) -> dict[str, Any]:
    keys = {key: getattr(mode, key) for key in ("fcr", "half_waves", "half_wavelength")}
    return keys | {"participation": mode.participation.summary()}
