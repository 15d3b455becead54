"""Equilibrium on a plane across the path (Riks, 1979), with few factorisations."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgesv

from coldshell.solver.kernels.correction import onto_plane
from coldshell.solver.metric import Metric
from coldshell.solver.structure import Configuration, Lag, Structure

# The last correction, in the path's metric and in the energy norm, over the typical response.
# It is still applied, so the error that is left is a few times smaller. Shorter steps
# tighten it in proportion.
TOLERANCE = 2e-3
MAX_FACTORISATIONS = 3
# A factorisation costs about as much as this many iterations that reuse it.
MAX_REUSE = 12
MIXED = 5  # corrections that Anderson's acceleration combines


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """A converged state. `response` solves K response = load with the latest tangent K."""

    configuration: Configuration
    factor: float
    response: np.ndarray
    negative_pivots: int
    drift: float = 0.0  # how far from here that tangent was formed

    def is_unstable(self, load: np.ndarray) -> bool:
        """Whether it would be so even with the load's displacement held."""
        return self.negative_pivots > (load @ self.response < 0)

    def step_to(self, other: "Equilibrium") -> np.ndarray:
        """The motions and load factor that lead from here to there."""
        motion = other.configuration.motion - self.configuration.motion
        return _joined(motion, other.factor - self.factor)


class _Trial(NamedTuple):
    at: Configuration
    factor: float
    lag: Lag | None


def correct(
    structure: Structure,
    metric: Metric,
    start: Equilibrium,
    guess: np.ndarray,
    lag: Lag,
    reuse: bool,
    tolerance: float,
) -> Equilibrium | None:
    """Converge from `start` + `guess` on the plane normal to the guess; None if it does not.

    With `reuse`, the factor still holds the tangent at `start`, which is tried first.
    """
    plane = _Plane(structure, metric, guess, tolerance)
    trial = _Trial(start.configuration.moved(guess[:-1]), start.factor + guess[-1], lag)
    if reuse:
        outcome = plane.iterate(trial, structure.forces(trial.at, lag), start)
        if not isinstance(outcome, _Trial):
            return outcome
        trial = outcome
    for _ in range(MAX_FACTORISATIONS):
        forces = structure.linearise(trial.at, trial.lag)
        outcome = plane.iterate(trial, forces, _factorised(structure, trial.at, trial.factor))
        if not isinstance(outcome, _Trial):
            return outcome
        trial = outcome
    return None


def refreshed(structure: Structure, state: Equilibrium) -> Equilibrium:
    """The state with the tangent and the pivots of that very place."""
    structure.linearise(state.configuration)
    return _factorised(structure, state.configuration, state.factor)


def _factorised(structure: Structure, at: Configuration, factor: float) -> Equilibrium:
    pivots = structure.factor.factorise(structure.blocks)
    return Equilibrium(at, factor, structure.solve(structure.load), pivots)


class _Plane:
    def __init__(
        self, structure: Structure, metric: Metric, guess: np.ndarray, tolerance: float
    ) -> None:
        self._structure, self._metric, self._normal = structure, metric, metric.dual(guess)
        length = float(np.sqrt(self._normal @ guess))
        self._tolerance = min(tolerance, max(0.03 * length, 0.1 * TOLERANCE))
        # A step that needs a larger correction would be refused as too long anyway.
        self._reach = 0.7 * length + 0.03

    def iterate(
        self, trial: _Trial, forces: np.ndarray, tangent: Equilibrium
    ) -> Equilibrium | _Trial | None:
        """Iterate on one factorisation while the corrections shrink.

        Returns the equilibrium, or the trial at which to factorise next, or None to give up.
        """
        structure, metric, load = self._structure, self._metric, self._structure.load
        at, factor, _ = trial
        newton = tangent.configuration is at
        rate = self._normal[:-1] @ tangent.response + self._normal[-1]
        plane = (self._normal, float(rate))
        measure = (metric.weights, load, float(metric.displacement), float(metric.factor))
        correction, dual = np.empty((2, len(self._normal)))
        mixer, best = _Anderson(len(self._normal)), np.inf
        for count in range(MAX_REUSE):
            residual = factor * load - forces
            given = (residual, structure.solve(residual), tangent.response)
            length2, energy = onto_plane(*given, plane, measure, correction, dual)
            size, change = np.sqrt(length2), correction[-1]
            error = max(size, np.sqrt(energy))
            if not count and not size < self._reach:
                return None
            # The first forces are those of the mixed form, so they prove nothing.
            if count and error < self._tolerance:
                at = at.moved(correction[:-1])
                drift = metric.length(_joined(at.motion - tangent.configuration.motion, 0.0))
                return Equilibrium(
                    at, factor + change, tangent.response, tangent.negative_pivots, drift
                )
            if count > 1 and not error < 3 * best:
                break
            step = mixer.step(correction, dual)
            at, factor = at.moved(step[:-1]), factor + step[-1]
            if (error < best) if count else newton:
                best = error if count else best
                trial = _Trial(at, factor, (step[:-1], step[:-1] / 2))
            forces = structure.forces(at)
        return trial


def _joined(motion: np.ndarray, factor: float) -> np.ndarray:
    step = np.empty(len(motion) + 1)
    step[:-1], step[-1] = motion, factor
    return step


class _Anderson:
    """Mixes the last corrections so that their mean is smallest (Walker and Ni, 2011)."""

    def __init__(self, size: int) -> None:
        self._corrections = np.empty((MAX_REUSE, size))
        self._targets = np.empty((MAX_REUSE, size))
        self._gram = np.zeros((MAX_REUSE, MAX_REUSE))
        self._position: np.ndarray | float = 0.0
        self._count = 0

    def step(self, correction: np.ndarray, dual: np.ndarray) -> np.ndarray:
        """The next step, given the plain correction and its dual in the norm to be minimised."""
        k = self._count
        self._count += 1
        self._corrections[k] = correction
        self._targets[k] = position = self._position + correction
        used = slice(max(0, k + 1 - MIXED), k + 1)
        self._gram[k, used] = self._gram[used, k] = self._corrections[used] @ dual
        self._gram[k, k] *= 1 + 1e-8
        if k:
            gram = self._gram[used, used]
            *_, weights, singular = dgesv(gram, np.ones(len(gram)))
            if not singular:
                position = weights / weights.sum() @ self._targets[used]
        step, self._position = position - self._position, position
        return step
