"""Hats and plates against Schafer and Peköz (1996), Yang and Schafer, Teter and Kołakowski."""

import numpy as np
import pytest

from coldshell import resolve
from coldshell.design import fourier
from coldshell.design.aisi_1991 import aisi_1991
from coldshell.design.aisi_stiffeners import aisi_b41, aisi_b51
from coldshell.design.basis import DesignBasis
from coldshell.design.bs5950 import bs5950
from coldshell.design.effective import reduced
from coldshell.design.pn90 import pn90
from coldshell.design.whole_section import whole_section_winter
from coldshell.design.yielding import plastic_moment
from coldshell.published import members, read_table
from verification import design_methods


def basis(tables):
    return DesignBasis(resolve(tables))


def evenly(count):
    return [(place + 1) / (count + 1) for place in range(count)]


# Table 1 of the 1996 paper: places, delta, gamma, k by hand, k with six terms. Its 35.88 for
# gamma = 100 is above its own one-term value, which no longer series can be.
TABLE_1 = [
    (evenly(3), 0.05, 5, 9.30, 9.32),
    (evenly(3), 0.05, 25, 18.42, 18.42),
    (evenly(3), 0.05, 50, 25.30, 25.30),
    (evenly(3), 0.05, 100, 35.04, None),
    ([0.1, 0.9], 0.05, 25, 8.34, 8.10),
    ([0.2, 0.8], 0.05, 25, 13.02, 12.90),
    ([0.3, 0.7], 0.05, 25, 16.18, 16.18),
    ([0.4, 0.6], 0.05, 25, 17.89, 17.90),
    (evenly(4), 0.025, 10, 14.47, 14.49),
    (evenly(6), 0.025, 10, 16.04, 16.07),
    (evenly(8), 0.025, 10, 17.21, 17.23),
    (evenly(10), 0.025, 10, 18.09, 18.10),
]


@pytest.mark.parametrize(("places", "delta", "gamma", "hand", "series"), TABLE_1)
def test_table_1(places, delta, gamma, hand, series):
    stiffeners = [fourier.Stiffener(place, gamma, delta) for place in places]
    assert fourier.one_term(stiffeners)[0] == pytest.approx(hand, abs=0.006)
    assert fourier.overall(stiffeners, 1)[0] == pytest.approx(hand, abs=0.006)
    assert fourier.overall(stiffeners, 6)[0] == pytest.approx(series or hand, rel=0.005)


def test_the_series_finds_local_buckling_between_rigid_stiffeners():
    stiffeners = [fourier.Stiffener(place, 1e6, 0.0) for place in evenly(3)]
    assert fourier.coefficient(stiffeners, beta=1 / 4, terms=12) == pytest.approx(4 * 4**2)


@pytest.mark.slow
def test_the_published_hats_beams_and_plates():
    assert [check.name for check in design_methods.reproduced() if not check.passed] == []


@pytest.mark.slow
def test_the_60_moments_of_yang_and_schafer():
    for row in read_table("hat_single_stiffener"):
        hat = basis(members.single_stiffener(row))
        single = aisi_b41(hat)
        reading = single.variants["yang-schafer"].strength
        assert reading / 1e6 == pytest.approx(row["Mn_B41_kNm"], rel=0.015)
        assert single.strength <= reading
        assert aisi_b51(hat).strength / 1e6 == pytest.approx(row["Mn_B51_kNm"], rel=0.015)


@pytest.fixture(scope="module")
def example():
    """The worked examples' b0 = 150.74 is the flat width, so the centreline is t wider."""
    tables = members.grooved_hat(100, 70, 1, 23.48)
    tables["section"]["width"] = 150.74 + 0.909
    return basis(tables)


def check(found, printed):
    assert {key: found[key] for key in printed} == pytest.approx(printed, rel=0.015)


def test_worked_example_of_b41(example):
    found = aisi_b41(example).summary()
    check(found, {"Mn": 4.268634e6, "neutral_axis_from_top": 69.2771, "effective_inertia": 857155})
    check(found["elements"]["stiffener"], {"Ia": 272.1656, "Is": 346.6825, "RI": 1})
    check(found["elements"]["flat_1"], {"fcr": 150.0731, "effective_width": 35.8773})
    check(found["elements"]["left_web"], {"f": 340.473, "b1": 18.3387, "b2": 31.6285})


