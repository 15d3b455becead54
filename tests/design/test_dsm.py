"""The clauses of AISI S100-16 round the Direct Strength curves, each worked by hand."""

from math import pi, sqrt

import numpy as np
import pytest

from coldshell import buckle, design_strength, resolve
from coldshell.buckling import holed
from coldshell.buckling.signature import mode_at
from coldshell.buckling.strips import StripProblem
from coldshell.design import direct
from coldshell.design.dsm.limits import range_warnings
from coldshell.design.dsm.moduli import plastic_moment
from coldshell.members.net_sections import net_sections

FY, E = 345, 203_000
STUD = {"shape": "channel", "depth": 150, "width": 50, "thickness": 1.5, "lip": {"length": 15}}
TUBE = {"shape": "tube", "depth": 100, "width": 60, "thickness": 4}
TUBE_AREA = 4 * 320
TUBE_IXX, TUBE_IYY = 4 * (100**3 / 6 + 120 * 50**2), 4 * (60**3 / 6 + 200 * 30**2)
HAT = {"shape": "hat", "depth": 60, "width": 60, "foot": 10, "thickness": 2}
SLOT = {"shape": "rectangle", "length": 100, "width": 40}


def case(section, load, length=1500, fy=FY, holes=(), **member):
    member |= {"load": load, "length": length}
    tables = {"section": section, "material": {"fy": fy, "E": E}, "member": member}
    return tables | {"units": "N-mm", "holes": list(holes)}


def dsm(*arguments, **keys):
    return design_strength(case(*arguments, **keys)).methods["dsm"]


def test_global_buckling_takes_the_modulus_of_the_compression_fibre():
    axis = (60 * 60 + 120 * 30) / 200
    inertia = 2 * (60 * (60 - axis) ** 2 + 20 * axis**2 + 2 * (60**3 / 12 + 60 * (30 - axis) ** 2))
    values = dsm(HAT, "bending", 6500).values
    modulus = inertia / (61 - axis)
    assert values["My"] == pytest.approx(FY * inertia / (axis + 1))
    critical = values["Mcre"] / modulus
    assert 0.56 * FY < critical < 2.78 * FY
    expected = modulus * 10 / 9 * FY * (1 - 10 * FY / 36 / critical)
    assert values["Mne"] == pytest.approx(min(expected, values["My"]))
    assert values["Mne"] > 1.05 * values["My"] * direct.global_share(
        values["Mcre"] / values["My"], True
    )


def test_an_isolated_plate_keeps_its_supports():
    values = dsm({"shape": "plate", "width": 100, "thickness": 1}, "compression").values
    assert values["fcr_local"] == pytest.approx(4 * pi**2 * E / 10.92 / 100**2, rel=1e-3)


def test_inelastic_reserve():
    found = dsm(TUBE, "bending")
    at_yield, plastic = FY * TUBE_IXX / 52, FY * 4 * (60 * 100 + 100**2 / 2)
    assert found.strength == pytest.approx(at_yield)
    strain = sqrt(0.776 / sqrt(at_yield / found.values["Mcrl"]))
    assert 1 < strain < 3
    expected = at_yield + (1 - 1 / strain**2) * (plastic - at_yield)
    assert found.variants["inelastic-reserve"].strength == pytest.approx(expected, rel=1e-4)
    slender = dsm(STUD, "bending")
    assert slender.variants["inelastic-reserve"].strength == slender.strength


def test_the_limits_of_the_reserve():
    assert direct.global_reserve(2.78, 1, 1.2) is None
    assert direct.global_reserve(4, 1, 1.2) == pytest.approx(1.2 - 0.2 * 0.27 / 0.37)
    assert direct.global_reserve(100, 1, 1.2) == 1.2
    assert direct.section_reserve(2, 1, 1.2, 0.673) is None
    assert direct.section_reserve(np.inf, 1, 1.9, 0.673) == pytest.approx(1.8)


def test_the_plastic_moment_of_a_z_is_less_when_it_is_free():
    """Free, its flanges have no lateral moment, so each is part in tension: x = b / sqrt(2)."""
    zee = {"shape": "zee", "depth": 100, "width": 50, "thickness": 2}
    assert plastic_moment(resolve(case(zee, "bending"))) == pytest.approx(FY * 2 * 7500, rel=1e-3)
    free = FY * 2 * (2500 + 100 * 50 * (sqrt(2) - 1))
    assert plastic_moment(resolve(case(zee, {"Mx": 1}))) == pytest.approx(free, rel=1e-3)


@pytest.mark.parametrize(
    ("bending", "first", "second", "c", "n"),
    [
        (False, 0.561 * 0.8, 0.561 * (14 * 1.25**0.4 - 13), 0.25, 1.2),
        (True, 0.673 * 0.8**3, 0.673 * (1.7 * 1.25**2.7 - 0.7), 0.22, 1.0),
    ],
)
def test_the_distortional_curve_with_holes(bending, first, second, c, n):
    def strength(slenderness):
        return direct.distortional_strength(slenderness**-2, 1.0, 0.8, bending)

    def plain(slenderness):
        return (1 - c * slenderness**-n) * slenderness**-n

    assert strength(0.99 * first) == 0.8
    assert strength((first + second) / 2) == pytest.approx((0.8 + plain(second)) / 2)
    assert strength(1.1 * second) == pytest.approx(plain(1.1 * second))
    assert (np.diff([strength(x) for x in np.linspace(0.1, 3, 300)]) <= 1e-12).all()


