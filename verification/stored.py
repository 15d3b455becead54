"""checks.json: for each group and each function of its checks, the rows that it last gave."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TypedDict

from coldshell import __version__
from verification.check import Check

STORED = Path(__file__).parent / "checks.json"


class Entry(TypedDict):
    """One function's rows, and the version of coldshell that computed them."""

    version: str
    rows: list[dict[str, str]]


def stored() -> dict[str, dict[str, Entry]]:
    """The groups that have been run."""
    return json.loads(STORED.read_text(encoding="utf-8"))


def store(group: str, found: Mapping[str, Iterable[Check]]) -> None:
    """Replace a group. A function that gave nothing, for want of a program, keeps its rows."""
    groups, entries = stored(), {}
    earlier = groups.get(group, {})
    for function, checks in found.items():
        if rows := [check.row() for check in checks]:
            entries[function] = Entry(version=__version__, rows=rows)
        elif function in earlier:
            entries[function] = earlier[function]
    text = json.dumps(groups | {group: entries}, indent=1, ensure_ascii=False)
    STORED.write_text(text + "\n", encoding="utf-8")
