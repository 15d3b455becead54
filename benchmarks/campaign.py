"""Time and memory of the report's campaign, through the command line, on an otherwise idle machine.

python -m benchmarks.campaign              8 x 30 runs on two workers and on one, then 8 x 300
python -m benchmarks.campaign --samples 2  the same in small, where start-up outweighs the runs
"""

import argparse
import csv
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from benchmarks.common import ROOT, machine, write_page
from coldshell.case import load_case, replace_keys
from coldshell.solver import warm_up

CASE = ROOT / "examples" / "campaign.toml"
POLL_SECONDS = 0.25


@dataclass(frozen=True)
class Measurement:
    """One whole command: imports, start of the workers, statistics and pictures included."""

    seconds: float
    peak_mb: float  # resident memory of the parent and its workers together
    rows: list[dict[str, str]]

    @property
    def share_with_strength(self) -> float:
        """In per cent."""
        return 100 * sum(bool(row["fu"]) for row in self.rows) / len(self.rows)

    @property
    def seconds_a_run(self) -> float:
        """Wall time over runs."""
        return self.seconds / len(self.rows)

    def results(self) -> list[dict[str, str]]:
        """The table without its one column that is not repeatable."""
        return [row | {"seconds": ""} for row in self.rows]


def measure(samples: int, workers: int) -> Measurement:
    """Run the campaign afresh."""
    print(f"{samples} samples a sigma, --workers {workers}", file=sys.stderr)
    with tempfile.TemporaryDirectory() as scratch:
        case, out = Path(scratch, "case.json"), Path(scratch, "out")
        changed = replace_keys(load_case(CASE), {"campaign.samples": samples})
        case.write_text(changed.model_dump_json(), encoding="utf-8")
        arguments = ["campaign", str(case), "--out", str(out), "--workers", str(workers)]
        seconds, peak = _watch([sys.executable, "-m", "coldshell", *arguments])
        with (out / "runs.csv").open(encoding="utf-8-sig", newline="") as file:
            return Measurement(seconds, peak / 1e6, list(csv.DictReader(file)))


def _watch(command: list[str]) -> tuple[float, int]:
    start, peak = time.perf_counter(), 0
    with psutil.Popen(command, stdout=subprocess.DEVNULL) as parent:
        while parent.poll() is None:
            with suppress(psutil.Error):
                family = [parent, *parent.children(recursive=True)]
                peak = max(peak, sum(process.memory_info().rss for process in family))
            time.sleep(POLL_SECONDS)
    if parent.returncode:
        raise subprocess.CalledProcessError(parent.returncode, command)
    return time.perf_counter() - start, peak


def figures(two: Measurement, one: Measurement, long: Measurement) -> list[tuple[str, str]]:
    """Each figure's name and its value."""
    runs, many = f"{len(two.rows):,} runs", f"{len(long.rows):,} runs"
    names = {row["run"] for row in two.rows}
    repeats = one.results() == two.results() == [r for r in long.results() if r["run"] in names]
    memory = f"{long.peak_mb:.0f} MB, {two.peak_mb:.0f} MB"
    return [
        (f"{runs} on two workers", f"{two.seconds:.0f} s"),
        (f"Ending in a strength, of {many}", f"{long.share_with_strength:.1f} %"),
        ("Time on one worker over that on two", f"{one.seconds / two.seconds:.2f}"),
        (f"Time a run, {many} over {runs}", f"{long.seconds_a_run / two.seconds_a_run:.2f}"),
        (f"Peak memory, {many} over {runs}", f"{long.peak_mb / two.peak_mb:.2f} ({memory})"),
        ("Shared rows of the three tables", "equal" if repeats else "differ"),
    ]


def main() -> None:
    """Print and store the table of figures."""
    parser = argparse.ArgumentParser(description="Time and memory of the example campaign.")
    parser.add_argument("--samples", type=int, default=30, help="for each sigma")
    parser.add_argument("--factor", type=int, default=10, help="size of the long campaign")
    options = parser.parse_args()
    warm_up(lambda text: print(text, file=sys.stderr))
    two, one = measure(options.samples, 2), measure(options.samples, 1)
    rows = figures(two, one, measure(options.samples * options.factor, 2))
    lines = [
        "# A Monte Carlo campaign",
        "",
        f"By `python -m benchmarks.campaign` on {machine()}. The case is `examples/campaign.toml`, "
        "and times are those of the whole command, pilots and pictures included.",
        "",
        "| Figure | Measured |",
        "|---|---|",
        *(f"| {' | '.join(cells)} |" for cells in rows),
    ]
    write_page("campaign", lines)


if __name__ == "__main__":
    main()
