"""A tail's summary in words, for the console and the page."""

from collections.abc import Mapping
from typing import Any

from coldshell.case import Case
from coldshell.core.text import number
from coldshell.reporting.wording import Pairs, error_text, load_name, load_text


def tail_pairs(case: Case, summary: Mapping[str, Any]) -> Pairs:
    """The strength and its probability, the estimated one with its interval, and their cost."""
    intervals = {summary["estimated"]: summary["interval"], "beta": summary["beta_interval"]}

    def figure(key: str, digits: int) -> str:
        text = number(summary[key], digits)
        if ends := intervals.get(key):
            text += f" (95 %: {number(ends[0], digits)} to {number(ends[1], digits)})"
        return text

    load, modes = summary[load_name(case)], summary["failure_modes"]
    dimensions = "1 dimension" if summary["variates"] == 1 else f"{summary['variates']} dimensions"
    pairs = [
        ("fu / fy", figure("fu_over_fy", 4)),
        (load_name(case), load_text(case, load) if load else "-"),
        ("Probability", figure("probability", 3)),
        ("Reliability index", figure("beta", 3)),
        ("Mesh error", error_text(summary.get("error"))),
        ("Runs", f"{summary['runs']}, of which {summary['failed']} failed"),
        ("Method", f"{summary['method']}, in {dimensions}"),
    ]
    if modes:
        shares = (f"{mode} {100 * fraction:.0f} %" for mode, fraction in modes.items())
        pairs.append(("Failure modes", ", ".join(shares)))
    return pairs


def cause_rows(summary: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Typical weak runs, with what was drawn for them."""
    labels = {"fu_over_fy": "fu/fy", "failure_mode": "failure mode"}
    return [
        {labels.get(key, key.removeprefix("drawn_")): value for key, value in cause.items()}
        for cause in summary["causes"]
    ]
