"""Strains and internal forces of the geometrically exact shell element.

With x the mid-surface, d the interpolated director and a, b local Cartesian directions:

    membrane  e_ab = x,a . x,b / 2      curvature  k_ab = sym(x,a . d,b)      shear  g_a = x,a . d

each less its value in the unloaded shell, so that no rigid motion strains it. Membrane and shear
strains are projected on polynomials one order lower, which removes locking as the tying of the
MITC elements does (Bucalem and Bathe, 1993). An element rotates its own directors with the nodes,
so folds need no special case. At a node with a third spin, the drilling rotation is tied to that
of the material by a penalty (Hughes and Brezzi, 1989).
"""

from numpy import ndarray

from coldshell.solver.compiled import helper, inlined
from coldshell.solver.kernels.lanes import Lanes, field, lane, put, total
from coldshell.solver.kernels.layout import (
    ACROSS,
    ACROSS_AT_NODES,
    ALONG,
    ALONG_AT_NODES,
    NODES,
    PROJECTIONS,
    VALUE,
    Scratch,
)
from coldshell.solver.kernels.vectors import cross, dot, vector

# The vector fields of `Scratch.nodal`; the triad is the director and the two after it.
POSITION, DIRECTOR, LAG = 0, 1, 4
TRANSPOSED = 8  # added to the number of a map
# Which projection makes each assumed strain. Curvatures (-1) are taken as they are.
PROJECTION = (0, 1, 2, -1, -1, -1, 0, 1)


@helper
def mapped(maps: ndarray, which: int, values: Lanes) -> Lanes:
    """One of the element's linear maps, applied to 16 values."""
    even = field(maps, NODES * which) * lane(values, 0)
    odd = field(maps, NODES * which + 1) * lane(values, 1)
    for i in range(2, NODES, 2):
        even += field(maps, NODES * which + i) * lane(values, i)
        odd += field(maps, NODES * which + i + 1) * lane(values, i + 1)
    return even + odd


@helper
def gather(
    nodes: ndarray, triads: ndarray, positions: ndarray, turns: ndarray, work: Scratch
) -> None:
    """The element's positions, from its first node, and its rotated triads."""
    for i in range(NODES):
        node = nodes[i]
        for c in range(3):
            work.nodal[POSITION, c, i] = positions[node, c] - positions[nodes[0], c]
            for k in range(3):
                work.rotations[c, k, i] = turns[node, c, k]
    for v in range(3):
        for c in range(3):
            put(
                work.nodal,
                3 * (DIRECTOR + v) + c,
                dot(vector(work.rotations, c), vector(triads, v)),
            )


@helper
def _differentiate(maps: ndarray, inverse: ndarray, which: int, work: Scratch) -> None:
    for c in range(3):
        values = field(work.nodal, 3 * which + c)
        along, across = mapped(maps, ALONG, values), mapped(maps, ACROSS, values)
        for a in range(2):
            slope = field(inverse, 2 * a) * along + field(inverse, 2 * a + 1) * across
            put(work.slopes, 6 * which + 3 * a + c, slope)


@helper
def _project(maps: ndarray, lost: ndarray, count: int, strains: ndarray) -> None:
    for i in range(count):
        if PROJECTION[i] >= 0:
            raw, kind = field(strains, i), PROJECTION[i]
            put(strains, i, mapped(maps, PROJECTIONS + kind, raw) + total(field(lost, kind) * raw))


@helper
def assumed_strains(
    maps: ndarray, inverse: ndarray, lost: ndarray, unloaded: ndarray, work: Scratch, out: ndarray
) -> None:
    """The eight strains at the Gauss points."""
    for which in range(POSITION, DIRECTOR + 1):
        _differentiate(maps, inverse, which, work)
    for c in range(3):
        put(work.director, c, mapped(maps, VALUE, field(work.nodal, 3 * DIRECTOR + c)))
    x1, x2 = vector(work.slopes, 0), vector(work.slopes, 1)
    d1, d2, d = vector(work.slopes, 2), vector(work.slopes, 3), vector(work.director, 0)
    put(out, 0, 0.5 * dot(x1, x1) - field(unloaded, 0))
    put(out, 1, 0.5 * dot(x2, x2) - field(unloaded, 1))
    put(out, 2, dot(x1, x2) - field(unloaded, 2))
    put(out, 3, dot(x1, d1) - field(unloaded, 3))
    put(out, 4, dot(x2, d2) - field(unloaded, 4))
    put(out, 5, dot(x1, d2) + dot(x2, d1) - field(unloaded, 5))
    put(out, 6, dot(x1, d) - field(unloaded, 6))
    put(out, 7, dot(x2, d) - field(unloaded, 7))
    _project(maps, lost, len(out), out)


