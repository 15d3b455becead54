import numpy as np
import pytest

import coldshell
from coldshell.case import load_case, replace_keys
from coldshell.inputs.profiles import read_profiles


def test_units_order_and_gaps(write):
    text = "Local (in);Position (m);Twist (rad)\n0,1;1;0\n0;0;0,01\n;0,25;0\n"
    survey = read_profiles(write("p.csv", text), 1.0)
    assert survey.z == pytest.approx([0, 250, 1000])
    assert survey.deviations["local"] == pytest.approx([0, 0.635, 2.54])
    assert survey.deviations["twist"] == pytest.approx([0.572958, 0, 0])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("z,local\n0,0\n5,1\n5,2\n", "rows 3 and 4 have the same position"),
        ("z,local\n0,0\n,1\n5,2\n", "row 3 has no position"),
        ("z,local\n0,0\n3,1\n5,\n", '"local" needs 3 readings'),
        ("a,local\n0,0\n3,1\n5,0\n", "needs a column of positions"),
    ],
)
def test_refusals(write, refusal, text, message):
    assert message in refusal(read_profiles, write("p.csv", text), 1.0)


def test_the_order_of_the_columns_does_not_change_the_case(zee, write):
    def case(header):
        path = write("p.csv", f"{header}\n0,0,0\n450,1,1\n900,0,0\n")
        return load_case(zee | {"imperfection": {"file": path, "use": "spectrum"}})

    assert case("z,local,bow") == case("z,bow,local")


def test_an_unknown_profile_is_the_only_complaint(zee, write, refusal):
    path = write("p.csv", "z,web\n0,0\n450,1\n900,0\n")
    (line,) = refusal(load_case, zee | {"imperfection": {"file": path}}).splitlines()
    assert line.endswith('not "web"')


def traces(case, z):
    """Each profile along the member, in mm or degrees, and the warnings."""
    shape = coldshell.imperfection(case.imperfection, coldshell.buckle(case))
    found = {each.name: each.unit * each.profile(np.array(z, float)) for each in shape.components}
    return found, " ".join(shape.warnings)


def test_a_row_for_each_reading(faults):
    found, warnings = traces(load_case(faults / "survey-layout" / "long.toml"), [0, 150, 300])
    assert found["bow"] == pytest.approx([0, 0.2, 0.3])
    assert found["twist"] == pytest.approx(np.degrees([0, 0.002, 0.003]))
    assert not warnings


def test_a_profile_that_stops_short_is_held_level_with_a_warning(faults):
    case = load_case(faults / "survey-layout" / "short.toml")
    found, warnings = traces(case, [0, 70, 300, 520, 600])
    assert found["top_flange"] == pytest.approx([0.9, 0.9, 1.1, 0.8, 0.8])
    assert "top_flange profile was measured from z = 150 to 450 mm of 600" in warnings
    assert "bow" not in warnings
    assert load_case(case.model_dump(mode="json")) == case


def test_a_whole_survey_may_stop_one_station_short(zee, write, refusal):
    path = write("p.csv", "z,top_flange\n100,1\n300,2\n500,3\n800,4\n")
    case = load_case(zee | {"imperfection": {"file": path}})
    found, warnings = traces(case, [0, 300, 900])
    assert found["top_flange"] == pytest.approx([1, 2, 4])
    assert "from z = 100 to 800" in warnings
    assert "cover 700" in refusal(traces, replace_keys(case, {"member.length": 1200}), [0])


def test_blank_ends_add_nothing_to_a_spectrum(zee, write):
    def sample(text):
        table = {"file": write("p.csv", text), "use": "spectrum"}
        return traces(load_case(zee | {"imperfection": table}), [0, 333, 900])[0]["top_flange"]

    readings = "200,1\n300,-2\n400,0.5\n500,3\n"
    assert sample(f"z,top_flange\n0,\n{readings}900,\n") == pytest.approx(
        sample(f"z,top_flange\n{readings}")
    )


