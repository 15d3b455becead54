"""Strains and stresses of a strip model's waves, at its Gauss points and any z. Tension positive.

A gradient is an array (2, 3, points, z): the derivatives along the member and across the wall, of
the axial, the tangential and the normal displacement. A strain or a stress is (3, points, z):
along, across and shear. Membrane strains are Green's and curvatures are linear.
"""

from dataclasses import dataclass

import numpy as np

from coldshell.buckling.pencil import Matrix
from coldshell.buckling.strips import StripModel

ALONG, ACROSS, SHEAR = range(3)


@dataclass(frozen=True, eq=False)
class Wave:
    """The section moves as sin(k z + phase), and warps as the cosine."""

    model: StripModel
    k: float
    phase: float = 0.0

    def gradient(self, vector: np.ndarray, z: np.ndarray) -> np.ndarray:
        """Of a vector of the model's free unknowns."""
        terms = [np.outer(across @ vector, along) for across, along in self._factors(z)]
        return np.reshape(terms, (2, 3, -1, len(z)))

    def forces(self, stress: np.ndarray, z: np.ndarray) -> np.ndarray:
        """On the unknowns, per unit length, of a stress that works on the gradient.

        `z` are evenly spaced over a whole period.
        """
        terms = zip(self._factors(z), stress.reshape(6, -1, len(z)), strict=True)
        weights = self.model.areas / len(z)
        return np.sum([across.T @ (weights * (s @ along)) for (across, along), s in terms], axis=0)

    def bending_stress(self, vector: np.ndarray, z: np.ndarray) -> np.ndarray:
        """On the face that the normal points to."""
        model, f, nu = self.model, self.model.fields, self.model.problem.nu
        sine, cosine = self._phases(z)
        along = np.outer(self.k**2 * (f.w @ vector), sine)
        across = np.outer(-(f.ddw @ vector), sine)
        twist = np.outer(-2 * self.k * (f.dw @ vector), cosine)
        per_depth = [
            model.plate_modulus * (along + nu * across),
            model.plate_modulus * (across + nu * along),
            model.shear_modulus * twist,
        ]
        half_thickness = np.sqrt(3 * model.inertias / model.areas)
        return half_thickness[:, None] * np.array(per_depth)

    def _phases(self, z: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return np.sin(self.k * z + self.phase), np.cos(self.k * z + self.phase)

    def _factors(self, z: np.ndarray) -> list[tuple[Matrix, np.ndarray]]:
        """Each term of the gradient: its matrix across the section, and its shape along z."""
        f, k, (sine, cosine) = self.model.fields, self.k, self._phases(z)
        along = [(f.v, -k * sine), (f.u, k * cosine), (f.w, k * cosine)]
        return [*along, (f.dv, cosine), (f.du, sine), (f.dw, sine)]


def linear_strain(gradient: np.ndarray) -> np.ndarray:
    """The first-order part of the membrane strain."""
    shear = gradient[ALONG, ACROSS] + gradient[ACROSS, ALONG]
    return np.array([gradient[ALONG, ALONG], gradient[ACROSS, ACROSS], shear])


def quadratic_strain(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """The symmetric bilinear form that gives the second-order strain of two equal gradients."""
    products = np.einsum("icpz,jcpz->ijpz", first, second) / 2
    shear = products[ALONG, ACROSS] + products[ACROSS, ALONG]
    return np.array([products[ALONG, ALONG], products[ACROSS, ACROSS], shear])


def membrane_stress(model: StripModel, strain: np.ndarray) -> np.ndarray:
    """Plane stress, with the transverse stress and the shear constant across each strip.

    A strip's linear displacements cannot relieve the variation of the second-order strain across
    it. Left in, that would stiffen a long wave many times over.
    """
    mean, nu = model.strip_mean, model.problem.nu
    across = model.plate_modulus * (mean @ (strain[ACROSS] + nu * strain[ALONG]))
    along = model.problem.E * strain[ALONG] + nu * across
    return np.array([along, across, model.shear_modulus * (mean @ strain[SHEAR])])


def as_tensor(stress: np.ndarray) -> np.ndarray:
    """(2, 2, points, z)."""
    return stress[np.array([[ALONG, SHEAR], [SHEAR, ACROSS]])]


def section_work(model: StripModel, stress: np.ndarray, strain: np.ndarray) -> np.ndarray:
    """At each z, the integral of stress times strain over the section."""
    return np.einsum("p,cpz,cpz->z", model.areas, stress, strain)


def von_mises(stress: np.ndarray) -> np.ndarray:
    """The equivalent stress."""
    along, across, shear = stress
    return np.sqrt(along**2 - along * across + across**2 + 3 * shear**2)
