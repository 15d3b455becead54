"""The element's tangent: the second derivative of its energy by translations and spins.

A node's spins are about its own axes. Lanes run over the nodes here, so a row of the
strain-displacement matrix B is one value for each of the five or six components.
"""

from numpy import ndarray

from coldshell.solver.compiled import helper, inlined
from coldshell.solver.kernels.forces import DIRECTOR, PROJECTION, TRANSPOSED
from coldshell.solver.kernels.lanes import (
    TILE,
    Lanes,
    entry,
    field,
    lane,
    load,
    put,
    store,
)
from coldshell.solver.kernels.layout import (
    ACROSS,
    ACROSS_AT_NODES,
    ALONG,
    ALONG_AT_NODES,
    BENDING,
    DRILLING,
    NODES,
    POINTS,
    PROJECTIONS,
    ROWS,
    SHEAR,
    VALUE,
    Scratch,
)
from coldshell.solver.kernels.tiles import STRIP, packed, product, store_tile
from coldshell.solver.kernels.vectors import Vector, cross, dot, vector

# Where entry (i, j) of a symmetric 3 x 3 matrix is kept.
ENTRY = ((0, 3, 4), (3, 1, 5), (4, 5, 2))


@helper
def lagging_stress(moduli: ndarray, lag: ndarray, resultants: ndarray) -> None:
    """Turn the strain `lag` into the tangent's membrane forces; add its moments to the others."""
    strain = vector(lag, 0)
    for i in range(3):
        a, b, c = ENTRY[i]
        put(lag, i, dot((field(moduli, a), field(moduli, b), field(moduli, c)), strain))
        moment = dot((field(moduli, 6 + a), field(moduli, 6 + b), field(moduli, 6 + c)), strain)
        put(resultants, 3 + i, field(resultants, 3 + i) + moment)


@helper
def swings(nodes: ndarray, axes: ndarray, vectors: int, work: Scratch) -> None:
    """How a unit spin about each of a node's axes moves the first `vectors` of its triad."""
    for i in range(NODES):
        for k in range(3):
            for c in range(3):
                work.rotations[k, c, i] = axes[nodes[i], k, c]
    for k in range(3):
        for v in range(vectors):
            x, y, z = cross(vector(work.rotations, k), vector(work.nodal, DIRECTOR + v))
            put(work.swings, 9 * k + 3 * v, x)
            put(work.swings, 9 * k + 3 * v + 1, y)
            put(work.swings, 9 * k + 3 * v + 2, z)


@helper
def strain_rates(maps: ndarray, inverse: ndarray, components: int, work: Scratch) -> None:
    """Derivatives of the raw strains: curvatures straight into `b`, the others into `db`."""
    b, raw, slopes = work.b, work.db, work.slopes
    for g in range(POINTS):
        along = field(maps, NODES * (TRANSPOSED + ALONG) + g)
        across = field(maps, NODES * (TRANSPOSED + ACROSS) + g)
        put(work.gradients, g, inverse[0, 0, g] * along + inverse[0, 1, g] * across)
        put(work.gradients, POINTS + g, inverse[1, 0, g] * along + inverse[1, 1, g] * across)
    for c in range(3):
        for g in range(POINTS):
            n1, n2 = field(work.gradients, g), field(work.gradients, POINTS + g)
            x1, x2 = slopes[0, 0, c, g], slopes[0, 1, c, g]
            d1, d2, d = slopes[1, 0, c, g], slopes[1, 1, c, g], work.director[c, g]
            row = c * ROWS + g
            put(raw, row, n1 * x1)
            put(raw, row + POINTS, n2 * x2)
            put(raw, row + 2 * POINTS, n1 * x2 + n2 * x1)
            put(b, row + BENDING, n1 * d1)
            put(b, row + BENDING + POINTS, n2 * d2)
            put(b, row + BENDING + 2 * POINTS, n1 * d2 + n2 * d1)
            put(raw, row + SHEAR, n1 * d)
            put(raw, row + SHEAR + POINTS, n2 * d)
    for k in range(components - 3):
        for g in range(POINTS):
            swing = vector(work.swings, 3 * k)
            arm1 = dot(swing, (slopes[0, 0, 0, g], slopes[0, 0, 1, g], slopes[0, 0, 2, g]))
            arm2 = dot(swing, (slopes[0, 1, 0, g], slopes[0, 1, 1, g], slopes[0, 1, 2, g]))
            n1, n2 = field(work.gradients, g), field(work.gradients, POINTS + g)
            n, row = field(maps, NODES * (TRANSPOSED + VALUE) + g), (3 + k) * ROWS + g
            put(b, row + BENDING, n1 * arm1)
            put(b, row + BENDING + POINTS, n2 * arm2)
            put(b, row + BENDING + 2 * POINTS, n2 * arm1 + n1 * arm2)
            put(raw, row + SHEAR, n * arm1)
            put(raw, row + SHEAR + POINTS, n * arm2)


