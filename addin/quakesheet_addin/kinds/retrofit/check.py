"""The Check sheet: the plates, the factors, the rates and the costs of the final design, in ordinary formulas."""

from collections.abc import Iterator

from quakesheet.studies.retrofit.inputs import DRIFT_STATES, LIMIT_NAMES, STATE_NAMES, Limit, State
from quakesheet.text import Text
from quakesheet_addin.layout import Calculation
from quakesheet_addin.layout.common import UNITS
from quakesheet_addin.parts import agreement
from quakesheet_addin.parts.analysis import check

EXACT = 0.001
_READY = "ISNUMBER(failure_rate)"
_TADAS = "ISNUMBER(plate_stiffness)"


def _plate_rows() -> Iterator[agreement.Row]:
    # Sizes are in cm, and stresses in MPa or kgf/cm2; forces in kN or t.
    to_stiffness, to_force = f'IF({UNITS}="si",10,0.1)', f'IF({UNITS}="si",0.1,0.001)'
    for label, name, formula in (
        (
            Text("Plate stiffness", "Rigidez de placa"),
            "plate_stiffness",
            f"{to_stiffness}*device_modulus*plate_width*plate_thickness^3/(6*plate_height^3)",
        ),
        (
            Text("Plate strength", "Resistencia de placa"),
            "plate_strength",
            f"{to_force}*device_yield_stress*plate_width*plate_thickness^2/(4*plate_height)",
        ),
        (
            Text("Plate yield", "Fluencia de placa"),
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
        name.about(Text("Confidence", "Confianza")),
        f"{s}_confidence",
        level,
        EXACT,
        f"N({s}_confidence)>0.000001",
    )
    if s in DRIFT_STATES:
        spread = f"SQRT(check_steps.dispersion^2+{s}_capacity_dispersion^2+{epistemic})"
        standing = f"NORMSDIST(LN(check_steps.median/{s}_capacity)/{spread})"
        rate = f"SUMPRODUCT(check_steps.events*(check_steps.collapse+(1-check_steps.collapse)*{standing}))"
        yield agreement.row(name.about(Text("Rate", "Tasa")), f"{s}_rate", rate, check.TOLERANCE)


def _collapse_rows() -> Iterator[agreement.Row]:
    spread = "MAX(spent_dispersion,LN(INDEX(check_steps.start,2)/INDEX(check_steps.start,1))/2)"
    chances: dict[Limit, str] = {
        "spent": f"NORMSDIST(LN(check_steps.middle/spent_median)/{spread})",
        "collapse": "check_steps.collapse",
    }
    for limit, chance in chances.items():
        label, rate = (
            LIMIT_NAMES[limit].about(Text("Rate", "Tasa")),
            f"SUMPRODUCT(check_steps.events*{chance})",
        )
        yield agreement.row(label, f"{limit}_rate", rate, check.TOLERANCE, "ISNUMBER(collapse_median)")


def _shared_rows() -> list[agreement.Row]:
    """Those of any one frame: its rate of near collapse, and its costs."""
    comparison = next(block for block in check.SHEET.blocks if isinstance(block, Calculation))
    return [[cell for cell in row if isinstance(cell, Text | str)] for row in comparison.rows]


COMPARISON = agreement.comparison(
    Text(
        f"Rates and costs agree if they differ by no more than {check.TOLERANCE * 100:g} %, and the rest by no "
        f"more than {EXACT * 100:g} %. A row that does not apply stays empty. The failure rate is of near collapse.",
        f"Las tasas y los costos coinciden si no difieren en más de {check.TOLERANCE * 100:g} %, y lo demás, en "
        f"más de {EXACT * 100:g} %. Una fila que no aplica queda vacía. La tasa de falla es de colapso incipiente.",
    ),
    [
        *_plate_rows(),
        *(row for state in STATE_NAMES for row in _state_rows(state)),
        *_collapse_rows(),
        *_shared_rows(),
        agreement.row(
            Text("Net benefit", "Beneficio neto"),
            "net_benefit",
            "existing_damage_cost-damage_cost-retrofit_cost",
            EXACT,
        ),
    ],
    _READY,
    "[<0.01]0.000E+00;[<1000]0.0000;#,##0",
)
OUTCOME = agreement.outcome(
    Text(
        "The sheet Check repeats factors, rates and costs.",
        "La hoja Comprobación repite factores, tasas y costos.",
    ),
    _READY,
)
SHEET = agreement.sheet(
    Text(
        "This sheet starts from the final design's demands, slopes, capacities and hazard curve, and needs no macro "
        "or add-in. It does not check the structural analyses, the allowed rates, or the damage without the retrofit.",
        "Esta hoja parte de las demandas, pendientes, capacidades y curva de peligro del diseño final, y no requiere "
        "macros ni complemento. No comprueba los análisis estructurales, las tasas admisibles ni los daños sin "
        "refuerzo.",
    ),
    (COMPARISON, check.CONSTANTS, check.DRIFTS, check.INTENSITIES),
    (30, *[12.8] * 9),
)
