"""The two unit systems of a case."""

from dataclasses import dataclass

from coldshell.core.quantities import INCH, KSI, Dimension, unit_size
from coldshell.core.text import significant


@dataclass(frozen=True)
class UnitSystem:
    """Labels, and the size of the length unit in mm and of the stress unit in MPa."""

    name: str
    length: str
    stress: str
    force: str
    moment: str
    to_mm: float
    to_mpa: float
    steel_modulus: float

    def size(self, dimension: Dimension) -> float:
        """Size of this system's unit of a dimension in N, mm and degrees."""
        return {
            Dimension.LENGTH: self.to_mm,
            Dimension.AREA: self.to_mm**2,
            Dimension.STRESS: self.to_mpa,
            Dimension.FORCE: self.to_mpa * self.to_mm**2,
            Dimension.MOMENT: self.to_mpa * self.to_mm**3,
            Dimension.WAVENUMBER: 1 / self.to_mm,
        }.get(dimension, 1.0)

    def convert(self, value: float, unit: str, dimension: Dimension) -> float:
        """A value in a named unit, in this system. Raises ValueError for an unfit unit."""
        factor = unit_size(unit, dimension) / self.size(dimension)
        # Rounding drops the last-digit noise of the factor: 6 in is 152.4 mm.
        return value if factor == 1 else significant(value * factor, 14)


UNITS = {
    "N-mm": UnitSystem("N-mm", "mm", "MPa", "N", "N mm", 1.0, 1.0, 203_000.0),
    "kip-in": UnitSystem("kip-in", "in", "ksi", "kip", "kip in", INCH, KSI, 29_500.0),
}
