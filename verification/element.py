"""The element on its own: consistency, objectivity, rank, tangent and convergence."""

from dataclasses import replace

import numpy as np
from scipy.spatial.transform import Rotation

from coldshell.solver.kernels.layout import VALUE
from coldshell.solver.structure import Configuration, Structure
from verification.check import Check, error, exactly, percent
from verification.patches import (
    Patch,
    dense_tangent,
    linear_response,
    on_freedoms,
    patch,
    rectangle,
)

E, NU = 200e3, 0.3


def _curved(r: np.ndarray, s: np.ndarray) -> tuple[np.ndarray, ...]:
    return 20 * r + 3 * r * s, 10 * s, 3 * s * np.sin(2 * r)


def _folded(r: np.ndarray, s: np.ndarray) -> tuple[np.ndarray, ...]:
    corners = np.linspace(0, 1, 4)
    return 30 * r, np.interp(s, corners, [10, 0, 0, -10]), np.interp(s, corners, [10, 10, 0, 0])


def _border(mesh: Patch) -> np.ndarray:
    return np.setdiff1d(mesh.grid, mesh.grid[1:-1, 1:-1])


def patch_tests() -> list[Check]:
    """A field of constant strain on the border of a distorted mesh must fill its inside."""
    mesh = patch(rectangle(24, 12), 3, 3, distortion=0.3)
    x, y, zero = mesh.nodes.T
    fields = {
        "membrane": [x + 0.2 * y, 0.8 * x - 2 * y, zero, zero, zero, zero + 0.3],
        "bending": [zero, zero, x * x + x * y - 2 * y * y, x - 4 * y, -2 * x - y, zero],
    }
    structure = Structure(mesh.model(0.1, E, NU))
    structure.linearise(structure.unloaded())
    stiffness = dense_tangent(structure)
    inner = np.repeat(~np.isin(np.arange(len(x)), _border(mesh)), 6)[structure.factor.free > 0]
    checks = []
    for name, field in fields.items():
        exact = on_freedoms(structure, np.column_stack(field))
        found = np.linalg.solve(stiffness[inner][:, inner], -stiffness[inner] @ (exact * ~inner))
        difference = np.abs(found - exact[inner]).max() / np.abs(exact).max()
        checks.append(error(f"Patch test, {name}, distorted mesh", difference, 1e-8))
    return checks


def rigid_rotations() -> list[Check]:
    worst = 0.0
    for surface in (_curved, _folded):
        structure = Structure(patch(surface, 2, 3).model(1, E, NU))
        nodes = structure.model.nodes
        for angle in (1e-3, 1.0, np.pi, 2 * np.pi, 50.0):
            spin = angle * np.array([2, -3, 6]) / 7
            translations = Rotation.from_rotvec(spin).apply(nodes) - nodes + 5
            step = np.hstack([translations, np.broadcast_to(spin, nodes.shape)])
            forces = structure.forces(structure.unloaded().moved(step.ravel()))
            worst = max(worst, np.abs(structure.strains).max(), np.abs(forces).max() / (E * 10))
    return [error("Strain under rigid rotations up to 50 rad", worst, 1e-12)]


def zero_energy_modes() -> list[Check]:
    meshes = {
        "flat element": patch(rectangle(12, 10), 1, 1),
        "curved element": patch(_curved, 1, 1),
        "folded mesh": patch(_folded, 2, 3),
    }
    checks = []
    for name, mesh in meshes.items():
        structure = Structure(mesh.model(1, E, NU))
        structure.linearise(structure.unloaded())
        values = np.linalg.eigvalsh(dense_tangent(structure))
        zeros = int(np.sum(values < 1e-12 * values[-1]))
        checks.append(exactly(f"Zero-energy modes, {name}", zeros, 6))
    return checks


def _tangent_error(structure: Structure, at: Configuration) -> float:
    """Spins do not commute, so the forces' derivative is the tangent plus spin x moment / 2."""
    moments = structure.linearise(at).reshape(-1, 6)[:, 3:]
    local = structure.factor.free * np.random.default_rng(3).standard_normal(len(at.motion))
    direction = structure.axes.to_global(local)
    spun = np.hstack([0 * moments, np.cross(direction.reshape(-1, 6)[:, 3:], moments) / 2])
    exact = dense_tangent(structure) @ on_freedoms(structure, direction)
    exact += on_freedoms(structure, spun)
    ahead, behind = (structure.forces(at.moved(h * direction)) for h in (1e-8, -1e-8))
    found = on_freedoms(structure, (ahead - behind) / 2e-8)
    return float(np.abs(found - exact).max() / np.abs(exact).max())


