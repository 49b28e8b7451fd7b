"""The answer on one page."""

from dataclasses import replace

from quakesheet.studies.performance_levels import LevelStudy
from quakesheet.studies.performance_levels.results import STANDINGS, LevelResult
from quakesheet.studies.performance_levels.study import beta_in_words, severity, worst_of
from quakesheet.text import Text
from quakesheet_addin.kinds.performance import charts, check, levels
from quakesheet_addin.kinds.performance import columns as c
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Field, Findings, Form, Note, Sheet, Statement
from quakesheet_addin.parts.analysis import curves, figures

_LINES = 6
CASES = Statement(
    Field(
        "cases",
        Text("Frames and sites", "Marcos y sitios"),
        Text("Each case's worst objective.", "El peor objetivo de cada caso."),
    ),
    lines=_LINES,
)
KEY = Form(
    Text("The worst objective", "El peor objetivo"),
    (
        replace(c.CASE, name="governing_case"),
        replace(c.RETURN_PERIOD, name="governing_return_period"),
        replace(c.LIMIT, help=Text("Set by the importance.", "La fija la importancia.")),
        replace(
            c.BETA,
            name="building_beta",
            help=Text("Of the building. It gives the verdict.", "Del edificio. Decide el cumplimiento."),
        ),
        replace(
            c.CHANCES[0],
            name="building_pf",
            label=Text("Probability of failure Pf", "Probabilidad de falla Pf"),
            help=Text("If that earthquake occurs.", "Si ocurre ese sismo."),
        ),
        levels.WORST_STOREY,
        replace(
            c.INSTANT_BETA,
            help=Text(
                "As published; the lowest storey's. No verdict.",
                "Como se publicó; la menor de los pisos. No decide.",
            ),
        ),
        c.count(
            "objectives_met",
            ("Objectives met", "Objetivos cumplidos"),
            ("Of three for each case.", "De tres por cada caso."),
        ),
        curves.AUDIT_DIFFERENCE,
        check.OUTCOME,
    ),
    intervals=("building_beta",),
)
SHEET = Sheet(
    Text("Summary", "Resumen"),
    Text("Summary of the performance levels", "Resumen de los niveles de desempeño"),
    "result",
    (
        VERDICT,
        CASES,
        KEY,
        Note(
            Text(
                "The interval reflects the few records, not errors in the model or the spectra.",
                "El intervalo refleja los pocos registros, no los errores del modelo ni de los espectros.",
            )
        ),
        WARNINGS,
        Charts((charts.BY_CASE, charts.BY_STOREY), 250),
        figures.SUBJECT,
    ),
    one_page=True,
    widths=(28, 17, 6, 17, 17, 43),
)


def summary_of(study: LevelStudy, charted: int) -> Findings:
    level = study.governing
    row = levels.level_row(level)
    values = {
        "verdict": study.verdict,
        "cases": _cases(study),
        "subject": _subject(study, charted),
        "governing_case": row["case"],
        "governing_return_period": row["return_period"],
        "building_beta": row["beta"],
        **c.ends(level.interval, "building_beta"),
        "building_pf": row["pf"],
        "objectives_met": study.met,
    }
    return Findings(values | {name: row[name] for name in ("drift_limit", "worst_storey", "instant_beta")})


def _cases(study: LevelStudy) -> Text:
    """Where not all fit, the worst are the ones shown."""
    worst = [worst_of(study.of_case(case.number)) for case in study.inputs.cases]
    lines = list(map(_line, worst))
    if (more := len(lines) - _LINES + 1) > 1:
        lines = [
            *map(_line, sorted(worst, key=severity)[: _LINES - 1]),
            Text(
                f"{more} more, none worse: see the sheet Levels.",
                f"{more} más, ninguno peor: vea la hoja Niveles.",
            ),
        ]
    return Text("\n".join(line.en for line in lines), "\n".join(line.es for line in lines))


def _line(level: LevelResult) -> Text:
    case, standing, beta = level.case, STANDINGS[level.standing], beta_in_words(level)
    material = Text("steel", "acero") if case.frame.members.steel else Text("concrete", "concreto")
    name, period = f"{case.number}. {case.name}", f"T1 = {case.frame.period:.2f} s"
    years = f"{level.objective.return_period:g}"
    return Text(
        f"{name} ({material.en}, {period}): {standing.en}. At worst, {beta.en} ({years} years).",
        f"{name} ({material.es}, {period}): {standing.es}. En su peor sismo, {beta.es} ({years} años).",
    )


def _subject(study: LevelStudy, charted: int) -> Text:
    inputs, histories = study.inputs, sum(len(level.histories) for level in study.levels)
    how = (
        Text("synthetic, matched to the spectra", "sintéticos, ajustados a los espectros")
        if inputs.synthesises
        else Text("selected and scaled", "elegidos y escalados")
    )
    return Text(
        f"Frames: {len(inputs.frames)}. Sites: {len(inputs.sites)}. Histories: {histories}. Records: "
        f"{how.en}. The chart by storey shows case {charted}.",
        f"Marcos: {len(inputs.frames)}. Sitios: {len(inputs.sites)}. Historias: {histories}. Registros: "
        f"{how.es}. La gráfica por piso es del caso {charted}.",
    )
