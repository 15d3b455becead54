"""The loop over the elements."""

from numpy import ndarray

from coldshell.solver.compiled import helper, kernel
from coldshell.solver.kernels import forces, tangent
from coldshell.solver.kernels.lanes import anywhere, field, put, total
from coldshell.solver.kernels.layout import DRILLING, Geometry, Response, Scratch, Walls
from coldshell.solver.kernels.plasticity import STRESS, elastic_response, wall_response


@helper
def _elastic_resultants(
    areas: ndarray, added: ndarray, shear: float, strains: ndarray, resultants: ndarray
) -> float:
    """Start the resultants with the added ones and the transverse shear; returns their energy."""
    energy = 0.0 * field(areas, 0)
    for i in range(6):
        put(resultants, i, field(areas, 0) * field(added, i))
        energy += field(resultants, i) * field(strains, i)
    for i in range(6, 8):
        put(resultants, i, shear * field(areas, 0) * field(strains, i))
        energy += 0.5 * field(resultants, i) * field(strains, i)
    return total(energy)


@helper
def _wall(
    e: int, walls: Walls, areas: ndarray, committed: ndarray, out: Response, with_tangent: bool
) -> float:
    """Add an element's membrane forces and moments; returns their energy."""
    curve = walls.curves[walls.curve_rows[e, 0] : walls.curve_rows[e, 1]]
    wall = (out.strains[e], field(areas, 0), walls.elastic, walls.layers[e])
    results = (out.resultants[e], out.moduli[e], with_tangent)
    if not out.has_yielded[e]:
        energy = elastic_response(*wall, curve[0, STRESS], committed, *results)
        if energy >= 0.0:
            return energy
        out.has_yielded[e] = True
    return wall_response(*wall, curve, committed, out.history[e], *results)


@kernel
def respond(
    geometry: tuple,
    material: tuple,
    response: tuple,
    scratch: tuple,
    span: tuple[int, int],
    committed: ndarray,
    motion: tuple[ndarray, ndarray, ndarray],
    lag: tuple[ndarray, ndarray],
    with_tangent: bool,
) -> None:
    """The forces, and if asked the tangents, of the elements in a `span`.

    `motion` is the nodes' positions, rotations and spin axes. `lag` may hold empty arrays.

    A straight step in the displacements stretches a thin shell by a second-order strain that it
    was not meant to have. The material and the geometric stiffness see the membrane strain less
    that lag, and the forces take it up linearly. This is Newton's method on the mixed form,
    which takes far longer steps (Magisano, Leonetti and Garcea, 2017). Equilibrium has no lag.
    """
    shape, walls = Geometry(*geometry), Walls(*material)
    out, work = Response(*response), Scratch(*scratch)
    positions, rotations, axes = motion
    maps, has_lag = shape.maps, len(lag[0]) > 0
    for i in range(3):
        put(work.lag, i, 0.0)
    for e in range(span[0], span[1]):
        nodes, inverse, lost = shape.elements[e], shape.inverse[e], shape.lost[e]
        areas, shear = shape.areas[e], walls.transverse[e]
        strains, resultants, moduli = out.strains[e], out.resultants[e], out.moduli[e]
        forces.gather(nodes, shape.triads[e], positions, rotations, work)
        forces.assumed_strains(maps, inverse, lost, shape.strains[e], work, strains)
        if has_lag:
            forces.take_out_lag(nodes, lag, maps, inverse, lost, work, strains)

        energy = _elastic_resultants(areas, walls.added[e], shear, strains, resultants)
        energy += _wall(e, walls, areas, committed[e], out, with_tangent)
        if has_lag:
            tangent.lagging_stress(moduli, work.lag, resultants)
            forces.project_back(maps, lost, work.lag, work.lag)
        forces.project_back(maps, lost, resultants, work.stress)
        forces.nodal_forces(maps, inverse, work)

        drilling = walls.drilling[e] * field(shape.drilled, e)
        is_drilled = anywhere(drilling > 0.0)
        vectors, components = (3, 6) if is_drilled else (1, 5)
        if is_drilled:
            energy += forces.drilling(maps, drilling, work)
        forces.forces_and_moments(work, vectors, out.forces[e])
        out.energies[e] = energy
        if not with_tangent:
            continue

        k = out.tangents[e]
        tangent.swings(nodes, axes, vectors, work)
        tangent.strain_rates(maps, inverse, components, work)
        tangent.project_rates(maps, lost, components, work)
        tangent.stress_rates(moduli, shear, areas, components, work)
        rows = tangent.drilling_rates(maps, drilling, work) if is_drilled else DRILLING
        tangent.material_stiffness(work.b, work.db, rows, components, k)
        tangent.geometric_stiffness(maps, components, work, k)
        tangent.spin_stiffness(vectors, components, work, k)
        if is_drilled:
            tangent.drilling_stiffness(maps, work, k)
