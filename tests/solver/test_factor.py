import numpy as np
import pytest

from coldshell.solver.factor import Factor
from coldshell.solver.kernels.tiles import pack
from coldshell.solver.team import Team


@pytest.mark.parametrize("seed", range(6))
def test_solves_and_counts_like_dense_algebra_on_any_connectivity(seed):
    rng, nodes = np.random.default_rng(seed), 30
    leaves = [rng.choice(nodes, rng.integers(2, 7), replace=False).tolist() for _ in range(25)]
    leaves += [[node, (node + 1) % nodes] for node in range(nodes)]
    fixed = rng.random((nodes, 6)) < 0.1
    dense, blocks = np.zeros((6 * nodes, 6 * nodes)), []
    for leaf in leaves:
        unknowns = (6 * np.array(leaf) + np.arange(6)[:, None]).ravel()
        root = rng.standard_normal((len(unknowns),) * 2)
        blocks.append(root @ root.T - 2 * seed * np.eye(len(unknowns)))
        dense[np.ix_(unknowns, unknowns)] += blocks[-1]
    free, forces = ~fixed.ravel(), rng.standard_normal(6 * nodes)
    dense = dense[np.ix_(free, free)]
    halves = rng.integers(0, 1 + seed % 2, len(leaves)).tolist()
    factor = Factor(leaves, fixed, halves, Team(2))
    negative = factor.factorise(np.concatenate([pack(block) for block in blocks]))
    assert negative == np.sum(np.linalg.eigvalsh(dense) < 0)
    assert factor.solve(forces)[free] == pytest.approx(
        np.linalg.solve(dense, forces[free]), abs=1e-7
    )
