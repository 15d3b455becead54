"""Pictures of the lower tail, and of the imperfections that lie in it."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh

from coldshell.imperfections.imperfection import Imperfection
from coldshell.reporting.plots.style import BLUE, RED, SKY, picture

_ALONG, _ACROSS = 240, 90  # points of a drawn surface


def plot_tail(path: Path, curve: Sequence[Mapping[str, float]], summary: Mapping[str, Any]) -> None:
    """Probability against strength within its interval, and the summary's point."""
    strengths, found, low, high = (
        [row[key] for row in curve] for key in ("fu_over_fy", "probability", "low", "high")
    )
    strength, probability = summary["fu_over_fy"], summary["probability"]
    with picture(path) as figure:
        axes = figure.subplots()
        axes.fill_between(strengths, low, high, color=SKY, alpha=0.4, lw=0, label="95 % interval")
        axes.plot(strengths, found, color=BLUE, label="Estimate")
        if summary["estimated"] == "probability":
            axes.plot([strength] * 2, summary["interval"], "_-", color=RED)
        else:
            ends = summary["interval"][0] or strengths[0], summary["interval"][1]
            axes.plot(ends, [probability] * 2, "|-", color=RED)
        label = f"{strength:.3f} at {probability:.3g}"
        axes.plot(strength, probability, "o", color=RED, label=label)
        axes.set(xlabel="fu / fy, nominal", ylabel="Probability of a lower strength", yscale="log")
        axes.set_title(f"{summary['runs']} runs, {summary['failed']} failed")
        axes.legend(loc="lower right")


def plot_causes(path: Path, shapes: Mapping[str, Imperfection]) -> None:
    """For each title, the profiles of an imperfection, and its walls laid out flat."""
    deflections = [_deflections(shape) for shape in shapes.values()]
    largest = max(float(np.abs(each).max()) for each in deflections) or 1.0
    unit = next(iter(shapes.values())).buckling.member.units.length
    with picture(path, size=(9.0, 1.2 + 1.7 * len(shapes))) as figure:
        panels = figure.subplots(len(shapes), 2, squeeze=False, sharex=True, sharey="col")
        for (title, shape), deflection, (left, right) in zip(
            shapes.items(), deflections, panels, strict=True
        ):
            _draw_profiles(left, shape)
            left.set(title=title, ylabel="Amplitude / t")
            surface = _draw_surface(right, shape, deflection, largest)
            right.set_ylabel(f"Along the walls ({unit})")
        figure.colorbar(surface, ax=panels[:, 1], label="Outward deflection / t", aspect=40)
        figure.supxlabel(f"Along the member ({unit})", fontsize="medium")
        handles, labels = panels[0, 0].get_legend_handles_labels()
        if handles:
            figure.legend(handles, labels, loc="outside upper left", ncols=min(len(handles), 5))


def _draw_profiles(axes: Axes, shape: Imperfection) -> None:
    z = np.linspace(0, shape.buckling.member.length, _ALONG)
    names = {"twist": "twist (degrees)", "field": "field, at the first edge"}
    for each in shape.components:
        axes.plot(z, each.profile(z), label=names.get(each.name, each.name.replace("_", " ")))
    axes.margins(x=0)


def _draw_surface(
    axes: Axes, shape: Imperfection, deflection: np.ndarray, largest: float
) -> QuadMesh:
    member = shape.buckling.member
    z = np.linspace(0, member.length, _ALONG + 1)
    developed = np.linspace(0, member.section.breaks[-1], _ACROSS + 1)
    axes.grid(False)
    return axes.pcolormesh(z, developed, deflection, cmap="RdBu_r", vmin=-largest, vmax=largest)


def _deflections(shape: Imperfection) -> np.ndarray:
    """(across, along): normal to the walls, in thicknesses, at the middles of a grid's cells."""
    member = shape.buckling.member
    section = member.section
    z, developed = np.meshgrid(
        (np.arange(_ALONG) + 0.5) * member.length / _ALONG,
        (np.arange(_ACROSS) + 0.5) * section.breaks[-1] / _ACROSS,
    )
    at = section.locate(developed.ravel())
    outwards = np.sum(shape.at(at, z.ravel()) * section.outward(at), axis=1)
    return outwards.reshape(z.shape) / section.thickness
