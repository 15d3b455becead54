"""Products of matrices, a tile at a time, and the storage of symmetric blocks.

BLAS reaches a third of its speed on matrices as small as an element's or a front's, because it
first copies them into its own layout. Here they are made in that layout.
"""

import numpy as np
from numpy import ndarray

from coldshell.solver.compiled import inlined
from coldshell.solver.kernels.lanes import TILE, Lanes, entry, filled, load, store

STRIP = 4  # rows of a tile, whose sums fill half the registers of AVX2
Tile = tuple[Lanes, Lanes, Lanes, Lanes]


@inlined
def product(a: ndarray, a_start: int, b: ndarray, b_start: int, stride: int, count: int) -> Tile:
    """A' B, for `count` rows of four entries of `a` and eight of `b`, `stride` apart in both."""
    first = second = third = fourth = filled(load(b, 0), 0.0)
    for k in range(count):
        row, at = load(b, b_start + k * stride), a_start + k * stride
        first += entry(a, at) * row
        second += entry(a, at + 1) * row
        third += entry(a, at + 2) * row
        fourth += entry(a, at + 3) * row
    return first, second, third, fourth


@inlined
def store_tile(array: ndarray, start: int, stride: int, tile: Tile) -> None:
    """Write the rows of a tile, `stride` apart."""
    store(array, start, tile[0])
    store(array, start + stride, tile[1])
    store(array, start + 2 * stride, tile[2])
    store(array, start + 3 * stride, tile[3])


@inlined
def packed(row: int, column: int) -> int:
    """Where a symmetric block keeps an entry of its upper triangle.

    It is cut into panels of eight columns, each stored row by row down to the diagonal.
    """
    panel = column >> 3
    return TILE * TILE // 2 * panel * (panel + 1) + TILE * row + (column & 7)


def packed_size(size: int) -> int:
    """The room that a block of this many rows takes."""
    return int(packed.py_func(0, size + -size % TILE))


def packed_places(size: int) -> ndarray:
    """(size, size): where each entry of a block, or its mirror image, is kept."""
    index = np.arange(size)
    return packed.py_func(np.minimum.outer(index, index), np.maximum.outer(index, index))


def pack(block: ndarray) -> ndarray:
    """A dense symmetric block in its stored form."""
    stored = np.zeros(packed_size(len(block)))
    stored[packed_places(len(block))] = block
    return stored
