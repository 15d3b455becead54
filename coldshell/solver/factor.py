"""A symmetric indefinite factorisation that counts its negative pivots."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from coldshell.solver.kernels import frontal
from coldshell.solver.kernels.lanes import TILE
from coldshell.solver.kernels.layout import aligned_zeros
from coldshell.solver.kernels.substitution import substitute
from coldshell.solver.ordering import BOTH
from coldshell.solver.pattern import Pattern, analyse_pattern
from coldshell.solver.team import Team


class Factor:
    """The factor of a sum of packed blocks on groups of nodes, refilled in place.

    `halves` puts each group in half 0 or 1, which two of the `team` then work on at once.

    It is always computed in double precision, so its pivots are exact. A `rough` one is then kept
    in single precision. That halves the time of a solution, which is spent reading it, and leaves
    a symmetric matrix close enough for iterations that correct their own errors.
    """

    def __init__(
        self,
        leaves: Sequence[Sequence[int]],
        fixed: np.ndarray,
        halves: Sequence[int] | None = None,
        team: Team | None = None,
        rough: bool = False,
    ) -> None:
        sides = tuple(halves or [0] * len(leaves))
        self.pattern = pattern = _pattern(tuple(map(tuple, leaves)), sides, fixed.tobytes())
        self._team = team or Team()
        self._halves = (0, 1) if any(sides) else (0,)
        fronts = pattern.fronts
        sizes = fronts[:, frontal.SIZE]
        panel = int((sizes * fronts[:, frontal.PIVOTS]).max()) + TILE
        self._panels = [aligned_zeros((3, panel)) for _ in self._halves]
        self._locals = [aligned_zeros((int(sizes.max()) + TILE,)) for _ in self._halves]
        self._stack = aligned_zeros((pattern.stack_size,))
        precision = np.float32 if rough else np.float64
        self._factor = aligned_zeros((fronts[-1, frontal.FACTOR] + TILE,), precision)
        self._reciprocals = np.zeros(len(pattern.unknowns))
        self._no_shift = np.zeros(fixed.size)
        self.free = np.zeros(fixed.shape)
        self.free[np.unique(np.concatenate(leaves))] = 1.0
        self.free = (self.free * ~fixed).ravel()
        self.count = 0

    def factorise(self, blocks: np.ndarray, diagonal: np.ndarray | None = None) -> int:
        """Factorise the blocks' sum, plus a diagonal; returns the negative eigenvalues' count."""
        pattern, shift = self.pattern, self._no_shift if diagonal is None else diagonal
        tables = (pattern.fronts, pattern.unknowns, pattern.places, pattern.runs)
        self.count += 1

        def eliminate(part: int) -> int:
            work = (self._stack, self._panels[part % BOTH])
            kept = (self._factor, self._reciprocals)
            return frontal.factorise(tables, pattern.spans[part], blocks, shift, work, *kept)

        return sum(self._team.map(eliminate, self._halves)) + eliminate(BOTH)

    def solve(self, forces: np.ndarray) -> np.ndarray:
        """Displacements under the forces, six a node; zero where fixed."""
        shared, count = self.pattern.shared, len(forces)
        x = np.zeros(count + len(shared))
        np.multiply(forces, self.free, out=x[:count])
        self._team.map(lambda half: self._substitute(half, True, x), self._halves)
        if len(shared):
            x[shared] += x[count:]
            self._substitute(BOTH, True, x)
            self._substitute(BOTH, False, x)
            x[count:] = x[shared]
        self._team.map(lambda half: self._substitute(half, False, x), self._halves)
        return x[:count]

    def _substitute(self, part: int, is_forward: bool, x: np.ndarray) -> None:
        pattern, kept = self.pattern, (self._factor, self._reciprocals)
        span, local = pattern.spans[part], self._locals[part % BOTH]
        substitute(pattern.fronts, pattern.unknowns, span, is_forward, *kept, x, local)


@lru_cache(maxsize=4)
def _pattern(leaves: tuple[tuple[int, ...], ...], halves: tuple[int, ...], fixed: bytes) -> Pattern:
    """Kept, because the samples of a campaign differ in their coordinates alone."""
    return analyse_pattern(leaves, halves, np.frombuffer(fixed, bool).reshape(-1, 6))
