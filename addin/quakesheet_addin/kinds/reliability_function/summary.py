"""The answer on one page."""

from dataclasses import replace

from quakesheet.reliability import probability
from quakesheet.studies.reliability_function import ReliabilityStudy
from quakesheet.studies.reliability_function.cautions import disagreement
from quakesheet.studies.reliability_function.estimates import beta_of
from quakesheet.text import Text
from quakesheet_addin.kinds.reliability_function import charts, check
from quakesheet_addin.kinds.reliability_function.columns import BASIS, CHANCE, DIRECTION, ETA, basis
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Findings, Form
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import ends
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts.analysis import curves, figures
from quakesheet_addin.parts.settings import RATE
from quakesheet_addin.parts.site import hazard

words = Catalogue(__file__)

_AT_THAT = words.text("at_that")
KEY = Form(
    figures.KEY.title,
    (
        replace(DIRECTION, name="governing_direction", help=words.text("governing_direction.help")),
        words.figure("intensity_used", "0.000", GRAVITY),
        replace(ETA, name="eta_used", label=words.text("eta_used.label"), help=words.text("eta_used.help")),
        words.figure("conditional_beta", "0.00", help=_AT_THAT),
        words.figure("conditional_probability", CHANCE),
        replace(BASIS, label=words.text("basis.label")),
        words.figure("widened_beta", "0.00"),
        *(
            replace(field, help=words.text("field.help"))
            for field in figures.CAPACITY.fields
            if field.name in ("collapse_median", "collapse_dispersion")
        ),
        words.figure("collapse_rate", RATE, PER_YEAR),
        words.figure("lifetime_probability", CHANCE),
        words.figure("direct_beta", "0.00"),
        words.flag("fit_confirmed"),
        words.figure("reference_beta", "0.00"),
        replace(curves.AUDIT_DIFFERENCE, help=words.text("audit_difference.help")),
        check.OUTCOME,
    ),
    intervals=("conditional_beta", "conditional_probability", "collapse_rate"),
)
SHEET = words.sheet(
    "summary_sheet",
    "result",
    (
        replace(VERDICT, lines=5),
        figures.SUBJECT,
        KEY,
        words.note("intervals_reflect_choice_of_records"),
        WARNINGS,
        Charts((charts.RELIABILITY, charts.PUSHOVERS), 230),
    ),
    one_page=True,
    widths=figures.WIDTHS,
)
_LAWS = words.options("laws", "campos_esteva", "takeda", "bilinear")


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
        **ends("conditional_beta", estimate.beta_interval(eta)),
        **ends("conditional_probability", estimate.probability_interval(eta)),
        **ends("collapse_rate", result.rate_interval),
    }
    return Findings(values)


def _subject(study: ReliabilityStudy) -> Text:
    inputs = study.inputs
    storeys, law = len(inputs.building.storeys), _LAWS[inputs.model.hinges.law]
    histories, records = sum(len(each.samples) for each in study.directions), len(inputs.records)
    site = hazard.site_name(inputs.hazard) if inputs.hazard else words.text("none")
    return words.text(
        "concrete_frames_with_hinges",
        law=law,
        storeys=storeys,
        frames=inputs.frames,
        records=records,
        histories=histories,
        site=site,
    )
