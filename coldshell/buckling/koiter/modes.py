"""The first-order fields: a local mode in whole half-waves, and the modes of one half-wave."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import ceil, floor, pi

import numpy as np

from coldshell.buckling.koiter.waves import Wave, linear_strain, membrane_stress
from coldshell.buckling.modes import BucklingMode, normalised
from coldshell.buckling.spaces import Participation, Spaces
from coldshell.buckling.strips import SectionShape, StripModel

_MODES_SEARCHED = 8


@dataclass(frozen=True, eq=False)
class Mode:
    """A critical nominal stress, and its shape with a largest translation of one thickness."""

    fcr: float
    half_waves: int
    half_wavelength: float
    model: StripModel = field(repr=False)
    vector: np.ndarray = field(repr=False)

    @property
    def length(self) -> float:
        """The member's."""
        return self.half_waves * self.half_wavelength

    @property
    def wave(self) -> Wave:
        """How it varies along the member."""
        return Wave(self.model, pi / self.half_wavelength)

    @property
    def shape(self) -> SectionShape:
        """The section's movement at a crest."""
        return self.model.shape(self.vector)

    @cached_property
    def participation(self) -> Participation:
        """What kind of mode it is."""
        return Spaces(self.model).participation(self.half_wavelength, self.vector)

    @cached_property
    def stiffness(self) -> float:
        """a_r of eq. 5: twice its strain energy in the whole member."""
        at_a_crest = self.vector @ self.model.stiffness(self.half_wavelength) @ self.vector
        return float(at_a_crest) * self.length / 2

    def gradient(self, z: np.ndarray) -> np.ndarray:
        """Of its displacements."""
        return self.wave.gradient(self.vector, z)

    def stress(self, z: np.ndarray) -> np.ndarray:
        """Its membrane stress."""
        return membrane_stress(self.model, linear_strain(self.gradient(z)))

    def bending_stress(self, z: np.ndarray) -> np.ndarray:
        """What the bending of the walls adds on one face."""
        return self.wave.bending_stress(self.vector, z)

    def reversed(self) -> "Mode":
        """With the other sign."""
        return replace(self, vector=-self.vector)


def fitted_mode(model: StripModel, named: BucklingMode, length: float) -> Mode:
    """The signature curve's mode in that whole number of half-waves which has the lower stress."""
    waves = length / named.half_wavelength
    wanted = named.shape(model.division.nodes).ravel()

    def likeness(mode: Mode) -> float:
        moves = mode.shape.moves.ravel()
        return float(abs(moves @ wanted) / np.linalg.norm(moves))

    counts = sorted({max(floor(waves), 1), ceil(waves)})
    alike = [max(_modes(model, length, count), key=likeness) for count in counts]
    return min(alike, key=lambda mode: mode.fcr)


def global_modes(model: StripModel, length: float, local: Mode) -> list[Mode]:
    """The lowest mode of one half-wave, whatever its kind, and any others that are mainly global.

    The first is what the paper takes for a plate on supports. `local` itself is left out.
    """
    found = []
    for rank, mode in enumerate(_modes(model, length, 1)):
        is_the_local = local.half_waves == 1 and np.allclose(mode.vector, local.vector)
        if is_the_local or not mode.fcr < model.problem.E:
            continue
        if rank == 0 or mode.participation.kind == "global":
            found.append(mode)
    return found


def _modes(model: StripModel, length: float, half_waves: int) -> Iterator[Mode]:
    stresses, vectors = model.modes(length / half_waves, _MODES_SEARCHED)
    for stress, vector in zip(stresses.tolist(), vectors.T, strict=True):
        shape = model.shape(vector)
        size = np.sum(shape.moves**2)
        if size * 1e12 < np.sum(vector**2):  # it only warps
            continue
        to_unit = np.sum(normalised(shape).moves * shape.moves) / size
        scaled = model.problem.section.thickness * to_unit * vector
        yield Mode(stress, half_waves, length / half_waves, model, scaled)
