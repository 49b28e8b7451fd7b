"""The Check sheet: the worst objective's β again, from the table of peaks, in ordinary formulas."""

from dataclasses import replace

from quakesheet.studies.performance_levels import LevelStudy
from quakesheet.text import Text
from quakesheet_addin.kinds.performance import columns as c
from quakesheet_addin.kinds.performance import fits, levels
from quakesheet_addin.layout import Calculation, Field, Findings, Form
from quakesheet_addin.parts import agreement
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.settings import figure

TOLERANCE = 1e-4
_READY = "ISNUMBER(governing_case)"
STARTING = Form(
    Text("Figures of the objective on Summary", "Cifras del objetivo del Resumen"),
    (
        c.count(
            "histories_lost",
            ("Histories lost", "Historias perdidas"),
            ("Collapsed or unresolved.", "Con colapso o sin resolver."),
        ),
        replace(c.MEDIAN, name="envelope_median"),
        replace(c.DISPERSION, name="envelope_dispersion"),
        figure(
            "least_dispersion_used",
            ("Least dispersion", "Dispersión mínima"),
            ("0 where it does not apply.", "0 si no aplica."),
            "0.000",
        ),
        figure(
            "target_beta_used",
            ("Target β", "β meta"),
            ("At the last run.", "En la última ejecución."),
            "0.000",
        ),
        c.count(
            "lognormal_fits",
            ("Lognormal fits", "Ajustes lognormales"),
            (
                "Of the two below. Only these are recomputed.",
                "De los dos siguientes. Solo estos se recalculan.",
            ),
        ),
        levels.ENVELOPE_BETA,
        levels.STOREY_BETA,
        replace(
            c.INSTANT_BETA, name="storey_instant_beta", help=Text("Of the worst storey.", "Del peor piso.")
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


SAMPLES = Calculation(
    "check_peaks",
    Text("Lognormal fits of the peaks", "Ajustes lognormales de los máximos"),
    Text(
        "Pf is the share of histories lost, plus the share that stood times Φ(ln(median / limit) / dispersion). With "
        "fewer than three standing, their exceedances are counted.",
        "Pf es la fracción de historias perdidas, más la que quedó en pie por Φ(ln(mediana / límite) / dispersión). "
        "Con menos de tres en pie, se cuentan sus excedencias.",
    ),
    (
        Field("sample", Text("Peaks", "Máximos"), Text("Which are fitted.", "Cuáles se ajustan."), width=30),
        agreement.column("histories", ("Histories", "Historias"), "0"),
        agreement.column("stood", ("Stood", "En pie"), "0"),
        agreement.column("median", ("Median", "Mediana"), "0.00000"),
        agreement.column("dispersion", ("Dispersion", "Dispersión"), "0.0000"),
        agreement.column("pf", ("Pf", "Pf"), "0.000E+00"),
    ),
    (
        _sample(Text("Largest of each history", "Mayor de cada historia"), fits.HISTORIES.name, ""),
        _sample(
            Text("Of the worst storey", "Del peor piso"),
            fits.PEAKS.name,
            "*(storey_peaks.storey=MAX(worst_storey,1))",
        ),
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
    Text(
        f"They agree within {TOLERANCE * 100:g} %. A row is empty where its figure is beyond the data, or "
        "does not come from the lognormal.",
        f"Coinciden si no difieren más de {TOLERANCE * 100:g} %. Una fila queda vacía si su cifra está fuera de los "
        "datos, o no proviene de la lognormal.",
    ),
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
        _beta(Text("β of the building", "β del edificio"), "building_beta", "MAX(check_peaks.pf)"),
        agreement.row(
            Text("Pf", "Pf"), "building_pf", "NORMSDIST(-building_beta)", TOLERANCE, "ISNUMBER(building_beta)"
        ),
        agreement.row(
            Text("β at an instant, worst storey", "β en un instante, peor piso"),
            "storey_instant_beta",
            _INSTANTS % "1,storey_peaks.instant_beta" + "/INDEX(check_peaks.histories,2)",
            TOLERANCE,
            f"AND(ISNUMBER(storey_instant_beta),{_INSTANTS % 'ISTEXT(storey_peaks.instant_beta)'}=0)",
        ),
        _same(
            Text("Objectives met", "Objetivos cumplidos"),
            "objectives_met",
            "SUMPRODUCT((level_results.case>0)*(level_results.pf<=NORMSDIST(-target_beta_used)))",
        ),
    ),
    _READY,
    "0.000000",
)
OUTCOME = agreement.outcome(
    Text("The sheet Check recomputes the figures above.", "La hoja Comprobación recalcula estas cifras."),
    _READY,
)
SHEET = agreement.sheet(
    Text(
        "This sheet starts from the sheets Histories and Peaks, and needs no macro or add-in. It checks the arithmetic "
        "of the worst objective, and the count of those met; not the structural analysis, nor the fits of "
        "the histories.",
        "Esta hoja parte de las hojas Historias y Máximos, y no requiere macros ni complemento. Comprueba los cálculos "
        "del peor objetivo y el conteo de los cumplidos; no el análisis estructural ni los ajustes de las historias.",
    ),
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
