"""The view of a signature curve."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from coldshell.buckling.analysis import Buckling
from coldshell.notebook.view import Drawings, ResultView, Rows, Tables
from coldshell.reporting.html.blocks import Block, Facts
from coldshell.reporting.output import signature_rows
from coldshell.reporting.plots.section import plot_section, plot_signature
from coldshell.reporting.plots.setup import plot_setup
from coldshell.reporting.wording import buckling_pairs, case_title


class View(ResultView[Buckling]):
    """What `coldshell buckle` prints and writes."""

    def title(self) -> str:
        return case_title(self.result.member)

    def blocks(self) -> Sequence[Block]:
        return [Facts(buckling_pairs(self.result.member, self.result.summary()))]

    def warnings(self) -> Sequence[str]:
        return self.result.warnings

    def tables(self) -> Tables:
        return {"signature": partial(signature_rows, self.result), "minima": self._minima}

    def drawings(self) -> Drawings:
        member = self.result.member
        return [
            partial(plot_signature, member, self.result, Path("signature")),
            partial(plot_section, member, Path("section")),
            partial(plot_setup, member, Path("member")),
        ]

    def _minima(self) -> Rows:
        for mode in self.result.minima:
            row = {"half_wavelength": mode.half_wavelength, "fcr": mode.fcr}
            yield row | mode.participation.summary()