def test_worked_example_of_b51(example):
    found = aisi_b51(example).summary()
    check(found, {"Mn": 3.863067e6, "neutral_axis_from_top": 71.2358, "effective_inertia": 797650})
    check(found, {"k_loc": 22.449, "k_d": 24.1376, "R": 1.89575, "gamma": 133.75, "beta": 4.048})
    check(found["elements"]["top_flange"], {"fcr": 150.069, "effective_width": 90.4765})
    check(found["elements"]["right_web"], {"f": 340.5977, "b1": 18.2201, "b2": 31.0562})


def plate(width, **section):
    return basis(
        {
            "units": "N-mm",
            "section": {"shape": "plate", "width": width, "thickness": 1, **section},
            "material": {"fy": 280, "E": 205_000},
            "member": {"load": "compression"},
        }
    )


def test_a_plain_plate_by_eqs_15_and_25():
    lam = np.sqrt(280 / (4 * np.pi**2 * 205_000 / 10.92 / 100**2))
    expected = 280 * 100 * (1 + 14 * (lam - 0.35) ** 4) ** -0.2
    assert bs5950(plate(100)).strength == pytest.approx(expected)
    expected = 280 * 100 * (1 - 0.22 / lam) / lam
    assert whole_section_winter(plate(100)).strength == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize("w", [50, 75, 100])
def test_sub_elements_and_stiffener_by_eq_26(w):
    found = bs5950(plate(2 * w + 20, stiffeners={"count": 1, "width": 20, "depth": 20}))
    lam = np.sqrt(280 / (4 * np.pi**2 * 205_000 / 10.92 / w**2))
    kept = (1 + 14 * (lam - 0.35) ** 4) ** -0.2 - 0.1 * max(w - 60, 0) / w
    share = {50: 1, 75: 3 - 2 * kept - (1 - kept) * w / 30, 100: kept}[w]
    assert found.strength == pytest.approx(280 * (2 * kept * w + share * 2 * np.hypot(10, 20)))


def test_bs5950_ignores_an_inadequate_stiffener():
    found = bs5950(plate(200, stiffeners={"count": 1, "width": 6, "depth": 3}))
    assert found.strength == pytest.approx(bs5950(plate(200)).strength)
    assert "ignored" in found.warnings[0]


def test_no_reading_of_bs5950_reaches_half_of_its_published_moments():
    rows = [row for row in read_table("stiffened_beam_tests") if row["M_bs5950_Nm"]]
    gross = [reduced(basis(members.tested_beam(row)).geometry, ()) for row in rows]
    plastic = [plastic_moment(each, row["fy_MPa"]) for each, row in zip(gross, rows, strict=True)]
    assert sum(1e3 * row["M_bs5950_Nm"] > mp for row, mp in zip(rows, plastic, strict=True)) == 9


def test_the_first_14_beams_by_pn90():
    for row in read_table("stiffened_beam_tests")[:14]:
        if row["specimen"] != "C0":
            found = pn90(basis(members.tested_beam(row))).strength
            assert found == pytest.approx(1e3 * row["M_pn90_Nm"], rel=0.01), row["specimen"]


@pytest.mark.slow
def test_the_94_hats_by_aisi_1991():
    """Two published moments repeat those of the next smaller groove, and two seem exchanged."""
    errors = []
    for row in read_table("hat_multiple_stiffeners"):
        tables = members.hat(row)
        tables["member"]["length"] = 1000
        found = aisi_1991(basis(tables))
        reading = found.variants["schafer-pekoz"].strength
        errors.append(abs(reading / 1e3 / row["M_aisi1991_Nm"] - 1))
        assert (found.strength == reading) == (row["I_over_Imin"] >= 1)
    assert np.median(errors) < 0.02 and sum(error > 0.02 for error in errors) == 4


def test_aisi_1991_ignores_inadequate_stiffeners():
    lam = np.sqrt(280 / (4 * np.pi**2 * 205_000 / 10.92 / 200**2))
    found = aisi_1991(plate(200, stiffeners={"count": 2, "width": 6, "depth": 3}))
    assert found.strength == pytest.approx(280 * 200 * (1 - 0.22 / lam) / lam)
    assert "ignored" in found.warnings[0]
