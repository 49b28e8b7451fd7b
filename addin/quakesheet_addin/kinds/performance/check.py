"""The Check sheet: the worst objective's β again, from the table of peaks, in ordinary formulas."""

from dataclasses import replace

from quakesheet.studies.performance_levels import LevelStudy
from quakesheet.text import Text
from quakesheet_addin.kinds.performance import columns as c
from quakesheet_addin.kinds.performance import fits, levels
from quakesheet_addin.layout import Findings
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts import agreement
from quakesheet_addin.parts.analysis import curves

words = Catalogue(__file__)

TOLERANCE = 1e-4
_READY = "ISNUMBER(governing_case)"
STARTING = words.form(
    "figures_of_objective",
    (
        c.count(*words.entry("histories_lost")),
        replace(c.MEDIAN, name="envelope_median"),
        replace(c.DISPERSION, name="envelope_dispersion"),
        words.figure("least_dispersion_used", "0.000"),
        words.figure("target_beta_used", "0.000"),
        c.count(*words.entry("lognormal_fits")),
        levels.ENVELOPE_BETA,
        levels.STOREY_BETA,
        replace(c.INSTANT_BETA, name="storey_instant_beta", help=words.text("storey_instant_beta.help")),
    ),
)


def _sample(label: Text, table: str, own: str) -> list[Text | str]:
    outcome, drift = curves.OUTCOMES["converged"], f"{table}.drift"
    own = f"({table}.case=governing_case)*({table}.return_period=governing_return_period){own}"
    stood = f'{own}*(({table}.outcome="{outcome.en}")+({table}.outcome="{outcome.es}"))'
    log = f"LN({drift}+({drift}=0))"
    return [
        label,
        f"=SUMPRODUCT({own})",
        f"=SUMPRODUCT({stood})",
        f'=IF({{stood}}>0,EXP(SUMPRODUCT({stood}*{log})/{{stood}}),"")',
        f'=IF({{stood}}>2,SQRT(SUMPRODUCT({stood}*({log}-LN({{median}}))^2)/({{stood}}-1)),"")',
        "=1-{stood}/{histories}+IF({stood}>2,{stood}*NORMSDIST(LN({median}/drift_limit)/MAX({dispersion},least_dispersion_used)),"
        f"SUMPRODUCT({stood}*({drift}>drift_limit)))/{{histories}}",
    ]


SAMPLES = words.calculation(
    "check_peaks",
    (
        words.field("sample", width=30),
        agreement.column(*words.labelled("histories"), "0"),
        agreement.column(*words.labelled("stood"), "0"),
        agreement.column(*words.labelled("median"), "0.00000"),
        agreement.column(*words.labelled("dispersion"), "0.0000"),
        agreement.column(*words.labelled("pf"), "0.000E+00"),
    ),
    (
        _sample(words.text("largest_of_each_history"), fits.HISTORIES.name, ""),
        _sample(words.text("of_worst_storey"), fits.PEAKS.name, "*(storey_peaks.storey=MAX(worst_storey,1))"),
    ),
    when=_READY,
)
_INSTANTS = (
    "SUMPRODUCT((storey_peaks.case=governing_case)*(storey_peaks.return_period=governing_return_period)"
    "*(storey_peaks.storey=worst_storey)*%s)"
)


def _beta(label: Text, name: str, pf: str) -> agreement.Row:
    # Below −7, Pf is too near 1 for a spreadsheet to give β back.
    when = f"AND(lognormal_fits=2,ISNUMBER({name}),N({name})>-7)"
    return agreement.row(label, name, f"-NORMSINV({pf})", TOLERANCE, when)


def _same(label: Text, name: str, formula: str) -> agreement.Row:
    return agreement.row(label, name, formula, TOLERANCE, f"ISNUMBER({name})")


COMPARISON = agreement.comparison(
    words.text("they_agree_within_percent", tolerance=TOLERANCE * 100),
    (
        _same(
            STARTING.fields[0].label,
            "histories_lost",
            "INDEX(check_peaks.histories,1)-INDEX(check_peaks.stood,1)",
        ),
        _same(c.MEDIAN.label, "envelope_median", "INDEX(check_peaks.median,1)"),
        _same(c.DISPERSION.label, "envelope_dispersion", "INDEX(check_peaks.dispersion,1)"),
        _beta(levels.ENVELOPE_BETA.label, "envelope_beta", "INDEX(check_peaks.pf,1)"),
        _beta(levels.STOREY_BETA.label, "storey_beta", "INDEX(check_peaks.pf,2)"),
        _beta(words.text("beta_of_building"), "building_beta", "MAX(check_peaks.pf)"),
        agreement.row(
            words.text("pf"), "building_pf", "NORMSDIST(-building_beta)", TOLERANCE, "ISNUMBER(building_beta)"
        ),
        agreement.row(
            words.text("beta_at_instant"),
            "storey_instant_beta",
            _INSTANTS % "1,storey_peaks.instant_beta" + "/INDEX(check_peaks.histories,2)",
            TOLERANCE,
            f"AND(ISNUMBER(storey_instant_beta),{_INSTANTS % 'ISTEXT(storey_peaks.instant_beta)'}=0)",
        ),
        _same(
            words.text("objectives_met"),
            "objectives_met",
            "SUMPRODUCT((level_results.case>0)*(level_results.pf<=NORMSDIST(-target_beta_used)))",
        ),
    ),
    _READY,
    "0.000000",
)
OUTCOME = agreement.outcome(words.text("sheet_check_recomputes_figures_above"), _READY)
SHEET = agreement.sheet(
    words.text("this_sheet_starts_from_sheets_histories"),
    (COMPARISON, SAMPLES, STARTING),
    (32, 17, 14, 16, 16, 16),
)


def check_of(study: LevelStudy) -> Findings:
    level = study.governing
    envelope, storey = level.envelope, level.worst_storey
    values = {
        "histories_lost": envelope.lost,
        "envelope_median": envelope.median,
        "envelope_dispersion": envelope.dispersion,
        "least_dispersion_used": level.least_dispersion,
        "target_beta_used": level.target_beta,
        "lognormal_fits": sum(
            each.fit is None or each.fit.law == "lognormal" for each in (envelope, storey.peaks)
        ),
        "envelope_beta": envelope.beta,
        "storey_beta": storey.peaks.beta,
        "storey_instant_beta": storey.instant_beta,
    }
    return Findings(values)