def test_a_stocky_member_yields_at_its_hole():
    hole = [SLOT | {"z": 150}]
    column = dsm(TUBE, "compression", 300, holes=hole)
    assert column.strength == pytest.approx(FY * (TUBE_AREA - 160), rel=1e-4)
    assert column.values["governs"] == "yielding of the net section"
    beam = dsm(TUBE, "bending", 300, holes=hole)
    assert beam.strength == pytest.approx(FY * (TUBE_IXX - 4 * 40**3 / 12) / 52, rel=1e-4)
    assert not beam.variants


def test_staggered_holes_share_a_net_section_only_where_they_overlap():
    holes = [SLOT | {"z": 300, "at": [0, 45]}, SLOT | {"z": 370, "at": [0, 105]}]
    nets = net_sections(resolve(case(STUD, "compression", holes=holes)))
    assert [(len(net.bands), net.length) for net in nets] == [(1, 70), (2, 30), (1, 70)]


def test_the_strips_beside_a_hole_buckle_as_outstands():
    """k = 0.425 + (b / L)^2 for a plate with one free edge, in a half-wave as long as the hole."""
    plate = {"shape": "plate", "width": 100, "thickness": 1}
    member = resolve(case(plate, "compression", holes=[SLOT | {"length": 300, "z": 500}]))
    on_net = (0.425 + (30 / 300) ** 2) * pi**2 * E / 10.92 / 30**2
    assert holed.local_at_holes(member) == pytest.approx(0.6 * on_net, rel=0.005)
    found = dsm(plate, "compression", holes=[SLOT | {"length": 300, "z": 500}])
    assert found.values["fcr_local"] == pytest.approx(0.6 * on_net, rel=0.005)


@pytest.mark.parametrize("pattern", [False, True])
def test_distortional_buckling_is_that_of_a_thinner_web(pattern):
    section = STUD | {"depth": 90}
    wave = buckle(case(section, "compression")).distortional.half_wavelength
    holes = {"length": wave / 8, "width": 60, "spacing": wave / 4} if pattern else {"z": 700}
    lost = 60 / 90 / 2 if pattern else 100 / wave
    web = 1.5 * (1 - lost) ** (1 / 3)
    points = [[50, 75], [50, 90], [0, 90], [0, 0], [50, 0], [50, 15]]
    walls = [[0, 1], [1, 2], [2, 3, web], [3, 4], [4, 5]]
    thin = {"shape": "walls", "thickness": 1.5, "points": points, "walls": walls}
    stress = mode_at(StripProblem.of(resolve(case(thin, "compression"))), wave).fcr
    found = dsm(section, "compression", holes=[SLOT | holes])
    assert found.values["Pcrd"] == pytest.approx(stress * (130 * 1.5 + 90 * web), rel=1e-3)


def test_a_hole_longer_than_the_distortional_wave_is_declined():
    found = design_strength(case(STUD, "compression", holes=[SLOT | {"length": 900, "z": 700}]))
    assert "shorter than the distortional half-wave" in found.not_applicable["dsm"]


def test_global_buckling_has_the_average_inertia():
    holes = [SLOT | {"spacing": 400}]
    shift = 160 * 30 / (TUBE_AREA - 160)
    net = TUBE_IYY - 160 * 30**2 - (TUBE_AREA - 160) * shift**2
    expected = pi**2 * E * (0.75 * TUBE_IYY + 0.25 * net) / 4000**2
    found = dsm(TUBE, "compression", 4000, holes=holes)
    assert found.values["Pcre"] == pytest.approx(expected, rel=0.002)


def test_lateral_buckling_has_the_average_j_and_the_net_cw():
    """An I, whose web adds nothing to Iy or Cw, and a hole in half of it for half its length."""
    points = [[-40, 100], [0, 100], [40, 100], [-40, 0], [0, 0], [40, 0]]
    walls = [[0, 1], [1, 2], [3, 4], [4, 5], [1, 4]]
    eye = {"shape": "walls", "thickness": 3, "points": points, "walls": walls}
    holes = [SLOT | {"width": 50, "spacing": 200, "at": [0, 50]}]
    inertia, torsion = 3 * 80**3 / 6, (260 - 25) * 3**3 / 3
    twisting = E / 2.6 * torsion + pi**2 * E * inertia * 50**2 / 8000**2
    expected = pi / 8000 * sqrt(E * inertia * twisting)
    found = dsm(eye, "bending", 8000, holes=holes)
    assert found.values["Mcre"] == pytest.approx(expected, rel=0.003)


