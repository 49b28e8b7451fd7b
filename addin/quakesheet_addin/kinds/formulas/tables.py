"""What the user pastes and types."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from quakesheet.text import Text
from quakesheet.units import CM, G
from quakesheet_addin.books.book import Value
from quakesheet_addin.layout import Choice, Dialect, Field, Flag, Form, Number, Sheet, Table
from quakesheet_addin.layout.units import AREA, GRAVITY, MONEY, PER_YEAR, RATIO
from quakesheet_addin.parts.costs.costs import COSTS
from quakesheet_addin.parts.settings import AMOUNT, number

MOST_RECORDS = 100
COLLAPSE_WORDS = ("collapse", "colapso", "inf")
UNITS_PER_G = {"g": 1.0, "cm/s2": G / CM, "m/s2": G}
EXAMPLE_PREFIX = "demo-"


@dataclass(frozen=True, kw_only=True)
class _DriftOrCollapse(Number):
    def parse(self, cell: Value, dialect: Dialect) -> Any:
        return self.high if str(cell).lower() in COLLAPSE_WORDS else super().parse(cell, dialect)


def _example_runs() -> Iterator[dict[str, Any]]:
    """Made-up curves that soften towards an intensity of their own."""
    curves = ((0.62, 21), (0.78, 18), (0.9, 23), (1.02, 19), (1.13, 17), (1.3, 20), (1.55, 16), (2.4, 15))
    for record, (strength, slope) in enumerate(curves, 1):
        for intensity in (0.1, 0.25, 0.4, 0.55, 0.7, 0.9, 1.1, 1.35, 1.6):
            drift = slope / 1000 * intensity + 0.022 * (intensity / strength) ** 4
            yield {"record": f"{EXAMPLE_PREFIX}{record}", "intensity": intensity, "drift": round(drift, 4)}
            if drift >= 0.04:
                break


def _example_rate(intensity: float) -> float:
    log = math.log(intensity / 0.1)
    return float(f"{0.04 * math.exp(-1.9 * log - 0.28 * log**2):.3g}")


_RECORD = (Text("Record", "Registro"), Text("Its name or number.", "Su nombre o número."))
_INTENSITY = ("Intensity", "Intensidad")
_SAME_MEASURE = (
    "The same measure as the hazard curve's, such as Sa at the first period.",
    "La misma medida que la curva de peligro, como Sa en el primer periodo.",
)

HAZARD = Table(
    "hazard",
    Text("Hazard curve", "Curva de peligro"),
    Text(
        "Clear the example, then paste values under the headings: up to 200 points, from low to high "
        "intensity. Start well below the intensity that damages the building.",
        "Borre el ejemplo y pegue valores bajo los encabezados: hasta 200 puntos, de menor a mayor "
        "intensidad. Empiece muy por debajo de la intensidad que daña el edificio.",
    ),
    (
        number(
            "intensity",
            _INTENSITY,
            ("In the unit chosen above.", "En la unidad elegida arriba."),
            1e-6,
            1e5,
            width=30,
        ),
        number(
            "rate",
            ("Rate of exceedance", "Tasa de excedencia"),
            ("1 / return period; not a probability.", "1 / periodo de retorno; no una probabilidad."),
            0,
            1e6,
            PER_YEAR,
            format="0.00E+00",
            width=19,
        ),
    ),
    example=[
        {"intensity": y, "rate": _example_rate(y)}
        for y in (0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3)
    ],
    rows=25,
    limit=200,
    live=True,
)
HAZARD_UNIT = Choice(
    "hazard_unit",
    Text("Unit of the intensities", "Unidad de las intensidades"),
    Text("Of this sheet only. The other sheets are in g.", "Solo de esta hoja. Las demás hojas están en g."),
    options={unit: unit for unit in UNITS_PER_G},
    default="g",
)
IDA = Table(
    "ida",
    Text("One row for each analysis", "Una fila por análisis"),
    Text(
        "Clear the example, then paste up to 5,000 rows of up to 100 records, sorted by record and then by "
        "intensity. A record collapses where its drift first reaches the collapse drift of the sheet "
        "Building. For an analysis that collapsed, paste “collapse” or “inf”, or type 1. If you have only "
        "collapse intensities or stripes, leave this table empty and use the next sheets.",
        "Borre el ejemplo y pegue hasta 5,000 filas de hasta 100 registros, ordenadas por registro y luego "
        "por intensidad. Un registro colapsa donde su distorsión alcanza por primera vez la de colapso de la "
        "hoja Edificio. Si un análisis colapsó, pegue «colapso» o «inf», o escriba 1. Si solo tiene "
        "intensidades de colapso o franjas, deje vacía esta tabla y use las hojas siguientes.",
    ),
    (
        Field("record", *_RECORD, width=26),
        number("intensity", _INTENSITY, _SAME_MEASURE, 0, 20, GRAVITY, width=18),
        _DriftOrCollapse(
            "drift",
            Text("Peak drift", "Distorsión máxima"),
            Text("Of any storey: 0.012 for 1.2 %.", "De cualquier entrepiso: 0.012 para 1.2 %."),
            unit=RATIO,
            low=0,
            high=1e6,
            width=18,
        ),
    ),
    example=list(_example_runs()),
    limit=5000,
    live=True,
)
COLLAPSES = Table(
    "collapses",
    Text("One row for each record", "Una fila por registro"),
    Text(
        "Instead of the sheet IDA, which must then be empty: up to 100 records. For the cost, also give the "
        "median drifts on the sheet Stripes.",
        "En lugar de la hoja IDA, que debe quedar vacía: hasta 100 registros. Para el costo, dé también las "
        "distorsiones medianas en la hoja Franjas.",
    ),
    (
        Field("record", *_RECORD, optional=True, width=26),
        number(
            "intensity",
            ("Collapse intensity", "Intensidad de colapso"),
            (
                "If the record never collapsed, the highest analysed.",
                "Si el registro no colapsó, la mayor analizada.",
            ),
            0.0001,
            20,
            GRAVITY,
            width=18,
        ),
        Flag(
            "collapsed",
            Text("Collapsed", "Colapsó"),
            Text("No if it never did. Empty means yes.", "No si nunca colapsó. Vacío significa que sí."),
            default=True,
            width=18,
        ),
    ),
    rows=30,
    limit=MOST_RECORDS,
    live=True,
)
STRIPES = Table(
    "stripes",
    Text("One row for each intensity", "Una fila por intensidad"),
    Text(
        "Instead of the sheet IDA, which must then be empty: up to 40 stripes, from low to high. The counts "
        "give the fragility; leave them out if you use the sheet Collapses. The drifts give the cost; leave "
        "them out at the top stripes, where nearly all analyses collapsed.",
        "En lugar de la hoja IDA, que debe quedar vacía: hasta 40 franjas, de menor a mayor. Los conteos dan "
        "la fragilidad; omítalos si usa la hoja Colapsos. Las distorsiones dan el costo; omítalas en las "
        "últimas franjas, donde casi todos los análisis colapsaron.",
    ),
    (
        number("intensity", _INTENSITY, _SAME_MEASURE, 0.0001, 20, GRAVITY, width=18),
        *(
            number(name, label, help, least, 1e6, whole=True, optional=True, width=18)
            for name, label, help, least in (
                ("analyses", ("Analyses", "Análisis"), ("How many were run.", "Cuántos se hicieron."), 1),
                (
                    "collapses",
                    ("Collapses", "Colapsos"),
                    ("A count, not a share.", "Un conteo, no una fracción."),
                    0,
                ),
            )
        ),
        number(
            "median",
            ("Median drift", "Distorsión mediana"),
            ("Among the analyses that did not collapse.", "Entre los análisis que no colapsaron."),
            1e-6,
            0.25,
            RATIO,
            optional=True,
            width=18,
        ),
        number(
            "dispersion",
            ("Dispersion", "Dispersión"),
            (
                "The standard deviation of the logarithm of those drifts.",
                "La desviación estándar del logaritmo de esas distorsiones.",
            ),
            0,
            2,
            optional=True,
            width=18,
        ),
    ),
    rows=20,
    limit=40,
    live=True,
)
TABLES = (HAZARD, IDA, COLLAPSES, STRIPES)

BUILDING = Form(
    Text("Building", "Edificio"),
    (
        number(
            "yield_drift",
            ("Yield drift", "Distorsión de fluencia"),
            ("Damage starts here: 0.004 for 0.4 %.", "Aquí empieza el daño: 0.004 para 0.4 %."),
            0.0001,
            0.05,
            RATIO,
            default=0.005,
        ),
        number(
            "collapse_drift",
            ("Collapse drift", "Distorsión de colapso"),
            (
                "The loss is complete here. On the sheet IDA, a record that reaches it has collapsed.",
                "Aquí la pérdida es total. En la hoja IDA, el registro que la alcanza ha colapsado.",
            ),
            0.001,
            0.25,
            RATIO,
            default=0.04,
        ),
        number(
            "initial_cost",
            ("Initial cost", "Costo inicial"),
            (
                "In the money of the sheet Costs; not in thousands or millions.",
                "En la moneda de la hoja Costos; no en miles ni millones.",
            ),
            1000,
            1e13,
            MONEY,
            format=AMOUNT,
            default=8e6,
        ),
        number(
            "floor_area",
            ("Floor area", "Área construida"),
            ("Of all floors together.", "De todos los pisos juntos."),
            10,
            1e6,
            AREA,
            format=AMOUNT,
            default=2500.0,
        ),
    ),
)
# The initial cost is typed, so the prices of materials play no part.
COST_FORMS = tuple(form for form in COSTS.forms if all(f.name != "concrete_price" for f in form.fields))

SHEET_OF = {
    HAZARD.name: Sheet(
        Text("Hazard", "Peligro"),
        Text("Seismic hazard at the site", "Peligro sísmico del sitio"),
        "input",
        (Form(Text("Unit", "Unidad"), (HAZARD_UNIT,)), HAZARD),
        widths=(30, 19, 4, 46),
    ),
    IDA.name: Sheet(
        Text("IDA", "IDA"),
        Text("Results as IDA curves", "Resultados como curvas IDA"),
        "input",
        (IDA,),
    ),
    COLLAPSES.name: Sheet(
        Text("Collapses", "Colapsos"),
        Text("Or results as collapse intensities", "O resultados como intensidades de colapso"),
        "input",
        (COLLAPSES,),
    ),
    STRIPES.name: Sheet(
        Text("Stripes", "Franjas"),
        Text("Or results as stripes", "O resultados como franjas"),
        "input",
        (STRIPES,),
    ),
}
BUILDING_SHEET = Sheet(
    BUILDING.title, Text("Drifts, cost and size", "Distorsiones, costo y tamaño"), "input", (BUILDING,)
)
COSTS_SHEET = Sheet(
    Text("Costs", "Costos"),
    Text(
        "The cost of damage, in pesos of 2016 until changed", "Costo de los daños, de inicio en pesos de 2016"
    ),
    "input",
    COST_FORMS,
)
SHEETS = (*SHEET_OF.values(), BUILDING_SHEET, COSTS_SHEET)
