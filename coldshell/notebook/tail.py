"""The view of a point of the lower tail."""

from collections.abc import Sequence
from functools import partial

from coldshell.experiments.tail.folder import distribution_rows, draw_figures, run_rows
from coldshell.experiments.tail.result import TailResult
from coldshell.notebook.view import Drawings, ResultView, Tables
from coldshell.reporting.html.blocks import Block, Facts, table
from coldshell.reporting.tail import cause_rows, tail_pairs
from coldshell.reporting.wording import case_title


class View(ResultView[TailResult]):
    """What `coldshell tail` prints and writes."""

    def title(self) -> str:
        return case_title(self.result.case)

    def blocks(self) -> Sequence[Block]:
        summary = self.result.summary()
        causes = table("Typical runs that are so weak:", cause_rows(summary))
        return [Facts(tail_pairs(self.result.case, summary)), causes]

    def warnings(self) -> Sequence[str]:
        return self.result.warnings

    def tables(self) -> Tables:
        return {
            "distribution": partial(distribution_rows, self.result),
            "runs": partial(run_rows, self.result),
        }

    def drawings(self) -> Drawings:
        return [partial(draw_figures, self.result)]
