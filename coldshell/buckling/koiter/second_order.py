"""What the second-order fields of a mode share, by the method of Byskov and Hutchinson (1977).

The field makes the energy of fourth order stationary:

    1/2 (q + e) . C (q + e)  +  2 s . q(mode, field)  +  bending  -  work of the critical stress

Here q is the mode's quadratic strain, s its membrane stress, and e the field's linear strain.
"""

from dataclasses import dataclass
from math import pi
from typing import NamedTuple

import numpy as np
from scipy import sparse

from coldshell.buckling.koiter.modes import Mode
from coldshell.buckling.koiter.waves import Wave, as_tensor, membrane_stress, quadratic_strain
from coldshell.buckling.pencil import Matrix
from coldshell.buckling.strips import StripModel, Terms, integral
from coldshell.sections.stress import StressPlane

_SAMPLES = 8  # of a half-wave: they meet its crest, and integrate its fourth power exactly


@dataclass(frozen=True, eq=False)
class SecondOrder:
    """The coefficients a_222 and b_2222 of eq. 5, and the field for a mode's amplitude of 1.

    `shortening` is E times the plane of the fibres' mean strains, compression positive. The
    stresses are at `z`.
    """

    a_222: float
    b: float
    shortening: StressPlane
    z: np.ndarray
    stress: np.ndarray
    bending_stress: np.ndarray


class Square(NamedTuple):
    """At `z`, over one whole wave: the mode's quadratic strain, and the stress that drives the
    field by working on its gradient.
    """

    z: np.ndarray
    strain: np.ndarray
    driving: np.ndarray


def square_of(mode: Mode) -> Square:
    """Each term is a constant and a wave of half the mode's length."""
    z = np.arange(2 * _SAMPLES) * mode.half_wavelength / _SAMPLES
    gradient = mode.gradient(z)
    strain = quadratic_strain(gradient, gradient)
    driving = np.einsum("ijpz,jcpz->icpz", as_tensor(mode.stress(z)), gradient)
    driving[:, :2] += as_tensor(membrane_stress(mode.model, strain))
    return Square(z, strain, driving)


class WaveStiffness:
    """Of any wave, per unit length and under the mode's critical stress.

    It has the stresses of `membrane_stress`, which lack their variation across a strip.
    """

    def __init__(self, mode: Mode) -> None:
        model, self._fcr = mode.model, mode.fcr
        f, varying = model.fields, sparse.eye_array(len(model.areas)) - model.strip_mean
        across = model.plate_modulus * integral(varying @ (model.problem.nu * f.v), model.areas)
        shear = model.shear_modulus * integral(varying @ f.u, model.areas)
        self._terms: Terms = model.terms._replace(k2=model.terms.k2 - across - shear)

    def __call__(self, wave: Wave) -> Matrix:
        """A half, as that is the mean of a sine's square."""
        elastic, _, geometric = self._terms.at(pi / wave.k)
        return (elastic - self._fcr * geometric) / 2


def fibre_strains(model: StripModel, planes: np.ndarray) -> np.ndarray:
    """(Gauss points, planes), for rows of a mean and of slopes along x and y."""
    arms = model.points - model.loading.unit.centroid
    return np.column_stack([np.ones(len(arms)), arms]) @ planes.T


def shortening(model: StripModel, planes: np.ndarray, amounts: np.ndarray) -> StressPlane:
    """E times the sum of these amounts of the planes of strain, compression positive."""
    mean, x, y = (-model.problem.E * amounts @ planes).tolist()
    return StressPlane(mean, (x, y), model.loading.unit.centroid)
