"""The constants that make the logarithms of strength over prediction least, for many weights.

It is Levenberg and Marquardt's iteration on all rows at once, because a bootstrap needs thousands
of fits. A member that another limit governs pulls on nothing, until the curve comes down to it.
"""

from dataclasses import dataclass

import numpy as np

from coldshell.postprocess.calibration.dsm.curve import powers, shares

_MOST_STEPS = 200
_MOST_CELLS = 500_000
_STUCK = 1e4  # damping
_SMALL_STEP = 1e-6
_SINGULAR = 1e-10


@dataclass(frozen=True, eq=False)
class LeastSquares:
    """Arrays over the members. Strengths and the `other` limits are over the reference load.

    The first `free` of c, n and a are fitted.
    """

    slenderness: np.ndarray
    strengths: np.ndarray
    other: np.ndarray
    free: int

    def predictions(self, constants: np.ndarray) -> np.ndarray:
        """Over the reference load, for `constants` (..., 3) that broadcast with the members."""
        return np.minimum(shares(constants, self.slenderness), self.other)

    def governed(self, constants: np.ndarray) -> np.ndarray:
        """Whether the constants set each member's prediction."""
        return shares(constants, self.slenderness) < np.minimum(self.other, 1.0)

    def costs(self, constants: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """The weighted sum of squares, for each row of both."""
        return np.sum(weights * self._errors(constants) ** 2, axis=1)

    def solve(self, starts: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """(c, n, a) for each row of both, and whether the members fix them."""
        count = min(weights.size // _MOST_CELLS + 1, len(weights))
        batches = np.array_split(np.arange(len(weights)), count)
        found = [self._iterate(starts[rows], weights[rows]) for rows in batches]
        constants, are_fixed = map(np.concatenate, zip(*found, strict=True))
        return constants, are_fixed

    def _errors(self, constants: np.ndarray) -> np.ndarray:
        return np.log(self.strengths / self.predictions(constants[:, None]))

    def _slopes(self, constants: np.ndarray) -> np.ndarray:
        """(rows, members, free): of the prediction's logarithm."""
        each = constants[:, None]
        c, a, y = each[..., 0], each[..., 2], powers(each, self.slenderness)
        by_n = -2 * np.log(self.slenderness) * (a - 2 * c * y)
        slopes = np.stack([-y, by_n, np.ones_like(y)][: self.free], axis=-1)
        return slopes * (self.governed(each) / (a - c * y))[..., None]

    def _normal_equations(
        self, constants: np.ndarray, weights: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        slopes = self._slopes(constants)
        weighted = np.swapaxes(weights[..., None] * slopes, 1, 2)
        return weighted @ slopes, weighted @ self._errors(constants)[..., None]

    def _iterate(self, starts: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        constants, damping = starts.copy(), np.full(len(starts), 1e-3)
        costs, rows = self.costs(constants, weights), np.arange(len(starts))
        for _ in range(_MOST_STEPS):
            matrix, pull = self._normal_equations(constants[rows], weights[rows])
            ridge = damping[rows] * (np.trace(matrix, axis1=1, axis2=2) + _SINGULAR)
            step = np.linalg.solve(matrix + ridge[:, None, None] * np.eye(self.free), pull)[..., 0]
            trial = constants[rows].copy()
            trial[:, : self.free] += step
            # A step may halve n or a, which must stay positive, or double them.
            trial[:, 1:] = np.clip(trial[:, 1:], constants[rows, 1:] / 2, constants[rows, 1:] * 2)
            trial_costs = self.costs(trial, weights[rows])
            better = trial_costs < costs[rows]
            constants[rows[better]], costs[rows[better]] = trial[better], trial_costs[better]
            damping[rows] = np.maximum(damping[rows] * np.where(better, 0.2, 4.0), 1e-9)
            rows = rows[(np.abs(step).max(axis=1) > _SMALL_STEP) & (damping[rows] < _STUCK)]
            if not len(rows):
                break
        sizes = np.linalg.eigvalsh(self._normal_equations(constants, weights)[0])
        return constants, sizes[:, 0] > _SINGULAR * sizes[:, -1]
