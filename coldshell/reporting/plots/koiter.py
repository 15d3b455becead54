"""An asymptotic path, beside the two modes that it is made of."""

from pathlib import Path
from typing import Any

from matplotlib.axes import Axes

from coldshell.core.text import quantity
from coldshell.postprocess.koiter.result import CHECKED_REACH, KoiterResult
from coldshell.reporting.plots.section import draw_shape
from coldshell.reporting.plots.style import BLUE, DASHED, GREEN, GREY, ORANGE, PURPLE, RED, picture

_LEVELS = {
    "critical": ("critical", GREY),
    "reduced_critical": ("reduced critical", GREEN),
    "surface_yield": ("yield of a face", ORANGE),
    "lower_bound": ("lower bound", RED),
}


def plot_koiter(result: KoiterResult, path: Path) -> None:
    """The stress against the mean strain. The global mode is drawn in its worse direction."""
    expansion, section = result.expansion, result.member.section
    modes = {f"{expansion.name.capitalize()} mode": (expansion.local, GREEN)}
    if bow := expansion.weakest:
        modes["Global mode"] = (bow.mode, PURPLE)
    with picture(path, (9.4, 5.0)) as figure:
        layout: list[Any] = [["path", name] for name in modes]
        panels = figure.subplot_mosaic(layout, width_ratios=[2.4, 1])
        _draw_path(panels["path"], result)
        for name, (mode, colour) in modes.items():
            waves = f"{mode.half_waves} half-wave{'s' * (mode.half_waves > 1)}"
            shape = mode.shape.scaled(1 / section.thickness)
            draw_shape(panels[name], section, shape, colour, f"{name}, {waves}")


def _draw_path(axes: Axes, result: KoiterResult) -> None:
    member, reach = result.member, CHECKED_REACH * result.path.fcr
    stresses = [point["stress"] for point in result.points()]
    strains = [1e3 * f / member.material.E / result.path.rigidity(f) for f in stresses]
    checked = sum(stress <= reach for stress in stresses)
    axes.plot(strains[:checked], stresses[:checked], color=BLUE, label="asymptotic path")
    if checked < len(stresses):
        label = f"beyond {CHECKED_REACH:g} times the reduced critical stress"
        beyond = slice(checked - 1, None)
        axes.plot(strains[beyond], stresses[beyond], color=BLUE, linestyle=":", label=label)
    top = 1.5 * max(stresses, default=result.path.fcr)
    for key, (name, colour) in _LEVELS.items():
        if (stress := result.stresses[key]) and stress < top:
            label = f"{name}: {quantity(stress, member.units.stress)}"
            axes.axhline(stress, color=colour, linewidth=1, linestyle=DASHED, label=label)
    axes.set(title=f"Lower bound: {result.governs}", xlim=(0, None), ylim=(0, None))
    axes.set(xlabel="Nominal strain (‰)", ylabel=f"Nominal stress ({member.units.stress})")
    axes.legend(loc="upper left", bbox_to_anchor=(0, -0.12), ncols=2)
