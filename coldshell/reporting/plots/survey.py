"""The picture of a pooled survey."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from coldshell.core.units import UnitSystem
from coldshell.inputs.pooling import Pool, PooledShape
from coldshell.reporting.plots.style import BLUE, GREY, picture


def plot_survey(
    path: Path, pool: Pool, scales: Mapping[str, tuple[str, float]], units: UnitSystem
) -> None:
    """A row for each shape: its profiles, their spectrum, and their magnitudes.

    `scales` has the unit in which each shape is shown, with its size.
    """
    with picture(path, size=(10.0, 0.4 + 2.0 * len(pool.shapes))) as figure:
        rows = figure.subplots(len(pool.shapes), 3, squeeze=False)
        for (name, shape), (left, middle, right) in zip(pool.shapes.items(), rows, strict=True):
            unit, size = scales[name]
            _draw_profiles(left, shape, size, units)
            title = f"{name.replace('_', ' ')}, {len(shape.magnitudes)} specimens"
            left.set(title=title, ylabel=unit)
            _draw_spectrum(middle, shape, units)
            right.ecdf([each / size for each in shape.magnitudes.values()], complementary=True)
            right.set(xlabel=f"Largest reading ({unit})", ylabel="Exceedance", xlim=(0, None))


def _draw_profiles(axes: Axes, shape: PooledShape, size: float, units: UnitSystem) -> None:
    traces = [trace for repeats in shape.traces.values() for trace in repeats]
    for trace in traces:
        values = trace.values / size / (1 if shape.span else trace.span)
        axes.plot(trace.z / units.to_mm, values, lw=0.9, alpha=max(len(traces) ** -0.3, 0.3))
    axes.set_xlabel(f"Along the specimen ({units.length})")


def _draw_spectrum(axes: Axes, shape: PooledShape, units: UnitSystem) -> None:
    fractions = 100 * shape.variances / shape.variances.sum()
    colours = [GREY] + [BLUE] * (len(fractions) - 1)
    axes.bar(range(len(fractions)), fractions, color=colours)
    span = f"{shape.span / units.to_mm:.4g} {units.length}" if shape.span else "the length"
    axes.set(xlabel=f"Half-waves in {span}", ylabel="Of the variance (%)")
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    if np.count_nonzero(fractions) > 12:
        axes.set_yscale("log")
