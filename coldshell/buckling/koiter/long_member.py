"""The second-order field in a long member, whose buckles repeat and whose sections stay plane.

The square of a wave has a uniform part and a ripple of half the length, and so has the field. The
ends play no part but to let the member bend or not.
"""

from math import pi

import numpy as np
from scipy import linalg, sparse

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
from coldshell.buckling.pencil import solver
from coldshell.buckling.spaces import rigid_motions
from coldshell.buckling.strips import WARPING, StripModel
from coldshell.sections.geometry import turned_left

_NOISE = 1e-8


def long_field(mode: Mode, uniform: StripModel, planes: np.ndarray) -> SecondOrder:
    """`uniform` has the mode's strips, and the restraints that act on a uniform movement.

    The rows of `planes` are the axial strains that the member is free to take.
    """
    model, (z, stretch, driving) = mode.model, square_of(mode)
    ripple, steady = Wave(model, 2 * mode.wave.k, pi / 2), Wave(uniform, 0.0, pi / 2)
    on_ripple = ripple.forces(driving, z)
    rippled = -solver(WaveStiffness(mode)(ripple))(on_ripple)

    fibres, on_frame = fibre_strains(model, planes), steady.forces(driving, z)
    on_fibres = fibres.T @ (model.areas * driving[ALONG, ALONG].mean(axis=1))
    on_fibres += planes[:, 1:] @ _moment_of_moved_fibres(mode, z)
    moved, strained = _uniform_part(uniform, fibres, on_frame, on_fibres)

    locked = section_work(model, membrane_stress(model, stretch), stretch).mean()
    relief = on_ripple @ rippled + on_frame @ moved + on_fibres @ strained
    strain = stretch + linear_strain(ripple.gradient(rippled, z) + steady.gradient(moved, z))
    strain[ALONG] += (fibres @ strained)[:, None]
    return SecondOrder(
        a_222=0.0,
        b=2 * float(locked + relief) * mode.length,
        shortening=shortening(model, planes, strained),
        z=z,
        stress=membrane_stress(model, strain),
        bending_stress=ripple.bending_stress(rippled, z) + steady.bending_stress(moved, z),
    )


def _moment_of_moved_fibres(mode: Mode, z: np.ndarray) -> np.ndarray:
    """The mode's axial stress acts where the mode has moved it to: its mean moments, (x, y)."""
    model, chords = mode.model, mode.model.division.chords
    tangents = chords / np.hypot(*chords.T)[:, None]
    tangents = np.repeat(tangents, len(model.areas) // len(chords), axis=0)
    u, w = model.fields.u @ mode.vector, model.fields.w @ mode.vector
    moves = u[:, None] * tangents + w[:, None] * turned_left(tangents)
    stress = mode.stress(z)[ALONG] @ np.sin(mode.wave.k * z) / len(z)
    return (model.areas * stress) @ moves


def _uniform_part(
    model: StripModel, fibres: np.ndarray, on_frame: np.ndarray, on_fibres: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The movement of the section as a plane frame, and the amount of each axial strain."""
    nu, weights = model.problem.nu, model.areas[:, None]
    poisson = nu * (model.strip_mean @ fibres)
    axial = model.problem.E * fibres.T @ (weights * fibres)
    axial += model.plate_modulus * poisson.T @ (weights * poisson)
    coupling = sparse.csr_array(model.plate_modulus * (model.fields.du.T @ (weights * poisson)))
    # Nothing loads the warping, which a uniform movement does not have.
    no_warping = sparse.diags_array(model.problem.E * (model.free % 4 == WARPING))
    frame = sum(model.transverse_stiffness) + no_warping
    idle = sparse.csr_array(model.problem.E * _idle_motions(model))
    bordered = sparse.block_array(
        [[frame, coupling, idle], [coupling.T, sparse.csr_array(axial), None], [idle.T, None, None]]
    )
    found = -solver(bordered)(np.concatenate([on_frame, on_fibres, np.zeros(idle.shape[1])]))
    return found[: len(on_frame)], found[len(on_frame) :][: len(on_fibres)]


def _idle_motions(model: StripModel) -> np.ndarray:
    """The rigid motions that no restraint resists, however weak its spring."""
    rigid = rigid_motions(model)
    sizes = abs(model.springs).sum(axis=1)
    stretched = (model.springs @ rigid)[sizes > 0] / sizes[sizes > 0, None]
    if not stretched.size or np.abs(stretched).max() < _NOISE:
        return rigid
    return rigid @ linalg.null_space(stretched, _NOISE)
