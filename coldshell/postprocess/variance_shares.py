"""How much of the variance each input causes: Sobol's indices, with intervals."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from coldshell.postprocess.statistics import Interval, mean_half_width


@dataclass(frozen=True)
class VarianceShare:
    """`alone` is the fraction of the variance that knowing this input would remove, on average.

    `total` is the fraction left if all the others were known: it includes the interactions.
    """

    alone: float
    alone_interval: Interval
    total: float
    total_interval: Interval


def variance_shares(
    first: np.ndarray, second: np.ndarray, mixed: Mapping[str, np.ndarray]
) -> dict[str, VarianceShare]:
    """From the values A and B of independent samples, and C of A with one input taken from B.

    alone = mean((B - m)(C - A)) / V (Saltelli et al. 2010) and total = mean((C - A)^2) / 2V
    (Jansen 1999), with m and V the mean and the variance of A and B together. Empty if V is 0.
    """
    both = np.array([first, second])
    if len(first) < 3 or np.ptp(both) <= 1e-12 * np.abs(both).max():
        return {}
    mean = both.mean()
    squares = np.mean((both - mean) ** 2, axis=0)
    return {
        name: VarianceShare(
            *_ratio((second - mean) * (values - first), squares),
            *_ratio((values - first) ** 2 / 2, squares),
        )
        for name, values in mixed.items()
    }


def _ratio(above: np.ndarray, below: np.ndarray) -> tuple[float, Interval]:
    """Of two means, with its 95 % interval by the delta method, all kept between 0 and 1."""
    ratio = above.mean() / below.mean()
    half_width = mean_half_width(np.std(above - ratio * below, ddof=1), len(above)) / below.mean()
    low, share, high = np.clip([ratio - half_width, ratio, ratio + half_width], 0, 1).tolist()
    return share, (low, high)
