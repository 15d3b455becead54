"""Springs, and linear constraints held by stiff ones so that the elements' pattern is kept."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from coldshell.solver.model import ShellModel, Tie

# Spring stiffness over the wall's: E t for a translation, E t^3 for a rotation.
PENALTY = 1e4


@dataclass(frozen=True, eq=False)
class TieBlock:
    """The springs of ties that share nodes, component by component like an element."""

    nodes: list[int]
    unknowns: np.ndarray
    stiffness: np.ndarray


def tie_blocks(model: ShellModel) -> list[TieBlock]:
    """One dense block for each connected group of ties, and one for each node on springs."""
    groups: list[tuple[set[int], list[Tie]]] = []
    for tie in model.ties:
        nodes, ties = {node for node, _, _ in tie.terms}, [tie]
        for group in [group for group in groups if group[0] & nodes]:
            groups.remove(group)
            nodes, ties = nodes | group[0], group[1] + ties
        groups.append((nodes, ties))
    blocks = [_block(model, sorted(nodes), ties) for nodes, ties in groups]
    if model.springs is not None:
        for node in np.flatnonzero(model.springs.any(axis=1)).tolist():
            blocks.append(TieBlock([node], 6 * node + np.arange(6), np.diag(model.springs[node])))
    return blocks


def assembled(blocks: list[TieBlock], size: int) -> Any:
    """The sum of the blocks, as a sparse matrix."""
    unknowns = np.concatenate([block.unknowns for block in blocks])
    placing = sparse.csr_array(
        (np.ones(len(unknowns)), (np.arange(len(unknowns)), unknowns)), shape=(len(unknowns), size)
    )
    separate = sparse.block_diag([sparse.csr_array(block.stiffness) for block in blocks])
    return sparse.csr_array(placing.T @ separate @ placing)


def _block(model: ShellModel, nodes: list[int], ties: list[Tie]) -> TieBlock:
    rows, thickness = np.zeros((len(ties), 6, len(nodes))), model.thicknesses.max()
    for row, tie in zip(rows, ties, strict=True):
        stiffness = PENALTY * model.E * thickness ** (1 if tie.terms[0][1] < 3 else 3)
        for node, dof, coefficient in tie.terms:
            row[dof, nodes.index(node)] += np.sqrt(stiffness) * coefficient
    matrix = rows.reshape(len(ties), -1)
    unknowns = (6 * np.array(nodes) + np.arange(6)[:, None]).ravel()
    return TieBlock(nodes, unknowns, matrix.T @ matrix)
