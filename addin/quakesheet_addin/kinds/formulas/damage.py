"""The expected cost of damage, summed over steps of intensity and then of damage."""

from dataclasses import replace

from quakesheet_addin.kinds.formulas.notation import RATE, cell, column, rows_of
from quakesheet_addin.kinds.formulas.tables import COST_FORMS
from quakesheet_addin.layout import Calculation, Formula
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts.analysis import check

words = Catalogue(__file__)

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
    words.text("drift_and_probability_of_collapse"),
    (
        column(*words.labelled("start"), "0.0000", GRAVITY),
        column(*words.labelled("hazard_row"), "0"),
        column(*words.labelled("rate"), RATE, PER_YEAR),
        column(*words.labelled("events"), RATE, PER_YEAR),
        column(*words.labelled("middle"), "0.0000", GRAVITY),
        column(*words.labelled("demand_row"), "0"),
        column(*words.labelled("along"), "0.000"),
        column(*words.labelled("median"), "[<10]0.00000;0.0E+00"),
        column(*words.labelled("dispersion"), "0.000"),
        column(*words.labelled("collapse"), "0.0000"),
    ),
    [_intensity_row(step) for step in range(_STEPS + 1)],
    when="has_cost",
)
DRIFTS = replace(check.DRIFTS, when="has_cost")

CONSTANTS = words.form(
    "constants",
    (
        cell(
            *words.entry("step_ratio"),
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
PASSED_CONSTANTS = words.calculation(
    "cost_constants",
    (words.field("name"), column(*words.labelled("value"), "General")),
    [[name, f"={name}"] for name in _PASSED if name not in ("service_life", "interest_rate")],
)

SHEET = words.sheet(
    "damage_sheet", "result", (CONSTANTS, PASSED_CONSTANTS, DRIFTS, INTENSITIES), widths=(21, *[12.3] * 9)
)