@pytest.mark.parametrize("ends", ["pinned", "hinged"])
def test_a_biaxial_beam_column(ends):
    found = dsm(TUBE, {"P": 1, "Mx": 30, "My": -20}, 2500, ends=ends)
    force, about_x, about_y = (
        found.strength,
        *(pi**2 * E * i / 2500**2 for i in (TUBE_IXX, TUBE_IYY)),
    )
    column = FY * TUBE_AREA * 0.658 ** (FY * TUBE_AREA / about_y)
    bending = 30 / (1 - force / about_x) / (FY * TUBE_IXX / 52)
    bending += 20 / (1 - force / about_y) / (FY * TUBE_IYY / 32)
    assert found.symbol == "Pn" and set(found.components) == {"P", "Mx", "My"}
    assert force / column + force * bending == pytest.approx(1, rel=0.002)


def test_a_platen_that_the_moment_rotates_is_no_fixed_end():
    found = dsm(TUBE, {"P": 1, "Mx": 30}, 2500, ends="platen")
    assert found.values["Pe"] == pytest.approx(pi**2 * E * TUBE_IXX / 2500**2, rel=0.002)


def test_a_moment_on_top_of_a_constant_force():
    at_yield, squash = FY * TUBE_IXX / 52, FY * TUBE_AREA
    pulled = dsm(TUBE, "bending", constant={"P": -0.25 * squash})
    assert (pulled.symbol, pulled.strength) == ("Mn", pytest.approx(0.75 * at_yield))
    column = dsm(TUBE, "compression").strength
    pushed = dsm(TUBE, "bending", constant={"P": 0.4 * column})
    amplified = 1 / (1 - 0.4 * column / (pi**2 * E * TUBE_IXX / 1500**2))
    assert pushed.strength == pytest.approx(0.6 * at_yield / amplified, rel=1e-3)
    crushed = design_strength(case(TUBE, "bending", constant={"P": 1.01 * column}))
    assert "axial strength" in crushed.not_applicable["dsm"]


def test_tension_relieves_a_beam_that_buckles():
    alone = dsm(STUD, "bending", 4000).strength
    pulled = dsm(STUD, "bending", 4000, constant={"P": -0.1 * FY * 1.5 * 280})
    assert pulled.strength == pytest.approx(1.1 * alone)


@pytest.mark.parametrize("section", [STUD, STUD | {"shape": "zee"}])
def test_the_interaction_ends_at_the_column_and_at_the_beam(section):
    column, beam = dsm(section, "compression").strength, dsm(section, {"Mx": 1}).strength
    assert dsm(section, {"P": 1, "Mx": 1e-3}).strength == pytest.approx(column, rel=1e-3)
    assert 1e6 * dsm(section, {"P": 1, "Mx": 1e6}).strength == pytest.approx(beam, rel=1e-3)


def grooves(count, **keys):
    return {"stiffeners": {"count": count, "width": 10, "depth": 5, **keys}}


THIN = STUD | {"thickness": 1}
AS_POINTS = {"shape": "polyline", "thickness": 1}


@pytest.mark.parametrize(
    ("section", "load", "fy", "warning"),
    [
        (THIN, "bending", 655, None),
        (THIN, "bending", 660, "fy in MPa = 660"),
        (THIN | {"depth": 302}, "bending", FY, "web w/t = 301"),
        (THIN | {"depth": 501}, "compression", FY, None),
        (THIN | {"depth": 502}, "compression", FY, "web w/t = 501"),
        (THIN | {"width": 162}, "bending", FY, "flange w/t = 161"),
        (THIN | {"bottom": {"width": 200}}, "bending", FY, None),
        (THIN | {"width": 62, "lip": None}, "bending", FY, "flange w/t = 61.5"),
        (THIN | {"width": 100, "lip": {"length": 62}}, "bending", FY, "lip w/t = 61.5"),
        (THIN | {"lip": {"length": 35}, "dimensions": "outside", "radius": 3}, "bending", FY, None),
        (
            THIN | {"lip": {"length": 36, "angle": 50}, "dimensions": "outside", "radius": 3},
            "bending",
            FY,
            "lip / flange = 0.72",
        ),
        (THIN | {"radius": 21, "lip": {"length": 25}}, "bending", FY, "r/t = 21"),
        (THIN | grooves(4), "bending", FY, None),
        (THIN | grooves(5), "bending", FY, "stiffeners in the web = 5"),
        (THIN | {"depth": 320} | grooves(1), "bending", FY, "web w/t = 319"),
        (HAT | {"width": 200} | grooves(5), "bending", FY, "stiffeners in the flange = 5"),
        (
            {"shape": "flange", "width": 90, "thickness": 1, "lip": {"length": 15}} | grooves(3),
            "compression",
            FY,
            "stiffeners in the flange = 3",
        ),
        ({"shape": "plate", "width": 400, "thickness": 1}, "compression", FY, None),
        (
            AS_POINTS | {"points": [[50, 110], [50, 150], [0, 150], [0, 0], [50, 0], [50, 15]]},
            "compression",
            FY,
            "lip / flange = 0.794",
        ),
    ],
)
def test_the_limits_of_table_b411(section, load, fy, warning):
    found = range_warnings(resolve(case(section, load, fy=fy)))
    assert [warning in each for each in found] == [True] if warning else not found
