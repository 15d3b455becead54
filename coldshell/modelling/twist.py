"""How far a deformed member has rotated about its own axis."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from coldshell.meshing.mesh import SurfaceMesh
from coldshell.meshing.sampling import element_lines, probe
from coldshell.sections.division import subdivide
from coldshell.sections.folds import folds
from coldshell.sections.geometry import Locations


@lru_cache(maxsize=2)
def twist_gauge(mesh: SurfaceMesh) -> Callable[[np.ndarray], float]:
    """From (nodes, 3) translations to the largest twist of any section, in degrees.

    A section's twist is the rotation that best fits its web junctions and branches, which local
    and distortional buckles hardly move; with fewer than two of those, it fits the whole section.
    """
    section, (across, along) = mesh.section, element_lines(mesh)
    on_webs = [fold.location for fold in folds(section) if fold.regions >= {"web", "flange"}]
    at = Locations.of(*on_webs) if len(on_webs) > 1 else across.nodes
    read = probe(mesh, at, subdivide(along, mesh.order)[:, None])
    arms = section.points(at) @ [1, 1j]
    arms -= arms.mean()

    def twist(translations: np.ndarray) -> float:
        moved = arms + read(translations[:, :2]) @ [1, 1j]
        return float(np.abs(np.angle(moved @ arms.conj(), deg=True)).max())

    return twist
