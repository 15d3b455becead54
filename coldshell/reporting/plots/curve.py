"""The load against displacements, as a laboratory plots it."""

from pathlib import Path

import numpy as np

from coldshell.case.curve import Curve
from coldshell.postprocess.result import Result
from coldshell.reporting.plots.path import own_displacement
from coldshell.reporting.plots.style import BLUE, INK, picture
from coldshell.reporting.wording import quoted_unit


def plot_curve(result: Result, curve: Curve | None, path: Path) -> None:
    """Against the load's own displacement and against any gauges, with a test's readings."""
    gauges, units = result.path.gauges, result.member.units
    label, load, scale = _load_axis(result, curve)
    with picture(path, (9.4, 4.4)) as figure:
        panels = figure.subplots(1, 2 if gauges else 1, sharey=True, squeeze=False)[0]
        name, motion = own_displacement(result)
        panels[0].plot(motion, scale * load, ".-", color=BLUE, markersize=4, label="computed")
        panels[0].set(xlabel=name, ylabel=label)
        for gauge, readings in gauges.items():
            panels[1].plot(readings, scale * load, ".-", markersize=4, label=f" {gauge}")
            panels[1].set_xlabel(f"Displacement at the gauges ({units.length})")
        if curve and curve.readings:
            moved, measured = np.array(curve.readings).T
            beside = panels[1 if curve.against else 0]
            test = f"measured: {curve.source}" if curve.source else "measured"
            beside.plot(moved, scale * measured, color=INK, linewidth=1, label=test)
        for axes in panels:
            axes.set_ylim(bottom=0)
            axes.legend()


def _load_axis(result: Result, curve: Curve | None) -> tuple[str, np.ndarray, float]:
    """Its label, the loads, and the factor to the label's unit."""
    points, units = result.path, result.member.units
    wants_moment = curve is not None and bool(curve.readings) and curve.reads == "moment"
    if result.member.load.symbol == "Mu" and (points.force is None or wants_moment):
        unit, size = quoted_unit(units, is_moment=True)
        return f"Moment ({unit})", points.load, 1 / size
    unit, size = quoted_unit(units, is_moment=False)
    forces = points.load if points.force is None else points.force
    return f"Load ({unit})", forces, 1 / size
