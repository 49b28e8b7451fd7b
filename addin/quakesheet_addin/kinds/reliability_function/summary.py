"""The answer on one page."""

from dataclasses import replace

from quakesheet.reliability import probability
from quakesheet.studies.reliability_function import ReliabilityStudy
from quakesheet.studies.reliability_function.cautions import disagreement
from quakesheet.studies.reliability_function.estimates import beta_of
from quakesheet.studies.reliability_function.results import DirectionResult
from quakesheet.text import Text
from quakesheet_addin.kinds.reliability_function import charts, check
from quakesheet_addin.kinds.reliability_function.columns import BASIS, CHANCE, DIRECTION, ETA, basis
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Findings, Form
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts.analysis import curves, figures
from quakesheet_addin.parts.settings import RATE
from quakesheet_addin.parts.site import hazard

words = Catalogue(__file__)

_STUDY = Results[ReliabilityStudy]()
_GOVERNING = Results[DirectionResult]()

_AT_THAT = words.text("at_intensity_help")
_CAPACITY = {
    field.name: replace(field, help=words.text("capacity_help")) for field in figures.CAPACITY.fields
}
KEY = Form(
    figures.KEY.title,
    (
        _GOVERNING.add(
            replace(DIRECTION, name="governing_direction", help=words.text("governing_direction.help")),
            lambda r: r.direction,
        ),
        _GOVERNING.add(words.figure("intensity_used", "0.000", GRAVITY), lambda r: r.intensity),
        _GOVERNING.add(
            replace(
                ETA, name="eta_used", label=words.text("eta_used.label"), help=words.text("eta_used.help")
            ),
            lambda r: r.eta,
        ),
        _GOVERNING.add(
            words.figure("conditional_beta", "0.00", help=_AT_THAT),
            lambda r: r.beta,
            lambda r: r.estimate.beta_interval(r.eta),
        ),
        _GOVERNING.add(
            words.figure("conditional_probability", CHANCE),
            lambda r: r.probability,
            lambda r: r.estimate.probability_interval(r.eta),
        ),
        _GOVERNING.add(replace(BASIS, label=words.text("basis.label")), lambda r: basis(r.estimate, r.eta)),
        _GOVERNING.add(words.figure("widened_beta", "0.00"), lambda r: beta_of(r.widened, r.eta)),
        _GOVERNING.add(
            _CAPACITY["collapse_median"], lambda r: r.function.capacity.median * r.mean.unit_intensity
        ),
        _GOVERNING.add(_CAPACITY["collapse_dispersion"], lambda r: r.function.capacity.dispersion),
        _GOVERNING.add(
            words.figure("collapse_rate", RATE, PER_YEAR),
            lambda r: r.rate and r.rate.value,
            lambda r: r.rate_interval,
        ),
        _STUDY.add(
            words.figure("lifetime_probability", CHANCE),
            lambda s: (rate := s.governing.rate) and probability(rate.value, s.inputs.years),
        ),
        _GOVERNING.add(
            words.figure("direct_beta", "0.00"),
            lambda r: r.estimate.direct and beta_of(r.estimate.direct, r.eta),
        ),
        _STUDY.add(words.flag("fit_confirmed"), lambda s: not any(map(disagreement, s.directions))),
        _GOVERNING.add(
            words.figure("reference_beta", "0.00"), lambda r: r.reference and float(r.reference.beta(r.eta))
        ),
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
        words.note("interval_note"),
        WARNINGS,
        Charts((charts.RELIABILITY, charts.PUSHOVERS), 230),
    ),
    one_page=True,
    widths=figures.WIDTHS,
)
_LAWS = words.options("laws", "campos_esteva", "takeda", "bilinear")


def summary_of(study: ReliabilityStudy) -> Findings:
    return _STUDY.of(study) | _GOVERNING.of(study.governing)


def _subject(study: ReliabilityStudy) -> Text:
    inputs = study.inputs
    storeys, law = len(inputs.building.storeys), _LAWS[inputs.model.hinges.law]
    histories, records = sum(len(each.samples) for each in study.directions), len(inputs.records)
    site = hazard.site_name(inputs.hazard) if inputs.hazard else words.text("none")
    concrete = words.text("concrete_frames", law=law)
    return words.text(
        "description",
        model=words.text("steel_frames") if inputs.members.steel else concrete,
        storeys=storeys,
        frames=inputs.frames,
        records=records,
        histories=histories,
        site=site,
    )


_STUDY.add(VERDICT.field, lambda s: s.verdict)
_STUDY.add(figures.SUBJECT.field, _subject)
