"""Time and memory of single analyses and of the command line, on an otherwise idle machine.

python -m benchmarks.speed    about three minutes; writes benchmarks/results/speed.md
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import psutil

from benchmarks.common import ROOT, machine, write_page
from coldshell import Case, load_case, replace_keys
from coldshell.analysis import build_model
from coldshell.core.threads import available_cores, one_thread
from coldshell.experiments.studies.papers.girts import girt
from coldshell.published import read_table
from coldshell.solver.structure import Structure
from verification.members import benchmark_flange

COMMAND = [sys.executable, "-m", "coldshell"]
REPEATS, LONGER = 3, 10
Row = tuple[str, str]
ONE_CORE = {"OMP_NUM_THREADS": "1"}


def watch(command: list[str], **environment: str) -> tuple[float, float, str]:
    """Wall seconds, peak resident megabytes and the output of a fresh process."""
    start, peak = time.perf_counter(), 0
    with tempfile.TemporaryFile("w+") as output:
        streams = {"stdout": output, "stderr": subprocess.DEVNULL}
        process = psutil.Popen(command, env=os.environ | environment, **streams)
        while process.poll() is None:
            try:
                peak = max(peak, process.memory_info().rss)
            except psutil.Error:
                break
            time.sleep(0.005)
        if process.wait():
            raise subprocess.CalledProcessError(process.returncode, command)
        seconds = time.perf_counter() - start
        output.seek(0)
        return seconds, peak / 1e6, output.read()


def run(case: Case, **environment: str) -> dict[str, float]:
    """`coldshell run --json`, with the whole process's `wall` time and `mb` beside its keys."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "case.json")
        path.write_text(case.model_dump_json(), encoding="utf-8")
        arguments = ["run", str(path), "--json", "--out", f"{scratch}/out", "--no-pictures"]
        wall, mb, text = watch([*COMMAND, *arguments], **environment)
    return json.loads(text) | {"wall": wall, "mb": mb}


def median_run(case: Case) -> dict[str, float]:
    """The run on one core with the median time of analysis."""
    runs = [run(case, **ONE_CORE) for _ in range(REPEATS)]
    return sorted(runs, key=lambda each: each["seconds"])[REPEATS // 2]


def stud(designation: str, fy: float, member: dict, **imperfection: str) -> Case:
    """A catalogue stud in compression, with median modes."""
    return load_case(
        {
            "units": "kip-in",
            "section": {"designation": designation},
            "material": {"fy": fy},
            "member": {"load": "compression", **member},
            "imperfection": {"exceedance": 0.5, **imperfection},
        }
    )


def long_stud() -> Case:
    """Pinned, and braced at mid-length."""
    return stud("600S162-54", 50, {"length": 96, "bracing": [0.5]}, bow="L/1500")


def start_up() -> Iterator[Row]:
    """What the command adds to a small analysis."""
    with tempfile.TemporaryDirectory() as empty:
        cold = run(benchmark_flange(), NUMBA_CACHE_DIR=empty)
    flange = median_run(benchmark_flange())
    yield "Benchmark F, from the finite strips to collapse", f"{flange['seconds']:.2f} s"
    outside = flange["wall"] - flange["seconds"]
    yield "`coldshell run`, outside the analysis and pictures", f"{outside:.1f} s"
    answer = statistics.median(watch([*COMMAND, "--help"])[0] for _ in range(5))
    yield "`coldshell --help`", f"{answer:.2f} s"
    yield "Compiling, on the first run", f"{cold['wall'] - flange['wall']:.0f} s"


def cores() -> Iterator[Row]:
    """The same analysis on one core and on all, in turn."""
    pairs = [(run(long_stud(), **ONE_CORE), run(long_stud())) for _ in range(REPEATS)]
    alone, shared = pairs[0]
    name = f"A 600S162-54 stud of 96 in, {alone['dofs']:,} degrees of freedom"
    yield name, f"{statistics.median(one['seconds'] for one, _ in pairs):.1f} s"
    yield "Its peak memory", f"{alone['mb']:.0f} MB"
    gain = statistics.median(one["seconds"] / every["seconds"] for one, every in pairs)
    yield f"Its time on one core over that on {available_cores()}", f"{gain:.2f}"
    yield "Difference between those strengths", f"{abs(shared['fu'] / alone['fu'] - 1):.0e}"


def factorisation() -> Iterator[Row]:
    """The useful operations of that stud's factorisation, against those of a matrix product."""

    def gigaflops(operations: float, work: Callable[[], object]) -> float:
        return operations / min(timeit.repeat(work, number=1, repeat=10)) / 1e9

    structure, square = Structure(build_model(long_stud())[1], rough=True), np.ones((1000, 1000))
    factor = structure.factor
    with one_thread():
        structure.linearise(structure.unloaded())
        peak = gigaflops(2e9, lambda: square @ square)
        reached = gigaflops(factor.pattern.operations, lambda: factor.factorise(structure.blocks))
    speeds = f"{reached:.0f} of {peak:.0f} Gflop/s"
    yield "Its factorisation, over the core's matrix product", f"{reached / peak:.0%} ({speeds})"


def long_girt() -> Iterator[Row]:
    """The deepest and thinnest of the tested girts, run once."""
    row = max(read_table("girt_uplift_tests"), key=lambda row: row["H_mm"] / row["t_mm"])
    found = run(replace_keys(girt(row), {"mesh.refine": 1}), **ONE_CORE)
    name = f"A girt of 7.5 m with `refine = 1`, {found['dofs']:,} degrees of freedom, run once"
    yield name, f"{found['seconds']:.0f} s, {found['mb']:.0f} MB"


def scaling() -> Iterator[Row]:
    """A flange of two distortional half-waves, and one ten times as long."""
    case = load_case(ROOT / "examples/flange.toml")
    lengths = (replace_keys(case, {"member.half_waves": n}) for n in (2, 2 * LONGER))
    yield _ratios(f"A flange {LONGER} times as long", *map(median_run, lengths))
    stub = stud("250S137-33", 50, {"length": 12, "ends": "platen"})
    finer = {"mesh.refine": 2, "solver.layers": 9, "solver.step": 0.5}
    basic, fine = (median_run(replace_keys(stub, keys)) for keys in ({"mesh.refine": 1}, finer))
    name = "A 250S137-33 stub with `refine = 2`, nine layers and half steps, over `refine = 1`"
    yield _ratios(name, basic, fine)


def _ratios(name: str, small: dict[str, float], large: dict[str, float]) -> Row:
    labels = {"seconds": "time", "dofs": "degrees of freedom", "iterations": "iterations"}
    return name, ", ".join(f"{label} x {large[k] / small[k]:.1f}" for k, label in labels.items())


def main() -> None:
    """Print the table and store it."""
    rows = (*start_up(), *cores(), *factorisation(), *scaling(), *long_girt())
    lines = [
        "# Single analyses",
        "",
        f"By `python -m benchmarks.speed` on {machine()}. Wall times with the default settings, "
        f"error control included, on one core. Each is the median of {REPEATS} fresh processes.",
        "",
        "| Figure | Measured |",
        "|---|---|",
        *(f"| {' | '.join(row)} |" for row in rows),
    ]
    write_page("speed", lines)


if __name__ == "__main__":
    main()
