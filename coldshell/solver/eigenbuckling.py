"""Linear buckling: (K + factor G) mode = 0, with G from the linear membrane stresses."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse.linalg import LinearOperator, eigsh

from coldshell.solver.model import ShellModel
from coldshell.solver.structure import Structure

# A shell that is still stable at this strain does not buckle in any sense that matters.
LARGEST_STRAIN = 0.1


class NoBucklingError(ValueError):
    """The load does not make the model buckle."""


@dataclass(frozen=True, eq=False)
class BucklingModes:
    """Ascending load factors, and modes whose largest translation is 1.

    `below` counts, by the pivots, the modes under the first one here. The pivots have also
    confirmed that none between the first and the last was skipped.
    """

    factors: np.ndarray
    shapes: np.ndarray  # (modes, nodes, 6)
    below: int


class _Pencil:
    def __init__(self, model: ShellModel) -> None:
        self.structure = structure = Structure(
            replace(model, flow_curves=(), element_curve=None, residual_stress=None)
        )
        unloaded = structure.unloaded()
        structure.linearise(unloaded)
        self.elastic = structure.blocks.copy()
        if structure.factor.factorise(self.elastic):
            raise ValueError("the unloaded model is a mechanism")
        membrane = self._linear_membrane_forces()
        largest = np.abs(membrane.T / model.thicknesses).max() / model.E
        if not largest > 0:
            raise NoBucklingError("there is no buckling: the load stresses nothing")
        self.limit = LARGEST_STRAIN / largest
        structure.walls.added[:, :3] = self.limit * membrane
        structure.linearise(unloaded)
        self.geometric = (structure.blocks - self.elastic) / self.limit

    def _linear_membrane_forces(self) -> np.ndarray:
        """By a central difference, which cancels the quadratic part of the strains."""
        structure = self.structure
        linear = structure.solve(structure.load)
        small = 1e-3 * structure.model.thicknesses.min() / max(np.abs(linear).max(), 1e-300)
        sides = []
        for sign in (1, -1):
            structure.forces(structure.unloaded().moved(sign * small * linear))
            sides.append(structure.resultants[:, :3] / structure.geometry.areas[:, None])
        return (sides[0] - sides[1]) / (2 * small)

    def count_below(self, factor: float) -> int:
        """How many modes lie between zero and this factor (Sylvester's law of inertia)."""
        return self.structure.factor.factorise(self.elastic + factor * self.geometric)

    def just_below_first(self) -> float:
        low, high = 1e-9 * self.limit, self.limit
        while high > 1.2 * low:
            middle = np.sqrt(low * high)
            low, high = (low, middle) if self.count_below(middle) else (middle, high)
        return 0.98 * low

    def modes_around(self, shift: float, count: int, which: str) -> tuple[np.ndarray, np.ndarray]:
        """Lanczos on factor / (factor - shift); the positive factors, ascending."""
        self.count_below(shift)
        free = np.flatnonzero(self.structure.factor.free)
        full = np.zeros_like(self.structure.load)

        def operator(function: Callable[[np.ndarray], np.ndarray]) -> LinearOperator:
            def apply(x: np.ndarray) -> np.ndarray:
                full[free] = x.ravel()
                return function(full)[free]

            return LinearOperator((len(free),) * 2, apply, dtype=float)

        factors, vectors = eigsh(
            operator(self.structure.matrix(self.elastic).dot),
            min(count, len(free) - 2),
            sigma=shift,
            OPinv=operator(self.structure.factor.solve),
            mode="buckling",
            which=which,
            v0=np.random.default_rng(0).standard_normal(len(free)),
            tol=1e-9,
        )
        order = [i for i in np.argsort(factors) if factors[i] > 0]
        modes = np.zeros((len(order), len(full)))
        modes[:, free] = vectors.T[order]
        return factors[order], np.array(list(map(self.structure.axes.to_global, modes)))


def buckling_modes(model: ShellModel, count: int, near: float | None = None) -> BucklingModes:
    """The `count` lowest modes, or those nearest the factor `near`. The material stays elastic.

    A constant load takes no part. Raises NoBucklingError if the load, as in pure tension, has none.
    """
    if count < 1:
        raise ValueError(f"the number of modes must be at least 1, not {count}")
    pencil = _Pencil(model)
    if not pencil.count_below(pencil.limit):
        raise NoBucklingError(
            f"there is no buckling under this load, up to {LARGEST_STRAIN:.0%} strain"
        )
    shift = pencil.just_below_first() if near is None else near
    for spare in (2, 8 + count // 2, 30 + count):
        factors, modes = pencil.modes_around(shift, count + spare, "LA" if near is None else "LM")
        kept = np.sort(np.argsort(np.abs(factors - shift))[:count])
        # The ends are moved inwards, since the outermost mode may have an equal twin left out.
        low, high = factors[kept[0]] * (1 + 1e-6), factors[kept[-1]] * (1 - 1e-6)
        below = 0 if near is None else pencil.count_below(low) - int((factors[kept] < low).sum())
        if high < low or pencil.count_below(high) == below + (factors[kept] < high).sum():
            return BucklingModes(factors[kept], _normalised(modes[kept]), below)
    raise RuntimeError("the eigenvalue solver kept skipping modes that the pivots count")


def _normalised(modes: np.ndarray) -> np.ndarray:
    """Largest translation 1; the first of the largest components positive."""
    shapes = modes.reshape(len(modes), -1, 6)
    for shape in shapes:
        components = shape[:, :3].ravel()
        leading = components[np.argmax(np.abs(components) > 0.999 * np.abs(components).max())]
        shape *= np.sign(leading) / np.linalg.norm(shape[:, :3], axis=1).max()
    return shapes
