"""Survey files that are nearly right, as `coldshell survey` reads them."""

import pytest

POSITIONS = (0, 100, 200, 300)
LONG = "specimen,method,processing,type,z (mm),value,unit\n"


def readings(specimen, method="laser", processing="raw", kind="local"):
    """A largest reading of 0.3 mm."""
    return "".join(
        f"{specimen},{method},{processing},{kind},{z},{z / 1000},mm\n" for z in POSITIONS
    )


@pytest.fixture
def survey(cli, write):
    return lambda text, *options: cli("survey", write("all.csv", text), "--json", *options)


def test_unreadable_readings_of_one_specimen_are_not_taken_for_remarks(survey):
    rows = [f"A,{z},0.1,{z % 200},dent\n" for z in POSITIONS]
    rows += [f"B,{z},<0.1,{z % 200},\n" for z in POSITIONS]
    outcome = survey("specimen,z,local,bow,remark\n" + "".join(rows))
    assert outcome.status == 2
    assert 'row 6, column "local": "<0.1" is not a number' in outcome.err


def test_a_skipped_reading_needs_no_unit(survey):
    outcome = survey(LONG + readings("A") + "A,laser,raw,local,150,,\n")
    assert outcome.json["shapes"]["local"]["max"] == pytest.approx(0.3)


def test_shapes_may_be_named_with_capitals_and_hyphens(survey):
    outcome = survey(LONG + readings("A", kind="Top-flange") + readings("A"), "--only", "TopFlange")
    assert list(outcome.json["shapes"]) == ["top_flange"]


def test_a_pool_of_differently_processed_surveys_says_so(survey):
    outcome = survey(LONG + readings("A") + readings("B", processing="detrended"))
    assert 'the surveys differ in processing: "raw", "detrended"' in outcome.json["notes"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (LONG + readings("A") + readings("A", "dial"), 'by the methods "laser", "dial"'),
        ("specimen,z,local\nA,0,1\nA,9,2\nB,0,1\n", "no specimen has a profile of 3 readings"),
    ],
    ids=["two methods", "too few readings"],
)
def test_a_refusal_names_its_cause(survey, text, cause):
    outcome = survey(text)
    assert outcome.status == 2
    assert cause in outcome.err


def test_an_earlier_picture_does_not_outlive_its_pool(survey, tmp_path):
    (tmp_path / "survey.png").touch()
    assert survey(LONG + readings("A"), "--out", tmp_path, "--force", "--no-pictures").status == 0
    assert not (tmp_path / "survey.png").exists()
