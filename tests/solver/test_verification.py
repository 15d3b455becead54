"""The quick checks of docs/verification.md."""

from importlib import import_module

import pytest

from coldshell.core.threads import one_thread
from verification import (
    contact,
    eigenbuckling,
    element,
    eurocode,
    invariance,
    large_rotations,
    page,
    path_following,
    plasticity,
    rigs,
    stored,
    strengths,
)
from verification.check import against, count

MODULES = (
    element,
    eurocode,
    large_rotations,
    plasticity,
    invariance,
    eigenbuckling,
    path_following,
    rigs,
)
OTHERS = (
    *(pytest.param(function, marks=pytest.mark.slow) for function in strengths.CHECKS),
    contact.strip_lifting_off,
    contact.equilibrium,
    pytest.param(contact.ring_pressed_flat, marks=pytest.mark.slow),
)


@pytest.mark.parametrize(
    "function",
    [*(f for module in MODULES for f in module.CHECKS), *OTHERS],
    ids=lambda f: f.__name__,
)
def test_check(function):
    with one_thread():
        checks = function()
    assert checks
    assert not [(c.name, c.value, c.low, c.high) for c in checks if not c.passed]


def test_the_page_shows_the_stored_results():
    for group, entries in stored.stored().items():
        assert group in page.GROUPS
        functions = import_module(f"verification.{group}").CHECKS
        assert set(entries) <= {function.__name__ for function in functions}
    written = page.PAGE.read_text(encoding="utf-8")
    assert written == page.page(), "run: python -m verification --page"


@pytest.mark.parametrize(
    ("group", "function"),
    [
        ("large_rotations", large_rotations.end_shear),
        ("eigenbuckling", eigenbuckling.square_plates),
        ("path_following", path_following.perfect_flange),
        ("invariance", invariance.other_units),  # a strength, with the default error control
    ],
    ids=lambda each: getattr(each, "__name__", each),
)
def test_stored_rows_are_those_of_todays_code(group, function):
    rows, remedy = stored.stored()[group][function.__name__]["rows"], f"renew the group {group}"
    with one_thread():
        fresh = [check.row() for check in function()]
    assert [row["name"] for row in rows] == [row["name"] for row in fresh], remedy
    for before, now in zip(rows, fresh, strict=True):
        for column in now.keys() - {"name"}:
            # Another processor may round otherwise, and so take other steps.
            slack = {"abs": 0.1} if column == "difference" else {"rel": 1e-3}
            expected = pytest.approx(float(before[column].rstrip("%")), **slack)
            assert float(now[column].rstrip("%")) == expected, remedy


def test_a_row_gives_the_value_the_reference_and_their_difference():
    cells = {"name": "beam", "computed": "1528", "reference": "1540", "difference": "-0.78%"}
    assert against("beam", 1528, 1540, 0.01).row() == cells
    without_a_peak = against("stub", 200, float("nan"), 0.02)
    assert without_a_peak.row()["difference"] == "none" and not without_a_peak.passed


def test_an_absent_program_keeps_its_rows_and_the_page_marks_them(tmp_path, monkeypatch):
    monkeypatch.setattr(stored, "STORED", tmp_path / "checks.json")
    stored.STORED.write_text(
        '{"peers": {"absent": {"version": "0.0.9", "rows": [{"name": "old", "computed": "1"}]}}}'
    )
    stored.store("peers", {"absent": [], "present": [count("new", 2, 2)]})
    assert "| old† | 1 |\n| new | 2 |" in page.page()
