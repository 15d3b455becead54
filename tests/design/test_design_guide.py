"""`dsm` on the examples of AISI's Direct Strength Method Design Guide (2006).

The saved models and curves are the guide's own. The published strengths, of the guide and of the
same sections in AISI's Design Manual (2017), are taken second hand.
"""

import numpy as np
import pytest
from scipy.io import loadmat

from coldshell import design_strength
from coldshell.design import direct

LIP = {"length": 0.91, "angle": 50}
PURLIN = {"shape": "zee", "depth": 8, "width": 2.25, "thickness": 0.059, "lip": LIP}


def dsm(section, fy, member=None, **options):
    """So short that global buckling takes nothing."""
    case = {"units": "kip-in", "section": section, "material": {"fy": fy, "E": 29_500}}
    case["member"] = {"length": 1} | (member or {})
    return design_strength(case, **options).methods["dsm"]


def saved(path):
    """The largest stress, the force or moment of the saved stresses, and the curve's minima."""
    model = loadmat(path)
    nodes, strips = model["node"], model["elem"][:, 1:3].astype(int) - 1
    points, stress = nodes[:, 1:3], nodes[:, 7]
    areas = np.hypot(*np.diff(points[strips], axis=1)[:, 0].T) * model["elem"][:, 3]
    if np.ptp(stress) == 0:
        load = areas.sum() * stress[0]
    else:
        slope = np.linalg.lstsq(np.c_[points, np.ones(len(points))], stress)[0][:2]
        a, b = stress[strips].T
        load = areas @ (a * a + a * b + b * b) / 3 / np.hypot(*slope)
    curve = model["curve"]
    rows = np.array([row[0] for row in curve.ravel()]) if curve.dtype == object else curve[..., 0]
    factors = rows[rows[:, 0] < 100, 1]
    dips = (factors[1:-1] < factors[:-2]) & (factors[1:-1] < factors[2:])
    return round(np.abs(stress).max()), load, factors[1:-1][dips]


@pytest.mark.parametrize(
    ("name", "has_distortional"),
    [
        ("cwlip_Mx", True),
        ("cwlip_modified_Mx", True),
        ("cwlip_modified_P", True),
        ("cnolip_P", False),
        ("cnolip_My", False),
        ("zwlip_Mxr", True),
        ("zwlip_Mzr", True),
        ("zwlip_Mxr_p7rotspring", True),
        ("panel_mxtopfix", True),
        ("sigma_P_xfix", True),
    ],
)
def test_the_strength_from_each_saved_curve(samples, name, has_distortional):
    """The guide yields at the centreline, which is within 1.5 % of the face for these."""
    path = samples / "cufsm" / f"{name}.mat"
    fy, at_yield, minima = saved(path)
    found = dsm({"cufsm": path}, fy, count_restraints=True)
    local, distortional = minima[0], minima[-1] if has_distortional else np.inf
    c, n = (0.22, 0.5) if found.symbol == "Mn" else (0.25, 0.6)
    shares = [(1 - 0.15 * local**0.4) * local**0.4 if local < 1.66 else 1]
    shares += [(1 - c * distortional**n) * distortional**n] if has_distortional else []
    assert found.strength == pytest.approx(at_yield * min(shares), rel=0.015)
    assert found.values[f"{found.symbol[0]}crl"] == pytest.approx(at_yield * local, rel=0.015)


@pytest.mark.parametrize(
    ("name", "fy", "published"),
    [
        ("cwlip_Mx", 55, {"Sf": 2.29, "Mcrl": 84.4, "Mcrd": 107, "Mnl": 93.6, "Mnd": 92.6}),
        ("zwlip_Mxr", 55, {"Sf": 1.94, "Mcrl": 91.0, "Mnl": 86.2}),
        ("sigma_P_xfix", 50, {"Py": 37.4, "Pcrl": 34.4, "Pnl": 30.9}),
    ],
)
def test_the_design_manuals_values(samples, name, fy, published):
    values = dsm({"cufsm": samples / "cufsm" / f"{name}.mat"}, fy).values
    assert {key: values[key] for key in published} == pytest.approx(published, rel=0.005)


def test_the_guides_column_from_its_printed_loads():
    """Examples 8.1-4 and 8.1-5, with Pcrl = 0.12 Py, Pcrd = 0.27 Py and Fe = 59.12 ksi."""
    squash = 48.42
    overall = squash * direct.global_share(59.12 / 55, False)
    found = [
        squash * direct.share(0.12, direct.LOCAL),
        direct.distortional_strength(0.27 * squash, squash, squash, False),
        overall,
        overall * direct.share(0.12 * squash / overall, direct.LOCAL),
    ]
    assert found == pytest.approx([19.4, 19.6, 32.8, 15.2], abs=0.05)


def test_the_braced_purlin_has_the_strength_of_its_unrestrained_curve():
    section = PURLIN | {"radius": 0.1875, "dimensions": "outside"}
    member = {"load": "bending", "length": 300, "bracing": "continuous"}
    found = dsm(section, 55, member)
    assert found.strength == pytest.approx(76.0, rel=0.01)
    assert found.values["governs"] == "distortional" and not found.warnings
    counted = dsm(section, 55, member, count_restraints=True)
    assert counted.strength == pytest.approx(86.2, rel=0.01)  # local buckling, of example II-2B


def test_a_spring_that_is_left_out_is_named(samples):
    section = {"cufsm": samples / "cufsm" / "zwlip_Mxr_p7rotspring.mat"}
    assert dsm(section, 55).strength == pytest.approx(76.0, rel=0.01)
    assert "--count-restraints" in dsm(section, 55).warnings[0]
    assert not dsm(section, 55, count_restraints=True).warnings
