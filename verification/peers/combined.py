"""A branched section and a combined load against CalculiX."""

from coldshell.case import Case, load_case
from verification.check import Check
from verification.members import EYE
from verification.peers import calculix
from verification.peers.checks import compare


def eye_column() -> Case:
    """A stub whose flanges buckle at about their yield stress."""
    return load_case(
        {
            "units": "N-mm",
            "section": EYE,
            "material": {"fy": 345},
            "member": {"load": "compression", "length": 160},
            "imperfection": {"kind": "modes", "local": 0.5},
        }
    )


def beam_column() -> Case:
    """A lipped channel that is bent under a sixth of its squash load."""
    section = {"shape": "channel", "depth": 80, "width": 40, "thickness": 1, "lip": {"length": 12}}
    return load_case(
        {
            "units": "N-mm",
            "section": section,
            "material": {"fy": 345},
            "member": {"load": "bending", "constant": {"P": 10_500}, "length": 120},
            "imperfection": {"kind": "modes", "local": 0.5, "distortional": 0.5},
        }
    )


def calculix_strengths() -> list[Check]:
    """The beam-column's measure is its moment, without the constant force's stress."""
    if not calculix.available():
        return []
    return [
        compare(calculix, "I section stub (MPa)", eye_column(), 14, 14),
        compare(calculix, "beam-column, bending stress (MPa)", beam_column(), 9, 9),
    ]


CHECKS = (calculix_strengths,)
