"""The rate of reaching each limit state, by three methods."""

from typing import Any

from quakesheet.studies import Evaluation
from quakesheet.studies.evaluation import LimitState
from quakesheet.text import Text
from quakesheet_addin.layout import Field, Findings, Sheet, Table
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts.settings import CHANCE, DRIFT, RATE, figure

LIMIT_STATES = Table(
    "limit_states",
    Text("Rates of reaching each limit state", "Tasas de alcanzar cada estado límite"),
    Text(
        "The rate by drift is the one reported. Cornell's closed form is there for comparison: it tends to "
        "overestimate at large drifts. Probability and β are over the service life.",
        "La tasa por distorsión es la que se reporta. La forma cerrada de Cornell sirve de comparación: "
        "tiende a sobrestimar con distorsiones grandes. La probabilidad y β son para la vida útil.",
    ),
    (
        Field(
            "limit_state",
            Text("Limit state", "Estado límite"),
            Text("Yield, near collapse, and your own.", "Fluencia, colapso incipiente y los propios."),
            width=22,
        ),
        figure(
            "drift",
            ("Median drift", "Distorsión mediana"),
            ("At which it is reached.", "Con la que se alcanza."),
            DRIFT,
            width=11,
        ),
        figure(
            "drift_dispersion",
            ("Dispersion of drift", "Dispersión de distorsión"),
            ("Among the records, or as typed.", "Entre registros, o la indicada."),
            "0.000",
            width=12,
        ),
        figure(
            "intensity",
            ("Median intensity", "Intensidad mediana"),
            ("At which it is reached.", "Con la que se alcanza."),
            "0.000",
            GRAVITY,
            width=11,
        ),
        figure(
            "intensity_dispersion",
            ("Dispersion of intensity", "Dispersión de intensidad"),
            ("Among the records.", "Entre registros."),
            "0.000",
            width=12,
        ),
        figure(
            "rate",
            ("Rate by drift", "Tasa por distorsión"),
            ("From the demand and the drift capacity.", "De la demanda y la capacidad de distorsión."),
            RATE,
            PER_YEAR,
            width=11,
        ),
        figure(
            "rate_by_intensity",
            ("Rate by intensity", "Tasa por intensidad"),
            ("From the fragility in intensity.", "De la fragilidad en intensidad."),
            RATE,
            PER_YEAR,
            width=11,
        ),
        figure(
            "rate_cornell",
            ("Cornell's rate", "Tasa de Cornell"),
            (
                "Empty where drift does not grow with intensity.",
                "Vacía si la distorsión no crece con la intensidad.",
            ),
            RATE,
            PER_YEAR,
            width=11,
        ),
        figure(
            "probability",
            ("Probability", "Probabilidad"),
            ("From the rate by drift.", "De la tasa por distorsión."),
            CHANCE,
            width=12,
        ),
        figure(
            "beta", ("β", "β"), ("The reliability index.", "El índice de confiabilidad."), "0.00", width=8
        ),
        figure(
            "beyond_hazard",
            ("Beyond the hazard", "Fuera del peligro"),
            (
                "The share of the rate from beyond the hazard curve's last point.",
                "La parte de la tasa que viene de más allá del último punto de la curva.",
            ),
            "0%",
            width=10,
        ),
        figure(
            "beyond_demand",
            ("Beyond the demand", "Fuera de la demanda"),
            (
                "The share of the rate from extrapolated drifts.",
                "La parte de la tasa que viene de distorsiones extrapoladas.",
            ),
            "0%",
            width=10,
        ),
    ),
)
SHEET = Sheet(Text("Rates", "Tasas"), Text("Failure rates", "Tasas de falla"), "result", (LIMIT_STATES,))


def rates_of(result: Evaluation) -> Findings:
    return Findings(tables={LIMIT_STATES.name: [_limit_state(state) for state in result.limit_states]})


def _limit_state(state: LimitState) -> dict[str, Any]:
    return {
        "limit_state": state.name,
        "drift": state.capacity.drift.median,
        "drift_dispersion": state.capacity.drift.dispersion,
        "intensity": state.capacity.intensity.median,
        "intensity_dispersion": state.capacity.intensity.dispersion,
        "rate": state.by_drift.value,
        "rate_by_intensity": state.by_intensity.value,
        "rate_cornell": state.cornell and state.cornell.rate,
        "probability": state.probability,
        "beta": state.beta,
        "beyond_hazard": state.by_drift.beyond_hazard,
        "beyond_demand": state.by_drift.beyond_demand,
    }
