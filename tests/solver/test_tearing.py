"""The strain that counts against the limit of tearing."""

import numpy as np
import pytest

from coldshell.analysis import build_model
from coldshell.solver.geometry import gauss_points
from coldshell.solver.structure import Structure
from coldshell.solver.tearing import through_strain
from verification.members import plate

CENTRE = (4.0, 0.0, 5.0)


def strained(refine, strain):
    """A plate of 10 t by 10 t, whose plastic `strain` depends on the distance from CENTRE."""
    case = plate(section__width=10, member__length=10, mesh__refine=refine, imperfection={})
    structure = Structure(build_model(case)[1])
    points = gauss_points(structure.model.nodes, structure.model.elements)
    structure.committed[..., 3] = strain(np.linalg.norm(points - CENTRE, axis=2))[..., None]
    return structure


@pytest.mark.parametrize("refine", [2, 4])
def test_a_concentration_counts_by_its_mean_over_the_gauge(refine):
    """A strain of 1 within a radius t has the mean (1 / 2.5)^2 over a diameter of 5 t."""
    structure = strained(refine, lambda distance: 1.0 * (distance < 1))
    assert through_strain(structure, 0.25) == pytest.approx(0.16, rel=0.08)


@pytest.mark.parametrize("strain", [0.1, 0.3])
def test_a_broad_strain_counts_in_full(strain):
    structure = strained(1, lambda distance: strain * (distance < 4))
    assert through_strain(structure, 0.25) == pytest.approx(strain)
