"""Which corners gain from cold work, by AISI S100-16 section A3.3.2."""

import pytest

from coldshell import load_case
from coldshell.analysis import build_model


@pytest.mark.parametrize(("lip_angle", "gains"), [(50, False), (60, True), (135, True)])
def test_a_corner_gains_only_up_to_120_degrees_between_its_flats(lip_angle, gains):
    section = {"shape": "flange", "width": 50, "thickness": 1, "radius": 2}
    case = {
        "units": "N-mm",
        "section": section | {"lip": {"length": 15, "angle": lip_angle}},
        "material": {"fy": 345, "fu": 448.5, "cold_work": True},
        "member": {"load": "compression", "length": 100},
    }
    strongest = max(curve[0, 1] for curve in build_model(load_case(case))[1].flow_curves)
    assert strongest == pytest.approx(345 * 1.6229 / 2**0.1816 if gains else 345, rel=1e-4)
