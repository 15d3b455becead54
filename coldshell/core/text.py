"""Values as text, for people and for JSON. Light enough for `coldshell --help` to import."""

import json
import math
import os
import re
from collections.abc import Mapping
from typing import Any

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def number(value: object, digits: int = 4) -> str:
    """A value for reading: `digits` significant figures, whole numbers in full, "-" for none."""
    value = jsonable(value)
    if value is None:
        return "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float) and abs(value) >= 10**digits - 0.5:
        return f"{value:,.0f}" if abs(value) < 1e12 else f"{value:.{digits}g}"
    return f"{value:.{digits}g}" if isinstance(value, float) else str(value)


def significant(value: float, digits: int = 7) -> float:
    """Rounded to so many figures. With few, a stored value is the same on every machine."""
    return float(f"{value:.{digits}g}")


def quantity(value: float | None, unit: str) -> str:
    """A number with its unit, or "-" for none."""
    return "-" if value is None else f"{number(value)} {unit}"


def printable(text: str) -> str:
    """The text without the control characters that a terminal would act on."""
    return _CONTROL.sub("?", text)


def strict_json(data: Mapping[str, Any]) -> str:
    """JSON in ASCII that any parser reads: NaN and infinities become null."""
    return json.dumps(jsonable(data), indent=2, allow_nan=False)


def jsonable(value: Any) -> Any:
    """NumPy values, tuples and paths as JSON's own types; None for a number that is not finite."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if hasattr(value, "model_dump"):  # a table of a case
        value = value.model_dump(mode="json", exclude_defaults=True)
    if isinstance(value, Mapping):
        return {str(key): jsonable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [jsonable(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return os.fspath(value) if isinstance(value, os.PathLike) else value
