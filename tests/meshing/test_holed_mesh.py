"""Meshes with holes, and all that reads them."""

from dataclasses import replace
from math import pi

import meshio
import numpy as np
import pytest

import coldshell
from coldshell import Hole, InputError, make_mesh, resolve
from coldshell.analysis import build_model
from coldshell.export import balance
from coldshell.export.deck import make_deck
from coldshell.export.subdivide import interpolate, subdivided
from coldshell.meshing import patching
from coldshell.meshing.plane import jacobians
from coldshell.meshing.sampling import probe
from coldshell.meshing.sizing import SizeField
from coldshell.modelling.twist import twist_gauge
from coldshell.postprocess.failure_mode import failure_mode
from coldshell.sections.geometry import Locations
from coldshell.solver.fields import nodal_fields
from coldshell.solver.geometry import element_geometry
from coldshell.solver.structure import Structure
from verification.holes import stress_concentration
from verification.members import EYE, TWO_CELLS, plate, zee
from verification.random_holes import random_holed_member

pytestmark = pytest.mark.needs("gmsh")

SLOT = {"shape": "slot", "length": 70, "width": 30, "z": 120}
STAGGERED = [
    {"shape": "circle", "diameter": 30, "z": z, "at": [0, y]} for z, y in ((110, 38), (134, 62))
]


def holed(holes=(SLOT,), **changes):
    """A Z column with a web on x = 0 from y = 0 to 100."""
    member = {"load": "compression", "length": 240}
    return zee(member=member, holes=list(holes), **changes)


def coarse_mesh(case, refine=1.0):
    member = resolve(case)
    widest = member.section.lengths.max()
    sizes = SizeField(min(0.7 * widest, member.length / 8), 0.6 * widest, np.inf, 13, refine)
    return member, make_mesh(member, sizes)


def free_edges(mesh):
    """(edges, nodes of one) that only one element has."""
    grid = mesh.elements.reshape(-1, mesh.order + 1, mesh.order + 1)
    edges = np.vstack([grid[:, 0], grid[:, -1], grid[:, :, 0], grid[:, :, -1]])
    _, first, counts = np.unique(np.sort(edges), axis=0, return_index=True, return_counts=True)
    return edges[first[counts == 1]]


def area_and_perimeter(hole):
    if hole.shape == "rectangle":
        return hole.length * hole.width, 2 * (hole.length + hole.width)
    short, long = sorted((hole.length, hole.width))
    return pi * short**2 / 4 + short * (long - short), pi * short + 2 * (long - short)


def assert_sound(member, mesh):
    """Positive Jacobians, each hole's area gone, and no free edges but the true ones."""
    section, on_holes = member.section, set(mesh.node_sets["holes"])
    areas, perimeters = np.transpose([area_and_perimeter(hole) for hole in member.holes])
    walls = np.array([hole.location.wall for hole in member.holes])
    for wall in set(walls):
        ratios = jacobians(mesh.in_plane(wall, mesh.elements[mesh.walls == wall]))
        assert ratios.min() > 0
        if mesh.order == 3:
            left = element_geometry(mesh.nodes, mesh.elements[mesh.walls == wall])[0].areas.sum()
            gone = section.lengths[wall] * member.length - left
            assert gone == pytest.approx(areas[walls == wall].sum(), rel=2e-3)
    tips = np.array(section.nodes)[[node for node, n in section.degrees.items() if n == 1]]
    edges = free_edges(mesh)
    points = mesh.nodes[edges]
    at_end = (np.abs(points[..., 2] - member.length / 2) > member.length / 2 - 1e-6).all(axis=1)
    at_tip = (np.abs(points[:, :, None, :2] - tips).max(axis=(1, 3)) < 1e-5).any(axis=1)
    inner = edges[~at_end & ~at_tip]
    assert set(inner.ravel()) == on_holes
    lengths = np.linalg.norm(np.diff(mesh.nodes[inner], axis=1), axis=-1)
    assert lengths.sum() == pytest.approx(perimeters.sum(), rel=0.01)
    assert np.array_equal(np.unique(mesh.elements), np.arange(len(mesh.nodes)))
    assert section.points(mesh.locations) == pytest.approx(mesh.nodes[:, :2], abs=1e-5)


# From 44 on they have holes so crowded that they share a patch.
@pytest.mark.parametrize("number", [*range(12), 44, 45, 60, 82])
def test_random_holed_members_mesh_soundly(number):
    assert_sound(*coarse_mesh(random_holed_member(number), (1, 1, 0.5, 1.4)[number % 4]))


