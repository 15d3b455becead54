"""Where the factorisation's kernels find and put everything, for a given order of joining."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, pairwise

import numpy as np

from coldshell.solver.kernels import frontal
from coldshell.solver.kernels.lanes import TILE
from coldshell.solver.kernels.tiles import STRIP, packed, packed_size
from coldshell.solver.ordering import BOTH, Front, children_first, join_greedily


@dataclass(frozen=True, eq=False)
class Pattern:
    """An unknown is numbered 6 node + component.

    The second half has copies of the `shared` unknowns, numbered after all others, so that the
    two halves never write to one place.
    """

    fronts: np.ndarray  # see `frontal`
    unknowns: np.ndarray  # of each front in turn, in order of elimination
    places: np.ndarray  # beside `unknowns`: the row in a leaf's block, and where that column starts
    runs: np.ndarray
    spans: tuple[tuple[int, int], ...]  # the fronts of each half, and those that join them
    shared: np.ndarray
    stack_size: int

    @property
    def operations(self) -> float:
        """The multiplications and additions of one factorisation, without those on dummies."""
        lead, pivots, used = self.fronts[:, [frontal.LEAD, frontal.PIVOTS, frontal.USED]].T
        return float(np.sum((used - lead) ** 3.0 - (used - pivots) ** 3.0) / 3)


def analyse_pattern(
    leaves: Sequence[Sequence[int]], halves: Sequence[int], fixed: np.ndarray
) -> Pattern:
    """Plan the factorisation of a sum of dense blocks, one for each list of nodes in `leaves`.

    The packed blocks lie one after another, each ordered component by component.
    """
    tree = join_greedily(leaves, halves)
    order, depths = children_first(tree)
    parts = np.array([tree[f].part for f in order])
    owner, unknown, is_pivot = _unknowns_of_fronts([tree[f] for f in order], fixed)
    fronts = _sized_fronts(owner, is_pivot, len(order))
    position = np.argsort(order)
    joined = [f for f in order if tree[f].children]
    children = np.array([tree[f].children for f in joined], int).reshape(-1, 2)
    fronts[position[joined], frontal.LEFT : frontal.RIGHT + 1] = position[children]
    sizes = np.array([packed_size(6 * len(leaf)) for leaf in leaves])
    fronts[position[: len(leaves)], frontal.BLOCK] = np.cumsum(sizes) - sizes

    column = np.arange(len(owner)) - np.searchsorted(owner, owner) + fronts[owner, frontal.LEAD]
    slot = fronts[owner, frontal.UNKNOWNS] + column
    unknowns, places = np.zeros((2, fronts[-1, frontal.UNKNOWNS]), np.int32)
    shared = unknown[is_pivot & (parts[owner] == BOTH)]
    in_second_half = np.arange(fixed.size)
    in_second_half[shared] = fixed.size + np.arange(len(shared))
    unknowns[slot] = np.where(parts[owner] == 1, in_second_half[unknown], unknown)
    leaf = np.array(order)[owner]
    in_leaf = leaf < len(leaves)
    places[slot[in_leaf]] = _rows_in_blocks(leaves, leaf[in_leaf], unknown[in_leaf], len(fixed))
    last = np.maximum.reduceat(np.append(places, 0), fronts[:, frontal.UNKNOWNS])
    read = np.where(fronts[:, frontal.BLOCK] < 0, 0, packed.py_func(last, last))
    fronts[:, frontal.BLOCK_END] = fronts[:, frontal.BLOCK] + read
    return Pattern(
        fronts=fronts,
        unknowns=unknowns,
        places=np.array([places, packed.py_func(0, places)]),
        runs=_runs(fronts, owner, unknown, column, is_pivot),
        spans=tuple(pairwise(np.searchsorted(parts, range(BOTH + 2)).tolist())),
        shared=shared,
        stack_size=_place_updates(fronts, depths, parts.tolist()),
    )


def _unknowns_of_fronts(
    fronts: list[Front], fixed: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each free unknown of each front, in order of elimination: the front, the unknown, and
    whether it is eliminated there.
    """
    by_rank = np.fromiter(chain(*(front.eliminated for front in fronts)), int)
    rank = np.zeros(len(fixed), int)
    rank[by_rank] = np.arange(len(by_rank))
    numbers = np.arange(len(fronts))
    eliminator = np.repeat(numbers, [len(front.eliminated) for front in fronts])
    holder = np.repeat(numbers, [len(front.boundary) for front in fronts])
    boundary = np.fromiter(chain(*(front.boundary for front in fronts)), int)
    keys = np.append(eliminator, holder) * len(fixed) + rank[np.append(by_rank, boundary)]
    owner, ranks = np.divmod(np.sort(keys), len(fixed))
    entry, component = np.nonzero(~fixed[by_rank[ranks]])
    is_pivot = eliminator[ranks] == owner
    return owner[entry], 6 * by_rank[ranks][entry] + component, is_pivot[entry]


