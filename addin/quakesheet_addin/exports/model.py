"""Which frame and which response history go into the OpenSees script, and the results printed beside them."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from quakesheet.analysis.excitation import excite
from quakesheet.analysis.linear import Modes
from quakesheet.analysis.opensees.script import History, Reported, model_script
from quakesheet.design import design_frame
from quakesheet.errors import InputError
from quakesheet.motions import Record, spectral_acceleration
from quakesheet.studies import AssessmentInputs, Conditions, LoadFactorInputs
from quakesheet.studies.assessment import assessment_subject
from quakesheet.studies.prepared_frame import PreparedFrame, prepare
from quakesheet.studies.retrofit import RetrofitInputs
from quakesheet.studies.retrofit.subjects import Frames
from quakesheet.text import Text
from quakesheet.units import G
from quakesheet_addin.exports.contents import Contents
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.analysis.collapse import BY_COLLAPSE

MODERATE_DRIFT = 0.01

_NO_FRAME = Text(
    "Only assessment, load-factors and retrofit have a script. Export this workbook to .xlsx or .pdf.",
    "Solo assessment, load-factors y retrofit tienen programa. Exporte este libro a .xlsx o .pdf.",
)
_ONE_FRAME = Text(
    "This workbook has only one frame. Choose no building and no combination.",
    "Este libro tiene un solo marco. No elija edificio ni combinación.",
)
_NO_HISTORY = Text(
    "The workbook holds no response history of this design with these records, so the script takes the "
    "first record at a moderate intensity.",
    "El libro no tiene una historia de respuesta de este diseño con estos registros, así que el programa "
    "usa el primer registro con una intensidad moderada.",
)
_NO_PLATES = Text(
    "The script needs the plates that a run finds. Run the workbook, and export it again.",
    "El programa requiere las placas que resultan de ejecutar. Ejecute el libro y expórtelo de nuevo.",
)
_IN_SA = Text(
    "The script gives its intensity as Sa(T1, 5 %), not in the workbook's measure.",
    "El programa da su intensidad como Sa(T1, 5 %), no en la medida del libro.",
)


@dataclass(frozen=True)
class _Case:
    """A frame, with what the workbook says of it. A history is (record, intensity, peak drift)."""

    subject: PreparedFrame
    conditions: Conditions
    title: Text
    reported: Reported = field(default_factory=Reported)
    histories: tuple[tuple[str, float, float], ...] = ()
    """From the one most worth repeating."""
    notes: tuple[Text, ...] = ()


def script_of(
    contents: Contents, building: int | None, combination: int | None
) -> tuple[bytes, tuple[Text, ...]]:
    study, inputs = contents.layout.study, contents.inputs
    if study is None:
        raise InputError(_NO_FRAME)
    with inputs.checking():
        prepared = study.prepare(inputs)
    if inputs.problems:
        raise InputError(*inputs.problems)
    given = getattr(prepared, "inputs", None)
    if isinstance(given, LoadFactorInputs):
        case = _one_design(contents, given, building, combination)
    elif not isinstance(given, AssessmentInputs | RetrofitInputs):
        raise InputError(_NO_FRAME)
    elif (building, combination) != (None, None):
        raise InputError(_ONE_FRAME)
    elif isinstance(given, RetrofitInputs):
        case = _retrofitted(contents, given)
    else:
        case = _only_frame(contents, given)

    history, reported, notes = _history(contents, case)
    language = contents.dialect.language
    title = f"{contents.path.name}: {case.title.say(language)}"
    script = model_script(case.subject.model, title, history, reported, language)
    return script.encode(), (*notes, *case.notes)


def _only_frame(contents: Contents, given: AssessmentInputs) -> _Case:
    try:
        case = _Case(assessment_subject(given), given.conditions, contents.layout.title)
    except InputError as error:
        raise InputError(*map(contents.inputs.locate, error.problems)) from None
    if contents.fault:
        return case
    return _in_detail(contents, case, contents.results(curves.AUDIT.name))


def _retrofitted(contents: Contents, given: RetrofitInputs) -> _Case:
    """The last trial, whether or not it is a design."""
    if fault := contents.fault:
        raise InputError(fault, _NO_PLATES)
    frames = Frames.of(given)
    plates = tuple(int(row["plates_per_device"] or 0) for row in contents.results("storey_plates"))
    if len(plates) != len(frames.devices):
        raise InputError(_NO_PLATES)
    listed = ", ".join(str(storey.count * each) for storey, each in zip(frames.devices, plates, strict=True))
    title = Text(f"plates by storey, from the ground up: {listed}", f"placas por piso, desde abajo: {listed}")
    case = _Case(frames.with_plates(plates), given.conditions, title)
    return _in_detail(contents, case, contents.results(curves.AUDIT.name))


def _in_sa(case: _Case, own: dict[str, float]) -> _Case:
    """The script scales by Sa(T1), so each history is given the Sa that keeps its scale factor.

    `own` is each record's unscaled intensity in the workbook's measure, by name.
    """
    period = case.subject.period
    ratios = {
        name: spectral_acceleration(record, period) / own[name]
        for record in case.conditions.records
        if own.get(name := record.name.strip())
    }
    histories = tuple((name, y * ratios[name], drift) for name, y, drift in case.histories if name in ratios)
    return replace(case, histories=histories, notes=(_IN_SA,))


def _one_design(
    contents: Contents, given: LoadFactorInputs, building: int | None, combination: int | None
) -> _Case:
    optimal = (None if contents.fault else contents.result("optimal_combination")) or 1
    detail = contents.inputs["detail_building"], contents.inputs["detail_combination"] or optimal
    b = _row(detail[0] if building is None else building, len(given.buildings), Text("Building", "Edificio"))
    c = _row(
        optimal if combination is None else combination,
        len(given.combinations),
        Text("Combination", "Combinación"),
    )
    group, factors = given.buildings[b - 1], given.combinations[c - 1]
    name, numbers = group.building.name, f"{c} ({factors.dead:g}, {factors.live:g}, {factors.seismic:g})"
    title = Text(f"Building {name}, combination {numbers}", f"Edificio {name}, combinación {numbers}")
    try:
        design = design_frame(group.building, given.rules, factors)
        subject = prepare(name, group.building, design, given.conditions)
    except InputError as error:
        raise InputError(*(problem.text.about(title) for problem in error.problems)) from None
    case = _Case(subject, given.conditions, title)
    if contents.fault:
        return case

    # The tables of results know a building only by its name.
    is_unique = [each.building.name for each in given.buildings].count(name) == 1
    audits = [
        row for row in contents.results(curves.AUDIT.name) if is_unique and row["design"] == f"{name} / {c}"
    ]
    if (b, c) == detail:
        # This audit is in each design's own Sa(T1) by either method, so it is not converted.
        case = _in_detail(contents, case, [])
        return replace(case, histories=(*_audited(audits), *case.histories))
    periods = (
        row["period"]
        for row in contents.results("designs")
        if is_unique and (row["building"], row["combination"]) == (name, c)
    )
    return replace(case, reported=Reported(next(periods, None)), histories=_audited(audits))


def _row(number: int, rows: int, what: Text) -> int:
    if 1 <= number <= rows:
        return number
    raise InputError(
        Text(
            f"{what.en} {number} is not in the workbook, whose table has {rows}. Give a row from 1.",
            f"{what.es} {number}: no está en el libro, cuya tabla tiene {rows}. Dé una fila desde 1.",
        )
    )


def _in_detail(contents: Contents, case: _Case, audits: list[dict[str, Any]]) -> _Case:
    """The workbook lists every history of this frame, so one that was not audited will also do."""
    stood = [
        row for row in contents.results(curves.IDA.name) if row["outcome"] == "converged" and row["drift"]
    ]
    stood.sort(key=lambda row: abs(math.log(row["drift"] / MODERATE_DRIFT)))
    # The script pushes in the first mode, whichever loading the workbook reports.
    pushed = contents.results("pushovers")
    first_mode = (row["peak_shear"] for row in pushed if row["loading"] == "first_mode")
    case = replace(
        case,
        reported=Reported(contents.result("period"), next(first_mode, contents.result("peak_shear"))),
        histories=(*_audited(audits), *((row["record"], row["intensity"], row["drift"]) for row in stood)),
    )
    if not contents.value(BY_COLLAPSE) and not contents.value("measure_ratio"):
        return case
    return _in_sa(
        case, {row["record"]: row["record_intensity"] for row in contents.results(curves.CAPACITIES.name)}
    )


def _audited(audits: list[dict[str, Any]]) -> tuple[tuple[str, float, float], ...]:
    """The most inelastic first, with the fast solver's drift: the results rest on that one."""
    rows = sorted((row for row in audits if row["fast_drift"]), key=lambda row: -row["fast_drift"])
    return tuple((row["record"], row["intensity"], row["fast_drift"]) for row in rows)


