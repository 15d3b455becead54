"""Panels that the studies share."""

from collections.abc import Mapping
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm
from matplotlib.tri import Triangulation
from pandas import DataFrame, Series

from coldshell.experiments.studies.comparison import winter
from coldshell.reporting.plots.style import BLUE, GREEN, GREY, INK, RED

DASHED = (0, (5, 3))
SLENDERNESS = "√(fy / lowest fcr)"
MODE_RATIO = "Local over distortional fcr"

_MARKERS = "os^Dv"
_MODES = {"local": (BLUE, "o"), "distortional": (RED, "s"), "mixed": (GREY, "D")}
_LEVELS = np.arange(0, 25, 3)  # sensitivity, in per cent


def points(axes: Axes, x: Series, y: Series, by: Series, label: str = "{}") -> None:
    """A kind of marker for each value of `by`, which `label` formats."""
    for marker, value in zip(cycle(_MARKERS), by.unique()):
        name, chosen = label.format(value).replace("_", " "), by == value
        axes.plot(x[chosen], y[chosen], marker, markersize=3.5, alpha=0.8, label=name)


def parity(axes: Axes, published: Series, ours: Series, by: Series, label: str = "{}") -> None:
    """Ours against published, with the line of equality and a band of 10 %."""
    points(axes, published, ours, by, label)
    lowest, highest = min(published.min(), ours.min()), max(published.max(), ours.max())
    ends = np.array([0.95 * lowest, 1.05 * highest])
    axes.fill_between(ends, 0.9 * ends, 1.1 * ends, color=GREY, alpha=0.15, lw=0, label="±10 %")
    axes.plot(ends, ends, color=INK, linewidth=0.8)
    axes.legend(loc="upper left")


def ratios(axes: Axes, x: Series, series: Mapping[str, Series]) -> None:
    """Ratios that should be 1, against x."""
    for marker, (name, values) in zip(_MARKERS, series.items(), strict=False):
        axes.plot(x, values, marker, markersize=3.5, alpha=0.8, label=name)
    axes.axhline(1, color=INK, linewidth=0.8)
    axes.legend()


def winter_curve(axes: Axes, slenderness: Series) -> None:
    """Winter's curve over the range of the data, with the labels of a capacity plot."""
    span = np.linspace(min(0.5, slenderness.min()), 1.05 * slenderness.max(), 100)
    axes.plot(span, winter(span), color=INK, linewidth=1, linestyle=DASHED, label="Winter")
    axes.set(xlabel=SLENDERNESS, ylabel="fu / fy")


def capacity(axes: Axes, pairs: DataFrame) -> None:
    """Strength by failure mode, with bars from 25 % to 75 % exceedance. See `exceedance_pairs`."""
    for mode, group in pairs.groupby("failure_mode"):
        colour, marker = _MODES.get(str(mode), (GREEN, "^"))
        bars = (group.strong - group.weak).abs() / 2
        x, y = group.slenderness, group.middle
        axes.errorbar(x, y, bars, fmt=marker, color=colour, ms=3.5, elinewidth=0.8, label=mode)
    winter_curve(axes, pairs.slenderness)
    axes.legend()


def failure_map(axes: Axes, pairs: DataFrame) -> None:
    """Each member's failure mode. Elastic buckling alone would put local ones below the line."""
    for mode, group in pairs.groupby("failure_mode"):
        colour, marker = _MODES.get(str(mode), (GREEN, "^"))
        axes.plot(group.slenderness, group.mode_ratio, marker, color=colour, ms=4, label=mode)
    axes.axhline(1, color=INK, linewidth=1, linestyle=DASHED)
    axes.set(xlabel=SLENDERNESS, ylabel=MODE_RATIO, ylim=(0, 1.3 * axes.get_ylim()[1]))
    axes.legend(loc="upper right")


def sensitivity_map(axes: Axes, pairs: DataFrame) -> ScalarMappable:
    """Contours of imperfection sensitivity, linear between the members, which are the dots."""
    pairs = pairs.dropna(subset="mode_ratio")
    x, y, z = pairs.slenderness, pairs.mode_ratio, pairs.sensitivity
    colours = ScalarMappable(BoundaryNorm(_LEVELS, 256, extend="both"), "YlOrRd")
    style: dict[str, Any] = {"cmap": colours.cmap, "norm": colours.norm}
    if len(pairs) > 3:
        axes.tricontourf(Triangulation(x, y), z, levels=_LEVELS, extend="both", **style)
    axes.scatter(x, y, c=z, s=12, edgecolors=INK, linewidths=0.5, **style)
    axes.use_sticky_edges = False
    axes.set(xlabel=SLENDERNESS, ylabel=MODE_RATIO)
    return colours


def histogram(axes: Axes, values: Series) -> None:
    """The values' density, with that of a normal distribution of their mean and scatter."""
    values = values.dropna()
    axes.hist(values, bins=8, density=True, color=BLUE, alpha=0.6)
    if (scatter := values.std()) > 0:
        u = np.linspace(-3, 3, 61)
        density = np.exp(-(u**2) / 2) / (scatter * np.sqrt(2 * np.pi))
        axes.plot(values.mean() + scatter * u, density, color=INK, linewidth=1)
