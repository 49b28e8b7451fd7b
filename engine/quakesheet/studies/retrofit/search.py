"""The iteration: match the period, add plates until every check is met, and confirm by a full IDA."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from quakesheet.analysis.running import Runner, Task
from quakesheet.errors import AnalysisError
from quakesheet.studies.response import Response, analyse, static_seconds, statics
from quakesheet.studies.retrofit import sizing
from quakesheet.studies.retrofit.checks import Check, check_frame
from quakesheet.studies.retrofit.inputs import DRIFT_STATES, AllowedRates, Limit, State
from quakesheet.studies.retrofit.rating import Rated, frame_capacities, no_poorer, rate_frame, rate_retrofit
from quakesheet.studies.retrofit.subjects import EXISTING, REFERENCE, RETROFITTED, Frames, Plates
from quakesheet.text import Text
from quakesheet.units import Array

LEAST_TARGET = 0.5
"""A collapse among the reference's few histories could otherwise set a target that anything meets."""
MARGIN = 1.2
"""After a failed confirmation the aim is this far within the allowed rate, lest the next fail narrowly too."""

Reason = Literal["existing", "period", State, "confirmation"]
Outcome = Literal["not_needed", "confirmed", "conditional", "not_confirmed", "not_enough", "unfinished"]


@dataclass(frozen=True)
class Trial:
    reason: Reason
    """What its last plates were added for."""
    plates: Plates
    period: float
    checks: Mapping[State, Check]

    @property
    def short(self) -> Check | None:
        """The first of service, ultimate and plate ductility that is not met."""
        return next((check for check in self.checks.values() if not check.met), None)


@dataclass(frozen=True)
class Goal:
    allowed: Mapping[Limit, float]
    """The plates' rate is held to that of the ultimate state. Typed rates may leave out the last two."""
    targets: Mapping[State, float]
    reference: Rated | None
    reference_checks: Mapping[State, Check]

    def excess(self, rated: Rated) -> dict[Limit, float]:
        """Each integrated rate over the allowed one."""
        return {
            state: rate / self.allowed[state] for state, rate in rated.rates.items() if state in self.allowed
        }


