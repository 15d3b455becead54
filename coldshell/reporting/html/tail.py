"""The page of a tail."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from coldshell.case import load_case
from coldshell.core.text import number
from coldshell.reporting.html.blocks import Facts, Page, Part, listed_pictures, table
from coldshell.reporting.html.member import case_parts, design_part, setup_part
from coldshell.reporting.tail import cause_rows, tail_pairs
from coldshell.reporting.wording import case_title, load_name


def tail_page(folder: Path, record: Mapping[str, Any]) -> Page:
    """The estimate, the runs that cause such failures, and the nominal member."""
    case, causes = load_case(record["case"]), cause_rows(record)
    probability = number(record["probability"], 3)
    headline = [
        ("fu / fy", number(record["fu_over_fy"], 3)),
        ("Probability", probability),
        ("Reliability index", number(record["beta"], 3)),
    ]
    caption = "Typical runs that are so weak. coldshell rerun repeats one."
    parts = [
        Part("Result", [Facts(tail_pairs(case, record))]),
        Part("Causes", [table(caption, causes)] if causes else []),
        Part("Pictures", listed_pictures(folder, record)),
        setup_part(case),
        design_part(case, {f"FE at a probability of {probability}": record[load_name(case)]}),
        *case_parts(case),
    ]
    subtitle = "Lower tail. Strengths are stresses on the nominal section, over the nominal fy."
    return Page(case_title(case), subtitle, parts, headline)
