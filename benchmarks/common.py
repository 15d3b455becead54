"""What the benchmarks share: the machine's name, an earlier version, and their pages."""

import io
import os
import platform
import subprocess
import tarfile
from collections.abc import Iterable
from pathlib import Path

ROOT = Path(__file__).parent.parent
EARLIER = "5fbcda5"  # version 0.1.0


def machine() -> str:
    """Such as "2 cores of AMD EPYC"."""
    info = Path("/proc/cpuinfo")
    lines = info.read_text(encoding="utf-8").splitlines() if info.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return f"{os.cpu_count()} cores of {next(names, platform.machine())}"


def extract(commit: str, folder: Path) -> Path:
    """Put the files of a commit of this repository into a folder."""
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def write_page(name: str, lines: Iterable[str]) -> None:
    """Print a benchmark's page, and store it under results/."""
    text = "\n".join(lines).rstrip() + "\n"
    (ROOT / "benchmarks" / "results" / f"{name}.md").write_text(text, encoding="utf-8")
    print(text)
