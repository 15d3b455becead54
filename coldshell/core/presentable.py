"""What lets a result show itself in a notebook.

Results are made low in the pipeline, and drawn at its top. So a result only names its view, a
module of `coldshell.notebook` that is loaded on first use: no analysis imports any of it.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any, ClassVar

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame


class Presentable:
    """A result that `print` and notebooks show as a table, with `plot()` and `to_frame()`."""

    _view: ClassVar[str]

    def plot(self, name: str | None = None) -> "Figure":
        """One of the pictures that this result's docstring names, by default the first.

        The matplotlib figure shows itself in a notebook. Elsewhere, call its `savefig(path)`.
        """
        return self._presenter().plot(name)

    def to_frame(self, name: str | None = None) -> "DataFrame":
        """One of the tables that this result's docstring names, by default the first.

        Its numbers are in the units of the case. It needs pandas.
        """
        return self._presenter().to_frame(name)

    def __str__(self) -> str:
        return self._presenter().text()

    def _repr_html_(self) -> str:
        return self._presenter().html()

    def _repr_mimebundle_(self, **options: Any) -> dict[str, str]:
        """IPython would otherwise print, and store in the notebook, every array of the result."""
        return {"text/plain": str(self)}

    def _presenter(self) -> Any:
        return import_module(f"coldshell.notebook.{self._view}").View(self)
