"""The analyses of one member, each taking a Case, the path of a case file, or a mapping.

Each imports its own machinery, so that a signature curve does not wait for the compiler.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from coldshell.case.loading import CaseSource, load_case

if TYPE_CHECKING:
    from coldshell.buckling.analysis import Buckling
    from coldshell.design import DesignResult
    from coldshell.members.member import Member
    from coldshell.postprocess.koiter.result import KoiterResult
    from coldshell.postprocess.result import Result


def resolve(case: "CaseSource | Member") -> "Member":
    """The member that a case describes: its section, length, load, ends and restraints."""
    from coldshell import resolution
    from coldshell.members.member import Member

    if isinstance(case, Member):
        return case
    return resolution.resolve(load_case(case))


def buckle(case: "CaseSource | Member") -> "Buckling":
    """The signature curve under the member's restraints, with its modes and global buckling."""
    from coldshell.buckling import analysis

    return analysis.buckle(resolve(case))


def analyse(case: CaseSource, *, progress: Callable[[int, float], None] | None = None) -> "Result":
    """Trace the member to collapse. `progress` gets each step's number and nominal stress."""
    from coldshell import analysis

    return analysis.analyse(load_case(case), progress=progress)


def design_strength(
    case: CaseSource, *, bracing_length: float | None = None, count_restraints: bool = False
) -> "DesignResult":
    """The nominal strength by every design method that applies, with its intermediate values.

    `bracing_length` is the spacing of braces that stop the compression flange from turning.
    With `count_restraints`, `dsm` takes its local and distortional stresses under the member's
    continuous restraints, which it otherwise leaves out.

    >>> section = {"shape": "tube", "depth": 50, "width": 50, "thickness": 3}
    >>> member = {"load": "compression", "length": 100}
    >>> case = {"units": "N-mm", "section": section, "material": {"fy": 350}, "member": member}
    >>> round(design_strength(case).methods["dsm"].values["Py"])
    210000
    """
    from coldshell import design

    loaded = load_case(case)
    found = design.design_strength(
        resolve(loaded), bracing_length=bracing_length, count_restraints=count_restraints
    )
    return replace(found, source=loaded)


def koiter(
    case: "CaseSource | Member",
    *,
    mode: str | None = None,
    bow: float | str = "L/1000",
    local_imperfection: float = 0.0,
    straight_edges: bool = False,
) -> "KoiterResult":
    """Post-buckling rigidity, reduced critical load and lower bound (Teter and Kołakowski 2001).

    `mode` is "local" or "distortional", by default the lower. `bow` is the amplitude of the global
    mode before loading, in thicknesses or as a fraction of the length, and `local_imperfection`
    that of `mode`, in thicknesses. `straight_edges` keeps supported edges straight in their plane.

    >>> section = {"shape": "plate", "width": 100, "thickness": 1}
    >>> member = {"load": "compression", "length": 100}
    >>> case = {"units": "N-mm", "section": section, "material": {"fy": 345}, "member": member}
    >>> round(koiter(case).long_rigidity, 3)
    0.408
    """
    from coldshell.members.member import Member
    from coldshell.postprocess.koiter.bound import lower_bound

    loaded = case if isinstance(case, Member) else load_case(case)
    found = lower_bound(
        resolve(loaded),
        mode=mode,
        bow=bow,
        local_imperfection=local_imperfection,
        straight_edges=straight_edges,
    )
    return found if isinstance(loaded, Member) else found.of_case(loaded)
