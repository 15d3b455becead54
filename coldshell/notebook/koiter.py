"""The view of an asymptotic analysis."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from coldshell.notebook.view import Drawings, ResultView, Tables
from coldshell.postprocess.koiter.result import KoiterResult
from coldshell.reporting.html.blocks import Block, Facts
from coldshell.reporting.koiter import koiter_pairs
from coldshell.reporting.plots.koiter import plot_koiter
from coldshell.reporting.wording import case_title


class View(ResultView[KoiterResult]):
    """What `coldshell koiter` prints and writes."""

    def title(self) -> str:
        return case_title(self.result.source or self.result.member)

    def blocks(self) -> Sequence[Block]:
        return [Facts(koiter_pairs(self.result.member, self.result.summary()))]

    def warnings(self) -> Sequence[str]:
        return self.result.warnings

    def tables(self) -> Tables:
        return {"path": self.result.points}

    def drawings(self) -> Drawings:
        return [partial(plot_koiter, self.result, Path("path"))]
