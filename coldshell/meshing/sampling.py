"""Nodal fields away from the nodes, and on cross-sections of a mesh."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from coldshell.meshing.mesh import Patch, SurfaceMesh
from coldshell.meshing.plane import locate
from coldshell.sections.division import Division, divide, subdivide
from coldshell.sections.geometry import Locations
from coldshell.solver.lagrange import lagrange

_EDGE = 1e-4  # of a hole's half width: a point this little within it is on its edge


@dataclass(frozen=True, eq=False)
class Probe:
    """Reads nodal fields at some points.

    Within a hole it reads along a straight line between the hole's edges in that cross-section,
    so that a section which moves as a whole is read so. Where else no element covers a point, it
    reads 0. Neither kind of point is `covered`.
    """

    nodes: np.ndarray  # (..., nodes of an element)
    weights: np.ndarray
    covered: np.ndarray  # (...) bool

    def __call__(self, field: np.ndarray) -> np.ndarray:
        """(..., components) of a field (nodes, components)."""
        return np.einsum("...n,...nc->...c", self.weights, field[self.nodes])


@dataclass(frozen=True, eq=False)
class CrossSections:
    """A divided section at each of the rising `z`; `read` gives (z, its nodes, components)."""

    division: Division
    z: np.ndarray
    read: Probe


def element_lines(mesh: SurfaceMesh) -> tuple[Division, np.ndarray]:
    """Where the elements' boundaries cut the section, and where they cut the length.

    Those within the patches round holes do not count.
    """
    if mesh.grid:
        return mesh.grid
    walls = range(len(mesh.section.walls))
    across = divide(mesh.section, [np.unique(mesh.spans[mesh.walls == wall]) for wall in walls])
    z = np.sort(_z_spans(mesh).ravel())
    return across, z[np.diff(z, prepend=-np.inf) > 1e-9 * mesh.length]


@lru_cache(maxsize=2)
def cross_sections(mesh: SurfaceMesh) -> CrossSections:
    """As many, and as finely divided, as the mesh's nodes resolve. Kept, as sweeps are."""
    across, along = element_lines(mesh)
    division, z = across.subdivided(mesh.order), subdivide(along, mesh.order)
    return CrossSections(division, z, probe(mesh, division.nodes, z[:, None]))


def probe(mesh: SurfaceMesh, at: Locations, z: np.ndarray) -> Probe:
    """For the points at these locations and z, which are broadcast together."""
    swept = _probe_sweep(mesh, at, z)
    if not mesh.patches:
        return swept
    walls, s, z = np.broadcast_arrays(at.wall, at.s, z)
    points = np.stack([z, s], axis=-1)
    # A point in a hole is read from two elements.
    nodes = np.concatenate([swept.nodes, swept.nodes], axis=-1)
    weights = np.concatenate([swept.weights, np.zeros_like(swept.weights)], axis=-1)
    covered = swept.covered.copy()
    for patch in mesh.patches:
        low, high = patch.plan.box + 1e-6 * mesh.length * np.array([[-1], [1]])
        within = ((points > low) & (points < high)).all(axis=-1)
        within &= (walls == patch.plan.group.wall) & ~swept.covered
        if within.any():
            found = _probe_patch(mesh, patch, points[within])
            nodes[within], weights[within] = found.nodes, found.weights
            covered[within] = found.covered
    return Probe(nodes, weights, covered)


def _probe_patch(mesh: SurfaceMesh, patch: Patch, points: np.ndarray) -> Probe:
    """For points (z, s): each a mix of two, which are a hole's edges or the point itself."""
    sides, fractions = np.stack([points, points], axis=1), np.full((len(points), 2), 0.5)
    covered = np.ones(len(points), bool)
    for hole in patch.plan.group.holes:
        is_open = hole.distance(points) < -_EDGE * hole.half_sizes.min()
        half_width = hole.half_width_at(points[is_open, 0])[:, None]
        sides[is_open, :, 1] = hole.location.s + half_width * [-1, 1]
        fractions[is_open] += (points[is_open, 1:] - hole.location.s) / half_width * [-0.5, 0.5]
        covered &= ~is_open
    elements = mesh.elements[patch.elements]
    found, weights = locate(mesh.in_plane(patch.plan.group.wall, elements), sides.reshape(-1, 2))
    weights = weights * fractions.reshape(-1, 1)
    return Probe(
        elements[found].reshape(len(points), -1), weights.reshape(len(points), -1), covered
    )


def _probe_sweep(mesh: SurfaceMesh, at: Locations, z: np.ndarray) -> Probe:
    across, along = element_lines(mesh)
    z_spans = _z_spans(mesh)

    def cell(locations: Locations, positions: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        layer = np.clip(np.searchsorted(along, positions) - 1, 0, len(along) - 2)
        return across.strips_at(locations)[0], layer

    owners = np.full((len(across.strips), len(along) - 1), -1)
    swept = np.arange(len(mesh.elements))
    if mesh.patches:
        swept = np.delete(swept, np.concatenate([patch.elements for patch in mesh.patches]))
    centres = Locations(mesh.walls[swept], mesh.spans[swept].mean(axis=1))
    owners[cell(centres, z_spans[swept].mean(axis=1))] = swept
    owner = owners[cell(at, z)]
    covered = owner >= 0
    element = np.where(covered, owner, swept[0])

    def shapes(values: np.ndarray, spans: np.ndarray) -> np.ndarray:
        start, end = np.moveaxis(spans[element], -1, 0)
        return lagrange(mesh.order, (2 * (values - start) / (end - start) - 1).ravel())[0]

    weights = shapes(at.s, mesh.spans)[:, :, None] * shapes(z, z_spans)[:, None, :]
    weights = weights.reshape(*element.shape, -1) * covered[..., None]
    return Probe(mesh.elements[element], weights, covered)


def _z_spans(mesh: SurfaceMesh) -> np.ndarray:
    return mesh.nodes[mesh.elements[:, [0, -1]], 2]
