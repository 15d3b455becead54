"""The refinement of an analysis, and the error that it reports."""

from pathlib import Path

import numpy as np
import pytest

from coldshell import error_control, load_case, replace_keys
from coldshell.analysis import analyse
from coldshell.postprocess.error import Trial, changes_mechanism, error_warnings, estimated_error
from coldshell.postprocess.failure_mode import Deformation
from verification.members import benchmark_flange, benchmark_zee, plate, zee
from verification.peers.rigs import hinged_column
from verification.random_catalogue import any_member

ANGLE = Path(__file__).parent.parent / "faults" / "angle-mesh" / "case.toml"
GAUGE = {"at": [25, 0], "z": 150, "direction": "y"}


def trials(strengths, indicators=(0, 0, 0)):
    return [
        Trial(1000, 5, 1.0, fu, indicator=seen, indicator_along=seen)
        for fu, seen in zip(strengths, indicators, strict=False)
    ]


@pytest.mark.parametrize("sign", [1, -1])
def test_an_error_that_falls_with_the_square_of_the_size_is_found(sign):
    strengths = [100 + sign * size**2 for size in (1.5, 1, 1 / 1.5)]
    assert estimated_error(trials(strengths)) == pytest.approx(1 - 100 / strengths[-1])


def test_an_error_that_falls_as_the_indicator_does_is_found_on_two_meshes():
    found = estimated_error(trials([108, 101], indicators=[0.08, 0.01]))
    assert found == pytest.approx(1 - 100 / 101)


def test_slow_convergence_and_chance_agreement_raise_the_estimate():
    first_order = [100 + 1.5**-n for n in range(3)]
    assert estimated_error(trials(first_order)) == pytest.approx(1 - 100 / first_order[-1])
    assert estimated_error(trials([100, 100], [0.3, 0.2])) > 0.01
    assert estimated_error(trials([130, 100, 100], [0.5, 0.3, 0.2])) > 0.01
    assert estimated_error(trials([100, 100, 100], [0.5, 0.3, 0.2])) == 0
    assert abs(estimated_error(trials([100, 101]))) > 0.01
    assert estimated_error(trials([100])) is estimated_error(trials([100, 101, None])) is None


def test_meshes_that_agree_but_resolve_little_are_doubted():
    rough = [Trial(1000, 5, 1.0, 100.0, indicator=1.2)] * 2
    assert "larger than its estimate" in next(error_warnings(rough, 0.01, ""))
    assert not list(error_warnings(trials([100, 100], [0.02, 0.01]), 0.01, ""))


def test_a_new_mechanism_is_told_from_a_new_name():
    def trial(name, *parts):
        return Trial(1000, 5, 1.0, 100.0, name, Deformation(*parts))

    local = trial("local", 1.0, 0.9, 0.1)
    assert not changes_mechanism(local, trial("distortional", 0.9, 1.0, 0.1))
    (warning,) = error_warnings([local, trial("global", 0.2, 0.2, 1.0)], 0.01, "")
    assert "from local to global" in warning


def test_the_default_is_within_its_tolerance_of_another_programs_limit():
    result = analyse(benchmark_flange())
    assert result.fu == pytest.approx(274, rel=0.01)
    assert 0 < result.error < 0.01
    coarse, fine = result.summary()["meshes"]
    assert coarse["dofs"] < fine["dofs"] == result.dofs
    assert coarse["layers"] < fine["layers"] and coarse["step"] > fine["step"]


def test_the_fall_is_followed_once_unless_it_is_asked_for():
    result = analyse(benchmark_flange())
    assert result.coarser_path.stress[-1] < 0.9 * result.fu < result.path.stress[-1] < result.fu
    drawn = analyse(replace_keys(benchmark_flange(), {"gauges": [GAUGE]}))
    assert drawn.fu == result.fu and drawn.path.stress[-1] < 0.9 * drawn.fu
    assert drawn.coarser_path is None


