"""The answer on one page."""

from dataclasses import replace

from quakesheet.studies.performance_levels import LevelStudy
from quakesheet.studies.performance_levels.results import STANDINGS, LevelResult
from quakesheet.studies.performance_levels.study import beta_in_words, severity, worst_of
from quakesheet.text import Text
from quakesheet_addin.kinds.performance import charts, check, levels
from quakesheet_addin.kinds.performance import columns as c
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Findings, Statement
from quakesheet_addin.layout.catalogue import Catalogue, joined
from quakesheet_addin.layout.results import Results, Span
from quakesheet_addin.parts.analysis import curves, figures

words = Catalogue(__file__)

_STUDY = Results[LevelStudy]()

_LINES = 6
CASES = Statement(_STUDY.add(words.field("cases"), lambda s: _cases(s)), lines=_LINES)
KEY = words.form(
    "worst_objective",
    (
        _STUDY.add(replace(c.CASE, name="governing_case"), lambda s: s.governing.case.number),
        _STUDY.add(
            replace(c.RETURN_PERIOD, name="governing_return_period"),
            lambda s: s.governing.objective.return_period,
        ),
        _STUDY.add(replace(c.LIMIT, help=words.text("limit.help")), lambda s: s.governing.objective.limit),
        _STUDY.add(
            replace(c.BETA, name="building_beta", help=words.text("building_beta.help")),
            lambda s: s.governing.beta,
            lambda s: Span(*s.governing.interval) if s.governing.interval else None,
        ),
        _STUDY.add(
            replace(
                c.PF,
                name="building_pf",
                label=words.text("building_pf.label"),
                help=words.text("building_pf.help"),
            ),
            lambda s: c.pf(s.governing.building.exceedance),
        ),
        _STUDY.add(levels.WORST_STOREY, lambda s: levels.worst_storey(s.governing)),
        _STUDY.add(
            replace(c.INSTANT_BETA, help=words.text("instant_beta.help")),
            lambda s: levels.instant_beta(s.governing),
        ),
        _STUDY.add(c.count(*words.entry("objectives_met")), lambda s: s.met),
        curves.AUDIT_DIFFERENCE,
        check.OUTCOME,
    ),
    intervals=("building_beta",),
)
SHEET = words.sheet(
    "summary_sheet",
    "result",
    (
        VERDICT,
        CASES,
        KEY,
        words.note("interval_note"),
        WARNINGS,
        Charts((charts.BY_CASE, charts.BY_STOREY), 250),
        figures.SUBJECT,
    ),
    one_page=True,
    widths=(28, 17, 6, 17, 17, 43),
)


def summary_of(study: LevelStudy, charted: int) -> Findings:
    said = {VERDICT.field.name: study.verdict, figures.SUBJECT.field.name: _subject(study, charted)}
    return _STUDY.of(study) | Findings(said)


def _cases(study: LevelStudy) -> Text:
    """One line for each case. If there are too many for the page, only the worst are listed."""
    worst = [worst_of(study.of_case(case.number)) for case in study.inputs.cases]
    lines = list(map(_line, worst))
    if (more := len(lines) - _LINES + 1) > 1:
        lines = [
            *map(_line, sorted(worst, key=severity)[: _LINES - 1]),
            words.text("more_cases", more=more),
        ]
    return joined("\n", lines)


def _line(level: LevelResult) -> Text:
    case, standing, beta = level.case, STANDINGS[level.standing], beta_in_words(level)
    material = words.text("steel") if case.frame.members.steel else words.text("concrete")
    name, period = f"{case.number}. {case.name}", f"T1 = {case.frame.period:.2f} s"
    years = f"{level.objective.return_period:g}"
    return words.text(
        "case_line",
        name=name,
        material=material,
        period=period,
        standing=standing,
        beta=beta,
        years=years,
    )


def _subject(study: LevelStudy, charted: int) -> Text:
    inputs, histories = study.inputs, sum(len(level.histories) for level in study.levels)
    how = (
        words.text("synthetic_matched_to_spectra")
        if inputs.synthesises
        else words.text("selected_and_scaled")
    )
    return words.text(
        "description",
        count=len(inputs.frames),
        sites_count=len(inputs.sites),
        histories=histories,
        how=how,
        charted=charted,
    )
