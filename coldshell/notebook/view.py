"""What the views of all kinds of result share."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from matplotlib.figure import Figure

from coldshell.core.errors import InputError
from coldshell.notebook.rendering import as_html, as_text
from coldshell.reporting.html.blocks import Block, Bullets
from coldshell.reporting.plots.style import pictures_in_memory

if TYPE_CHECKING:
    from pandas import DataFrame

Shown = TypeVar("Shown")
Rows = Iterable[Mapping[str, Any]]
# Each is made only when it is asked for. A drawing may give several pictures, or none.
Tables = Mapping[str, Callable[[], "Rows | DataFrame"]]
Drawings = Sequence[Callable[[], object]]


class ResultView(ABC, Generic[Shown]):
    """One result as a user sees it. The first of its tables and of its pictures is the default."""

    def __init__(self, result: Shown) -> None:
        self.result = result

    @abstractmethod
    def title(self) -> str:
        """What the result is of."""

    @abstractmethod
    def blocks(self) -> Sequence[Block]:
        """Its main figures, with their units."""

    @abstractmethod
    def warnings(self) -> Sequence[str]:
        """What a reader of those figures must know."""

    @abstractmethod
    def tables(self) -> Tables:
        """Its tables by name."""

    @abstractmethod
    def drawings(self) -> Drawings:
        """Calls that draw its pictures, which are named after their files. The cheap come first."""

    def text(self) -> str:
        """The summary in aligned columns."""
        return as_text(self.title(), self._with_warnings())

    def html(self) -> str:
        """The summary as a fragment of a page."""
        return as_html(self.title(), self._with_warnings())

    def plot(self, name: str | None) -> Figure:
        """The picture of this name, or the first. No file is written."""
        with pictures_in_memory() as figures:
            for draw in self.drawings():
                draw()
                if name in figures or (name is None and figures):
                    return figures[name or next(iter(figures))]
        raise _unknown("plot", "picture", name, figures)

    def to_frame(self, name: str | None) -> "DataFrame":
        """The table of this name, or the first."""
        try:
            from pandas import DataFrame
        except ImportError as error:
            raise ImportError(
                "to_frame() needs pandas: install it with `pip install pandas`, or use summary(), "
                "which gives plain values"
            ) from error
        tables = self.tables()
        if name is not None and name not in tables:
            raise _unknown("to_frame", "table", name, tables)
        rows = tables[name or next(iter(tables))]()
        return rows.copy() if isinstance(rows, DataFrame) else DataFrame(list(rows))

    def _with_warnings(self) -> list[Block]:
        warnings = [f"Warning: {warning}" for warning in self.warnings()]
        return [*self.blocks(), Bullets(warnings)]


def _unknown(method: str, kind: str, name: str | None, known: Iterable[str]) -> InputError:
    if names := ", ".join(map(repr, known)):
        return InputError(f"{method}: this result has no {kind} {name!r}, only {names}")
    return InputError(f"{method}: this result has nothing to draw; print it to see why")
