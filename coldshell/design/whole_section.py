"""`winter`: Winter's rule on the whole section, at its finite strip stress.

Where the moment reverses, the most compressed section of each sign is checked.
"""

from dataclasses import replace

from coldshell.design import scope
from coldshell.design.basis import DesignBasis, require
from coldshell.design.effective import reduced
from coldshell.design.method import DISTORTIONAL, OTHER_SIGN, Method, Provenance
from coldshell.design.plates import slenderness, winter
from coldshell.design.result import MethodResult, symbol
from coldshell.design.yielding import plastic_moment


def whole_section_winter(basis: DesignBasis) -> MethodResult:
    """Winter's rho on the gross area or modulus, at the lowest buckling stress of the section.

    Eqs. 15 to 18 of Teter and Kołakowski (2001), with the modulus at the compression flange. Where
    the tension side yields first, the plastic moment is a cap. A moment that reverses is checked
    with both signs.
    """
    found = _most_compressed_section(basis)
    for sign in basis.buckling.signs[1:]:
        section = sign.section
        other = _most_compressed_section(replace(basis, member=section.member))
        own_stress = other.strength / section.member.loading.unit_load
        strength = section.nominal(own_stress) * basis.member.loading.unit_load
        if strength < found.strength:
            found = replace(other, strength=strength, values={**other.values, "z": section.z})
    return found


def _most_compressed_section(basis: DesignBasis) -> MethodResult:
    stresses = [stress for stress in (basis.fcr_local, basis.fcr_distortional) if stress]
    require(stresses, "needs a local or distortional mode, and the strip analysis has none")
    loading, fcr = basis.member.loading, min(stresses)
    rho = winter(basis.fy, fcr)
    values = {"fcr": fcr, "lambda": slenderness(basis.fy, fcr), "rho": rho}
    strength, warnings = rho * basis.fy * loading.unit_load, []
    if basis.bending and rho * loading.extreme_stress > 1 + 1e-9:
        is_about_x = loading.direction is not None and abs(loading.direction[1]) > 1 - 1e-9
        require(is_about_x, "needs bending about x, since the tension side yields first")
        values["Mp"] = plastic_moment(reduced(basis.geometry, ()), basis.fy)
        strength = min(strength, values["Mp"])
        warnings.append("counts on yield in tension, which starts below this moment")
    return MethodResult(symbol(basis), strength, values, warnings=tuple(warnings))


WINTER = Method(
    "winter",
    whole_section_winter,
    (*scope.WHOLE_SECTION, scope.one_action),
    Provenance(text="all"),
    checks=(DISTORTIONAL, OTHER_SIGN),
)
