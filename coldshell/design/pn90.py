"""`pn-90`: a hat beam by PN-90/B-03200, as Teter and Kołakowski (2001) apply it.

They print the slenderness and the stiffener's condition. The curve is recalled from the code, and
checked against their Table 4.

A sharp flange is measured at the centreline. An inadequate stiffener only gets a warning.
"""

import math

from coldshell.design import scope
from coldshell.design.basis import DesignBasis, require, require_elements
from coldshell.design.conventional import is_hat
from coldshell.design.effective import Element, reduced
from coldshell.design.method import Method, Provenance
from coldshell.design.result import MethodResult
from coldshell.design.spans import Span
from coldshell.design.stiffened_plate import stiffened_plate

_REFERENCE_MPA = 215.0
_END_OF_TABLE = 3.0


def pn90(basis: DesignBasis) -> MethodResult:
    """M = We fy, at first yield of the centreline on either side.

    Each flat of the compression flange keeps 0.8 s^-0.8 of its width, at most all of it, where
    s = (b / t) / 56 sqrt(fy / 215 MPa), at most 3. Webs and stiffeners stay whole.
    """
    geometry = basis.geometry
    require(is_hat(geometry) and basis.bending, "needs a hat in bending")
    require_elements(basis)
    values, warnings = _stiffness_condition(basis) if basis.is_stiffened else ({}, [])
    grade = math.sqrt(basis.fy * basis.member.units.to_mpa / _REFERENCE_MPA)
    elements: list[Element] = []
    for index, wall in enumerate(geometry.walls):
        if wall.part != "top_flange" or wall.stiffener:
            continue
        span = Span(*geometry.breaks[index : index + 2].tolist())
        slenderness = span.width / basis.t / 56 * grade
        if slenderness > _END_OF_TABLE:
            warnings.append(f"s = {slenderness:.3g} is taken as 3, which overrates the flange")
        rho = min(1.0, 0.8 * min(slenderness, _END_OF_TABLE) ** -0.8)
        width, found = rho * span.width, {"s": slenderness, "rho": rho}
        name = f"flat_{len(elements) + 1}"
        elements.append(Element(name, span.width, width, span.keep_edges(width), found))
    section = reduced(geometry, elements)
    values["We"] = section.inertia / (section.reach - basis.t / 2)
    return MethodResult(
        "Mn", basis.fy * values["We"], values, section, tuple(dict.fromkeys(warnings))
    )


def _stiffness_condition(basis: DesignBasis) -> tuple[dict[str, float], list[str]]:
    """Is >= k b t^3, with k = (L / b)^1.5 max(3 sqrt(delta), 0.7).

    The published moments count a stiffener that fails it, so that gives only a warning.
    """
    plate = stiffened_plate(basis)
    aspect = max(basis.member.length / plate.width, 1.0)
    k = aspect**1.5 * max(3 * math.sqrt(plate.stiffeners[0].delta), 0.7)
    needed = k * plate.width * basis.t**3
    warning = f"Is / Imin = {plate.inertia / needed:.2f}, but the stiffeners count as supports"
    return {"Is": plate.inertia, "Imin": needed}, [warning] if plate.inertia < needed else []


PN_90 = Method(
    "pn-90",
    pn90,
    scope.BY_ELEMENTS,
    Provenance(second_hand="the slenderness and Imin", recalled="the curve"),
)
