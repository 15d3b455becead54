"""The older design methods beside the strengths that their papers print."""

from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple

import numpy as np

from coldshell import resolve
from coldshell.design.basis import DesignBasis
from coldshell.design.bs5950 import bs5950
from coldshell.design.pn90 import pn90
from coldshell.design.result import MethodResult
from coldshell.design.schafer_pekoz_1996 import schafer_pekoz_1996
from coldshell.design.whole_section import whole_section_winter
from coldshell.published import members, read_table
from verification.check import Check, percent

_BEFORE_C3 = 14  # from that beam on, the paper's column for PN-90 repeats its own theory


class _Set(NamedTuple):
    """Published members. `unit` is that of their strengths, in N or N mm."""

    noun: str
    table: str
    case: Callable[[Any], Any]
    unit: float
    count: int | None = None


_HATS = _Set("hats", "hat_multiple_stiffeners", members.hat, 1e3)
_PLATES = _Set("plates", "stiffened_plate_tests", members.tested_plate, 1.0)
_BEAMS = _Set("beams", "stiffened_beam_tests", members.tested_beam, 1e3)


def _modified_winter(basis: DesignBasis) -> MethodResult:
    return schafer_pekoz_1996(basis).variants["modified-winter"]


def _compared(
    name: str, method: Callable[[DesignBasis], MethodResult], given: _Set, column: str, limit: float
) -> Check:
    """The `limit` is that of the median difference."""
    rows = [row for row in read_table(given.table)[: given.count] if row[column]]
    found = np.array([method(DesignBasis(resolve(given.case(row)))).strength for row in rows])
    sizes = np.abs(found / given.unit / [row[column] for row in rows] - 1)
    title = f"`{name}`, {len(rows)} {given.noun}: median, and at most {sizes.max():.1%}"
    return percent(title, float(np.median(sizes)), limit)


def reproduced() -> list[Check]:
    return [
        _compared("schafer-pekoz-1996", schafer_pekoz_1996, _HATS, "M_winter_Nm", 0.01),
        _compared("modified-winter", _modified_winter, _HATS, "M_modified_winter_Nm", 0.01),
        _compared("pn-90", pn90, _BEAMS._replace(count=_BEFORE_C3), "M_pn90_Nm", 0.01),
        _compared("winter", whole_section_winter, _PLATES, "P_winter_N", 0.03),
    ]


def not_reproduced() -> list[Check]:
    """These are reported, and have no limit."""
    return [
        _compared("winter", whole_section_winter, _BEAMS, "M_winter_Nm", inf),
        _compared("bs5950", bs5950, _PLATES, "P_bs5950_N", inf),
        _compared("bs5950", bs5950, _BEAMS, "M_bs5950_Nm", inf),
    ]


CHECKS = (reproduced, not_reproduced)
