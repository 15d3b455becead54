"""Functions of standard normal variates whose lower tails are known exactly."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import optimize, stats


@dataclass(frozen=True)
class Problem:
    """`strength` maps rows of variates to values, and `probability` is their distribution."""

    strength: Callable[[np.ndarray], np.ndarray]
    probability: Callable[[float], float]

    def fractile(self, probability: float) -> float:
        """The value that has this probability."""
        return optimize.brentq(lambda x: self.probability(x) - probability, -500, 10, xtol=1e-10)


def _oblique(points: np.ndarray, count: int) -> np.ndarray:
    """Some standard normal variates, each a mix of all the given ones."""
    from scipy.fft import dct

    return dct(points, norm="ortho")[:, :count]


def _parabola(points: np.ndarray) -> np.ndarray:
    along, across = _oblique(points, 2).T
    return along - 0.2 * across**2


def _parabola_probability(value: float) -> float:
    across, step = np.linspace(-12, 12, 2401, retstep=True)
    return float(stats.norm.pdf(across) @ stats.norm.cdf(value + 0.2 * across**2) * step)


def _rough(points: np.ndarray) -> np.ndarray:
    """A plane with noise that no surface can follow: normal, with a variance of 1.09."""
    uniform = (1e4 * points[:, 0] + 1e3 * points[:, 1]) % 1
    return _oblique(points, 1)[:, 0] + 0.3 * stats.norm.ppf(uniform)


def problems(dimension: int) -> dict[str, Problem]:
    """One weak region, two, eight, a curved one, a ring, every direction, and a rough one."""
    normal = stats.norm.cdf
    return {
        "plane": Problem(lambda u: _oblique(u, 1)[:, 0], normal),
        "either sign": Problem(lambda u: -np.abs(_oblique(u, 1)[:, 0]), lambda x: 2 * normal(x)),
        "weakest of eight": Problem(
            lambda u: _oblique(u, 8).min(axis=1), lambda x: 1 - (1 - normal(x)) ** 8
        ),
        "parabola": Problem(_parabola, _parabola_probability),
        "radius of five": Problem(
            lambda u: -np.linalg.norm(_oblique(u, 5), axis=1), lambda x: stats.chi.sf(-x, 5)
        ),
        "radius of all": Problem(
            lambda u: -np.linalg.norm(u, axis=1), lambda x: stats.chi.sf(-x, dimension)
        ),
        "rough plane": Problem(_rough, lambda x: normal(x / math.sqrt(1.09))),
    }
