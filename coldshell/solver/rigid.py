"""Rigid bodies with finite rotations.

A follower's position is set by its leader's, exactly, and its forces act on the leader. In the
tangent alone, stiff springs stand for that, so that the pattern of the elements is kept.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from coldshell.solver.model import RigidBody, ShellModel
from coldshell.solver.ties import PENALTY

_FOLLOWERS_A_PART = 16


@dataclass(frozen=True, eq=False)
class Body:
    """`arms` are (followers, 3) from the leader to each, in the unloaded model."""

    leader: int
    followers: np.ndarray
    arms: np.ndarray
    springs: np.ndarray  # (6,) for a follower's translations and rotations

    @property
    def nodes(self) -> list[int]:
        """The leader, then the followers."""
        return [self.leader, *self.followers.tolist()]

    @cached_property
    def parts(self) -> "tuple[Body, ...]":
        """The body in pieces with small blocks of the tangent. Its own would be large and dense."""
        cuts = range(_FOLLOWERS_A_PART, len(self.followers), _FOLLOWERS_A_PART)
        pieces = zip(np.split(self.followers, cuts), np.split(self.arms, cuts), strict=True)
        return tuple(replace(self, followers=nodes, arms=arms) for nodes, arms in pieces)

    def place(self, motion: np.ndarray, rotations: np.ndarray) -> None:
        """Put the followers where the leader has them, in (nodes, 6) and (nodes, 3, 3) arrays."""
        rotations[self.followers] = rotations[self.leader]
        motion[self.followers] = motion[self.leader]
        motion[self.followers, :3] += self.arms @ rotations[self.leader].T - self.arms

    def gather(self, forces: np.ndarray, rotations: np.ndarray) -> None:
        """Move the followers' (nodes, 6) forces and moments to the leader."""
        own = forces[self.followers]
        forces[self.leader] += own.sum(axis=0)
        forces[self.leader, 3:] += np.cross(self._arms(rotations), own[:, :3]).sum(axis=0)
        forces[self.followers] = 0.0

    def tangent(self, forces: np.ndarray, rotations: np.ndarray) -> np.ndarray:
        """The block on `nodes`, component by component, from the forces before `gather`.

        A force f on an arm r resists the leader's rotation by sym(f r^T) - (f . r) I.
        """
        arms, count = self._arms(rotations), len(self.followers)
        gaps = np.zeros((count, 6, 6, count + 1))  # a follower's, by component and node
        each = np.arange(count)
        for component in range(6):
            gaps[each, component, component, each + 1] = 1.0
            gaps[:, component, component, 0] = -1.0
        gaps[:, :3, 3:, 0] = np.cross(np.eye(3), arms[:, None])
        rows = (np.sqrt(self.springs)[:, None, None] * gaps).reshape(6 * count, -1)
        block = (rows.T @ rows).reshape(6, count + 1, 6, count + 1)
        leverage = forces[self.followers, :3].T @ arms
        block[3:, 0, 3:, 0] += (leverage + leverage.T) / 2 - np.trace(leverage) * np.eye(3)
        return block.reshape(6 * (count + 1), -1)

    def _arms(self, rotations: np.ndarray) -> np.ndarray:
        return self.arms @ rotations[self.leader].T


def bodies(model: ShellModel) -> tuple[Body, ...]:
    """Those of a model. Raises ValueError if a follower is held, loaded or shared."""
    followers = [node for body in model.bodies for node in body.followers]
    if (
        model.fixed[followers].any()
        or model.load[followers].any()
        or len(set(followers)) < len(followers)
    ):
        raise ValueError("a node that follows a rigid body may not be fixed, loaded or in another")
    thickness = float(model.thicknesses.max())
    springs = PENALTY * model.E * np.repeat([thickness, thickness**3], 3)

    def body(given: RigidBody) -> Body:
        nodes = np.array(given.followers)
        return Body(given.leader, nodes, model.nodes[nodes] - model.nodes[given.leader], springs)

    return tuple(map(body, model.bodies))
