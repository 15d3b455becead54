"""The measure of length along a load path."""

from dataclasses import dataclass

import numpy as np

from coldshell.solver.structure import Structure


@dataclass(frozen=True, eq=False)
class Metric:
    """ds^2 = mean(spin^2) / rotation^2 + (load . du / displacement)^2 + (d factor / factor)^2.

    Rotations weigh a short local wave as much as a long global one of the same slope, where
    translations would hide it. A step is a vector of the motions with the load factor appended.
    """

    weights: np.ndarray  # on the motions; zero for translations
    load: np.ndarray
    displacement: float
    factor: float

    def dual(self, step: np.ndarray) -> np.ndarray:
        """The vector whose plain product with any other step is their scalar product."""
        dual = np.empty_like(step)
        np.multiply(self.weights, step[:-1], out=dual[:-1])
        dual[:-1] += self.load * (self.load @ step[:-1] / self.displacement**2)
        dual[-1] = step[-1] / self.factor**2
        return dual

    def length(self, step: np.ndarray) -> float:
        """The length of a step."""
        motion = step[:-1]
        work, change = self.load @ motion / self.displacement, step[-1] / self.factor
        return float(np.sqrt((self.weights * motion) @ motion + work**2 + change**2))

    @property
    def energy(self) -> float:
        """Twice the linear strain energy at the typical load factor."""
        return self.factor * self.displacement


def path_metric(structure: Structure, linear: np.ndarray, factor: float) -> Metric:
    """Scale each term by its size at a typical load factor, from the linear response to 1.

    A buckled plate's slopes are of the order of the square root of its strain, which is the
    scale of rotations wherever the linear response has fewer.
    """
    model, areas = structure.model, structure.geometry.areas.sum(axis=1)
    shares = np.bincount(
        model.elements.ravel(), np.repeat(areas, model.elements.shape[1]), len(model.nodes)
    )
    weights = np.outer(shares / shares.sum(), [0, 0, 0, 1, 1, 1]).ravel()
    displacement = factor * float(structure.load @ linear)
    strain = np.sqrt(factor * displacement / (model.E * (model.thicknesses @ areas)))
    rotation2 = max(factor**2 * weights @ linear**2, strain)
    return Metric(weights / rotation2, structure.load, displacement, factor)
