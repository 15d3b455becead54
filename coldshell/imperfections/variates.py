"""What the variates of a random imperfection stand for, and how their number is fixed."""

from collections.abc import Callable
from typing import Any

from coldshell.buckling.analysis import Buckling
from coldshell.case import imperfection as tables
from coldshell.imperfections import stochastic
from coldshell.imperfections.imperfection import imperfection
from coldshell.imperfections.pooled import pooled_terms
from coldshell.imperfections.sampler import Variates
from coldshell.imperfections.shapes import bulges, flange_parts
from coldshell.members.member import Member

LOCAL, DISTORTIONAL = "local imperfection", "distortional imperfection"
GLOBAL = "global imperfection"
_SOURCES = {"local": LOCAL, "bulge": LOCAL, "distortional": DISTORTIONAL, "field": "surface field"}
_SOURCES |= dict.fromkeys(("bow", "camber", "twist"), GLOBAL)


def variate_sources(table: tables.Imperfection, buckling: Buckling) -> list[str]:
    """For each variate in turn, the kind of imperfection that it shapes.

    A flange that rotates counts as distortional, and one that bulges between two webs as local.
    """
    variates, section = Variates(tables.Drawn()), buckling.member.section
    imperfection(table, buckling, variates)
    flanges = flange_parts(section)
    of_flanges = {part: LOCAL if bulges(section, part) else DISTORTIONAL for part in flanges}
    sources = of_flanges | _SOURCES
    return [
        sources.get(shape) or sources[flanges[0]]  # "top_flange" stands for the first
        for shape, count in variates.taken
        for _ in range(count)
    ]


def fixed_terms(table: tables.Imperfection, member: Callable[[], Member]) -> dict[str, Any]:
    """The keys that give members of other sizes the terms that this one has by default."""
    if isinstance(table, tables.Processes):
        processes = {name: getattr(table, name) for name in tables.MODES if getattr(table, name)}
        return {
            f"{name}.terms": len(stochastic.process_spectrum(process, member().length).variances)
            for name, process in processes.items()
        }
    if isinstance(table, tables.SurfaceField):
        return stochastic.field_terms(member(), table)
    if isinstance(table, tables.Pooled):
        return {"terms": pooled_terms(table, member().length)}
    return {}
