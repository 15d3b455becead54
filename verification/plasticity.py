"""Plasticity and residual stress against hand calculations on a strip."""

from dataclasses import replace
from itertools import takewhile

import numpy as np

from coldshell.solver.model import ShellModel
from coldshell.solver.path import PathControls, follow
from coldshell.solver.structure import Structure
from verification.check import Check, against, error, percent
from verification.patches import linear_response, patch, rectangle

E, FY, T = 200e3, 300.0, 1.0


def _strip(dof: int, load: float, curve: list[list[float]], residual: float = 0.0) -> ShellModel:
    """A narrow cantilever that is free to contract, with a load per width on its end."""
    mesh = patch(rectangle(2, 0.02), 1, 1)
    model, root, tip = mesh.model(T, E, 0.3), mesh.grid[0], mesh.grid[-1]
    model.fixed[np.ix_(root, [0, 4])] = model.fixed[root[0]] = True
    model.fixed[np.ix_(mesh.grid[:, 0], [1, 3])] = True
    model.load[tip, dof] = load * mesh.edge_shares(tip)
    return replace(model, flow_curves=(np.array(curve),), residual_stress=np.array([residual]))


def _factors(model: ShellModel, strain: float) -> np.ndarray:
    """Rows of the largest plastic strain and the load factor, up to that strain."""
    structure = Structure(model)
    steps = follow(structure, PathControls(1.0, 0.5, 0.5))
    rows = ((structure.committed[..., 3].max(), step.state.factor) for step in steps)
    return np.array(list(takewhile(lambda row: row[0] < strain, rows)))


def plastic_moment() -> list[Check]:
    path = _factors(_strip(4, FY * T**2 / 4, [[0, FY], [1, FY]]), 0.01)
    return [against("Plastic moment of a strip, over fy t²/4", path[-1, 1], 1, 0.005)]


def hardening() -> list[Check]:
    """The force on a bar is its stress times the stretch, as the strain is Green's."""
    curve = np.array([[0, 1], [0.002, 1.2], [0.004, 1.2], [0.02, 1.4]]) * [1, FY]
    plastic, factor = _factors(_strip(0, FY * T, curve.tolist()), 0.015)[3:].T
    stress = np.interp(plastic, *curve.T)
    expected = stress / FY * np.sqrt(1 + 2 * (plastic + stress / E))
    worst = np.abs(factor / expected - 1)[plastic > 0].max()
    return [percent("Bar with a tabulated stress-strain curve", worst, 0.002)]


def _yield_factor(model: ShellModel) -> float:
    """The load factor at first yield, by bisection along the linear response."""
    structure, linear = Structure(model), linear_response(model).ravel()
    low, high = 0.0, 3.0
    for _ in range(20):
        middle = (low + high) / 2
        # The bar shortens as it bends; the lag takes that second-order strain out.
        step = middle * linear
        structure.forces(structure.unloaded().moved(step), (step, step / 2))
        low, high = (low, middle) if structure.trial[..., 3].any() else (middle, high)
    return low


def first_yield() -> list[Check]:
    """A moment about +y stretches the +z face, where the residual stress r fy is tension."""
    checks, residual = [], 0.4
    for sign, sense in ((1, "adding"), (-1, "opposing")):
        model = _strip(4, sign * FY * T**2 / 6, [[0, FY], [1, FY]], residual * FY)
        name = f"First yield over fy t²/6, {sense} residual stress of {residual} fy"
        checks.append(against(name, _yield_factor(model), 1 - sign * residual, 0.002))
    structure = Structure(model)
    forces = np.abs(structure.forces(structure.unloaded())).max()
    return [*checks, error("Equilibrium under residual stress alone", forces / FY, 1e-10)]


CHECKS = (plastic_moment, hardening, first_yield)