@helper
def take_out_lag(
    nodes: ndarray,
    lag: tuple[ndarray, ndarray],
    maps: ndarray,
    inverse: ndarray,
    lost: ndarray,
    work: Scratch,
    strains: ndarray,
) -> None:
    """Subtract the lag sym(u,a . w,b) from the membrane strains, and keep it."""
    for k in range(2):
        for i in range(NODES):
            for c in range(3):
                work.nodal[LAG + k, c, i] = lag[k][nodes[i], c]
        _differentiate(maps, inverse, LAG + k, work)
    u1, u2 = vector(work.slopes, 2 * LAG), vector(work.slopes, 2 * LAG + 1)
    w1, w2 = vector(work.slopes, 2 * LAG + 2), vector(work.slopes, 2 * LAG + 3)
    put(work.lag, 0, dot(u1, w1))
    put(work.lag, 1, dot(u2, w2))
    put(work.lag, 2, dot(u1, w2) + dot(u2, w1))
    _project(maps, lost, len(work.lag), work.lag)
    for i in range(3):
        put(strains, i, field(strains, i) - field(work.lag, i))


@helper
def project_back(maps: ndarray, lost: ndarray, resultants: ndarray, stress: ndarray) -> None:
    """The resultants that do the same work on the raw strains as these on the assumed ones."""
    for i in range(len(resultants)):
        values, kind = field(resultants, i), PROJECTION[i]
        if kind >= 0:
            mean = field(lost, kind) * total(values)
            values = mapped(maps, TRANSPOSED + PROJECTIONS + kind, values) + mean
        put(stress, i, values)


@inlined
def _to_nodes(maps: ndarray, inverse: ndarray, first: Lanes, second: Lanes) -> Lanes:
    """Nodal forces from those that are conjugate to a field's d/dx1 and d/dx2."""
    along = field(inverse, 0) * first + field(inverse, 2) * second
    across = field(inverse, 1) * first + field(inverse, 3) * second
    return mapped(maps, TRANSPOSED + ALONG, along) + mapped(maps, TRANSPOSED + ACROSS, across)


@helper
def nodal_forces(maps: ndarray, inverse: ndarray, work: Scratch) -> None:
    """The derivative of the work of `stress` by each node's position and director.

    By now `lag` holds membrane forces, which act too.
    """
    stress, lag, slopes = work.stress, work.lag, work.slopes
    for c in range(3):
        n11, n22 = field(stress, 0) + field(lag, 0), field(stress, 1) + field(lag, 1)
        n12 = field(stress, 2) + field(lag, 2)
        m11, m22, m12 = vector(stress, 1)
        q1, q2 = field(stress, 6), field(stress, 7)
        x1, x2 = field(slopes, c), field(slopes, 3 + c)
        d1, d2, d = field(slopes, 6 + c), field(slopes, 9 + c), field(work.director, c)
        first = n11 * x1 + n12 * x2 + m11 * d1 + m12 * d2 + q1 * d
        second = n12 * x1 + n22 * x2 + m12 * d1 + m22 * d2 + q2 * d
        put(work.forces, c, _to_nodes(maps, inverse, first, second))
        bending = _to_nodes(maps, inverse, m11 * x1 + m12 * x2, m12 * x1 + m22 * x2)
        shear = mapped(maps, TRANSPOSED + VALUE, q1 * x1 + q2 * x2)
        put(work.forces, 3 * DIRECTOR + c, bending + shear)


@helper
def drilling(maps: ndarray, stiffness: Lanes, work: Scratch) -> float:
    """Add the forces of the drilling penalty; returns its energy."""
    for c in range(3):
        put(work.bases, c, mapped(maps, ALONG_AT_NODES, field(work.nodal, c)))
        put(work.bases, 3 + c, mapped(maps, ACROSS_AT_NODES, field(work.nodal, c)))
    slip = dot(vector(work.bases, 0), vector(work.nodal, DIRECTOR + 1))
    slip += dot(vector(work.bases, 1), vector(work.nodal, DIRECTOR + 2))
    moment = stiffness * slip
    put(work.moments, 0, moment)
    for a in range(2):
        for c in range(3):
            arm = 3 * (DIRECTOR + 1 + a) + c
            pull = mapped(maps, TRANSPOSED + ALONG_AT_NODES + a, moment * field(work.nodal, arm))
            put(work.forces, c, field(work.forces, c) + pull)
            put(work.forces, arm, moment * field(work.bases, 3 * a + c))
    return 0.5 * total(moment * slip)


@helper
def forces_and_moments(work: Scratch, vectors: int, out: ndarray) -> None:
    """The forces on the nodes, and the moments of those on the first `vectors` of the triads."""
    for c in range(3):
        put(out, c, field(work.forces, c))
        put(out, 3 + c, 0.0)
    for v in range(DIRECTOR, DIRECTOR + vectors):
        x, y, z = cross(vector(work.nodal, v), vector(work.forces, v))
        put(out, 3, field(out, 3) + x)
        put(out, 4, field(out, 4) + y)
        put(out, 5, field(out, 5) + z)
