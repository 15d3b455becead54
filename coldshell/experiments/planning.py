"""From a case, a spreadsheet or a list of members to a checked plan. Nothing is run here."""

import math
import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import islice, product
from pathlib import Path

from coldshell.case import Case, load_case, replace_keys
from coldshell.case.campaign import Campaign
from coldshell.case.editing import known_key
from coldshell.case.loading import CaseSource
from coldshell.case.spreadsheet import read_members
from coldshell.core.errors import InputError
from coldshell.core.limits import MAX_GROUPS, MAX_RUNS
from coldshell.core.text import jsonable
from coldshell.experiments.members import CampaignMember, Plan, parameter_label
from coldshell.experiments.variables import SampleSpace, with_fixed_terms

CampaignSource = CaseSource | Iterable[CampaignMember]
FilePath = str | os.PathLike[str]

_SPREADSHEETS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


def plan_campaign(
    source: CampaignSource, spreadsheet: FilePath | None = None, settings: Campaign | None = None
) -> Plan:
    """Every member times every point of the sweep. Raises InputError for the first bad one."""
    origin = f"{source}: " if isinstance(source, str | os.PathLike) else ""
    case, members = _read(source, spreadsheet)
    settings = settings or (case.campaign if case else None)
    try:
        if settings is None and members is None:
            raise InputError("campaign: this table is missing; give at least samples or a sweep")
        settings = settings or Campaign()
        if members is None:
            assert case is not None
            members = [CampaignMember({}, case)]
        _check_size(members, settings)
        return Plan(settings, tuple(_swept(members, settings)), case)
    except InputError as error:
        raise InputError(f"{origin}{error}") from None


def _read(
    source: CampaignSource, spreadsheet: FilePath | None
) -> tuple[Case | None, list[CampaignMember] | None]:
    if isinstance(source, str | os.PathLike) and Path(source).suffix.lower() in _SPREADSHEETS:
        case, members = None, _spreadsheet_members(Path(source), None)
    elif isinstance(source, str | os.PathLike | Mapping | Case):
        case = load_case(source)
        return case, _spreadsheet_members(Path(spreadsheet), case) if spreadsheet else None
    else:
        case, members = None, list(islice(source, MAX_GROUPS + 1))
    if spreadsheet:
        raise InputError(f"{spreadsheet}: members: these need one case to start from")
    return case, members


def _spreadsheet_members(path: Path, base: Case | None) -> list[CampaignMember]:
    return [
        CampaignMember({"name": row.name, **row.keys, **row.extras}, row.case)
        for row in read_members(path, base)
    ]


def _check_size(members: list[CampaignMember], settings: Campaign) -> None:
    """Counts only, so that a sweep too large is refused before any of it is built."""
    if not members:
        raise InputError("members: the list is empty")
    for place, member in enumerate(members):
        if not isinstance(member, CampaignMember):
            raise InputError(f"members: item {place} is not a CampaignMember")
        if member.samples is not None and (type(member.samples) is not int or member.samples < 1):
            raise InputError(f"members: item {place}: samples must be a whole number, 1 or more")
    points = math.prod(len(values) for values in settings.sweep.values())
    runs = points * sum(member.samples or settings.samples for member in members)
    for count, limit, what in (
        (runs, MAX_RUNS, "runs"),
        (points * len(members), MAX_GROUPS, "groups"),
    ):
        if count > limit:
            raise InputError(
                f"campaign: samples and sweep make {count:,} {what}, above the limit of {limit:,}"
            )


def _swept(members: list[CampaignMember], settings: Campaign) -> Iterator[CampaignMember]:
    sweep = settings.sweep
    try:
        keys = [known_key(key) for key in sweep]
        if repeated := [key for key in keys if keys.count(key) > 1]:
            raise InputError(f"{repeated[0]}: is given twice")
    except InputError as error:
        raise InputError(f"campaign.sweep: {error}") from None
    for member, values in product(members, product(*sweep.values())):
        point = dict(zip(keys, values, strict=True))
        parameters = jsonable({**member.parameters, **point})
        try:
            case = load_case(member.case).model_copy(update={"campaign": None})
            case = replace_keys(case, point) if point else case
            SampleSpace(settings, replace(member, case=case))  # refuses keys that cannot be drawn
            # Without these keys, a drawn thickness keeps the draws of earlier versions.
            if settings.scatter or settings.variance_shares:
                case = with_fixed_terms(settings, case)
        except InputError as error:
            place = f"with {parameter_label(parameters)}: " if parameters else ""
            raise InputError(f"{place}{error}") from None
        yield replace(member, parameters=parameters, case=case)
