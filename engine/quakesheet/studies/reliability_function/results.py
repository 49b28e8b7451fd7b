"""What the study finds in one direction."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from quakesheet.analysis.history import Shaking
from quakesheet.hazard import HazardCurve
from quakesheet.reliability import Lognormal, Rate, failure_rate_by_intensity
from quakesheet.reliability.reliability_function import ReliabilityFunction
from quakesheet.structure.regular.variation import Factors
from quakesheet.studies.prepared_frame import PreparedFrame
from quakesheet.studies.reliability_function.estimates import Estimate
from quakesheet.studies.reliability_function.histories import Sample
from quakesheet.studies.reliability_function.inputs import Direction
from quakesheet.studies.reliability_function.normalizing import MeanFrame
from quakesheet.studies.resampling import Interval, interval
from quakesheet.text import Text


@dataclass(frozen=True)
class Case:
    """A simulated frame under its record."""

    number: int
    """From 1. The same number is the same building in both directions."""
    record: int
    factors: tuple[Factors, ...]
    period: float
    stiffness: float
    shaking: Shaking
    samples: tuple[Sample, ...] = ()


@dataclass(frozen=True)
class DirectionResult:
    direction: Direction
    subject: PreparedFrame
    mean: MeanFrame
    cases: tuple[Case, ...]
    """In the order of the estimate's curves."""
    lost: tuple[tuple[int, Text], ...]
    """The frames with no result: number and reason."""
    estimate: Estimate
    reference: ReliabilityFunction | None
    """Of the one-degree system; None if it cannot be fitted."""
    eta: float
    """At which β and Pf are reported."""
    hazard: HazardCurve | None
    model_dispersion: float

    @property
    def function(self) -> ReliabilityFunction:
        return self.estimate.function

    @property
    def intensity(self) -> float:
        return self.eta * self.mean.unit_intensity

    @property
    def beta(self) -> float:
        return float(self.function.beta(self.eta))

    @property
    def probability(self) -> float:
        return float(self.function.failure_probability(self.eta))

    @property
    def widened(self) -> Lognormal:
        """The η of collapse, with the model's assumed error added to the scatter that was simulated."""
        fitted = self.function.capacity
        return Lognormal(fitted.median, math.hypot(fitted.dispersion, self.model_dispersion))

    @property
    def samples(self) -> list[Sample]:
        return [sample for case in self.cases for sample in case.samples]

    def rate_of(self, capacity: Lognormal | None) -> Rate | None:
        """The annual rate of collapse, for a capacity in terms of η."""
        if self.hazard is None or capacity is None:
            return None
        fragility = Lognormal(capacity.median * self.mean.unit_intensity, capacity.dispersion)
        return failure_rate_by_intensity(self.hazard, fragility)

    @cached_property
    def rate(self) -> Rate | None:
        return self.rate_of(self.function.capacity)

    @cached_property
    def rate_interval(self) -> Interval | None:
        rates = [rate.value for each in self.estimate.redrawn if (rate := self.rate_of(each.capacity))]
        return interval(self.rate.value, np.array(rates), self.estimate.records) if self.rate else None
