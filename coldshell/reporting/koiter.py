"""An asymptotic analysis as lines for reading, and as a folder of files."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from coldshell.case import Case
from coldshell.core.files import write_csv
from coldshell.core.text import number, quantity
from coldshell.members.member import Member
from coldshell.postprocess.koiter.result import KoiterResult
from coldshell.reporting.records import write_record
from coldshell.reporting.wording import Pairs, load_text, units_of

KOITER_FILES = ("koiter.csv", "koiter.png")
_COLUMNS = ("stress", "load", "displacement", "amplitude", "rigidity")
_LEVELS = {
    "lower_bound": "Lower bound",
    "reduced_critical": "Reduced critical load",
    "critical": "Critical load",
    "first_yield": "Yield of a fibre",
    "surface_yield": "Yield of a face",
}


def write_koiter(result: KoiterResult, folder: str | os.PathLike[str]) -> None:
    """Write the files of `coldshell koiter`, in the case's units, replacing any that are there.

    Args:
        result: What `koiter` gave for a case.
        folder: Is made if it is missing.

    >>> import coldshell, os, tempfile
    >>> section = {"shape": "plate", "width": 100, "thickness": 1}
    >>> member = {"load": "compression", "length": 100}
    >>> case = {"units": "N-mm", "section": section, "material": {"fy": 345}, "member": member}
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     coldshell.write_koiter(coldshell.koiter(case), folder)
    ...     sorted(os.listdir(folder))
    ['koiter.csv', 'koiter.json', 'koiter.png']
    """
    from coldshell.reporting.plots.koiter import plot_koiter

    folder, case = Path(folder), result.case
    write_csv(folder / "koiter.csv", result.points(), _COLUMNS)
    plot_koiter(result, folder / "koiter.png")
    inputs = {"units": case.units, "case": case.model_dump(mode="json")}
    write_record(folder, "koiter", result.summary() | inputs)


def koiter_pairs(case: Case | Member, summary: Mapping[str, Any]) -> Pairs:
    """The loads, then the modes and coefficients behind them, from a result's summary."""
    units, pairs = units_of(case), []
    for key, label in _LEVELS.items():
        if stress := summary["stresses"][key]:
            load = load_text(case, summary["loads"][key])
            pairs.append((label, f"{load}, at {quantity(stress, units.stress)}"))
        if key == "lower_bound":
            pairs.append(("Set by" if stress else label, summary["governs"]))
    if moment := summary["inelastic_moment"]:
        pairs.append(("With flow in tension", load_text(case, moment)))
    rigidities = ("rigidity", "reduced_rigidity", "long_rigidity")
    own, bowed, long = (number(summary[key] or "none", 3) for key in rigidities)
    pairs.append(("Rigidity after buckling", f"{own}; with the bow {bowed}; if long {long}"))
    local, bow = summary["local"], summary["global"]
    waves = f"{local['half_waves']} x {quantity(local['half_wavelength'], units.length)}"
    pairs.append(("Local mode", f"{local['mode']}, half-waves {waves}"))
    text = "none"
    if bow:
        text = f"{quantity(bow['fcr'], units.stress)}, bow {quantity(summary['bow'], units.length)}"
        if (lowest := summary["stresses"]["global"]) < bow["fcr"]:
            text += f"; the lowest is at {quantity(lowest, units.stress)}"
    pairs.append(("Global mode", text))
    terms = (f"{key} {number(value)}" for key, value in summary["coefficients"].items())
    return [*pairs, ("Coefficients", ", ".join(terms))]
