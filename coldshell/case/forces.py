"""The `[[forces]]` tables, and `member.four_point`."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from coldshell.case.table import Coordinate, Length, NonNegativeLength, Table
from coldshell.core.errors import BadKey
from coldshell.core.limits import MAX_RESTRAINTS


def _one_or_many(z: object) -> object:
    if z in ([], ()):
        raise ValueError("is empty: leave it out for the whole length")
    return [z] if isinstance(z, int | float) else z


Positions = Annotated[
    tuple[NonNegativeLength, ...], Field(max_length=MAX_RESTRAINTS), BeforeValidator(_one_or_many)
]


class PlateTable(Table):
    """A rigid plate bolted to a flat: by default 3/4 of the flat deep, and half as long as that.

    Its force acts at the point `through`, by default its own middle. A `braced` plate is restrained
    along x and against twist, as by the other beam of a pair.
    """

    length: Length | None = None
    depth: Length | None = None
    through: tuple[Coordinate, Coordinate] | None = None
    braced: bool = False


class ForceTable(Table):
    """A force per unit length at the point of the centreline nearest to `at`.

    With `z` it is a whole force at each of those: at a point, over a `bearing` length, or on a
    `plate`.
    """

    at: tuple[Coordinate, Coordinate]
    force: tuple[float, float]
    z: Positions | None = None
    bearing: NonNegativeLength = 0.0
    plate: PlateTable | None = None

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if not any(self.force):
            raise BadKey("force", "must not be zero")
        if self.plate and self.bearing:
            raise BadKey("bearing", "cannot be given together with plate")
        if (self.plate or self.bearing) and self.z is None:
            raise BadKey("z", "is missing: a plate or a bearing needs its position")
        return self


class FourPoint(Table):
    """Two equal forces along -y, each `shear_span` from its end; a third of the span by default.

    They act on plates in the middle of the web, which are braced unless `plate` says otherwise.
    """

    shear_span: Length | None = None
    plate: PlateTable = PlateTable(braced=True)

    @model_validator(mode="before")
    @classmethod
    def _braced_by_default(cls, table: object) -> object:
        if isinstance(table, dict) and isinstance(table.get("plate"), dict):
            return table | {"plate": {"braced": True} | table["plate"]}
        return table
