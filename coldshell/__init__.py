"""From a cold-formed steel cross-section to the statistics of its ultimate strength.

The public names are imported on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from coldshell.core.errors import InputError
from coldshell.core.version import __version__ as __version__

if TYPE_CHECKING:
    from coldshell.api import analyse, buckle, design_strength, koiter, resolve
    from coldshell.buckling.analysis import Buckling
    from coldshell.case import Case, load_case, replace_keys
    from coldshell.case.campaign import Campaign
    from coldshell.design import DesignResult, MethodResult
    from coldshell.experiments.calibration import calibrate_dsm, calibrate_rd
    from coldshell.experiments.campaign import run_campaign
    from coldshell.experiments.members import CampaignMember
    from coldshell.experiments.results import CampaignResult, read_campaign
    from coldshell.experiments.studies import Study, StudyResult, reproduce
    from coldshell.experiments.tail.result import TailResult
    from coldshell.experiments.tail.running import run_tail
    from coldshell.export.writing import Export, export_model
    from coldshell.imperfections.imperfection import imperfection
    from coldshell.members.holes import Hole
    from coldshell.members.loads import LoadCase
    from coldshell.members.member import Member
    from coldshell.members.restraints import End, Restraint
    from coldshell.meshing.make import make_mesh
    from coldshell.meshing.mesh import SurfaceMesh
    from coldshell.meshing.sizing import size_field
    from coldshell.modelling.controls import path_controls, stopping
    from coldshell.modelling.model import shell_model
    from coldshell.postprocess.calibration.dsm.result import DsmCalibration
    from coldshell.postprocess.calibration.result import CalibrationResult
    from coldshell.postprocess.koiter.result import KoiterResult
    from coldshell.postprocess.result import Result
    from coldshell.postprocess.strength import evaluate
    from coldshell.reporting.calibration import write_calibration
    from coldshell.reporting.design import write_design
    from coldshell.reporting.html.page import write_report
    from coldshell.reporting.koiter import write_koiter
    from coldshell.reporting.output import write_run
    from coldshell.sections.geometry import SectionGeometry
    from coldshell.solver.collapse import trace_collapse


__all__ = [
    "Buckling",
    "CalibrationResult",
    "Campaign",
    "CampaignMember",
    "CampaignResult",
    "Case",
    "DesignResult",
    "DsmCalibration",
    "End",
    "Export",
    "Hole",
    "InputError",
    "KoiterResult",
    "LoadCase",
    "Member",
    "MethodResult",
    "Restraint",
    "Result",
    "SectionGeometry",
    "Study",
    "StudyResult",
    "SurfaceMesh",
    "TailResult",
    "analyse",
    "buckle",
    "calibrate_dsm",
    "calibrate_rd",
    "design_strength",
    "evaluate",
    "export_model",
    "imperfection",
    "koiter",
    "load_case",
    "make_mesh",
    "path_controls",
    "read_campaign",
    "replace_keys",
    "reproduce",
    "resolve",
    "run_campaign",
    "run_tail",
    "shell_model",
    "size_field",
    "stopping",
    "trace_collapse",
    "write_calibration",
    "write_design",
    "write_koiter",
    "write_report",
    "write_run",
]

_HOMES = {
    "Buckling": "buckling.analysis",
    "CalibrationResult": "postprocess.calibration.result",
    "Campaign": "case.campaign",
    "CampaignMember": "experiments.members",
    "CampaignResult": "experiments.results",
    "Case": "case",
    "DesignResult": "design",
    "DsmCalibration": "postprocess.calibration.dsm.result",
    "End": "members.restraints",
    "Export": "export.writing",
    "Hole": "members.holes",
    "KoiterResult": "postprocess.koiter.result",
    "LoadCase": "members.loads",
    "Member": "members.member",
    "MethodResult": "design",
    "Restraint": "members.restraints",
    "Result": "postprocess.result",
    "SectionGeometry": "sections.geometry",
    "Study": "experiments.studies",
    "StudyResult": "experiments.studies",
    "SurfaceMesh": "meshing.mesh",
    "TailResult": "experiments.tail.result",
    "analyse": "api",
    "buckle": "api",
    "calibrate_dsm": "experiments.calibration",
    "calibrate_rd": "experiments.calibration",
    "design_strength": "api",
    "evaluate": "postprocess.strength",
    "export_model": "export.writing",
    "imperfection": "imperfections.imperfection",
    "koiter": "api",
    "load_case": "case",
    "make_mesh": "meshing.make",
    "path_controls": "modelling.controls",
    "read_campaign": "experiments.results",
    "replace_keys": "case",
    "reproduce": "experiments.studies",
    "resolve": "api",
    "run_campaign": "experiments.campaign",
    "run_tail": "experiments.tail.running",
    "shell_model": "modelling.model",
    "size_field": "meshing.sizing",
    "stopping": "modelling.controls",
    "trace_collapse": "solver.collapse",
    "write_calibration": "reporting.calibration",
    "write_design": "reporting.design",
    "write_koiter": "reporting.koiter",
    "write_report": "reporting.html.page",
    "write_run": "reporting.output",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'coldshell' has no attribute {name!r}")
    return getattr(import_module(f"coldshell.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
