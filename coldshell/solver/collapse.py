"""Follow a load path until the structure has collapsed, and say why it ended."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from typing import Literal, NamedTuple

import numpy as np

from coldshell.solver.corrector import Equilibrium
from coldshell.solver.fields import NodalFields, nodal_fields
from coldshell.solver.model import ShellModel
from coldshell.solver.path import PathControls, StalledError, Step, follow
from coldshell.solver.structure import Configuration, Structure

Status = Literal["peak", "strain_limit", "deformation_limit", "not_converged"]

# A fall to this share of the highest load is a collapse, not a knee, if the steel has flowed on
# the way down; an elastic snap, which may well recover, must fall to the second share.
COLLAPSED = 0.9
SNAPPED = 0.5
# A peak below this share of the typical load leaves much in reserve, and must fall further.
EARLY_PEAK, COLLAPSED_EARLY = 0.7, 0.8
# Beyond this strain at a point, steel tears and a small-strain material means nothing.
TORN = 0.25
_ENOUGH = "stopped at the first peak"


class Limit(NamedTuple):
    """The path ends where `gauge`, which reads the (nodes, 3) translations, reaches `largest`."""

    name: str
    gauge: Callable[[np.ndarray], float]
    largest: float


@dataclass(frozen=True)
class Stopping:
    """`displacement` bounds the work of the reference load, for a path that has no peak.

    With `down_to`, a path that has collapsed goes on until the load is that fraction of its peak.
    `is_enough` is asked, with the highest load, when a yielded model's load has first fallen from
    it: the path ends there if it says so.
    """

    displacement: float = np.inf
    max_steps: int = 600
    at_first_limit: bool = False
    limits: tuple[Limit, ...] = ()
    down_to: float | None = None
    is_enough: Callable[[float], bool] | None = None

    def nearest_limit(self, state: Equilibrium) -> tuple[float, str]:
        """The largest fraction of a limit that a state has reached, and that limit's name."""
        moves = state.configuration.translations
        return max(((x.gauge(moves) / x.largest, x.name) for x in self.limits), default=(0.0, ""))


class Point(NamedTuple):
    """What is kept of each converged step."""

    factor: float
    displacement: float  # the work of the reference load
    deflection: float  # largest translation in x and y
    plastic_strain: float
    through_strain: float  # largest plastic strain on the mid-surface
    flowed: bool  # somewhere by more than the yield strain, since the highest load
    negative_pivots: int
    limit: tuple[float, str] = (0.0, "")  # see `Stopping.nearest_limit`


class State(NamedTuple):
    """The shell's nodes at one point of the path."""

    translations: np.ndarray
    fields: NodalFields


@dataclass(frozen=True, eq=False)
class Collapse:
    """A traced path. `ultimate` and `first_limit` are load factors; None if not reached."""

    status: Status
    reason: str
    ultimate: float | None
    first_limit: float | None
    complete: bool  # followed to collapse or to the strain limit
    bifurcations: tuple[float, ...]
    points: tuple[Point, ...]
    translations: np.ndarray  # at the highest load, like `fields`
    fields: NodalFields
    iterations: int
    factorisations: int
    states: tuple[State, ...] = ()  # at each point, if they were asked for

    @property
    def is_early(self) -> bool:
        """Whether `Stopping.is_enough` ended the path."""
        return self.reason == _ENOUGH


