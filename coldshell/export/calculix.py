"""A deck for CalculiX: layered eight-node shells, driven by the work of the end forces.

CalculiX has no arc length. An equation makes a spare node move by the end forces' weighted mean
displacement, so a force on that node spreads over the ends exactly as they do. Moving that node
follows the path over its peak. It is moved through a stiff load cell, since CalculiX reports no
reaction of an equation.

The step allows 60 iterations, which can cross a small snap-through.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil

import numpy as np

from coldshell.export import keywords
from coldshell.export.balance import balancing_moments
from coldshell.export.bearings import calculix_contact
from coldshell.export.deck import Deck
from coldshell.export.keywords import Lines, Numbers, row
from coldshell.export.planes import calculix_planes, left_to_planes
from coldshell.export.rigid import as_couples, leaders, on_tetrahedra, tetrahedra
from coldshell.export.rotations import rims, with_clamped_walls, with_slopes
from coldshell.export.springs import SQUARE, spring_bricks
from coldshell.export.tendon import calculix_tendon, with_tendon_nodes
from coldshell.export.ties import reduced
from coldshell.solver.model import ShellModel

# Corners, then mid-sides, of a nine-node element; its centre is left out.
SERENDIPITY = [0, 2, 8, 6, 1, 5, 7, 3]
CELL = 100.0  # stiffness of the load cell over the member's
# How far a stage drives the ends, and its largest increment, both in units of `Deck.travel`.
Stage = tuple[float, float]
# CalculiX starts an increment by repeating the last, so they may shrink only gradually.
FIRST_STAGES = ((0.45, 0.15), (0.6, 0.075), (2.0, 0.04))
PER_DOUBLING = 12  # increments in each later stage, which doubles the travel
BEYOND_REACH = 1.05  # the load cell takes up some of the drive
MOST_ROWS = 199  # CalculiX resamples a longer flow curve evenly, which loses its knee
# Iterations before CalculiX checks for divergence, checks the rate, loosens its tolerance, gives
# up, shortens the next increment, and no longer lengthens it. Its own stall at a small snap.
ITERATIONS = (30, 40, 9, 60, 30, 10)


def calculix_deck(deck: Deck, stages: Sequence[Stage] | None = None, fields: bool = True) -> str:
    """The input file of a model on a mesh of order 2.

    Without `stages`, it goes as far as our own analysis may. Without `fields`, only the load is
    written.
    """
    given, mesh = deck.model, deck.mesh
    led = with_tendon_nodes(with_clamped_walls(left_to_planes(_without_centres(given)), mesh))
    balance = as_couples(led, balancing_moments(replace(deck, model=led)))
    model = _in_equations(led)
    deck, numbers = replace(deck, model=model), Numbers(model)
    lines = [
        *_member(deck),
        *leaders(led),
        *tetrahedra(led, numbers),
        *calculix_contact(led, numbers),
        *calculix_tendon(given, mesh, numbers),
        *rims(led, mesh, numbers),
        *keywords.constraints(model),
        *calculix_planes(led),
        *_drive(deck, numbers),
        *spring_bricks(deck, numbers),
        *_step(deck, stages or stages_to_reach(deck), balance, fields),
    ]
    return "\n".join([*lines, ""])


def unit_force(deck: Deck) -> float:
    """The force on the driven node at a nominal stress of 1: the area, in compression."""
    model = with_tendon_nodes(deck.model)
    return float(np.abs(as_couples(model, model.load)).sum() / 2)


def reading(deck: Deck) -> str:
    """How to get the nominal stress from the results."""
    divided = f"total fx of the set DRIVE in the .dat file / {unit_force(deck):.9g}"
    return f"Nominal stress = {divided}{deck.plus_constant}."


def stages_to_reach(
    deck: Deck, first: Sequence[Stage] = FIRST_STAGES, per_doubling: int = PER_DOUBLING
) -> list[Stage]:
    """The first stages, and then longer and longer ones until `Deck.reach` is passed."""
    stages = list(first)
    last = BEYOND_REACH * deck.reach / deck.travel
    while (start := stages[-1][0]) < last:
        increment = start / per_doubling
        count = min(ceil((last - start) / increment), per_doubling)
        stages.append((start + count * increment, increment))
    return stages


def _without_centres(model: ShellModel) -> ShellModel:
    """The support along the member may be on a centre node: move it to the side next to it."""
    fixed, elements = model.fixed.copy(), model.elements
    fixed[elements[:, 3]] |= fixed[elements[:, 4]]
    fixed[elements[:, 4]] = False
    return replace(model, fixed=fixed)


def _in_equations(model: ShellModel) -> ShellModel:
    """The model as CalculiX takes it. A rotation that is tied to a fixed one is fixed itself, so
    the ties are also reduced before any becomes a slope.
    """
    ordinary = with_slopes(reduced(replace(model, bodies=())))
    used = model.elements[:, SERENDIPITY]
    return reduced(on_tetrahedra(replace(ordinary, bodies=model.bodies), used))


def _member(deck: Deck) -> Lines:
    model, plies = deck.model, _plies(deck)
    yield from ("*HEADING", "coldshell member")
    yield from keywords.comments([*deck.notes, reading(deck)])
    yield from keywords.mesh_blocks(deck, "S8R", model.elements[:, SERENDIPITY])
    yield from keywords.materials(deck, MOST_ROWS)
    for wall, curve, _ in deck.groups():
        yield f"*SHELL SECTION, ELSET={keywords.group_name(wall, curve)}, COMPOSITE"
        ply = row(deck.mesh.section.thicknesses[wall] / plies, "", keywords.material_name(curve))
        yield from [ply] * plies
    if keywords.has_residual_stress(model):
        yield from _residual_stress(deck)


def _plies(deck: Deck) -> int:
    """Each has two Gauss points. One ply alone would overrate the plastic moment by 15 %."""
    return deck.model.layers // 2


def _residual_stress(deck: Deck) -> Lines:
    """As an initial strain: with *PLASTIC, CalculiX 2.20 applies an initial stress twice.

    Integration points run through the wall in fours, from the face opposite the normal.
    """
    model, plies = deck.model, _plies(deck)
    assert model.residual_stress is not None
    middles = np.linspace(-1, 1, 2 * plies + 1)[1::2]
    heights = np.repeat((middles[:, None] + np.array([-1, 1]) / (plies * np.sqrt(3))).ravel(), 4)
    yield "*INITIAL CONDITIONS, TYPE=PLASTIC STRAIN"
    for element in np.flatnonzero(model.residual_stress):
        for point, strain in enumerate(model.residual_stress[element] / model.E * heights, 1):
            across = model.nu * strain
            yield row(element + 1, point, across, across, -strain, 0.0, 0.0, 0.0)


def _drive(deck: Deck, numbers: Numbers) -> Lines:
    """The load cell is a brick, as CalculiX allows no spring beside layered shells.

    Its first corner follows the ends, and the other seven are driven.
    """
    model, force, cell = deck.model, unit_force(deck), numbers.nodes(8)
    side, first = 10 * deck.mesh.section.thickness, int(cell[0])
    corners = side * np.array([(x, y, z - 3) for z in (0, 1) for x, y in SQUARE])
    yield from keywords.nodes(cell, corners)
    yield from keywords.named_set("NSET", "DRIVE", cell[1:])
    yield from ("*ELEMENT, TYPE=C3D8, ELSET=LOAD_CELL", numbers.element(cell))
    # One corner of a cube has the stiffness 2 E a / 9.
    modulus = 4.5 * CELL * deck.stress * force**2 / deck.travel / side
    yield from keywords.elastic("LOAD_CELL", modulus)
    yield "*SOLID SECTION, ELSET=LOAD_CELL, MATERIAL=LOAD_CELL"
    ends = [(node, dof, -model.load[node, dof] / force) for node, dof in np.argwhere(model.load)]
    yield from keywords.equation([(first, 0, 1.0), *ends])
    yield from ("*BOUNDARY", row(first + 1, 2, 3), "DRIVE, 1, 3")


def _step(deck: Deck, stages: Sequence[Stage], balance: np.ndarray, fields: bool) -> Lines:
    """One step, whose time counts increments: CalculiX spoils tied folds at a second step."""
    ends, increments = np.array([(0.0, 1.0), *stages]).T
    times = np.cumsum(np.round(np.diff(ends, prepend=0.0) / increments))
    yield "*AMPLITUDE, NAME=TRAVEL"
    yield from map(row, times, ends)
    yield from ("*AMPLITUDE, NAME=CONSTANT", row(0.0, 1.0), row(times[-1], 1.0))
    if deck.model.constant_load is not None:
        yield from ("*AMPLITUDE, NAME=APPLIED", row(0.0, 0.0), row(1.0, 1.0), row(times[-1], 1.0))
    yield "*STEP, NLGEOM, INC=10000"
    yield from ("*CONTROLS, PARAMETERS=TIME INCREMENTATION", row(*ITERATIONS))
    yield from ("*STATIC", row(1.0, times[-1], 0.002, 1.0))
    yield "*BOUNDARY, AMPLITUDE=TRAVEL"
    yield row("DRIVE", 1, 1, deck.travel / unit_force(deck))
    if balance.any():
        yield from keywords.point_loads(balance, ", AMPLITUDE=CONSTANT")
    if deck.model.constant_load is not None:
        yield from keywords.point_loads(deck.model.constant_load, ", AMPLITUDE=APPLIED")
    yield from ("*NODE PRINT, NSET=DRIVE, TOTALS=ONLY", "RF")
    if fields:
        yield from ("*NODE FILE", "U", "*EL FILE", "S, PEEQ")
    yield "*END STEP"