def tangents() -> list[Check]:
    elastic = patch(_curved, 2, 2).model(1, E, NU)
    curve = np.array([[0, 300], [0.001, 350], [1, 1300]])
    plastic = replace(elastic, flow_curves=(curve,), residual_stress=np.full(4, 100.0))
    folded = patch(_folded, 2, 3).model(1, E, NU)
    checks = []
    for name, model, size in (
        ("elastic", elastic, 0.1),
        ("plastic", plastic, 2e-3),
        ("with folds", folded, 0.1),
    ):
        steps = np.random.default_rng(2).standard_normal((2, model.fixed.size))
        structure = Structure(model)
        at = structure.unloaded().moved(size * steps[0])
        structure.forces(at)
        structure.commit()
        difference = _tangent_error(structure, at.moved(size * steps[1]))
        checks.append(error(f"Tangent against finite differences, {name}", difference, 1e-6))
    return checks


def _plate_error(elements: int, slenderness: float) -> float:
    """Error in the work of a double-sine pressure on a simply supported unit square.

    Mindlin's deflection is p (1 / (4 pi^4 D) + 1 / (2 pi^2 k G t)).
    """
    t, mesh = 1 / slenderness, patch(rectangle(1, 1), elements, elements)
    model = mesh.model(t, E, NU)
    model.fixed[_border(mesh), :3] = True
    model.fixed[mesh.grid[[0, -1]], 3] = model.fixed[mesh.grid[:, [0, -1]], 4] = True
    shape = Structure(model).geometry
    values = shape.maps[1, VALUE]
    pressure = np.sin(np.pi * values @ mesh.nodes[mesh.elements, :2]).prod(axis=2)
    np.add.at(model.load[:, 2], mesh.elements, (pressure * shape.areas) @ values)
    rigidity, shear = E * t**3 / (12 * (1 - NU**2)), 5 / 6 * E * t / (2 * (1 + NU))
    exact = (1 / (4 * np.pi**4 * rigidity) + 1 / (2 * np.pi**2 * shear)) / 4
    return float(abs((linear_response(model) * model.load).sum() / exact - 1))


def convergence_rates() -> list[Check]:
    """Cubic elements should converge in energy as the sixth power of their size."""
    meshes, checks = np.array([2, 4, 8]), []
    for slenderness in (10, 200):
        errors = [_plate_error(n, slenderness) for n in meshes]
        rate = -np.polyfit(np.log(meshes), np.log(errors), 1)[0]
        name = f"Convergence order in energy, b/t = {slenderness}"
        checks.append(Check(name, rate, 5.5, np.inf, ".1f", reference=6))
    return checks


def _arch_error(slenderness: float) -> float:
    """A clamped quarter circle under a radial end force deflects pi P R^3 / (4 E I), and more
    by stretching and shear."""
    t = 1 / slenderness
    mesh = patch(lambda r, s: (np.cos(np.pi / 2 * r), 0.2 * s, np.sin(np.pi / 2 * r)), 3, 1)
    model, tip = mesh.model(t, E, 0), mesh.grid[-1]
    model.fixed[mesh.grid[0]] = True
    model.load[tip, 2] = mesh.edge_shares(tip)
    exact = np.pi / 4 * (12 / t**3 + 1 / t + 2.4 / t) / E
    return float(linear_response(model)[tip, 2].mean() / exact - 1)


def locking() -> list[Check]:
    """The largest error over slenderness ratios that span two decades."""
    ratios = (20, 200, 2000)
    shear = max(_plate_error(2, ratio) for ratio in ratios)
    membrane = max(abs(_arch_error(ratio)) for ratio in ratios)
    return [
        percent("Shear locking: four-element plate, b/t = 20 to 2000", shear, 0.01),
        percent("Membrane locking: three-element arch, R/t = 20 to 2000", membrane, 0.01),
    ]


CHECKS = (patch_tests, rigid_rotations, zero_energy_modes, tangents, convergence_rates, locking)
