"""The claims of Schafer and Peköz (1998a) about isolated flanges, for two studies."""

from matplotlib.figure import Figure
from pandas import DataFrame

from coldshell.experiments.studies import Check, comparison, drawing

SENSITIVITY = "Imperfection sensitivity (%)"


def statistics(pairs: DataFrame) -> dict[str, float]:
    """Of members as `comparison.exceedance_pairs` gives them."""
    return {
        "n": len(pairs),
        "fu_over_winter": (pairs.middle / comparison.winter(pairs.slenderness)).mean(),
        "mean_sensitivity": pairs.sensitivity.mean(),
        "largest_sensitivity": pairs.sensitivity.max(),
    }


def by_mode(pairs: DataFrame) -> tuple[dict[str, float], dict[str, float]]:
    """The statistics of the local failures, and of the distortional ones."""
    local, distortional = (pairs[pairs.failure_mode == mode] for mode in ("local", "distortional"))
    return statistics(local), statistics(distortional)


def more_sensitive(pairs: DataFrame, whose: str = "Distortional") -> Check:
    """Distortional failures are the more sensitive to imperfections."""
    local, distortional = (each["mean_sensitivity"] for each in by_mode(pairs))
    return Check(
        f"{whose} failures are more sensitive than local ones",
        f"{distortional:.1f} % against {local:.1f} %",
        distortional > local,
    )


def draw_sensitivity(figure: Figure, groups: dict[str, DataFrame]) -> None:
    """A map for each group, side by side on one scale."""
    panels = figure.subplots(1, len(groups), sharex=True, sharey=True, squeeze=False)[0]
    for axes, (title, pairs) in zip(panels, groups.items(), strict=True):
        colours = drawing.sensitivity_map(axes, pairs)
        axes.set_title(title)
        axes.label_outer()
    figure.colorbar(colours, ax=panels, label=SENSITIVITY)
