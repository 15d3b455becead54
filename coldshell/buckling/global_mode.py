"""Buckling of the member as a whole: its lowest mode, scaled and signed for an imperfection."""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from coldshell.buckling.beam import beam_matrices, beam_stations, lowest_mode, rigid_motions
from coldshell.core.threads import one_thread
from coldshell.members.member import Member
from coldshell.members.splines import splines
from coldshell.sections.division import subdivide
from coldshell.sections.geometry import Locations, SectionGeometry


@dataclass(frozen=True, eq=False)
class GlobalMode:
    """The nominal stress of flexural, torsional, flexural-torsional or lateral buckling."""

    fcr: float
    _section: SectionGeometry = field(repr=False)
    _stations: np.ndarray = field(repr=False)
    _coefficients: np.ndarray = field(repr=False)  # (2 stations, 3): values and slopes in turn

    def shape(self, at: Locations, z: np.ndarray) -> np.ndarray:
        """Translations (locations, 2), each at its own z. The largest anywhere is 1."""
        levels, level = np.unique(z, return_inverse=True)
        amplitudes = (splines(self._stations, levels) @ self._coefficients)[level]
        motions = rigid_motions(self._section, self._section.points(at))
        return np.einsum("pci,pi->pc", motions, amplitudes)


@lru_cache(maxsize=64)
def global_mode(member: Member) -> GlobalMode | None:
    """For the member's own length, ends and restraints; None if it does not buckle below E."""
    stations = beam_stations(member)
    with one_thread():
        matrices = beam_matrices(member, stations)
        mode = lowest_mode(member, stations, matrices, member.loading.constant)
    if mode is None:
        return None
    fcr, coefficients = mode
    coefficients /= _leading_translation(member.section, stations, coefficients)
    return GlobalMode(fcr, member.section, stations, coefficients)


def _leading_translation(
    section: SectionGeometry, stations: np.ndarray, coefficients: np.ndarray
) -> float:
    """The largest translation, signed so that the first crest's leads along +x or +y."""
    amplitudes = splines(stations, subdivide(stations, 4)) @ coefficients
    motions = rigid_motions(section, np.array(section.nodes))
    moves = np.einsum("pci,zi->zpc", motions, amplitudes).ravel()
    leading = moves[np.argmax(np.abs(moves) > 0.9 * np.abs(moves).max())]
    return float(np.copysign(np.hypot(*moves.reshape(-1, 2).T).max(), leading))
