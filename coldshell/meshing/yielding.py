"""Where along a member its mechanism lies, as one analysis tells the next."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from coldshell.meshing.mesh import SurfaceMesh
from coldshell.meshing.sampling import element_lines
from coldshell.meshing.sizing import SizeField

# Fractions of the largest plastic strain: below the first is outside, above the second inside.
_EDGES = (0.3, 0.6)
# A zone shorter than this many basic elements is a hinge, such as a lip's, which they are too long
# to show. It gets as many elements as if it were that long, up to so many times its own.
_SHORTEST_ZONE, _MOST_CROWDED = 3.5, 2.5


def refined_where_yielded(
    sizes: SizeField, mesh: SurfaceMesh, plastic_strain: np.ndarray, refines: tuple[float, float]
) -> SizeField:
    """Along the member by the second of `refines` where `mesh` has yielded, else by the first."""
    zone, (elsewhere, inside) = yielded_zone(mesh, plastic_strain), refines
    z = np.unique(mesh.nodes[:, 2])
    elements = (zone(z) * sizes.density_along(z)) @ np.gradient(z)
    inside *= np.clip(_SHORTEST_ZONE / elements, 1.0, _MOST_CROWDED)
    return replace(sizes, refine_along=lambda z: elsewhere + (inside - elsewhere) * zone(z))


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
    own = np.pad(np.interp(relative, _EDGES, (0.0, 1.0)), 1)
    inside = np.max([own[:-2], own[1:-1], own[2:]], axis=0)  # yield lines spread a little further
    return lambda z: np.interp(z, (halves[1:] + halves[:-1]) / 2, inside)
