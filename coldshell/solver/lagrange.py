"""Lagrange polynomials on equally spaced nodes from -1 to 1."""

from functools import cache

import numpy as np


def lagrange(order: int, places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Values and slopes, each (places, nodes)."""
    powers = np.vander(places, order + 1, increasing=True)
    values, slopes = _coefficients(order)
    return powers @ values, powers[:, :-1] @ slopes


@cache
def _coefficients(order: int) -> tuple[np.ndarray, np.ndarray]:
    values = np.linalg.inv(np.vander(np.linspace(-1, 1, order + 1), increasing=True))
    return values, np.arange(1, order + 1)[:, None] * values[1:]
