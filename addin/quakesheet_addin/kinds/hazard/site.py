"""The sheets that describe the site and what is wanted of it, and the study's inputs from all the sheets."""

from dataclasses import dataclass, replace

from quakesheet.hazard import Amplification, Place, Truncation
from quakesheet.studies.hazard import HazardInputs, SourceModel
from quakesheet.text import Text
from quakesheet_addin.kinds.hazard import outlines, own_models, sources
from quakesheet_addin.kinds.hazard.own_models import by_period, period_column
from quakesheet_addin.layout import Flag, Form, Note, Sheet, Table
from quakesheet_addin.layout.units import GRAVITY, SECOND, YEARS
from quakesheet_addin.parts.settings import number
from quakesheet_addin.parts.site import hazard
from quakesheet_addin.parts.site.hazard_file import MADE_UP
from quakesheet_addin.trip import Inputs

_LONGEST_RETURN = 1e6
SITE = Form(Text("Site", "Sitio"), outlines.coordinates("site_", Place(-98.2, 19.04)))
MOTION = Form(
    Text("Ground motion", "Movimiento del terreno"),
    (
        number(
            "truncation_dispersions",
            ("Truncation, in dispersions", "Truncamiento, en dispersiones"),
            (
                "No motion exceeds its median by more dispersions than this. Empty for no such bound.",
                "Ningún movimiento supera su mediana por más dispersiones. Vacío para no acotarlo así.",
            ),
            1,
            6,
            optional=True,
        ),
        number(
            "truncation_intensity",
            ("Truncation, at a fixed value", "Truncamiento, en un valor fijo"),
            (
                "No motion of rock exceeds this, at any period. Empty for no such bound.",
                "Ningún movimiento en roca lo supera, en ningún periodo. Vacío para no acotarlo así.",
            ),
            0.05,
            9,
            GRAVITY,
            optional=True,
        ),
        Flag(
            "finite_ruptures",
            Text("Finite ruptures", "Rupturas finitas"),
            Text(
                "Yes: published models measure to a level disc that grows with magnitude. No: to the focus.",
                "Sí: los modelos publicados miden a un disco horizontal que crece con la magnitud. No: al foco.",
            ),
            default=False,
        ),
    ),
)
DETAIL = Form(
    Text("Shown in detail", "Caso mostrado en detalle"),
    (
        number(
            "detail_period",
            ("Period", "Periodo"),
            (
                "For the disaggregation and the fits; usually the building's. Empty for the spectrum's peak.",
                "Para la desagregación y los ajustes; suele ser el del edificio. Vacío para el pico del espectro.",
            ),
            0,
            20,
            SECOND,
            optional=True,
        ),
        number(
            "detail_return_period",
            ("Return period", "Periodo de retorno"),
            ("475 years is 10 % in 50 years.", "475 años equivalen a 10 % en 50 años."),
            1,
            _LONGEST_RETURN,
            YEARS,
            default=HazardInputs.detail_return_period,
        ),
        number(
            "fit_from",
            ("Fit from", "Ajustar desde"),
            (
                "The shortest return period that the closed forms follow.",
                "El menor periodo de retorno que siguen las formas cerradas.",
            ),
            1,
            _LONGEST_RETURN,
            YEARS,
            default=HazardInputs.fit_from,
        ),
        number(
            "fit_to",
            ("Fit to", "Ajustar hasta"),
            ("The longest.", "El mayor."),
            2,
            _LONGEST_RETURN,
            YEARS,
            default=HazardInputs.fit_to,
        ),
    ),
)
RETURN_PERIODS = Table(
    "return_periods",
    Text("Uniform hazard spectra", "Espectros de peligro uniforme"),
    Text("One spectrum for each.", "Un espectro por cada uno."),
    (
        number(
            "return_period",
            ("Return period", "Periodo de retorno"),
            ("1 / annual rate.", "1 / tasa anual."),
            1,
            _LONGEST_RETURN,
            YEARS,
            width=36,
        ),
    ),
    example=[{"return_period": years} for years in HazardInputs.return_periods],
    rows=8,
    limit=50,
)
PERIODS = Table(
    "periods",
    Text("Periods", "Periodos"),
    Text(
        "A curve is computed at each, and other workbooks interpolate between them. Sadigh's model reaches "
        "4 s, and the other published ones 5 s. Imported curves keep their own periods.",
        "Se calcula una curva en cada uno, y los demás libros interpolan entre ellos. El modelo de Sadigh "
        "llega a 4 s, y los demás publicados, a 5 s. Las curvas importadas conservan sus propios periodos.",
    ),
    (period_column(width=36),),
    example=[{"period": t} for t in (0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1, 1.5, 2, 3, 4)],
    rows=20,
    limit=200,
)
AMPLIFICATION = Table(
    "amplification",
    Text("Amplification", "Amplificación"),
    Text(
        "The published models are for rock. For soil, give factors that span all the periods. They multiply "
        "imported curves too. Empty for none.",
        "Los modelos publicados son para roca. Para suelo, dé factores que abarquen todos los periodos. "
        "También multiplican las curvas importadas. Vacía para no amplificar.",
    ),
    (
        period_column(width=16),
        number(
            "factor",
            ("Factor", "Factor"),
            ("The site's Sa over that of rock.", "Sa del sitio entre Sa en roca."),
            0.1,
            50,
            width=16,
        ),
    ),
    rows=25,
    limit=500,
)
_WIDTHS = (36, 19, 10, 59)
_OF_SOURCES = (
    Sheet(
        Text("Site", "Sitio"),
        Text("The site, and how its hazard is computed", "El sitio y el cálculo de su peligro"),
        "input",
        (SITE, MOTION, PERIODS),
        widths=_WIDTHS,
    ),
    *sources.SHEETS,
)
_IMPORT = Sheet(
    Text("Import", "Importar"),
    Text("Curves made elsewhere", "Curvas calculadas en otro programa"),
    "input",
    (
        Note(
            Text(
                "Give a file or a table to show and fit its curves. Either one replaces the "
                "sheets Site, Sources, Vertices and Own models.",
                "Dé un archivo o una tabla para mostrar y ajustar sus curvas. Cualquiera de los dos "
                "sustituye a las hojas Sitio, Fuentes, Vértices y Modelos propios.",
            )
        ),
        replace(hazard.SOURCE, fields=[f for f in hazard.SOURCE.fields if f.name != "example_site"]),
        replace(
            hazard.TABLE,
            help=Text("In place of a file. One point a row.", "En lugar de un archivo. Un punto por fila."),
        ),
    ),
)
SHEETS = (
    *_OF_SOURCES,
    Sheet(
        Text("Soil", "Suelo"),
        Text("Amplification by the soil", "Amplificación del suelo"),
        "input",
        (AMPLIFICATION,),
    ),
    _IMPORT,
    Sheet(
        Text("Settings", "Opciones"),
        Text("Settings", "Opciones"),
        "input",
        (DETAIL, RETURN_PERIODS),
        widths=_WIDTHS,
    ),
)
_OWN = (sources.SOURCES.name, outlines.VERTICES.name)
REPLACES = {
    **{name: (*others, *_OWN) for name, others in hazard.REPLACES.items()},
    sources.SOURCES.name: (outlines.VERTICES.name, hazard.TABLE.name, *hazard.REPLACES[hazard.TABLE.name]),
}
_NOT_USED = Text(
    "The sources were not used, because the sheet Import gives curves. To use them, empty that sheet.",
    "No se usaron las fuentes, porque la hoja Importar da curvas. Para usarlas, vacíe esa hoja.",
)
_NOT_TRUNCATED = Text(
    "Imported curves are used as they are: truncation and finite ruptures apply only to sources.",
    "Las curvas importadas se usan tal cual: el truncamiento y las rupturas finitas solo aplican a fuentes.",
)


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
        return Prepared(study, (MADE_UP,) * sources.keeps_the_example(inputs))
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
