"""The page of an asymptotic analysis."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from coldshell.case import load_case
from coldshell.reporting.html.blocks import Facts, Page, Part, stored_picture
from coldshell.reporting.html.member import case_parts, setup_part
from coldshell.reporting.koiter import koiter_pairs
from coldshell.reporting.wording import case_kind, case_title


def koiter_page(folder: Path, record: Mapping[str, Any]) -> Page:
    """The lower bound and its path, then the member."""
    case = load_case(record["case"])
    pairs = koiter_pairs(case, record)
    path = stored_picture(folder, "koiter.png", "The path and its modes; see koiter.csv.")
    parts = [Part("Result", [Facts(pairs), path]), setup_part(case), *case_parts(case)]
    subtitle = f"Post-buckling by Teter and Kołakowski (2001): {case_kind(case)}"
    return Page(case_title(case), subtitle, parts, pairs[:3])
