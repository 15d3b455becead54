"""Our stiffnesses and strengths against other programs', each on a refined mesh."""

from dataclasses import replace
from types import ModuleType

import numpy as np

from coldshell.analysis import build_model
from coldshell.api import resolve
from coldshell.case import Case, replace_keys
from coldshell.export.subdivide import subdivided
from coldshell.meshing.mesh import SurfaceMesh
from coldshell.modelling.model import shell_model
from coldshell.solver.model import ShellModel
from verification.check import Check, against, percent
from verification.members import benchmark_flange, flange, zee
from verification.patches import linear_response
from verification.peers import calculix, opensees, sfepy
from verification.peers.decks import first_peak, graded_deck

# Each node's share of a uniform load on an element's edge, by the element's order.
_SHARES = {1: np.array([1, 1]) / 2, 3: np.array([1, 3, 3, 1]) / 8}


def stressed_flange() -> Case:
    """A flange with a high residual stress.

    It yields from the faces inwards at a low load, which takes nine points through the wall.
    """
    waves, stress = {"kind": "modes", "local": 0.1, "distortional": 0.2}, {"flange": 0.6}
    return flange(member__length=150, imperfection=waves, residual_stress=stress, solver__layers=9)


def stressed_stub() -> Case:
    """The same flange, as long as it is wide."""
    bulge = {"kind": "modes", "local": 0.2}
    return replace_keys(stressed_flange(), {"member.length": 50, "imperfection": bulge})


def short_zee() -> Case:
    """A beam that fails by local buckling."""
    waves = {"kind": "modes", "local": 0.5, "distortional": 0.5}
    return zee(member__length=120, imperfection=waves)


def sfepy_stiffness() -> list[Check]:
    """The work of a load on its own displacements, for a Z that stretches, bends and distorts."""
    if not sfepy.available():
        return []
    case = zee(member__length=300, member__bracing="none")
    own = build_model(case)[0]
    ours, theirs = (_loadings(case, mesh) for mesh in (own, subdivided(own, 1, 3)))
    checks = []
    for name, model in ours.items():
        work = np.sum(model.load * linear_response(model))
        other = np.sum(theirs[name].load * sfepy.linear_response(theirs[name]))
        checks.append(percent(f"SfePy: stiffness of a Z, {name}", other / work - 1, 0.01))
    return checks


def calculix_strengths() -> list[Check]:
    """Layered S8R elements, through the exported deck. They converge slowly on `stressed_stub`."""
    if not calculix.available():
        return []
    return [
        compare(calculix, "benchmark F", benchmark_flange(), 6, 8),
        compare(calculix, "short Z beam", short_zee(), 10, 10),
        compare(calculix, "flange", stressed_flange(), 8, 8),
        compare(calculix, "stub", stressed_stub(), 6, 6),
    ]


def opensees_strengths() -> list[Check]:
    """ASDShellQ4 elements. The driver does not pass the peak of `stressed_flange`."""
    if not opensees.available():
        return []
    return [
        compare(opensees, "benchmark F", benchmark_flange(), 4.5, 7),
        compare(opensees, "short Z beam", short_zee(), 4.5, 5),
        compare(opensees, "stub", stressed_stub(), 4, 2.5),
    ]


def compare(peer: ModuleType, name: str, case: Case, across: float, along: float) -> Check:
    """Our first limit point against that of another program, with elements of these sizes."""
    ours, travel = first_peak(replace_keys(case, {"mesh.refine": 2}))
    run = peer.collapse(replace(graded_deck(case, peer.ORDER, across, along), travel=travel))
    return against(f"{peer.NAME}: {name}", ours, run.limit_point, 0.02)


def _loadings(case: Case, mesh: SurfaceMesh) -> dict[str, ShellModel]:
    model = shell_model(resolve(case), mesh)
    edges = mesh.elements[(mesh.walls == 0) & (mesh.spans[:, 0] == 0), : mesh.order + 1]
    lengths = np.ptp(mesh.nodes[edges, 2], axis=1)
    models = {"end moments": model}
    for dof, axis in enumerate("xy"):
        load = np.zeros(model.load.shape)
        np.add.at(load[:, dof], edges, lengths[:, None] * _SHARES[mesh.order])
        models[f"lip load in {axis}"] = replace(model, load=load)
    return models


CHECKS = (sfepy_stiffness, calculix_strengths, opensees_strengths)
