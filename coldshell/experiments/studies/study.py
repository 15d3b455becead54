"""What a study declares, and what it finds."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from matplotlib.figure import Figure
from pandas import DataFrame

from coldshell.case.campaign import Campaign
from coldshell.experiments.members import CampaignMember
from coldshell.experiments.results import CampaignResult

Tables = Mapping[str, DataFrame]


@dataclass(frozen=True)
class Check:
    """A statement, the measurement behind it, and the verdict; None where none can be given."""

    claim: str
    measured: str
    holds: bool | None


@dataclass(frozen=True)
class Findings:
    """`targets` judge the agreement with published values, and `conclusions` the paper's claims.

    `statistics` has rows of numbers by label. `remarks` explain the differences.
    """

    statistics: Mapping[str, Mapping[str, Any]]
    conclusions: Iterable[Check] = ()
    targets: Iterable[Check] = ()
    remarks: Iterable[str] = ()


@dataclass(frozen=True)
class Plot:
    """A picture, `<name>.png`, that `draw` puts on an empty figure. `size` is in inches."""

    name: str
    caption: str
    draw: Callable[[Figure, Tables], None]
    size: tuple[float, float] = (8.4, 3.8)


@dataclass(frozen=True)
class Study:
    """A campaign, and what to make of it.

    The table "results" has a row for each run of `members`, with the strength by each of the
    design `methods`. A member's parameter "published" is the ultimate load to compare with.
    `quick` picks, by their parameters, the members of a short trial.

    `follow_up` chooses further members from the results, whose runs become the table "follow_up".
    `more_tables` adds any others; it is told whether this is a trial. `assess` and `plots` see
    only the tables, so they can be repeated without the runs. `reuses` names a study whose
    finished runs include these.
    """

    name: str
    title: str
    source: str
    assumptions: tuple[str, ...]
    members: Callable[[], Iterable[CampaignMember]]
    quick: Callable[[Mapping[str, Any]], bool]
    assess: Callable[[Tables], Findings]
    plots: tuple[Plot, ...] = ()
    methods: tuple[str, ...] = ()
    settings: Campaign = field(default_factory=Campaign)
    follow_up: Callable[[DataFrame], Iterable[CampaignMember]] | None = None
    more_tables: Callable[[CampaignResult, bool], Tables] | None = None
    reuses: str | None = None
