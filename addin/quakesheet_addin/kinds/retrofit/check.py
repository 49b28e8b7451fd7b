"""The Check sheet: the plates, the factors, the rates and the costs of the final design, in ordinary formulas."""

from collections.abc import Iterator

from quakesheet.studies.retrofit.inputs import DRIFT_STATES, LIMIT_NAMES, STATE_NAMES, Limit, State
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.common import UNITS
from quakesheet_addin.parts import agreement
from quakesheet_addin.parts.analysis import check

words = Catalogue(__file__)

EXACT = 0.001
_READY = "ISNUMBER(failure_rate)"
_TADAS = "ISNUMBER(plate_stiffness)"


def _plate_rows() -> Iterator[agreement.Row]:
    # Sizes are in cm, and stresses in MPa or kgf/cm2; forces in kN or t.
    to_stiffness, to_force = f'IF({UNITS}="si",10,0.1)', f'IF({UNITS}="si",0.1,0.001)'
    for label, name, formula in (
        (
            words.text("plate_stiffness"),
            "plate_stiffness",
            f"{to_stiffness}*device_modulus*plate_width*plate_thickness^3/(6*plate_height^3)",
        ),
        (
            words.text("plate_strength"),
            "plate_strength",
            f"{to_force}*device_yield_stress*plate_width*plate_thickness^2/(4*plate_height)",
        ),
        (
            words.text("plate_yield"),
            "plate_yield_displacement",
            "device_yield_stress*plate_height^2/(device_modulus*plate_thickness)",
        ),
    ):
        yield agreement.row(label, name, formula, EXACT, _TADAS)


def _state_rows(s: State) -> Iterator[agreement.Row]:
    name, slope, demands = STATE_NAMES[s], f"{s}_r/{s}_b", f"final_demands.{s}"
    epistemic = f"({s}_demand_uncertainty^2+{s}_capacity_uncertainty^2)"
    variance = f"({s}_demand_dispersion^2+{s}_capacity_dispersion^2+{epistemic})"
    factor = f"{s}_capacity/{s}_demand*EXP(-{slope}*{variance}/2)"
    level = f"NORMSDIST({slope}*SQRT({epistemic})/2+LN({s}_lambda)/SQRT({epistemic}))"
    checked = f"ISNUMBER({s}_lambda)"
    median = f"EXP(SUMPRODUCT(LN({demands}))/ROWS({demands}))"
    yield agreement.row(name.about("D"), f"{s}_demand", median, EXACT, f"COUNT({demands})=ROWS({demands})")
    yield agreement.row(name.about("λ"), f"{s}_lambda", factor, EXACT, checked)
    # Far in the tail, a spreadsheet's Φ loses its digits.
    yield agreement.row(
        name.about(words.text("confidence")), f"{s}_confidence", level, EXACT, f"N({s}_confidence)>0.000001"
    )
    if s in DRIFT_STATES:
        spread = f"SQRT(check_steps.dispersion^2+{s}_capacity_dispersion^2+{epistemic})"
        standing = f"NORMSDIST(LN(check_steps.median/{s}_capacity)/{spread})"
        rate = f"SUMPRODUCT(check_steps.events*(check_steps.collapse+(1-check_steps.collapse)*{standing}))"
        yield agreement.row(name.about(words.text("rate")), f"{s}_rate", rate, check.TOLERANCE)


def _collapse_rows() -> Iterator[agreement.Row]:
    spread = "MAX(spent_dispersion,LN(INDEX(check_steps.start,2)/INDEX(check_steps.start,1))/2)"
    chances: dict[Limit, str] = {
        "spent": f"NORMSDIST(LN(check_steps.middle/spent_median)/{spread})",
        "collapse": "check_steps.collapse",
    }
    for limit, chance in chances.items():
        label, rate = (
            LIMIT_NAMES[limit].about(words.text("rate")),
            f"SUMPRODUCT(check_steps.events*{chance})",
        )
        yield agreement.row(label, f"{limit}_rate", rate, check.TOLERANCE, "ISNUMBER(collapse_median)")


COMPARISON = agreement.comparison(
    words.text("tolerance_note", tolerance=check.TOLERANCE * 100, exact=EXACT * 100),
    [
        *_plate_rows(),
        *(row for state in STATE_NAMES for row in _state_rows(state)),
        *_collapse_rows(),
        *check.ROWS,
        *check.FRAGILITY_ROWS,
        agreement.row(
            words.text("net_benefit"), "net_benefit", "existing_damage_cost-damage_cost-retrofit_cost", EXACT
        ),
    ],
    _READY,
    "[<0.01]0.000E+00;[<1000]0.0000;#,##0",
)
OUTCOME = agreement.outcome(words.text("outcome_help"), _READY)
SHEET = agreement.sheet(
    words.text("introduction"),
    (COMPARISON, check.CONSTANTS, check.DRIFTS, check.INTENSITIES),
    (30, *[12.8] * 9),
)
