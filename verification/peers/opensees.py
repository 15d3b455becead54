"""Trace a model in OpenSeesPy: corotational ASDShellQ4 with layered J2 plasticity."""

import os
import time
from collections.abc import Iterator
from importlib.util import find_spec
from types import ModuleType

import numpy as np

from coldshell.export.balance import balancing_moments
from coldshell.export.deck import Deck
from coldshell.export.vtu import linear_quads
from coldshell.solver.model import ShellModel
from verification.peers.run import PeerRun, finished

NAME, ORDER = "OpenSeesPy", 1
# (end, step) in units of the travel to the peak: long steps, then short ones over the top.
STAGES = ((0.85, 0.85 / 3), (2.1, 0.03))
TOLERANCE = 1e-3  # of the load's norm; five times this overrates benchmark F by 2 %
LAYERS = 8  # one point each, so the bending stiffness is 1 / 8^2 too low


def _thickness(model: ShellModel) -> float:
    (thickness,) = set(model.thicknesses.tolist())  # the driver knows only one
    return thickness


def available() -> bool:
    """Whether the package is there, with the system libraries that it needs."""
    if find_spec("openseespy") is None:
        return False
    try:
        import openseespy.opensees  # noqa: F401
    except (ImportError, RuntimeError):
        return False
    return True


def collapse(deck: Deck, limit: float = 600) -> PeerRun:
    """Trace a model of order 1 to just past its first peak, or for `limit` CPU seconds."""
    import openseespy.opensees as ops

    start = time.process_time()
    ops.wipe()
    ops.logFile(os.devnull, "-noEcho")
    _build(ops, deck)
    ops.constraints("Plain")
    ops.numberer("RCM")
    # The elements take most of the time, so the choice of solver hardly matters.
    ops.system("SparseSYM")
    ops.test("NormUnbalance", TOLERANCE * deck.stress * float(np.linalg.norm(deck.model.load)), 15)
    # Plain Newton takes up to three times as long, as it fails at the peak.
    ops.algorithm("KrylovNewton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if deck.model.residual_stress is not None:
        _load(ops, 1, balancing_moments(deck))
        if ops.analyze(1):
            raise RuntimeError("OpenSees found no equilibrium under the residual stress")
        ops.loadConst("-time", 0.0)
    _load(ops, 2, deck.model.load)
    stresses: list[float] = []
    times: list[float] = []
    for stress in _follow(ops, deck, start + limit):
        stresses.append(stress)
        times.append(time.process_time() - start)
        if finished(stresses):
            break
    ops.wipe()
    timed_out = not finished(stresses) and time.process_time() > start + limit
    return PeerRun(tuple(stresses), tuple(times), timed_out)


def _build(ops: ModuleType, deck: Deck) -> None:
    model = deck.model
    if model.ties:
        raise ValueError("the OpenSees driver takes pinned ends only")
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node, (place, held) in enumerate(zip(model.nodes, model.fixed, strict=True), 1):
        ops.node(node, *place.tolist())
        if held.any():
            ops.fix(node, *held.astype(int).tolist())
    quads = linear_quads(model.elements) + 1
    for tag, (_, curve, members) in enumerate(deck.groups(), 1):
        if model.residual_stress is None:
            _section(ops, model, tag, curve)
        else:
            _layered(ops, model, tag, curve, float(model.residual_stress[members[0]]))
        for element in members.tolist():
            nodes = quads[element].tolist()
            ops.element(
                "ASDShellQ4", element + 1, *nodes, tag, "-corotational", "-local", 0.0, 0.0, 1.0
            )


def _section(ops: ModuleType, model: ShellModel, tag: int, curve: int) -> None:
    """Five points through the wall, with OpenSees' quickest J2 material."""
    if curve < 0:
        ops.section("ElasticMembranePlateSection", tag, model.E, model.nu, _thickness(model), 0.0)
        return
    ops.nDMaterial("J2PlateFibre", tag, model.E, model.nu, *_bilinear(model, curve), 0.0)
    ops.section("PlateFiber", tag, tag, _thickness(model))


def _layered(ops: ModuleType, model: ShellModel, tag: int, curve: int, residual: float) -> None:
    """The residual stress is an initial strain of each layer, which needs a 3D material."""
    steel = 100 * tag
    if curve < 0:
        ops.nDMaterial("ElasticIsotropic", steel, model.E, model.nu)
    else:
        fy, slope = _bilinear(model, curve)
        bulk, shear = model.E / (3 - 6 * model.nu), model.E / (2 + 2 * model.nu)
        ops.nDMaterial("J2Plasticity", steel, bulk, shear, fy, fy, 0.0, slope)
    stack: list[float] = []
    for layer, height in enumerate(np.linspace(-1, 1, 2 * LAYERS + 1)[1::2].tolist(), 1):
        along = residual * height / model.E
        strains = (along, -model.nu * along, -model.nu * along, 0.0, 0.0, 0.0)
        ops.nDMaterial("InitStrain", steel + layer, steel, *strains)
        ops.nDMaterial("PlateFiber", steel + 50 + layer, steel + layer)
        stack += [steel + 50 + layer, _thickness(model) / LAYERS]
    ops.section("LayeredShell", tag, LAYERS, *stack)


def _bilinear(model: ShellModel, curve: int) -> tuple[float, float]:
    """Yield stress and plastic modulus."""
    if len(model.flow_curves[curve]) != 2:
        raise ValueError("the OpenSees driver takes linear hardening only")
    (_, fy), (strain, stress) = model.flow_curves[curve].tolist()
    return fy, (stress - fy) / strain


def _load(ops: ModuleType, tag: int, loads: np.ndarray) -> None:
    ops.timeSeries("Linear", tag)
    ops.pattern("Plain", tag, tag)
    for node in np.flatnonzero(loads.any(axis=1)).tolist():
        ops.load(node + 1, *loads[node].tolist())


def _follow(ops: ModuleType, deck: Deck, deadline: float) -> Iterator[float]:
    """Control the shortening of the compressed junction; halve a step that fails."""
    load, mesh = deck.model.load[:, 2], deck.mesh
    junctions = np.intersect1d(mesh.node_sets["start"], mesh.node_sets["junctions"])
    node = int(junctions[np.argmax(load[junctions])]) + 1
    loaded = np.flatnonzero(load).tolist()
    # Its shortening per unit of travel: a guess, until a step has measured it.
    rate = deck.travel / np.abs(load).sum()
    share, travel = 1.0, 0.0
    while share > 0.01 and time.process_time() < deadline:
        increment = next((step for end, step in STAGES if travel + step / 2 < end), None)
        if increment is None:
            break
        ops.integrator("DisplacementControl", node, 3, share * increment * rate)
        if ops.analyze(1):
            share /= 2
            continue
        yield ops.getLoadFactor(2)
        travel = sum(load[n] * ops.nodeDisp(n + 1, 3) for n in loaded) / deck.travel
        rate, share = ops.nodeDisp(node, 3) / travel, min(1.0, 1.5 * share)
