"""The five problems of Sze, Liu and Lo (2004), Finite Elem. Anal. Des. 40, 1551-1569.

The values in sze2004/ were taken second hand and have not been compared with the paper.
"""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from scipy.interpolate import CubicSpline

from coldshell.solver.model import ShellModel
from coldshell.solver.path import PathControls, follow
from coldshell.solver.structure import Structure
from verification.check import Check, percent
from verification.patches import patch, rectangle

Probe = Callable[[np.ndarray], list[float]]


def _published(name: str) -> np.ndarray:
    return np.loadtxt(Path(__file__).parent / "sze2004" / f"{name}.csv", delimiter=",", skiprows=1)


def _trace(model: ShellModel, probe: Probe, typical: float, last: float = 1.0) -> np.ndarray:
    """Rows of the load factor and the probed displacements, until the factor passes `last`."""
    rows = [[0.0, *probe(0 * model.nodes)]]
    for step in follow(Structure(model), PathControls(typical, typical / 4, 0.5, False)):
        rows.append([step.state.factor, *probe(step.state.configuration.translations)])
        if step.state.factor > last or len(rows) > 2000:
            break
    return np.array(rows)


def _worst(path: np.ndarray, expected: np.ndarray) -> float:
    """The largest error of a displacement at the published loads, over its largest value."""
    computed = CubicSpline(path[:, 0], path[:, 1:])(expected[:, 0])
    return float((np.abs(computed - expected[:, 1:]) / np.abs(expected[:, 1:]).max(axis=0)).max())


def _largest_distance(path: np.ndarray, points: np.ndarray) -> float:
    """From any of the points to a spline through the path."""
    arc_length = np.cumsum(np.linalg.norm(np.diff(path, axis=0, prepend=0), axis=1))
    curve = CubicSpline(arc_length, path)(np.linspace(0, arc_length[-1], 20_000))
    return float(np.linalg.norm(curve - points[:, None], axis=2).min(axis=1).max())


def end_shear() -> list[Check]:
    mesh = patch(rectangle(10, 1), 4, 1)
    model, tip = mesh.model(0.1, 1.2e6, 0), mesh.grid[-1]
    model.fixed[mesh.grid[0]] = True
    model.load[tip, 2] = 4 * mesh.edge_shares(tip)
    path = _trace(model, lambda u: [-u[tip[0], 0], u[tip[0], 2]], 0.1)
    worst = _worst(path, _published("cantilever_end_shear"))
    return [percent("Cantilever, end shear", worst, 0.01)]


def roll_up() -> list[Check]:
    length = 12.0
    mesh = patch(rectangle(length, 1), 12, 1)
    model, tip = mesh.model(0.1, 1.2e6, 0), mesh.grid[-1]
    model.fixed[mesh.grid[0]] = True
    model.load[tip, 4] = -2 * np.pi * 100 / length * mesh.edge_shares(tip)
    path = _trace(model, lambda u: [u[tip[0], 0], u[tip[0], 2]], 0.1)
    angle = 2 * np.pi * np.linspace(0.05, 1, 20)
    circle = [
        angle / (2 * np.pi),
        length * (np.sin(angle) / angle - 1),
        length * (1 - np.cos(angle)) / angle,
    ]
    worst = _worst(path, np.column_stack(circle))
    return [percent("Cantilever, rolled into a circle", worst, 0.01)]


def slit_annulus() -> list[Check]:
    def surface(r: np.ndarray, s: np.ndarray) -> tuple[np.ndarray, ...]:
        return (6 + 4 * r) * np.cos(2 * np.pi * s), (6 + 4 * r) * np.sin(2 * np.pi * s), 0 * r

    mesh = patch(surface, 3, 20)
    model, edge = mesh.model(0.03, 21e6, 0), mesh.grid[:, -1]
    model.fixed[mesh.grid[:, 0]] = True
    model.load[edge, 2] = 0.8 * mesh.edge_shares(edge)
    path = _trace(model, lambda u: [u[edge[0], 2], u[edge[-1], 2]], 0.05)
    return [percent("Slit annular plate", _worst(path, _published("slit_annular_plate")), 0.01)]


def hemisphere() -> list[Check]:
    def surface(r: np.ndarray, s: np.ndarray) -> tuple[np.ndarray, ...]:
        around, up = np.pi / 2 * r, np.radians(72) * s
        return 10 * np.cos(up) * np.cos(around), 10 * np.cos(up) * np.sin(around), 10 * np.sin(up)

    mesh = patch(surface, 8, 8)
    model, pushed, pulled = mesh.model(0.04, 6.825e7, 0.3), mesh.grid[0, 0], mesh.grid[-1, 0]
    model.fixed[np.ix_(mesh.grid[0], [1, 3, 5])] = True
    model.fixed[np.ix_(mesh.grid[-1], [0, 4, 5])] = True
    model.fixed[pushed, 2] = True
    model.load[pushed, 0], model.load[pulled, 1] = -200, 200
    path = _trace(model, lambda u: [u[pulled, 1], -u[pushed, 0]], 0.1)
    return [percent("Hemisphere with a hole", _worst(path, _published("hemisphere")), 0.01)]


def hinged_roof() -> list[Check]:
    """The path turns back on itself, so the error is each published point's distance from it."""

    def surface(r: np.ndarray, s: np.ndarray) -> tuple[np.ndarray, ...]:
        return 254 * r, 2540 * np.sin(0.1 * s), 2540 * np.cos(0.1 * s)

    checks = []
    for thickness in (12.7, 6.35):
        mesh = patch(surface, 4, 4)
        model = mesh.model(thickness, 3102.75, 0.3)
        expected = _published(f"hinged_roof_t{thickness}")
        model.fixed[np.ix_(mesh.grid[0], [0, 4, 5])] = True
        model.fixed[np.ix_(mesh.grid[:, 0], [1, 3, 5])] = True
        model.fixed[mesh.grid[:, -1], :3] = True
        model.load[0, 2] = -3000 / 4
        scale = np.abs(expected).max(axis=0)
        path = _trace(model, lambda u: [-u[0, 2]], 0.1, last=1.1) / scale
        distance = _largest_distance(path, expected / scale)
        checks.append(percent(f"Hinged roof, t = {thickness}, with snap-through", distance, 0.01))
    return checks


CHECKS = (end_shear, roll_up, slit_annulus, hemisphere, hinged_roof)
