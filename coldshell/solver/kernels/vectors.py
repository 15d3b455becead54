"""Three-vectors as tuples of numbers or of lanes, and what is done to the nodes' vectors."""

from math import cos, sin, sqrt

from numpy import ndarray

from coldshell.solver.compiled import inlined, kernel
from coldshell.solver.kernels.lanes import Lanes, field
from coldshell.solver.kernels.layout import NODES

Vector = tuple[Lanes, Lanes, Lanes]


@inlined
def vector(array: ndarray, index: int) -> Vector:
    """One of the vector fields in an array of the shape (..., 3, 16)."""
    return field(array, 3 * index), field(array, 3 * index + 1), field(array, 3 * index + 2)


@inlined
def dot(a: Vector, b: Vector) -> Lanes:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inlined
def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@kernel
def turn(rotations: ndarray, step: ndarray, turned: ndarray) -> None:
    """R' = exp(spin) R at each node, by Rodrigues' formula; the spin is `step[node, 3:]`."""
    for node in range(len(step)):
        spin = (step[node, 3], step[node, 4], step[node, 5])
        square = dot(spin, spin)
        if square < 1e-4:
            first = 1.0 - square / 6.0 * (1.0 - square / 20.0)
            second = 0.5 - square / 24.0 * (1.0 - square / 30.0)
        else:
            angle = sqrt(square)
            first, second = sin(angle) / angle, (1.0 - cos(angle)) / square
        for j in range(3):
            column = (rotations[node, 0, j], rotations[node, 1, j], rotations[node, 2, j])
            once = cross(spin, column)
            twice = cross(spin, once)
            for i in range(3):
                turned[node, i, j] = column[i] + first * once[i] + second * twice[i]


@kernel
def rotate_axes(axes: ndarray, rotations: ndarray, is_chosen: ndarray, rotated: ndarray) -> None:
    """Rotate the three axes of each chosen node with it."""
    for node in range(len(axes)):
        if is_chosen[node]:
            for k in range(3):
                axis = (axes[node, k, 0], axes[node, k, 1], axes[node, k, 2])
                for c in range(3):
                    row = (rotations[node, c, 0], rotations[node, c, 1], rotations[node, c, 2])
                    rotated[node, k, c] = dot(row, axis)


@kernel
def change_axes(axes: ndarray, given: ndarray, to_local: bool, changed: ndarray) -> None:
    """Take the last three of each node's six components to its own axes, or back from them."""
    for node in range(len(axes)):
        last = (given[node, 3], given[node, 4], given[node, 5])
        for i in range(3):
            row = (axes[node, i, 0], axes[node, i, 1], axes[node, i, 2])
            column = (axes[node, 0, i], axes[node, 1, i], axes[node, 2, i])
            changed[node, i] = given[node, i]
            changed[node, 3 + i] = dot(row if to_local else column, last)


@kernel
def add_to_nodes(elements: ndarray, forces: ndarray, nodal: ndarray) -> None:
    """Sum the elements' forces, in an order that does not depend on the number of threads."""
    for e in range(len(elements)):
        for i in range(NODES):
            for c in range(6):
                nodal[elements[e, i], c] += forces[e, c, i]
