"""Follow a load path until the structure has collapsed, and say why it ended."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

import numpy as np

from coldshell.solver import endings
from coldshell.solver.between import Between
from coldshell.solver.corrector import Equilibrium
from coldshell.solver.endings import Ending, Point, Status, Stopping
from coldshell.solver.fields import NodalFields, nodal_fields
from coldshell.solver.model import ShellModel
from coldshell.solver.path import PathControls, StalledError, Step, follow
from coldshell.solver.precedent import Precedent, precedent_of
from coldshell.solver.readings import readings
from coldshell.solver.sampled import State, StateSample
from coldshell.solver.strain_jumps import EdgeErrors, edge_errors
from coldshell.solver.structure import Configuration, Structure
from coldshell.solver.tearing import through_strain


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
    edge_errors: EdgeErrors  # at the highest load
    states: tuple[State, ...] = ()  # at each point, if they were asked for
    sampled_states: dict[int, State] = field(default_factory=dict)  # by point, likewise
    precedent: Precedent | None = None  # for a finer model, if this one collapsed
    has_leapt: bool = False  # see `endings.leapt_to_bifurcation`


def trace_collapse(
    model: ShellModel,
    controls: PathControls,
    stopping: Stopping | None = None,
    progress: Callable[[int, float], None] | None = None,
    keep_states: bool = False,
    threads: int = 1,
    sample_states: bool = False,
) -> Collapse:
    """Trace a model's path past its highest load factor, in the units of the model.

    Args:
        model, controls, stopping: What `shell_model`, `path_controls` and `stopping` gave.
        progress: Is called with each step's number and load factor.
        keep_states: Keeps the displacements and stresses of every step.
        threads: The most threads to use.
        sample_states: Keeps those of up to 48 evenly spaced steps, for the interactive view.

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
    path = _Record(structure, stopping, progress, keep_states, sample_states)
    try:
        steps = path.begin(controls)
        while not (ending := endings.ending(path.steps, stopping, controls.typical_load)):
            path.add(next(steps))
    except StalledError as error:
        steps, ending = iter(()), endings.cut_short(path.steps, str(error), controls.typical_load)
    first_limit, bifurcations = endings.first_limit(path.steps), tuple(path.bifurcations)
    has_leapt = endings.leapt_to_bifurcation(path.steps, bifurcations)
    has_collapsed = ending.status == "peak" and ending.complete
    precedent = path.precedent(controls.precedent) if has_collapsed else None
    has_curve_left = has_collapsed and stopping.down_to
    translations, strains, history, work = path.peak
    plastic = history[..., 3].mean(axis=2)
    return Collapse(
        status=ending.status,
        reason=_go_down(path, steps, ending) if has_curve_left else ending.reason,
        ultimate=ending.ultimate,
        first_limit=first_limit or (ending.ultimate if ending.status == "peak" else None),
        complete=ending.complete,
        bifurcations=bifurcations,
        points=tuple(path.points),
        translations=translations[: model.shell_nodes],
        fields=nodal_fields(structure, strains, history),
        iterations=structure.evaluations,
        factorisations=structure.factor.count,
        edge_errors=edge_errors(model, structure.geometry.areas, strains, plastic, work),
        states=tuple(path.states),
        sampled_states=path.sample.states if path.sample else {},
        precedent=precedent,
        has_leapt=has_leapt,
    )


class _Peak(NamedTuple):
    """The state at the highest load. `work` is the integral of stress times strain."""

    translations: np.ndarray
    strains: np.ndarray
    history: np.ndarray
    work: float


