"""Numbers in a table's cells, with a decimal point or a decimal comma."""

import re
from collections.abc import Iterable

from coldshell.core.quantities import find_unit

Cell = float | str | None

_NUMBER = re.compile(
    r"([-+]?)(\d{1,3}(?:[ '\u2019\u202f\u2009]\d{3})+(?:[.,]\d*)?|[.,]?\d[\d.,]*)"
    r"([eEdD][-+]?\d+)?\s*(\D.*)?"
)
_PLAIN = re.compile(r"-?\d+(\.\d*)?([eE][-+]?\d+)?")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_OTHER_MARK = {".": ",", ",": "."}
_FORMS = {
    mark: re.compile(rf"(\d*|[1-9]\d{{0,2}}(\{other}\d{{3}})+)(\{mark}\d*)?")
    for mark, other in _OTHER_MARK.items()
}


class Ambiguous(str):
    """Text such as 1,250, in a table that does not show which its decimal mark is."""

    @property
    def cause(self) -> str:
        """Why it is refused where a number is needed."""
        return f'"{self}" may hold a decimal mark or a thousands separator; write 1250 or 1.2500'


def cell_text(cell: Cell) -> str:
    """The cell as a label: a workbook holds the specimen 12 as 12.0."""
    return f"{cell:.15g}" if isinstance(cell, float) else cell or ""


def is_number(cell: Cell) -> bool:
    """Whether the cell is a number under either convention, with or without a unit."""
    return isinstance(cell, float) or _parts(cell) is not None


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that the cells show beyond doubt."""
    marks: set[str] = set()
    for cell in cells:
        if isinstance(cell, str) and ("," in cell or "." not in marks) and (parts := _parts(cell)):
            fitting = [mark for mark, form in _FORMS.items() if form.fullmatch(parts[1])]
            if len(fitting) == 1:
                marks.update(fitting)
            elif parts[2] and _EITHER.fullmatch(parts[1]):
                marks.add(parts[1][-4])
    return marks


def read_cell(cell: Cell, mark: str | None) -> Cell:
    """A number, a number and its unit as "1.5 mm", or the cell as it is."""
    if mark == "." and isinstance(cell, str) and _PLAIN.fullmatch(cell):
        return float(cell)  # most cells of a long record
    parts = _parts(cell)
    if parts is None:
        return cell
    sign, digits, exponent, unit = parts
    fitting = [each for each, form in _FORMS.items() if form.fullmatch(digits)]
    if _EITHER.fullmatch(digits) and mark is None:
        return Ambiguous(cell)
    if not fitting:
        return cell
    mark = mark if mark in fitting else fitting[0]
    digits = digits.replace(_OTHER_MARK[str(mark)], "").replace(",", ".")
    power = exponent[1:] or "0"  # without its letter, which is D in Fortran
    number = float(f"{sign}{digits}e{power}")
    return f"{number!r} {unit}" if unit else number


def _parts(cell: Cell) -> tuple[str, str, str, str] | None:
    """Sign, digits with their marks, exponent and unit."""
    if not isinstance(cell, str):
        return None
    match = _NUMBER.fullmatch(cell.lstrip("'").replace("\u2212", "-").replace("\u2013", "-"))
    if match is None or (match[4] and (match[4] == "-" or not find_unit(match[4]))):
        return None
    return match[1], re.sub(r"[^\d.,]", "", match[2]), match[3] or "", match[4] or ""
