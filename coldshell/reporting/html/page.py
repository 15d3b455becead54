"""From a folder to its report.html."""

import csv
import os
from collections.abc import Callable, Mapping
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined

from coldshell.core.errors import InputError
from coldshell.core.files import check_writable, write_text
from coldshell.reporting.html.blocks import Page
from coldshell.reporting.html.calibration import calibration_page
from coldshell.reporting.html.campaign import campaign_page
from coldshell.reporting.html.koiter import koiter_page
from coldshell.reporting.html.member import member_page, run_page
from coldshell.reporting.html.study import study_page
from coldshell.reporting.html.tail import tail_page
from coldshell.reporting.records import FORMAT_VERSIONS, Kind, kinds_in, read_record

_PAGES: dict[Kind, Callable[[Path, Mapping[str, Any]], Page]] = {
    "study": study_page,
    "campaign": campaign_page,
    "tail": tail_page,
    "calibration": calibration_page,
    "result": run_page,
    "koiter": koiter_page,
    "design": member_page,
    "buckling": member_page,
}


def write_report(folder: str | os.PathLike[str]) -> Path:
    """Write a self-contained report.html of stored results, in their units, and give its path.

    Args:
        folder: One that a command, `run_campaign`, `run_tail` or a `write_` function has filled.

    >>> import coldshell, tempfile
    >>> section = {"shape": "plate", "width": 100, "thickness": 1}
    >>> member = {"load": "compression", "length": 100}
    >>> case = {"units": "N-mm", "section": section, "material": {"fy": 345}, "member": member}
    >>> result = coldshell.calibrate_rd([(case, 14_000), (case, 15_000)], factors_only=True)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     coldshell.write_calibration(result, folder)
    ...     coldshell.write_report(folder).name
    'report.html'
    """
    folder = Path(folder)
    kind = _kind(folder)
    record = read_record(folder, kind)
    check_writable(folder)
    try:
        html = _render(_PAGES[kind](folder, record), record)
    except InputError as error:
        raise InputError(f"{folder / kind}.json: {error}") from error
    except KeyError as error:
        raise InputError(f"{folder / kind}.json: damaged: it lacks the key {error}") from error
    except (TypeError, ValueError, AttributeError, csv.Error) as error:
        raise InputError(f"{folder / kind}.json: damaged: {error}") from error
    write_text(folder / "report.html", html)
    return folder / "report.html"


def _kind(folder: Path) -> Kind:
    if not folder.is_dir():
        cause = "this is a file" if folder.exists() else "no such folder"
        raise InputError(f"{folder}: {cause}; give the --out folder of an earlier command")
    if kinds := kinds_in(folder):
        return kinds[0]
    for name in ("campaign", "tail"):
        if (folder / f"{name}.sqlite").exists():
            raise InputError(
                f"{folder}: its {name} was cut short; run the same command to finish it"
            )
    names = ", ".join(f"{kind}.json" for kind in FORMAT_VERSIONS)
    raise InputError(f"{folder}: not a folder of results: it holds none of {names}")


def _render(page: Page, record: Mapping[str, Any]) -> str:
    source = files(__package__).joinpath("page.html.j2").read_text(encoding="utf-8")
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    return environment.from_string(source).render(
        page=page,
        parts=[part for part in page.parts if part.blocks],
        warnings=record.get("warnings", ()),
        versions=dict(record["versions"]),
    )
