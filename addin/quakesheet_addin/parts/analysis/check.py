"""The Check sheet: the failure rate and the cost of damage again, in ordinary formulas.

It shares no code with the engine, and takes another road: plain sums over fine steps of intensity, and then
of drift, where the engine has Gaussian quadrature and closed forms.
"""

from collections.abc import Mapping, Sequence

from quakesheet_addin.layout import Sheet
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import NO
from quakesheet_addin.layout.units import GRAVITY, MONEY, PER_YEAR, YEARS
from quakesheet_addin.parts import agreement
from quakesheet_addin.parts.agreement import column
from quakesheet_addin.parts.analysis.collapse import BY_COLLAPSE
from quakesheet_addin.parts.settings import AMOUNT

words = Catalogue(__file__)

TOLERANCE = 0.02
# Far in a tail, plain sums keep no digits, and no decision needs any.
_RATE_FLOOR, _COST_FLOOR = "0.0000000001", "initial_cost/100000000"
_INTENSITY_STEPS, _REPAIR_STEPS, _REBUILD_STEPS = 300, 50, 10
_READY = "ISNUMBER(failure_rate)"
_BY_COLLAPSE = f"ISNUMBER({BY_COLLAPSE})"
_RATE = "0.000E+00"
_RATE_OR_AMOUNT = f"[<0.1]{_RATE};[<100]0.000;{AMOUNT}"
COST_NAMES = words.options("cost_names", "repair", "contents", "rent", "lives", "injuries")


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
CONSTANTS = words.form(
    "constants",
    (
        agreement.constant(
            *words.entry("check_first"), _READY, "MIN(hazard_curve.intensity)", "0.0000", GRAVITY
        ),
        agreement.constant(
            *words.entry("check_last"),
            _READY,
            "5*MAX(hazard_curve.intensity,demand.intensity)",
            "0.00",
            GRAVITY,
        ),
        agreement.constant(*words.entry("check_tail"), _READY, tail_slope("hazard_curve"), "0.000"),
        agreement.constant(
            *words.entry("check_annuity"),
            _READY,
            "IF(interest_rate=0,service_life,(1-(1+interest_rate)^(-service_life))/LN(1+interest_rate))",
            "0.0000",
            YEARS,
        ),
        agreement.constant(
            *words.entry("check_deaths"),
            _READY,
            f"casualty_limit*{_SIZE}/(casualty_constant+{_SIZE})*fatality_share/reference_fatality_share",
            "0.00",
        ),
        agreement.constant(
            *words.entry("check_injuries"),
            _READY,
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
        f"={{collapse}}+IF({_BY_COLLAPSE},0,(1-{{collapse}})*NORMSDIST({margin}))",
    ]


INTENSITIES = words.calculation(
    "check_steps",
    (
        column(*words.labelled("start"), "0.0000", GRAVITY),
        column(*words.labelled("hazard_row"), "0"),
        column(*words.labelled("rate"), _RATE, PER_YEAR),
        column(*words.labelled("events"), _RATE, PER_YEAR),
        column(*words.labelled("middle"), "0.0000", GRAVITY),
        column(*words.labelled("demand_row"), "0"),
        column(*words.labelled("median"), "[<10]0.00000;0.0E+00"),
        column(*words.labelled("dispersion"), "0.000"),
        column(*words.labelled("collapse"), "0.0000"),
        column(*words.labelled("failure"), "0.0000"),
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


DRIFTS = words.calculation(
    "check_damage",
    (
        column(*words.labelled("index"), "0.0000"),
        column(*words.labelled("drift"), "0.00000"),
        column(*words.labelled("rate"), _RATE, PER_YEAR),
        column(*words.labelled("events"), _RATE, PER_YEAR),
        column(*words.labelled("check_damage.middle"), "0.0000"),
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
        words.text("failure_rate"),
        "failure_rate",
        "SUMPRODUCT(check_steps.events,check_steps.failure)",
        _RATE_FLOOR,
    ),
    (
        words.text("cost_of_damage"),
        "damage_cost",
        "+".join(f"{{formulas:+{n}}}" for n in range(1, len(COST_NAMES) + 1)),
        _COST_FLOOR,
    ),
    *((label, f"{name}_cost", _PRESENT[name], _COST_FLOOR) for name, label in COST_NAMES.items()),
)
# Lower bounds among the capacities call for a censored fit, which no plain formula gives.
_ALL_COLLAPSED = f'IF({_BY_COLLAPSE},COUNTIF(capacities.collapsed,"{NO.en}")=0,FALSE)'
_LOGS, _CURVES = "LN(capacities.collapse_intensity)", "ROWS(capacities.collapse_intensity)"
_VARIANCE = (
    f"SUMPRODUCT(({_LOGS}-LN(collapse_median))^2)/({_CURVES}-IF(record_count>1,{_CURVES}/record_count,1))"
)
FRAGILITY_ROWS = [
    agreement.row(
        words.text("collapse_median"),
        "collapse_median",
        f"EXP(SUMPRODUCT({_LOGS})/{_CURVES})",
        TOLERANCE,
        _ALL_COLLAPSED,
    ),
    agreement.row(
        words.text("collapse_dispersion"),
        "collapse_dispersion",
        f"SQRT(IF({_CURVES}>1,{_VARIANCE},0)+modelling_dispersion^2)",
        TOLERANCE,
        _ALL_COLLAPSED,
    ),
]
_AGREEMENT = words.text("agreement", tolerance=TOLERANCE * 100)
_SCOPE = words.text("scope")
OUTCOME = agreement.outcome(words.text("sheet_check_recomputes_failure_rate"), _READY)


ROWS = [agreement.row(label, name, sum_, TOLERANCE, floor=floor) for label, name, sum_, floor in _COMPARED]
"""The comparisons of any one frame: its failure rate, and its costs."""


def sheet(more_rows: Sequence[agreement.Row] = ()) -> Sheet:
    comparison = agreement.comparison(
        _AGREEMENT, [*ROWS, *FRAGILITY_ROWS, *more_rows], _READY, _RATE_OR_AMOUNT
    )
    blocks = (comparison, CONSTANTS, DRIFTS, INTENSITIES)
    return agreement.sheet(_SCOPE, blocks, (20, *[12.4] * 9))


SHEET = sheet()
