"""The Check sheet: the failure rate and the cost of damage again, in ordinary formulas.

It shares no code with the engine, and takes another road: plain sums over fine steps of intensity, and then
of drift, where the engine has Gaussian quadrature and closed forms.
"""

from collections.abc import Mapping, Sequence

from quakesheet.text import Text
from quakesheet_addin.layout import Calculation, Form, Formula, Sheet, Unit
from quakesheet_addin.layout.units import GRAVITY, MONEY, NONE, PER_YEAR, YEARS
from quakesheet_addin.parts import agreement
from quakesheet_addin.parts.agreement import column
from quakesheet_addin.parts.settings import AMOUNT, Words

TOLERANCE = 0.02
# Far in a tail, plain sums keep no digits, and no decision needs any.
_RATE_FLOOR, _COST_FLOOR = "0.0000000001", "initial_cost/100000000"
_INTENSITY_STEPS, _REPAIR_STEPS, _REBUILD_STEPS = 300, 50, 10
_READY = "ISNUMBER(failure_rate)"
_RATE = "0.000E+00"
_RATE_OR_AMOUNT = f"[<0.1]{_RATE};[<100]0.000;{AMOUNT}"
COST_NAMES = {
    "repair": Text("Repair", "Reparación"),
    "contents": Text("Contents", "Contenidos"),
    "rent": Text("Lost rent", "Renta perdida"),
    "lives": Text("Lives", "Vidas"),
    "injuries": Text("Injuries", "Lesiones"),
}


def _constant(name: str, label: Words, help: Words, formula: str, format: str, unit: Unit = NONE) -> Formula:
    return Formula(
        name, Text(*label), Text(*help), formula=f'IF({_READY},{formula},"")', format=format, unit=unit
    )


def along(table: str, x: str, y: str, at: str, segment: str) -> tuple[str, str, str]:
    """The two ends of a table's segment in column `y`, and how far along it `at` lies in logarithms."""
    x0, x1, y0, y1 = (f"INDEX({table}.{name},{segment}{step})" for name in (x, y) for step in ("", "+1"))
    return y0, y1, f"(LN({at}/{x0})/LN({x1}/{x0}))"


def segment(table: str, at: str) -> str:
    return f"=MIN(IFERROR(MATCH({at},{table}.intensity,1),1),ROWS({table}.intensity)-1)"


def tail_slope(table: str) -> str:
    """A hazard table's last falling slope, in logarithms."""
    last = f"SUMPRODUCT(--({table}.rate>MIN({table}.rate)))"
    rate, intensity = (
        f"INDEX({table}.{c},{last}+1)/INDEX({table}.{c},{last})" for c in ("rate", "intensity")
    )
    return f"LN({rate})/LN({intensity})"


def hazard_rate(table: str, at: str, row: str, tail: str) -> str:
    """A hazard table's rate at an intensity, from its `segment` and its slope beyond the last point."""
    low, high, share = along(table, "intensity", "rate", at, row)
    beyond = f"MIN({table}.rate)*({at}/MAX({table}.intensity))^{tail}"
    return f"=IF({at}>MAX({table}.intensity),{beyond},{low}*({high}/{low})^{share})"


_SIZE = "(floor_area/1000)^casualty_exponent"
CONSTANTS = Form(
    Text("Constants", "Constantes"),
    (
        _constant(
            "check_first",
            ("First intensity", "Primera intensidad"),
            (
                "The hazard curve's first point. Nothing is counted below it.",
                "El primer punto de la curva de peligro. Nada se cuenta por debajo.",
            ),
            "MIN(hazard_curve.intensity)",
            "0.0000",
            GRAVITY,
        ),
        _constant(
            "check_last",
            ("Last intensity", "Última intensidad"),
            (
                "Five times the largest in the hazard and demand tables.",
                "Cinco veces la mayor de las tablas de peligro y de demanda.",
            ),
            "5*MAX(hazard_curve.intensity,demand.intensity)",
            "0.00",
            GRAVITY,
        ),
        _constant(
            "check_tail",
            ("Slope beyond the hazard curve", "Pendiente tras la curva de peligro"),
            ("Its last falling slope, in logarithms.", "Su última pendiente descendente, en logaritmos."),
            tail_slope("hazard_curve"),
            "0.000",
        ),
        _constant(
            "check_annuity",
            ("Annuity factor", "Factor de anualidad"),
            (
                "(1 − exp(−γ L)) / γ, with γ = ln(1 + interest) and L the service life.",
                "(1 − exp(−γ L)) / γ, con γ = ln(1 + interés) y L la vida útil.",
            ),
            "IF(interest_rate=0,service_life,(1-(1+interest_rate)^(-service_life))/LN(1+interest_rate))",
            "0.0000",
            YEARS,
        ),
        _constant(
            "check_deaths",
            ("Deaths at index 1", "Muertes con índice 1"),
            ("From the casualty curve and the floor area.", "De la curva de víctimas y el área construida."),
            f"casualty_limit*{_SIZE}/(casualty_constant+{_SIZE})*fatality_share/reference_fatality_share",
            "0.00",
        ),
        _constant(
            "check_injuries",
            ("Injuries at index 1", "Lesiones con índice 1"),
            (
                "The people injured, times the mean cost of an injury.",
                "Las personas lesionadas por el costo medio de una lesión.",
            ),
            "injured_per_m2*floor_area*(disabling_share*disabling_injury_cost+(1-disabling_share)*minor_injury_cost)",
            AMOUNT,
            MONEY,
        ),
    ),
)


