"""The view of a study."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from coldshell.experiments.studies import StudyResult
from coldshell.notebook.view import Drawings, ResultView, Tables
from coldshell.reporting.html.blocks import Block, Bullets, Text, table
from coldshell.reporting.html.study import statistics_block


class View(ResultView[StudyResult]):
    """What `coldshell reproduce` prints and writes."""

    def title(self) -> str:
        return f"{self.result.study.title}: {self.result.study.source}"

    def blocks(self) -> Sequence[Block]:
        result = self.result
        return [
            Text(f"{result.runs} runs, {result.failed} failed. {result.conclusion}"),
            statistics_block(result.findings.statistics),
            table("Comparisons with the source:", result.verdicts()),
            Bullets(list(result.findings.remarks)),
        ]

    def warnings(self) -> Sequence[str]:
        return self.result.warnings

    def tables(self) -> Tables:
        tables = self.result.tables
        names = sorted(tables, key=lambda name: name != "results")
        return {name: tables[name].copy for name in names}

    def drawings(self) -> Drawings:
        result = self.result
        return [partial(result.draw, plot, Path(f"{plot.name}.png")) for plot in result.study.plots]
