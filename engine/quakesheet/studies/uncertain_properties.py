"""What the scatter of a frame's properties does to its demand hazard: nominal, mean and simulated frames."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from quakesheet.analysis.linear import damped
from quakesheet.analysis.running import Runner
from quakesheet.errors import AnalysisError, InputError
from quakesheet.reliability import demand_hazard
from quakesheet.structure import ModelOptions
from quakesheet.structure.regular.frames import find_hinges, hinged_model
from quakesheet.structure.regular.variation import Factors, Variation, draw_factors, vary
from quakesheet.studies.conditions import Conditions
from quakesheet.studies.evaluation import Evaluation
from quakesheet.studies.prepared_frame import PreparedFrame, prepare
from quakesheet.studies.response import Response, analyse
from quakesheet.text import Text
from quakesheet.units import Array

FEW_FRAMES = 30
SIMULATED_STEEL = Text(
    "In simulated steel frames the shapes' Fy takes the coefficient of fy, whose default is for bars, and "
    "their plates' thickness that of the steel area. Those of f′c, Ec and the cover have no effect.",
    "En los marcos de acero simulados, el Fy de los perfiles toma el coeficiente de fy, cuyo valor inicial "
    "es de barras, y el espesor de sus placas el del área de acero. Los de f′c, Ec y "
    "recubrimiento no influyen.",
)


@dataclass(frozen=True)
class SimulatedFrame:
    number: int
    """From 1."""
    record: int
    """The index of the record that shakes it."""
    factors: tuple[Factors, ...]
    response: Response | Text
    """Or why it has none."""


@dataclass(frozen=True)
class UncertainProperties:
    nominal: Evaluation | Text
    """Or why the nominal frame could not be analysed."""
    mean: Evaluation
    simulated: Evaluation
    """Its curves are those of all the frames; its modes, pushover and initial cost are the mean frame's."""
    frames: tuple[SimulatedFrame, ...]

    def converted(self, convert: Callable[[Evaluation], Evaluation]) -> "UncertainProperties":
        """With each evaluation in another measure. The frames' own responses stay in Sa(T1, 5 %)."""
        nominal = self.nominal if isinstance(self.nominal, Text) else convert(self.nominal)
        return replace(self, nominal=nominal, mean=convert(self.mean), simulated=convert(self.simulated))

    @property
    def lost(self) -> list[tuple[int, Text]]:
        return [(frame.number, frame.response) for frame in self.frames if isinstance(frame.response, Text)]

    @property
    def responses(self) -> list[Response]:
        return [frame.response for frame in self.frames if isinstance(frame.response, Response)]

    @property
    def drifts(self) -> Array:
        return self.mean.demand_drifts

    def rates(self, frames: Evaluation) -> Array:
        """The demand hazard at `drifts`."""
        return demand_hazard(frames.hazard, frames.demand, self.drifts)

    @property
    def corrections(self) -> Array:
        """νD of the simulated frames over νD of the mean frame, at `drifts`."""
        mean = self.rates(self.mean)
        return np.divide(self.rates(self.simulated), mean, out=np.full_like(mean, np.nan), where=mean > 0)


def frame_count(variation: Variation, conditions: Conditions) -> int:
    return len(conditions.records) * math.ceil(variation.frames / len(conditions.records))


def nominal_subject(mean: PreparedFrame, conditions: Conditions) -> PreparedFrame | Text:
    nominal = replace(conditions, model=replace(conditions.model, properties="nominal"))
    try:
        return prepare(mean.name, mean.building, mean.design or mean.members, nominal)
    except InputError as error:
        return error.problems[0].text


def simulated_subject(
    mean: PreparedFrame, factors: tuple[Factors, ...], options: ModelOptions
) -> PreparedFrame | Text:
    try:
        frame = vary(mean.building, mean.members, factors)
        hinges = find_hinges(frame.building, frame.members, options, frame.materials)
        model = hinged_model(frame.building, frame.members, hinges, options, frame.materials)
        model, modes = damped(model, options.damping)
    except InputError as error:
        return error.problems[0].text
    except AnalysisError as error:
        return error.text
    return replace(
        mean, building=frame.building, members=frame.members, hinges=hinges, model=model, linear_modes=modes
    )


def simulate_frames(
    mean: PreparedFrame, period: float, variation: Variation, conditions: Conditions, runner: Runner
) -> tuple[SimulatedFrame, ...]:
    """Each frame's IDA under one record, taken in turn, with intensity measured at the mean frame's `period`."""
    records = conditions.records
    drawn = draw_factors(variation, frame_count(variation, conditions), mean.model.storeys)
    subjects = [simulated_subject(mean, factors, conditions.model) for factors in drawn]
    built = {i: subject for i, subject in enumerate(subjects) if isinstance(subject, PreparedFrame)}
    paired = [(records[i % len(records)],) for i in built]
    responses = iter(analyse(list(built.values()), conditions, runner, paired, period) if built else ())
    return tuple(
        SimulatedFrame(i + 1, i % len(records), factors, each if isinstance(each, Text) else next(responses))
        for i, (factors, each) in enumerate(zip(drawn, subjects, strict=True))
    )


def pooled(mean: Response, frames: Sequence[SimulatedFrame]) -> Response:
    """The curves of all the frames that were analysed, as the response of one uncertain building."""
    cases = [(frame, frame.response) for frame in frames if isinstance(frame.response, Response)]
    if not cases:
        reason = frames[0].response
        assert isinstance(reason, Text)
        raise AnalysisError(
            reason.about(
                Text("No simulated frame could be analysed", "Ningún marco simulado pudo analizarse")
            )
        )
    return replace(
        mean,
        shakings=tuple(response.shakings[0] for _, response in cases),
        curves=tuple(
            replace(response.curves[0], record=f"{response.curves[0].record} #{frame.number}")
            for frame, response in cases
        ),
        pairing=tuple(frame.record for frame, _ in cases),
    )


def about_uncertainty(study: UncertainProperties) -> Iterator[Text]:
    count, members = len(study.frames), study.mean.subject.members
    if lost := study.lost:
        number, reason = lost[0]
        yield Text(
            f"{len(lost)} of {count} simulated frames could not stand or be analysed. The rates leave them out, "
            f"so they are probably too low. Frame {number}: {reason.en}",
            f"{len(lost)} de {count} marcos simulados no se sostienen o no pudieron analizarse. Las tasas los "
            f"omiten, así que probablemente se subestiman. Marco {number}: {reason.es}",
        )
    if isinstance(study.nominal, Text):
        yield study.nominal.about(
            Text("The nominal frame has no results", "El marco nominal no tiene resultados")
        )
    if count < FEW_FRAMES:
        yield Text(
            f"Few simulated frames ({count}): the correction factor is rough. Use {FEW_FRAMES} or more.",
            f"Pocos marcos simulados ({count}): el factor de corrección es burdo. Use {FEW_FRAMES} o más.",
        )
    if members.steel:
        yield SIMULATED_STEEL
    if any(beam.hinge for beam in members.beams) or any(column.hinge for column in members.columns):
        yield Text(
            "In simulated frames, typed hinges vary only with the steel's strength and area; their rotations "
            "do not vary.",
            "En los marcos simulados, las articulaciones dadas como dato solo varían con la resistencia y el "
            "área del acero; sus rotaciones no varían.",
        )