def _history(contents: Contents, case: _Case) -> tuple[History, Reported, list[Text]]:
    analysis, modes = case.conditions.analysis, case.subject.linear_modes

    def at(record: Record, intensity: float) -> History:
        scale = intensity / spectral_acceleration(record, modes.fundamental.period)
        excitation = excite(record, modes, analysis.period_error, analysis.trim_records, analysis.fit_step)
        return History(record.name, excitation, intensity, scale, analysis.runaway_drift)

    # A file may have been edited since the run, which no cell would show. Any other record comes from the
    # cells alone, and the last digits of a synthetic one, and so its digest, differ between systems.
    logged = {row["value"] for row in contents.log}
    records = case.conditions.records
    same = {
        record.name.strip(): record for record in records if not record.checksum or record.checksum in logged
    }
    notes = []
    if fault := contents.fault:
        notes.append(
            Text(
                f"{fault.en} The script follows the present inputs, and has no results to compare with.",
                f"{fault.es} El programa sigue los datos actuales y no tiene resultados con qué comparar.",
            )
        )
    elif changed := ", ".join(record.name for record in records if record.name.strip() not in same):
        notes.append(
            Text(
                f"These records have changed since the last run: {changed}. Run the workbook again.",
                f"Estos registros cambiaron desde la última ejecución: {changed}. Ejecute el libro de nuevo.",
            )
        )
    for name, intensity, drift in case.histories:
        if name in same:
            return at(same[name], intensity), replace(case.reported, drift=drift), notes
    history = at(records[0], _moderate_intensity(case.subject, modes))
    return history, case.reported, notes if contents.fault else [*notes, _NO_HISTORY]


def _moderate_intensity(subject: PreparedFrame, modes: Modes) -> float:
    """The Sa, in g, at which the elastic first mode gives a storey the moderate drift."""
    displacement = G * (modes.fundamental.period / (2 * math.pi)) ** 2
    drifts = subject.model.drifts(modes.fundamental.participation * modes.fundamental.shape * displacement)
    return float(f"{MODERATE_DRIFT / np.abs(drifts).max():.3g}")
