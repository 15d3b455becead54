"""Members with holes, against a published stress concentration and against CalculiX."""

from dataclasses import replace

import numpy as np

from coldshell.analysis import build_model
from coldshell.case import Case, load_case, replace_keys
from coldshell.export.writing import EIGHT_NODES, build_deck
from coldshell.solver.lagrange import lagrange
from verification.check import Check, against
from verification.members import plate
from verification.patches import linear_response
from verification.peers import calculix
from verification.peers.decks import first_peak


def holed_stud() -> Case:
    """A stub column whose slot takes a fifth of its area, for half of its length."""
    section = {"shape": "channel", "depth": 90, "width": 40, "thickness": 1.2}
    return load_case(
        {
            "units": "N-mm",
            "section": section | {"lip": {"length": 12}},
            "material": {"fy": 345},
            "member": {"load": "compression", "length": 200},
            "holes": [{"shape": "slot", "length": 100, "width": 38, "z": 100}],
            "imperfection": {"local": 0.5},
        }
    )


def roark_factor(ratio: float) -> float:
    """Kt on the net section of a strip with a central hole of this diameter over its width."""
    return 3 - 3.13 * ratio + 3.66 * ratio**2 - 1.53 * ratio**3


def concentration_factor(ratio: float) -> float:
    """Ours: E times the largest shortening along the hole's edge, where the stress is uniaxial."""
    hole = {"shape": "circle", "diameter": 100 * ratio, "z": 250}
    mesh, model = build_model(plate(member__length=500, holes=[hole], mesh__refine=2))
    moves = linear_response(model).reshape(-1, 6)[:, :3]
    edges, rates = mesh.hole_edges()[1], lagrange(mesh.order, np.linspace(-1, 1, 7))[1]
    tangents = rates @ mesh.nodes[edges]
    strains = np.sum(tangents * (rates @ moves[edges]), axis=-1) / np.sum(tangents**2, axis=-1)
    return float(-strains.min() * model.E * (1 - ratio))


def stress_concentration() -> list[Check]:
    """A small hole and a large one."""
    checks = []
    for ratio in (0.2, 0.5):
        name = f"Stress concentration, diameter / width = {ratio}"
        checks.append(against(name, concentration_factor(ratio), roark_factor(ratio), 0.02))
    return checks


def calculix_collapse() -> list[Check]:
    """Our first limit point on two meshes, against that of the exported deck."""
    if not calculix.available():
        return []
    case = holed_stud()
    peaks = {refine: first_peak(replace_keys(case, {"mesh.refine": refine})) for refine in (1, 2)}
    run = calculix.collapse(replace(build_deck(case, *EIGHT_NODES), travel=peaks[2][1]), limit=900)
    return [
        against(f"Stud against CalculiX (MPa), `refine = {refine}`", ours, run.limit_point, 0.02)
        for refine, (ours, _) in peaks.items()
    ]


CHECKS = (stress_concentration, calculix_collapse)