def trace_collapse(
    model: ShellModel,
    controls: PathControls,
    stopping: Stopping | None = None,
    progress: Callable[[int, float], None] | None = None,
    keep_states: bool = False,
    threads: int = 1,
) -> Collapse:
    """Trace a model's path past its highest load factor, in the units of the model.

    Args:
        model, controls, stopping: What `shell_model`, `path_controls` and `stopping` gave.
        progress: Is called with each step's number and load factor.
        keep_states: Keeps the displacements and stresses of every step.
        threads: The most threads to use.

    >>> import coldshell
    >>> section = {"shape": "plate", "width": 100, "thickness": 1}
    >>> member = {"load": "compression", "length": 100}
    >>> case = {"units": "N-mm", "section": section, "material": {"fy": 345}, "member": member}
    >>> buckling = coldshell.buckle(case)
    >>> plate = buckling.member
    >>> mesh = coldshell.make_mesh(plate, coldshell.size_field(plate, buckling))
    >>> table = coldshell.load_case(case | {"imperfection": {"local": 0.3}}).imperfection
    >>> shape = coldshell.imperfection(table, buckling)
    >>> model = coldshell.shell_model(plate, mesh, shape.offsets(mesh))
    >>> collapse = coldshell.trace_collapse(model, coldshell.path_controls(plate, buckling))
    >>> collapse.status, round(collapse.ultimate / 345, 1)
    ('peak', 0.4)
    """
    structure, stopping = Structure(model, threads, rough=True), stopping or Stopping()
    goal = (lambda state: stopping.nearest_limit(state)[0]) if stopping.limits else None
    points, bifurcations = [Point(0.0, 0.0, 0.0, 0.0, 0.0, False, 0)], []
    peak = (np.zeros_like(model.nodes), structure.strains.copy(), structure.committed.copy("K"))
    states: list[State] = []

    def keep(at: Configuration) -> None:
        if keep_states:
            fields = nodal_fields(structure, structure.strains, structure.committed)
            states.append(State(at.translations[: model.shell_nodes].copy(), fields))

    try:
        start = _under_constant_load(structure, controls, stopping)
        keep(start)
        for step in follow(structure, controls, start, goal):
            point = _point(structure, step, peak[2])
            point = point._replace(limit=stopping.nearest_limit(step.state))
            if point.factor > max(points).factor:
                translations = step.state.configuration.translations
                peak = (translations, structure.strains.copy(), structure.committed.copy("K"))
            points.append(point)
            keep(step.state.configuration)
            if step.bifurcation is not None:
                bifurcations.append(float(step.bifurcation))
            if progress:
                progress(len(points) - 1, point.factor)
            if ending := _ending(points, stopping, controls.typical_load):
                break
    except StalledError as error:
        ending = _cut_short(points, str(error), controls.typical_load)
    assert ending
    status, reason, ultimate, complete = ending
    return Collapse(
        status=status,
        reason=reason,
        ultimate=ultimate,
        first_limit=_first_limit(points) or (ultimate if status == "peak" else None),
        complete=complete,
        bifurcations=tuple(bifurcations),
        points=tuple(points),
        translations=peak[0][: model.shell_nodes],
        fields=nodal_fields(structure, *peak[1:]),
        iterations=structure.evaluations,
        factorisations=structure.factor.count,
        states=tuple(states),
    )


def _under_constant_load(
    structure: Structure, controls: PathControls, stopping: Stopping
) -> Configuration:
    """Apply the load that stays on, if there is one. Raises StalledError if it is not carried."""
    model, highest = structure.model, 0.0
    if model.constant_load is None:
        return structure.unloaded()
    structure.set_load(model.constant_load)
    steps = follow(structure, PathControls(1.0, 0.3, controls.step), goal=lambda at: at.factor)
    for step in islice(steps, stopping.max_steps):
        state, highest = step.state, max(highest, step.state.factor)
        if state.factor >= 1 and not state.negative_pivots:
            if (reached := stopping.nearest_limit(state))[0] >= 1:
                raise StalledError(f"the constant load alone passed the {reached[1]}")
            structure.keep_load(state.configuration, model.load)
            return state.configuration
        if state.factor < COLLAPSED_EARLY * highest:
            break
    raise StalledError(f"the member carried only {highest:.0%} of its constant load")


