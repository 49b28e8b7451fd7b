"""The retrofit's equations and assumptions, for the report."""

from quakesheet.studies.retrofit.inputs import DRIFT_STATES, STATE_NAMES, State
from quakesheet.text import Text
from quakesheet_addin.layout import Assumptions, Line, Step

_MEANINGS: dict[State, Text] = {
    "service": Text(
        "C is the frame's median yield drift, and D the median drift at the intensity whose rate is the allowed "
        "one. r and b are the slopes of hazard and demand there. σC and σD are random dispersions, and σCU and "
        "σDU epistemic ones. ν is the mean rate, integrated over the full IDA.",
        "C es la distorsión mediana de fluencia del marco, y D la distorsión mediana con la intensidad cuya tasa es "
        "la admisible. r y b son ahí las pendientes del peligro y de la demanda. σC y σD son dispersiones "
        "aleatorias, y σCU y σDU, epistémicas. ν es la tasa media, integrada con el análisis incremental.",
    ),
    "ultimate": Text(
        "C is the ultimate drift. Its dispersion is interpolated between those at yield and near collapse.",
        "C es la distorsión última. Su dispersión se interpola entre las de fluencia y de colapso incipiente.",
    ),
    "plates": Text(
        "C is the allowed ductility, and D the median of the largest among the storeys, at the ultimate intensity.",
        "C es la ductilidad admisible, y D la mediana de la mayor entre los pisos, con la intensidad última.",
    ),
}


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
    title = STATE_NAMES[state].about(Text("Confidence", "Confianza"))
    return Step(title, _MEANINGS[state], lines, needs=f"{state}_lambda")


EQUATIONS = (
    Step(
        Text("One TADAS plate", "Una placa TADAS"),
        Text(
            "Its stiffness k, plastic strength F_p and yield displacement δ_y, in the units of the sheet Results. "
            "The loop turns at 1.5 δ_y. A device acts in series with its braces, of stiffness 2 (EA/L) cos²θ.",
            "Su rigidez k, resistencia plástica F_p y desplazamiento de fluencia δ_y, en las unidades de la hoja "
            "Resultados. El ciclo quiebra en 1.5 δ_y. El disipador actúa en serie con sus contraventeos, de rigidez "
            "2 (EA/L) cos²θ.",
        ),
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
    Step(
        Text("Spent capacity, and collapse", "Capacidad agotada y colapso"),
        Text(
            "Each record gives the intensity Y at which the capacity is spent, and that of collapse. Each is fitted "
            "by a lognormal and integrated over the hazard, ν = ∫ P(Y ≤ y) |dν(y)|, with no epistemic uncertainty.",
            "Cada registro da la intensidad Y con que se agota la capacidad, y la del colapso. Cada una se ajusta a "
            "una lognormal y se integra con el peligro, ν = ∫ P(Y ≤ y) |dν(y)|, sin incertidumbre epistémica.",
        ),
        (
            Line("ν_s / ν_s,0", "{spent_rate} / {allowed_spent_rate}", "{spent_ratio}"),
            Line("ν_c / ν_c,0", "{collapse_rate} / {allowed_collapse_rate}", "{collapse_ratio}"),
        ),
        needs="collapse_ratio",
    ),
    Step(
        Text("Net benefit", "Beneficio neto"),
        Text(
            "The expected present cost of damage without the retrofit, less that with it, less its price. The "
            "equations below are for the final design.",
            "El valor presente esperado de los daños sin refuerzo, menos el que hay con él, menos su precio. Las "
            "ecuaciones siguientes corresponden al diseño final.",
        ),
        (Line("B", "{existing_damage_cost} − {damage_cost} − {retrofit_cost}", "{net_benefit}"),),
    ),
)
ASSUMPTIONS = (
    Assumptions(
        Text("The procedure", "El procedimiento"),
        (
            Text(
                "It follows Montiel and Ruiz (2006): match the reference's period, then add plates until the "
                "service, ultimate and plate checks are all met. The result is enough, not the least that would do.",
                "Sigue a Montiel y Ruiz (2006): se iguala el periodo de la referencia y se añaden placas hasta "
                "cumplir las revisiones de servicio, última y de placas. El resultado es suficiente, no el mínimo.",
            ),
            Text(
                "Every trial scales the records, and reads the hazard, at its own period. A design is confirmed "
                "only if its integrated service, ultimate and plate rates are within the allowed ones. These are "
                "mean rates: the epistemic dispersions are added to the capacity's.",
                "Cada tanteo escala los registros y lee el peligro en su propio periodo. Un diseño solo se confirma "
                "si sus tasas integradas de servicio, última y de placas no exceden las admisibles. Son tasas "
                "medias: las dispersiones epistémicas se suman a la de la capacidad.",
            ),
            Text(
                "Beyond the publication, the rates of collapse and of spent capacity must be within the reference's "
                "too. The reference is never given a smaller or more scattered ultimate drift than the existing "
                "frame, nor a smaller drift at which it is spent, since either would raise the allowed rates.",
                "Además de lo publicado, las tasas de colapso y de capacidad agotada tampoco deben exceder las de "
                "la referencia. A esta nunca se le asigna una distorsión última menor o más dispersa que al marco "
                "existente, ni una menor de agotamiento, pues eso elevaría las tasas admisibles.",
            ),
            Text(
                "With dampers, the service and ultimate capacities and the damage index stay those of the existing "
                "frame. Yielding of the plates is not a service failure.",
                "Con disipadores, las capacidades de servicio y última y el índice de daño siguen siendo los del "
                "marco existente. La fluencia de las placas no es una falla de servicio.",
            ),
        ),
    ),
    Assumptions(
        Text("The dampers", "Los disipadores"),
        (
            Text(
                "A storey's devices are one bilinear spring against its sway, with no mass and no viscous damping. "
                "The braced building has the reference's damping ratio at its own period. Joints are rigid and have "
                "no slack. Low-cycle fatigue is not modelled.",
                "Los disipadores de un piso son un resorte bilineal contra su desplazamiento, sin masa ni "
                "amortiguamiento viscoso. El edificio reforzado tiene, en su propio periodo, la fracción de "
                "amortiguamiento de la referencia. Las conexiones son rígidas y sin holgura. No se modela la fatiga "
                "de bajo ciclaje.",
            ),
            Text(
                "The plates never break in the analyses. Reaching their allowed ductility spends the capacity, "
                "but the rate of collapse and the cost of damage beyond it are too low.",
                "Las placas nunca se rompen en los análisis. Alcanzar su ductilidad admisible agota la capacidad, "
                "pero la tasa de colapso y el costo de los daños más allá se subestiman.",
            ),
            Text(
                "The braces' forces on columns, beams, joints and foundations are left out, and so is the "
                "flexibility that the columns' stretching adds. They must be designed for apart. The other "
                "direction of the building needs a study of its own.",
                "Se omiten las fuerzas de los contraventeos en columnas, vigas, nudos y cimentación, y la "
                "flexibilidad que añade el alargamiento de las columnas. Deben diseñarse aparte. La otra dirección "
                "del edificio requiere su propio estudio.",
            ),
        ),
    ),
)
