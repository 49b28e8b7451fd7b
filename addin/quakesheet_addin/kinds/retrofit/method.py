"""The retrofit's equations and assumptions, for the report."""

from quakesheet.studies.retrofit.inputs import DRIFT_STATES, STATE_NAMES, State
from quakesheet.text import Text
from quakesheet_addin.layout import Assumptions, Line, Step
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.analysis.collapse import BY_COLLAPSE

words = Catalogue(__file__)

_MEANINGS: dict[State, Text] = words.options("meanings", "service", "ultimate", "plates")


def _confidence(state: State) -> Step:
    def line(symbols: str, numbers: str, result: str) -> Line:
        return Line(symbols, *(each.replace("@", state) for each in (numbers, result)))

    slope, spread = "({@_r} / {@_b})", "√({@_demand_uncertainty}² + {@_capacity_uncertainty}²)"
    lines = [
        line(
            "φ = exp(−½ (r/b) (σC² + σCU²))",
            f"exp(−½ {slope} ({{@_capacity_dispersion}}² + {{@_capacity_uncertainty}}²))",
            "{@_phi}",
        ),
        line(
            "γ = exp(½ (r/b) (σD² + σDU²))",
            f"exp(½ {slope} ({{@_demand_dispersion}}² + {{@_demand_uncertainty}}²))",
            "{@_gamma}",
        ),
        line("λ = φ C / (γ D)", "{@_phi} × {@_capacity} / ({@_gamma} × {@_demand})", "{@_lambda}"),
        line("σUT = √(σDU² + σCU²)", spread, ""),
        line("Φ(½ (r/b) σUT + ln λ / σUT)", f"Φ(½ {slope} σUT + ln {{@_lambda}} / σUT)", "{@_confidence}"),
    ]
    if state in DRIFT_STATES:
        lines.append(line("ν / ν_0", "{@_rate} / {allowed_@_rate}", "{@_ratio}"))
    title = STATE_NAMES[state].about(words.text("confidence"))
    return Step(title, _MEANINGS[state], lines, needs=f"{state}_lambda")


EQUATIONS = (
    words.step(
        "one_tadas_plate_step",
        (
            Line("k = E b t³ / (6 h³)", "", "{plate_stiffness}"),
            Line("F_p = f_y b t² / (4 h)", "", "{plate_strength}"),
            Line(
                "δ_y = f_y h² / (E t)",
                "{device_yield_stress} × {plate_height}² / ({device_modulus} × {plate_thickness})",
                "{plate_yield_displacement}",
            ),
        ),
        needs="plate_stiffness",
    ),
    *map(_confidence, STATE_NAMES),
    words.step(
        "spent_capacity_and_collapse_step",
        (
            Line("ν_s / ν_s,0", "{spent_rate} / {allowed_spent_rate}", "{spent_ratio}"),
            Line("ν_c / ν_c,0", "{collapse_rate} / {allowed_collapse_rate}", "{collapse_ratio}"),
        ),
        needs="collapse_ratio",
    ),
    words.step(
        "net_benefit_step",
        (Line("B", "{existing_damage_cost} − {damage_cost} − {retrofit_cost}", "{net_benefit}"),),
    ),
)
ASSUMPTIONS = (
    Assumptions(words.text("procedure"), words.texts("procedure_assumptions")),
    Assumptions(words.text("recommended"), words.texts("recommended_assumptions"), needs=BY_COLLAPSE),
    Assumptions(words.text("published"), words.texts("published_assumptions"), unless=BY_COLLAPSE),
    Assumptions(words.text("dampers"), words.texts("dampers_assumptions")),
)
