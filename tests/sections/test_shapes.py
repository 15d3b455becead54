import numpy as np
import pytest

from coldshell import InputError, load_case
from coldshell.case.section import Section
from coldshell.sections.division import divide_evenly
from coldshell.sections.folds import junctions
from coldshell.sections.geometry import Locations
from coldshell.sections.properties import properties

ZEE = {"shape": "zee", "depth": 100, "width": 50, "thickness": 2}


def geometry(**keys):
    return Section(**keys).geometry()


def corners(**keys):
    return np.array(geometry(**keys).nodes)


@pytest.mark.parametrize(
    ("kind", "path"),
    [
        ("inside_angled", [(44, -10), (50, -10)]),
        ("outside_angled", [(56, -10), (50, -10)]),
        ("inside_hooked", [(47, -7), (47, -10), (50, -10)]),
        ("outside_hooked", [(53, -7), (53, -10), (50, -10)]),
    ],
)
def test_edge_stiffeners(kind, path):
    lip = {"type": kind, "length": 10, "extension": 6}
    found = corners(shape="flange", width=50, thickness=1, lip=lip)
    assert found == pytest.approx(np.array([*path, (50, 0), (0, 0)]))


def test_outside_dimensions_bound_the_outer_faces():
    found = corners(**ZEE | {"shape": "channel"}, lip={"length": 15}, dimensions="outside")
    assert found == pytest.approx(
        np.array([(48, 84), (48, 98), (0, 98), (0, 0), (48, 0), (48, 14)])
    )


def test_a_sloping_lip_and_a_groove():
    assert corners(**ZEE, lip={"length": 10, "angle": 30})[0] == pytest.approx([50 + 75**0.5, 95])
    groove = {"count": 1, "width": 20, "depth": 5}
    found = corners(shape="plate", width=100, thickness=1, stiffeners=groove)
    assert found == pytest.approx(np.array([(0, 0), (40, 0), (50, -5), (60, 0), (100, 0)]))


def test_rounded_corners_shorten_the_centreline_as_quarter_circles_do():
    line = geometry(**ZEE, radius=4, lip={"length": 15})
    assert line.breaks[-1] == pytest.approx(230 - 4 * (2 - np.pi / 2) * 5)
    steps = np.diff(line.points(line.locate(np.linspace(0, line.breaks[-1], 2001))), axis=0)
    assert np.hypot(*steps.T) == pytest.approx(line.breaks[-1] / 2000, rel=1e-3)


def test_properties_of_a_plain_channel_and_z():
    """Timoshenko and Gere, Theory of Elastic Stability, table A-3."""
    h, b, t = 100, 50, 2
    channel = properties(geometry(**ZEE | {"shape": "channel"}))
    assert channel.Ixx == pytest.approx(t * h**3 / 12 + b * t * h**2 / 2)
    assert channel.shear_centre == pytest.approx((-3 * b**2 / (6 * b + h), h / 2))
    assert channel.Cw == pytest.approx(t * b**3 * h**2 / 12 * (3 * b + 2 * h) / (6 * b + h))
    zee = properties(geometry(**ZEE))
    assert (zee.Ixy, zee.modulus) == pytest.approx((t * b**2 * h / 2, channel.Ixx / 50))
    assert zee.Cw == pytest.approx(t * b**3 * h**2 / 12 * (b + 2 * h) / (2 * b + h))


def test_a_z_has_its_webs_outside_from_the_top_corner():
    line = geometry(**ZEE, lip={"length": 10})
    middles = (line.breaks[1:] + line.breaks[:-1]) / 2
    expected = [(1, 0), (0, 1), (-1, 0), (0, -1), (-1, 0)]
    assert line.outward(line.locate(middles)) == pytest.approx(np.array(expected), abs=1e-12)


@pytest.mark.parametrize("facets", ["arcs", "flat"])
def test_a_polyline_with_faceted_corners_gets_the_parts_of_the_named_shape(facets):
    named = geometry(**ZEE, radius=4, lip={"length": 20})
    points = divide_evenly(named, 4).points.tolist()
    typed = geometry(shape="polyline", thickness=2, points=points, facets=facets)
    flats = [[(w.part, w.outside) for w in c.walls if w.region != "corner"] for c in (typed, named)]
    assert flats[0] == flats[1]
    assert len(typed.walls) == (9 if facets == "arcs" else 21)
    first, second = (each.points(Locations.of(*junctions(each))) for each in (typed, named))
    assert first == pytest.approx(second)


