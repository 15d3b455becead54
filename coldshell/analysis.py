"""Case -> member -> buckling -> imperfection -> mesh -> model -> load path -> result.

`error_control` repeats the steps from the mesh on, until the strength has settled.
"""

import time
from dataclasses import replace

from coldshell.buckling.analysis import buckle
from coldshell.case import Case
from coldshell.case_to_member import resolve
from coldshell.core.threads import one_thread, usable_cores
from coldshell.error_control import ErrorControl, Progress
from coldshell.imperfections.imperfection import imperfection, sign_variants
from coldshell.meshing.gmsh_mesher import load_gmsh
from coldshell.meshing.make import make_mesh
from coldshell.meshing.mesh import SurfaceMesh
from coldshell.meshing.sizing import size_field
from coldshell.modelling.levels import levels
from coldshell.modelling.model import shell_model
from coldshell.postprocess.mesh_check import REFINEMENT, MeshCheck, compare
from coldshell.postprocess.result import Result
from coldshell.postprocess.strength import weakest
from coldshell.solver import warm_up
from coldshell.solver.model import ShellModel


def analyse(
    case: Case,
    *,
    progress: Progress | None = None,
    threads: int | None = None,
    sample_states: bool = True,
) -> Result:
    """Trace the member to collapse. `progress` gets each step's number and nominal stress.

    Sampling the states, for the interactive view, takes about 3 % of the time.
    """
    warm_up()
    if case.mesh.mesher == "gmsh":
        load_gmsh()
    threads = threads or usable_cores()
    start, results = time.perf_counter(), []
    with one_thread():
        buckling = buckle(resolve(case))
        for table in sign_variants(case.imperfection, buckling):
            variant = case.model_copy(update={"imperfection": table})
            shape = imperfection(table, buckling)
            control = ErrorControl(variant, shape, progress, threads, sample_states)
            results.append(control.result())
    return replace(weakest(results), seconds=time.perf_counter() - start)


def check_mesh(result: Result, *, progress: Progress | None = None) -> MeshCheck:
    """Analyse the same case with elements of half the size, and estimate the result's error."""
    case, last = result.case, result.meshes[-1]
    refine = REFINEMENT * levels(case.mesh, case.solver)[len(result.meshes) - 1].across
    along = last.refine_along and REFINEMENT * last.refine_along
    mesh = case.mesh.model_copy(update={"refine": refine, "refine_along": along, "adapt": False})
    solver = case.solver.model_copy(update={"layers": last.layers, "step": last.step})
    fine = analyse(case.model_copy(update={"mesh": mesh, "solver": solver}), progress=progress)
    return compare(result.fu, fine.fu, refine)


def build_model(case: Case) -> tuple[SurfaceMesh, ShellModel]:
    """The perfect mesh of `mesh.refine`, by default 1, and the imperfect model on it."""
    shape = imperfection(case.imperfection, buckle(resolve(case)))
    buckling, member = shape.buckling, shape.buckling.member
    sizes = size_field(member, buckling, shape, case.mesh.refine or 1.0)
    mesh = make_mesh(member, sizes.refined_along(case.mesh.refine_along), case.mesh.mesher)
    return mesh, shell_model(member, mesh, shape.offsets(mesh), case.solver.layers)
