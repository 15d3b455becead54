"""Koiter's coefficients against closed forms, and his asymptotic path against the shell solver."""

import numpy as np
from scipy.optimize import brentq

import coldshell
from coldshell.buckling.koiter.expansion import Expansion
from coldshell.buckling.koiter.path import AsymptoticPath
from coldshell.case import Case, load_case, replace_keys
from coldshell.postprocess.koiter.bound import lower_bound
from coldshell.postprocess.koiter.result import CHECKED_REACH
from coldshell.solver.eigenbuckling import buckling_modes
from verification.check import Check, against, percent
from verification.koiter_shell import IMPERFECTION, ShellPath, meshed, shell_path
from verification.members import flange, plate, zee

_TOLERANCE = 0.03


def _member(section: dict, load: str) -> Case:
    tables = {"section": section | {"thickness": 1}, "member": {"load": load}}
    return load_case({"units": "N-mm", "material": {"fy": 345}, **tables})


TUBE = _member({"shape": "tube", "depth": 100, "width": 60}, "compression")
HAT = _member({"shape": "hat", "depth": 60, "width": 100, "foot": 25}, "bending")
CHANNEL = zee(section__shape="channel", member__load="compression", member__bracing="none")
THICK_CHANNEL = replace_keys(
    CHANNEL,
    {"section.thickness": 2, "section.depth": 80, "section.width": 60, "section.lip.length": 7},
)
FLANGE = flange(section__lip__length=6.25)
STIFFENED = plate(
    section__width=160,
    section__thickness=0.6,
    section__stiffeners={"count": 1, "width": 8, "depth": 2.5},
)
ZEE = zee(section__lip__length=9.375)


def expansion_of(case: Case, mode: str, half_waves: int, ends: str) -> Expansion:
    """The member is so many critical half-waves long."""
    length = half_waves * getattr(coldshell.buckle(case), mode).half_wavelength
    keys = {"member.half_waves": None, "member.length": length, "member.ends": ends}
    return lower_bound(coldshell.resolve(replace_keys(case, keys)), mode=mode).expansion


def _stress_at_shortening(path: AsymptoticPath, displacement: float) -> float:
    """By way of the amplitude, which rises also where the load dips."""

    def excess(zeta: float) -> float:
        growth = zeta * (zeta + 2 * path.imperfection)
        return path.a_0 * path.stress(zeta) + path.a * growth / (2 * path.fcr) - displacement

    return path.stress(brentq(excess, 0, 100))


def path_checks(name: str, case: Case, mode: str, half_waves: int, ends: str) -> list[Check]:
    """`ends` are those of a case, or "long"."""
    is_long = ends == "long"
    expansion = expansion_of(case, mode, half_waves, "fixed" if is_long else ends)
    path, shell = expansion.path(IMPERFECTION), shell_path(expansion, CHECKED_REACH, is_long)
    title = f"{name}, {mode}, {ends}"
    found = {title: [_stress_at_shortening(path, d) for d in shell.displacements]}
    if is_long:
        found[f"{title}, deflection"] = [path.stress(zeta) for zeta in shell.amplitudes]
    return [_largest_difference(label, stresses, shell) for label, stresses in found.items()]


def _largest_difference(name: str, stresses: list[float], shell: ShellPath) -> Check:
    return percent(name, np.abs(stresses / shell.stresses - 1).max(), _TOLERANCE)


def _paths(mode: str, members: list[tuple[str, Case, int, str]]) -> list[Check]:
    checks = []
    for name, case, half_waves, ends in members:
        checks += path_checks(name, case, mode, half_waves, ends)
    return checks


def square_plate() -> list[Check]:
    """The classical values, for loaded edges that stay straight."""
    member = coldshell.resolve(plate(member__ends="platen"))
    free, straight = (lower_bound(member, straight_edges=flag) for flag in (False, True))
    assert free.rigidity and straight.rigidity
    b_over_a, exact = straight.path.b / straight.path.a, 3 * (1 - 0.3**2) / 8
    return [
        against("Square plate, straight edges: rigidity", straight.rigidity, 0.5, 0.02),
        against("Square plate, free edges: rigidity", free.rigidity, 0.408, 0.02),
        against("Square plate, straight edges: b/a", b_over_a, exact, 0.02),
    ]


def local_paths() -> list[Check]:
    rows = [
        ("Square plate", plate(), 1, "platen"),
        ("Square plate", plate(), 1, "pinned"),
        ("Square plate, nu = 0", plate(material__nu=0.0), 1, "pinned"),
        ("Tube column", TUBE, 5, "platen"),
        ("Channel column", CHANNEL, 5, "platen"),
        ("Channel column", CHANNEL, 5, "pinned"),
        ("Hat beam", HAT, 5, "platen"),
        ("Hat beam", HAT, 5, "pinned"),
        ("Plate", plate(), 2, "long"),
        ("Channel column", CHANNEL, 2, "long"),
    ]
    return _paths("local", rows)


def distortional_paths() -> list[Check]:
    rows = [
        ("Flange", FLANGE, 2, "long"),
        ("Stiffened plate", STIFFENED, 2, "long"),
        ("Channel column", THICK_CHANNEL, 2, "long"),
        ("Flange", FLANGE, 3, "pinned"),
        ("Stiffened plate", STIFFENED, 2, "pinned"),
        ("Z beam", ZEE, 1, "pinned"),
    ]
    return _paths("distortional", rows)


def initial_slopes() -> list[Check]:
    """Just above the critical load, where the theory is exact."""
    checks = []
    for name, case, half_waves in (("Flange", FLANGE, 3), ("Stiffened plate", STIFFENED, 2)):
        case = replace_keys(case, {"material.nu": 0})
        expansion = expansion_of(case, "distortional", half_waves, "pinned")
        path, shell = expansion.path(IMPERFECTION), shell_path(expansion, 1.02)
        stresses = [path.stress(zeta) for zeta in shell.amplitudes]
        title = f"{name}, nu = 0, pinned, deflection, to 1.02 fcr"
        checks.append(_largest_difference(title, stresses, shell))
    return checks


def bow() -> list[Check]:
    """A bow zeta* in the geometry bends the member by zeta* f / f_1 in a linear analysis."""
    case = replace_keys(CHANNEL, {"material.nu": 0, "section.depth": 60, "section.width": 20})
    case = replace_keys(case, {"section.lip.length": 8, "section.thickness": 0.6})
    expansion = expansion_of(case, "local", 19, "pinned")
    weakest, small = expansion.weakest, 0.01
    assert weakest
    mesh, shape = meshed(expansion, weakest.mode, np.sin)

    def shell_stress(amplitude: float) -> float:
        model = coldshell.shell_model(expansion.member, mesh, amplitude * shape)
        return float(buckling_modes(model, 1).factors[0])

    weaker, stronger, bowed = map(shell_stress, (small, -small, weakest.imperfection))
    straight, f_1 = (weaker + stronger) / 2, weakest.mode.fcr
    theta = (weaker - stronger) / (2 * small) * f_1 / straight**2
    reduced = expansion.local.fcr * (1 + weakest.theta * weakest.imperfection * bowed / f_1)
    name = "Bowed column, nu = 0"
    return [
        against(f"{name}: interaction coefficient theta", weakest.theta, theta, _TOLERANCE),
        against(f"{name}: local fcr (MPa) at L/1000", reduced, bowed, _TOLERANCE),
    ]


CHECKS = (square_plate, local_paths, distortional_paths, initial_slopes, bow)
