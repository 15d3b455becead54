"""Statistics of a sample of strengths. A figure that the sample cannot support is None."""

import math
import warnings
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np
from scipy import special

CONFIDENCE = 0.95
CHARACTERISTIC_FRACTILE = 0.05
FRACTILES = (0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99)
_TAIL = (1 - CONFIDENCE) / 2
_ROUND_OFF = 1e-12

Interval = tuple[float, float]


@dataclass(frozen=True)
class Fit:
    """A normal law for the strength or, if lognormal, for its natural logarithm.

    `shapiro_w` and `p_value` are the Shapiro-Wilk test: a small p speaks against the law.
    """

    mu: float
    sigma: float
    characteristic: float
    shapiro_w: float
    p_value: float


@dataclass(frozen=True)
class Statistics:
    """Of the `n` runs that gave a strength; `failed` more did not. Intervals are 95 %, two-sided.

    `characteristic` is the 5 % value of the normal fit. `fractiles_if_failures_weakest` count
    every failed run as weaker than all others, and so bound what leaving them out can hide.
    """

    n: int
    failed: int
    mean: float | None = None
    std: float | None = None
    cov: float | None = None
    mean_interval: Interval | None = None
    std_interval: Interval | None = None
    cov_interval: Interval | None = None
    min: float | None = None
    max: float | None = None
    characteristic: float | None = None
    fractiles: dict[float, float | None] = field(default_factory=dict)
    fractiles_if_failures_weakest: dict[float, float | None] = field(default_factory=dict)
    normal: Fit | None = None
    lognormal: Fit | None = None
    fractile_05_interval: Interval | None = None

    def summary(self) -> dict[str, Any]:
        """All fields, as JSON holds them."""
        return asdict(self)


def describe(strengths: Iterable[float | None]) -> Statistics:
    """Statistics of positive strengths, in which None stands for a failed run."""
    given = list(strengths)
    values = np.array([value for value in given if value is not None], dtype=float)
    n, failed = len(values), len(given) - len(values)
    if n == 0:
        return Statistics(n, failed)
    mean = float(values.mean())
    known: dict[str, Any] = {
        "mean": mean,
        "min": float(values.min()),
        "max": float(values.max()),
        "fractiles": {p: fractile(values, p) for p in FRACTILES},
        "fractiles_if_failures_weakest": {p: fractile(values, p, failed) for p in FRACTILES},
        "fractile_05_interval": fractile_interval(values, CHARACTERISTIC_FRACTILE),
    }
    if n > 1:
        std = float(values.std(ddof=1)) if np.ptp(values) > _ROUND_OFF * mean else 0.0
        known |= _spread(mean, std, n)
        if n > 2 and std > 0:
            known |= _fits(values)
    return Statistics(n, failed, **known)


def fractile(values: np.ndarray, probability: float, weaker: int = 0) -> float | None:
    """The sample fractile, with `weaker` more values below all these; None outside the data.

    The k-th smallest of N stands at probability (k - 1/3) / (N + 1/3), which is median-unbiased
    for any distribution (NumPy's method "median_unbiased").
    """
    rank = probability * (len(values) + weaker + 1 / 3) + 1 / 3 - weaker
    if not 1 - _ROUND_OFF <= rank <= len(values) + _ROUND_OFF:
        return None
    return float(np.interp(rank - 1, np.arange(len(values)), np.sort(values)))


def fractile_interval(values: np.ndarray, probability: float) -> Interval | None:
    """Two of the values that enclose the fractile at least 95 % of times, whatever the law.

    The number of values below the fractile is binomial. None if there are too few: 72 for 5 %.
    """
    count = len(values)
    at_most = special.bdtr(np.arange(count), count, probability)
    low, high = np.searchsorted(at_most, [_TAIL, 1 - _TAIL])
    if low == 0 or high == count:
        return None
    ordered = np.sort(values)
    return float(ordered[low - 1]), float(ordered[high])


def imperfection_sensitivity(fu_75: float, fu_25: float) -> float:
    """200 (fu_75 - fu_25) / (fu_75 + fu_25), in per cent: eq. 6 of Sarawit and Peköz (2000).

    The strengths are those with imperfections of 75 % (small) and 25 % (large) exceedance.
    """
    return 200 * (fu_75 - fu_25) / (fu_75 + fu_25)


def mean_half_width(std: Any, n: Any) -> Any:
    """t(0.975, n - 1) s / sqrt(n), of numbers or of arrays."""
    return special.stdtrit(n - 1, 1 - _TAIL) * std / np.sqrt(n)


def characteristic_factor(n: int) -> float:
    """k = t(0.95, n - 1) sqrt(1 + 1/n): one more normal value lies below m - k s 5 % of times."""
    return float(special.stdtrit(n - 1, 1 - CHARACTERISTIC_FRACTILE)) * math.sqrt(1 + 1 / n)


def _spread(mean: float, std: float, n: int) -> dict[str, Any]:
    half_width = float(mean_half_width(std, n))
    chi_squares = [float(special.chdtri(n - 1, tail)) for tail in (_TAIL, 1 - _TAIL)]
    return {
        "std": std,
        "cov": std / mean,
        "mean_interval": (mean - half_width, mean + half_width),
        "std_interval": tuple(std * math.sqrt((n - 1) / u) for u in chi_squares),
        "cov_interval": tuple(_cov_limit(std / mean, n, u) for u in chi_squares),
    }


def _cov_limit(cov: float, n: int, chi_square: float) -> float:
    """V / sqrt(((u + 2) / n - 1) V^2 + u / (n - 1)): Vangel's form of McKay's approximation."""
    square = ((chi_square + 2) / n - 1) * cov**2 + chi_square / (n - 1)
    return cov / math.sqrt(square) if square > 0 else math.inf


def _fits(values: np.ndarray) -> dict[str, Any]:
    normal = _fit(values, logarithmic=False)
    lognormal = _fit(np.log(values), logarithmic=True) if values.min() > 0 else None
    return {"normal": normal, "lognormal": lognormal, "characteristic": normal.characteristic}


def _fit(values: np.ndarray, logarithmic: bool) -> Fit:
    from scipy.stats import shapiro

    mu, sigma = float(values.mean()), float(values.std(ddof=1))
    bound = mu - characteristic_factor(len(values)) * sigma
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*N > 5000")  # p is then approximate, as the docs say
        w, p = shapiro((values - mu) / sigma)
    return Fit(mu, sigma, math.exp(bound) if logarithmic else bound, float(w), float(p))
