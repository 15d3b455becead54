"""How far the steel has stretched, for the limit at which it would tear."""

import numpy as np

from coldshell.solver.geometry import gauss_points
from coldshell.solver.structure import Structure

# In thicknesses. The strain at a sharp corner or a point force grows with every refinement. Its
# mean over a gauge does not, and a shell says nothing about lengths below a few thicknesses.
GAUGE = 5.0


def through_strain(structure: Structure, limit: float) -> float:
    """The largest plastic strain on the mid-surface.

    A point beyond `limit` counts by the mean over a circular gauge round it.
    """
    plastic = structure.committed[..., 3]
    strains = plastic[..., plastic.shape[2] // 2]
    is_beyond = strains > limit
    largest = float(strains[~is_beyond].max(initial=0.0))
    if not is_beyond.any():
        return largest
    model, areas = structure.model, structure.geometry.areas
    points = gauss_points(model.nodes, model.elements)
    for element, point in np.argwhere(is_beyond):
        distances = np.linalg.norm(points - points[element, point], axis=2)
        is_inside = distances <= GAUGE / 2 * model.thicknesses[element]
        largest = max(largest, float(np.average(strains[is_inside], weights=areas[is_inside])))
    return largest
