"""The model's material in the form that the kernels read."""

import numpy as np

from coldshell.solver.axial import axial_factors
from coldshell.solver.kernels.layout import POINTS, Walls, aligned_zeros
from coldshell.solver.model import ShellModel

SHEAR_CORRECTION = 5 / 6
# Drilling stiffness over G t: enough to carry twisting moments round corners, and too little to
# stiffen a yielded membrane.
DRILLING = 1e-3
# Keeps the tangent of a fully yielded wall regular.
LEAST_HARDENING = 1e-6
_NEVER_YIELDS = np.array([[0.0, 1e100], [1.0, 1e100]])


def walls(model: ShellModel) -> Walls:
    """Moduli, layers and flow curves, with the moments that balance the residual stress."""
    t, shear = model.thicknesses, model.E / (2 * (1 + model.nu))
    curves = [_segments(curve, model.E) for curve in (*model.flow_curves, _NEVER_YIELDS)]
    ends = np.cumsum([len(curve) for curve in curves])
    rows = np.column_stack([ends - [len(curve) for curve in curves], ends])
    chosen = (
        np.zeros(len(model.elements), int) if model.element_curve is None else model.element_curve
    )
    added = aligned_zeros((len(model.elements), 6, POINTS))
    if model.residual_stress is not None:
        moments = (model.residual_stress * t**2 / 6)[:, None] * axial_factors(model)
        added[:, 3:] -= np.moveaxis(moments, 0, 1)
    return Walls(
        elastic=(model.E / (2 * (1 - model.nu)), shear),
        transverse=SHEAR_CORRECTION * shear * t,
        drilling=DRILLING * shear * t,
        layers=t[:, None, None] * simpson_layers(1.0, model.layers),
        curves=np.vstack(curves),
        curve_rows=rows[chosen].astype(np.int64),
        added=added,
    )


def initial_history(model: ShellModel) -> np.ndarray:
    """(elements, points, layers, 4): no plastic strain, and the residual stress as a strain.

    In memory the points come last, as `stored` shows them to the kernels.
    """
    history = np.moveaxis(aligned_zeros((len(model.elements), model.layers, 4, POINTS)), -1, 1)
    if model.residual_stress is not None:
        strain = model.residual_stress[:, None, None] / model.E * np.linspace(-1, 1, model.layers)
        cos2, sin2, cos_sin = axial_factors(model)[..., None]
        history[..., 0] = strain * (model.nu * sin2 - cos2)
        history[..., 1] = strain * (model.nu * cos2 - sin2)
        history[..., 2] -= strain * 2 * (1 + model.nu) * cos_sin
    return history


def stored(history: np.ndarray) -> np.ndarray:
    """The same history as a contiguous (elements, layers, 4, points)."""
    return np.moveaxis(history, 1, -1)


def simpson_layers(thickness: float, count: int) -> np.ndarray:
    """Rows of (distance from the mid-surface, weight) by Simpson's rule.

    It has points on the faces, so first yield is exact; with 4 n + 1 points so is the plastic
    moment.
    """
    if count < 3 or count % 2 == 0:
        raise ValueError(f"Simpson's rule needs an odd number of layers from 3, not {count}")
    weights = np.where(np.arange(count) % 2, 4.0, 2.0)
    weights[[0, -1]] = 1.0
    return thickness * np.column_stack([np.linspace(-0.5, 0.5, count), weights / weights.sum()])


def _segments(curve: np.ndarray, modulus: float) -> np.ndarray:
    """A row for each segment, as `kernels.plasticity` reads it. The last one has no end."""
    strain = curve[:, 0]
    steps = np.diff(strain)
    slope = np.maximum(np.diff(curve[:, 1]) / steps, LEAST_HARDENING * modulus)
    stress = curve[0, 1] + np.concatenate([[0.0], np.cumsum(slope * steps)])
    work = np.concatenate([[0.0], np.cumsum(0.5 * (stress[1:] + stress[:-1]) * steps)])
    ends = np.append(strain[1:-1], np.inf)
    return np.column_stack([strain[:-1], stress[:-1], work[:-1], slope, ends])
