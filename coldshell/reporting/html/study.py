"""The page of a study."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from coldshell.core.text import number
from coldshell.reporting.html.blocks import (
    Block,
    Bullets,
    Facts,
    Page,
    Part,
    Text,
    flatten,
    listed_pictures,
    listed_tables,
    table,
)

_SHOWN_ELSEWHERE = ("format", "format_version", "name", "title", "source", "conclusion")


def study_page(folder: Path, record: Mapping[str, Any]) -> Page:
    """Conclusion and statistics first. Further plain values of the record form the headline."""
    headline = [
        (key.replace("_", " ").capitalize(), number(value))
        for key, value in record.items()
        if isinstance(value, int | float | str) and key not in _SHOWN_ELSEWHERE
    ]
    conclusion: list[Block] = [Text(record["conclusion"])]
    if verdicts := record.get("conclusions"):
        conclusion.append(table("The source's conclusions.", verdicts))
    if remarks := record.get("remarks"):
        conclusion.append(Bullets(remarks))
    parts = [
        Part("Conclusion", conclusion),
        Part("Statistics", [statistics_block(record["statistics"])]),
        Part("Assumptions", [Bullets(record["assumptions"])] if record["assumptions"] else []),
        Part("Figures", listed_pictures(folder, record)),
        Part("Tables", listed_tables(folder, record)),
    ]
    return Page(record["title"], f"Study {record['name']}: {record['source']}", parts, headline)


def statistics_block(statistics: Mapping[str, Any]) -> Block:
    """A table if the statistics are rows, and else a list."""
    if statistics and all(isinstance(row, Mapping) for row in statistics.values()):
        rows = ({"of": label, **row} for label, row in statistics.items())
        return table("Errors and fractions are in per cent.", rows)
    return Facts([(label, number(value)) for label, value in flatten(statistics)])
