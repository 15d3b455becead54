"""Ends, restraints and transverse forces, against the closed forms of beam theory."""

from math import acos, pi, sqrt, tan
from typing import Any

from scipy.optimize import brentq

from coldshell import Case, analyse, buckle, load_case, resolve
from coldshell.analysis import build_model
from coldshell.solver.eigenbuckling import buckling_modes
from verification.check import Check, against

E, NU, LENGTH = 203_000, 0.3, 2400
KN, KN_M = 1e3, 1e6
# Both sections are stocky, so that they keep their shape as beam theory has it.
TUBE = {"shape": "tube", "depth": 30, "width": 20, "thickness": 2}
TUBE_IX, TUBE_IY = 2 * 30**3 / 6 + 20 * 30**2, 2 * 20**3 / 6 + 30 * 20**2
EULER = pi**2 * E * TUBE_IY / LENGTH**2
DEPTH, WIDTH, THICKNESS = 80, 40, 3
BEAM = {
    "shape": "walls",
    "thickness": THICKNESS,
    "points": [[x, y] for y in (0, DEPTH) for x in (-WIDTH / 2, 0, WIDTH / 2)],
    "walls": [[0, 1], [1, 2], [1, 4], [3, 4], [4, 5]],
}


def specimen(section: dict[str, Any], member: dict[str, Any], **tables: Any) -> Case:
    """A column unless `member` says otherwise, of a steel that stays elastic."""
    return load_case(
        {
            "units": "N-mm",
            "section": section,
            "material": {"fy": 1500, "E": E, "nu": NU},
            "member": {"load": "compression", "length": LENGTH} | member,
            "mesh": {"mesher": "sweep", "refine": 0.5},
            **tables,
        }
    )


def _buckling(name: str, case: Case, exact: float, limit: float) -> list[Check]:
    """The shell's first eigenvalue, and the global buckling that `buckle` reports."""
    loading = resolve(case).loading
    stresses = {
        "shell": buckling_modes(build_model(case)[1], 1).factors[0],
        "`buckle`": buckle(case).fcr("global") or 0.0,
    }
    checks = []
    for way, stress in stresses.items():
        load = loading.resultants(stress)
        computed, unit = (load.P, KN) if load.P else (load.Mx, KN_M)
        checks.append(against(f"{name}: {way}", computed / unit, exact / unit, limit))
    return checks


def euler_loads() -> list[Check]:
    """With u = (L / 2) sqrt(P / EI), rigid arms of length a give u tan u = L / 2a."""
    propped = brentq(lambda u: tan(u) - u, 4.4, 4.6) / pi
    armed = brentq(lambda u: u * tan(u) - LENGTH / (2 * 200), 0.1, 1.57) / (pi / 2)
    columns: dict[str, tuple[dict[str, Any], float]] = {
        "hinged": ({"ends": "hinged"}, 1),
        "fixed": ({"ends": "fixed"}, 4),
        "fixed-hinged": ({"ends": ["fixed", "hinged"]}, propped**2),
        "strong-axis knife edges": ({"ends": "hinged_x"}, TUBE_IX / TUBE_IY),
        "hinges offset by L/12": ({"ends": "hinged", "hinge_offset": 200}, armed**2),
    }
    checks = []
    for name, (ends, factor) in columns.items():
        checks += _buckling(f"Euler load, {name}", specimen(TUBE, ends), factor * EULER, 0.01)
    return checks


def secant_formula() -> list[Check]:
    """The deflection is e (sec u - 1)."""
    checks = []
    for eccentricity, deflection in ((2, 30), (40, 10)):
        member = {"ends": "hinged", "eccentricity": [eccentricity, 0]}
        result = analyse(specimen(TUBE, member, solver={"deflection_limit": deflection}))
        exact = EULER * (acos(eccentricity / (eccentricity + deflection)) / (pi / 2)) ** 2
        name = f"Secant formula, deflection {deflection / eccentricity:g} e"
        checks.append(against(name, (result.Pu or 0) / KN, exact / KN, 0.01))
    return checks


def load_heights() -> list[Check]:
    """The three-factor formula, with C1 = 1.127 and C2 = 0.454 (recalled)."""
    weak = THICKNESS * WIDTH**3 / 6
    torsion = E / (2 + 2 * NU) * (2 * WIDTH + DEPTH) * THICKNESS**3 / 3
    euler, checks = pi**2 * E * weak / LENGTH**2, []
    for name, y in (("top flange", DEPTH), ("shear centre", DEPTH / 2), ("bottom flange", 0)):
        height = 0.454 * (y - DEPTH / 2)
        exact = 1.127 * euler * (sqrt(DEPTH**2 / 4 + torsion / euler + height**2) - height)
        case = specimen(BEAM, {"load": "transverse"}, forces=[{"at": [0, y], "force": [0, -1]}])
        checks += _buckling(f"Lateral-torsional, {name} loaded", case, exact, 0.02)
    return checks


def springs() -> list[Check]:
    """In one half-wave, a foundation k gives P = Pe + k L^2 / pi^2, and a spring at mid-length
    needs the stiffness 4 P / L (1 - tan u / u).
    """
    foundation = 0.7 * EULER * pi**2 / LENGTH**2
    u = pi / 2 * sqrt(1.7)
    at_the_middle = 4 * 1.7 * EULER / LENGTH / (1 - tan(u) / u)
    supports = {
        "elastic foundation": {"x": foundation},
        "mid-length spring": {"x": at_the_middle, "z": LENGTH / 2},
    }
    checks = []
    for name, spring in supports.items():
        case = specimen(TUBE, {"ends": "hinged"}, restraints=[{"at": [0, 15], **spring}])
        checks += _buckling(f"Column on {name}", case, 1.7 * EULER, 0.02)
    return checks


CHECKS = (euler_loads, secant_formula, load_heights, springs)
