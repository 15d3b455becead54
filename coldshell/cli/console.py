"""What every command shares: exit statuses, common options, and plain printing.

Results go to standard output; progress and messages go to standard error. Nothing printed here
is read as markup.
"""

import io
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from cyclopts import Parameter

from coldshell.core.errors import InputError
from coldshell.core.text import number, printable, strict_json
from coldshell.core.units import UNITS

if TYPE_CHECKING:
    from coldshell.case import Case

DONE = 0
NO_STRENGTH = 1
BAD_INPUT = 2
INTERRUPTED = 130

Json = Annotated[bool, Parameter(help="Print one JSON object in place of the summary.")]
Force = Annotated[bool, Parameter(help="Replace earlier results at --out.")]
Pictures = Annotated[bool, Parameter(negative="--no-pictures", help="Draw the pictures.")]


def tolerate_any_encoding() -> None:
    """Escape the characters that the console cannot show, rather than fail on them."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def say(text: str = "") -> None:
    """Print a line of the result."""
    print(printable(text))


def note(text: str) -> None:
    """Print a message that is no part of the result."""
    print(printable(text), file=sys.stderr, flush=True)


def open_case(path: Path) -> "Case":
    """Load and check a case, and say how any model, coupon or survey that it names was read."""
    from coldshell.case import load_case
    from coldshell.case.imperfection import Measured, Pooled
    from coldshell.resolution import resolve

    case = load_case(path)
    try:
        resolve(case)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if case.section.source:
        note(f"Section: {case.section.source}")
    if readings := case.material.readings:
        from coldshell.reporting.wording import quantity

        fy = quantity(case.material.fy, UNITS[case.units].stress)
        note(f"Coupon: {case.material.source}: fy = {fy}; {readings.note}")
    if isinstance(case.imperfection, Measured | Pooled) and case.imperfection.source:
        note(f"Survey: {case.imperfection.source}")
    return case


def warn(warnings: Iterable[str]) -> None:
    """Print each warning on a line of its own."""
    for warning in warnings:
        note(f"warning: {warning}")


def print_json(data: Mapping[str, Any]) -> None:
    """Print one object of strict JSON, in ASCII."""
    print(strict_json(data))


def print_pairs(pairs: Iterable[tuple[str, object]]) -> None:
    """Print labels and values in two columns."""
    rows = list(pairs)
    width = max((len(label) for label, _ in rows), default=0)
    for label, value in rows:
        say(f"  {label:<{width}}  {number(value)}")


def print_rows(rows: Sequence[Mapping[str, object]]) -> None:
    """Print a table of rows that all have the keys of the first."""
    print_table(list(rows[0]), (list(row.values()) for row in rows))


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print aligned columns: text to the left, numbers to the right. No cell is ever cut short."""
    body = [list(row) for row in rows]
    columns = []
    for name, *values in zip(header, *body, strict=True):
        cells = [number(value) for value in (name, *values)]
        width = max(map(len, cells))
        is_text = any(isinstance(value, str) for value in values)
        columns.append([cell.ljust(width) if is_text else cell.rjust(width) for cell in cells])
    for line in zip(*columns, strict=True):
        say("  " + "  ".join(line).rstrip())
