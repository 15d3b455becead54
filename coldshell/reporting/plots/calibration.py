"""Back-calculated R_d with its fits, and the strengths behind them."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from coldshell.design.distortional import PUBLISHED_RD, reduction_factor
from coldshell.postprocess.calibration.fitting import RdFit
from coldshell.postprocess.calibration.result import WAYS, CalibrationResult
from coldshell.reporting.plots.style import BLUE, COLOURS, DASHED, GREY, INK, RED, picture


def plot_rd(result: CalibrationResult, path: Path) -> None:
    """R_d against lambda_d, both ways. Lower bounds are drawn as triangles that point up."""
    with picture(path, (9.4, 5.4)) as figure:
        panels = figure.subplots(1, 2, sharey=True)
        for axes, way in zip(panels, WAYS, strict=True):
            _draw_rd(axes, result, way)
        panels[0].set_ylabel("Reduction factor Rd")


def plot_capacity(result: CalibrationResult, path: Path) -> None:
    """fu / fy with the regression line, beside strength over the published method's."""
    rows = [member.summary() for member in result.members if member.curve]
    levels = list(dict.fromkeys(row["imperfection"] for row in rows))
    groups = {f"imperfection: {k}": [r for r in rows if r["imperfection"] == k] for k in levels}
    if not 1 < len(groups) <= len(COLOURS):
        groups = {"members": rows}
    with picture(path, (9.4, 4.6)) as figure:
        left, right = figure.subplots(1, 2)
        for name, group in groups.items():
            points = [(row["slenderness"], row["fu_over_fy"]) for row in group]
            left.plot(*np.transpose(points), "o", markersize=3.5, alpha=0.75, label=name)
            points = [(r["lambda_d"], r["strength"] / r["schafer-pekoz-1998"]) for r in group]
            right.plot(*np.transpose(points), "o", markersize=3.5, alpha=0.75)
        if line := result.line:
            ends = [pick(row["slenderness"] for row in rows) for pick in (min, max)]
            left.plot(ends, [line.at(end) for end in ends], color=INK, label="regression line")
        left.set(title="Post-buckling capacity", xlabel="√(fy / lowest fcr)", ylabel="fu / fy")
        right.axhline(1, color=GREY, linewidth=1, linestyle=DASHED)
        right.set(title="With the published Rd", xlabel="λd", ylabel="Strength / prediction")
        figure.legend(loc="outside lower center", ncols=min(len(groups) + 1, 4))


def _draw_rd(axes: Axes, result: CalibrationResult, way: str) -> None:
    backs = [(m.curve.lambda_d, getattr(m, way)) for m in result.members if m.curve]
    values = [(x, back.value) for x, back in backs if back.bound is None]
    bounds = [(x, back.value) for x, back in backs if back.bound not in (None, "too_weak")]
    if values:
        label = f"{len(values)} values"
        axes.plot(*np.transpose(values), "o", color=BLUE, markersize=3.5, alpha=0.7, label=label)
    if bounds:
        label = f"{len(bounds)} lower bounds"
        axes.plot(*np.transpose(bounds), "^", color=GREY, fillstyle="none", label=label)
    lambdas = np.linspace(min(x for x, _ in backs), max(x for x, _ in backs), 100)
    published = [reduction_factor(x) for x in lambdas]
    label = "published: a = {:.2f}, b = {:.2f}".format(*PUBLISHED_RD)
    axes.plot(lambdas, published, color=INK, linestyle=DASHED, label=label)
    if isinstance(fit := result.fits[way], RdFit):
        label = f"fit, 95 % band: a = {fit.a:.2f}, b = {fit.b:.2f}"
        axes.plot(lambdas, [fit.rd(x) for x in lambdas], color=RED, label=label)
        low, high = fit.band(lambdas)
        axes.fill_between(lambdas, np.maximum(low, 0), high, color=RED, alpha=0.15, linewidth=0)
    axes.set(title=f"Rd {WAYS[way]}", xlabel="λd = √(fy / distortional fcr)")
    axes.legend(loc="upper left", bbox_to_anchor=(0, -0.14))
