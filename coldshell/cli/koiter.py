"""`coldshell koiter`."""

from pathlib import Path
from typing import Literal

from coldshell.cli import console
from coldshell.cli.console import Force, Json
from coldshell.core.errors import InputError


def koiter(
    case: Path,
    /,
    *,
    out: Path | None = None,
    mode: Literal["local", "distortional"] | None = None,
    bow: str = "L/1000",
    local_imperfection: float = 0.0,
    straight_edges: bool = False,
    force: Force = False,
    json: Json = False,
) -> int:
    """Find the post-buckling rigidity, the reduced critical load and a lower bound.

    Parameters
    ----------
    case
        The case file.
    out
        Folder for all values as JSON, and the path as a table and a picture.
    mode
        The mode to follow. By default it is the lower of the two.
    bow
        Amplitude of the global imperfection, in thicknesses or as a fraction of the length.
    local_imperfection
        Amplitude of the followed mode before loading, in thicknesses.
    straight_edges
        Keep supported edges straight in the plane of their wall too.
    """
    from coldshell import api
    from coldshell.reporting.koiter import KOITER_FILES, koiter_pairs, write_koiter
    from coldshell.reporting.records import check_out_folder
    from coldshell.reporting.wording import case_title

    loaded = console.open_case(case)
    if out is not None:
        check_out_folder(out, force, KOITER_FILES)
    try:
        result = api.koiter(
            loaded,
            mode=mode,
            bow=bow,
            local_imperfection=local_imperfection,
            straight_edges=straight_edges,
        )
    except InputError as error:
        raise InputError(f"{case}: {error}") from None
    if json:
        console.print_json(result.summary())
    else:
        console.say(case_title(loaded))
        console.print_pairs(koiter_pairs(loaded, result.summary()))
    console.warn(result.warnings)
    if out is not None:
        write_koiter(result, out)
        console.note(f"Results are in {out}")
    return console.NO_STRENGTH if result.lower_bound is None else console.DONE
