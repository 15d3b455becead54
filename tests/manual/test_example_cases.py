"""The examples against the numbers that examples/README.md gives for them."""

import re
import tomllib
from itertools import pairwise

import numpy as np
import pytest

import coldshell
from coldshell.published import read_table
from verification.holes import holed_stud

KSI = 6.894757  # MPa


def test_the_index_lists_every_example(examples):
    listed = re.findall(r"\]\(([\w-]+\.toml)\)", (examples / "README.md").read_text("utf-8"))
    assert sorted(listed) == sorted(path.name for path in examples.glob("*.toml"))


def test_the_stud_buckles_as_in_cufsm(examples):
    (row,) = (r for r in read_table("sfia_stud_distortional") if r["designation"] == "362S162-54")
    fcr = coldshell.buckle(examples / "stud.toml").distortional.fcr
    assert KSI * fcr == pytest.approx(row["fcr_distortional_compression_MPa"], rel=0.02)


@pytest.mark.needs("gmsh")
def test_the_holed_column_carries_what_it_does_in_calculix(examples):
    case = coldshell.load_case(examples / "holed-column.toml")
    assert coldshell.replace_keys(case, {"name": ""}) == holed_stud()  # which CalculiX ran
    assert coldshell.analyse(case).fu == pytest.approx(194.8, rel=0.02)


def test_the_purlin_carries_what_it_did_in_its_test(examples):
    (row,) = (r for r in read_table("girt_uplift_tests") if r["name"] == "Z200D-TH25-1")
    result = coldshell.analyse(examples / "purlin-uplift.toml")
    assert result.Mu == pytest.approx(1e3 * row["M_test_kNmm"], rel=0.1)


def test_the_beam_column_follows_the_secant_formula(examples):
    result = coldshell.analyse(examples / "beam-column.toml")
    h, b, d, t, length, arm, e = 60, 40, 15, 2.5, 1100, 50, 10
    area = t * (h + 2 * b + 2 * d)
    centroid = t * (b**2 + 2 * d * b) / area
    inertia = t * (2 * b**3 / 3 + 2 * d * b**2) - area * centroid**2

    def deflection(force):
        """At mid-length, between hinges on rigid arms: e (sec(k L / 2) - 1) without them."""
        k = np.sqrt(force / (203_000 * inertia))
        return e / (np.cos(k * length / 2) - k * arm * np.sin(k * length / 2)) - e

    path = result.path
    is_elastic = (path.plastic_strain == 0) & (path.load > 0)
    euler = np.pi**2 * 203_000 * inertia / (length + 2 * arm) ** 2
    assert path.load[is_elastic].max() > 0.1 * euler  # so that first-order theory would fail
    assert path.deflection[is_elastic] == pytest.approx(deflection(path.load[is_elastic]), rel=0.02)


def test_the_own_section_buckles_as_in_cufsm(examples):
    cufsm = pytest.importorskip("cufsm_rs", reason="cufsm-rs-py has no wheel for this machine")
    section = tomllib.loads((examples / "own-section.toml").read_text("utf-8"))["section"]
    walls = [np.linspace(start, end, 9)[1:] for start, end in pairwise(section["points"])]
    points = np.vstack([section["points"][0], *walls])
    numbers = np.arange(1.0, len(points) + 1)
    nodes = np.column_stack([numbers, points, np.ones((len(points), 5))])  # free, at a stress of 1
    thicknesses = np.full(len(points) - 1, section["thickness"])
    strips = np.column_stack([numbers[:-1], numbers[:-1], numbers[1:], thicknesses])
    model = cufsm.Model([[1, 203_000, 203_000, 0.3, 0.3, 203_000 / 2.6]], nodes, strips)
    curve = np.array(cufsm.strip(model, np.geomspace(50, 700, 30), neigs=1).curve)
    minima = curve[1:-1][(curve[1:-1] < curve[:-2]) & (curve[1:-1] < curve[2:])]
    found = coldshell.buckle(examples / "own-section.toml")
    assert [found.local.fcr, found.distortional.fcr] == pytest.approx(minima, rel=0.01)
