"""Sizes of the element, and the arrays that its kernels read and write.

An element's values at its 16 nodes, or at its 16 Gauss points, lie together and are computed
together: see `lanes`.
"""

from math import prod
from typing import NamedTuple

import numpy as np
from numpy import ndarray

ORDER = 3
SIDE = ORDER + 1
NODES = SIDE * SIDE
POINTS = NODES  # full Gauss integration
DOFS = 6 * NODES  # component by component: all x translations first, all third spins last

# Linear maps of 16 values: from the nodes to the Gauss points, from the nodes to the nodes, and
# the projections that drop the highest order along the first direction, the second, or both.
ALONG, ACROSS, VALUE, ALONG_AT_NODES, ACROSS_AT_NODES, PROJECTIONS = range(6)
# Rows of the strain-displacement matrix at which each kind of strain starts.
BENDING, SHEAR, DRILLING, ROWS = 3 * POINTS, 6 * POINTS, 8 * POINTS, 9 * POINTS


class Geometry(NamedTuple):
    """The unloaded elements, by element but for the shared `maps`."""

    elements: ndarray  # (NODES,) node numbers
    inverse: ndarray  # (2, 2, POINTS) d/dx_a is the sum of inverse[a, b] d/dr_b
    lost: ndarray  # (3, POINTS) weights of the mean that each projection must restore
    areas: ndarray  # (POINTS,)
    triads: ndarray  # (3, 3, NODES) the director, and it cross each dual base vector, halved
    strains: ndarray  # (8, POINTS) what the strain measures give for the unloaded shell
    drilled: ndarray  # (NODES,) the area of each node that has a third spin, else 0
    maps: ndarray  # (2, 8, 16, 16) each map's columns, and then its rows


class Walls(NamedTuple):
    """What the elements are made of."""

    elastic: tuple[float, float]  # the plane bulk modulus, and the shear modulus
    transverse: ndarray  # (elements,) shear stiffness per area
    drilling: ndarray  # (elements,) stiffness per area
    layers: ndarray  # (elements, layers, 2) distance from the mid-surface, and weight
    curves: ndarray  # the flow curves' rows, one curve after another
    curve_rows: ndarray  # (elements, 2) first and past-the-last row
    added: ndarray  # (elements, 6, POINTS) resultants per area that are added to the material's


class Response(NamedTuple):
    """What an evaluation leaves, by element."""

    history: ndarray  # (layers, 4, POINTS) three inelastic strains, and the equivalent one
    has_yielded: ndarray  # in any evaluation so far; until then its history is not written
    strains: ndarray  # (8, POINTS) 3 membrane, 3 bending and 2 transverse shear components
    resultants: ndarray  # (8, POINTS) conjugate to those, times the points' areas
    moduli: ndarray  # (3, 6, POINTS) see `wall_response`
    forces: ndarray  # (6, NODES)
    energies: ndarray
    tangents: ndarray  # packed blocks


class Scratch(NamedTuple):
    """Work arrays for one element at a time."""

    nodal: ndarray  # (6, 3, NODES) position, rotated triad, and the lag's two fields
    rotations: ndarray  # (3, 3, NODES) rotation matrices, and later the axes of the spins
    slopes: ndarray  # (6, 2, 3, POINTS) d/dx1 and d/dx2 of `nodal`
    director: ndarray  # (3, POINTS)
    lag: ndarray  # (3, POINTS) of the membrane strains
    stress: ndarray  # (8, POINTS) resultants conjugate to the strains before their projection
    forces: ndarray  # (4, 3, NODES) conjugate to position and triad
    bases: ndarray  # (2, 3, NODES) d/dr of the position at the nodes
    moments: ndarray  # (NODES,) of the drilling penalty
    swings: ndarray  # (3 spins, 3, 3, NODES) how a unit spin moves each vector of the triad
    gradients: ndarray  # (2, POINTS, NODES) d/dx1 and d/dx2 of each shape function
    projections: ndarray  # (3, POINTS, POINTS) columns, with the mean restored
    b: ndarray  # (6, ROWS, NODES) derivatives of the strains by each component
    db: ndarray  # (6, ROWS, NODES) moduli times b; before that, b without its projections
    weighted: ndarray  # (2, 2 POINTS, NODES)
    geometric: ndarray  # (2, NODES, NODES)


def new_scratch() -> Scratch:
    """Zeroed work arrays, for one thread."""
    shapes = [
        (6, 3, NODES),
        (3, 3, NODES),
        (6, 2, 3, POINTS),
        (3, POINTS),
        (3, POINTS),
        (8, POINTS),
        (4, 3, NODES),
        (2, 3, NODES),
        (NODES,),
        (3, 3, 3, NODES),
        (2, POINTS, NODES),
        (3, POINTS, POINTS),
        (6, ROWS, NODES),
        (6, ROWS, NODES),
        (2, 2 * POINTS, NODES),
        (2, NODES, NODES),
    ]
    return Scratch(*map(aligned_zeros, shapes))


def aligned_zeros(shape: tuple[int, ...], dtype: type = np.float64) -> ndarray:
    """Zeros that start on a cache line, so that no vector load straddles two."""
    size = prod(shape)
    block: ndarray = np.zeros(size + 16, dtype)
    start = -block.ctypes.data % 64 // block.itemsize
    return block[start : start + size].reshape(shape)


def aligned(array: ndarray) -> ndarray:
    """A contiguous copy that starts on a cache line."""
    copy = aligned_zeros(array.shape)
    copy[...] = array
    return copy
