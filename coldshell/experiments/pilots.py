"""Settling one mesh for the samples of a group, on its first few.

The pilots are analysed with error control, as single runs are. They are then repeated on ever
finer single meshes, and the first that comes within the tolerance serves all later samples. That
costs less than controlling each run, and no change of mesh shows in their scatter.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from coldshell.case import Case
from coldshell.experiments.members import Place, Plan, Sample
from coldshell.experiments.store import Store, StoredRun
from coldshell.experiments.workers.process import Outcome

PILOTS = 5
SETTLED, PILOT_ERROR = "settled_mesh", "pilot_error"  # keys that a later run's outcome gains
# `mesh.refine`, and the least `solver.layers` that is worth having with it.
_CANDIDATES = ((0.75, 5), (1.0, 5), (1.25, 5), (1.5, 9), (2.0, 9), (3.0, 9))
# A mesh with this many times the pilots' own degrees of freedom costs more than error control.
_LARGEST = 1.3

RunAll = Callable[[Iterable[Sample]], Iterator[tuple[Sample, Outcome]]]


@dataclass(frozen=True)
class SettledMesh:
    """The keys that fix a group's mesh, and the mean relative error of its pilots on that mesh.

    With no keys, each run controls its own error.
    """

    keys: Mapping[str, Any]
    error: float | None = None

    def applied(self, sample: Sample) -> Sample:
        """The sample, as a worker is to run it."""
        return replace(sample, drawn={**sample.drawn, **self.keys})

    def removed(self, sample: Sample) -> Sample:
        """The sample as it was drawn."""
        drawn = {key: value for key, value in sample.drawn.items() if key not in self.keys}
        return replace(sample, drawn=drawn)

    def recorded(self, outcome: Outcome) -> Outcome:
        """The outcome, as the store is to keep it."""
        return outcome | {SETTLED: self.keys, PILOT_ERROR: self.error} if self.keys else outcome


EACH_ITS_OWN = SettledMesh({})


def settle_meshes(
    plan: Plan, store: Store, groups: Iterable[int], run: RunAll
) -> dict[int, SettledMesh]:
    """The mesh of each of these groups, whose pilots have finished. They share the workers."""
    settled, pilots = {}, {}
    for group in groups:
        later = next(store.runs(group, PILOTS), None)
        settled[group] = _mesh_of(later) if later else EACH_ITS_OWN
        usable = [row for row in store.runs(group, 0, PILOTS) if _is_usable(row)]
        if not later and len(usable) > 1 and plan.members[group].case.mesh.refine is None:
            pilots[group] = usable
    for candidate in _CANDIDATES:
        if not pilots:
            break
        meshes = {group: _keys(plan.members[group].case, *candidate) for group in pilots}
        samples = (
            Sample(Place(group, row.sample), row.drawn | meshes[group])
            for group, rows in pilots.items()
            for row in rows
        )
        outcomes = {sample.place: outcome for sample, outcome in run(samples)}
        for group, keys in meshes.items():
            pairs = [(row.outcome, outcomes[Place(group, row.sample)]) for row in pilots[group]]
            errors = np.array([_error(*pair) for pair in pairs])
            if np.sqrt(np.mean(errors**2)) <= plan.members[group].case.mesh.tolerance:
                settled[group] = SettledMesh(keys, float(errors.mean()))
            if settled[group].keys or all(_is_too_large(*pair) for pair in pairs):
                del pilots[group]
    return settled


def _mesh_of(run: StoredRun) -> SettledMesh:
    """A group that is resumed or extended keeps the mesh that it has begun with."""
    return SettledMesh(run.outcome.get(SETTLED, {}), run.outcome.get(PILOT_ERROR))


def _is_usable(row: StoredRun) -> bool:
    return bool(row.drawn and not row.variant and row.outcome.get("error") is not None)


def _keys(case: Case, refine: float, layers: int) -> dict[str, Any]:
    return {"mesh.refine": refine, "solver.layers": max(layers, case.solver.layers)}


def _error(controlled: Outcome, fixed: Outcome) -> float:
    """Against the controlled run's strength, less its own estimated error."""
    if fixed.get("fu") is None:
        return np.inf
    return fixed["fu"] / controlled["fu"] * (1 + controlled["error"]) - 1


def _is_too_large(controlled: Outcome, fixed: Outcome) -> bool:
    return bool(fixed.get("dofs", np.inf) > _LARGEST * controlled["dofs"])
