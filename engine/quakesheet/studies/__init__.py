"""The studies: frozen inputs in, frozen results out, with no spreadsheet.

Those of `assessment` and `load-factors` are here. Every other kind has a package of its own inside this one, so that
none pays for loading the rest.
"""

from quakesheet.analysis.running import RunOptions
from quakesheet.structure.regular.variation import Variation
from quakesheet.studies.assessment import Assessment, AssessmentInputs, assess, plan_assessment
from quakesheet.studies.average_sa import CollapseOptions
from quakesheet.studies.conditions import AnalysisOptions, Conditions
from quakesheet.studies.evaluation import DriftLimit, Evaluation
from quakesheet.studies.load_factors import (
    BuildingGroup,
    LoadFactorInputs,
    LoadFactorStudy,
    compare_load_factors,
    plan_load_factors,
)
from quakesheet.studies.performance_point import PerformanceOptions
from quakesheet.studies.response import Plan

__all__ = [
    "AnalysisOptions",
    "Assessment",
    "AssessmentInputs",
    "BuildingGroup",
    "CollapseOptions",
    "Conditions",
    "DriftLimit",
    "Evaluation",
    "LoadFactorInputs",
    "LoadFactorStudy",
    "PerformanceOptions",
    "Plan",
    "RunOptions",
    "Variation",
    "assess",
    "compare_load_factors",
    "plan_assessment",
    "plan_load_factors",
]
