"""Whole members: torsion, and the same strength however the problem is stated."""

from dataclasses import replace

import numpy as np
from scipy.spatial.transform import Rotation

from coldshell.analysis import analyse, build_model
from coldshell.api import buckle
from coldshell.case import Case, replace_keys
from coldshell.core.units import UNITS
from coldshell.modelling.controls import path_controls, stopping
from coldshell.solver.collapse import trace_collapse
from coldshell.solver.model import Tie
from verification.check import Check, against
from verification.members import flange, zee
from verification.patches import linear_response

IMPERFECT = {
    "imperfection": {"kind": "modes", "local": 0.34, "distortional": 0.94},
    "residual_stress": {"flange": 0.3, "web": 0.4},
}


def _strength(case: Case) -> float:
    return analyse(case).fu or float("nan")


def _torsion_constant(name: str, radius: float) -> Check:
    """Both ends turn rigidly in their plane and warp freely: T = G J twist / L, J = s t^3 / 3."""
    case = zee(section__radius=radius, member__bracing="none", member__length=400)
    mesh, model = build_model(case)
    end, fixed = mesh.node_sets["end"], model.fixed.copy()
    fixed[end] = False
    turn = (int(end[0]), 5)
    ties = [Tie(((int(node), 5, 1.0), (*turn, -1.0))) for node in end[1:]]
    for node, (x, y, _) in zip(end.tolist(), mesh.nodes[end], strict=True):
        ties += [Tie(((node, 0, 1.0), (*turn, y))), Tie(((node, 1, 1.0), (*turn, -x)))]
    load = np.zeros(fixed.shape)
    load[turn] = 1.0
    twist = linear_response(replace(model, fixed=fixed, load=load, ties=tuple(ties)))[turn]
    shear_modulus = model.E / (2 * (1 + model.nu))
    computed = float(mesh.length / twist / shear_modulus)
    exact = mesh.section.breaks[-1] * mesh.section.thickness**3 / 3
    return against(f"Torsion constant (mm⁴), Z with {name} corners", computed, exact, 0.02)


def torsion() -> list[Check]:
    return [_torsion_constant("round", 3), _torsion_constant("sharp", 0)]


def rotated_in_space() -> list[Check]:
    """Supports act along the global axes, so the member is a cantilever, clamped in all six."""
    case = flange(member__length=60, **IMPERFECT)
    mesh, model = build_model(case)
    model.fixed[:] = False
    model.fixed[mesh.node_sets["start"]] = True
    turn = Rotation.from_rotvec([0.7, -1.9, 1.1]).as_matrix()
    load = (model.load.reshape(-1, 3) @ turn.T).reshape(-1, 6)
    found = buckle(case)
    controls = path_controls(found.member, found), stopping(found.member, mesh)
    first, second = (
        trace_collapse(each, *controls).ultimate or float("nan")
        for each in (model, replace(model, nodes=model.nodes @ turn.T + 1000, load=load))
    )
    return [against("Rotated and shifted in space", second, first, 0.001)]


def reversed_centreline() -> list[Check]:
    points = [(50, 37.5), (50, 50), (0, 50), (0, -50), (-50, -50), (-50, -37.5)]
    first, second = (
        _strength(zee(section={"shape": "polyline", "thickness": 1, "points": each}, **IMPERFECT))
        for each in (points, points[::-1])
    )
    return [
        against("Centreline reversed", second, first, 0.001),
        against("Named shape against polyline", _strength(zee(**IMPERFECT)), first, 0.001),
    ]


def other_units() -> list[Check]:
    inch, ksi = UNITS["kip-in"].to_mm, UNITS["kip-in"].to_mpa
    metric = zee(**IMPERFECT)
    lengths = {"depth": 100, "width": 50, "thickness": 1, "lip.length": 12.5}
    changes = {f"section.{key}": value / inch for key, value in lengths.items()}
    changes |= {"material.fy": 345 / ksi, "material.E": metric.material.E / ksi}
    customary = replace_keys(metric, {"units": "kip-in", **changes})
    return [against("In kip and inches", _strength(customary) * ksi, _strength(metric), 0.001)]


CHECKS = (torsion, rotated_in_space, reversed_centreline, other_units)
