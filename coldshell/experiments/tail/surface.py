"""A response surface through the runs so far. It steers, and no probability is read from it."""

from dataclasses import dataclass

import numpy as np

_MOST_POINTS = 700
_BLOCK = 128  # points at a time, to stay in the processor's cache
_STRETCHES = 2
_NUGGET = 1e-3


@dataclass(frozen=True, eq=False)
class Surface:
    """mean + sum of c_i sqrt(1 + |(u - u_i) A|^2): Hardy's multiquadrics in stretched axes A.

    `error` is the root mean square of its misses among the weaker points, each left out in turn.
    """

    axes: np.ndarray
    centres: np.ndarray  # in those axes
    coefficients: np.ndarray
    mean: float
    error: float

    def __call__(self, points: np.ndarray) -> np.ndarray:
        """The strength at each point."""
        blocks = np.split(points @ self.axes, range(_BLOCK, len(points), _BLOCK))
        sums = [_multiquadrics(block, self.centres) @ self.coefficients for block in blocks]
        return self.mean + np.concatenate(sums)

    def gradients(self, points: np.ndarray) -> np.ndarray:
        """(points, dimension)."""
        stretched = points @ self.axes
        slopes = self.coefficients / _multiquadrics(stretched, self.centres)
        return (slopes.sum(axis=1)[:, None] * stretched - slopes @ self.centres) @ self.axes.T


def fit_surface(points: np.ndarray, strengths: np.ndarray) -> Surface:
    """Fit, stretch the directions in which the fit is steep, and fit again.

    This finds the few combinations of the variates that matter (active subspaces).
    """
    chosen = np.unique(np.linspace(0, len(points) - 1, _MOST_POINTS).round().astype(int))
    points, strengths = points[chosen], strengths[chosen]
    surface = _fit(points, strengths, np.eye(points.shape[1]))
    for _ in range(_STRETCHES if surface.coefficients.any() else 0):
        _, sizes, directions = np.linalg.svd(surface.gradients(points), full_matrices=False)
        surface = _fit(points, strengths, directions.T * np.sqrt(sizes))
    return surface


def _fit(points: np.ndarray, strengths: np.ndarray, axes: np.ndarray) -> Surface:
    axes = axes / np.sqrt(2 * (points @ axes).var(axis=0).sum())
    centres, mean = points @ axes, float(strengths.mean())
    inverse = np.linalg.inv(_multiquadrics(centres, centres) - _NUGGET * np.eye(len(points)))
    coefficients = inverse @ (strengths - mean)
    misses = coefficients / np.diag(inverse)  # Rippa's formula
    weaker = np.argsort(strengths - misses)[: max(len(points) // 3, 1)]
    return Surface(axes, centres, coefficients, mean, float(np.sqrt(np.mean(misses[weaker] ** 2))))


def _multiquadrics(points: np.ndarray, centres: np.ndarray) -> np.ndarray:
    squares = points @ (-2 * centres.T)
    squares += 1 + np.sum(points**2, axis=1)[:, None]
    squares += np.sum(centres**2, axis=1)
    return np.sqrt(squares, out=squares)
