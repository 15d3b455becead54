"""Settling one mesh for the samples of a group, on its first few.

The pilots are analysed with error control, as single runs are. They are then repeated on ever
finer single meshes, and the first that comes within the tolerance serves all later samples. That
costs less than controlling each run. A run whose error indicator shows that mesh to be too coarse
for it goes on to finer ones by itself, so one hard pilot does not set the mesh of all.

A rare sample may fail in a way that no pilot did, and is then likely to be among the weakest. So
those are checked against an analysis with error control.
"""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from coldshell.case import Case
from coldshell.core.version import __version__
from coldshell.experiments.campaigns.members import Plan
from coldshell.experiments.campaigns.store import Store, StoredRun
from coldshell.experiments.runner import Notify
from coldshell.experiments.workers.process import Outcome
from coldshell.experiments.workers.sample import Place, Sample

# Keys that the outcome of a later run gains: its mesh, the pilots' error on that, and its own.
SETTLED, PILOT_ERROR, CHECKED_ERROR = "settled_mesh", "pilot_error", "checked_error"
SCATTER = 2  # single runs may be this many tolerances off, if their mean is within one
MORE_PILOTS = "With campaign.pilots as large as the number of runs, each controls its own error."
# `mesh.refine`, `mesh.refine_along`, and the least `solver.layers`.
_CANDIDATES = ((0.75, 1, 5), (1, 1.4, 9), (1, 2, 9))
_QUIET_SECONDS = 5.0  # between two counts of the runs that have ended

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
    plan: Plan, store: Store, groups: Iterable[int], run: RunAll, notify: Notify | None = None
) -> dict[int, SettledMesh]:
    """The mesh of each of these groups, whose pilots have finished. They share the workers."""
    settled, pilots = {}, {}
    for group in groups:
        later = next(store.runs(group, plan.settings.pilots), None)
        settled[group] = _mesh_of(later) if later else EACH_ITS_OWN
        usable = [row for row in store.runs(group, 0, plan.settings.pilots) if _is_usable(row)]
        if not later and len(usable) > 1:
            pilots[group] = usable
    if pilots and notify:
        notify("Repeating the pilots on single meshes, to choose one for the later runs.")
    for attempt in range(len(_CANDIDATES)):
        if not pilots:
            break
        meshes = {group: _candidate(plan.members[group].case, attempt) for group in pilots}
        samples = [
            Sample(Place(group, row.sample), row.drawn | meshes[group])
            for group, rows in pilots.items()
            for row in rows
        ]
        label = f"Pilots on mesh {attempt + 1} of at most {len(_CANDIDATES)}"
        ended = _counted(run, samples, label, notify)
        outcomes = {sample.place: outcome for sample, outcome in ended}
        for group, keys in meshes.items():
            pairs = [(row.outcome, outcomes[Place(group, row.sample)]) for row in pilots[group]]
            errors = [_error(first, again) for first, again in pairs if not _was_refined(again)]
            if _is_adequate(errors, plan.members[group].case.mesh.tolerance):
                settled[group] = SettledMesh(keys, float(np.array(errors).mean()))
                del pilots[group]
    return settled


def check_runs(
    store: Store, places: Iterable[Place], run: RunAll, notify: Notify | None = None
) -> None:
    """Store beside each of these runs on a settled mesh how far that mesh is off for it.

    A run of another version is left alone: the difference would not be that of the meshes.
    """
    rows = {
        place: next(store.runs(place.group, place.sample, place.sample + 1)) for place in places
    }
    unchecked = [
        Sample(place, row.drawn)
        for place, row in rows.items()
        if SETTLED in row.outcome
        and not _was_refined(row.outcome)
        and row.outcome.get(CHECKED_ERROR) is None
        and row.version == __version__
    ]
    for sample, controlled in _counted(run, unchecked, "Checks of the settled mesh", notify):
        outcome = rows[sample.place].outcome
        store.add_run(sample, outcome | {CHECKED_ERROR: _error(controlled, outcome)})


def _counted(
    run: RunAll, samples: list[Sample], label: str, notify: Notify | None
) -> Iterator[tuple[Sample, Outcome]]:
    """Run these, and say now and then how many have ended.

    They add no rows to the campaign, so its `progress`, which counts those, cannot show them.
    """
    if not samples:
        return
    ended, tell = run(samples), notify or (lambda _: None)
    tell(f"{label}: 0 of {len(samples)}")
    told = time.monotonic()
    for count, each in enumerate(ended, 1):
        yield each
        if time.monotonic() - told >= _QUIET_SECONDS:
            tell(f"{label}: {count} of {len(samples)}")
            told = time.monotonic()


def _mesh_of(run: StoredRun) -> SettledMesh:
    """A group that is resumed or extended keeps the mesh that it has begun with."""
    return SettledMesh(run.outcome.get(SETTLED, {}), run.outcome.get(PILOT_ERROR))


def _was_refined(outcome: Outcome) -> bool:
    """Whether a run went on from its first mesh, and so has an estimate of its own."""
    return outcome.get("error") is not None


def _is_usable(row: StoredRun) -> bool:
    return bool(row.drawn and not row.variant and _was_refined(row.outcome))


def _candidate(case: Case, attempt: int) -> dict[str, Any]:
    across, along, layers = _CANDIDATES[attempt]
    mesh = {"mesh.refine": across, "mesh.refine_along": along, "mesh.adapt": True}
    return mesh | {"solver.layers": max(layers, case.solver.layers)}


def _error(controlled: Outcome, fixed: Outcome) -> float | None:
    """Against the controlled run's strength, less its own estimated error."""
    if fixed.get("fu") is None or controlled.get("error") is None:
        return None
    return fixed["fu"] / controlled["fu"] * (1 + controlled["error"]) - 1


def _is_adequate(errors: list[float | None], tolerance: float) -> bool:
    if len(errors) < 2:
        return False
    found = np.array(errors, dtype=float)
    spread = np.sqrt(np.mean(found**2))
    return bool(abs(found.mean()) <= tolerance and spread <= SCATTER * tolerance)
