"""One imperfect member, traced to collapse on ever finer models until its strength has settled.

Each model learns from the last: where to put its elements, and whether a peak ends in collapse.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

from coldshell.case import Case
from coldshell.core.errors import InputError
from coldshell.core.limits import MAX_REFINED_UNKNOWNS, MAX_UNKNOWNS
from coldshell.imperfections.imperfection import Imperfection
from coldshell.meshing.make import make_mesh
from coldshell.meshing.mesh import SurfaceMesh
from coldshell.meshing.refinement import Indicators, refined_across, refined_along
from coldshell.meshing.sizing import SizeField, size_field
from coldshell.modelling.controls import path_controls, stopping
from coldshell.modelling.levels import SHORT_STEPS, Level, levels
from coldshell.modelling.model import shell_model
from coldshell.postprocess.error import (
    Trial,
    error_warnings,
    estimated_error,
    is_settled,
    snaps,
    suffices_alone,
)
from coldshell.postprocess.failure_mode import mechanism
from coldshell.postprocess.result import LoadPath, Result
from coldshell.postprocess.strength import evaluate, load_path
from coldshell.solver.collapse import Collapse, trace_collapse
from coldshell.solver.endings import COLLAPSED, FORESEEN
from coldshell.solver.model import ShellModel

Progress = Callable[[int, float], None]


@dataclass(frozen=True, eq=False)
class _Run:
    sizes: SizeField
    model: ShellModel
    collapse: Collapse
    seen: Indicators
    trial: Trial


class ErrorControl:
    """With a `mesh.refine` in the case, there is one model, unless `mesh.adapt` finds it coarse."""

    def __init__(
        self,
        case: Case,
        shape: Imperfection,
        progress: Progress | None,
        threads: int,
        sample_states: bool,
    ) -> None:
        self.case, self.shape, self.progress, self.threads = case, shape, progress, threads
        self.member, self.tolerance = shape.buckling.member, case.mesh.tolerance
        self.sample_states = sample_states
        self.runs: list[_Run] = []

    @property
    def trials(self) -> list[Trial]:
        return [run.trial for run in self.runs]

    @property
    def _is_first_of_several(self) -> bool:
        return self.case.mesh.refine is None and not self.runs

    @property
    def _given_mesh_stands(self) -> bool:
        mesh = self.case.mesh
        if mesh.refine is None or len(self.runs) > 1:
            return False
        return not mesh.adapt or suffices_alone(self.trials[0], self.tolerance)

    def result(self) -> Result:
        """That of the finest model with a strength, or else of the finest."""
        obstacle = self._refine()
        is_controlled = not self._given_mesh_stands
        iterations = sum(run.collapse.iterations for run in self.runs)
        if any(trial.fu is not None for trial in self.trials):
            while self.runs[-1].trial.fu is None:
                self.runs.pop()
        last, case = self.runs[-1], self.case
        solved = (self.shape, last.seen.mesh, last.model, last.collapse)
        result = evaluate(*solved, case.gauges, case.curve, last.trial.failure_mode)
        warnings = result.warnings
        if is_controlled and result.fu is not None:
            warnings = (*error_warnings(self.trials, self.tolerance, obstacle), *warnings)
        return replace(
            result,
            source=case,
            iterations=iterations,
            error=estimated_error(self.trials),
            meshes=tuple(self.trials),
            warnings=warnings,
            coarser_path=self._coarser_path(),
        )

    def _coarser_path(self) -> LoadPath | None:
        """The last one that was followed to collapse, if the finest model's ends at its peak."""
        whole = [run for run in self.runs if run.collapse.reason != FORESEEN]
        return None if whole[-1] is self.runs[-1] else load_path(self.member, whole[-1].collapse)

    def _refine(self) -> str:
        """Run models until the strength has settled, or say what stood in the way."""
        for level in levels(self.case.mesh, self.case.solver, bool(self.member.bearings)):
            if any(trial.has_leapt for trial in self.trials):
                level = replace(level, step=min(level.step, SHORT_STEPS))
            sizes = self._sizes(level)
            if self._is_beyond_a_shell(sizes):
                return "a finer mesh would have elements shorter than the wall is thick"
            try:
                mesh = self._mesh(sizes)
            except InputError as error:
                if not self.runs:
                    raise
                return f"a finer mesh could not be made ({error})"
            self.runs.append(self._run(level, sizes, mesh))
            if self._given_mesh_stands or is_settled(self.trials, self.tolerance):
                break
            if [trial.fu for trial in self.trials[-2:]] == [None, None]:
                return "two finer meshes gave no strength"
        if self.runs[-1].trial.fu is None:
            return "the finest mesh gave no strength"
        return "the finest mesh was reached"

    def _sizes(self, level: Level) -> SizeField:
        if self.runs:
            last = self.runs[-1]
            # A shell's own buckling modes would gather where its elements are short.
            is_even = self.shape.from_shell
            sizes = refined_along(last.sizes, last.seen, self.tolerance, level.along, is_even)
            sizes = refined_across(sizes, last.seen, level.across)
        else:
            sizes = size_field(self.member, self.shape.buckling, self.shape, level.across)
            sizes = sizes.refined_along(level.along)
        return replace(sizes, refine_holes=level.round_holes)

    def _is_beyond_a_shell(self, sizes: SizeField) -> bool:
        """Such elements only chase a concentration that the real, solid wall would spread."""
        thickness = self.member.section.thickness
        return len(self.runs) > 1 and sizes.shortest_along(self.runs[-1].seen.z) < thickness

    def _mesh(self, sizes: SizeField) -> SurfaceMesh:
        most = MAX_REFINED_UNKNOWNS if len(self.runs) > 1 else MAX_UNKNOWNS
        # The first of several meshes is never shown, and the sweep makes the same one sooner.
        is_swept = self._is_first_of_several and not self.member.holes
        mesher = "sweep" if is_swept else self.case.mesh.mesher
        return make_mesh(self.member, sizes, mesher, most_unknowns=most)

    def _run(self, level: Level, sizes: SizeField, mesh: SurfaceMesh) -> _Run:
        offsets = self.shape.offsets(mesh)
        model = shell_model(self.member, mesh, offsets, level.layers)
        collapse = self._trace(level, mesh, model)
        seen = Indicators(mesh, collapse.fields.plastic_strain, collapse.edge_errors)
        trial = Trial(int((~model.fixed).sum()), level.layers, level.step, None)
        trial = replace(trial, indicator=seen.total, indicator_along=seen.along)
        if offsets.any() and level.step > SHORT_STEPS:  # a perfect member has no such branch
            trial = replace(trial, has_leapt=collapse.has_leapt)
        if sizes.refine_along:
            trial = replace(trial, refine_along=seen.in_mechanism(sizes.multiple_along(seen.z)))
        if collapse.ultimate is not None:
            constant = self.member.loading.constant
            fu = constant + collapse.ultimate
            first_limit = collapse.first_limit and constant + collapse.first_limit
            name, parts = mechanism(self.member, mesh, collapse.translations, fu)
            recovers = snaps(first_limit, fu)
            trial = replace(trial, fu=fu, failure_mode=name, deformation=parts, snaps=recovers)
        return _Run(sizes, model, collapse, seen, trial)

    def _trace(self, level: Level, mesh: SurfaceMesh, model: ShellModel) -> Collapse:
        case, member = self.case, self.member

        def report(step: int, factor: float) -> None:
            if self.progress:
                self.progress(step, member.loading.constant + factor)

        controls = path_controls(member, self.shape.buckling, level.step, case.curve)
        stop = stopping(member, mesh, case.solver, case.curve)
        if self.runs:
            controls = replace(controls, precedent=self.runs[-1].collapse.precedent)
            if case.curve or case.gauges:  # then the fall is wanted for its own sake
                stop = replace(stop, down_to=stop.down_to or COLLAPSED)
        keep_states = bool(case.gauges or (case.curve and case.curve.series))
        sample = self.sample_states and not self._is_first_of_several
        return trace_collapse(model, controls, stop, report, keep_states, self.threads, sample)
