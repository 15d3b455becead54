"""Compiling or loading the kernels ahead of the first analysis."""

from collections.abc import Callable

import numpy as np

from coldshell.solver.compiled import cache_folder
from coldshell.solver.kernels.correction import onto_plane
from coldshell.solver.kernels.layout import NODES, SIDE
from coldshell.solver.kernels.substitution import substitute
from coldshell.solver.model import ShellModel
from coldshell.solver.structure import Structure


def load_kernels(notify: Callable[[str], None] | None) -> None:
    """Call every kernel once, on one clamped element."""
    if substitute.signatures:
        return
    folder = cache_folder()
    if notify and not (folder and any(folder.rglob("*substitute*.nbc"))):
        when = "once" if folder else "at every start, as no folder for its code is writable"
        notify(f"Compiling the solver, which takes about 20 s {when}.")
    y, x = np.divmod(np.arange(NODES), SIDE)
    nodes, fixed = np.column_stack([x, y, 0.0 * x]), np.repeat(x == 0, 6).reshape(-1, 6)
    elements = np.arange(NODES)[None]
    model = ShellModel(nodes, elements, 0.1, 1.0, 0.3, fixed, np.zeros(fixed.shape))
    structure = Structure(model, rough=True)
    structure.linearise(structure.unloaded().moved(structure.load))
    structure.factor.factorise(structure.blocks)
    motion = structure.solve(structure.load)
    vector, metric = np.zeros(len(motion) + 1), (motion, motion, 1.0, 1.0)
    onto_plane(motion, motion, motion, (vector, 1.0), metric, vector, vector)
