"""The lower tail of the chapter 8 flange against plain sampling, and the time of many runs.

python -m benchmarks.tail WORK --old SOURCE
python -m benchmarks.tail WORK --plain 100 --runs 200 --timed 20 --old SOURCE    the same in small

SOURCE is a checkout of commit 5fbcda5. The same command resumes in the folder WORK; only a timing
that was cut short starts again. Take a new folder after any change to coldshell.
"""

import argparse
import json
import os
import platform
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy.special import ndtri

import coldshell
from coldshell.cli.progress import resumable_runs
from coldshell.core.files import write_text
from coldshell.postprocess.statistics import fractile, fractile_interval

ROOT = Path(__file__).parent.parent
RESULTS = Path(__file__).with_suffix(".md")
RELEASE = "5fbcda5"
PROBABILITIES = (1e-3, 1e-5)


def flange(work: Path, samples: int) -> Path:
    """The example's member, with its sigma of one thickness and without its sweep."""
    member = (ROOT / "examples" / "campaign.toml").read_text("utf-8").partition("\n[campaign]")[0]
    path = work / f"flange-{samples}.toml"
    write_text(path, f"{member}\n[campaign]\nsamples = {samples}\nseed = 2000\n")
    return path


def timed(source: Path, name: str, options: argparse.Namespace) -> dict[str, float]:
    """Seconds and failed runs of one whole command, with the solver already compiled."""
    work = options.work
    record, out = work / f"time-{name}-{options.timed}.json", work / "timed"
    for samples in () if record.exists() else (options.workers, options.timed):
        shutil.rmtree(out, ignore_errors=True)
        command = [sys.executable, "-m", "coldshell", "campaign", str(flange(work, samples))]
        command += ["--out", str(out), "--workers", str(options.workers), "--json"]
        environment, start = os.environ | {"PYTHONPATH": str(source)}, time.perf_counter()
        printed = subprocess.check_output(command, cwd=source, env=environment)
        found = {"seconds": time.perf_counter() - start, "failed": json.loads(printed)["failed"]}
    if not record.exists():
        write_text(record, json.dumps(found))
    return json.loads(record.read_text("utf-8"))


def tail_table(options: argparse.Namespace) -> Iterator[str]:
    """Plain sampling, the laws fitted to it, and `coldshell tail`."""
    case, work = flange(options.work, options.plain), options.work
    with resumable_runs() as advance:
        common = {"workers": options.workers, "progress": advance}
        plain = coldshell.run_campaign(case, work / "plain", **common)
        tails = [
            coldshell.run_tail(
                case, work / f"tail-{p:.0e}", probability=p, runs=options.runs, **common
            )
            for p in PROBABILITIES
        ]
    values = np.array([run.fu_over_fy for run in plain.rows if run.fu_over_fy is not None])
    first = PROBABILITIES[0]
    reference = fractile(values, first)

    def row(name: str, p: float, value: float | None, ends: tuple | None, *counts: object) -> str:
        off = (
            f"{100 * (value / reference - 1):+.1f} %" if value and reference and p == first else ""
        )
        interval = "{:.4f} to {:.4f}".format(*ends) if ends else ""
        cells = name, f"{p:.0e}", f"{value:.4f}" if value else "unknown", interval, off, *counts
        return f"| {' | '.join(map(str, cells))} |"

    yield "| Method | Probability | fu/fy | 95 % interval | From plain | Runs | Failed |"
    yield "|---|---|---|---|---|---|---|"
    counts = f"{plain.runs:,}", plain.failed
    yield row("Plain sampling", first, reference, fractile_interval(values, first), *counts)
    for law, scale, back in (("normal", values, float), ("lognormal", np.log(values), np.exp)):
        fitted = back(scale.mean() + ndtri(first) * scale.std(ddof=1))
        yield row(f"A {law} law fitted to it", first, fitted, None, "", "")
    for p, tail in zip(PROBABILITIES, tails, strict=True):
        yield row(
            "`coldshell tail`", p, tail.fu_over_fy, tail.interval, f"{tail.runs:,}", tail.failed
        )
    yield ""
    yield f"Of the plain samples, {100 * len(values) / plain.runs:.3f} % end with a strength."


def time_table(options: argparse.Namespace) -> Iterator[str]:
    """This version's campaign beside the release's."""
    old, new = timed(options.old.resolve(), RELEASE, options), timed(ROOT, "now", options)
    yield f"| {options.timed:,} runs on {options.workers} workers | Seconds | Ratio | Failed |"
    yield "|---|---|---|---|"
    for name, each in ((f"Commit {RELEASE}", old), (f"Version {coldshell.__version__}", new)):
        ratio = each["seconds"] / old["seconds"]
        yield f"| {name} | {each['seconds']:.0f} | {ratio:.2f} | {each['failed']} |"


def main() -> None:
    """Print the tables, and store them."""
    parser = argparse.ArgumentParser(description="The flange's lower tail, and the time of runs.")
    parser.add_argument("work", type=lambda text: Path(text).resolve(), help="folder for the runs")
    parser.add_argument("--plain", type=int, default=20_000, help="samples of the reference")
    parser.add_argument("--runs", type=int, help="of each tail, in place of its default")
    parser.add_argument("--old", type=Path, help=f"source of {RELEASE}; without it, no timing")
    parser.add_argument("--timed", type=int, default=10_000, help="runs of each timing")
    parser.add_argument("--workers", type=int, default=2)
    options = parser.parse_args()
    if options.old and not (options.old / "coldshell" / "__main__.py").is_file():
        parser.error(f"--old: {options.old} holds no source of coldshell")
    machine = f"{platform.system()} on {platform.machine()}, {os.cpu_count()} cores"
    lines = [
        "# The lower tail of a flange",
        "",
        f"By `python -m benchmarks.tail`: {machine}. The member is that of "
        "`examples/campaign.toml`, with a sigma of one thickness. Times are those of the whole "
        "command, pictures included.",
        "",
        *tail_table(options),
        *(["", *time_table(options)] if options.old else []),
    ]
    print(*lines, sep="\n")
    write_text(RESULTS, "\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