class Search:
    def __init__(self, frames: Frames, runner: Runner) -> None:
        """Rates the existing and the reference building."""
        self._frames, self._runner = frames, runner
        self._inputs = inputs = frames.inputs
        responses = analyse(frames.bare, inputs.conditions, runner)
        response = _stood(responses[0], EXISTING)
        capacities, drift = frame_capacities(response, frames)
        self.existing = rate_frame(frames, frames.existing, response, capacities, drift, inputs.building_cost)
        targets: dict[State, float] = {"plates": inputs.criteria.plate_confidence}
        if isinstance(inputs.reference, AllowedRates):
            given = inputs.reference
            rates: dict[Limit, float] = {"service": given.service, "ultimate": given.ultimate}
            if given.collapse:
                rates |= {"spent": given.collapse, "collapse": given.collapse}
            allowed = _allowed(rates)
            self.goal = Goal(allowed, targets, None, {})
        else:
            assert frames.reference
            # Its cost is never shown, but hinges typed without steel give none to evaluate it with.
            cost = None if frames.reference.quantities else self.existing.result.initial_cost
            response = _stood(responses[1], REFERENCE)
            its_capacities, its_drift = frame_capacities(response, frames)
            capacities, drift = no_poorer(its_capacities, capacities), max(its_drift, drift)
            reference = rate_frame(frames, frames.reference, response, capacities, drift, cost)
            allowed = _allowed(reference.rates)
            own = check_frame(frames, frames.reference, reference.capacities, allowed, {}, runner, REFERENCE)
            targets |= {state: max(own[state].factors.confidence, LEAST_TARGET) for state in DRIFT_STATES}
            self.goal = Goal(allowed, targets, reference, own)
        self.trials: list[Trial] = []
        self.stiffness_ratios = self._stiffness_ratios()

    def run(self) -> tuple[Outcome, Rated]:
        """How it ended, and the last trial's IDA."""
        criteria, confirmations = self._inputs.criteria, 0
        trial = self._try("existing", (0,) * len(self._frames.devices))
        while True:
            short, rated = trial.short, None
            if short is None:
                rated = self._confirm(trial.plates)
                excess = self.goal.excess(rated)
                worst = max(excess, key=lambda state: excess[state])
                if excess[worst] <= 1:
                    return "confirmed" if any(trial.plates) else "not_needed", rated
                confirmations += any(trial.plates)
                # Plates against collapse go where the ultimate drifts are largest.
                short = trial.checks["ultimate" if worst == "spent" or worst == "collapse" else worst]
            if trial.plates == self._frames.most_plates:
                return "not_enough", rated or self._confirm(trial.plates)
            if len(self.trials) > criteria.most_trials or confirmations >= criteria.most_confirmations:
                return "not_confirmed" if rated else "unfinished", rated or self._confirm(trial.plates)
            if len(self.trials) == 1 and any(matched := self._matching_period()):
                trial = self._try("period", matched)
            elif rated:
                shortfall = (MARGIN * max(self.goal.excess(rated).values())) ** (1 / short.factors.r)
                if self._frames.by_collapse:
                    # Collapse gains less than in proportion to strength, so each failure lengthens the step.
                    shortfall **= max(confirmations, 1)
                trial = self._try("confirmation", self._grown(trial, short, shortfall, sizing.MOST_AFTER_IDA))
            else:
                trial = self._try(short.state, self._added(trial, short))

    def _try(self, reason: Reason, plates: Plates) -> Trial:
        subject, goal, number = self._frames.with_plates(plates), self.goal, len(self.trials)
        stage = Text(f"Trial {number}", f"Tanteo {number}")
        checks = check_frame(
            self._frames, subject, self.existing.capacities, goal.allowed, goal.targets, self._runner, stage
        )
        self.trials.append(Trial(reason, plates, subject.period, checks))
        return self.trials[-1]

    def _confirm(self, plates: Plates) -> Rated:
        if not any(plates):
            return self.existing
        frames, subject = self._frames, self._frames.with_plates(plates)
        response = _stood(analyse([subject], self._inputs.conditions, self._runner)[0], RETROFITTED)
        return rate_retrofit(frames, plates, response, self.existing)

    def _stiffness_ratios(self) -> Array | None:
        if self.goal.reference:
            return sizing.stiffness_ratios(
                self._curves_of(self.existing), self._curves_of(self.goal.reference)
            )
        if period := self._frames.target_period:
            return np.full(len(self._frames.devices), (self._frames.existing.period / period) ** 2)
        return None

    def _matching_period(self) -> Plates:
        if self.stiffness_ratios is None:
            return ()
        wanted = self._curves_of(self.existing).stiffnesses * (self.stiffness_ratios - 1)
        return sizing.add_stiffness(self._frames.devices, self.trials[0].plates, wanted)

    def _added(self, trial: Trial, short: Check) -> Plates:
        """By the reference building's rule, unless that leaves the worst storey as it is."""
        devices, reference = self._frames.devices, self.goal.reference
        if reference and short.state != "service":
            if short.state == "ultimate":
                forces = sizing.strength_gaps(self._curves(trial), self._curves_of(reference))
            else:
                sways = self.goal.reference_checks["ultimate"].profile * self._inputs.building.heights
                forces = sizing.ductility_forces(devices, trial.plates, sways)
            plates, worst = sizing.add_force(devices, trial.plates, forces), int(short.profile.argmax())
            if plates[worst] > trial.plates[worst]:
                return plates
        return self._grown(trial, short, short.shortfall, sizing.MOST_GROWTH)

    def _grown(self, trial: Trial, short: Check, shortfall: float, most: float) -> Plates:
        devices, curves = self._frames.devices, self._curves(trial)
        return sizing.grow(
            devices, trial.plates, curves, short.profile, shortfall, short.state == "service", most
        )

    def _curves(self, trial: Trial) -> sizing.StoreyCurves:
        subject = self._frames.with_plates(trial.plates)
        (found,) = self._runner.run(
            [Task(statics(subject), static_seconds(subject))], Text("Pushover", "Empujón")
        )
        if isinstance(found, Text):
            raise AnalysisError(found.about(RETROFITTED))
        return sizing.StoreyCurves.of(subject.model, found[1], self._inputs.criteria.ultimate_drift)

    def _curves_of(self, rated: Rated) -> sizing.StoreyCurves:
        model, pushover = rated.result.subject.model, rated.result.response.pushover
        return sizing.StoreyCurves.of(model, pushover, self._inputs.criteria.ultimate_drift)


def _stood(response: Response | Text, building: Text) -> Response:
    if isinstance(response, Text):
        raise AnalysisError(response.about(building))
    return response


def _allowed(rates: Mapping[Limit, float]) -> dict[Limit, float]:
    if min(rates.values()) <= 0:
        raise AnalysisError(
            Text(
                "The reference building never fails under this hazard, so it gives no allowed rate. Check the "
                "hazard's unit, or type the allowed rates.",
                "El edificio de referencia nunca falla con este peligro, y no da tasas admisibles. Revise la "
                "unidad del peligro, o escriba las tasas admisibles.",
            )
        )
    return {**rates, "plates": rates["ultimate"]}
