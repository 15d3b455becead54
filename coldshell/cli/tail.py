"""`coldshell tail`."""

from pathlib import Path
from typing import TYPE_CHECKING

from coldshell.cli import console
from coldshell.cli.console import Json, Pictures

if TYPE_CHECKING:
    from coldshell.experiments.tail.result import TailResult


def tail(
    case: Path,
    /,
    *,
    out: Path,
    probability: float | None = None,
    below: float | None = None,
    runs: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    retry_failed: bool = False,
    mix_versions: bool = False,
    pictures: Pictures = True,
    json: Json = False,
) -> int:
    """Find the strength at a small probability, or the probability below a strength.

    Parameters
    ----------
    case
        A case with a random imperfection, or whose [campaign] table draws fy or other keys.
    out
        Folder for the results. The same command resumes there.
    probability
        Find the fu/fy that this fraction of members lies below, such as 1e-3.
    below
        Find the probability and the reliability index of an fu/fy below this, such as 0.45.
    runs
        The most analyses to make; by default 1,500 at 1e-3 and 3,000 at 1e-5.
    seed
        Root of the random numbers, in place of the case's.
    workers
        Number of processes on this machine; by default one for each core.
    scheduler
        Address of a Dask scheduler to run on instead.
    retry_failed
        Repeat the runs that raised an error, timed out or crashed, and those that depend on them.
    mix_versions
        Add runs to those of another version of coldshell.
    """
    from coldshell.cli.progress import resumable_runs
    from coldshell.experiments.tail.running import run_tail

    console.open_case(case)
    with resumable_runs() as advance:
        result = run_tail(
            case,
            out,
            probability=probability,
            below=below,
            runs=runs,
            seed=seed,
            workers=workers,
            scheduler=scheduler,
            retry_failed=retry_failed,
            mix_versions=mix_versions,
            plots=pictures,
            progress=advance,
            notify=console.note,
        )
    if json:
        console.print_json(result.summary())
    else:
        _print(result)
    console.warn(result.warnings)
    console.note(f"Results are in {out}")
    return console.DONE if result.interval else console.NO_STRENGTH


def _print(result: "TailResult") -> None:
    from coldshell.reporting.tail import cause_rows, tail_pairs
    from coldshell.reporting.wording import case_title

    summary = result.summary()
    console.say(case_title(result.case))
    console.print_pairs(tail_pairs(result.case, summary))
    if rows := cause_rows(summary):
        console.say("Typical runs that are so weak, which `coldshell rerun` repeats:")
        console.print_rows(rows)
