"""Whether the ends explain the strengths of `zee` that are over 10 % from the published ones."""

from collections.abc import Iterator

from pandas import DataFrame

from coldshell import CampaignMember
from coldshell.experiments.studies import Check
from coldshell.experiments.studies.papers import zee
from coldshell.experiments.studies.papers.conventions import Changes, changed

# Model and exceedance of each, by stiffener.
OUTLIERS = {
    "simple": [],
    "inside_angled": [(12, 25)],
    "outside_angled": [(5, 75), (5, 25), (6, 75), (6, 25), (11, 75), (12, 25)],
    "inside_hooked": [(11, 25), (12, 25)],
    "outside_hooked": [(6, 25), (11, 25), (12, 75), (12, 25)],
}
SYMMETRIC, BARE = "symmetric ends", "bare pinned ends"
# The most and the least that an end allows. The report's end rows of elements lie between.
_CHANGES: Changes = {
    SYMMETRIC: {"member.ends": "symmetric", "member.length": None},
    BARE: {"solver.elastic_ends": False, "solver.stop": "first_limit"},
}
_KEYS = ["stiffener", "model", "imperfection"]
_SLACK = 0.05  # three in four of the study's imperfect strengths agree so well


def variants(results: DataFrame) -> Iterator[CampaignMember]:
    """Each outlier with both kinds of end, whatever the results."""
    return changed(filter(_is_outlier, zee.members()), _CHANGES)


def _is_outlier(member: CampaignMember) -> bool:
    stiffener, model, level = (member.parameters[key] for key in _KEYS)
    return (model, level) in OUTLIERS[stiffener]


def ratios(follow_up: DataFrame) -> DataFrame:
    """A row for each outlier, with its strength over the published one under each kind of end."""
    return follow_up.pivot(index=_KEYS, columns="change", values="ratio")


def explained(follow_up: DataFrame) -> Check:
    """The ends can explain a published strength that lies between those of the two kinds."""
    both = ratios(follow_up)
    between = (both.min(axis=1) <= 1 + _SLACK) & (both.max(axis=1) >= 1 - _SLACK)
    return Check(
        f"The ends explain the outliers of `zee` (each published strength lies between those with "
        f"{BARE} and {SYMMETRIC}, within {100 * _SLACK:g} %)",
        f"{between.sum()} of {len(both)}",
        between.all(),
    )
