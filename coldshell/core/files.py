"""Writing files: never half a file, and never over earlier results unasked."""

import csv
import errno
import os
import re
import uuid
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import TextIO

from coldshell.core.errors import InputError
from coldshell.core.text import jsonable

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
# What replacing a file gives while another program holds it, on Windows or on a network share.
_LOCKED = (errno.EACCES, errno.EPERM, errno.EBUSY, errno.ETXTBSY)
_skipped: ContextVar[list[str] | None] = ContextVar("skipped", default=None)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path with the same suffix, which becomes `path` if the block succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(f".{uuid.uuid4().hex[:12]}{path.suffix}")
    try:
        yield temporary
        _replace(temporary, path)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from error
    finally:
        if os.path.lexists(temporary):
            temporary.unlink()


@contextmanager
def skipping_locked_files() -> Iterator[list[str]]:
    """Within this block, a file that cannot be replaced stays as it is, and the others are written.

    Yields the list that gets a warning for each. It is for files that can be made again.
    """
    warnings: list[str] = []
    before = _skipped.set(warnings)
    try:
        yield warnings
    finally:
        _skipped.reset(before)


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 text, whole or not at all."""
    with replacing(path) as temporary:
        temporary.write_text(text, encoding="utf-8", errors="replace")


def write_csv(
    path: Path, rows: Iterable[Mapping[str, object]], columns: Sequence[str] | None = None
) -> None:
    """Write a table, whole or not at all, with numbers in full and None or NaN as an empty cell.

    Text that a spreadsheet would run as a formula gets a leading apostrophe. Without `columns`,
    they are the rows' keys in order of appearance; with them, the rows are streamed. Excel takes
    a file for UTF-8 only if it starts with a byte-order mark.
    """
    if columns is None:
        rows = list(rows)
        columns = list(dict.fromkeys(key for row in rows for key in row))
    with (
        replacing(path) as temporary,
        temporary.open("w", encoding="utf-8-sig", errors="replace", newline="") as file,
    ):
        write_rows(file, rows, columns)


def write_rows(file: TextIO, rows: Iterable[Mapping[str, object]], columns: Sequence[str]) -> None:
    """The lines of `write_csv`, into an open file."""
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(_cell, columns))
    writer.writerows([_cell(row.get(key)) for key in columns] for row in rows)


def check_out_file(path: Path, force: bool) -> None:
    """Refuse a file that exists, unless forced, or that could not be written. Creates nothing."""
    if path.is_dir():
        raise InputError(f"{path}: this is a folder; give the name of a file")
    if path.exists() and not force:
        raise InputError(f"{path}: this file exists; give another --out, or --force to replace it")
    check_writable(path.parent)


def check_writable(folder: Path) -> None:
    """Refuse a folder that could not be made or written to. Creates nothing."""
    nearest = next(place for place in (folder, *folder.parents) if os.path.lexists(place))
    if not nearest.is_dir():
        raise InputError(f"{folder}: cannot write there, as {nearest} is not a folder")
    # One attempt: on Windows, the standard library's temporary files retry a refusal 2^31 times.
    probe = nearest / f".{uuid.uuid4().hex[:12]}"
    try:
        probe.touch(exist_ok=False)
        probe.unlink()
    except OSError as error:
        raise InputError(f"{folder}: cannot write there: {error.strerror}") from error


def _replace(temporary: Path, path: Path) -> None:
    try:
        temporary.replace(path)
    except OSError as error:
        if error.errno not in _LOCKED or not path.exists():
            raise
        cause = f"{error.strerror}; it may be open in another program"
        if (warnings := _skipped.get()) is None:
            raise OSError(error.errno, cause) from error
        warnings.append(
            f"{path} is out of date, as it could not be replaced ({cause}). "
            "Close it and give the same command again: no run is repeated."
        )


def _cell(value: object) -> object:
    value = jsonable(value)
    if isinstance(value, list):
        value = "; ".join(map(str, value))
    if not isinstance(value, str):
        return value
    is_formula = _FORMULA.match(value) and not _NUMBER.fullmatch(value)
    text = value.replace("\r", " ")
    return f"'{text}" if is_formula else text
