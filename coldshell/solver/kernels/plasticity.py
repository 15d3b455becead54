"""Plane-stress J2 plasticity with isotropic hardening, integrated through the wall.

The closest-point return and its consistent tangent follow Simo and Taylor (1986). Stresses are
(s11, s22, s12), strains (e11, e22, 2 e12), tension positive. In terms of the mean m = (s11 +
s22) / 2 and half difference d = (s11 - s22) / 2, the von Mises stress is q^2 = m^2 + 3 d^2 +
3 s12^2, and the return scales m and (d, s12) by one factor each.

One layer of all of an element's Gauss points is updated at once.
"""

from numpy import ndarray

from coldshell.solver.compiled import helper, inlined
from coldshell.solver.kernels.lanes import (
    Lanes,
    anywhere,
    field,
    filled,
    put,
    root,
    take,
    where,
)
from coldshell.solver.kernels.vectors import Vector, vector

# A flow curve has a row for each straight segment: the plastic strain, the stress and the plastic
# work at its start, its slope, and the plastic strain at its end.
STRAIN, STRESS, WORK, SLOPE, END, COLUMNS = range(6)


@inlined
def _on_segment(curve: ndarray, rows: Lanes, column: int) -> Lanes:
    if len(curve) == 1:
        return filled(rows, curve[0, column])
    return take(curve, rows * COLUMNS + column)


@inlined
def _plastic_multiplier(
    mu: Lanes, squares: tuple[Lanes, Lanes], bulk: float, shear: float, start: Lanes, slope: Lanes
) -> Lanes:
    """Solve q(mu) = start + slope mu q(mu), where mu is the plastic strain increment over q.

    Newton's method runs on 1 / q, which is nearly linear in mu. Elastic points keep mu = 0.
    """
    mean2, deviator2 = squares
    yields = mean2 + deviator2 > start * start
    for _ in range(30):
        a, b = 1.0 / (1.0 + bulk * mu), 1.0 / (1.0 + 3.0 * shear * mu)
        first, second = mean2 * a * a, deviator2 * b * b
        inverse = 1.0 / root(first + second)
        error = where(yields, start * inverse - 1.0 + slope * mu, 0.0)
        softening = first * a * bulk + second * b * (3.0 * shear)
        rate = start * inverse * inverse * inverse * softening + slope
        mu = where(yields, mu - error / rate, 0.0)
        if not anywhere(error * error > 1e-12):
            break
    return mu


@helper
def _return_to_surface(
    squares: tuple[Lanes, Lanes], bulk: float, shear: float, curve: ndarray, before: Lanes
) -> tuple[Lanes, Lanes, Lanes, Lanes, Lanes]:
    """From the two parts of the trial q^2 and the equivalent plastic strain so far.

    Returns the factors on m and on (d, s12), the new plastic strain, the plastic work, and the
    hardening's term in the tangent, which is negative at points that stay elastic.
    """
    rows = mu = filled(before, 0.0)
    for row in range(len(curve) - 1):
        is_beyond = before > curve[row, END]
        if not anywhere(is_beyond):
            break
        rows += where(is_beyond, 1.0, 0.0)
    while True:
        strain, stress = _on_segment(curve, rows, STRAIN), _on_segment(curve, rows, STRESS)
        slope = _on_segment(curve, rows, SLOPE)
        start = stress + slope * (before - strain)
        mu = _plastic_multiplier(mu, squares, bulk, shear, start, slope)
        a, b = 1.0 / (1.0 + bulk * mu), 1.0 / (1.0 + 3.0 * shear * mu)
        flow2 = squares[0] * a * a + squares[1] * b * b
        after = before + mu * root(flow2)
        is_beyond = where(mu > 0.0, after, 0.0) > _on_segment(curve, rows, END)
        if not anywhere(is_beyond):
            break
        rows += where(is_beyond, 1.0, 0.0)
    gone = after - strain
    work = _on_segment(curve, rows, WORK) + (stress + 0.5 * slope * gone) * gone
    return a, b, after, work, where(mu > 0.0, slope * flow2 / (1.0 - slope * mu), -1.0)


