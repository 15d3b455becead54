"""A flange with an edge stiffener by the AISI Specification (1996), B4.2."""

import math
from dataclasses import replace

from coldshell.design.aisi_elements import stiffened, unstiffened
from coldshell.design.basis import DesignBasis
from coldshell.design.effective import Element, Stresses, inertias
from coldshell.design.spans import flats, part_span


def edge_stiffened(
    basis: DesignBasis, side: str, stresses: Stresses, reduce_complex: bool
) -> list[Element]:
    """The flange and the lip of one side, "top" or "bottom".

    With S = 1.28 sqrt(E / f) and C2 = min(Is / Ia, 1), the flange has
    k = C2^n (ka - 0.43) + 0.43, where ka = min(5.25 - 5 D / w, 4) for a simple lip and 4
    otherwise. C2 also scales the stiffener's effective area; that of a complex stiffener is left
    whole unless `reduce_complex`.
    """
    geometry, f, name = basis.geometry, stresses.top, f"{side}_lip"
    flange = part_span(geometry, f"{side}_flange")
    lip, legs = part_span(geometry, name), flats(geometry, name)
    ratio = flange.width / basis.t / limiting_ratio(basis, f)
    needed, n = adequate_inertia(ratio, basis.t)
    inertia = inertias(geometry, lip, flange)[0]
    c2 = min(inertia / needed, 1.0) if needed else 1.0
    simple = len(legs) == 1
    # Beyond D / w = 0.8, where the rule ends, the line would fall to a negative k.
    ka = min(5.25 - 5 * min(lip_depth(basis, side) / flange.width, 0.8), 4.0) if simple else 4.0
    plate = stiffened(basis, f"{side}_flange", flange, f, c2**n * (ka - 0.43) + 0.43)
    values = {"Is": inertia, "Ia": needed, "C2": c2}
    if needed:
        plate = replace(plate, values={**plate.values, **values, "n": n, "ka": ka})
    else:
        plate = Element(plate.name, flange.width, flange.width, (), values)

    highest = [max(stresses.at(leg.root), stresses.at(leg.tip)) for leg in legs]
    found = [stiffened(basis, name, leg, f3) for leg, f3 in zip(legs[:-1], highest, strict=False)]
    found.append(unstiffened(basis, name, legs[-1], highest[-1]))
    if simple:
        width = c2 * found[0].effective_width
        return [plate, replace(found[0], effective_width=width, cuts=lip.keep_root(width))]
    share = c2 if reduce_complex else 1.0
    width = share * (lip.width - sum(leg.width - leg.effective_width for leg in found))
    cuts = (*(cut for leg in found for cut in leg.cuts), *lip.thin(share))
    return [plate, Element(name, lip.width, width, cuts, {"share": share})]


def limiting_ratio(basis: DesignBasis, f: float) -> float:
    """S = 1.28 sqrt(E / f): the w / t up to which a stiffened element is fully effective."""
    return 1.28 * math.sqrt(basis.material.E / f)


def adequate_inertia(ratio: float, t: float) -> tuple[float, float]:
    """Ia and the exponent n, for ratio = (w / t) / S. No stiffener is needed up to 1 / 3."""
    if ratio <= 1 / 3:
        return 0.0, 1 / 2
    if ratio < 1:
        return 399 * t**4 * (ratio - 0.328) ** 3, 1 / 2
    return t**4 * (115 * ratio + 5), 1 / 3


def lip_depth(basis: DesignBasis, side: str) -> float:
    """D: the lip's first flat and its corner, to where the outside faces meet."""
    lip = basis.lip(f"{side}_flange")
    assert lip is not None
    corner = (basis.geometry.radius + basis.t) * math.tan(math.radians(lip.angle) / 2)
    return flats(basis.geometry, f"{side}_lip")[0].width + corner
