"""Delimited text as rows of cells."""

import csv
import io
import re
from itertools import islice
from pathlib import Path

from coldshell.core.errors import InputError
from coldshell.core.limits import MAX_TABLE_CELLS
from coldshell.inputs.numbers import is_number

Row = tuple[int, list]  # the row's number in its file, and its cells
# A comma comes last, because it may be the decimal mark of a file with any other delimiter.
_DELIMITERS = "\t;|,"
_SAMPLE_LINES = 400


def split_text(text: str, path: Path) -> tuple[list[Row], str]:
    """The numbered rows of the text, and its delimiter; a space stands for any white space."""
    check_cell_count(text.count("\n"), path)
    declared = re.match(r'"?sep=(.)"?[^\n]*', text, re.IGNORECASE)
    text = text[declared.end() :] if declared else text
    delimiter = declared[1] if declared else _find_delimiter(text)
    check_cell_count(text.count("\n") + _count_delimiters(text, delimiter), path)
    if delimiter == " ":
        return list(enumerate(map(_words, text.split("\n")), start=1)), delimiter
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [(reader.line_num, cells) for cells in reader]
    except csv.Error as error:
        raise InputError(f"{path}: row {reader.line_num}: cannot be read: {error}") from None
    if text.count('"') % 2 and any("\n" in cell for _, cells in rows for cell in cells):
        raise InputError(f"{path}: a quotation mark is opened and never closed")
    return rows, delimiter


def check_cell_count(count: int, path: Path) -> None:
    """Refuse a table above the limit."""
    if count > MAX_TABLE_CELLS:
        raise InputError(f"{path}: has more than the limit of {MAX_TABLE_CELLS:,} cells")


def _count_delimiters(text: str, delimiter: str) -> int:
    """A run of spaces is one, and those are counted only up to the limit."""
    if delimiter != " ":
        return text.count(delimiter)
    return sum(1 for _ in islice(re.finditer(r" +", text), MAX_TABLE_CELLS))


def _find_delimiter(text: str) -> str:
    """The first delimiter that splits most of the lines that any of them splits."""
    lines = text[:200_000].split("\n")[:_SAMPLE_LINES]
    lines = [re.sub(r'"[^"]*"', "q", line).strip(" ") for line in lines if line.strip()]
    counts = {mark: sum(mark in line.strip(mark) for line in lines) for mark in _DELIMITERS}
    counts[" "] = sum(map(_is_spaced_numbers, lines))
    punctuated = sum(bool(re.search(r"[;|]|, ", line)) for line in lines)
    if counts[" "] > counts["\t"] + punctuated:
        return " "
    most = max(counts.values())
    return next((mark for mark, count in counts.items() if count > 0.6 * most), ",")


def _is_spaced_numbers(line: str) -> bool:
    words = line.split()
    return len(words) > 1 and all(map(is_number, words))


def _words(line: str) -> list[str]:
    """Cells between spaces; a unit in brackets stays with the name before it."""
    cells = re.findall(r"[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])?|\S+", line.lstrip("# "))
    return [f"#{cells[0]}", *cells[1:]] if cells and line.lstrip().startswith("#") else cells
