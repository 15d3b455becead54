"""Where the buckled member first yields, by two criteria; and what a beam gains by yielding."""

from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq

from coldshell.buckling.koiter.expansion import Expansion
from coldshell.buckling.koiter.path import AsymptoticPath
from coldshell.buckling.koiter.waves import ALONG, von_mises
from coldshell.sections.properties import simpson_rule

_STEPS = 20  # the largest stress need not rise all the way, so its first crossing is looked for
_FULLY_PLASTIC = 1e3  # times the curvature of first yield


def fibre_stresses(expansion: Expansion, path: AsymptoticPath, stress: float) -> np.ndarray:
    """E times the least and the largest mean strain of a fibre, compression positive.

    A fold line stays straight, so this is its stress. In a concentric column it is f / eta. The
    strains grow with the shortening of eq. 6, which has the reduced stress for the local one.
    """
    points = simpson_rule(expansion.member.section)[0].points
    growth = path.growth(stress) * expansion.local.fcr / path.fcr
    found = stress * expansion.member.loading.unit.at(points)
    found += growth * expansion.field.shortening.at(points)
    return np.array([found.min(), found.max()])


def fibre_yield(expansion: Expansion, path: AsymptoticPath, highest: float) -> float:
    """The paper's criterion: a fibre's mean strain is fy / E. At most `highest`."""

    def largest(stress: float) -> float:
        return float(np.abs(fibre_stresses(expansion, path, stress)).max())

    return _first_reaching(largest, expansion.member.material.fy, highest)


def surface_yield(expansion: Expansion, path: AsymptoticPath, highest: float) -> float:
    """Von Mises' stress is fy on a face of a wall, with the bending of the buckles and the bow.

    The buckles may lie anyhow at mid-length, where the bow is largest. At most `highest`.
    """
    local, field, bow = expansion.local, expansion.field, expansion.weakest
    axial = np.zeros_like(field.stress)
    axial[ALONG] = -expansion.member.loading.unit.at(local.model.points)[:, None]
    buckled = _on_faces(local.stress(field.z), local.bending_stress(field.z))
    stretched = _on_faces(field.stress, field.bending_stress)
    if bow:
        middle = np.array([expansion.member.length / 2])
        bowed = _on_faces(bow.mode.stress(middle), bow.mode.bending_stress(middle))
        highest = min(highest, (1 - 1e-9) * bow.mode.fcr)

    def largest(stress: float) -> float:
        total = stress * axial[..., None] + path.amplitude(stress) * buckled
        total += path.growth(stress) * stretched
        if bow:
            total += bow.amplitude(stress) * bowed
        return float(von_mises(total).max())

    return _first_reaching(largest, expansion.member.material.fy, highest)


def inelastic_moment(expansion: Expansion, stress: float) -> float | None:
    """The moment at which the compression side reaches a stress, while the tension side flows.

    This is the paper's criterion for a beam that yields before it buckles. Sections stay plane
    and the steel does not harden. None if the moment would leave the plane that it acts in.
    """
    member, model = expansion.member, expansion.local.model
    fy, unit = member.material.fy, member.loading.unit
    depths = 1 - unit.at(model.points)  # below the most compressed fibre

    def stresses(top: float, slope: float) -> np.ndarray:
        return np.clip(top - slope * depths, -fy, fy)

    def top_stress(slope: float) -> float:
        """E times the strain there, without an axial force."""
        deepest = slope * depths.max()
        return float(brentq(lambda top: model.areas @ stresses(top, slope), 0, deepest))

    slope = _FULLY_PLASTIC * fy
    if top_stress(slope) > stress:
        slope = float(brentq(lambda trial: top_stress(trial) - stress, stress / 2, slope))
    arms = model.points - unit.centroid
    about_y, about_x = (model.areas * stresses(top_stress(slope), slope)) @ arms
    load = member.load
    if load.restrained:
        return float(abs(about_x))
    moment = float(np.hypot(about_x, about_y))
    askew = abs(about_x * load.My - about_y * load.Mx) / np.hypot(load.Mx, load.My)
    return moment if askew < 0.01 * moment else None


def _on_faces(membrane: np.ndarray, bending: np.ndarray) -> np.ndarray:
    return np.stack([membrane + bending, membrane - bending], axis=-1)


def _first_reaching(largest: Callable[[float], float], fy: float, highest: float) -> float:
    before = 0.0
    for stress in np.linspace(0, highest, _STEPS + 1)[1:].tolist():
        if largest(stress) > fy:
            return float(brentq(lambda trial: largest(trial) - fy, before, stress))
        before = stress
    return highest