def _sized_fronts(owner: np.ndarray, is_pivot: np.ndarray, count: int) -> np.ndarray:
    """The table of fronts with their sizes, and a spare row that says where the last one ends."""
    fronts = np.full((count + 1, frontal.COLUMNS), -1, dtype=np.int64)
    own = np.bincount(owner[is_pivot], minlength=count + 1)
    others = np.bincount(owner[~is_pivot], minlength=count + 1)
    fronts[:, frontal.LEAD] = lead = -own % TILE
    fronts[:, frontal.PIVOTS] = pivots = lead + own
    fronts[:, frontal.USED] = pivots + others
    fronts[:, frontal.SIZE] = size = pivots + others + -others % TILE
    fronts[:, frontal.UNKNOWNS] = np.cumsum(size) - size
    kept = pivots * size - pivots * (pivots - TILE) // 2 - (lead & STRIP) * size
    fronts[:, frontal.FACTOR] = np.cumsum(kept) - kept
    return fronts


def _find(keys: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    order = np.argsort(keys, kind="stable")
    return order[np.searchsorted(keys[order], wanted)]


def _rows_in_blocks(
    leaves: Sequence[Sequence[int]], leaf: np.ndarray, unknown: np.ndarray, nodes: int
) -> np.ndarray:
    counts = np.array([len(each) for each in leaves])
    keys = np.repeat(np.arange(len(leaves)), counts) * nodes + np.fromiter(chain(*leaves), int)
    node, component = np.divmod(unknown, 6)
    local = _find(keys, leaf * nodes + node) - (np.cumsum(counts) - counts)[leaf]
    return component * counts[leaf] + local


def _runs(
    fronts: np.ndarray,
    owner: np.ndarray,
    unknown: np.ndarray,
    column: np.ndarray,
    is_pivot: np.ndarray,
) -> np.ndarray:
    """Stretches of each child's boundary that stay together in its parent, a tile wide at most."""
    parents = np.zeros(len(fronts), int)
    joined = np.flatnonzero(fronts[:, frontal.LEFT] >= 0)
    parents[fronts[joined, frontal.LEFT]] = parents[fronts[joined, frontal.RIGHT]] = joined
    child, many = owner[~is_pivot], unknown.max(initial=0) + 1
    there = column[_find(owner * many + unknown, parents[child] * many + unknown[~is_pivot])]
    here = column[~is_pivot] - fronts[child, frontal.PIVOTS]
    is_first = (here == 0) | (np.diff(there, prepend=0) != 1)
    is_first |= there == fronts[parents[child], frontal.PIVOTS]
    index = np.arange(len(child))
    since_first = index - np.maximum.accumulate(index * is_first)
    starts = np.flatnonzero(since_first % TILE == 0)
    numbers = np.arange(len(fronts))
    fronts[:, frontal.RUNS] = np.searchsorted(child[starts], numbers)
    fronts[:, frontal.RUNS_END] = np.searchsorted(child[starts], numbers, side="right")
    return np.column_stack([here[starts], there[starts], np.diff(starts, append=len(child))])


def _place_updates(fronts: np.ndarray, depths: list[int], parts: list[int]) -> int:
    """Give each update matrix its place; returns the room needed.

    Odd and even depths of each part use a stack each, so a parent never overwrites its children.
    Runs are added a whole tile wide, so each matrix is followed by a spare tile.
    """
    sizes = ((fronts[:, frontal.SIZE] - fronts[:, frontal.PIVOTS]) ** 2 + TILE).tolist()
    stacks = [2 * part + depth % 2 for part, depth in zip(parts, depths, strict=True)]
    tops, highest, places = [0] * 6, [0] * 6, []
    for f, children in enumerate(fronts[:-1, [frontal.LEFT, frontal.RIGHT]].tolist()):
        stack = stacks[f]
        places.append(tops[stack])
        tops[stack] += sizes[f]
        highest[stack] = max(highest[stack], tops[stack])
        for child in children:
            if child >= 0 and parts[child] == parts[f]:
                tops[stacks[child]] -= sizes[child]
    fronts[:-1, frontal.UPDATE] = np.array(places) + (np.cumsum(highest) - highest)[stacks]
    return sum(highest)
