"""The answer on one page."""

from dataclasses import replace

from quakesheet.reliability import probability
from quakesheet.studies.reliability_function import ReliabilityStudy
from quakesheet.studies.reliability_function.cautions import disagreement
from quakesheet.studies.reliability_function.estimates import beta_of
from quakesheet.text import Text
from quakesheet_addin.kinds.reliability_function import charts, check
from quakesheet_addin.kinds.reliability_function.columns import BASIS, CHANCE, DIRECTION, ETA, basis
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Findings, Flag, Form, Note, Sheet
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts.analysis import curves, figures
from quakesheet_addin.parts.settings import RATE, figure
from quakesheet_addin.parts.site import hazard

_AT_THAT = ("Against collapse, at that intensity.", "Ante el colapso, con esa intensidad.")
KEY = Form(
    figures.KEY.title,
    (
        replace(
            DIRECTION,
            name="governing_direction",
            help=Text(
                "The highest rate; with no hazard, the lowest β.",
                "La de mayor tasa; sin peligro, la de menor β.",
            ),
        ),
        figure(
            "intensity_used",
            ("Intensity of interest", "Intensidad de interés"),
            ("Sa at the mean frame's period.", "Sa en el periodo del marco medio."),
            "0.000",
            GRAVITY,
        ),
        replace(
            ETA,
            name="eta_used",
            label=Text("Normalized intensity η", "Intensidad normalizada η"),
            help=Text("Sd(T1) / uF.", "Sd(T1) / uF."),
        ),
        figure(
            "conditional_beta", ("Reliability index β(η)", "Índice de confiabilidad β(η)"), _AT_THAT, "0.00"
        ),
        figure(
            "conditional_probability",
            ("Probability of collapse Pf", "Probabilidad de colapso Pf"),
            ("If that intensity occurs.", "Si ocurre esa intensidad."),
            CHANCE,
        ),
        replace(BASIS, label=Text("Basis of β and Pf", "Sustento de β y Pf")),
        figure(
            "widened_beta",
            ("β with the model's error", "β con el error del modelo"),
            ("Adds the dispersion assumed in Analysis.", "Suma la dispersión supuesta en Análisis."),
            "0.00",
        ),
        *(
            replace(field, help=Text("From the fit, at u = 1.", "Del ajuste, con u = 1."))
            for field in figures.CAPACITY.fields
            if field.name in ("collapse_median", "collapse_dispersion")
        ),
        figure(
            "collapse_rate",
            ("Rate of collapse", "Tasa de colapso"),
            ("Over all intensities; empty with no hazard.", "Con toda intensidad; vacía si no hay peligro."),
            RATE,
            PER_YEAR,
        ),
        figure(
            "lifetime_probability",
            ("Probability in the service life", "Probabilidad en la vida útil"),
            ("From that rate.", "A partir de esa tasa."),
            CHANCE,
        ),
        figure(
            "direct_beta",
            ("β from the collapses alone", "β de los colapsos solos"),
            ("Their lognormal fragility, as from an IDA.", "Su fragilidad lognormal, como en un ADI."),
            "0.00",
        ),
        Flag(
            "fit_confirmed",
            Text("The collapses confirm the fit", "Los colapsos confirman el ajuste"),
            Text("In every direction analysed.", "En todas las direcciones analizadas."),
        ),
        figure(
            "reference_beta",
            ("β of the reference system", "β del sistema de referencia"),
            ("One degree of freedom: often too high.", "Un grado de libertad: suele sobrestimarlo."),
            "0.00",
        ),
        replace(
            curves.AUDIT_DIFFERENCE,
            help=Text(
                "Empty with no audit, as with Campos-Esteva.", "Vacía sin auditoría, como con Campos-Esteva."
            ),
        ),
        check.OUTCOME,
    ),
    intervals=("conditional_beta", "conditional_probability", "collapse_rate"),
)
SHEET = Sheet(
    Text("Summary", "Resumen"),
    Text("Summary of the reliability function", "Resumen de la función de confiabilidad"),
    "result",
    (
        replace(VERDICT, lines=5),
        figures.SUBJECT,
        KEY,
        Note(
            Text(
                "The intervals reflect the choice of records and frames, not errors in the model or the hazard.",
                "Los intervalos reflejan la elección de registros y marcos, no los errores del modelo ni del peligro.",
            )
        ),
        WARNINGS,
        Charts((charts.RELIABILITY, charts.PUSHOVERS), 230),
    ),
    one_page=True,
    widths=figures.WIDTHS,
)
_LAWS = {
    "campos_esteva": Text("Campos-Esteva", "de Campos-Esteva"),
    "takeda": Text("Takeda", "de Takeda"),
    "bilinear": Text("bilinear", "bilineales"),
}


def summary_of(study: ReliabilityStudy) -> Findings:
    result = study.governing
    estimate, eta, rate = result.estimate, result.eta, result.rate
    values = {
        "verdict": study.verdict,
        "subject": _subject(study),
        "governing_direction": result.direction,
        "intensity_used": result.intensity,
        "eta_used": eta,
        "conditional_beta": result.beta,
        "conditional_probability": result.probability,
        "basis": basis(estimate, eta),
        "widened_beta": beta_of(result.widened, eta),
        "collapse_median": result.function.capacity.median * result.mean.unit_intensity,
        "collapse_dispersion": result.function.capacity.dispersion,
        "collapse_rate": rate and rate.value,
        "lifetime_probability": rate and probability(rate.value, study.inputs.years),
        "direct_beta": estimate.direct and beta_of(estimate.direct, eta),
        "fit_confirmed": not any(map(disagreement, study.directions)),
        "reference_beta": result.reference and float(result.reference.beta(eta)),
        **figures.ends("conditional_beta", estimate.beta_interval(eta)),
        **figures.ends("conditional_probability", estimate.probability_interval(eta)),
        **figures.ends("collapse_rate", result.rate_interval),
    }
    return Findings(values)


def _subject(study: ReliabilityStudy) -> Text:
    inputs = study.inputs
    storeys, law = len(inputs.building.storeys), _LAWS[inputs.model.hinges.law]
    histories, records = sum(len(each.samples) for each in study.directions), len(inputs.records)
    site = hazard.site_name(inputs.hazard) if inputs.hazard else Text("none", "ninguno")
    return Text(
        f"Concrete frames with {law.en} hinges. Storeys: {storeys}. Simulated frames: {inputs.frames}. Records: "
        f"{records}. Histories: {histories}. Hazard: {site.en}. The sheet Directions has each direction's figures.",
        f"Marcos de concreto con articulaciones {law.es}. Pisos: {storeys}. Marcos simulados: {inputs.frames}. "
        f"Registros: {records}. Historias: {histories}. Peligro: {site.es}. La hoja Direcciones detalla cada una.",
    )
