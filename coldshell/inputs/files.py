"""Users' files as bytes and as text, within a size limit."""

import codecs
import re
from pathlib import Path

from coldshell.core.errors import InputError
from coldshell.core.limits import MAX_UNPACKED_BYTES, MB
from coldshell.core.names import did_you_mean

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_FOREIGN = re.compile(
    rb"[\xc0-\xff]{3}"  # a run of accents: Cyrillic or Greek
    rb"|[\xa1-\xfe]{4}"  # two characters of Chinese or Korean
    rb"|\x83[\x40-\xfc]|(?:[\x88-\x9f][\x80-\xfc]){2}"  # katakana or kanji
    rb"|[\xc2\xc3][\x80-\xbf]"  # damaged UTF-8
    rb"|[\x81\x8d\x8f\x90\x9d]"  # not in Windows-1252
)
# Polish letters of Windows-1250, which Windows-1252 would show as signs in the middle of a word.
_POLISH = re.compile(
    rb"[A-Za-z\x9c\xea\xf3][\xb3\xb9\xbf]+[a-z\x9c\xe6\xea\xf3]"
    rb"|[A-Z\x8c\xca\xd3][\xa3\xa5\xaf]+[A-Z]|\x9c\xe6|\x8c\xc6"
)


def read_bytes(path: Path, limit: int) -> bytes:
    """The whole file, or an InputError that says why not."""
    try:
        if path.is_dir():
            raise InputError(f"{path}: is a folder, not a file")
        with path.open("rb") as file:
            size = path.stat().st_size  # 0 for a pipe, so the reading is limited too
            content = file.read(limit + 1) if size <= limit else b""
    except FileNotFoundError:
        beside = [other.name for other in path.parent.glob(f"*{path.suffix}")]
        raise InputError(f"{path}: no such file{did_you_mean(path.name, beside)}") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if max(size, len(content)) > limit:
        raise InputError(f"{path}: is larger than the limit of {limit / MB:g} MB")
    if not content:
        raise InputError(f"{path}: is empty")
    return content


def decode(content: bytes, path: Path) -> str:
    """Text with plain line ends, from UTF-8, UTF-16, UTF-32 or else Windows-1252 or -1250."""
    encoding = _marked_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"{path}: is not valid {encoding} text; save it as UTF-8") from None
        text = _western(content, path)
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise InputError(f"{path}: is not a text file")
    return (
        text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    )


def _western(content: bytes, path: Path) -> str:
    """Windows-1252 or Polish text, unless its bytes show another code page."""
    if odd := _FOREIGN.search(content):
        line = content.count(b"\n", 0, odd.start()) + 1
        raise InputError(f"{path}: line {line} is in an unknown encoding; save the file as UTF-8")
    return content.decode("cp1250" if _POLISH.search(content) else "cp1252", errors="replace")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    head = content[:400]
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        zeros, zeros_between = head[start::2].count(0), head[1 - start :: 2].count(0)
        if zeros > len(head) / 4 and zeros_between < len(head) / 16:
            return encoding
    return None


def check_unpacked_size(size: int, path: Path) -> None:
    """Refuse a compressed file that holds more than the limit."""
    if size > MAX_UNPACKED_BYTES:
        raise InputError(
            f"{path}: unpacks to more than the limit of {MAX_UNPACKED_BYTES / MB:g} MB"
        )
