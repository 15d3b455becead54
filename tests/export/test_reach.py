"""Both decks go as far as the peak that `run` finds, however slender the member."""

import numpy as np
import pytest

import coldshell
from coldshell.analysis import build_model
from coldshell.case import load_case, replace_keys
from verification.patches import linear_response
from verification.peers.slender import slender_members

MEMBERS = slender_members()
PLATE = MEMBERS["Plate, b/t = 400"]
MEMBERS["Nearly perfect plate"] = replace_keys(PLATE, {"imperfection.local": 0.01})


@pytest.fixture(scope="module", params=["deck-stops-early", *MEMBERS])
def result(request, faults):
    case = MEMBERS.get(request.param) or load_case(faults / request.param / "case.toml")
    return coldshell.analyse(case)


@pytest.fixture
def blocks(result, tmp_path, read_deck):
    def of(program):
        written = coldshell.export_model(result.case, tmp_path / "a.inp", program)
        return written, read_deck(written.path)

    return of


def test_calculix_is_driven_past_the_peak(result, blocks):
    written, deck = blocks("calculix")
    (amplitude,) = (b for b in deck if b.options.get("NAME") == "TRAVEL")
    (drive,) = (b for b in deck if b.options.get("AMPLITUDE") == "TRAVEL")
    (step,) = (b for b in deck if b.keyword == "STEP")
    increments, travel = map(float, amplitude.rows[-1])
    force = float(written.reading.split()[-1].rstrip("."))
    rising = slice(result.path.stress.argmax() + 1)
    movement = np.interp(result.fu, result.path.stress[rising], result.path.displacement[rising])
    assert travel * float(drive.rows[0][3]) * force > movement * result.member.loading.unit_load
    assert 10 * increments < int(step.options["INC"])


def test_abaqus_is_not_stopped_before_the_peak(result, blocks):
    written, deck = blocks("abaqus")
    (riks,) = next(b for b in deck if "RIKS" in b.options).rows
    nodes = next(b for b in deck if b.keyword == "NODE").rows
    watched = np.array(nodes[int(riks[5]) - 1][1:], dtype=float)
    nearest = np.linalg.norm(result.peak.mesh.nodes - watched, axis=1).argmin()
    assert 0 < result.peak.displacement[nearest, 2] < float(riks[7])

    # Abaqus divides displacements by the largest of the linear response.
    linear = float(written.reading.split()[3]) * linear_response(build_model(result.case)[1])
    arc = np.abs(result.peak.displacement).max() / np.abs(linear[:, :3]).max()
    (step,) = (b for b in deck if b.keyword == "STEP")
    assert 2 * arc < int(step.options["INC"]) * float(riks[3])
