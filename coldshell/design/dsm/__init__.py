"""`dsm`: the Direct Strength Method of AISI S100-16, for any section under any load."""

from coldshell.design.basis import DesignBasis
from coldshell.design.dsm.combined import combined_strength, is_combined
from coldshell.design.dsm.single import single_strength
from coldshell.design.result import MethodResult


def direct_strength(basis: DesignBasis) -> MethodResult:
    """A column by chapter E, a beam by chapter F, and anything else by the interaction of H1."""
    return combined_strength(basis) if is_combined(basis.member) else single_strength(basis)