@helper
def _add_moduli(
    moduli: ndarray, stress: Vector, k: Lanes, g: Lanes, hardening: Lanes, weight: Lanes, z: float
) -> None:
    """Add a layer's consistent tangent, from (m, d, s12) and the moduli that the return left."""
    mean, half, tau = stress
    n1, n2, n3 = k * mean + 3.0 * g * half, k * mean - 3.0 * g * half, 3.0 * g * tau
    stiffness = k * mean * mean + 9.0 * g * (half * half + tau * tau)
    soft = where(hardening > 0.0, 1.0 / (stiffness + hardening), 0.0)
    diagonal = (k + g - soft * n1 * n1, k + g - soft * n2 * n2, g - soft * n3 * n3)
    coupling = (k - g - soft * n1 * n2, 0.0 - soft * n1 * n3, 0.0 - soft * n2 * n3)
    for power in range(3):
        for i in range(3):
            at = 6 * power + i
            put(moduli, at, field(moduli, at) + weight * diagonal[i])
            put(moduli, at + 3, field(moduli, at + 3) + weight * coupling[i])
        weight = weight * z


@inlined
def _add_stress(resultants: ndarray, i: int, force: Lanes, z: float) -> None:
    put(resultants, i, field(resultants, i) + force)
    put(resultants, 3 + i, field(resultants, 3 + i) + z * force)


@helper
def wall_response(
    strain: ndarray,
    areas: Lanes,
    elastic: tuple[float, float],
    layers: ndarray,
    curve: ndarray,
    committed: ndarray,
    trial: ndarray,
    resultants: ndarray,
    moduli: ndarray,
    with_tangent: bool,
) -> Lanes:
    """Add the wall's membrane forces and moments to `resultants`; returns each point's energy.

    Resultants, moduli and energies come multiplied by the points' areas. `elastic` is
    (E / (2 (1 - nu)), G), and `layers` has rows of (distance from the mid-surface, weight).
    `moduli` gets the membrane, coupling and bending matrices as entries (11, 22, 33, 12, 13, 23).
    """
    bulk, shear = elastic
    energy = filled(areas, 0.0)
    if with_tangent:
        for i in range(18):
            put(moduli, i, 0.0)
    for layer in range(len(layers)):
        z, weight = layers[layer, 0], layers[layer, 1] * areas
        old, new = committed[layer], trial[layer]
        membrane, curvature = vector(strain, 0), vector(strain, 1)
        e1 = membrane[0] + z * curvature[0]
        e2 = membrane[1] + z * curvature[1]
        e3 = membrane[2] + z * curvature[2]
        mean = bulk * (e1 - field(old, 0) + e2 - field(old, 1))
        half = shear * (e1 - field(old, 0) - e2 + field(old, 1))
        tau, plastic = shear * (e3 - field(old, 2)), field(old, 3)
        squares = (mean * mean, 3.0 * (half * half + tau * tau))
        k, g, hardening = filled(areas, bulk), filled(areas, shear), filled(areas, -1.0)
        if anywhere(squares[0] + squares[1] > curve[0, STRESS] ** 2) or anywhere(plastic > 0.0):
            a, b, plastic, work, hardening = _return_to_surface(
                squares, bulk, shear, curve, plastic
            )
            mean, half, tau, k, g = mean * a, half * b, tau * b, k * a, g * b
            energy += weight * work
        swelling, shearing = mean * (0.5 / bulk), half * (0.5 / shear)
        put(new, 0, e1 - swelling - shearing)
        put(new, 1, e2 - swelling + shearing)
        put(new, 2, e3 - tau * (1.0 / shear))
        put(new, 3, plastic)
        energy += weight * (mean * swelling + half * shearing + tau * tau * (0.5 / shear))
        _add_stress(resultants, 0, weight * (mean + half), z)
        _add_stress(resultants, 1, weight * (mean - half), z)
        _add_stress(resultants, 2, weight * tau, z)
        if with_tangent:
            _add_moduli(moduli, (mean, half, tau), k, g, hardening, weight, z)
    return energy
