"""The tail's estimators on functions of standard normal variates whose tails are known exactly.

python -m verification.rare_events    prints the table of docs/tail.md, in about five minutes
"""

import argparse
import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import optimize, stats
from scipy.fft import dct

from coldshell.core.threads import one_thread
from coldshell.experiments.tail.estimator import MOST_GUIDED_VARIATES, estimate_tail
from coldshell.experiments.tail.weights import Target, Trials

SETTINGS = (
    *((10, 1e-2), (10, 1e-4), (10, 1e-6), (24, 1e-3), (24, 1e-6)),
    *((50, 1e-2), (50, 1e-4), (200, 1e-3), (200, 1e-6)),
)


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


def repeat(problem: Problem, dimension: int, probability: float, seed: list[int]) -> list[float]:
    """The estimated over the exact probability, whether the interval covers, and the runs.

    Odd seeds ask for the strength at the probability, and even ones for the reverse.
    """
    exact, trials = problem.fractile(probability), Trials(problem.strength, dimension)
    target = Target(probability) if seed[-1] % 2 else Target(below=exact)
    estimate = estimate_tail(trials, target, None, np.random.default_rng(seed))
    if target.probability:
        low, high = estimate.strength_interval(probability)
    else:
        low, high = estimate.probability_interval(exact)
    covers = low <= (exact if target.probability else probability) <= high
    return [estimate.probability(exact) / probability, covers, len(trials)]


def main() -> None:
    """Print a row for each setting, over all the functions."""
    parser = argparse.ArgumentParser(description="Bias and coverage of the tail's estimators.")
    parser.add_argument(
        "--repeats", type=int, default=12, help="six times as many in many variates"
    )
    count = parser.parse_args().repeats
    print(
        "| variates | probability | repeats | estimate / exact | CoV | covered | worst function |"
    )
    print("|---|---|---|---|---|---|---|")
    for setting, (dimension, probability) in enumerate(SETTINGS):
        seeds = range(count if dimension <= MOST_GUIDED_VARIATES else 6 * count)
        with one_thread():
            found = [
                [repeat(problem, dimension, probability, [setting, place, seed]) for seed in seeds]
                for place, problem in enumerate(problems(dimension).values())
            ]
        ratios, covers, _ = np.moveaxis(found, -1, 0)
        mean = f"{ratios.mean():.2f} ± {stats.sem(ratios, axis=None):.2f}"
        worst = covers.sum(axis=1).argmin()
        name = f"{list(problems(dimension))[worst]}, {covers[worst].sum():.0f} of {len(seeds)}"
        cells = dimension, f"{probability:.0e}", ratios.size, mean, f"{ratios.std():.2f}"
        row = " | ".join(map(str, (*cells, f"{100 * covers.mean():.0f} %", name)))
        print(f"| {row} |", flush=True)


if __name__ == "__main__":
    main()
