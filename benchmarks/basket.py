"""CPU time of twelve members with the default settings, here and in an earlier commit.

python -m benchmarks.basket    about two minutes; writes benchmarks/results/basket.md
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from benchmarks.common import EARLIER, ROOT, extract, machine, write_page

# Run by either version. The time of Gmsh's process counts, and that of loading libraries does not.
TIMER = """
import gc, json, sys, psutil, time, coldshell

def seconds():
    helpers = psutil.Process().children(recursive=True)
    return time.process_time() + sum(sum(each.cpu_times()[:2]) for each in helpers)

coldshell.analyse(sys.argv[1])
gc.freeze()
for line in sys.stdin:
    case, start = coldshell.load_case(json.loads(line)), seconds()
    result = coldshell.analyse(case).summary()
    print(json.dumps(result | {"cpu": seconds() - start}), flush=True)
"""


@contextmanager
def timer(source: Path) -> Iterator[Any]:
    """A function that analyses a case with the package in `source`, and gives its summary."""
    command = [sys.executable, "-c", TIMER, str(source / "examples" / "flange.toml")]
    pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    environment = os.environ | {"PYTHONPATH": str(source)}
    with subprocess.Popen(command, cwd=source, env=environment, **pipes) as process:

        def analyse(case: dict[str, Any]) -> dict[str, Any]:
            assert process.stdin and process.stdout
            print(json.dumps(case), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline())

        yield analyse


def main() -> None:
    """The two versions take turns, so that both meet the same state of the machine."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--commit", default=EARLIER)
    commit = parser.parse_args().commit
    cases = json.loads((ROOT / "benchmarks" / "basket.json").read_text(encoding="utf-8"))
    rows, ratios = [], []
    with (
        tempfile.TemporaryDirectory() as scratch,
        timer(extract(commit, Path(scratch))) as earlier,
        timer(ROOT) as current,
    ):
        for case in cases:
            old, new = earlier(case), current(case)
            ratios.append(old["cpu"] / new["cpu"])
            rows.append(
                f"| {case['name']} | {old['cpu']:.2f} | {new['cpu']:.2f} | {ratios[-1]:.1f} "
                f"| {len(new['meshes'])} | {new['error']:+.1%} "
                f"| {new['fu'] / old['fu'] - 1:+.1%} |"
            )
            print(rows[-1], file=sys.stderr, flush=True)
    lines = [
        "# Twelve members, against an earlier version",
        "",
        f"By `python -m benchmarks.basket` on {machine()}. The members are the first twelve of "
        f"`verification.random_catalogue` that commit {commit} can analyse. Both versions have "
        "their default settings: one mesh then, and error control now. Times are CPU seconds for "
        "the whole analysis, from the finite strips to collapse.",
        "",
        f"The median ratio of the times is **{statistics.median(ratios):.1f}**.",
        "",
        f"| Member | {commit} | Now | Ratio | Meshes | Estimated error | Change of strength |",
        "|---|---|---|---|---|---|---|",
        *rows,
    ]
    write_page("basket", lines)


if __name__ == "__main__":
    main()
