"""The text of docs/validation.md, and of the README's table. All figures are the stored tables'."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from coldshell.experiments.studies import StudyResult
from validation import evidence
from validation.markdown import document, table, wrap
from validation.stored import HERE, version
from validation.study_page import study_page

DOCS, README = HERE.parent / "docs", HERE.parent / "README.md"

_OPENING = """\
# Validation

The table gives coldshell's strength over the published one, so a mean above 1 is unconservative.
Agreement with another analysis checks the program. Only agreement with tests checks the model, with
its assumed imperfections, steel and supports."""
_STUDIES = """\
## The studies

Each study has a page with its model and results, and its source is in the
[references](references.md). [`coldshell reproduce NAME`](commands.md#reproduce) repeats it, and
`python -m validation FOLDER ...` stores its tables in `validation/` and writes these pages."""
_TERMS = """\
## Terms

| term | meaning |
|---|---|
| FE | coldshell's ultimate strength |
| CoV | The standard deviation over the mean |
| median difference | The median distance of the ratios from 1 |
| Proposed | The [design method](design.md) `schafer-pekoz-1998` |
| exceedance | The probability that a real member has a larger [imperfection](imperfections.md) |
| sensitivity | The [sensitivity to imperfections](campaigns.md#statistics) |

Where a source states a conclusion only in words, the criterion in brackets is ours. Unless a study
says otherwise, it uses the default settings and modes of positive sign."""
_START, _END = "<!-- python -m validation writes this table -->", "<!-- end of the table -->"


def pages(results: Sequence[StudyResult]) -> dict[Path, str]:
    """Each file that is made from the results, with its whole text."""
    studies = {DOCS / "validation" / f"{r.study.name}.md": study_page(r) for r in results}
    return {DOCS / "validation.md": document(_blocks(results)), README: _readme(results), **studies}


def _blocks(results: Sequence[StudyResult]) -> Iterator[str]:
    yield _OPENING
    yield evidence.full_table(evidence.collect(results))
    yield f"![Each computed strength over the published one](images/{evidence.IMAGE})"
    yield _STUDIES
    yield table(["study", "name", "conclusions confirmed", "run with"], map(_listing, results))
    yield wrap(_totals(results))
    yield _TERMS


def _listing(result: StudyResult) -> list[str]:
    name, verdicts = result.study.name, [check.holds for check in result.findings.conclusions]
    confirmed = f"{verdicts.count(True)} of {len(verdicts)}" if verdicts else "-"
    return [f"[{result.study.title}](validation/{name}.md)", f"`{name}`", confirmed, version(name)]


def _totals(results: Sequence[StudyResult]) -> str:
    own = [result for result in results if not result.reused]
    runs, failed = sum(result.runs for result in own), sum(result.failed for result in own)
    return f"Of {runs:,} analyses, {f'{runs - failed:,}' if failed else 'all'} gave a strength."


def _readme(results: Sequence[StudyResult]) -> str:
    before, rest = README.read_text(encoding="utf-8").split(_START)
    _, after = rest.split(_END)
    figures = evidence.short_table(evidence.collect(results))
    return f"{before}{_START}\n\n{figures}\n\n{_END}{after}"
