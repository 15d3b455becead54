"""One row of the verification page."""

from dataclasses import dataclass
from math import isnan


@dataclass(frozen=True)
class Check:
    """A measured `value`, and the range from `low` to `high` that the tests accept for it.

    The value is a result in its own right, unless it `is_difference`. A difference may come with
    the `computed` and `reference` values behind it.
    """

    name: str
    value: float
    low: float
    high: float
    form: str = ".3g"
    is_difference: bool = False
    computed: float | None = None
    reference: float | None = None

    @property
    def passed(self) -> bool:
        return bool(self.low <= self.value <= self.high)

    def row(self) -> dict[str, str]:
        """The cells that this check fills, as text."""
        cells = {"name": self.name}
        for column, number in (("computed", self.computed), ("reference", self.reference)):
            if number is not None:
                cells[column] = _cell(number, ".4g" if abs(number) < 1000 else ".0f")
        cells["difference" if self.is_difference else "computed"] = _cell(self.value, self.form)
        return cells


def _cell(number: float, form: str) -> str:
    """NaN stands for an analysis that gave no result."""
    return "none" if isnan(number) else format(number, form)


def against(name: str, computed: float, reference: float, limit: float) -> Check:
    """A result beside its reference. The difference is computed / reference - 1."""
    return Check(name, computed / reference - 1, -limit, limit, "+z.2%", True, computed, reference)


def percent(name: str, difference: float, limit: float) -> Check:
    """The size of a relative difference, such as the largest along a path."""
    return Check(name, abs(difference), 0, limit, ".2%", is_difference=True)


def error(name: str, value: float, limit: float) -> Check:
    """A relative error that only round-off, or a difference quotient, should cause."""
    return Check(name, abs(value), 0, limit, ".0e", is_difference=True)


def count(name: str, value: int, expected: int) -> Check:
    """A tally, for which there is no reference."""
    return Check(name, value, expected, expected, "d")


def exactly(name: str, value: int, reference: int) -> Check:
    """A whole number that theory gives."""
    return Check(name, value, reference, reference, "d", reference=reference)
