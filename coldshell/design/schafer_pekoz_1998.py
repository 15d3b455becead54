"""`schafer-pekoz-1998`: effective widths that count distortional buckling through R_d.

Each element buckles at fcr = min(fcr_local, R_d fcr_distortional) and keeps Winter's rho at fy.

The web is divided about the gross neutral axis. The paper's web rule has 0.33 rho, where the
continuous 0.30 rho is used.
"""

import math
from dataclasses import replace

from coldshell.design import closed_form, scope
from coldshell.design.basis import DesignBasis, NotApplicable, outside, require, require_elements
from coldshell.design.distortional import reduction_factor, section_at
from coldshell.design.effective import EffectiveSection
from coldshell.design.method import DISTORTIONAL, Method, Provenance
from coldshell.design.plates import slenderness, winter
from coldshell.design.result import MethodResult, from_section
from coldshell.design.spans import height, part_span, parts
from coldshell.sections.folds import supported_edges

# Table 6: the local buckling stresses that bound each element.
_MODELS: dict[str, dict[str, tuple[str, ...]]] = {
    "model-1": {"flange": ("flange",), "web": ("web",), "lip": ("lip",)},
    "model-2": {
        "flange": ("flange_web", "flange_lip"),
        "web": ("flange_web",),
        "lip": ("flange_lip",),
    },
}


def schafer_pekoz_1998(basis: DesignBasis) -> MethodResult:
    """The form of Sarawit and Peköz (2000), on finite strip stresses, for any edge stiffener.

    A beam with simple lips also has the variants "model-1" and "model-2", on hand formulas.
    """
    local, distortional = strip_stresses(basis)
    values = _distortional_values(basis, distortional)
    fcr = min(local, values["Rd"] * distortional)
    rho = winter(basis.fy, fcr)
    values = {"fcr_local": local, **values, "fcr": fcr, "rho": rho}
    values["governs"] = "local" if fcr == local else "distortional"
    by_hand = basis.bending and (lip := basis.lip()) is not None and lip.is_simple
    variants = {name: hand_model(basis, name) for name in _MODELS} if by_hand else {}
    return from_section(basis, strip_section(basis, rho), values, _warnings(basis), variants)


def strip_stresses(basis: DesignBasis) -> tuple[float, float]:
    """The local (infinite if there is none) and distortional stress of a member that R_d suits.

    They are those of the section without lateral bracing, on which Sarawit and Peköz based R_d.
    """
    flanges = [part for part in parts(basis.geometry) if "flange" in part]
    compressed = ["top_flange"] if basis.bending or not flanges else flanges
    require(all(map(basis.lip, compressed)), "needs a flange with an edge stiffener")
    require(not basis.is_stiffened, "needs a section without intermediate stiffeners")
    require_elements(basis)
    free = basis.unbraced()
    if free.fcr_distortional is None:
        raise NotApplicable("needs a distortional mode, and the strip analysis has none")
    return free.fcr_local or math.inf, free.fcr_distortional


def strip_section(basis: DesignBasis, rho: float) -> EffectiveSection:
    """One rho for all elements, with the web divided about the gross neutral axis."""
    rhos = dict.fromkeys(("flange", "web", "lip"), rho)
    return section_at(basis, rhos, iterate=False)


def hand_model(basis: DesignBasis, name: str) -> MethodResult:
    """Model 1 takes each element alone; model 2 counts their interaction in local buckling.

    The buckling stresses are those of the gross section. The web's division follows the
    effective neutral axis.
    """
    beam = lipped_beam(basis)
    local, critical = closed_form.local_stresses(beam), closed_form.distortional_length(beam)
    length = min(critical, basis.bracing_length or math.inf, basis.member.length)
    distortional = closed_form.distortional_stress(beam, length)
    values = _distortional_values(basis, distortional)
    bounds = {kind: min(local[key] for key in keys) for kind, keys in _MODELS[name].items()}
    fcr = {kind: min(bound, values["Rd"] * distortional) for kind, bound in bounds.items()}
    section = section_at(basis, {k: winter(basis.fy, f) for k, f in fcr.items()}, iterate=True)
    elements = tuple(
        replace(element, values={"fcr": fcr[element.name.split("_")[-1]], **element.values})
        for element in section.elements
    )
    values = {"fcr_local": min(bounds.values()), **values, "Lcr": critical, "L": length}
    warnings = []
    if name == "model-2":
        warnings = outside("d/b", beam.d / beam.b, 0, 0.6) + outside("lip xi", beam.xi_lip, 0, 1)
    return from_section(basis, replace(section, elements=elements), values, warnings)


def lipped_beam(basis: DesignBasis) -> closed_form.LippedBeam:
    """The sharp-cornered centreline dimensions of a Z or channel with simple lips."""
    lip, sharp = basis.lip(), basis.geometry.sharp
    assert lip is not None
    size = {wall.part: float(width) for wall, width in zip(sharp.walls, sharp.lengths, strict=True)}
    h, b, d = size["web"], size["top_flange"], size["top_lip"]
    top = height(sharp, part_span(sharp, "top_flange").root)
    xi_web = round(h / (top - basis.buckling.properties.centroid[1]), 9)
    return closed_form.LippedBeam(h, b, d, math.radians(lip.angle), basis.t, basis.material, xi_web)


def _distortional_values(basis: DesignBasis, fcr: float) -> dict:
    lambda_d = slenderness(basis.fy, fcr)
    return {"fcr_distortional": fcr, "lambda_d": lambda_d, "Rd": reduction_factor(lambda_d)}


def _warnings(basis: DesignBasis) -> list[str]:
    """The range is that of the tests in the paper's Table 7."""
    if not basis.bending:
        isolated = bool(supported_edges(basis.geometry))
        return [] if isolated else ["the method was checked on beams and flanges, not on columns"]
    limits = {"web": ("h/t", 43, 269), "top_flange": ("b/t", 15, 75), "top_lip": ("d/t", 3, 34)}
    return [
        warning
        for part, (name, low, high) in limits.items()
        for warning in outside(name, part_span(basis.geometry, part).width / basis.t, low, high)
    ]


SCHAFER_PEKOZ_1998 = Method(
    "schafer-pekoz-1998",
    schafer_pekoz_1998,
    scope.BY_ELEMENTS,
    Provenance(text="all"),
    checks=(DISTORTIONAL,),
)
