"""`aisi-b4.1` and `aisi-b5.1`: intermediate stiffeners, as Yang and Schafer (2006) give them.

`aisi-b5.1` takes R = 1 for a lone plate.
"""

from dataclasses import replace

from coldshell.design import scope
from coldshell.design.aisi_1996 import plain_elements, range_warnings
from coldshell.design.aisi_edge import limiting_ratio
from coldshell.design.aisi_elements import stiffened, winter_values
from coldshell.design.basis import DesignBasis, outside, require
from coldshell.design.effective import Element, Stresses
from coldshell.design.fourier import one_term
from coldshell.design.method import Method, Provenance
from coldshell.design.result import MethodResult, from_section
from coldshell.design.spans import part_span
from coldshell.design.stiffened_plate import StiffenedPlate, stiffened_plate


def aisi_b41(basis: DesignBasis) -> MethodResult:
    """One stiffener: each flat has k = 3 RI^n + 1, and the stiffener keeps As = RI As'.

    The variant "yang-schafer" leaves the stiffener's area whole, as their moments do.
    """
    plate = stiffened_plate(basis)
    require(len(plate.stiffener_spans) == 1, "needs exactly one intermediate stiffener")

    def result(reduce_area: bool) -> MethodResult:
        section = basis.effective(
            lambda stresses: [
                *_single_stiffener(basis, plate, stresses.top, reduce_area),
                *plain_elements(basis, stresses, without=plate.part),
            ]
        )
        return from_section(basis, section)

    warnings = tuple(stiffened_warnings(basis, plate))
    return replace(result(True), warnings=warnings, variants={"yang-schafer": result(False)})


def aisi_b51(basis: DesignBasis) -> MethodResult:
    """Any number of stiffeners: be = rho Ag / t at the centroid of the whole element.

    k = min(k_loc, R k_d), where R = (11 - b0 / h) / 5, from 1 / 2 to 2, stands for the restraint
    of the adjoining element of width h. A lone plate has none, and takes R = 1.
    """
    plate = stiffened_plate(basis)
    k_d, beta = one_term(plate.stiffeners)
    restraint = _restraint(basis, plate)
    k = min(plate.k_local, restraint * k_d)
    first = plate.stiffeners[0]
    values = {"k_loc": plate.k_local, "k_d": k_d, "R": restraint, "beta": beta}
    values |= {"Isp": plate.inertia, "gamma": first.gamma, "delta": first.delta}

    def rule(stresses: Stresses) -> list[Element]:
        found = winter_values(basis, plate.width, stresses.top, k)
        rho, span = found["rho"], plate.span
        element = Element(plate.part, plate.width, rho * span.width, span.thin(rho), found)
        return [element, *plain_elements(basis, stresses, without=plate.part)]

    return from_section(basis, basis.effective(rule), values, stiffened_warnings(basis, plate))


def stiffened_warnings(basis: DesignBasis, plate: StiffenedPlate) -> list[str]:
    """The limits of B1, on the stiffened plate and on the others."""
    own = outside("stiffened b0/t", plate.width / basis.t, 0, 500)
    return list(dict.fromkeys(own + range_warnings(basis, without=plate.part)))


def _single_stiffener(
    basis: DesignBasis, plate: StiffenedPlate, f: float, reduce_area: bool
) -> list[Element]:
    ratio = plate.width / basis.t / limiting_ratio(basis, f)
    needed = basis.t**4 * (max(50 * ratio - 50, 0.0) if ratio < 3 else 128 * ratio - 285)
    adequacy = min(plate.own_inertia / needed, 1.0) if needed else 1.0
    n = max(0.583 - ratio / 12, 1 / 3)
    found = [
        stiffened(basis, f"flat_{number}", flat, f, 3 * adequacy**n + 1)
        for number, flat in enumerate(plate.flats, 1)
    ]
    span, share = plate.stiffener_spans[0], adequacy if reduce_area else 1.0
    values = {"Is": plate.own_inertia, "Ia": needed, "RI": adequacy, "n": n}
    stiffener = Element("stiffener", span.width, share * span.width, span.thin(share), values)
    return [*found, stiffener]


def _restraint(basis: DesignBasis, plate: StiffenedPlate) -> float:
    if plate.part == "plate":
        return 1.0
    adjoining = part_span(basis.geometry, "top_flange" if plate.part == "web" else "left_web")
    return min(2.0, max(0.5, (11 - plate.width / adjoining.width) / 5))


_FROM_THE_PAPER = Provenance(second_hand="the stiffened plate", recalled="the other elements")
AISI_B41 = Method("aisi-b4.1", aisi_b41, scope.BY_ELEMENTS, _FROM_THE_PAPER)
AISI_B51 = Method("aisi-b5.1", aisi_b51, scope.BY_ELEMENTS, _FROM_THE_PAPER)
