"""Subset simulation (Au and Beck 2001): a rare event as a chain of likelier ones."""

import math

import numpy as np

from coldshell.experiments.tail.weights import Stage, Target, Trials

KEPT = 0.2  # the fraction of a level that seeds the next
SMALLEST_PROBABILITY = 1e-9
_ACCEPTANCE = 0.4
_FIRST_STEP = 0.7


def runs_per_sample(probability: float) -> float:
    """The runs that it takes to reach a probability, over the samples of one level."""
    levels = max(math.ceil(math.log(probability) / math.log(KEPT) - 1e-9), 1)
    return 1 + (levels - 1) * (1 - KEPT)


def subset_simulation(
    trials: Trials, target: Target, size: int, most_runs: float, random: np.random.Generator
) -> Stage:
    """Levels of `size` samples, each below the strength that the weakest of the last lie under.

    A sample that does not go on keeps the weight of its level, so the stage is valid at every
    strength, and also when `most_runs` ends it early.
    """
    last_run = len(trials) + most_runs
    points = random.standard_normal((size, trials.dimension))
    runs, families = trials.run(points), np.arange(size)
    probability, chains, left = 1.0, _Chains(trials, random), []
    while True:
        strengths = trials.strengths[runs]
        level = np.sort(strengths)[round(KEPT * size)]
        seeds = strengths < level
        is_affordable = len(trials) + size - seeds.sum() <= last_run
        if not seeds.any() or not is_affordable or _is_reached(target, level, probability * KEPT):
            break
        left.append((runs[~seeds], np.full((~seeds).sum(), probability / size), families[~seeds]))
        probability *= seeds.mean()
        points, runs, parents = chains.grow(points[seeds], runs[seeds], level, size)
        families = families[seeds][parents]
    left.append((runs, np.full(size, probability / size), families))
    runs, weights, families = map(np.concatenate, zip(*left, strict=True))
    return Stage(runs, weights, families, size)


def _is_reached(target: Target, level: float, probability: float) -> bool:
    if target.below is not None and level <= target.below:
        return True
    return probability <= 1.000001 * (target.probability or SMALLEST_PROBABILITY)


class _Chains:
    """Markov chains that keep the standard normal law below a strength.

    A move is u' = sqrt(1 - s^2) u + s n with n standard normal, which works in any dimension
    (Papaioannou, Betz, Zwirglmaier and Straub 2015). s is tuned between levels.
    """

    def __init__(self, trials: Trials, random: np.random.Generator) -> None:
        self.trials, self.random, self.step = trials, random, _FIRST_STEP

    def grow(
        self, seeds: np.ndarray, seed_runs: np.ndarray, level: float, size: int
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """`size` states, the seeds included: their points, their runs, and the seed of each."""
        parents = self.random.permutation(len(seeds))
        points, runs = seeds[parents], seed_runs[parents]
        states, accepted = [(points, runs, parents)], 0
        for made in range(len(seeds), size, len(seeds)):
            points, runs, parents = (each[: size - made] for each in (points, runs, parents))
            noise = self.random.standard_normal(points.shape)
            proposed = math.sqrt(1 - self.step**2) * points + self.step * noise
            proposed_runs = self.trials.run(proposed)
            moves = self.trials.strengths[proposed_runs] < level
            points = np.where(moves[:, None], proposed, points)
            runs = np.where(moves, proposed_runs, runs)
            states.append((points, runs, parents))
            accepted += moves.sum()
        self.step = min(self.step * math.exp(accepted / (size - len(seeds)) - _ACCEPTANCE - 0.1), 1)
        points, runs, parents = map(np.concatenate, zip(*states, strict=True))
        return points, runs, parents
