"""The vector algebra of one iteration, in two passes where NumPy would take a dozen."""

from numpy import ndarray

from coldshell.solver.compiled import kernel


@kernel
def onto_plane(
    residual: ndarray,
    motion: ndarray,
    response: ndarray,
    plane: tuple[ndarray, float],
    metric: tuple[ndarray, ndarray, float, float],
    correction: ndarray,
    dual: ndarray,
) -> tuple[float, float]:
    """Add so much of the load's `response` to `motion` that the correction stays on the plane.

    `plane` is its normal, and that times (response, 1). `metric` has the fields of `Metric`.
    Returns the squares of the correction's length and of its energy norm over the typical one,
    and fills `dual` with its dual in the sum of the two.
    """
    (normal, rate), (weights, load, displacement, factor) = plane, metric
    off_plane = work = flexibility = 0.0
    for i in range(len(motion)):
        off_plane += normal[i] * motion[i]
        work += load[i] * motion[i]
        flexibility += load[i] * response[i]
    change = -off_plane / rate
    along_load = (work + change * flexibility) / displacement**2
    length2, energy = (change / factor) ** 2, 0.0
    for i in range(len(motion)):
        correction[i] = step = motion[i] + change * response[i]
        in_metric = weights[i] * step + along_load * load[i]
        unbalanced = (residual[i] + change * load[i]) / (factor * displacement)
        dual[i] = in_metric + unbalanced
        length2 += in_metric * step
        energy += unbalanced * step
    correction[len(motion)], dual[len(motion)] = change, change / factor**2
    return length2, abs(energy)