@helper
def _square_product(a: ndarray, b: ndarray, count: int, out: ndarray) -> None:
    """A' B for the first `count` rows of two arrays of 16 columns."""
    for row in range(0, NODES, STRIP):
        for column in range(0, NODES, TILE):
            store_tile(out, row * NODES + column, NODES, product(a, row, b, column, NODES, count))


@helper
def project_rates(maps: ndarray, lost: ndarray, components: int, work: Scratch) -> None:
    """The derivatives of the assumed membrane and shear strains, from `db` into `b`."""
    for kind in range(3):
        for h in range(POINTS):
            column = field(maps, NODES * (PROJECTIONS + kind) + h) + lost[kind, h]
            put(work.projections, POINTS * kind + h, column)
    for c in range(components):
        for i in range(0 if c < 3 else 6, 8):
            if PROJECTION[i] >= 0:
                raw, assumed = work.db[c, i * POINTS :], work.b[c, i * POINTS :]
                _square_product(work.projections[PROJECTION[i]], raw, len(lost[0]), assumed)


@inlined
def _times_moduli(moduli: ndarray, block: int, g: int, rates: Vector) -> Vector:
    at = 6 * POINTS * block + g
    m11, m22 = entry(moduli, at), entry(moduli, at + POINTS)
    m33, m12 = entry(moduli, at + 2 * POINTS), entry(moduli, at + 3 * POINTS)
    m13, m23 = entry(moduli, at + 4 * POINTS), entry(moduli, at + 5 * POINTS)
    return dot((m11, m12, m13), rates), dot((m12, m22, m23), rates), dot((m13, m23, m33), rates)


@inlined
def _rates(b: ndarray, row: int) -> Vector:
    return field(b, row), field(b, row + POINTS), field(b, row + 2 * POINTS)


@inlined
def _put_rates(db: ndarray, row: int, rates: Vector) -> None:
    put(db, row, rates[0])
    put(db, row + POINTS, rates[1])
    put(db, row + 2 * POINTS, rates[2])


@helper
def stress_rates(
    moduli: ndarray, shear: float, areas: ndarray, components: int, work: Scratch
) -> None:
    """D B. Membrane strains do not depend on the spins."""
    b, db = work.b, work.db
    for c in range(components):
        for g in range(POINTS):
            row = c * ROWS + g
            _put_rates(db, row + BENDING, _times_moduli(moduli, 2, g, _rates(b, row + BENDING)))
            for first in range(row + SHEAR, row + DRILLING, POINTS):
                put(db, first, shear * areas[g] * field(b, first))
            if c < 3:
                _put_rates(db, row, _times_moduli(moduli, 0, g, _rates(b, row)))
                for to in range(0, 2 * BENDING, BENDING):
                    x, y, z = _times_moduli(moduli, 1, g, _rates(b, row + BENDING - to))
                    u, v, w = _rates(db, row + to)
                    _put_rates(db, row + to, (u + x, v + y, w + z))


