"""What a study returns, and its record and pictures."""

import re
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from pandas import Series, concat

from coldshell.core.files import write_csv
from coldshell.core.presentable import Presentable
from coldshell.experiments.studies.catalogue import NAMES
from coldshell.experiments.studies.study import Check, Findings, Plot, Study, Tables
from coldshell.experiments.studies.timing import Timing
from coldshell.reporting.plots.style import picture
from coldshell.reporting.records import write_record

_VERDICTS = {True: "holds", False: "does not hold", None: "not judged"}
_OUTCOMES = {True: "met", False: "missed", None: "not judged"}
_NAN = re.compile(r"[+-]?\bnan\b")  # a figure that too few runs leave undefined
_CAPTIONS = {"results": "Each run, beside what was published", "follow_up": "The follow-up runs"}


@dataclass(frozen=True, eq=False)
class StudyResult(Presentable):
    """What `reproduce` gives: tables in the units of the study's cases, and its `findings`.

    Attributes:
        study: The `Study` that was run.
        tables: Pandas frames by name.
        quick: Whether this was a short trial.
        computed, reused: How many runs this call made, and whether it took another study's.
        timing, follow_up_timing: The seconds that its runs took.
        warnings: Those of its campaigns.

    `plot` draws one of the study's `plots`. `to_frame` gives "results" or another of its tables.

    >>> import coldshell, tempfile
    >>> section = {"shape": "plate", "width": 100, "thickness": 1}
    >>> member = {"load": "compression", "length": 100}
    >>> case = {"units": "N-mm", "section": section, "material": {"fy": 345}, "member": member}
    >>> case["imperfection"] = {"local": 0.3}
    >>> from coldshell.experiments.studies import Findings, Plot
    >>> def assess(tables):
    ...     return Findings({"FE / Winter": {"mean": tables["results"].ratio.mean()}})
    >>> def draw(figure, tables):
    ...     figure.subplots().plot("published", "strength", "o", data=tables["results"])
    >>> members = [coldshell.CampaignMember({"published": 14_300}, case)]
    >>> plots = (Plot("parity", "Against Winter's formula", draw),)
    >>> study = coldshell.Study("plate", "Plate", "Winter", (), members.copy, bool, assess, plots)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     result = coldshell.reproduce(study, folder, workers=1)
    >>> round(float(result.findings.statistics["FE / Winter"]["mean"]))
    1
    """

    _view = "study"

    study: Study
    tables: Tables = field(repr=False)
    quick: bool = False
    computed: int = 0
    reused: bool = False
    timing: Timing = field(default_factory=Timing)
    follow_up_timing: Timing = field(default_factory=Timing)
    warnings: tuple[str, ...] = ()

    @cached_property
    def findings(self) -> Findings:
        """The study's own assessment. A quick trial has its figures, but no verdict or remark."""
        found = self.study.assess(self.tables)
        conclusions, targets = self._judged(found.conclusions), self._judged(found.targets)
        remarks = () if self.quick else tuple(_NAN.sub("-", text) for text in found.remarks)
        return Findings(found.statistics, conclusions, targets, remarks)

    @property
    def runs(self) -> int:
        """The number of runs, those of the follow-up included."""
        return len(self._column("strength"))

    @property
    def failed(self) -> int:
        """How many of them ended without a strength."""
        return int(self._column("strength").isna().sum())

    @property
    def analysis_seconds(self) -> float:
        """The sum of the runs' own times."""
        return float(self._column("seconds").sum())

    @property
    def conclusion(self) -> str:
        """Whether the paper's conclusions hold, in a sentence."""
        verdicts = [check.holds for check in self.findings.conclusions if check.holds is not None]
        if not verdicts:
            return "A quick trial gives no verdict." if self.quick else "No conclusion is judged."
        return f"Conclusions that hold: {sum(verdicts)} of {len(verdicts)}."

    def verdicts(self) -> list[dict[str, str]]:
        """The targets of a user's own study, and then the conclusions, as rows of text.

        The package's studies keep theirs for the tests and for study.json.
        """
        targets = () if self.study.name in NAMES else self.findings.targets
        kinds = ((targets, _OUTCOMES), (self.findings.conclusions, _VERDICTS))
        return [
            {"claim": check.claim, "measured": check.measured, "verdict": words[check.holds]}
            for checks, words in kinds
            for check in checks
        ]

    def summary(self) -> dict[str, Any]:
        """The keys that `coldshell reproduce --json` prints."""
        study, found = self.study, self.findings
        return {
            **{key: getattr(study, key) for key in ("name", "title", "source")},
            **{key: getattr(self, key) for key in ("quick", "runs", "failed", "computed")},
            "reused": self.reused,
            "conclusion": self.conclusion,
            "conclusions": [asdict(check) for check in found.conclusions],
            "targets": [asdict(check) for check in found.targets],
            "statistics": found.statistics,
            "remarks": list(found.remarks),
            "assumptions": list(study.assumptions),
            "analysis_seconds": self.analysis_seconds,
            "timing": asdict(self.timing),
            "follow_up_timing": asdict(self.follow_up_timing),
            "warnings": list(self.warnings),
        }

    def draw(self, plot: Plot, path: Path) -> None:
        """Save one of the study's pictures."""
        with picture(path, plot.size) as figure:
            plot.draw(figure, self.tables)

    def _judged(self, checks: Iterable[Check]) -> tuple[Check, ...]:
        return tuple(
            Check(check.claim, _NAN.sub("-", check.measured), self._verdict(check))
            for check in checks
        )

    def _verdict(self, check: Check) -> bool | None:
        unknown = self.quick or check.holds is None or _NAN.search(check.measured)
        return None if unknown else bool(check.holds)

    def _column(self, key: str) -> Series:
        return concat(self.tables[name][key] for name in _CAPTIONS if name in self.tables)


def write_study(result: StudyResult, folder: Path) -> None:
    """Write the pictures and study.json, beside the tables."""
    figures = []
    for plot in result.study.plots:
        result.draw(plot, folder / f"{plot.name}.png")
        figures.append({"file": f"{plot.name}.png", "caption": plot.caption})
    tables = [
        {"file": f"{name}.csv", "caption": _CAPTIONS.get(name, name.replace("_", " ").capitalize())}
        for name in result.tables
    ]
    write_csv(folder / "verdicts.csv", result.verdicts(), ["claim", "measured", "verdict"])
    if result.verdicts():
        tables.insert(0, {"file": "verdicts.csv", "caption": "Verdicts"})
    write_record(folder, "study", result.summary() | {"figures": figures, "tables": tables})
