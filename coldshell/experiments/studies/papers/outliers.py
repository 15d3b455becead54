"""The imperfect strengths that differ from the published ones by more than 10 %."""

from collections.abc import Iterator, Sequence

from pandas import DataFrame, Series

from coldshell import CampaignMember
from coldshell.experiments.studies import Tables
from coldshell.experiments.studies.comparison import agreement
from coldshell.experiments.studies.papers.conventions import changed

_FAR = 0.10
_KEYS = ["stiffener", "model", "imperfection"]
# With error control these members take minutes each, so the other sign is tried on one mesh.
_ONE_MESH = {"mesh.refine": 0.75, "mesh.refine_along": 1.5}
_CHANGES = {"the other sign on a coarser mesh": {"imperfection.signs": "reversed", **_ONE_MESH}}


def variants(members: Sequence[CampaignMember], results: DataFrame) -> Iterator[CampaignMember]:
    """Each outlier again, with the other sign. `results` has a row for each member."""
    return changed((members[place] for place in _far(results).index), _CHANGES)


def readings(tables: Tables) -> DataFrame:
    """Each outlier over published: as run, at its first limit point, and as changed."""
    far = _far(tables["results"]).set_index(_KEYS)
    again = tables["follow_up"].pivot(index=_KEYS, columns="change", values="ratio")
    first = far.ratio * far.first_limit / far.fu
    return DataFrame({"as run": far.ratio, "the first limit point": first}).join(again)


def remarks(tables: Tables) -> list[str]:
    """How many outliers each reading brings within 10 %, and those that none does."""
    if "follow_up" not in tables:
        return []
    ratios = readings(tables)
    as_run, runs = ratios["as run"], tables["results"]
    near = (ratios.drop(columns="as run") - 1).abs() <= _FAR
    counts = ", and ".join(f"{count} with {reading}" for reading, count in near.sum().items())
    left = as_run[~near.any(axis=1)]
    models = sorted(set(ratios.index.get_level_values("model")))
    others = agreement(runs.ratio[(runs.imperfection < 100) & ~runs.model.isin(models)])
    return [
        f"Of the imperfect strengths, {len(ratios)} differ by over 10 %, with ratios from "
        f"{as_run.min():.2f} to {as_run.max():.2f}. All belong to models "
        f"{', '.join(map(str, models))}; the other models have a median difference of "
        f"{others['median_error']:.1f} %.",
        "These outliers depend on choices that the source does not state. The number that come "
        f"within 10 % is {counts}, while {len(left)} stay beyond. The study `distortional` runs "
        "them all with other ends.",
        *_beside_first_limits(runs, left[left > 1]),
    ]


def _beside_first_limits(runs: DataFrame, high: Series) -> list[str]:
    """Only the smaller imperfection gives these members a first limit point to compare with."""
    by_member = runs[runs.imperfection == 75].set_index(_KEYS[:2])
    limits = by_member.strength * by_member.first_limit / by_member.fu
    printed = runs.set_index(_KEYS).published
    ratios = [printed[key] / limits[key[:2]] for key in high.index]
    if not ratios:
        return []
    return [
        "Where a remaining outlier is too strong, the published moment is "
        f"{min(ratios):.2f} to {max(ratios):.2f} times coldshell's first limit point at 75 % "
        "exceedance. The published analyses may have ended there, before a later and higher peak."
    ]


def _far(results: DataFrame) -> DataFrame:
    return results[(results.imperfection < 100) & ((results.ratio - 1).abs() > _FAR)]
