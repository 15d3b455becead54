"""`coldshell reproduce`."""

from pathlib import Path
from typing import TYPE_CHECKING

from coldshell.cli import console
from coldshell.cli.console import Json
from coldshell.core.errors import InputError

if TYPE_CHECKING:
    from coldshell.experiments.studies import StudyResult


def reproduce(
    study: str | None = None,
    /,
    *,
    out: Path | None = None,
    quick: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    reuse: Path | None = None,
    mix_versions: bool = False,
    json: Json = False,
) -> int:
    """List the published studies, or run one.

    Parameters
    ----------
    study
        A name from the list, or a Python file of your own that sets STUDY.
    out
        Folder for the results. The same command resumes there.
    quick
        Run only a few members, as a trial.
    workers
        Number of processes on this machine; by default one for each core.
    scheduler
        Address of a Dask scheduler to run on instead, such as tcp://127.0.0.1:8786.
    reuse
        A folder whose finished runs include this study's. For rd, the default is zee beside --out.
    mix_versions
        Add runs to those of another version of coldshell. Each row records its version.
    """
    from coldshell.cli.progress import resumable_runs
    from coldshell.experiments import studies

    if study is None:
        if out is not None or quick:
            raise InputError(f"study: is missing; give one of {', '.join(studies.NAMES)}")
        _list(json)
        return console.DONE
    declared = studies.find_study(study)
    if out is None:
        raise InputError("--out: is missing; give a folder for the results")
    with resumable_runs() as advance:
        result = studies.reproduce(
            declared,
            out,
            quick=quick,
            workers=workers,
            scheduler=scheduler,
            reuse=reuse,
            mix_versions=mix_versions,
            progress=advance,
            notify=console.note,
        )
    if json:
        console.print_json(result.summary())
    else:
        _print(result)
    console.warn(result.warnings)
    console.note(f"Results are in {out}")
    return console.NO_STRENGTH if result.failed == result.runs else console.DONE


def _list(json: bool) -> None:
    from coldshell.experiments.studies import NAMES, find_study

    keys = ("name", "title", "source")
    rows = [[getattr(find_study(name), key) for key in keys] for name in NAMES]
    if json:
        console.print_json({"studies": [dict(zip(keys, row, strict=True)) for row in rows]})
    else:
        console.print_table(keys, rows)


def _print(result: "StudyResult") -> None:
    from coldshell.experiments.studies.tables import statistics_table

    found = result.findings
    console.say(f"{result.study.title}: {result.study.source}")
    console.say(f"Runs: {result.runs} ({result.computed} computed now), {result.failed} failed")
    console.print_table(*statistics_table(found.statistics))
    for row in result.verdicts():
        console.say("[{verdict}] {claim}: {measured}".format(**row))
    for remark in found.remarks:
        console.say(remark)
    console.say(result.conclusion)
