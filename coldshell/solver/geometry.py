"""Shape functions, local frames and strain projections of the unloaded elements.

Vectors have their component first here: (3, elements, 16).
"""

from functools import cache

import numpy as np
from numpy.polynomial import legendre

from coldshell.solver.kernels import layout
from coldshell.solver.kernels.layout import NODES, ORDER, POINTS, SIDE, Geometry, aligned
from coldshell.solver.lagrange import lagrange

_GAUSS, _WEIGHTS = legendre.leggauss(SIDE)
_STATIONS = np.linspace(-1, 1, SIDE)
# Where every element's normal is this close to their mean, the shell is smooth. One element on a
# rounded corner, or on a half-wave of an imperfection, meets its neighbour at about 2 degrees.
SMOOTH = np.cos(np.radians(5))


def element_geometry(
    nodes: np.ndarray, elements: np.ndarray, is_held: np.ndarray | None = None
) -> tuple[Geometry, np.ndarray]:
    """What the kernels need of the unloaded mesh, and the (nodes, 3) directors of smooth nodes.

    A smooth node has one director and two spins, unless it `is_held`: its rotations are
    restrained or loaded about the global axes. Other nodes have three spins, and a director of 0.

    The first local axis is the element's first direction at its centre, laid into the tangent
    plane. It is constant over a flat element, however distorted, as the patch test needs.
    """
    if elements.shape[1] != NODES:
        raise ValueError(f"the solver needs elements of {NODES} nodes, not {elements.shape[1]}")
    x, maps = _positions(nodes, elements), _maps()
    duals, normals, jacobians = _dual_base(x @ maps[0, layout.ALONG], x @ maps[0, layout.ACROSS])
    inverse = np.array([[_dot(dual, axis) for dual in duals] for axis in _axes(x, normals)])
    areas = jacobians * np.kron(_WEIGHTS, _WEIGHTS)

    at_nodes = x @ maps[0, layout.ALONG_AT_NODES], x @ maps[0, layout.ACROSS_AT_NODES]
    duals, normals, _ = _dual_base(*at_nodes)
    shared = _smooth_directors(normals, elements, len(nodes))
    if is_held is not None:
        shared[:, is_held] = 0.0
    is_smooth, directors = _dot(shared, shared)[elements] > 0, shared[:, elements]
    directors = np.where(is_smooth, np.sign(_dot(directors, normals)) * directors, normals)
    triads = np.array([directors, *(0.5 * _cross(normals, dual) for dual in duals)])
    geometry = Geometry(
        elements=np.ascontiguousarray(elements, dtype=np.int64),
        inverse=aligned(np.moveaxis(inverse, 2, 0)),
        lost=aligned(np.moveaxis(_lost_means(areas), 1, 0)),
        areas=aligned(areas),
        triads=aligned(np.moveaxis(triads, 2, 0)),
        strains=aligned(np.moveaxis(_strain_measures(inverse, x, directors), 1, 0)),
        drilled=aligned(areas * ~is_smooth),
        maps=maps,
    )
    return geometry, shared.T


def local_axes(nodes: np.ndarray, elements: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Both axes that strains and stresses are given in, each (elements, points, 3)."""
    x, maps = _positions(nodes, elements), _maps()
    first, second = _axes(x, _dual_base(x @ maps[0, layout.ALONG], x @ maps[0, layout.ACROSS])[1])
    return np.moveaxis(first, 0, -1), np.moveaxis(second, 0, -1)


def gauss_points(nodes: np.ndarray, elements: np.ndarray) -> np.ndarray:
    """Where they are: (elements, 16, 3)."""
    return np.moveaxis(nodes.T[:, elements] @ _maps()[0, layout.VALUE], 0, 2)


def _positions(nodes: np.ndarray, elements: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(nodes.T[:, elements] - nodes.T[:, elements[:, :1]], dtype=float)


def _axes(x: np.ndarray, normals: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    first = x @ _shape_functions((0.0,))[0].T
    first = first - _dot(first, normals) * normals
    first /= np.sqrt(_dot(first, first))
    return first, _cross(normals, first)


@cache
def _shape_functions(places: tuple[float, ...]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Both parametric derivatives and the values, on the grid `places` by `places`."""
    values, slopes = lagrange(ORDER, np.array(places))
    return np.kron(values, slopes), np.kron(slopes, values), np.kron(values, values)


@cache
def _maps() -> np.ndarray:
    """See `layout`. A projection drops the highest Legendre term along one direction or both."""
    highest, same = legendre.legval(_GAUSS, [0] * ORDER + [1]), np.eye(SIDE)
    lower = same - np.outer(highest, highest * _WEIGHTS) / (highest**2 @ _WEIGHTS)
    projections = np.kron(same, lower), np.kron(lower, same), np.kron(lower, lower)
    at_nodes = _shape_functions(tuple(_STATIONS))[:2]
    rows = np.array([*_shape_functions(tuple(_GAUSS)), *at_nodes, *projections])
    return aligned(np.array([rows.transpose(0, 2, 1), rows]))


def _dot(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _cross(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.array([a[i] * b[j] - a[j] * b[i] for i, j in ((1, 2), (2, 0), (0, 1))])


def _dual_base(
    first: np.ndarray, second: np.ndarray
) -> tuple[tuple[np.ndarray, np.ndarray], np.ndarray, np.ndarray]:
    """The dual base vectors, the unit normal and the area ratio."""
    normal = _cross(first, second)
    area = np.sqrt(_dot(normal, normal))
    if not (area > 0).all():
        raise ValueError("an element has no area")
    normal /= area
    return (_cross(second, normal) / area, _cross(normal, first) / area), normal, area


def _smooth_directors(normals: np.ndarray, elements: np.ndarray, count: int) -> np.ndarray:
    """(3, nodes): the mean of the elements' normals, taken to one side; 0 at a fold."""
    nodes, normals = elements.ravel(), normals.reshape(3, -1)
    any_one = np.zeros(count, int)
    any_one[nodes] = np.arange(len(nodes))
    normals = np.where(_dot(normals, normals[:, any_one[nodes]]) < 0, -normals, normals)
    mean = np.array([np.bincount(nodes, component, count) for component in normals])
    mean = mean / np.maximum(np.sqrt(_dot(mean, mean)), 1e-12)
    mean[:, nodes[_dot(normals, mean[:, nodes]) < SMOOTH]] = 0.0
    return mean


def _lost_means(areas: np.ndarray) -> np.ndarray:
    """Keeping both constants and the area-weighted mean is what passes the patch test."""
    fractions = areas / areas.sum(axis=1, keepdims=True)
    return fractions @ (np.eye(POINTS) - _maps()[1, layout.PROJECTIONS :])


def _strain_measures(inverse: np.ndarray, x: np.ndarray, directors: np.ndarray) -> np.ndarray:
    maps = _maps()[0]

    def slopes(field: np.ndarray) -> list[np.ndarray]:
        along, across = field @ maps[layout.ALONG], field @ maps[layout.ACROSS]
        return [first * along + second * across for first, second in inverse]

    (x1, x2), (d1, d2), d = slopes(x), slopes(directors), directors @ maps[layout.VALUE]
    membrane = [0.5 * _dot(x1, x1), 0.5 * _dot(x2, x2), _dot(x1, x2)]
    curvature = [_dot(x1, d1), _dot(x2, d2), _dot(x1, d2) + _dot(x2, d1)]
    return np.array([*membrane, *curvature, _dot(x1, d), _dot(x2, d)])
