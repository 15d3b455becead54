"""What the design methods return."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from coldshell.case.root import FromCase
from coldshell.core.presentable import Presentable
from coldshell.design.basis import DesignBasis
from coldshell.design.effective import EffectiveSection
from coldshell.members.member import Member


@dataclass(frozen=True)
class MethodResult:
    """The nominal strength by one method, without a resistance factor, in the case's units.

    `symbol` is "Mn" or "Pn". `values` are the intermediate ones. `variants` are the other forms
    or readings of the same method, by name. `components` are the strengths under each action
    alone, where an interaction adds them up. A method that is not `verified` disagrees with its
    published values.
    """

    symbol: str
    strength: float
    values: Mapping[str, Any] = field(default_factory=dict)
    section: EffectiveSection | None = None
    warnings: tuple[str, ...] = ()
    variants: Mapping[str, "MethodResult"] = field(default_factory=dict)
    components: Mapping[str, "MethodResult"] = field(default_factory=dict)
    verified: bool = True

    def summary(self) -> dict[str, Any]:
        """Plain values for JSON."""
        found: dict[str, Any] = {self.symbol: self.strength, **self.values}
        if section := self.section:
            found["effective_area"] = section.area
            if self.symbol == "Mn":
                found["effective_inertia"] = section.inertia
                found["effective_modulus"] = section.modulus
                found["neutral_axis_from_top"] = section.top_face - section.neutral_axis
            found["elements"] = {element.name: element.summary() for element in section.elements}
        if self.components:
            found["components"] = {name: each.summary() for name, each in self.components.items()}
        if not self.verified:
            found["verified"] = False
        found["warnings"] = list(self.warnings)
        if self.variants:
            found["variants"] = {name: other.summary() for name, other in self.variants.items()}
        return found


@dataclass(frozen=True)
class DesignResult(FromCase, Presentable):
    """Every method that applies to a member, and for each other method what it needs."""

    _view = "design"

    member: Member = field(repr=False)
    methods: Mapping[str, MethodResult]
    not_applicable: Mapping[str, str]
    bracing_length: float | None = None
    count_restraints: bool = False

    def verified_only(self) -> "DesignResult":
        """Without the unverified methods, as reports and resistance factors take it."""
        return replace(self, methods={k: each for k, each in self.methods.items() if each.verified})

    def forms(self) -> dict[str, MethodResult]:
        """Each method, followed by its variants as "method/variant"."""
        found = {}
        for name, method in self.methods.items():
            found[name] = method
            found |= {f"{name}/{key}": other for key, other in method.variants.items()}
        return found

    def strengths(self) -> dict[str, float]:
        """The strength of each of `forms`."""
        return {name: form.strength for name, form in self.forms().items()}

    def summary(self) -> dict[str, Any]:
        """Plain values for JSON."""
        return {
            "units": self.member.units.name,
            "bracing_length": self.bracing_length,
            "count_restraints": self.count_restraints,
            "methods": {name: method.summary() for name, method in self.methods.items()},
            "not_applicable": dict(self.not_applicable),
        }


def symbol(basis: DesignBasis) -> str:
    """The symbol of the nominal strength."""
    return "Mn" if basis.bending else "Pn"


def from_section(
    basis: DesignBasis,
    section: EffectiveSection,
    values: Mapping[str, Any] | None = None,
    warnings: Iterable[str] = (),
    variants: Mapping[str, MethodResult] | None = None,
) -> MethodResult:
    """The result of a method whose strength is the first yield of an effective section."""
    strength, unique = basis.strength(section), tuple(dict.fromkeys(warnings))
    return MethodResult(symbol(basis), strength, values or {}, section, unique, variants or {})
