"""Samples of Gaussian processes and fields, from their spectra."""

from collections.abc import Callable

import numpy as np

from coldshell.case.imperfection import Drawn
from coldshell.imperfections.spectra import Spectrum


class Variates:
    """The standard normal variates of one sample, handed out in order and counted."""

    def __init__(self, drawn: Drawn) -> None:
        seeds = np.random.SeedSequence(drawn.seed, spawn_key=drawn.spawn_key)
        self._generator, self._given = np.random.default_rng(seeds), drawn.draw
        self.count = 0
        self.taken: list[tuple[str, int]] = []

    def take(self, count: int, shape: str = "") -> np.ndarray:
        """The next ones, for the shape of this name."""
        self.taken.append((shape, count))
        variates = self._generator.standard_normal(count)
        given = self._given[self.count : self.count + count]
        variates[: len(given)] = given
        self.count += count
        return variates


def basis(spectrum: Spectrum, x: np.ndarray) -> np.ndarray:
    """(places, 2 terms): sigma_k cos(w_k x) and sigma_k sin(w_k x), in turn."""
    phases = np.exp(1j * np.outer(x, spectrum.wavenumbers))
    return (phases * np.sqrt(spectrum.variances)).view(float)


def sample_process(
    spectrum: Spectrum, variates: Variates, shape: str = ""
) -> Callable[[np.ndarray], np.ndarray]:
    """X(z) = sum of sigma_k (V_k cos(w_k z) + W_k sin(w_k z)), with V and W standard normal."""
    weights = variates.take(2 * len(spectrum.wavenumbers), shape)
    return lambda z: basis(spectrum, z) @ weights
