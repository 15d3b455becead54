"""Girts and purlins that are screwed to a steel panel, and loaded through it."""

from typing import Any

from coldshell.experiments.studies.papers.conventions import modes

MESH = {"mesh": {"refine": 0.7}}


def through_panel(screws: list[float], spring: float) -> dict[str, Any]:
    """The tables that these tests share, to add to a member's own.

    Along the line of `screws`, the panel restrains the flange laterally and by a rotational
    `spring` per unit length, and applies a uniform downward load.
    """
    return {
        "restraints": [{"at": screws, "x": "rigid", "rotation": spring}],
        "forces": [{"at": screws, "force": [0, -1]}],
        **MESH,
        **modes(50),
    }
