"""What a coarser model's path lets a finer one leave out."""

import pytest

from coldshell.solver.precedent import precedent_of

PLAIN = [(0, 0), (80, 0.6), (100, 1.0), (95, 1.2), (88, 1.4)]
DIPS_FIRST = [(0, 0), (97, 0.8), (94, 0.78), (100, 1.0), (88, 1.4)]
HAS_A_KNEE = [(0, 0), (95, 0.85), (95.1, 0.87), (100, 1.0), (88, 1.4)]
RISES_AGAIN = [(0, 0), (100, 1.0), (70, 1.0), (98, 2.0), (85, 2.4)]


@pytest.mark.parametrize(
    ("path", "peak", "is_the_same"),
    [
        (PLAIN, (97, 0.9), True),
        (PLAIN, (102, 1.1), True),
        (PLAIN, (90, 0.9), False),
        (PLAIN, (97, 0.6), False),
        (DIPS_FIRST, (96, 0.82), False),
        (DIPS_FIRST, (98, 0.95), True),
        (HAS_A_KNEE, (95.5, 0.87), False),
        (HAS_A_KNEE, (99, 0.98), True),
        (RISES_AGAIN, (97, 1.0), False),
        (RISES_AGAIN, (99, 1.0), True),
    ],
)
def test_a_peak_from_which_the_load_may_recover_is_not_covered(path, peak, is_the_same):
    assert precedent_of(path).covers(*peak) == is_the_same


def test_a_path_that_ended_early_passes_on_the_recovery_that_it_did_not_see():
    rival = precedent_of(RISES_AGAIN).rival
    assert not precedent_of([(0, 0), (99, 1.0), (98.5, 1.0)], rival).covers(96, 1.0)
