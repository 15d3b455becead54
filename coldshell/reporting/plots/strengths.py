"""The design methods' strengths side by side."""

from pathlib import Path

from coldshell.design import DesignResult
from coldshell.reporting.plots.style import BLUE, GREY, picture
from coldshell.reporting.wording import load_text


def plot_design_strengths(result: DesignResult, path: Path) -> None:
    """A bar for each method and variant, grey if it is unverified. Draws nothing without any."""
    forms = result.forms()
    if not forms:
        return
    strengths = [form.strength for form in forms.values()]
    colours = [BLUE if form.verified else GREY for form in forms.values()]
    names = [name if form.verified else f"{name} (unverified)" for name, form in forms.items()]
    with picture(path, (7.0, 0.9 + 0.32 * len(forms))) as figure:
        axes = figure.subplots()
        bars = axes.barh(names, strengths, 0.6, color=colours)
        axes.bar_label(bars, [load_text(result.member, each) for each in strengths], padding=4)
        axes.set(title="Nominal strengths, without resistance factors", xticks=[])
        axes.margins(x=0.35)
        axes.invert_yaxis()
        axes.grid(False)
        axes.spines["bottom"].set_visible(False)