def database():
    """Made-up readings in the layout of EngineerWithData/cfs-imperfections, 900 mm long."""
    series = [
        ("S1", "raw", "bow,member", "mm", {900: 23, 450: 22, 0: 20}),
        ("S1", "raw", "twist,member", "rad", {900: 0.05, 450: 0.03, 0: 0.03}),
        ("S1", "raw", "distortional_flange,east_flange", "mm", {675: 3, 450: 2, 225: 1}),
        ("S1", "raw", "distortional_flange,west_flange", "in", {675: 0.3, 450: 0.2, 225: 0.1}),
        ("S1", "levelled", "bow,member", "mm", {0: 0, 90: 0.4, 180: 0}),
        ("S2", "raw", "local_web,web", "mm", {90: 0.1, 180: 0.5, 270: 0.2}),
    ]
    header = "specimen_id,measurement_set,imperfection_type,location,processing,z_mm,z_over_L"
    return f"{header},value,unit\n" + "".join(
        f"{specimen},set{specimen},{kind},{processing},{z},{z / 900:.6g},{value},{unit}\n"
        for specimen, processing, kind, unit, readings in series
        for z, value in readings.items()
    )


@pytest.fixture
def surveyed(zee, write):
    def load(text=None, **keys):
        path = write("all.csv", text or database())
        return load_case(zee | {"imperfection": {"file": path, **keys}})

    return load


def test_one_survey_of_several_must_be_chosen(surveyed, refusal):
    assert '"S1", "S2". Choose one in [imperfection], such as: specimen = "S1"' in refusal(surveyed)
    assert 'processing = "raw"' in refusal(lambda: surveyed(specimen="S1"))
    assert 'no specimen "S3"' in refusal(lambda: surveyed(specimen="S3"))
    assert 'no measurement_set "setS2"' in refusal(
        lambda: surveyed(specimen="S1", measurement_set="setS2")
    )
    case = surveyed(database().replace("raw,180", "RAW,180"), specimen="s2")
    assert traces(case, [0, 180, 900])[0] == {"local": pytest.approx([0.1, 0.5, 0.2])}
    assert case.imperfection.source == "all.csv; specimen S2; local_web is taken as local"


def test_specimens_in_a_table_with_a_column_for_each_profile(surveyed):
    text = "specimen,z,bow\n1,0,0\n1,450,1\n1,900,0\n2,0,0\n2,450,2\n2,900,0\n"
    (profile,) = surveyed(text, specimen=2).imperfection.profiles
    assert (profile.name, profile.values) == ("bow", (0, 2, 0))


def test_the_datum_is_kept_with_a_warning_or_moved_to_the_ends(surveyed):
    found, warnings = traces(surveyed(specimen="S1", processing="raw"), [0, 450, 900])
    assert found["bow"] == pytest.approx([20, 22, 23])
    assert "bow profile is 20 and 23 mm at its ends" in warnings
    case = surveyed(specimen="S1", processing="raw", datum="ends")
    found, warnings = traces(case, [0, 450, 900])
    assert found["bow"] == pytest.approx([0, 0.5, 0])
    assert found["twist"] == pytest.approx(np.degrees([-0.01, -0.01, 0.01]))
    assert found["top_flange"] == pytest.approx([1, 2, 3])
    assert found["bottom_flange"] == pytest.approx([2.54, 5.08, 7.62])
    assert "datum" not in warnings and "bow is from the line" in case.imperfection.source


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.5,mm", "0.5,rad", "row 18: local: rad measures an angle"),
        ("local_web,web", "distortional_flange,", 'row 17: "distortional_flange" needs a column'),
        ("0.5,mm", "0.5,", "row 18: local: has no unit"),
        ("raw,180,0.2", "raw,90,0.1", "rows 17 and 18 have the same position"),
        (
            "S2,setS2,local_web,web,raw,180",
            ",setS2,local_web,web,raw,180",
            "row 18 has no specimen",
        ),
    ],
)
def test_bad_rows_of_readings(surveyed, refusal, old, new, message):
    assert message in refusal(lambda: surveyed(database().replace(old, new), specimen="S2"))


@pytest.mark.parametrize("name", ["local", "twist"])
@pytest.mark.parametrize("code", ["-9999", "9.9e+37", "1e+200"])
def test_a_loggers_code_for_no_reading_is_refused(write, refusal, name, code):
    path = write("logged.csv", f"z,{name}\n0,0.1\n100,{code}\n200,0.3\n300,0.2\n")
    message = refusal(read_profiles, path, 1.0)
    assert f'logged.csv: "{name}" reads {code} ' in message
    assert "z = 100 mm" in message


def test_a_gauge_may_have_its_zero_far_from_the_member(write):
    path = write("offset.csv", "z,bow\n0,1500.1\n100,1500.4\n200,1500.2\n")
    assert read_profiles(path, 1.0).deviations["bow"].tolist() == [1500.1, 1500.4, 1500.2]
