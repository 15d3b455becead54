"""`aisi-1991`: section B5 of the AISI Specification (1991), for several intermediate stiffeners.

The rules are recalled, and checked against the moments that Schafer and Peköz (1996) print.

Those count stiffeners of half Imin, without which a moment is 34 to 58 % lower. Four others appear
to be repeated or exchanged.
"""

import math
from dataclasses import replace

import numpy as np

from coldshell.design import scope
from coldshell.design.aisi_1996 import plain_elements
from coldshell.design.aisi_elements import winter_values
from coldshell.design.aisi_stiffeners import stiffened_warnings
from coldshell.design.basis import DesignBasis, require
from coldshell.design.effective import Element, Stresses, inertias
from coldshell.design.method import Method, Provenance
from coldshell.design.plates import STIFFENED, plate_stress, slenderness, winter
from coldshell.design.result import MethodResult, from_section
from coldshell.design.spans import Span, chord
from coldshell.design.stiffened_plate import (
    StiffenedPlate,
    shear_lag,
    stiffened_plate,
    stiffener_elements,
)


def aisi_1991(basis: DesignBasis) -> MethodResult:
    """Stiffeners count from Imin = 3.66 t^4 sqrt((w / t)^2 - 0.136 E / fy) >= 18.4 t^4.

    If the flats are fully effective, the plate is one element of an equivalent thickness. If not,
    only the stiffener nearest each edge counts. The variant "schafer-pekoz" counts stiffeners
    below Imin too, as their moments do.
    """
    plate = stiffened_plate(basis)
    require(len(plate.stiffener_spans) > 1, "needs two or more intermediate stiffeners")
    excess = (plate.widest_flat / basis.t) ** 2 - 0.136 * basis.material.E / basis.fy
    needed = basis.t**4 * max(3.66 * math.sqrt(max(excess, 0.0)), 18.4)
    is_adequate = plate.own_inertia >= needed * (1 - 1e-6)

    def result(counted: bool) -> MethodResult:
        def rule(stresses: Stresses) -> list[Element]:
            f = stresses.top
            if not counted:
                own = [_sub_element(basis, plate, plate.part, plate.span, f, 0.0)]
            elif winter(f, basis.fcr(STIFFENED, plate.widest_flat)) == 1:
                own = [_equivalent_element(basis, plate, f)]
            else:
                own = _outer_stiffeners_only(basis, plate, f)
            return [*own, *plain_elements(basis, stresses, without=plate.part)]

        return from_section(basis, basis.effective(rule), {"Is": plate.own_inertia, "Imin": needed})

    counted, warnings = result(True), stiffened_warnings(basis, plate)
    if not is_adequate:
        warnings.append(f"Is / Imin = {plate.own_inertia / needed:.2f}: the stiffeners are ignored")
    own = counted if is_adequate else result(False)
    return replace(own, warnings=tuple(warnings), variants={"schafer-pekoz": counted})


def _equivalent_element(basis: DesignBasis, plate: StiffenedPlate, f: float) -> Element:
    """b = rho b0, with rho for the thickness ts = (12 Isf / b0)^(1/3).

    The area is b t, at the centroid of the stiffened plate.
    """
    inertia = inertias(basis.geometry, plate.span, plate.span)[0]
    thickness = (12 * inertia / plate.width) ** (1 / 3)
    fcr = plate_stress(STIFFENED, plate.width, thickness, basis.material)
    rho = winter(f, fcr)
    values = {"Isf": inertia, "ts": thickness, "f": f, "fcr": fcr, "lambda": slenderness(f, fcr)}
    cuts = plate.span.thin(rho * plate.width / plate.span.width)
    return Element(plate.part, plate.width, rho * plate.width, cuts, values | {"rho": rho})


def _outer_stiffeners_only(basis: DesignBasis, plate: StiffenedPlate, f: float) -> list[Element]:
    """Three sub-elements, of which the middle one spans any further stiffeners."""
    spans = plate.flats[0], Span(plate.flats[1].root, plate.flats[-2].tip), plate.flats[-1]
    flats = []
    for number, span in enumerate(spans, 1):
        loss = shear_lag(_width(basis, span), basis.t)
        flats.append(_sub_element(basis, plate, f"flat_{number}", span, f, loss))
    outer = plate.stiffener_spans[0], plate.stiffener_spans[-1]
    return flats + stiffener_elements(flats, outer, basis.t)


def _sub_element(
    basis: DesignBasis, plate: StiffenedPlate, name: str, span: Span, f: float, loss: float
) -> Element:
    """B2.1 on a stretch whose stiffeners, if it has any, are ignored; less a width `loss`."""
    width = _width(basis, span)
    values = winter_values(basis, width, f, STIFFENED)
    effective = max(values["rho"] * width - loss, 0.0)
    return Element(name, width, effective, plate.edge_strips(effective, span), values)


def _width(basis: DesignBasis, span: Span) -> float:
    return float(np.hypot(*chord(basis.geometry, span)))


AISI_1991 = Method("aisi-1991", aisi_1991, scope.BY_ELEMENTS, Provenance(recalled="B5"))
