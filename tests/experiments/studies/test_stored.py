"""The stored tables of the full runs, and the pages that are made from them."""

from dataclasses import replace
from pathlib import Path

import pytest

from coldshell import __version__, analyse
from coldshell.experiments.studies import NAMES
from validation.page import pages
from validation.stored import load, version
from validation.study_page import image_name

DOCS = Path(__file__).parents[3] / "docs"


@pytest.mark.slow
def test_the_pages_and_the_readmes_figures_are_up_to_date():
    expected = pages([load(name) for name in NAMES])
    for path, text in expected.items():
        assert path.read_text(encoding="utf-8") == text, "run: python -m validation"
    assert set(DOCS.glob("validation/*.md")) <= set(expected)


@pytest.mark.parametrize("name", NAMES)
def test_a_study_that_compares_strengths_has_a_headline(name):
    result = load(name)
    if "ratio" in result.tables["results"] and not result.study.reuses:
        assert result.study.headlines


@pytest.mark.parametrize(
    ("name", "row"),
    [("edge-flanges", 1), ("complex-flanges", 0), ("single-stiffener", 0), ("zee", 2)],
)
@pytest.mark.slow
def test_stored_strengths_are_those_of_todays_code(name, row):
    result = load(name)
    case = list(result.study.members())[row].case
    stored, found = result.tables["results"].fillna({"mesh_error": 0}).iloc[row], analyse(case)
    remedy = f"stored by {version(name)}, and this is {__version__}: reproduce the study again"
    # Another processor may round otherwise, and so take other steps.
    assert found.fu == pytest.approx(stored.fu, rel=1e-3), remedy
    assert (found.error or 0) == pytest.approx(stored.mesh_error, abs=1e-3)


@pytest.mark.parametrize("name", NAMES)
def test_a_table_has_every_run_that_its_study_declares(name):
    result = load(name)
    study, members = result.study, list(result.study.members())
    planned = sum(member.samples or study.settings.samples for member in members)
    assert len(result.tables["results"]) == planned
    assert 1 <= sum(bool(study.quick(member.parameters)) for member in members) <= 4
    assert all(row["verdict"] != "not judged" for row in result.verdicts())
    assert all((DOCS / "images" / image_name(study, plot)).is_file() for plot in study.plots)


@pytest.mark.parametrize("name", NAMES)
def test_the_few_runs_of_a_trial_can_be_assessed_and_drawn(name, tmp_path):
    result = load(name)
    runs = result.tables["results"]
    few = runs[[result.study.quick(row) for row in runs.to_dict("records")]]
    tables = {key: table for key, table in result.tables.items() if key != "follow_up"}
    trial = replace(result, tables=tables | {"results": few}, quick=True)
    assert {row["verdict"] for row in trial.verdicts()} <= {"not judged"}
    trial.draw(result.study.plots[0], tmp_path / "plot.png")


def test_verdicts_follow_the_results():
    result = load("zee")
    runs = result.tables["results"]
    stronger = runs.assign(strength=1.3 * runs.strength, ratio=1.3 * runs.ratio)
    found = replace(result, tables={"results": stronger}).findings
    assert not any(check.holds for check in found.targets)
    assert not all(check.holds for check in found.conclusions)