@pytest.mark.parametrize(("along", "meshes"), [(0.4, 2), (2, 1)])
def test_a_given_mesh_that_adapts_is_refined_only_if_it_is_too_coarse(along, meshes):
    keys = {"mesh.refine": 1, "mesh.refine_along": along, "mesh.adapt": True, "solver.layers": 9}
    result = analyse(replace_keys(benchmark_flange(), keys))
    assert min(len(result.meshes), 2) == meshes and (result.error is None) == (meshes == 1)
    assert result.fu == pytest.approx(274, rel=0.01)


@pytest.mark.slow
def test_a_tighter_tolerance_refines_further_and_a_given_mesh_not_at_all():
    tight = analyse(replace_keys(benchmark_flange(), {"mesh.tolerance": 0.001}))
    assert len(tight.meshes) > 2 and abs(tight.error) <= 0.001
    given = analyse(replace_keys(benchmark_flange(), {"mesh.refine": 0.5}))
    assert len(given.meshes) == 1 and given.error is None


def test_a_tolerance_out_of_reach_is_said(monkeypatch):
    monkeypatch.setattr(error_control, "MAX_REFINED_UNKNOWNS", 1000)
    result = analyse(replace_keys(benchmark_flange(), {"mesh.tolerance": 0.001}))
    assert result.fu and "not within the tolerance of 0.1%" in result.warnings[0]


def test_no_third_mesh_has_elements_shorter_than_the_wall_is_thick():
    """Eight elements in its length of 8 t, and the second mesh has more."""
    block = plate(section__width=8, member__length=8, member__ends="platen", mesh__tolerance=0.001)
    result = analyse(replace_keys(block, {"solver.strain_limit": 0.003}))
    assert len(result.meshes) == 2 and "shorter than the wall is thick" in result.warnings[0]


@pytest.mark.slow
def test_a_stocky_plates_error_across_it_is_seen():
    """With two elements across, it is 2.7 % too strong, and no strain jumps between them."""
    case = plate(section__width=28, material__fy=530, material__hardening=0.02)
    case = replace_keys(case, {"imperfection": {"local": 2.4}, "member.length": 84})
    fine = analyse(replace_keys(case, {"mesh.refine": 3, "solver.layers": 9}))
    assert analyse(case).fu == pytest.approx(fine.fu, rel=0.01)


@pytest.mark.slow
def test_long_steps_that_leap_over_a_sharp_peak_are_shortened():
    """Its local and global buckling stresses are 4 % apart. Long steps alone give 3 % more."""
    case = any_member(453)
    short = analyse(replace_keys(case, {"mesh.refine": 1, "solver.step": 0.3}))
    assert analyse(case).fu == pytest.approx(short.fu, rel=0.01)


@pytest.mark.slow
def test_a_strength_after_a_snap_is_compared_with_strengths_and_not_first_peaks():
    result = analyse(replace_keys(benchmark_zee(), {"mesh.tolerance": 0.2}))
    assert min(trial.fu for trial in result.meshes) > 1.05 * result.first_limit


@pytest.mark.slow
def test_a_plain_angle_is_meshed_for_its_mechanism():
    """Meshed by its buckling modes alone, it was 9 % too strong."""
    case = load_case(ANGLE)
    fine = analyse(replace_keys(case, {"mesh.refine": 1.5, "solver.layers": 9}))
    assert analyse(case).fu == pytest.approx(fine.fu, rel=0.01)


@pytest.mark.slow
def test_threads_change_no_digit():
    case = zee(member__length=700, imperfection={"exceedance": 0.5}, mesh__refine=1)
    case = replace_keys(case, {"solver.stop": "first_limit"})
    alone, shared = analyse(case, threads=1), analyse(case, threads=3)
    assert len(alone.peak.mesh.elements) > 120
    assert np.array_equal(alone.path.stress, shared.path.stress)


def test_short_steps_leave_a_plastic_bifurcation_as_long_ones_do():
    coarse = replace_keys(hinged_column(), {"mesh.refine": 0.5})
    short, long = (analyse(replace_keys(coarse, {"solver.step": step})) for step in (0.4, 1))
    assert len(short.bifurcations) < 4
    assert short.fu == pytest.approx(long.fu, rel=0.004)
