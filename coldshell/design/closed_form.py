"""Hand formulas for the buckling of a beam with simple lips (Schafer and Peköz 1998a).

Dimensions are to the centreline, with sharp corners. A stress gradient is xi = (f1 - f2) / f1,
with f1 at the compression flange and compression positive. Stresses are those at that flange.

They do not hold for a web in uniform compression. Over the paper's Table 3, the mean ratios of hand
to strip stress are 0.76, 0.91 and 0.95 for the element, interaction and distortional models,
against its 0.74, 0.90 and 0.95.
"""

import math
from dataclasses import dataclass

from coldshell.design.plates import plate_stress, rigidity
from coldshell.members.material import Material


@dataclass(frozen=True)
class LippedBeam:
    """Web h, flange b, lip d at `angle` radians from the flange's direction, thickness t."""

    h: float
    b: float
    d: float
    angle: float
    t: float
    material: Material
    xi_web: float = 2.0

    @property
    def xi_lip(self) -> float:
        """The stress gradient along the lip."""
        return self.xi_web * self.d * math.sin(self.angle) / self.h


def local_stresses(beam: LippedBeam) -> dict[str, float]:
    """Table 1: the element model ("flange", "web", "lip") and the interaction model."""
    xi, ratio = beam.xi_lip, beam.d / beam.b
    k_web = (0.5 * beam.xi_web**3 + 4 * beam.xi_web**2 + 4) * (beam.b / beam.h) ** 2
    if xi <= 1.1:
        k_lip = 1.4 * xi**2 - 0.25 * xi + 0.425
    else:
        k_lip = 13 * xi**3 - 65.5 * xi**2 + 131 * xi - 80
    k_pair = (8.55 * xi - 11.07) * ratio**2 + (3.95 - 1.59 * xi) * ratio + 4
    coefficients = {
        "flange": 4.0,
        "web": k_web,
        "lip": k_lip / ratio**2,
        # Far beyond d / b = 0.6 the fit turns negative; the element model is its lower bound.
        "flange_lip": k_pair if ratio <= 0.6 else max(k_pair, min(4.0, k_lip / ratio**2)),
        "flange_web": 1.125 * min(4.0, k_web),
    }
    return {key: plate_stress(k, beam.b, beam.t, beam.material) for key, k in coefficients.items()}


def distortional_length(beam: LippedBeam) -> float:
    """The critical half-wavelength, eq. 41."""
    flange = 4 * beam.h * (1 - beam.material.nu**2) / beam.t**3 * _flange_constants(beam)[0]
    return math.pi * (flange + beam.h**4 / 720) ** 0.25


def distortional_stress(beam: LippedBeam, length: float) -> float:
    """f = (k_fe + k_we) / (k_fg + k_wg) at one half-wavelength: eqs. 6, 11, 12, 30 and 34.

    Infinite where the web's tension outweighs the flange's compression.
    """
    h, t, steel, wave = beam.h, beam.t, beam.material, math.pi / length
    warping, torsion, polar = _flange_constants(beam)
    shear_modulus = steel.E / (2 * (1 + steel.nu))
    flange_elastic = wave**4 * steel.E * warping + wave**2 * shear_modulus * torsion
    web_elastic = rigidity(steel, t) * (3 / h + wave**2 * 19 * h / 60 + wave**4 * h**3 / 240)
    psi, r2, pi2 = 1 - beam.xi_web, (length / h) ** 2, math.pi**2
    above = (45360 * psi + 62160) * r2 + 448 * pi2 + (53 + 3 * psi) * pi2**2 / r2
    web_geometric = h * t * pi2 / 13440 * above / (pi2**2 + 28 * pi2 * r2 + 420 * r2**2)
    geometric = wave**2 * polar + web_geometric
    return (flange_elastic + web_elastic) / geometric if geometric > 0 else math.inf


def _flange_constants(beam: LippedBeam) -> tuple[float, float, float]:
    """The bracket of eq. 11 over E, J, and the bracket of eq. 12, from eqs. 13 to 23."""
    b, d, t = beam.b, beam.d, beam.t
    cos, sin = math.cos(beam.angle), math.sin(beam.angle)
    girth = b + d
    ix = t * (t**2 * b * girth + (4 * b * d**3 + d**4) * sin**2) / (12 * girth)
    iy = b**4 + 4 * d * b**3 + 6 * d**2 * b**2 * cos + (4 * d**3 * b + d**4) * cos**2
    iy *= t / (12 * girth)
    ixy = t * b * d**2 * sin * (b + d * cos) / (4 * girth)
    y0 = -(d**2) * sin / (2 * girth)
    hx = -(b**2 + 2 * d * b + d**2 * cos) / (2 * girth)
    polar = girth * t * ((b * ixy / iy - y0) ** 2 + hx**2) + ix + iy
    return (ix - ixy**2 / iy) * b**2, girth * t**3 / 3, polar
