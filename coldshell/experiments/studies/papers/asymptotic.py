"""Teter and Kołakowski's own method on the tested specimens, beside their Tables 2 and 4."""

from dataclasses import replace

from matplotlib.figure import Figure
from pandas import DataFrame, Series

from coldshell import CampaignMember, CampaignResult, End, resolve
from coldshell.experiments.studies import Check, Findings, Plot, Tables, comparison, drawing
from coldshell.postprocess.koiter.bound import lower_bound

TABLE = "koiter"
ASSUMPTION = (
    "The paper's own method, `coldshell koiter`, has its pinned ends, its bow of L/1000 and no "
    "local imperfection."
)
_FAR = 0.05  # from the published value


def row(member: CampaignMember) -> dict[str, object]:
    """One specimen's labels, and its loads by the method."""
    found = lower_bound(replace(resolve(member.case), ends=(End(), End())))
    return {
        **member.parameters,
        "mode": found.expansion.name,
        "half_waves": found.expansion.local.half_waves,
        "rigidity": found.reduced_rigidity,
        **found.loads,
        "inelastic_moment": found.inelastic_moment,
        "governs": found.governs,
    }


def tables(campaign: CampaignResult, _: bool) -> Tables:
    """A row for each specimen that was run."""
    return {TABLE: DataFrame(row(CampaignMember(g.parameters, g.case)) for g in campaign.groups)}


def against_theory(table: DataFrame) -> dict[str, Series]:
    """Ours over the published theory, by specimen. Each group has the load that the paper took."""
    table = table.set_index("specimen")
    plates, local = table.kind == "plates", table["mode"] == "local"
    flows = table.inelastic_moment.notna()
    groups = {
        "reduced critical load / Table 2, local mode": table.reduced_critical[plates & local],
        "lower bound / Table 2, distortional mode": table.lower_bound[plates & ~local],
        "lower bound / Table 4, buckling first": table.lower_bound[~plates & ~flows],
        "inelastic moment / Table 4, yield first": table.inelastic_moment[~plates & flows],
    }
    theory = table.published_theory.astype(float)
    return {
        name: (loads.astype(float) / theory[loads.index]).dropna() for name, loads in groups.items()
    }


def findings(tables: Tables) -> Findings:
    """None for a folder that was stored without this table."""
    if TABLE not in tables:
        return Findings({})
    table, ratios = tables[TABLE], against_theory(tables[TABLE])
    remarks = [_outliers(name, values) for name, values in ratios.items()]
    conclusions = []
    for kind, group in table.groupby("kind", sort=False):
        ratios[f"lower bound / test, {kind}"] = over = group.lower_bound / group.published
        conclusions.append(
            Check(
                f"The lower bound, as computed here, is below nine in ten tests of {kind}",
                f"{(over <= 1).sum()} of {len(over)}",
                bool((over <= 1).mean() >= 0.9),
            )
        )
    statistics = {f"Koiter: {name}": comparison.agreement(each) for name, each in ratios.items()}
    return Findings(statistics, conclusions, remarks=[*_causes(table), *filter(None, remarks)])


def _causes(table: DataFrame) -> list[str]:
    plates = table[(table.kind == "plates") & table.published_theory.notna()]
    local, distortional = (plates[plates["mode"] == name] for name in ("local", "distortional"))
    falling = distortional.rigidity.isna().sum()
    flows = table[table.inelastic_moment.notna()]
    return [
        f"For the {len(local)} plates that buckle locally, Table 2 is the reduced critical load "
        "itself, with no reserve up to yield. Our lower bound is "
        f"{comparison.mean_and_cov(local.lower_bound / local.published_theory)} times it.",
        f"For the {len(distortional)} plates that buckle with their stiffener, Table 2 is not "
        f"reproduced. In {falling} of them the path falls here, because three half-waves are "
        "nearly critical beside two, so they get no reserve. The paper gives no rigidities to "
        "compare.",
        f"For the {len(flows)} beams that yield in tension before they buckle, Table 4 counts on "
        "flow there, as the inelastic moment does. First yield is "
        f"{comparison.mean_and_cov(flows.lower_bound / flows.published_theory)} times it. The "
        "beams that come out too high have shallow stiffeners, whose shape is only inferred.",
    ]


def _outliers(name: str, ratios: Series) -> str:
    far = ratios[(ratios - 1).abs() > _FAR]
    listed = ", ".join(f"{specimen} {ratio:.2f}" for specimen, ratio in far.items())
    return listed and f"Over {100 * _FAR:g} % off in {name}: {listed}."


def draw(figure: Figure, tables: Tables) -> None:
    """Ours over the published theory, against the depth of the stiffener."""
    depths = tables[TABLE].set_index("specimen").eval("d_mm / t_mm")
    panels = figure.subplots(1, 2, sharey=True)
    for axes, number in zip(panels, ("Table 2", "Table 4"), strict=True):
        groups = {k: v for k, v in against_theory(tables[TABLE]).items() if number in k}
        drawing.ratios(axes, depths, {k: v.reindex(depths.index) for k, v in groups.items()})
        axes.set(xlabel="Depth of the stiffener / thickness", ylabel="Ours / published theory")
        axes.set_title("Plates" if number == "Table 2" else "Beams")
        axes.legend(loc="upper left", bbox_to_anchor=(0, -0.2))
        axes.label_outer()


PLOT = Plot(
    "koiter", "The paper's method as computed here, over its Tables 2 and 4", draw, (8.4, 4.4)
)
