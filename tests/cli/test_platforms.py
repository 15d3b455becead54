"""What differs between machines: wheels, processors and lengths of paths."""

import errno
import os
import tomllib
from pathlib import Path

import pytest
from llvmlite import binding
from packaging.requirements import Requirement

from coldshell.solver import compiled, warm_up


@pytest.mark.parametrize(
    ("system", "machine", "has_gmsh", "has_new_numba"),
    [
        ("linux", "x86_64", True, True),
        ("linux", "aarch64", False, True),
        ("darwin", "x86_64", True, False),
        ("darwin", "arm64", True, True),
        ("win32", "AMD64", True, True),
        ("win32", "ARM64", False, True),
    ],
)
def test_only_what_has_a_wheel_is_required(examples, system, machine, has_gmsh, has_new_numba):
    settings = tomllib.loads((examples.parent / "pyproject.toml").read_text(encoding="utf-8"))
    platform = {"sys_platform": system, "platform_machine": machine}
    listed = map(Requirement, settings["project"]["dependencies"])
    required = [each for each in listed if not each.marker or each.marker.evaluate(platform)]
    assert any(each.name == "gmsh" for each in required) == has_gmsh
    assert all("0.63" in r.specifier for r in required if r.name == "numba") == has_new_numba


@pytest.fixture
def cache_folder(tmp_path, monkeypatch):
    """Chooses afresh between the folders "first" and "2"."""
    warm_up()  # so that the solver keeps its own folder
    monkeypatch.setattr(compiled, "_cache_roots", lambda: [tmp_path / "first", tmp_path / "2"])
    return compiled.cache_folder.__wrapped__


def test_each_processor_has_its_own_compiled_code(cache_folder, monkeypatch):
    folders = {cache_folder(), cache_folder()}
    monkeypatch.setattr(compiled, "get_host_cpu_features", lambda: "+sse2")
    folders.add(cache_folder())
    monkeypatch.setattr(binding, "get_host_cpu_name", lambda: "another")
    folders.add(cache_folder())
    assert len(folders) == 3


def test_a_folder_too_deep_for_numbas_files_is_passed_over(cache_folder, tmp_path, monkeypatch):
    def within_limit(path, *arguments):
        if Path(path).is_relative_to(first) and len(str(path)) >= len(str(first)) + needed:
            raise FileNotFoundError(errno.ENOENT, "No such file or directory")
        return open_file(path, *arguments)

    real, first, open_file = compiled.cache_folder(), cache_folder(), os.open
    written = max(
        (path.relative_to(real) for path in real.rglob("*.nbc")), key=lambda p: len(str(p))
    )
    needed = len(f"/{written}.tmp.0123456789abcdef")
    assert (first / written.parent).is_dir()
    monkeypatch.setattr(os, "open", within_limit)
    assert cache_folder().parent == tmp_path / "2"
