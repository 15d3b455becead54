"""Small shell models on mapped grids, and linear algebra on them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre

from coldshell.solver.kernels.layout import ORDER, SIDE
from coldshell.solver.lagrange import lagrange
from coldshell.solver.model import ShellModel
from coldshell.solver.structure import Structure

Surface = Callable[[np.ndarray, np.ndarray], Sequence[np.ndarray]]


@dataclass(frozen=True, eq=False)
class Patch:
    """A mesh of the unit square mapped into space; `grid[i, j]` numbers its nodes."""

    nodes: np.ndarray
    elements: np.ndarray
    grid: np.ndarray

    def model(self, thickness: float, modulus: float, nu: float) -> ShellModel:
        """Free and unloaded: fill in `fixed` and `load`."""
        fixed = np.zeros((len(self.nodes), 6), dtype=bool)
        return ShellModel(self.nodes, self.elements, thickness, modulus, nu, fixed, 0.0 * fixed)

    def edge_shares(self, edge: np.ndarray) -> np.ndarray:
        """The length that each node of a straight edge stands for under a uniform load."""
        gauss, gauss_weights = legendre.leggauss(SIDE)
        weights = gauss_weights @ lagrange(ORDER, gauss)[0]
        shares = np.zeros(len(edge))
        for first in range(0, len(edge) - 1, ORDER):
            length = np.linalg.norm(self.nodes[edge[first + ORDER]] - self.nodes[edge[first]])
            shares[first : first + SIDE] += weights * length / 2
        return shares


def patch(surface: Surface, along: int, across: int, distortion: float = 0.0) -> Patch:
    """`distortion` moves the inner corners at random, by up to that fraction of an element."""
    corners = np.indices((along + 1, across + 1), dtype=float)
    inner = corners[:, 1:-1, 1:-1]
    inner += np.random.default_rng(1).uniform(-distortion, distortion, inner.shape)
    r, s = _to_nodes(along).T @ corners @ _to_nodes(across)
    grid = np.arange(r.size).reshape(r.shape)
    elements = [
        grid[i : i + SIDE, j : j + SIDE].T.ravel()
        for i in range(0, along * ORDER, ORDER)
        for j in range(0, across * ORDER, ORDER)
    ]
    nodes = np.column_stack(surface(r.ravel() / along, s.ravel() / across))
    return Patch(nodes, np.array(elements), grid)


def _to_nodes(elements: int) -> np.ndarray:
    """(corners, nodes) weights of linear interpolation along a row of elements."""
    corners, nodes = np.arange(elements + 1), np.arange(elements * ORDER + 1) / ORDER
    return np.array([np.interp(nodes, corners, unit) for unit in np.eye(elements + 1)])


def rectangle(length: float, width: float) -> Surface:
    """In the x-y plane, the first direction along x."""
    return lambda r, s: (length * r, width * s, 0 * r)


def dense_tangent(structure: Structure) -> np.ndarray:
    """The last tangent of a free model, on its degrees of freedom: see `on_freedoms`."""
    free = structure.factor.free > 0
    return structure.matrix(structure.blocks).toarray()[np.ix_(free, free)]


def on_freedoms(structure: Structure, values: np.ndarray) -> np.ndarray:
    """Six values a node, taken to its own axes; a smooth node's drilling one is left out."""
    return structure.axes.to_local(values.ravel())[structure.factor.free > 0]


def linear_response(model: ShellModel) -> np.ndarray:
    """(nodes, 6) displacements of linear theory."""
    structure = Structure(model)
    structure.linearise(structure.unloaded())
    structure.factor.factorise(structure.blocks)
    return structure.solve(structure.load).reshape(-1, 6)