@pytest.mark.parametrize(
    ("holes", "section"),
    [
        ([SLOT | {"length": 230, "width": 3}], None),
        ([{"shape": "circle", "diameter": 98.9, "z": 120}], None),
        ([{"shape": "rectangle", "length": 30, "width": 98.9, "spacing": 31}], None),
        ([SLOT | {"at": at} for at in ([0, 60], [20, 0], [-20, 120])], EYE),
        ([SLOT | {"at": at} for at in ([50, 35], [90, 70])], TWO_CELLS),
    ],
)
def test_long_wide_close_and_branched(holes, section):
    assert_sound(*coarse_mesh(holed(holes, **({"section": section} if section else {}))))


@pytest.mark.parametrize("holes", [[SLOT], STAGGERED])
@pytest.mark.parametrize(("order", "parts"), [(1, 6), (2, 3)])
def test_the_finer_mesh_of_a_deck_keeps_the_holes_and_the_fields(holes, order, parts):
    member, mesh = coarse_mesh(holed(holes, section__radius=2))
    fine = subdivided(mesh, order, parts)
    assert_sound(member, fine)
    assert interpolate(mesh, mesh.nodes, fine) == pytest.approx(fine.nodes, abs=5e-3)


def test_restraints_and_forces_near_a_hole_keep_their_places():
    restraints = [{"at": [0, 67], "x": 5.0}, {"at": [0, 50], "x": "rigid", "z": [158]}]
    forces = [{"at": [0, 31], "force": [0, -1], "z": 111}]
    member = {"load": "transverse", "length": 240}
    mesh, model = build_model(
        zee(member=member, holes=[SLOT], restraints=restraints, forces=forces)
    )
    springs, inner = model.springs[:, 0], np.abs(mesh.nodes[:, 2] - 120) < 119
    assert np.abs(mesh.nodes[springs > 0, :2] - [0, 67]).max() < 1e-6
    assert springs[np.abs(mesh.nodes[:, 2] - 120) < 35].sum() > 0.7 * 5 * 70
    assert mesh.nodes[model.fixed[:, 0] & inner] == pytest.approx(
        np.array([[0, 50, 158]]), abs=1e-6
    )
    assert mesh.nodes[model.load[:, 1] != 0] == pytest.approx(np.array([[0, 31, 111]]), abs=1e-6)


@pytest.mark.parametrize("holes", [[SLOT], STAGGERED])
def test_a_probe_reads_a_smooth_field_and_bridges_the_holes(holes):
    member, mesh = coarse_mesh(holed(holes))
    wall = member.holes[0].location.wall
    z, s = np.random.default_rng(0).uniform((60, 0), (180, 100), (2000, 2)).T
    read = probe(mesh, Locations(np.full(len(s), wall), s), z)
    y = member.section.points(Locations(np.full(len(s), wall), s))[:, 1]
    assert read(mesh.nodes) == pytest.approx(np.column_stack([0 * y, y, z]), abs=0.02)
    wave = np.sin(mesh.nodes[:, 1:2] / 30) * np.cos(mesh.nodes[:, 2:] / 40)
    assert read(wave)[read.covered, 0] == pytest.approx(
        (np.sin(y / 30) * np.cos(z / 40))[read.covered], abs=5e-3
    )
    open_share = sum(area_and_perimeter(hole)[0] for hole in member.holes) / (120 * 100)
    assert 1 - read.covered.mean() == pytest.approx(open_share, abs=0.025)


def test_a_holed_member_that_moves_as_a_whole_is_read_so():
    angle = {"shape": "angle", "depth": 100, "width": 60, "thickness": 1}
    member, mesh = coarse_mesh(holed(section=angle))
    points = mesh.nodes[:, :2] @ [1, 1j]
    turn = np.radians(3) * np.exp(-(((mesh.nodes[:, 2] - 120) / 50) ** 2))
    moved = points * (np.exp(1j * turn) - 1) + 40
    moves = np.column_stack([moved.real, moved.imag, 0 * turn])
    assert twist_gauge(mesh)(moves) == pytest.approx(3, rel=1e-3)
    assert failure_mode(member, mesh, moves, 100) == "global"


def strained(model, translations):
    structure = Structure(model)
    step = np.column_stack([translations, 0 * translations]).ravel()
    forces = structure.forces(structure.unloaded().moved(step))
    return structure, forces, nodal_fields(structure, structure.strains, structure.trial)


def test_axial_stress_is_along_the_member_in_turned_elements():
    mesh, model = build_model(holed(STAGGERED))
    fields = strained(model, 1e-5 * mesh.nodes * [-model.nu, -model.nu, 1])[2]
    assert fields.membrane_stress == pytest.approx(1e-5 * model.E, rel=1e-3)


