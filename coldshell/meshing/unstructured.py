"""A free mesh round holes that no line along or across the member can part. Points are (z, s)."""

from collections.abc import Iterator
from itertools import pairwise, product
from math import ceil, pi

import numpy as np

from coldshell.members.holes import Hole
from coldshell.meshing.drawing import EDGE_POINTS, Drawing

_BULGE = 0.5  # of the steel beside it: the most that a hole's edge may stand off its chord
_SHORT = 0.2  # of a slot's width


def unstructured(
    holes: tuple[Hole, ...], sides: np.ndarray, size: float, refine: float
) -> Iterator[Drawing]:
    """Drawings of one surface, from the one with the fewest elements to the safest.

    Gmsh splits what it first makes into quadrilaterals, which halves every edge that is drawn.
    """
    box = np.array([sides.min(axis=(0, 1)), sides.max(axis=(0, 1))])
    for fineness, recombine in product((1, 2, 4), (1, 0)):
        drawing = Drawing()
        loops = [drawing.add_loop(sides)[1]]
        for hole in holes:
            others = [other for other in holes if other is not hole]
            longest = min(2 * size, 4 * hole.half_sizes.min())
            edges = _edges(hole, longest, fineness * max(refine, 1))
            loops.append(drawing.add_loop(_clear_of(others, box, hole, edges))[1])
        drawing.surfaces.append(loops)
        drawing.options = {
            "Mesh.SubdivisionAlgorithm": 1,
            "Mesh.RecombineAll": recombine,
            "Mesh.RecombinationAlgorithm": 0,  # the simple one, which keeps the edges as drawn
            "Mesh.MeshSizeMax": float(2 * size / refine),
        }
        yield drawing


def _edges(hole: Hole, longest: float, fineness: float) -> np.ndarray:
    """(edges, points of one, 2) round a hole: each corner's arc, then the straight that follows."""
    # A short straight would be a sliver, so the arcs beside it are stretched over it.
    core = np.where(hole.core < _SHORT * hole.radius, 0.0, hole.core)
    reach = hole.half_sizes - core
    centres = hole.centre + core * np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)])
    outwards = np.array([(0, 1), (-1, 0), (0, -1), (1, 0)])
    edges = []
    for quarter, (centre, following) in enumerate(pairwise([*centres, centres[0]])):
        angles = pi / 2 * (quarter + _pieces(pi / 2 * hole.radius, longest, fineness))
        edges.append(centre + reach * np.stack([np.cos(angles), np.sin(angles)], axis=-1))
        straight = following - centre
        fractions = _pieces(float(np.linalg.norm(straight)), longest, fineness)[..., None]
        edges.append(centre + fractions * straight + reach * outwards[quarter])
    return hole.nearest(np.concatenate(edges))


def _pieces(length: float, longest: float, fineness: float) -> np.ndarray:
    """(pieces, points of one) as fractions of a length, and none if that is 0."""
    count = ceil(ceil(length / longest) * fineness)
    return (np.arange(count)[:, None] + np.linspace(0, 1, EDGE_POINTS)) / max(count, 1)


def _clear_of(others: list[Hole], box: np.ndarray, hole: Hole, edges: np.ndarray) -> np.ndarray:
    """A hole's edges, halved while they bulge far into the steel beside them."""
    pending, kept = list(edges[::-1]), []
    while pending:
        edge = pending.pop()
        bulge = np.linalg.norm(edge[EDGE_POINTS // 2] - (edge[0] + edge[-1]) / 2)
        to_holes = [other.distance(edge).min() for other in others]
        if bulge < _BULGE * min(np.abs(edge[:, None] - box).min(), *to_holes):
            kept.append(edge)
            continue
        twice = np.repeat(edge, 2, axis=0)
        fine = hole.nearest((twice[1:] + twice[:-1]) / 2)
        pending += [fine[EDGE_POINTS - 1 :], fine[:EDGE_POINTS]]
    return np.array(kept)