@helper
def drilling_rates(maps: ndarray, stiffness: Lanes, work: Scratch) -> int:
    """Add a row to B and to D B for each node with a drilling penalty; returns the rows' count."""
    row = DRILLING
    for node in range(NODES):
        if lane(stiffness, node) == 0.0:
            continue
        along = field(maps, NODES * (TRANSPOSED + ALONG_AT_NODES) + node)
        across = field(maps, NODES * (TRANSPOSED + ACROSS_AT_NODES) + node)
        for c in range(3):
            first, second = work.nodal[DIRECTOR + 1, c, node], work.nodal[DIRECTOR + 2, c, node]
            put(work.b, c * ROWS + row, first * along + second * across)
            put(work.b, (3 + c) * ROWS + row, 0.0)
            for a in range(2):
                for j in range(3):
                    rate = work.swings[c, 1 + a, j, node] * work.bases[a, j, node]
                    work.b[3 + c, row, node] += rate
        for at in range(row, 6 * ROWS, ROWS):
            put(work.db, at, lane(stiffness, node) * field(work.b, at))
        row += 1
    return row


@helper
def material_stiffness(b: ndarray, db: ndarray, rows: int, components: int, k: ndarray) -> None:
    """The upper triangle of B' D B."""
    for column in range(0, components * NODES, TILE):
        first = 0 if column < 3 * NODES else BENDING
        right = (column // NODES * ROWS + first) * NODES + column % NODES
        for row in range(0, column + TILE, STRIP):
            left = (row // NODES * ROWS + first) * NODES + row % NODES
            tile = product(db, left, b, right, NODES, rows - first)
            store_tile(k, packed(row, column), TILE, tile)


@inlined
def _add(k: ndarray, row: int, column: int, values: Lanes) -> None:
    at = packed(row, column)
    store(k, at, load(k, at) + values)


@helper
def geometric_stiffness(maps: ndarray, components: int, work: Scratch, k: ndarray) -> None:
    """Add the stress times the second derivative of the strains by positions and directors."""
    stress, geometric = work.stress, work.geometric
    for g in range(POINTS):
        n1, n2 = field(work.gradients, g), field(work.gradients, POINTS + g)
        n = field(maps, NODES * (TRANSPOSED + VALUE) + g)
        for a in range(2):
            put(work.weighted, a * POINTS + g, stress[2 * a, g] * n1 + stress[2 - a, g] * n2)
            bending = stress[3 + 2 * a, g] * n1 + stress[5 - a, g] * n2
            put(work.weighted, (2 + a) * POINTS + g, bending + stress[6 + a, g] * n)
    for part in range(2):
        weighted = work.weighted[part]
        _square_product(work.gradients[0], weighted, len(weighted), geometric[part])
    for c in range(3):
        for j in range(0, NODES, TILE):
            for i in range(j + TILE):
                _add(k, c * NODES + i, c * NODES + j, load(geometric, i * NODES + j))
            for spin in range(components - 3):
                swing = load(work.swings, (9 * spin + c) * NODES + j)
                for i in range(NODES):
                    coupling = load(geometric, (NODES + i) * NODES + j) * swing
                    _add(k, c * NODES + i, (3 + spin) * NODES + j, coupling)


@helper
def drilling_stiffness(maps: ndarray, work: Scratch, k: ndarray) -> None:
    """Add the drilling moments times the mixed second derivative of their slips."""
    for spin in range(3):
        for c in range(3):
            for j in range(0, NODES, TILE):
                moment = load(work.moments, j)
                first = moment * load(work.swings, (9 * spin + 3 + c) * NODES + j)
                second = moment * load(work.swings, (9 * spin + 6 + c) * NODES + j)
                for i in range(NODES):
                    along = load(maps, (NODES * ALONG_AT_NODES + i) * NODES + j)
                    across = load(maps, (NODES * ACROSS_AT_NODES + i) * NODES + j)
                    _add(k, c * NODES + i, (3 + spin) * NODES + j, along * first + across * second)


@helper
def spin_stiffness(vectors: int, components: int, work: Scratch, k: ndarray) -> None:
    """Add the second derivative of force . exp(spin) vector, for each vector of the triads."""
    for v in range(vectors):
        force = vector(work.forces, DIRECTOR + v)
        for p in range(components - 3):
            for q in range(p, components - 3):
                one = cross(vector(work.rotations, p), vector(work.swings, 3 * q + v))
                other = cross(vector(work.rotations, q), vector(work.swings, 3 * p + v))
                put(work.weighted, 0, 0.5 * (dot(force, one) + dot(force, other)))
                for i in range(NODES):
                    at = packed((3 + p) * NODES + i, (3 + q) * NODES + i)
                    k[at] += work.weighted[0, 0, i]
