"""The Check sheet: the worst objective's β again, from the table of peaks, in ordinary formulas."""

from dataclasses import replace

from quakesheet.studies.performance_levels.results import LevelResult
from quakesheet.text import Text
from quakesheet_addin.kinds.performance import columns as c
from quakesheet_addin.kinds.performance import fits, levels
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Results
from quakesheet_addin.parts import agreement
from quakesheet_addin.parts.analysis import curves

words = Catalogue(__file__)

RESULTS = Results[LevelResult]()

TOLERANCE = 1e-4
_READY = "ISNUMBER(governing_case)"
STARTING = words.form(
    "figures_of_objective",
    (
        RESULTS.add(c.count(*words.entry("histories_lost")), lambda v: v.envelope.lost),
        RESULTS.add(replace(c.MEDIAN, name="envelope_median"), lambda v: v.envelope.median),
        RESULTS.add(replace(c.DISPERSION, name="envelope_dispersion"), lambda v: v.envelope.dispersion),
        RESULTS.add(words.figure("least_dispersion_used", "0.000"), lambda v: v.least_dispersion),
        RESULTS.add(words.figure("target_beta_used", "0.000"), lambda v: v.target_beta),
        RESULTS.add(
            c.count(*words.entry("lognormal_fits")),
            lambda v: sum(
                each.fit is None or each.fit.law == "lognormal" for each in (v.envelope, v.worst_storey.peaks)
            ),
        ),
        RESULTS.add(levels.ENVELOPE_BETA, lambda v: v.envelope.beta),
        RESULTS.add(levels.STOREY_BETA, lambda v: v.worst_storey.peaks.beta),
        RESULTS.add(
            replace(c.INSTANT_BETA, name="storey_instant_beta", help=words.text("storey_instant_beta.help")),
            lambda v: v.worst_storey.instant_beta,
        ),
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
    words.text("tolerance_note", tolerance=TOLERANCE * 100),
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
OUTCOME = agreement.outcome(words.text("outcome_help"), _READY)
SHEET = agreement.sheet(
    words.text("introduction"),
    (COMPARISON, SAMPLES, STARTING),
    (32, 17, 14, 16, 16, 16),
)
