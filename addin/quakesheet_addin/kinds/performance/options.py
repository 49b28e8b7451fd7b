"""The objectives, the records to select from, the analysis, and the reading of all the inputs."""

from dataclasses import dataclass, replace

from quakesheet.errors import InputError, Problem
from quakesheet.studies import AnalysisOptions
from quakesheet.studies.performance_levels import LevelInputs, Objectives, Scatter
from quakesheet.studies.performance_levels.inputs import EARTHQUAKES, LEVELS
from quakesheet.studies.performance_levels.suites import check_spectra
from quakesheet.text import Text
from quakesheet_addin.kinds.performance import frames, sites
from quakesheet_addin.kinds.performance.columns import EARTHQUAKE_NAMES, LAW_NAMES
from quakesheet_addin.layout import Sheet
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.units import RATIO, SECOND, YEARS
from quakesheet_addin.parts.analysis import conditions
from quakesheet_addin.parts.building import building, member_models, model, steel
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.parts.site import library, records, selection
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_USUAL = Objectives()
OBJECTIVES = words.form(
    "objectives",
    (
        frames.IMPORTANCE,
        words.number("target_beta", 0.5, 5, default=_USUAL.target_beta),
        *(
            number(
                f"{key}_drift",
                words.text("drift.label", name=name),
                words.text("drift.help", quake=quake),
                0.001,
                0.1,
                RATIO,
                default=limit,
            )
            for (key, name), quake, limit in zip(
                LEVELS.items(), EARTHQUAKE_NAMES.values(), _USUAL.drift_limits, strict=True
            )
        ),
        *(
            number(
                f"{key}_return_period",
                words.text("return_period.label", name=name),
                words.text("return_period.help"),
                10,
                20_000,
                YEARS,
                default=years,
            )
            for (key, name), years in zip(EARTHQUAKE_NAMES.items(), _USUAL.return_periods, strict=True)
        ),
    ),
)
SCATTER = Settings(
    Scatter(),
    words.form(
        "fit_of_peaks",
        (
            words.choice("peak_distribution", {**LAW_NAMES, "best": words.text("peak_distribution.best")}),
            words.number("least_dispersion", 0, 1),
            words.flag("spread_recorded"),
        ),
    ),
    attributes={"peak_distribution": "law"},
)
SHOWN = words.number("charted_case", 1, 10_000, whole=True, optional=True)
SYNTHETIC = words.form(
    "synthetic_motions",
    (
        words.number("synthetic_duration", 10, 300, SECOND, default=LevelInputs.synthetic_duration),
        words.number("seed", 0, 1e9, whole=True, default=LevelInputs.seed),
    ),
)
RECORDS = replace(records.RECORDS, help=words.text("records.help"), example=())
_USED = ("solver", "audit_runs", "runaway_drift", "period_error", "trim_records")
ANALYSIS = Settings(
    # The drift cap plays no part here, and must not stand in the way of a low drift of collapse.
    AnalysisOptions(audit_runs=2, trim_records=False, drift_cap=0.01),
    *(
        replace(form, fields=[f for f in form.fields if f.name in _USED])
        for form in conditions.ANALYSIS.forms
    ),
)
_WIDTHS = (41, 23, 10, 57)
OBJECTIVES_SHEET = Sheet(
    OBJECTIVES.title,
    words.text("what_is_asked_of_frames"),
    "input",
    (OBJECTIVES, *SCATTER.forms, words.form("charts", (SHOWN,))),
    widths=_WIDTHS,
)
SHEETS = (
    words.sheet(
        "selection_sheet", "input", (library.FORM, *selection.RULES.forms, SYNTHETIC), widths=_WIDTHS
    ),
    replace(records.SHEET, blocks=(RECORDS,)),
    records.PASTED_SHEET,
    words.sheet(
        "materials_sheet",
        "input",
        (*building.MATERIALS_AND_SLAB, *steel.MATERIAL.forms),
        widths=_WIDTHS,
    ),
    words.sheet(
        "analysis_sheet",
        "input",
        (*ANALYSIS.forms, model.MODEL_FORM, *steel.MODEL.forms, model.HINGES_FORM),
        widths=_WIDTHS,
    ),
)


@dataclass(frozen=True)
class Prepared:
    inputs: LevelInputs
    charted_case: int | None
    warnings: tuple[Text, ...]


def read_study(inputs: Inputs) -> Prepared:
    objectives = Objectives(
        tuple(inputs[f"{key}_return_period"] for key in EARTHQUAKES),
        tuple(inputs[f"{key}_drift"] for key in LEVELS),
        inputs["target_beta"],
    )
    names = [row["site"] or row["city"] or "" for row in inputs[sites.SITES.name]]
    given = LevelInputs(
        *inputs.gather(
            lambda i: frames.read_frames(i, names),
            lambda i: sites.read_sites(i, objectives.return_periods),
            lambda i: records.read_records(i) if i[RECORDS.name] else (),
            library.read_folder,
            lambda _: objectives,
            selection.RULES.read,
            SCATTER.read,
            ANALYSIS.read,
            lambda i: i["synthetic_duration"],
            lambda i: i["seed"],
        )
    )
    check_spectra(given)
    if (inputs[SHOWN.name] or 0) > (count := len(given.cases)):
        text = words.text("last_case_is_number", count=count)
        raise InputError(Problem(text, SHOWN.name))
    warnings = list(frames.about_strays(inputs))
    kinds = {(frame.members.steel, frame.model.member_model == "fibres") for frame in given.frames}
    if len(kinds) == 1:
        warnings += member_models.passed_over(inputs, *kinds.pop())
    return Prepared(given, inputs[SHOWN.name], tuple(warnings))
