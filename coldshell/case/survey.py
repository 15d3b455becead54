"""The keys of `[imperfection]` that say how to read a survey's file."""

from pathlib import Path
from typing import Any, get_args

from coldshell.case.table import Length
from coldshell.core.units import UnitSystem
from coldshell.inputs.levelling import Datum, levelled
from coldshell.inputs.pooling import Pool, read_pool
from coldshell.inputs.profiles import Profiles, read_profiles
from coldshell.inputs.survey_rows import SELECTORS

_Names = str | tuple[str, ...]
_POOL_KEYS: dict[str, Any] = {"specimens": _Names, "only": _Names, "shortest_half_wave": Length}
SURVEY_KEYS: dict[str, Any] = dict.fromkeys(SELECTORS, str) | {"datum": Datum} | _POOL_KEYS


def take_survey(file: str, table: dict[str, Any], units: UnitSystem) -> Profiles | Pool:
    """Read one survey or pool several, using up the keys that say how.

    Raises ValueError with the cause.
    """
    given = {key: value for key in SURVEY_KEYS if (value := table.pop(key, None)) is not None}
    is_pooled = "specimens" in given
    datum = given.get("datum", "ends" if is_pooled else "file")
    if datum not in get_args(Datum):
        raise ValueError('imperfection.datum must be "file", "ends" or "level"')
    chosen = {key: str(given[key]) for key in SELECTORS if key in given}
    if not is_pooled:
        if misplaced := [key for key in _POOL_KEYS if key in given]:
            raise ValueError(f"imperfection.{misplaced[0]} goes only with imperfection.specimens")
        return levelled(read_profiles(Path(file), units.to_mm, chosen), datum)
    if "specimen" in chosen:
        raise ValueError("give imperfection.specimen for one, or specimens for a pool, not both")
    shortest = given.get("shortest_half_wave", 0.0)
    if type(shortest) not in (int, float) or not shortest >= 0:
        raise ValueError("imperfection.shortest_half_wave must be a length, 0 or more")
    specimens, only = _names(given["specimens"]), _names(given.get("only", []))
    return read_pool(
        Path(file), units.to_mm, specimens, chosen, datum, only, shortest * units.to_mm
    )


def _names(given: Any) -> list[str]:
    return [str(name) for name in (given if isinstance(given, list) else [given])]
