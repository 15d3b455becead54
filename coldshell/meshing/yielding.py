"""Where along a member its mechanism lies, as one analysis tells the next."""

from collections.abc import Callable

import numpy as np
from scipy.ndimage import maximum_filter1d

from coldshell.meshing.mesh import SurfaceMesh
from coldshell.meshing.sampling import element_lines

# Fractions of the largest plastic strain: below the first is outside, above the second inside.
_EDGES = (0.3, 0.6)


def yielded_zone(
    mesh: SurfaceMesh, plastic_strain: np.ndarray
) -> Callable[[np.ndarray], np.ndarray]:
    """From nodal plastic strains, a function of z: 1 where the member yields, 0 elsewhere.

    A section counts by its largest strain or by its mean, so that a sharp peak at a hole or under
    a force does not hide a mechanism elsewhere. With no yielding, the whole member counts.
    """
    if not plastic_strain.any():
        return np.ones_like
    stations = element_lines(mesh)[1]
    halves = np.sort(np.append(stations, (stations[1:] + stations[:-1]) / 2))
    count = len(halves) - 1
    piece = np.clip(np.searchsorted(halves, mesh.nodes[:, 2]) - 1, 0, count - 1)
    largest = np.zeros(count)
    np.maximum.at(largest, piece, plastic_strain)
    mean = np.bincount(piece, plastic_strain, count) / np.bincount(piece, minlength=count).clip(1)
    relative = np.maximum(largest / largest.max(), mean / mean.max())
    inside = maximum_filter1d(np.interp(relative, _EDGES, (0.0, 1.0)), 3)
    return lambda z: np.interp(z, (halves[1:] + halves[:-1]) / 2, inside)
