"""How large elements may be, from the lengths of the waves that they must carry."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import inf, sqrt
from typing import Protocol

import numpy as np

from coldshell.buckling.analysis import Buckling
from coldshell.members.member import Member
from coldshell.meshing.bearings import FAR, BearingSizes
from coldshell.sections.curved import NARROWEST_BUCKLE, shell_half_waves

# Element sizes, in half-wavelengths.
ALONG = 0.92
ACROSS = 0.6
DISTORTIONAL = 1 / 6
COARSEST = 3  # times the size at the largest moment
LEAST_ALONG = 8  # elements in the whole member
# Across a lone plate. Two would meet on its line of symmetry, where no jump shows their error.
LEAST_ACROSS = 3
# A buckled wall yields in strips along its supported edges. Elements there are EDGE times
# t sqrt(E / fy) wide, and grow by GROWTH times their distance from the edge.
EDGE = 0.55
GROWTH = 0.6
# D / t over E / fy. AISI S100-16, section E3.1.1.1, gives a stockier round tube its whole area.
_STOCKY_TUBE = 0.112


class Wavy(Protocol):
    """An imperfection, as far as a mesh must know it."""

    @property
    def shortest_half_waves(self) -> tuple[float, float]:
        """Along and across the member."""


@dataclass(frozen=True)
class SizeField:
    """The largest sizes of an element, before `refine` multiplies their number."""

    along: float
    buckle_across: float  # where the wall is compressed
    imperfection_across: float  # anywhere
    at_folds: float  # in thicknesses
    refine: float = 1.0
    far_along: float = inf  # where the moment is small
    demand: Callable[[np.ndarray], np.ndarray] = np.ones_like  # see `Buckling.demand`
    refine_along: Callable[[np.ndarray], np.ndarray] | None = None  # at z, in place of `refine`
    refine_holes: float | None = None  # round holes, in place of `refine`
    shell_across: float = inf  # where a curved wall with buckles of its own is compressed
    bearings: BearingSizes | None = None
    refine_walls: tuple[float, ...] = ()  # across each wall, in place of `refine`
    # For each later mesh, at z: its number of elements along the member, over that of the last.
    refinements: tuple[Callable[[np.ndarray], np.ndarray], ...] = ()

    def multiple_along(self, z: np.ndarray) -> np.ndarray:
        """About how many times the basic mesh's elements there are along the member."""
        first = self.refine_along(z) if self.refine_along else np.full_like(z, self.refine)
        return first * np.prod([factor(z) for factor in self.refinements], axis=0)

    def shortest_along(self, z: np.ndarray) -> float:
        """About how long the shortest element is, of those at these places."""
        return float(1 / (self.density_along(z) * self.multiple_along(z)).max())

    @property
    def is_for_bearings(self) -> bool:
        """Whether the member fails at a plate, and its walls buckle nowhere else."""
        return self.at_folds == inf

    def refined_along(self, refine: float | None) -> "SizeField":
        """With its own refinement along the member, if one is given."""
        return replace(self, refine_along=lambda z: np.full_like(z, refine)) if refine else self

    def density_along(self, z: np.ndarray) -> np.ndarray:
        """Elements per length."""
        density = np.interp(self.demand(z), [0, 1], [1 / self.far_along, 1 / self.along])
        return np.maximum(density, self.bearings.density_along(z)) if self.bearings else density

    def density(
        self, thickness: float, from_fold: np.ndarray, stress: np.ndarray, is_shell: bool = False
    ) -> np.ndarray:
        """Elements per width: many at compressed folds, and few in tension.

        `stress` is over the nominal stress. A wall that `is_shell` buckles evenly all round.
        """
        graded = self.at_folds * thickness + GROWTH * from_fold
        compression = np.interp(stress, [-0.4, 0.7], [0.2, 1.0])
        is_even = is_shell and self.shell_across < inf
        size = self.shell_across if is_even else np.minimum(graded, self.buckle_across)
        buckling = compression / size
        return np.maximum(buckling, 1 / self.imperfection_across)


def size_field(
    member: Member, buckling: Buckling, imperfection: Wavy | None = None, refine: float = 1.0
) -> SizeField:
    """Element sizes, in the member's unit of length, that resolve its buckles and imperfection.

    The further a wall goes beyond buckling, the sharper its waves become.

    Args:
        member, buckling: What `resolve` and `buckle` gave.
        imperfection: What `imperfection` gave, if its waves may be shorter than the buckles.
        refine: Multiplies the number of elements in each direction.

    >>> import coldshell
    >>> section = {"shape": "plate", "width": 100, "thickness": 1}
    >>> member = {"load": "compression", "length": 100}
    >>> case = {"units": "N-mm", "section": section, "material": {"fy": 345}, "member": member}
    >>> buckling = coldshell.buckle(case)
    >>> coldshell.size_field(buckling.member, buckling).along  # at least eight in the length
    12.5
    """
    local, distortional, steel = buckling.local, buckling.distortional, member.material
    wave_along, wave_across = imperfection.shortest_half_waves if imperfection else (inf, inf)
    bearings = BearingSizes(member) if member.bearings else None
    if bearings and (member.load.rig or not member.beam):  # it fails at a plate, and nowhere else
        along, far = (min(size * bearings.depth, ALONG * wave_along) for size in (1 / 3, FAR))
        return SizeField(
            along, inf, ALONG * wave_across, inf, refine, far, np.zeros_like, bearings=bearings
        )
    # A wall that only twists, as an angle's leg does, still fails in a mechanism of its own width.
    local_wave = local.half_wavelength if local else float(member.section.sharp.lengths.max())
    sharpening = float(np.clip(sqrt(steel.fy / local.fcr), 0.5, 4)) ** 0.25 if local else 1.0
    distortional_wave = distortional.half_wavelength if distortional else inf
    anywhere = min(ALONG * wave_along, member.length / LEAST_ALONG)
    widths = member.section.lengths
    widest = widths[0] / LEAST_ACROSS if len(widths) == 1 else inf
    shell_wave = _shell_wave(member)
    shortest = min(local_wave, shell_wave)
    along = min(ALONG * shortest / sharpening, DISTORTIONAL * distortional_wave, anywhere)
    return SizeField(
        along=along,
        buckle_across=ACROSS * local_wave,
        imperfection_across=min(ALONG * wave_across, widest),
        at_folds=EDGE * sqrt(steel.E / steel.fy),
        refine=refine,
        far_along=min(COARSEST * along, anywhere),
        demand=buckling.demand,
        shell_across=ACROSS * NARROWEST_BUCKLE * shell_wave,
        bearings=bearings,
    )


def _shell_wave(member: Member) -> float:
    """The shortest half-wave of curved walls that may buckle, if only after the flats have."""
    section, steel = member.section, member.material
    is_slender = 2 * section.radii / section.thicknesses > _STOCKY_TUBE * steel.E / steel.fy
    half_waves = shell_half_waves(section, steel.nu)
    return float(half_waves[is_slender | section.is_round].min(initial=inf))
