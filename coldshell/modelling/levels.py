"""The ever finer models that an analysis goes through, until its strength has settled."""

from dataclasses import dataclass, replace

from coldshell.case.numerics import MeshSettings, SolverSettings


@dataclass(frozen=True)
class Level:
    """One discretisation: multiples of the basic mesh's counts, and the solver's settings.

    The first has `along` times the elements along the member, or with 0 as many times as across.
    In a later one, the last mesh decides their number, up to `along`.
    """

    across: float
    along: float
    round_holes: float
    layers: int
    step: float


# Each refines the mesh, the steps and mostly the wall too, so a difference shows all three errors.
_LEVELS = (
    Level(across=0.5, along=0.7, round_holes=0.7, layers=5, step=2.0),
    Level(across=1.0, along=2.8, round_holes=1.5, layers=9, step=1.5),
    Level(across=1.3, along=5.0, round_holes=2.0, layers=9, step=1.2),
    Level(across=1.6, along=8.0, round_holes=2.6, layers=13, step=0.9),
    Level(across=2.0, along=12.0, round_holes=3.4, layers=17, step=0.7),
)
SHORT_STEPS = 0.5  # too short to leap over a sharp peak
_ON_BEARINGS = 9  # layers at least


def levels(
    mesh: MeshSettings, solver: SolverSettings, on_bearings: bool = False
) -> tuple[Level, ...]:
    """Those of a case. Its `solver.step` scales theirs, and `solver.layers` is the least.

    A web on a bearing bends and is squeezed at once, which five layers overrate by up to 3 %.
    """
    layers = max(solver.layers, _ON_BEARINGS if on_bearings else 0)
    usual = tuple(
        replace(level, layers=max(level.layers, layers), step=level.step * solver.step)
        for level in _LEVELS
    )
    if mesh.refine is None:
        return usual
    given = Level(mesh.refine, mesh.refine_along or 0, mesh.refine, solver.layers, solver.step)
    if not mesh.adapt:
        return (given,)
    ahead = max((given.along or given.across) / usual[0].along, 1.0)
    finer = (replace(level, along=ahead * level.along) for level in usual[1:])
    return (replace(given, step=usual[1].step), *finer)
