"""`coldshell survey`."""

from pathlib import Path
from typing import Annotated, Literal, get_args

from cyclopts import Parameter

from coldshell.cli import console
from coldshell.cli.console import Force, Json, Pictures
from coldshell.core.errors import InputError
from coldshell.core.units import UNITS

Names = Annotated[tuple[str, ...], Parameter(consume_multiple=True)]


def survey(
    file: Path,
    /,
    *,
    out: Path | None = None,
    specimens: Names = ("*",),
    processing: str | None = None,
    method: str | None = None,
    measurement_set: str | None = None,
    datum: Literal["ends", "level"] = "ends",
    only: Names = (),
    shortest_half_wave: float = 0.0,
    units: Literal["N-mm", "kip-in"] = "N-mm",
    pictures: Pictures = True,
    force: Force = False,
    json: Json = False,
) -> None:
    """Pool measured imperfections into a spectrum and magnitudes for each shape.

    Parameters
    ----------
    file
        A table of the readings on many specimens.
    out
        Folder for the spectra, the magnitudes and their picture.
    specimens
        Their names, in which * stands for any text; put such a name in quotes.
    processing
        Take only the rows with this label in the column "processing".
    method
        Take only the rows with this label in the column "method".
    measurement_set
        Take only the rows with this label in the column "measurement_set".
    datum
        ends: bow, camber and twist from their end readings. level: also the others from a line.
    only
        The shapes to pool, such as local bow; by default all.
    shortest_half_wave
        Leave out shorter waves, as the gauge's noise.
    units
        Of the results, and of any length that has none.
    """
    from coldshell.case.imperfection import ShapeName
    from coldshell.inputs.pooling import read_pool
    from coldshell.reporting.records import check_out_folder
    from coldshell.reporting.survey import SURVEY_FILES, survey_summary, write_survey

    if not shortest_half_wave >= 0:
        raise InputError(f"--shortest-half-wave: must be 0 or more, not {shortest_half_wave:g}")
    if out is not None:
        check_out_folder(out, force, SURVEY_FILES)
    labels = {"processing": processing, "method": method, "measurement_set": measurement_set}
    chosen = {key: label for key, label in labels.items() if label}
    system = UNITS[units]
    shortest = shortest_half_wave * system.to_mm
    pool = read_pool(file, system.to_mm, specimens, chosen, datum, only, shortest)
    summary = survey_summary(pool, system)
    if json:
        console.print_json(summary)
    else:
        header = ["shape", "specimens", "unit", "rms", "median magnitude", "95 %", "largest"]
        console.print_table(header, ([n, *row.values()] for n, row in summary["shapes"].items()))
        for note in pool.notes:
            console.note(f"Survey: {note}")
    unknown = (name for name in pool.shapes if name not in get_args(ShapeName))
    console.warn(
        f'"{name}" is no shape that a case takes, and its datum is not known.' for name in unknown
    )
    if out is not None:
        write_survey(pool, system, out, pictures)
        console.note(f"Results are in {out}")
