"""What a retrofit study found."""

from dataclasses import dataclass

from quakesheet.analysis.audit import AuditRun
from quakesheet.analysis.running import Effort
from quakesheet.studies.evaluation import difference_interval, interval_of
from quakesheet.studies.resampling import Interval
from quakesheet.studies.retrofit.columns import ColumnForce
from quakesheet.studies.retrofit.inputs import Limit
from quakesheet.studies.retrofit.loop import Loop
from quakesheet.studies.retrofit.rating import Rated
from quakesheet.studies.retrofit.search import Goal, Outcome, Trial
from quakesheet.studies.retrofit.subjects import Frames, Plates
from quakesheet.text import Text
from quakesheet.units import Array

_UNJUDGED = Text("", "")


@dataclass(frozen=True)
class Retrofit:
    """Only the outcomes `confirmed` and `not_needed` mean that the building meets the allowed rates.

    With `conditional` the model meets them, but it leaves out something that is known to fail.
    """

    frames: Frames
    outcome: Outcome
    goal: Goal
    existing: Rated
    final: Rated
    """Of the last trial, which is the existing building if it needs no retrofit."""
    trials: tuple[Trial, ...]
    """The first is the building as it stands."""
    stiffness_ratios: Array | None
    """α by storey, if there was a period to match."""
    columns: tuple[ColumnForce, ...]
    loop: Loop | None
    audit: tuple[AuditRun, ...]
    effort: Effort
    verdict: Text = _UNJUDGED
    warnings: tuple[Text, ...] = ()

    @property
    def succeeded(self) -> bool:
        """Whether the last trial is a design, if only a conditional one."""
        return self.outcome in ("confirmed", "not_needed", "conditional")

    @property
    def plates(self) -> Plates:
        """In each device."""
        return self.trials[-1].plates

    @property
    def storey_plates(self) -> tuple[int, ...]:
        return tuple(
            storey.count * each for storey, each in zip(self.frames.devices, self.plates, strict=True)
        )

    @property
    def price(self) -> float:
        return self.frames.price(self.plates)

    @property
    def net_benefit(self) -> float:
        """The expected damage that is avoided, less the price."""
        return self.existing.result.damage_cost - self.final.result.damage_cost - self.price

    @property
    def net_benefit_interval(self) -> Interval | None:
        avoided = self.existing.result.resampled_damage - self.final.result.resampled_damage
        return difference_interval(self.final.result, self.net_benefit, avoided - self.price)

    @property
    def excess(self) -> dict[Limit, float]:
        """The final design's integrated rates over the allowed ones."""
        return self.goal.excess(self.final)

    def excess_interval(self, state: Limit) -> Interval | None:
        """The same draws of the records serve both buildings."""
        if state not in self.final.redrawn or state not in self.excess:
            return None
        reference, excess = self.goal.reference, self.excess[state]
        drawn = excess * self.final.redrawn[state] / (reference.redrawn[state] if reference else 1.0)
        return interval_of(self.final.result, excess, drawn)

    @property
    def near_collapse_ratio(self) -> float | None:
        """Its rate over the reference building's. It is no criterion: where the curves first flatten is too erratic."""
        reference = self.goal.reference.result.near_collapse_rate if self.goal.reference else 0.0
        return self.final.result.near_collapse_rate / reference if reference else None
