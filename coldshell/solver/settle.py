"""A stable state at a held displacement, by minimising the energy of the step.

Associated plasticity makes each step's equilibrium a stationary point of stored plus dissipated
energy. Its minima at a fixed load-conjugate displacement are the states that a stiff testing
machine would hold, so descending from a saddle finds the stable branch of a bifurcation.
"""

import numpy as np
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from coldshell.solver.corrector import TOLERANCE, Equilibrium
from coldshell.solver.metric import Metric
from coldshell.solver.structure import Configuration, Structure

MAX_ROUNDS = 60
DESCENT_STEPS = 20


class _HeldTangent:
    """The last factorisation, restricted to motions on which the load does no work."""

    def __init__(self, structure: Structure, diagonal: np.ndarray | None = None) -> None:
        self._structure = structure
        self.pivots = structure.factor.factorise(structure.blocks, diagonal)
        self.response = structure.solve(structure.load)
        self._flexibility = structure.load @ self.response
        self.unstable_modes = self.pivots - int(self._flexibility < 0)

    def solve(self, forces: np.ndarray) -> np.ndarray:
        load = self._structure.load
        return self._structure.solve(forces - self.load_factor(forces) * load)

    def load_factor(self, forces: np.ndarray) -> float:
        """The load that the holding takes out of these forces."""
        return float(self.response @ forces / self._flexibility)


def settle(
    structure: Structure, metric: Metric, at: Configuration, before: float
) -> Equilibrium | None:
    """Descend from `at`, holding its displacement. Returns None if no stable state is reached.

    `before` is the load factor at the start: the further the load falls from it, the less its
    last digits matter.
    """
    energy = np.inf
    for _ in range(MAX_ROUNDS):
        forces = structure.linearise(at)
        tangent = _HeldTangent(structure)
        factor = tangent.load_factor(forces)
        fall = min(1 - factor / before, 0.2) if energy < np.inf else 0.0
        tolerance = max(0.15 * TOLERANCE, 0.05 * fall) ** 2 * metric.energy
        # Where unloading fibres stop an unstable mode at once, the energy can fall no further.
        stuck, energy = energy - structure.energy < tolerance, structure.energy
        if not np.isfinite(energy):
            break
        stable = stuck or tangent.unstable_modes <= 0
        if stable and abs(tangent.solve(forces) @ forces) < (10 if stuck else 1) * tolerance:
            return Equilibrium(at, factor, tangent.response, tangent.pivots)
        if tangent.unstable_modes > 0:
            lowest = _lowest_mode(tangent, metric)
            tangent = _stiffened(
                structure, metric, -1.5 * lowest[0] if lowest else 0.01 * metric.energy
            )
            if lowest:
                at = _kick(structure, metric, tangent, at, lowest[1])
        at = _descend(structure, tangent, at, 0.1 * tolerance)
    return None


def _stiffened(structure: Structure, metric: Metric, shift: float) -> _HeldTangent:
    """The tangent with springs on the rotations, raised until it is positive definite."""
    for _ in range(20):
        tangent = _HeldTangent(structure, shift * metric.weights)
        if tangent.unstable_modes <= 0:
            break
        shift *= 4
    return tangent


def _lowest_mode(tangent: _HeldTangent, metric: Metric) -> tuple[float, np.ndarray] | None:
    """The most negative of the first few negative eigenvalues, and its mode of unit length."""
    root = np.sqrt(metric.weights)
    inverse = LinearOperator(
        (len(root),) * 2, lambda y: root * tangent.solve(root * y), dtype=float
    )
    start = root * np.random.default_rng(0).standard_normal(len(root))
    count = min(tangent.unstable_modes, 3)
    try:
        values, vectors = eigsh(inverse, count, which="SA", v0=start, tol=0.03, ncv=12, maxiter=12)
    except ArpackError:
        return None
    if not values.min() < 0:
        return None
    best = int(np.argmax(np.where(values < 0, values, -np.inf)))
    mode = tangent.solve(root * vectors[:, best])
    return 1 / values[best], mode / np.linalg.norm(root * mode)


def _kick(
    structure: Structure, metric: Metric, tangent: _HeldTangent, at: Configuration, mode: np.ndarray
) -> Configuration:
    """Go along the mode, either way, as far as the energy falls.

    A straight move stretches a thin shell, so each trial is relaxed once before it is judged.
    Where both ways are equally good, the choice must not hang on the mesh or on round-off.
    """
    mode = _oriented(structure, metric, mode)
    dual = metric.weights * mode

    def trial(amplitude: float) -> tuple[float, Configuration]:
        moved = at.moved(amplitude * mode)
        relief = -tangent.solve(structure.forces(moved))
        moved = moved.moved(relief - (dual @ relief) * mode)
        structure.forces(moved)
        return structure.energy, moved

    start, best = trial(0.0)
    energy = start
    for sign in (1, -1):
        previous = np.inf
        energy -= 0.05 * (start - energy)
        for amplitude in 0.0003 * 3.0 ** np.arange(8):
            reached, moved = trial(sign * amplitude)
            if not reached < previous:
                break
            previous = reached
            if reached < energy:
                energy, best = reached, moved
    return best


def _oriented(structure: Structure, metric: Metric, mode: np.ndarray) -> np.ndarray:
    """With the sign that agrees with one smooth field of rotations, which has no symmetry."""
    nodes = structure.model.nodes
    extents = np.ptp(nodes, axis=0)
    position = (nodes - nodes.min(axis=0)) / np.maximum(extents, 0.1 * extents.max())
    field = np.exp(position @ [1.3, 0.7, 2.1])[:, None] * [0, 0, 0, 1.0, 0.62, 0.37]
    return mode if (metric.weights * mode) @ field.ravel() >= 0 else -mode


def _descend(
    structure: Structure, tangent: _HeldTangent, at: Configuration, tolerance: float
) -> Configuration:
    """Limited-memory BFGS from the held tangent (Nocedal, 1980), backtracking on the energy."""
    gradient, energy = structure.forces(at), structure.energy
    pairs: list[tuple[np.ndarray, np.ndarray]] = []
    for _ in range(DESCENT_STEPS):
        step = -_bfgs_product(tangent, pairs, gradient)
        slope = step @ gradient
        if not slope < -tolerance:
            break
        for _ in range(12):
            moved = at.moved(step)
            forces = structure.forces(moved)
            rise = structure.energy - energy
            if rise <= 1e-4 * slope:
                break
            share = min(max(-slope / (2 * (rise - slope)), 0.1), 0.5) if np.isfinite(rise) else 0.1
            step, slope = share * step, share * slope
        else:
            break
        if step @ (forces - gradient) > -1e-3 * slope:
            pairs.append((step, forces - gradient))
        at, gradient, energy = moved, forces, structure.energy
    return at


def _bfgs_product(
    tangent: _HeldTangent, pairs: list[tuple[np.ndarray, np.ndarray]], gradient: np.ndarray
) -> np.ndarray:
    shares = []
    for step, change in reversed(pairs):
        shares.append(step @ gradient / (step @ change))
        gradient = gradient - shares[-1] * change
    product = tangent.solve(gradient)
    for (step, change), share in zip(pairs, reversed(shares), strict=True):
        product += (share - change @ product / (step @ change)) * step
    return product
