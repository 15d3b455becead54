"""Multifrontal L D L' factorisation of a sum of dense symmetric blocks.

There is no pivoting, so the pattern is fixed and the signs of D give the inertia (Sylvester).
A front eliminates its first unknowns: their rows of L' are kept, and the rest passes to the
parent as an update matrix, of which only the upper triangle is read.

Dummy unknowns before the pivots and after the others make both counts multiples of the tile's
width. L' is kept in strips of four rows, each a run of tiles from the diagonal to the right.
"""

from numba import uint64
from numpy import ndarray

from coldshell.solver.compiled import helper, inlined, kernel
from coldshell.solver.kernels.lanes import TILE, counting, entry, lane, load, prefetch, store, where
from coldshell.solver.kernels.tiles import STRIP, Tile, packed, product, store_tile

# Columns of the table of fronts, which lists children before their parent. LEAD, PIVOTS, USED
# and SIZE are where the first dummies, the pivots, the others and the last dummies end.
LEAD, PIVOTS, USED, SIZE, UNKNOWNS, FACTOR, UPDATE, LEFT, RIGHT, BLOCK, RUNS, RUNS_END = range(12)
BLOCK_END, COLUMNS = 12, 13


@helper
def _add_block(
    front: ndarray, places: ndarray, blocks: ndarray, first: int, last: int, target: ndarray
) -> None:
    """Add rows first to last of a leaf's block to `target`, which starts at (first, first)."""
    own, width = places[0, front[UNKNOWNS] : front[UNKNOWNS] + front[USED]], front[SIZE] - first
    starts = places[1, front[UNKNOWNS] :]
    for i in range(max(first, front[LEAD]), min(last, front[USED])):
        mine, row = own[i], target[(i - first) * (width + 1) :]
        in_row, in_column = front[BLOCK] + packed(mine, 0), front[BLOCK] + packed(0, mine)
        for j in range(len(own) - i):
            other, start = own[uint64(i + j)], starts[uint64(i + j)]
            row[j] += entry(blocks, in_row + start if other > mine else in_column + TILE * other)


@helper
def _add_child(
    child: ndarray, runs: ndarray, stack: ndarray, first: int, last: int, size: int, target: ndarray
) -> None:
    """Add the part of a child's update that falls in rows first to last of its parent.

    A run is (start in the child, start in the parent, length up to eight), all pivots or none.
    """
    own, stride, width = (
        runs[child[RUNS] : child[RUNS_END]],
        child[SIZE] - child[PIVOTS],
        size - first,
    )
    for r in range(len(own)):
        if not first <= own[r, 1] < last:
            continue
        source = child[UPDATE] + own[r, 0] * stride
        to, later = (own[r, 1] - first) * width - first, own[r:]
        for s in range(len(later)):
            is_used = later[s, 2] > counting(load(stack, 0))
            start, at = source + later[s, 0], to + later[s, 1]
            for _ in range(own[r, 2]):
                store(target, at, load(target, at) + where(is_used, load(stack, start), 0.0))
                start, at = start + stride, at + width


@inlined
def _reduced(
    rows: ndarray, upper: ndarray, scaled: ndarray, front: ndarray, row: int, column: int
) -> Tile:
    """A tile of the pivot rows, less what all earlier strips take from it."""
    lead, pivots, size = front[LEAD], front[PIVOTS], front[SIZE]
    left = (row & -TILE) * pivots + lead * TILE + (row & STRIP)
    a, b, c, d = product(scaled, left, upper, column * pivots + lead * TILE, TILE, row - lead)
    at = row * size + column
    return (
        load(rows, at) - a,
        load(rows, at + size) - b,
        load(rows, at + 2 * size) - c,
        load(rows, at + 3 * size) - d,
    )


