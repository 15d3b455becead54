"""Shell eigenbuckling against the finite strip method and closed forms."""

from dataclasses import replace

import numpy as np

from coldshell.analysis import build_model
from coldshell.api import buckle
from coldshell.case import Case, replace_keys
from coldshell.solver.eigenbuckling import NoBucklingError, buckling_modes
from verification.check import Check, against, error, exactly, percent
from verification.members import flange, plate, zee


def _plate_stress(case: Case) -> float:
    """The buckling stress of a plate with k = 1."""
    material, section = case.material, case.section
    assert section.width
    plate_modulus = material.E / (12 * (1 - material.nu**2))
    return np.pi**2 * plate_modulus * (section.thickness / section.width) ** 2


def _factors(case: Case, modes: int = 1) -> np.ndarray:
    return buckling_modes(build_model(case)[1], modes).factors


def against_strips() -> list[Check]:
    """The member is a whole number of critical half-waves long, so both methods see one mode."""
    channel = zee(
        section__shape="channel",
        section__radius=2,
        member__load="compression",
        member__bracing="none",
    )
    short_lipped = flange(section__lip__length=6.25)
    members = [  # with the mode, the number of half-waves and Poisson's ratio
        ("Flange", short_lipped, "distortional", 1, 0),
        ("Z beam", zee(section__lip__length=9.375), "distortional", 1, 0),
        ("Z beam", zee(), "local", 3, 0),
        ("Rounded channel column", channel, "local", 3, 0),
        ("Flange of four half-waves, nu = 0.3", short_lipped, "distortional", 4, 0.3),
    ]
    checks = []
    for name, case, mode, half_waves, nu in members:
        case = replace_keys(case, {"material.nu": nu})
        strip = getattr(buckle(case), mode)
        shell = _factors(replace_keys(case, {"member.length": half_waves * strip.half_wavelength}))
        checks.append(against(f"{name}, {mode}, against strips", shell[0], strip.fcr, 0.01))
    return checks


def square_plates() -> list[Check]:
    """Without Poisson's effect the restrained ends leave the stress uniform."""
    checks = []
    for slenderness in (200, 2000):
        case = plate(section__thickness=100 / slenderness, material__nu=0.0)
        k = _factors(case)[0] / _plate_stress(case)
        checks.append(against(f"Square plate, b/t = {slenderness}: k", k, 4, 0.01))
    return checks


def long_plate() -> list[Check]:
    """With m half-waves and an aspect ratio a, k = (m / a + a / m)^2."""
    aspect = np.sqrt(12)
    case = plate(
        section__thickness=0.2, material__nu=0.0, member__length=100 * aspect, mesh__refine=2
    )
    waves = np.arange(1, 20) / aspect
    exact = np.sort((waves + 1 / waves) ** 2)[:6] * _plate_stress(case)
    worst = np.abs(_factors(case, 6) / exact - 1).max()
    return [percent("Long plate: first six modes, two coincident", worst, 0.01)]


def independence() -> list[Check]:
    _, model = build_model(flange())
    first = buckling_modes(model, 20).factors
    scaled = [
        buckling_modes(replace(model, load=scale * model.load), 1).factors[0] * scale
        for scale in (1e-8, 1e8)
    ]
    by_scale = np.abs(scaled / first[0] - 1).max()
    fewer = [buckling_modes(model, n).factors / first[:n] for n in (1, 3, 8)]
    by_number = np.abs(np.concatenate(fewer) - 1).max()
    inner = buckling_modes(model, 3, near=1.0001 * first[9])
    position = int(np.argmin(np.abs(first - inner.factors[0])))
    return [
        error("Reference load scaled by 1e-8 or 1e8", by_scale, 1e-6),
        error("1 to 20 modes requested", by_number, 1e-6),
        exactly("Negative pivots below a higher mode", inner.below, position),
    ]


def tension() -> list[Check]:
    refusals = 0
    for case in (plate(), flange(), zee(member__load="compression")):
        _, model = build_model(case)
        try:
            buckling_modes(replace(model, load=-model.load), 1)
        except NoBucklingError:
            refusals += 1
    return [exactly("Members in tension found not to buckle", refusals, 3)]


CHECKS = (against_strips, square_plates, long_plate, independence, tension)
