"""The ever finer models that an analysis goes through, until two of them agree."""

from dataclasses import dataclass, replace

from coldshell.case.numerics import MeshSettings, SolverSettings


@dataclass(frozen=True)
class Level:
    """One discretisation: multiples of the basic mesh's counts, and the solver's settings.

    Most of a mesh's error comes from its spacing along the member, where the wall yields. So
    `where_yielded` replaces `along` there, once a coarser model has shown where that is.
    """

    across: float
    along: float
    where_yielded: float
    round_holes: float
    layers: int
    step: float


# Each refines the mesh, the steps and mostly the wall too, so a difference shows all three errors.
# A wall that kept its number of elements would hide its error, hence the long first step across.
_LEVELS = (
    Level(across=0.5, along=0.7, where_yielded=0.7, round_holes=0.7, layers=5, step=1.4),
    Level(across=1.0, along=0.85, where_yielded=1.35, round_holes=1.5, layers=9, step=1.0),
    Level(across=1.3, along=1.1, where_yielded=2.3, round_holes=2.0, layers=9, step=0.85),
    Level(across=1.6, along=1.45, where_yielded=3.6, round_holes=2.6, layers=13, step=0.7),
    Level(across=2.0, along=1.9, where_yielded=5.5, round_holes=3.4, layers=17, step=0.6),
)


def levels(mesh: MeshSettings, solver: SolverSettings) -> tuple[Level, ...]:
    """Those of a case. Its `solver.step` scales theirs, and `solver.layers` is the least."""
    if mesh.refine is not None:
        along = mesh.refine_along or mesh.refine
        return (Level(mesh.refine, along, along, mesh.refine, solver.layers, solver.step),)
    return tuple(
        replace(level, layers=max(level.layers, solver.layers), step=level.step * solver.step)
        for level in _LEVELS
    )
