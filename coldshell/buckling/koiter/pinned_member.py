"""The second-order field between pinned ends that are loaded by stress, as a sine series.

The mode's square is symmetric about mid-length, so only odd numbers of half-waves take part, and
each is solved alone. The energy is summed term by term: short waves relax fully and add next to
nothing, whereas the series of the strain itself converges slowly at the ends.
"""

from math import ceil, pi

import numpy as np
from scipy import sparse

from coldshell.buckling.koiter.modes import Mode
from coldshell.buckling.koiter.second_order import (
    SecondOrder,
    WaveStiffness,
    fibre_strains,
    shortening,
    square_of,
)
from coldshell.buckling.koiter.waves import (
    ALONG,
    Wave,
    linear_strain,
    membrane_stress,
    section_work,
)
from coldshell.buckling.pencil import Matrix, solver

_SHORTEST_WAVE = 1 / 4  # of the mode's half-wavelength, or of the section's size if that is less
_NOISE = 1e-6  # of a_2: what round-off leaves of a coefficient that symmetry makes zero


def pinned_field(mode: Mode, planes: np.ndarray) -> SecondOrder:
    """Its stresses are those of the wave at mid-length. Mean strains are fitted by `planes`."""
    model, length, square = mode.model, mode.length, square_of(mode)
    stiffness, angles = WaveStiffness(mode), 2 * mode.wave.k * square.z
    stretches, drivings = _parts(square.strain, angles), _parts(square.driving, angles)
    z = np.unique(np.clip(length / 2 + square.z - mode.half_wavelength, 0, length))
    strain, bending = np.zeros((2, 3, len(model.areas), len(z)))
    mean_strain, energy, a_222 = -stretches[ALONG, :, 0], 0.0, 0.0
    shortest = _SHORTEST_WAVE * min(mode.half_wavelength, model.problem.section.size)
    for n in range(1, ceil(length / shortest) + 2, 2):
        wave, crest_and_node = Wave(model, n * pi / length), np.array([length / n / 2, 0.0])
        term = _term(n, mode.half_waves, wave.k * crest_and_node)
        stretch, forces = stretches @ term, wave.forces(drivings @ term, crest_and_node)
        if n == mode.half_waves:
            a_222 = length * float(forces @ mode.vector)
            moved = -_solve_beside(mode, stiffness(wave), forces)
        else:
            moved = -solver(stiffness(wave))(forces)
        locked = section_work(model, membrane_stress(model, stretch), stretch).mean()
        energy += locked + forces @ moved
        total = stretch + linear_strain(wave.gradient(moved, crest_and_node))
        strain += total @ np.array([np.sin(wave.k * z), np.cos(wave.k * z)])
        bending += wave.bending_stress(moved, z)
        mean_strain = mean_strain + total[ALONG, :, 0] * 2 / (n * pi)
    weights = np.sqrt(model.areas)
    fibres = weights[:, None] * fibre_strains(model, planes)
    amounts = np.linalg.lstsq(fibres, weights * mean_strain, rcond=None)[0]
    return SecondOrder(
        a_222=a_222 if abs(a_222) > _NOISE * mode.stiffness else 0.0,
        b=2 * float(energy) * length,
        shortening=shortening(model, planes, amounts),
        z=z,
        stress=membrane_stress(model, strain),
        bending_stress=bending,
    )


def _parts(values: np.ndarray, angles: np.ndarray) -> np.ndarray:
    """Along the last axis: the constant, and the sizes of cos(angle) and of sin(angle)."""
    shapes = np.column_stack([np.ones(len(angles)), 2 * np.cos(angles), 2 * np.sin(angles)])
    return values @ shapes / len(angles)


def _term(n: int, half_waves: int, phases: np.ndarray) -> np.ndarray:
    """(3, phases): the n-th term of the sine series of 1 and of cos(2 k z), and of the cosine
    series of sin(2 k z), for odd n.
    """
    ripples = 2 * half_waves
    gap = n**2 - ripples**2
    sine, cosine = np.sin(phases), np.cos(phases)
    return 4 / pi * np.array([sine / n, n / gap * sine, -ripples / gap * cosine])


def _solve_beside(mode: Mode, stiffness: Matrix, forces: np.ndarray) -> np.ndarray:
    """The mode itself has no stiffness left, so the field is kept orthogonal to it."""
    pushes = mode.model.stiffness(mode.half_wavelength) @ mode.vector
    border = sparse.csr_array(pushes[:, None] * mode.model.problem.E / np.abs(pushes).max())
    bordered = sparse.block_array([[stiffness, border], [border.T, None]])
    return solver(bordered)(np.append(forces, 0.0))[:-1]
