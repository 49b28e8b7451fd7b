"""The rate of reaching each limit state, by three methods."""

from quakesheet.studies import Evaluation
from quakesheet.studies.evaluation import LimitState
from quakesheet_addin.layout import Findings
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts.settings import CHANCE, DRIFT, RATE

words = Catalogue(__file__)

_STATE = Results[LimitState]()

LIMIT_STATES = words.table(
    "limit_states",
    (
        _STATE.add(words.field("limit_state", width=22), lambda s: s.name),
        _STATE.add(words.figure("drift", DRIFT, width=11), lambda s: s.capacity.drift.median),
        _STATE.add(
            words.figure("drift_dispersion", "0.000", width=12), lambda s: s.capacity.drift.dispersion
        ),
        _STATE.add(
            words.figure("intensity", "0.000", GRAVITY, width=11), lambda s: s.capacity.intensity.median
        ),
        _STATE.add(
            words.figure("intensity_dispersion", "0.000", width=12), lambda s: s.capacity.intensity.dispersion
        ),
        _STATE.add(words.figure("rate", RATE, PER_YEAR, width=11), lambda s: s.by_drift.value),
        _STATE.add(
            words.figure("rate_by_intensity", RATE, PER_YEAR, width=11), lambda s: s.by_intensity.value
        ),
        _STATE.add(
            words.figure("rate_cornell", RATE, PER_YEAR, width=11), lambda s: s.cornell and s.cornell.rate
        ),
        _STATE.add(words.figure("probability", CHANCE, width=12), lambda s: s.probability),
        _STATE.add(words.figure("beta", "0.00", width=8), lambda s: s.beta),
        _STATE.add(words.figure("beyond_hazard", "0%", width=10), lambda s: s.by_drift.beyond_hazard),
        _STATE.add(words.figure("beyond_demand", "0%", width=10), lambda s: s.by_drift.beyond_demand),
    ),
)
SHEET = words.sheet("rates_sheet", "result", (LIMIT_STATES,))


def rates_of(result: Evaluation) -> Findings:
    return Findings(tables={LIMIT_STATES.name: _STATE.rows(result.limit_states)})
