"""A title and blocks as plain text, and as a fragment of HTML in the notebook's own style."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape

from coldshell.core.text import printable
from coldshell.reporting.html.blocks import Block, Bullets, Facts, Table, Text

# Notebooks would otherwise typeset what stands between two dollars in a user's name.
_NO_MATHEMATICS = "tex2jax_ignore mathjax_ignore"


def as_text(title: str, blocks: Iterable[Block]) -> str:
    """Columns are aligned, and no cell is cut short."""
    lines = [title]
    for block in blocks:
        lines += _text_lines(block)
    return printable("\n".join(lines))


def as_html(title: str, blocks: Iterable[Block]) -> str:
    """All text is escaped."""
    parts = [f"<p><strong>{escape(title)}</strong></p>", *map(_html, blocks)]
    return printable(f'<div class="{_NO_MATHEMATICS}">{"".join(parts)}</div>')


def _text_lines(block: Block) -> Iterator[str]:
    match block:
        case Text():
            yield block.text
        case Bullets():
            yield from block.items
        case Facts():
            yield from _aligned(block.pairs, (False, False))
        case Table() if block.rows:
            yield block.caption
            yield from _aligned([block.header, *block.rows], block.numeric)


def _aligned(rows: Sequence[Sequence[str]], numeric: Sequence[bool]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = []
        for cell, width, is_number in zip(row, widths, numeric, strict=True):
            cells.append(cell.rjust(width) if is_number else cell.ljust(width))
        yield "  " + "  ".join(cells).rstrip()


def _html(block: Block) -> str:
    match block:
        case Text():
            return f"<p>{escape(block.text)}</p>"
        case Bullets():
            return "".join(f"<p>{escape(item)}</p>" for item in block.items)
        case Facts():
            rows = (_cell("th", label) + _cell("td", value) for label, value in block.pairs)
            return _table(rows)
        case Table() if block.rows:
            header = _cells("th", block.header, block.numeric)
            rows = (_cells("td", row, block.numeric) for row in block.rows)
            return f"<p>{escape(block.caption)}</p>{_table([header, *rows])}"
    return ""


def _table(rows: Iterable[str]) -> str:
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"


def _cells(tag: str, texts: Sequence[str], numeric: Sequence[bool]) -> str:
    return "".join(_cell(tag, *pair) for pair in zip(texts, numeric, strict=True))


def _cell(tag: str, text: str, is_number: bool = False) -> str:
    side = "right" if is_number else "left"
    return f'<{tag} style="text-align: {side}">{escape(text)}</{tag}>'