def _intensity_row(step: int) -> list[str | float]:
    last = step == _INTENSITY_STEPS
    m0, m1, along_demand = along("demand", "intensity", "median", "{middle}", "{demand_row}")
    s0, s1, _ = along("demand", "intensity", "dispersion", "{middle}", "{demand_row}")
    # With no scatter, as under one record, a probability would jump within a step: too coarse a sum.
    median_step = "ABS(LN({median:-1}/{median}))" if last else "ABS(LN({median:+1}/{median}))"
    collapse_spread = f"MAX(collapse_dispersion,LN(check_last/check_first)/{2 * _INTENSITY_STEPS})"
    margin = "LN({median}/capacity_median)/SQRT({dispersion}^2+capacity_dispersion^2)"
    return [
        f"=check_first*(check_last/check_first)^({step}/{_INTENSITY_STEPS})",
        segment("hazard_curve", "{start}"),
        hazard_rate("hazard_curve", "{start}", "{hazard_row}", "check_tail"),
        "={rate}" if last else "={rate}-{rate:+1}",
        "={start}" if last else "=SQRT({start}*{start:+1})",
        segment("demand", "{middle}"),
        f"={m0}*({m1}/{m0})^{along_demand}",
        f"=MAX({s0}+({s1}-{s0})*MAX(0,MIN(1,{along_demand})),{median_step}/2,0.000001)",
        f"=IF(ISNUMBER(collapse_median),NORMSDIST(LN({{middle}}/collapse_median)/{collapse_spread}),0)",
        f"={{collapse}}+(1-{{collapse}})*NORMSDIST({margin})",
    ]


INTENSITIES = Calculation(
    "check_steps",
    Text("Steps of intensity", "Pasos de intensidad"),
    Text(
        "P(failure) = Pc + (1 − Pc) Φ(ln(median / C) / √(σD² + σC²)), at the middle of each step. The "
        "failure rate is the sum of P(failure) times the events in the step. The last step takes all "
        "stronger events. No dispersion is taken as less than half a step.",
        "P(falla) = Pc + (1 − Pc) Φ(ln(mediana / C) / √(σD² + σC²)), al centro de cada paso. La tasa de "
        "falla es la suma de P(falla) por los eventos del paso. El último paso toma todos los eventos más "
        "intensos. Ninguna dispersión se toma menor que medio paso.",
    ),
    (
        column("start", ("From intensity", "Desde la intensidad"), "0.0000", GRAVITY),
        column("hazard_row", ("Row of the hazard curve", "Fila de la curva de peligro"), "0"),
        column("rate", ("Rate of exceedance", "Tasa de excedencia"), _RATE, PER_YEAR),
        column("events", ("Events in the step", "Eventos del paso"), _RATE, PER_YEAR),
        column("middle", ("Middle intensity", "Intensidad central"), "0.0000", GRAVITY),
        column("demand_row", ("Row of the demand", "Fila de la demanda"), "0"),
        column("median", ("Median drift", "Distorsión mediana"), "[<10]0.00000;0.0E+00"),
        column("dispersion", ("Dispersion σD", "Dispersión σD"), "0.000"),
        column("collapse", ("P(collapse), Pc", "P(colapso), Pc"), "0.0000"),
        column("failure", ("P(failure)", "P(falla)"), "0.0000"),
    ),
    [_intensity_row(step) for step in range(_INTENSITY_STEPS + 1)],
    when=_READY,
)


