"""The `[section]` table of a designation."""

from math import atan2, isclose, tan
from typing import Any

from coldshell.core.quantities import Dimension
from coldshell.core.text import significant
from coldshell.core.units import UnitSystem
from coldshell.inputs.designations import Product, read_designation

Data = dict[str, Any]

# SSMA's furring channel, in inches: each bottom flange, and how far a web leans out.
_FURRING_FOOT, _FURRING_SPLAY = 0.5, 0.125
_FURRING_PARTS = ["flange", "web", "flange", "web", "flange"]
# Catalogues cut 3.625 in to 3.62, and round 152.4 mm to 152.
_ROUNDING = {"in": 0.0051, "mm": 0.51}


def product_section(text: str, given: Data, units: UnitSystem) -> Data:
    """The section that a designation names, with the keys that are `given` beside it.

    Raises ValueError with the cause. `source` says what became of a nominal size among those keys.
    """
    product, given = read_designation(text), dict(given)
    sizes = {
        key: _in_units(getattr(product, key), units)
        for key in ("depth", "width", "thickness", "radius")
    }
    notes = []
    if _repeats_nominal_depth(product, given, units):
        notes.append(
            f"depth {given.pop('depth'):g} {units.length} is the track's nominal one, so its"
            f" outside depth of {sizes['depth']:.5g} {units.length} is used"
        )
    if _repeats_nominal_thickness(product, given, units):
        notes.append(
            f"thickness {given['thickness']:g} {units.length} is used as given, but is the minimum"
            f" in the name; the design thickness is {sizes['thickness']:.4g} {units.length}"
        )
    section = sizes | ({"source": f"{text}: {'; '.join(notes)}"} if notes else {}) | given
    if product.shape == "furring":
        return _furring(section, units)
    if product.lip and isinstance(given.get("lip", {}), dict):
        lip = {"length": _in_units(product.lip, units), "angle": product.lip_angle}
        section["lip"] = lip | given.get("lip", {})
    return {"shape": product.shape, "dimensions": "outside"} | section


def grade_of(text: Any) -> float | None:
    """The yield stress in MPa that a designation names; None if it names none, or is invalid."""
    try:
        return read_designation(text).grade if isinstance(text, str) else None
    except ValueError:
        return None


def _repeats_nominal_depth(product: Product, given: Data, units: UnitSystem) -> bool:
    """No track is as shallow as its name says: it would not fit over its stud."""
    depth = given.get("depth")
    if product.depth == product.named_depth or not isinstance(depth, int | float):
        return False
    is_outside = given.get("dimensions", "outside") == "outside"
    nominal = _in_units(product.named_depth, units)
    return is_outside and abs(depth - nominal) < _ROUNDING[units.length]


def _repeats_nominal_thickness(product: Product, given: Data, units: UnitSystem) -> bool:
    thickness = given.get("thickness")
    if product.thickness == product.named_thickness or not isinstance(thickness, int | float):
        return False
    return isclose(thickness, _in_units(product.named_thickness, units), rel_tol=1e-3)


def _furring(section: Data, units: UnitSystem) -> Data:
    """A hat whose webs lean out, so a polyline: its bottom flanges are on y = 0."""
    depth, width = section.pop("depth"), section.pop("width")
    foot, t = section.pop("foot", _in_units(_FURRING_FOOT, units)), section["thickness"]
    if not all(isinstance(size, int | float) and size > 0 for size in (depth, width, foot, t)):
        raise ValueError("depth, width, foot and thickness beside it must be positive numbers")
    splay, height = _in_units(_FURRING_SPLAY, units), depth - t
    # Sizes run to where the outer faces meet, t/2 tan(bend / 2) beyond the centreline's corner.
    setback = t / 2 * tan(atan2(height, splay + t) / 2)
    crown, toe = width / 2 - setback, width / 2 + splay + setback
    edge = width / 2 + splay + foot
    points = [(-edge, 0), (-toe, 0), (-crown, height), (crown, height), (toe, 0), (edge, 0)]
    rounded = [[significant(value) for value in point] for point in points]
    return {"shape": "polyline", "points": rounded, "parts": _FURRING_PARTS} | section


def _in_units(inches: float, units: UnitSystem) -> float:
    return units.convert(inches, "in", Dimension.LENGTH)
