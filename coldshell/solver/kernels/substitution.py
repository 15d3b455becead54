"""Forward and back substitution with the factor that `frontal` keeps."""

from numba import uint64
from numpy import ndarray

from coldshell.solver.compiled import helper, kernel
from coldshell.solver.kernels.frontal import FACTOR, LEAD, PIVOTS, SIZE, UNKNOWNS, USED
from coldshell.solver.kernels.lanes import TILE, entry, filled, load, prefetch, store, total
from coldshell.solver.kernels.tiles import STRIP

AHEAD = 1024  # entries of the factor that are on their way from memory


@helper
def _forward(front: ndarray, factor: ndarray, local: ndarray) -> None:
    at = front[FACTOR]
    for row in range(front[LEAD] & -STRIP, front[PIVOTS], STRIP):
        corner = at + (row & STRIP)
        a = entry(local, row)
        b = entry(local, row + 1) - a * entry(factor, corner + 1)
        c = entry(local, row + 2) - a * entry(factor, corner + 2)
        d = entry(local, row + 3) - a * entry(factor, corner + 3)
        c -= b * entry(factor, corner + TILE + 2)
        d -= b * entry(factor, corner + TILE + 3) + c * entry(factor, corner + 2 * TILE + 3)
        for column in range(row & -TILE, front[SIZE], TILE):
            values = load(local, column) - a * load(factor, at) - b * load(factor, at + TILE)
            values = values - c * load(factor, at + 2 * TILE) - d * load(factor, at + 3 * TILE)
            store(local, column, values)
            at += STRIP * TILE
            prefetch(factor, at + AHEAD)
            prefetch(factor, at + AHEAD + 2 * TILE)


@helper
def _back(front: ndarray, end: int, factor: ndarray, local: ndarray) -> None:
    """The factor is read downwards from its `end`, in one stream that the processor foresees."""
    at = end
    for row in range(front[PIVOTS] - STRIP, (front[LEAD] & -STRIP) - 1, -STRIP):
        given = local[row : row + STRIP]
        a, b, c, d = given[0], given[1], given[2], given[3]
        given[0] = given[1] = given[2] = given[3] = 0.0
        first = second = third = fourth = filled(load(local, 0), 0.0)
        for column in range(front[SIZE] - TILE, (row & -TILE) - 1, -TILE):
            at -= STRIP * TILE
            prefetch(factor, at - AHEAD)
            prefetch(factor, at - AHEAD + 2 * TILE)
            known = load(local, column)
            first += known * load(factor, at)
            second += known * load(factor, at + TILE)
            third += known * load(factor, at + 2 * TILE)
            fourth += known * load(factor, at + 3 * TILE)
        corner = at + (row & STRIP)
        d -= total(fourth)
        c -= total(third) + d * entry(factor, corner + 2 * TILE + 3)
        b -= total(second) + d * entry(factor, corner + TILE + 3)
        b -= c * entry(factor, corner + TILE + 2)
        a -= total(first) + d * entry(factor, corner + 3) + c * entry(factor, corner + 2)
        given[0], given[1], given[2], given[3] = a - b * entry(factor, corner + 1), b, c, d


@kernel
def substitute(
    fronts: ndarray,
    unknowns: ndarray,
    span: tuple[int, int],
    is_forward: bool,
    factor: ndarray,
    reciprocals: ndarray,
    x: ndarray,
    local: ndarray,
) -> None:
    """Apply (L D)^-1 or L'^-1 of a span of fronts to `x`. `fronts` ends with a spare row."""
    for count in range(span[1] - span[0]):
        f = span[0] + count if is_forward else span[1] - 1 - count
        front = fronts[f]
        lead, pivots, used = front[LEAD], front[PIVOTS], front[USED]
        own, scales = unknowns[front[UNKNOWNS] :], reciprocals[front[UNKNOWNS] :]
        store(local, 0, 0.0)
        store(local, max(front[SIZE] - TILE, 0), 0.0)
        # Unsigned indices spare the test for negative ones.
        for j in range(uint64(lead), uint64(used)):
            local[j] = x[uint64(own[j])]
        if is_forward:
            _forward(front, factor, local)
            for j in range(uint64(lead), uint64(pivots)):
                local[j] *= scales[j]
        else:
            _back(front, fronts[f + 1, FACTOR], factor, local)
        for j in range(uint64(lead), uint64(used if is_forward else pivots)):
            x[uint64(own[j])] = local[j]
