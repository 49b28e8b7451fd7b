"""One response history, with the laws fitted to each storey's signed drifts where it is run."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from functools import cached_property
from typing import cast

import numpy as np

from quakesheet.analysis.history import Run, Shaking
from quakesheet.analysis.running import Answer, Steps
from quakesheet.analysis.solvers import History, Solver
from quakesheet.analysis.trace import Trace, TracedJob
from quakesheet.analysis.versions import folder_digest
from quakesheet.reliability.drift_laws import Exceedance, Fit, Ranking, rank_laws
from quakesheet.reliability.drift_laws.ranking import histogram
from quakesheet.units import Array

FIT_SECONDS, FIT_SECONDS_A_STEP = 0.015, 7e-6
"""Of all the laws, for one storey."""


@dataclass(frozen=True)
class StoreyHistory:
    ranking: Ranking
    counts: Sequence[float]
    edges: Sequence[float]
    """Of its histogram."""
    limit: float

    @cached_property
    def exceedances(self) -> dict[str, Exceedance]:
        """At a random instant, by each law that could be fitted."""
        return {fit.law: fit.exceedance(self.limit) for fit in self.ranking.fits if not fit.fault}

    @property
    def exceedance(self) -> Exceedance | None:
        """By the best."""
        return self.exceedances[best.law] if (best := self.ranking.best) else None

    @property
    def densities(self) -> Array:
        return np.divide(self.counts, np.diff(self.edges) * sum(self.counts))


@dataclass(frozen=True)
class FittedHistory:
    shaking: Shaking
    run: Run
    storeys: tuple[StoreyHistory, ...] = ()
    """Empty unless the frame stood to the end."""

    @property
    def stood(self) -> bool:
        return self.run.outcome == "converged"


def fit_storeys(trace: Trace, heights: tuple[float, ...], version: str) -> Answer:
    """`version` only enters the cache's key."""
    drifts = trace.storey_sways / heights
    if not np.isfinite(drifts).all():
        return {"outcome": "unresolved", "drifts": [], "storeys": []}
    storeys = list(map(_fitted, drifts.T.copy())) if trace.outcome == "converged" else []
    return {"outcome": trace.outcome, "drifts": np.abs(drifts).max(axis=0).tolist(), "storeys": storeys}


def _fitted(drifts: Array) -> Answer:
    ranking, (counts, edges) = rank_laws(drifts), histogram(drifts)
    fits = [astuple(fit) for fit in ranking.fits]
    return {"criterion": ranking.criterion, "fits": fits, "counts": counts.tolist(), "edges": edges.tolist()}


class FittingJob(TracedJob):
    @classmethod
    def of(cls, history: History, shaking: Shaking) -> "FittingJob":
        arguments = (shaking.model.heights, folder_digest("reliability/drift_laws"))
        return cls(history, fit_storeys, arguments)

    @property
    def seconds(self) -> float:
        storeys = len(cast(Sequence[float], self.arguments[0]))
        return self.history.seconds + storeys * (
            FIT_SECONDS + FIT_SECONDS_A_STEP * self.history.excitation.steps
        )


def fitted_history(shaking: Shaking, intensity: float, limit: float, solver: Solver) -> Steps[FittedHistory]:
    run, answer = yield from shaking.solve(intensity, solver, lambda job: FittingJob.of(job, shaking))
    storeys = tuple(
        StoreyHistory(
            Ranking(
                each["criterion"], tuple(Fit(law, tuple(found), *rest) for law, found, *rest in each["fits"])
            ),
            each["counts"],
            each["edges"],
            limit,
        )
        for each in answer.get("storeys", ())
    )
    return FittedHistory(shaking, run, storeys)
