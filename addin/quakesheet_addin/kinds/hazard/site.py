"""The sheets that describe the site and what is wanted of it, and the study's inputs from all the sheets."""

from dataclasses import dataclass, replace

from quakesheet.hazard import Amplification, Place, Truncation
from quakesheet.studies.hazard import HazardInputs, SourceModel
from quakesheet.text import Text
from quakesheet_addin.kinds.hazard import outlines, own_models, sources
from quakesheet_addin.kinds.hazard.own_models import by_period, period_column
from quakesheet_addin.layout import Sheet
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import GRAVITY, SECOND, YEARS
from quakesheet_addin.parts.site import hazard
from quakesheet_addin.parts.site.hazard_file import MADE_UP
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_LONGEST_RETURN = 1e6
SITE = words.form("site", outlines.coordinates("site_", Place(-98.2, 19.04)))
MOTION = words.form(
    "ground_motion",
    (
        words.number("truncation_dispersions", 1, 6, optional=True),
        words.number("truncation_intensity", 0.05, 9, GRAVITY, optional=True),
        words.flag("finite_ruptures", default=False),
    ),
)
DETAIL = words.form(
    "shown_in_detail",
    (
        words.number("detail_period", 0, 20, SECOND, optional=True),
        words.number(
            "detail_return_period", 1, _LONGEST_RETURN, YEARS, default=HazardInputs.detail_return_period
        ),
        words.number("fit_from", 1, _LONGEST_RETURN, YEARS, default=HazardInputs.fit_from),
        words.number("fit_to", 2, _LONGEST_RETURN, YEARS, default=HazardInputs.fit_to),
    ),
)
RETURN_PERIODS = words.table(
    "return_periods",
    (words.number("return_period", 1, _LONGEST_RETURN, YEARS, width=36),),
    example=[{"return_period": years} for years in HazardInputs.return_periods],
    rows=8,
    limit=50,
)
PERIODS = words.table(
    "periods",
    (period_column(width=36),),
    example=[{"period": t} for t in (0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1, 1.5, 2, 3, 4)],
    rows=20,
    limit=200,
)
AMPLIFICATION = words.table(
    "amplification", (period_column(width=16), words.number("factor", 0.1, 50, width=16)), rows=25, limit=500
)
_WIDTHS = (36, 19, 10, 59)
_OF_SOURCES = (words.sheet("site_sheet", "input", (SITE, MOTION, PERIODS), widths=_WIDTHS), *sources.SHEETS)
_IMPORT = words.sheet(
    "import_sheet",
    "input",
    (
        words.note("import_note"),
        replace(hazard.SOURCE, fields=[f for f in hazard.SOURCE.fields if f.name != "example_site"]),
        replace(hazard.TABLE, help=words.text("table.help")),
    ),
)
SHEETS = (
    *_OF_SOURCES,
    words.sheet("soil_sheet", "input", (AMPLIFICATION,)),
    _IMPORT,
    words.sheet("settings_sheet", "input", (DETAIL, RETURN_PERIODS), widths=_WIDTHS),
)
_OWN = (sources.SOURCES.name, outlines.VERTICES.name)
REPLACES = {
    **{name: (*others, *_OWN) for name, others in hazard.REPLACES.items()},
    sources.SOURCES.name: (
        outlines.VERTICES.name,
        hazard.TABLE.name,
        hazard.YEARS.name,
        *hazard.REPLACES[hazard.TABLE.name],
    ),
}
_NOT_USED = words.text("not_used")
_NOT_TRUNCATED = words.text("not_truncated")


@dataclass(frozen=True)
class Prepared:
    inputs: HazardInputs
    warnings: tuple[Text, ...]

    @property
    def illustrative(self) -> bool:
        return MADE_UP in self.warnings


def imports(inputs: Inputs) -> bool:
    return bool(inputs["hazard_file"] or inputs[hazard.TABLE.name])


def unused_sheets(inputs: Inputs) -> tuple[Sheet, ...]:
    if imports(inputs):
        return _OF_SOURCES
    return (_IMPORT,) if inputs[own_models.COEFFICIENTS.name] else (own_models.SHEET, _IMPORT)


def prepare(inputs: Inputs) -> Prepared:
    imported = hazard.given_site(inputs)
    origin, amplification = inputs.gather(lambda _: imported or _read_model(inputs), _read_amplification)
    study = HazardInputs(
        origin,
        amplification,
        tuple(row["return_period"] for row in inputs[RETURN_PERIODS.name]),
        **{field.name: inputs[field.name] for field in DETAIL.fields},
    )
    if imported is None:
        return Prepared(study, (MADE_UP,) if sources.keeps_the_example(inputs) else ())
    ignored = {
        _NOT_USED: inputs[sources.SOURCES.name],
        _NOT_TRUNCATED: any(inputs[field.name] for field in MOTION.fields),
        MADE_UP: MADE_UP in imported.notes,
    }
    study = replace(study, origin=replace(imported, notes=tuple(n for n in imported.notes if n != MADE_UP)))
    return Prepared(study, tuple(text for text, given in ignored.items() if given))


def _read_model(inputs: Inputs) -> SourceModel:
    periods: dict[float, None] = {}
    found, _ = inputs.gather(
        sources.read_sources,
        lambda _: inputs.each_row(PERIODS.name, lambda row: by_period(periods, row, None)),
    )
    return SourceModel(
        Place(inputs["site_longitude"], inputs["site_latitude"]),
        found,
        tuple(periods),
        Truncation(inputs["truncation_dispersions"], inputs["truncation_intensity"]),
        inputs["finite_ruptures"],
    )


def _read_amplification(inputs: Inputs) -> Amplification:
    factors: dict[float, float] = {}
    inputs.each_row(AMPLIFICATION.name, lambda row: by_period(factors, row, row["factor"]))
    return Amplification(factors)
