"""The expected cost of damage, summed over steps of intensity and then of damage."""

from dataclasses import replace

from quakesheet.text import Text
from quakesheet_addin.kinds.formulas.notation import RATE, cell, column, rows_of
from quakesheet_addin.kinds.formulas.tables import COST_FORMS
from quakesheet_addin.layout import Calculation, Field, Form, Formula, Sheet
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts.analysis import check

_STEPS = 200


def _intensity_row(step: int) -> list[str]:
    last = step == _STEPS
    y, rate, slope = (f"INDEX(segments.{name},{{hazard_row}})" for name in ("intensity", "rate", "slope"))
    (y0, y1), (m0, m1), (s0, s1) = (
        (f"INDEX(demand.{name},{{demand_row}})", f"INDEX(demand.{name},{{demand_row}}+1)")
        for name in ("intensity", "median", "dispersion")
    )
    return [
        f"=INDEX(segments.intensity,1)*step_ratio^{step}",
        f"=MATCH({{start}},{rows_of('segments.intensity', '1', 'hazard_points')},1)",
        f"={rate}*({y}/{{start}})^{slope}",
        "={rate}" if last else "={rate}-{rate:+1}",
        "={start}" if last else "=SQRT({start}*{start:+1})",
        f"=IFERROR(MATCH({{middle}},{rows_of('demand.intensity', '1', 'demand_levels-1')},1),1)",
        f"=LN({{middle}}/{y0})/LN({y1}/{y0})",
        f"={m0}*({m1}/{m0})^{{along}}",
        f"=MAX({s0}+({s1}-{s0})*MAX(0,MIN(1,{{along}})),0.000001)",
        "=NORMSDIST(LN({middle}/collapse_median)/collapse_dispersion)",
    ]


# The steps of damage, and the constants of cost, are those of the other workbooks' Check sheet. They find
# the steps of intensity by this table's name.
INTENSITIES = Calculation(
    check.INTENSITIES.name,
    check.INTENSITIES.title,
    Text(
        "The drift and the probability of collapse at the middle of each step. The last step takes all "
        "stronger events.",
        "La distorsión y la probabilidad de colapso al centro de cada paso. El último paso toma todos los "
        "eventos más intensos.",
    ),
    (
        column("start", ("From intensity", "Desde la intensidad"), "0.0000", GRAVITY),
        column("hazard_row", ("Segment of hazard", "Tramo de peligro"), "0"),
        column("rate", ("Rate of exceedance", "Tasa de excedencia"), RATE, PER_YEAR),
        column("events", ("Events in the step", "Eventos del paso"), RATE, PER_YEAR),
        column("middle", ("Middle intensity", "Intensidad central"), "0.0000", GRAVITY),
        column("demand_row", ("Level", "Nivel"), "0"),
        column("along", ("Way to the next level", "Avance al siguiente nivel"), "0.000"),
        column("median", ("Median drift", "Distorsión mediana"), "[<10]0.00000;0.0E+00"),
        column("dispersion", ("Dispersion", "Dispersión"), "0.000"),
        column("collapse", ("P(collapse)", "P(colapso)"), "0.0000"),
    ),
    [_intensity_row(step) for step in range(_STEPS + 1)],
    when="has_cost",
)
DRIFTS = replace(check.DRIFTS, when="has_cost")

CONSTANTS = Form(
    Text("Constants", "Constantes"),
    (
        cell(
            "step_ratio",
            ("Ratio of one step to the last", "Razón entre pasos"),
            (
                "The steps end four dispersions above the median collapse intensity.",
                "Los pasos terminan cuatro dispersiones arriba de la intensidad mediana de colapso.",
            ),
            f"MAX(2,collapse_median*EXP(4*collapse_dispersion)/INDEX(segments.intensity,1))^(1/{_STEPS})",
            "0.0000",
            when="has_cost",
        ),
        *(
            field
            for field in check.CONSTANTS.fields
            if isinstance(field, Formula)
            and field.name in ("check_annuity", "check_deaths", "check_injuries")
        ),
    ),
)

_PASSED = [field.name for form in COST_FORMS for field in form.fields]
PASSED_CONSTANTS = Calculation(
    "cost_constants",
    Text("Constants for QS_LIFECYCLE_COST", "Constantes para QS_LIFECYCLE_COST"),
    Text(
        "The sheet Costs, as the function's last argument takes it.",
        "La hoja Costos, como la recibe el último argumento de la función.",
    ),
    (
        Field("name", Text("Name", "Nombre"), Text("Of the constant.", "De la constante.")),
        column("value", ("Value", "Valor"), "General"),
    ),
    [[name, f"={name}"] for name in _PASSED if name not in ("service_life", "interest_rate")],
)

SHEET = Sheet(
    Text("Damage", "Daños"),
    Text("The cost of damage in ordinary formulas", "El costo de los daños con fórmulas comunes"),
    "result",
    (CONSTANTS, PASSED_CONSTANTS, DRIFTS, INTENSITIES),
    widths=(21, *[12.3] * 9),
)