def test_unequal_flanges_take_what_the_bottom_leaves_out_from_the_top():
    found = corners(
        **ZEE, lip={"length": 10, "angle": 30}, bottom={"width": 40, "lip": {"length": 6}}
    )
    assert found[-2:] == pytest.approx(np.array([(-40, 0), (-40 - 27**0.5, 3)]))
    assert corners(**ZEE, lip={"length": 10}, bottom={"lip": {"length": 0}})[-1] == pytest.approx(
        [-50, 0]
    )


def test_an_angle_and_a_tube_by_their_outside_dimensions():
    sizes = {"depth": 100, "width": 50, "thickness": 2, "dimensions": "outside"}
    found = corners(shape="angle", lip={"length": 15}, **sizes)
    assert found == pytest.approx(np.array([(14, 98), (0, 98), (0, 0), (48, 0), (48, 14)]))
    assert corners(shape="tube", **sizes) == pytest.approx(
        np.array([(0, 0), (0, 98), (48, 98), (48, 0)])
    )
    tube = geometry(shape="tube", radius=3, **sizes)
    middles = Locations(np.arange(8), tube.lengths / 2)
    assert (np.sum(tube.outward(middles) * (tube.points(middles) - (24, 49)), axis=1) > 0).all()


def test_stiffeners_go_where_they_are_placed():
    sigma = {"at": 40, "width": 30, "depth": 8, "bottom": 10}
    in_flange = {"part": "top_flange", "at": 20, "width": 8, "depth": -3}
    found = corners(**ZEE | {"shape": "channel"}, stiffeners=[sigma, in_flange])
    top = [(50, 100), (24, 100), (20, 103), (16, 100), (0, 100)]
    assert found == pytest.approx(
        np.array([*top, (0, 55), (8, 45), (8, 35), (0, 25), (0, 0), (50, 0)])
    )


def test_the_nearest_location_on_a_flat_and_on_a_corner():
    section = geometry(**ZEE, radius=9)
    for point, nearest in [((30, 103), (30, 100)), ((0, 100), (10 - 50**0.5, 90 + 50**0.5))]:
        assert section.points(section.nearest(point)) == pytest.approx(nearest)


WALLS = {
    "shape": "walls",
    "depth": None,
    "width": None,
    "points": [[0, 0], [50, 0], [25, 0], [25, 60]],
}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"lip": {"type": "inside_angled", "length": 9, "extension": 60}},
            "section.lip: the top lip crosses the web",
        ),
        (
            {"shape": "channel", "lip": {"length": 60}},
            "section.lip: the top lip crosses the bottom lip",
        ),
        ({"lip": {"length": 5}, "radius": 8}, "section.radius: 8 does not fit"),
        ({"lip": {"type": "inside_hooked", "length": 5}}, "section.lip.extension: is missing"),
        ({"stiffeners": {"count": 3, "width": 40, "depth": 5}}, "stiffeners: 3 stiffeners 40"),
        ({"foot": 10}, "section.foot: does not go with a zee"),
        ({"shape": "hat"}, "section.foot: is missing"),
        ({"bottom": {"lip": {"angle": 50}}}, "section.bottom.lip.length: is missing"),
        ({"stiffeners": [{"at": 3, "width": 8, "depth": 3}]}, "stiffeners: the one at 3 leaves no"),
        ({"stiffeners": {"part": "plate", "width": 8, "depth": 3}}, 'a zee has no part "plate"'),
        ({"stiffeners": [{"width": 8}]}, r"section.stiffeners\[0\].depth: is missing"),
        (WALLS | {"walls": [[0, 1], [2, 3]]}, "joined only where both end at the same point"),
        (WALLS | {"walls": [[0, 2], [2, 1], [2, 4]]}, r"walls\[2\]: names a point that does not"),
        (WALLS | {"walls": [[0, 2], [2, 1], [2, 3], [3, 2]]}, r"walls\[3\]: repeats walls\[2\]"),
        (WALLS | {"walls": [[0, 2], [2, 3]]}, "none of them ends at point 1"),
        (WALLS | {"walls": [[0, 2], [2]]}, "section.walls: entry 1 must be two points"),
        (WALLS | {"walls": [[0, 2], [2, 1], [2, 3, -1]]}, r"walls\[2\]\[2\]: must be greater"),
        (WALLS | {"walls": [[0, 2], [2, 1], [2, 3]], "parts": ["web"]}, "each of the 3 walls"),
        ({"thickness": 80}, "section.thickness: 80 does not suit"),
        ({"shape": "plate", "depth": None}, "member.load: this plate has no depth"),
    ],
)
def test_sections_that_cannot_be_made(changes, message):
    tables = {"units": "N-mm", "material": {"fy": 345}, "member": {"load": "bending"}}
    with pytest.raises(InputError, match=message):
        load_case(tables | {"section": ZEE | changes})
