"""The lower tail of any function of standard normal variates, from few runs.

Importance sampling is the more precise, but needs a response surface, which a few hundred runs
can give only in few variates. Subset simulation works in any number.
"""

import math
from collections.abc import Callable

import numpy as np

from coldshell.experiments.tail.importance import importance_sampling, outlook, spread
from coldshell.experiments.tail.subsets import (
    SMALLEST_PROBABILITY,
    runs_per_sample,
    subset_simulation,
)
from coldshell.experiments.tail.weights import Estimate, Target, Trials

Announce = Callable[[int], None]

FEWEST_RUNS = 200
MOST_GUIDED_VARIATES = 24
_FIRST_GUESS = 1e-3  # of the probability below a strength
# Fractions of all runs.
_LEARNING, _FIRST_ROUND, _SCOUTING = 0.35, 0.25, 0.1


def default_runs(probability: float) -> int:
    """750 for each decade below 0.1, and at least 1,000: 1,500 at 1e-3 and 3,000 at 1e-5."""
    return max(round(-750 * math.log10(10 * max(probability, SMALLEST_PROBABILITY))), 1000)


def method(dimension: int) -> str:
    """The name of the one that serves for so many variates."""
    return "importance sampling" if dimension <= MOST_GUIDED_VARIATES else "subset simulation"


def estimate_tail(
    trials: Trials,
    target: Target,
    runs: int | None,
    random: np.random.Generator,
    announce: Announce = lambda runs: None,
) -> Estimate:
    """Estimate the tail about `target` with at most `runs`, or with the default for its
    probability. `announce` is told that number whenever it is known better.
    """

    def budget(probability: float) -> int:
        total = runs or max(default_runs(probability), 2 * len(trials))
        announce(total)
        return total

    estimator = _guided if trials.dimension <= MOST_GUIDED_VARIATES else _by_subsets
    return estimator(trials, target, budget, random)


def _guided(
    trials: Trials, target: Target, budget: Callable[[float], int], random: np.random.Generator
) -> Estimate:
    """Learn the surface from runs in all directions, so that it overlooks no weak region. Then
    sample in two rounds, of which the first improves the surface for the second.
    """

    def learn(probability: float, fraction: float) -> int:
        total = budget(probability)
        size = (max(round(fraction * total) - len(trials), 1), trials.dimension)
        trials.run(random.normal(0, spread(probability, trials.dimension), size))
        return total

    learn(target.probability or _FIRST_GUESS, _LEARNING / 2)
    total = learn(target.probability or outlook(trials, target, random).probability, _LEARNING)
    early = round(_FIRST_ROUND * total)
    late = total - len(trials) - early
    stages = [
        importance_sampling(trials, outlook(trials, target, random), count, random).scaled(
            count / (early + late)
        )
        for count in (early, late)
    ]
    return Estimate(trials.strengths, tuple(stages))


def _by_subsets(
    trials: Trials, target: Target, budget: Callable[[float], int], random: np.random.Generator
) -> Estimate:
    """Below a strength, a small simulation first finds how many levels must share the runs."""
    probability, total = target.probability, budget(target.probability or _FIRST_GUESS)
    if probability is None:
        size = max(int(_SCOUTING * total / runs_per_sample(_FIRST_GUESS)), 10)
        scout = subset_simulation(trials, target, size, total / 3, random)
        found = Estimate(trials.strengths, (scout,)).point(target)[1] or scout.weights.min()
        probability, total = found / 5, budget(found)  # with a level to spare
    rest = total - len(trials)
    size = max(int(0.99 * rest / runs_per_sample(probability)), 10)
    stage = subset_simulation(trials, target, size, rest, random)
    return Estimate(trials.strengths, (stage,))