def test_residual_stress_is_along_the_member_and_moves_nothing():
    stress = {"flange": 0.4, "web": 0.4, "lip": 0.4}
    mesh, model = build_model(holed(STAGGERED, residual_stress=stress, imperfection={"local": 1}))
    _, forces, fields = strained(model, 0 * mesh.nodes)
    assert np.abs(forces).max() < 1e-8 * 345
    assert fields.von_mises == pytest.approx(0.4 * 345)
    # Only a stress along the member adds in full to that of a stretch along it.
    stretch = 0.1 * 345 / model.E * mesh.nodes * [-model.nu, -model.nu, 1]
    fields = strained(replace(model, nodes=mesh.nodes), stretch)[2]
    assert fields.von_mises == pytest.approx(0.5 * 345, rel=1e-3)


def test_the_edges_of_a_hole_run_with_the_wall_on_their_left():
    member, mesh = coarse_mesh(holed([{"shape": "rectangle", "length": 70, "width": 30, "z": 99}]))
    start, end = mesh.in_plane(member.holes[0].location.wall, mesh.hole_edges()[1][:, [0, -1]].T)
    assert np.sum(start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]) / 2 == pytest.approx(-70 * 30)


def test_the_stress_concentration_is_roarks():
    assert [check for check in stress_concentration() if not check.passed] == []


def test_a_shell_mode_is_the_strips_where_the_hole_is_small():
    hole = {"shape": "circle", "diameter": 6, "z": 50}
    table = {"local": 1, "source": "shell"}
    mesh, model = build_model(plate(holes=[hole], imperfection=table))
    x, z = mesh.nodes[:, 0] - mesh.nodes[:, 0].min(), mesh.nodes[:, 2]
    expected = np.sin(pi * x / 100) * np.sin(pi * z / 100)
    assert np.abs(model.nodes - mesh.nodes)[:, 1] == pytest.approx(expected, abs=0.03)


@pytest.mark.parametrize("name", ["abaqus", "calculix", "vtu", "msh"])
def test_each_export_keeps_the_hole(name, tmp_path):
    path = tmp_path / {"vtu": "a.vtu", "msh": "a.msh"}.get(name, "a.inp")
    coldshell.export_model(holed(), path, name)
    if path.suffix == ".inp":
        rows = path.read_text().split("*NODE, NSET=ALL_NODES\n")[1].split("*")[0]
        points = np.loadtxt(rows.splitlines(), delimiter=",")[:, 1:]
    else:
        points = meshio.read(path, "gmsh" if name == "msh" else name).points
    _, y, z = points[np.abs(points[:, 0]) < 1e-6].T
    assert np.hypot(y - 50, np.maximum(np.abs(z - 120) - 20, 0)).min() == pytest.approx(
        15, abs=0.05
    )


def test_a_stocky_plate_yields_at_its_net_section():
    hole = {"shape": "slot", "length": 150, "width": 40, "z": 150}
    steel = {"fy": 345, "hardening": 0}
    case = plate(section__thickness=20, member__length=300, holes=[hole], material=steel)
    changes = {"solver.strain_limit": 0.004, "mesh.refine": 0.5}
    result = coldshell.analyse(coldshell.replace_keys(case, changes))
    assert result.fu == pytest.approx(0.6 * 345, rel=0.03)


def test_without_gmsh_holes_are_refused_with_the_remedy(monkeypatch):
    with pytest.raises(InputError, match=r'mesh\.mesher: "sweep" cannot mesh holes'):
        build_model(holed(mesh__mesher="sweep"))
    monkeypatch.setattr(patching, "load_gmsh", lambda: None)
    with pytest.raises(InputError, match=r"holes\[0\]: only Gmsh .*pip install gmsh"):
        build_model(holed())


def test_a_hole_put_in_from_python_is_checked_too():
    member = resolve(holed([]))
    hole = Hole("circle", member.section.nearest((0, 95)), z=120, length=20, width=20)
    with pytest.raises(InputError, match="leaves its flat"):
        make_mesh(replace(member, holes=(hole,)), SizeField(30, 60, np.inf, 13))


def test_a_deck_balances_the_residual_stress_at_a_hole(monkeypatch):
    case = holed(residual_stress={"web": 0.4})
    mesh, model = build_model(case)
    structure = Structure(model)
    structure.walls.added[:] = 0  # the solver's own balance
    released = structure.forces(structure.unloaded()).reshape(-1, 6)
    monkeypatch.setitem(balance._EDGE_WEIGHTS, 3, np.array([1, 3, 3, 1]) / 8)
    moments = balance.balancing_moments(make_deck(resolve(case), mesh, model))
    edge = mesh.node_sets["holes"]
    assert moments[edge] == pytest.approx(released[edge], abs=0.01 * np.abs(released[edge]).max())