def _point(structure: Structure, step: Step, at_peak: np.ndarray) -> Point:
    configuration, plastic = step.state.configuration, structure.committed[..., 3]
    return Point(
        factor=float(step.state.factor),
        displacement=structure.displacement(configuration),
        deflection=float(
            np.hypot(*configuration.translations[: structure.model.shell_nodes].T[:2]).max()
        ),
        plastic_strain=float(plastic.max()),
        through_strain=float(plastic[..., plastic.shape[2] // 2].max()),
        flowed=bool((plastic - at_peak[..., 3]).max() > structure.model.yield_strain),
        negative_pivots=step.state.negative_pivots,
    )


Ending = tuple[Status, str, float | None, bool]


def _ending(points: list[Point], stopping: Stopping, typical_load: float) -> Ending | None:
    """Why the path ends here, and the strength; None while it must go on."""
    last, highest = points[-1], max(points).factor
    if stopping.at_first_limit and _first_limit(points) is not None:
        return "peak", "stopped at the first limit point, as asked", highest, False
    if _has_collapsed(points, typical_load) and last.factor < (stopping.down_to or 1) * highest:
        return "peak", f"the load fell to {last.factor / highest:.0%} of its peak", highest, True
    if last.limit[0] >= 1:
        fractions = [point.limit[0] for point in points[-2:]]
        return _at_limit(points, fractions, "deformation_limit", last.limit[1])
    if last.displacement >= stopping.displacement:
        fractions = [point.displacement / stopping.displacement for point in points[-2:]]
        return _at_limit(points, fractions, "strain_limit", "strain limit")
    if last.through_strain > TORN:
        torn = f"the plastic strain through the wall passed {TORN:.0%}"
        if last.factor == highest:
            return "strain_limit", f"{torn} with the load still rising", highest, True
        return "peak", f"{torn} after the peak", highest, True
    if stopping.is_enough and _is_at_first_peak(points) and stopping.is_enough(highest):
        return "peak", _ENOUGH, highest, False
    if len(points) > stopping.max_steps:
        return _cut_short(points, f"{stopping.max_steps} steps were not enough", typical_load)
    return None


def _is_at_first_peak(points: list[Point]) -> bool:
    """Whether a yielded model has just started down, with no such start before."""
    *earlier, last = points
    has_fallen = last.factor < max(points).factor
    is_first = _first_limit(earlier) is None
    return bool(is_first and last.plastic_strain and (last.negative_pivots or has_fallen))


def _has_collapsed(points: list[Point], typical_load: float) -> bool:
    last, highest = points[-1], max(points).factor
    collapsed = COLLAPSED if highest > EARLY_PEAK * typical_load else COLLAPSED_EARLY
    return last.factor < (collapsed if last.flowed else SNAPPED) * highest


def _at_limit(points: list[Point], fractions: list[float], status: Status, name: str) -> Ending:
    """The last two points have reached these fractions of a limit, which lies between them."""
    at_limit = float(np.interp(1.0, fractions, [point.factor for point in points[-2:]]))
    if at_limit > (earlier := max(points[:-1]).factor):
        return status, f"the load was still rising at the {name}", at_limit, True
    return "peak", f"the load was below its peak at the {name}", earlier, True


def _cut_short(points: list[Point], cause: str, typical_load: float) -> Ending:
    """A path that cannot go on has a strength only if it is clearly on its way down."""
    last, highest = points[-1], max(points).factor
    if len(points) == 1:
        return "not_converged", cause, None, False
    if _has_collapsed(points, typical_load):
        return "peak", f"{cause}, at {last.factor / highest:.0%} of the peak", highest, True
    if last.factor < 0.97 * highest and last.negative_pivots and last.flowed:
        return (
            "peak",
            f"{cause}, at {last.factor / highest:.0%} of the peak and falling",
            highest,
            False,
        )
    return "not_converged", f"{cause}, before the load had clearly passed a peak", None, False


def _first_limit(points: list[Point]) -> float | None:
    """The highest load before it first falls by more than the error of equilibrium."""
    highest = 0.0
    for point in points:
        if point.factor < (1 - 5e-4) * highest:
            return highest
        highest = max(highest, point.factor)
    return None