@helper
def _eliminate(front: ndarray, panels: ndarray, factor: ndarray, reciprocals: ndarray) -> int:
    """Turn the pivot rows into D L' and L', in columns of tiles; returns the negative pivots."""
    rows, upper, scaled = panels[0], panels[1], panels[2]
    pivots, negative, kept = front[PIVOTS], 0, front[FACTOR]
    for row in range(front[LEAD] & -STRIP, pivots, STRIP):
        diagonal, i = row & -TILE, row & STRIP
        a, b, c, d = _reduced(rows, upper, scaled, front, row, diagonal)
        over_a = 1.0 / lane(a, i)
        ab, ac, ad = lane(a, i + 1) * over_a, lane(a, i + 2) * over_a, lane(a, i + 3) * over_a
        b -= ab * a
        over_b = 1.0 / lane(b, i + 1)
        bc, bd = lane(b, i + 2) * over_b, lane(b, i + 3) * over_b
        c = c - ac * a - bc * b
        over_c = 1.0 / lane(c, i + 2)
        cd = lane(c, i + 3) * over_c
        d = d - ad * a - bd * b - cd * c
        over_d = 1.0 / lane(d, i + 3)
        for k, reciprocal in enumerate((over_a, over_b, over_c, over_d)):
            reciprocals[front[UNKNOWNS] + row + k] = reciprocal
            negative += reciprocal < 0.0
        # What lies on and below the diagonal is not part of L'.
        beyond = counting(a) - i
        a, b = where(beyond > 0.0, a, 0.0), where(beyond > 1.0, b, 0.0)
        c, d = where(beyond > 2.0, c, 0.0), where(beyond > 3.0, d, 0.0)
        for column in range(diagonal, front[SIZE], TILE):
            if column > diagonal:
                a, b, c, d = _reduced(rows, upper, scaled, front, row, column)
                b -= ab * a
                c = c - ac * a - bc * b
                d = d - ad * a - bd * b - cd * c
            at, unit = (
                column * pivots + row * TILE,
                (a * over_a, b * over_b, c * over_c, d * over_d),
            )
            store_tile(upper, at, TILE, (a, b, c, d))
            store_tile(scaled, at, TILE, unit)
            store_tile(factor, kept, TILE, unit)
            kept += STRIP * TILE
            prefetch(factor, kept + 16 * STRIP * TILE)
            prefetch(factor, kept + 16 * STRIP * TILE + 2 * TILE)
    return negative


@helper
def _schur(front: ndarray, panels: ndarray, update: ndarray) -> None:
    """-L D L' on the unknowns that stay, in tiles that cover the upper triangle."""
    upper, scaled = panels[1], panels[2]
    lead, pivots, size = front[LEAD], front[PIVOTS], front[SIZE]
    width = size - pivots
    for row in range(pivots, front[USED], STRIP):
        left = (row & -TILE) * pivots + lead * TILE + (row & STRIP)
        for column in range(row & -TILE, size, TILE):
            right = column * pivots + lead * TILE
            a, b, c, d = product(scaled, left, upper, right, TILE, pivots - lead)
            at = (row - pivots) * width + column - pivots
            store_tile(update, at, width, (0.0 - a, 0.0 - b, 0.0 - c, 0.0 - d))


@kernel
def factorise(
    pattern: tuple[ndarray, ndarray, ndarray, ndarray],
    span: tuple[int, int],
    blocks: ndarray,
    diagonal: ndarray,
    work: tuple[ndarray, ndarray],
    factor: ndarray,
    reciprocals: ndarray,
) -> int:
    """Factorise a span of fronts of the sum of `blocks` and `diagonal`; returns negative pivots.

    `pattern` is (fronts, unknowns, places, runs), and `work` is (stack, three panels).
    """
    fronts, unknowns, places, runs = pattern
    stack, panels = work
    negative, rows = 0, panels[0]
    for f in range(span[0], span[1]):
        front = fronts[f]
        pivots, size, update = front[PIVOTS], front[SIZE], stack[front[UPDATE] :]
        for at in range(front[BLOCK], front[BLOCK_END], TILE):
            prefetch(blocks, at)
        for i in range(front[LEAD] & -STRIP, pivots):
            for j in range(i & -TILE, size, TILE):
                store(rows, i * size + j, 0.0)
            is_dummy = i < front[LEAD]
            rows[i * size + i] = 1.0 if is_dummy else diagonal[unknowns[front[UNKNOWNS] + i]]
        for part in range(2):
            first, last, target = (pivots, size, update) if part else (0, pivots, rows)
            if front[LEFT] < 0:
                _add_block(front, places, blocks, first, last, target)
            else:
                for side in range(LEFT, RIGHT + 1):
                    _add_child(fronts[front[side]], runs, stack, first, last, size, target)
            if not part:
                negative += _eliminate(front, panels, factor, reciprocals)
                _schur(front, panels, update)
    return negative
