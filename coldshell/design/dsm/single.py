"""A column or a beam: chapters E and F of AISI S100-16."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from coldshell.design import direct
from coldshell.design.basis import DesignBasis
from coldshell.design.dsm.elastic import elastic_stresses
from coldshell.design.dsm.limits import range_warnings
from coldshell.design.dsm.moduli import net_yield_loads, plastic_moment, yield_loads
from coldshell.design.plates import slenderness
from coldshell.design.result import MethodResult, symbol

RESERVE = "inelastic-reserve"
_SUFFIXES = {"global": "e", "local": "l", "distortional": "d"}


def single_strength(basis: DesignBasis) -> MethodResult:
    """The least of the global, the local and the distortional strength.

    The global one is Ag Fn, or Sf Fn <= My with Sf to the compression fibre. The local one starts
    from it, and is at most the net section's yield load. The distortional one starts from yield.
    A beam without holes has the variant "inelastic-reserve".
    """
    member, name = basis.member, symbol(basis)
    elastic, gross = elastic_stresses(basis), yield_loads(member)
    at_yield = gross.first
    net = net_yield_loads(member).first if member.holes else at_yield
    critical = {
        mode: (stress or math.inf) * member.loading.unit_load
        for mode, stress in elastic.by_mode.items()
    }
    stress_share = direct.global_share(critical["global"] / gross.compression, basis.bending)
    global_strength = min(gross.compression * stress_share, at_yield)
    local = global_strength * direct.share(critical["local"] / global_strength, direct.LOCAL)
    strengths = {
        "global": global_strength,
        "local": min(local, net),
        "distortional": direct.distortional_strength(
            critical["distortional"], at_yield, net, basis.bending
        ),
    }
    letter = name[0]  # P or M
    values: dict[str, Any] = {f"{letter}y": at_yield}
    if member.holes:
        values[f"{letter}ynet"] = net
    if basis.bending:
        values["Sf"] = gross.compression / basis.fy
    values |= elastic.values
    values |= {f"fcr_{mode}": stress for mode, stress in elastic.by_mode.items()}
    for mode, load in critical.items():
        values[f"{letter}cr{_SUFFIXES[mode]}"] = load if load < math.inf else None
    values["lambda_l"] = slenderness(global_strength, critical["local"])
    values["lambda_d"] = slenderness(at_yield, critical["distortional"])
    limits = {at_yield: "yielding"} if net == at_yield else {net: "yielding of the net section"}
    result = _least_of(name, strengths, values, limits)
    variants = {}
    if basis.bending and not member.holes:
        variants[RESERVE] = _with_reserve(strengths, critical, at_yield, plastic_moment(member))
    return replace(result, warnings=(*elastic.warnings, *range_warnings(member)), variants=variants)


def _with_reserve(
    strengths: Mapping[str, float], critical: Mapping[str, float], at_yield: float, plastic: float
) -> MethodResult:
    """Each strength that reaches My goes on towards Mp; the local one only if the global does."""
    local, distortional = (
        direct.section_reserve(critical[mode], at_yield, plastic, curve[0])
        for mode, curve in (("local", direct.LOCAL), ("distortional", direct.DISTORTIONAL_BEAM))
    )
    raised = {
        "global": direct.global_reserve(critical["global"], at_yield, plastic),
        "local": local if strengths["global"] >= at_yield else None,
        "distortional": distortional,
    }
    found = {mode: raised[mode] or strength for mode, strength in strengths.items()}
    return _least_of("Mn", found, {"My": at_yield, "Mp": plastic}, {at_yield: "yielding"})


def _least_of(
    name: str, strengths: Mapping[str, float], values: Mapping, limits: Mapping[float, str]
) -> MethodResult:
    """`limits` name the loads that govern in place of a mode, when its strength is one of them."""
    mode = min(strengths, key=lambda mode: strengths[mode])
    by_symbol = {f"{name}{_SUFFIXES[each]}": load for each, load in strengths.items()}
    governs = limits.get(strengths[mode], mode)
    return MethodResult(name, strengths[mode], {**values, **by_symbol, "governs": governs})
