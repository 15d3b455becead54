"""The view of the design strengths."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from coldshell.design import DesignResult
from coldshell.notebook.view import Drawings, ResultView, Rows, Tables
from coldshell.reporting.design import design_warnings, strength_lines
from coldshell.reporting.html.blocks import Block, Facts, Text
from coldshell.reporting.plots.effective import plot_effective
from coldshell.reporting.plots.strengths import plot_design_strengths
from coldshell.reporting.wording import case_title


class View(ResultView[DesignResult]):
    """What `coldshell design --brief` prints, and its picture."""

    def title(self) -> str:
        name = case_title(self.result.source or self.result.member)
        return f"{name}: nominal strengths, without resistance factors"

    def blocks(self) -> Sequence[Block]:
        if self.result.methods:
            return [Facts(list(strength_lines(self.result)))]
        return [Text("No method applies."), Facts(list(self.result.not_applicable.items()))]

    def warnings(self) -> Sequence[str]:
        return design_warnings(self.result)

    def tables(self) -> Tables:
        return {"strengths": self._strengths}

    def drawings(self) -> Drawings:
        return [
            partial(plot_design_strengths, self.result, Path("strengths")),
            partial(plot_effective, self.result, Path("effective")),
        ]

    def _strengths(self) -> Rows:
        for name, form in self.result.forms().items():
            yield {
                "method": name,
                "symbol": form.symbol,
                "strength": form.strength,
                "verified": form.verified,
                "warnings": " ".join(form.warnings),
            }