def _drift_row(step: int) -> list[str | float]:
    last = step == _REPAIR_STEPS + _REBUILD_STEPS
    # Steps are finest at slight damage, where the rate falls fastest. One starts where rebuilding does.
    repaired = f"=rebuild_index*({step}/{_REPAIR_STEPS})^2"
    rebuilt = f"=rebuild_index+(1-rebuild_index)*{step - _REPAIR_STEPS}/{_REBUILD_STEPS}"
    standing = "NORMSDIST(LN(check_steps.median/{drift})/check_steps.dispersion)"
    return [
        repaired if step < _REPAIR_STEPS else rebuilt,
        "=yield_drift+{index}*(collapse_drift-yield_drift)",
        f"=SUMPRODUCT(check_steps.events*(check_steps.collapse+(1-check_steps.collapse)*{standing}))",
        "={rate}" if last else "={rate}-{rate:+1}",
        "={index}" if last else "=({index}+{index:+1})/2",
        "=initial_cost*{middle}^2" if step < _REPAIR_STEPS else "=initial_cost*rebuild_factor",
        "=initial_cost*contents_share*{middle}",
        "=monthly_rent*rebuild_months*floor_area*{middle}^2",
        "=check_deaths*life_value*{middle}^4",
        "=check_injuries*{middle}^2",
    ]


DRIFTS = Calculation(
    "check_damage",
    Text("Steps of damage", "Pasos de daño"),
    Text(
        "The rate of exceeding each drift is summed over the steps of intensity below. Each expected cost is "
        "the annuity factor times the sum of the events in each step times what one of them costs.",
        "La tasa de excedencia de cada distorsión se suma sobre los pasos de intensidad de abajo. Cada costo "
        "esperado es el factor de anualidad por la suma de los eventos de cada paso por lo que cuesta uno.",
    ),
    (
        column("index", ("From damage index", "Desde el índice de daño"), "0.0000"),
        column("drift", ("Drift", "Distorsión"), "0.00000"),
        column("rate", ("Rate of exceedance", "Tasa de excedencia"), _RATE, PER_YEAR),
        column("events", ("Events in the step", "Eventos del paso"), _RATE, PER_YEAR),
        column("middle", ("Middle index", "Índice central"), "0.0000"),
        *(column(name, label, AMOUNT, MONEY) for name, label in COST_NAMES.items()),
    ),
    [_drift_row(step) for step in range(_REPAIR_STEPS + _REBUILD_STEPS + 1)],
    when=_READY,
)


_PRESENT: Mapping[str, str] = {
    name: f"check_annuity*SUMPRODUCT(check_damage.events,check_damage.{name})" for name in COST_NAMES
}
_COMPARED = (
    (
        Text("Failure rate", "Tasa de falla"),
        "failure_rate",
        "SUMPRODUCT(check_steps.events,check_steps.failure)",
        _RATE_FLOOR,
    ),
    (
        Text("Cost of damage", "Costo de daños"),
        "damage_cost",
        "+".join(f"{{formulas:+{n}}}" for n in range(1, len(COST_NAMES) + 1)),
        _COST_FLOOR,
    ),
    *((label, f"{name}_cost", _PRESENT[name], _COST_FLOOR) for name, label in COST_NAMES.items()),
)
_AGREEMENT = Text(
    f"The two agree if they differ by no more than {TOLERANCE * 100:g} %, or are both negligible: rates "
    "below 1E-10, or costs below 1E-8 of the initial cost. Rates are per year; costs are expected present values.",
    f"Coinciden si no difieren en más de {TOLERANCE * 100:g} %, o si ambos son despreciables: tasas menores "
    "que 1E-10, o costos menores que 1E-8 del inicial. Las tasas son anuales, y los costos, valores presentes "
    "esperados.",
)
_SCOPE = Text(
    "This sheet starts from the hazard curve, the demand table, the capacity, the collapse fragility and the "
    "cost inputs, and needs no macro or add-in. It checks the integrals, not the structural analysis.",
    "Esta hoja parte de la curva de peligro, la tabla de demanda, la capacidad, la fragilidad de colapso y los "
    "datos de costos, y no requiere macros ni complemento. Comprueba las integrales, no el análisis estructural.",
)
OUTCOME = agreement.outcome(
    Text(
        "The sheet Check recomputes the failure rate and the cost of damage.",
        "La hoja Comprobación recalcula la tasa de falla y el costo de daños.",
    ),
    _READY,
)


def sheet(more_rows: Sequence[agreement.Row] = ()) -> Sheet:
    rows = [
        agreement.row(label, name, sum_, TOLERANCE, floor=floor) for label, name, sum_, floor in _COMPARED
    ]
    comparison = agreement.comparison(_AGREEMENT, [*rows, *more_rows], _READY, _RATE_OR_AMOUNT)
    blocks = (comparison, CONSTANTS, DRIFTS, INTENSITIES)
    return agreement.sheet(_SCOPE, blocks, (20, *[12.4] * 9))


SHEET = sheet()
