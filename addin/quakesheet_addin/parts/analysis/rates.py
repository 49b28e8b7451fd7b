"""The rate of reaching each limit state, by three methods."""

from typing import Any

from quakesheet.studies import Evaluation
from quakesheet.studies.evaluation import LimitState
from quakesheet_addin.layout import Findings
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts.settings import CHANCE, DRIFT, RATE

words = Catalogue(__file__)

LIMIT_STATES = words.table(
    "limit_states",
    (
        words.field("limit_state", width=22),
        words.figure("drift", DRIFT, width=11),
        words.figure("drift_dispersion", "0.000", width=12),
        words.figure("intensity", "0.000", GRAVITY, width=11),
        words.figure("intensity_dispersion", "0.000", width=12),
        words.figure("rate", RATE, PER_YEAR, width=11),
        words.figure("rate_by_intensity", RATE, PER_YEAR, width=11),
        words.figure("rate_cornell", RATE, PER_YEAR, width=11),
        words.figure("probability", CHANCE, width=12),
        words.figure("beta", "0.00", width=8),
        words.figure("beyond_hazard", "0%", width=10),
        words.figure("beyond_demand", "0%", width=10),
    ),
)
SHEET = words.sheet("rates_sheet", "result", (LIMIT_STATES,))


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