class _Record:
    """`steps` are the points that the path's own steps reached, which alone decide anything.

    `points` also has those between them.
    """

    def __init__(
        self,
        structure: Structure,
        stopping: Stopping,
        progress: Callable[[int, float], None] | None,
        keep_states: bool,
        sample_states: bool,
    ) -> None:
        self.structure, self.stopping = structure, stopping
        self._progress, self._keep_states = progress, keep_states
        self._between: Between | None = None
        self.steps, self.points = [Point()], [Point()]
        self.states: list[State] = []
        self.sample = StateSample() if sample_states else None
        self.bifurcations: list[float] = []
        self.peak = self._snapshot(structure.unloaded())

    def begin(self, controls: PathControls) -> Iterator[Step]:
        """Apply any constant load, and give the steps from there."""
        structure, stopping = self.structure, self.stopping
        start = _under_constant_load(structure, controls, stopping)
        self._keep_state(structure, start)
        if controls.longest < np.inf:
            self._between = Between(structure, controls.longest)
        goal = (lambda state: stopping.nearest_limit(state)[0]) if stopping.limits else None
        return follow(structure, controls, start, goal)

    def add(self, step: Step) -> None:
        """The step that the structure has just committed."""
        if self._between:
            for state in self._between.states(step):
                self._add_point(self._between.twin, state, step.is_falling)
        point = self._add_point(self.structure, step.state, step.is_falling)
        if point.factor > max(self.steps).factor:
            self.peak = self._snapshot(step.state.configuration)
        self.steps.append(point._replace(is_foreseen=step.is_foreseen))
        if step.bifurcation is not None:
            self.bifurcations.append(float(step.bifurcation))
        if self._progress:
            self._progress(len(self.points) - 1, point.factor)

    def precedent(self, earlier: Precedent | None) -> Precedent:
        """What the steps so far, which ended in collapse, tell a finer model."""
        rival = earlier.rival if earlier and self.steps[-1].is_foreseen else 0.0
        return precedent_of([(step.factor, step.displacement) for step in self.steps], rival)

    def trim(self, kept: int, factor: float) -> None:
        """Of the points after the first so many, drop those beyond the first below this factor."""
        while len(self.points) > kept + 1 and self.points[-2].factor < factor:
            del self.points[-1], self.states[-1:]
            if self.sample:
                self.sample.states.pop(len(self.points), None)

    def _add_point(self, structure: Structure, state: Equilibrium, is_falling: bool) -> Point:
        model, at, plastic = structure.model, state.configuration, structure.committed[..., 3]
        point = Point(
            factor=float(state.factor),
            displacement=structure.displacement(at),
            deflection=float(np.hypot(*at.translations[: model.shell_nodes].T[:2]).max()),
            plastic_strain=float(plastic.max()),
            through_strain=through_strain(structure, self.stopping.torn),
            has_yielded=bool((plastic - self.peak.history[..., 3]).max() > model.yield_strain),
            negative_pivots=state.negative_pivots,
            limit=self.stopping.nearest_limit(state),
            is_falling=is_falling,
            plates=readings(structure, state),
        )
        self.points.append(point)
        self._keep_state(structure, at)
        return point

    def _keep_state(self, structure: Structure, at: Configuration) -> None:
        step = len(self.points) - 1
        sample = self.sample if self.sample and self.sample.wants(step) else None
        if not (self._keep_states or sample):
            return
        fields = nodal_fields(structure, structure.strains, structure.committed)
        state = State(at.translations[: structure.model.shell_nodes].copy(), fields)
        if self._keep_states:
            self.states.append(state)
        if sample:
            sample.add(step, state)

    def _snapshot(self, at: Configuration) -> _Peak:
        strains, history = self.structure.strains.copy(), self.structure.committed.copy("K")
        work = float(np.vdot(strains, self.structure.resultants))
        return _Peak(at.translations, strains, history, work if work > 0 else 1.0)


def _go_down(path: _Record, steps: Iterator[Step], ending: Ending) -> str:
    """Record the curve beyond the collapse, and say why it ended."""
    assert ending.ultimate is not None
    recorded = len(path.points)
    try:
        while not (reason := endings.end_of_curve(path.steps, path.stopping, ending.ultimate)):
            if (step := next(steps, None)) is None:
                return ending.reason
            if step.state.factor > ending.ultimate:
                return "the load rises past its peak again, after a fall that counts as collapse"
            path.add(step)
    except StalledError as error:
        return str(error)
    path.trim(recorded, (path.stopping.down_to or 0) * ending.ultimate)
    return endings.end_of_curve(path.points, path.stopping, ending.ultimate) or reason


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
        if state.factor < endings.COLLAPSED_EARLY * highest:
            break
    raise StalledError(f"the member carried only {highest:.0%} of its constant load")
