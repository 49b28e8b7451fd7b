"""What the frames' probabilities rest on: properties, capacities, intensities, demands and the audit."""

from collections.abc import Sequence
from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from quakesheet.analysis.audit import TOLERANCE
from quakesheet.reliability.random_vibration.frames import DuctilityCapacity, UncertainFrame
from quakesheet.studies.oscillator.estimates import Exposure
from quakesheet.studies.oscillator.frames import FrameFailures, FrameInputs, SpotCheck
from quakesheet.text import Text
from quakesheet.units import Array, G
from quakesheet_addin.kinds.oscillator import exposure_inputs, frame_inputs
from quakesheet_addin.kinds.oscillator.frame_inputs import SPRING_STIFFNESS, STRENGTH
from quakesheet_addin.kinds.oscillator.frame_results import FRAME, HISTORIES, PERIOD, VARIATION, YEARS
from quakesheet_addin.layout import Beside, Findings, Number, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import VELOCITY
from quakesheet_addin.parts.analysis import curves

words = Catalogue(__file__)

BANDS = 120
_RECORD = words.field("record", width=26)


class _Study(NamedTuple):
    inputs: FrameInputs
    found: FrameFailures


class _Frame(NamedTuple):
    frame: UncertainFrame
    greatest_demand: float


_RESULTS, _FRAME = Results[_Study](), Results[_Frame]()
_CAPACITY, _RUN = Results[DuctilityCapacity](), Results[SpotCheck]()


def _velocity(name: str, label: Text, help: Text) -> Number:
    return figure(name, label, help, "0.0", VELOCITY, width=11)


def _ductility(name: str, label: Text, help: Text) -> Number:
    return figure(name, label, help, "0.000", width=12)


PROPERTIES = words.table(
    "frame_properties",
    (
        _FRAME.add(FRAME, lambda f: f.frame.name),
        _FRAME.add(PERIOD, lambda f: f.frame.period),
        _FRAME.add(SPRING_STIFFNESS, lambda f: f.frame.stiffness),
        _FRAME.add(STRENGTH, lambda f: f.frame.strength),
        *(
            _FRAME.add(replace(each, format="0.000", width=12), attrgetter(f"frame.{each.name}"))
            for each in frame_inputs.VARIATIONS
        ),
        _FRAME.add(
            words.figure("strength_ratio", "0.000", width=12), lambda f: f.frame.strength / (f.frame.mass * G)
        ),
        _FRAME.add(_ductility(*words.entry("greatest_demand")), lambda f: f.greatest_demand),
    ),
)
_EXCESS = words.text("excess_help")
CAPACITIES = words.table(
    "ductility_capacities",
    (
        _CAPACITY.add(VARIATION, lambda c: c.variation),
        _CAPACITY.add(_ductility(*words.entry("mean")), lambda c: c.mean),
        _CAPACITY.add(_ductility(*words.labelled("log_mean"), _EXCESS), lambda c: np.log(c.excess.median)),
        _CAPACITY.add(_ductility(*words.labelled("dispersion"), _EXCESS), lambda c: c.excess.dispersion),
    ),
)
INTENSITIES = words.table(
    "exposure_velocities", (YEARS, _velocity(*words.entry("median")), _velocity(*words.entry("rare")))
)
PEAKS = words.table(
    "record_velocities",
    (
        _RECORD,
        _velocity(*words.entry("velocity")),
        replace(PERIOD, help=words.text("period.help")),
        words.figure("scale", "0.0", width=11),
        words.figure("probability", "0.0E+00", width=13),
    ),
)
_TAIL_HELP = words.text("tail_help")
TAIL = words.form(
    "fitted_law",
    (
        _RESULTS.add(
            words.choice("fitted_law", exposure_inputs.TAIL_LAWS, help=_TAIL_HELP),
            lambda s: s.found.governing.tail.law,
        ),
        _RESULTS.add(
            _ductility(*words.labelled("tail_location"), _TAIL_HELP),
            lambda s: s.found.governing.tail.location,
        ),
        _RESULTS.add(
            _ductility(*words.labelled("tail_scale"), _TAIL_HELP), lambda s: s.found.governing.tail.scale
        ),
        _RESULTS.add(_ductility(*words.entry("tail_start")), lambda s: s.found.governing.tail.start),
        _RESULTS.add(
            replace(HISTORIES, name="direct_failures"), lambda s: s.found.governing.estimates[0].histories
        ),
    ),
)
DEMAND = words.table(
    "demand_bands",
    (
        _ductility(*words.entry("ductility")),
        words.figure("exceedance", "0.000E+00"),
        _ductility(*words.entry("demand_bands.mean")),
    ),
)
_DRAWN = words.text("drawn_help")
_PEAK = words.text("peak_help")
AUDIT = Table(
    "frame_audit",
    curves.AUDIT.title,
    words.text("frame_audit.help", tolerance=TOLERANCE * 100),
    (
        _RUN.add(FRAME, lambda r: r.frame),
        _RUN.add(_RECORD, lambda r: r.record),
        _RUN.add(_velocity(*words.entry("frame_audit.velocity")), lambda r: r.velocity),
        _RUN.add(replace(SPRING_STIFFNESS, help=_DRAWN), lambda r: r.stiffness),
        _RUN.add(replace(STRENGTH, help=_DRAWN), lambda r: r.strength),
        _RUN.add(_ductility(*words.labelled("fast"), _PEAK), lambda r: r.fast),
        _RUN.add(_ductility(*words.labelled("opensees"), _PEAK), lambda r: r.opensees),
        _RUN.add(
            replace(curves.AUDIT.column("difference"), help=words.text("difference_help")),
            lambda r: r.difference,
        ),
        _RUN.add(curves.AUDIT.column("agrees"), lambda r: r.agrees),
    ),
    marks=curves.AUDIT.marks,
)
_RESULTS.table(PROPERTIES, lambda s: _FRAME.rows(_frames(s.found)))
_RESULTS.table(CAPACITIES, lambda s: _CAPACITY.rows(s.found.capacities))
_RESULTS.columns(INTENSITIES, lambda s: _exposure_velocities(s.inputs))
_RESULTS.columns(PEAKS, lambda s: _record_velocities(s.inputs, s.found.governing))
_RESULTS.columns(DEMAND, lambda s: _demand_bands(s.found.governing))
_RESULTS.table(AUDIT, lambda s: _RUN.rows(s.found.audit))
_RESULTS.add(
    curves.AUDIT_DIFFERENCE,
    lambda s: max((run.difference for run in s.found.audit if run.difference is not None), default=None),
)
SHEETS = (
    words.sheet("properties_sheet", "result", (Beside((PROPERTIES, CAPACITIES)),)),
    words.sheet("intensity_sheet", "result", (Beside((PEAKS, INTENSITIES)),)),
    words.sheet("demand_sheet", "result", (TAIL, DEMAND), widths=(26, 19, 14, 60)),
    words.sheet("audit_sheet", "result", (AUDIT,)),
)


def details_of(inputs: FrameInputs, found: FrameFailures) -> Findings:
    count = (words.text("histories_of_frames"), f"{inputs.all_histories:,}")
    return _RESULTS.of(_Study(inputs, found)) | Findings(log=[count])


def _frames(found: FrameFailures) -> list[_Frame]:
    greatest = {each.frame: each.demands.ductilities[0] for each in found.exposures}
    return [_Frame(frame, demand) for frame, demand in greatest.items()]


def _exposure_velocities(inputs: FrameInputs) -> list[Sequence[float]]:
    times = inputs.exposure_times
    return [times, *([inputs.hazard.quantile(share, years) for years in times] for share in (0.5, 0.95))]


def _record_velocities(inputs: FrameInputs, worst: Exposure) -> list[Sequence[object]]:
    velocities, periods = zip(*inputs.peaks, strict=True)
    alone = worst.estimates[0].by_group if inputs.resamples_records else [None] * len(inputs.records)
    scales = [inputs.hazard.limit / velocity for velocity in velocities]
    return [[record.name for record in inputs.records], velocities, periods, scales, alone]


def _demand_bands(exposure: Exposure) -> tuple[Array, Array, Array]:
    edges = _band_edges(exposure)
    return edges, exposure.demands.exceedance(edges), exposure.demands.band_means(edges)


def _band_edges(exposure: Exposure) -> Array:
    """Ductilities μ at even steps of ln(μ − 1), over the range that fails. One is where the fitted law starts."""
    excess, tail = exposure.estimates[0].capacity.excess, exposure.tail
    scores = np.linspace(-37, 8, 4501)
    logs = np.log(excess.median) + excess.dispersion * scores
    ductilities = 1 + np.exp(logs)
    direct = exposure.demands.exceedance(ductilities)
    fitted = np.where(ductilities < tail.start, direct, tail.exceedance(ductilities))
    parts = np.array([fitted] if exposure.estimates[0].extrapolated else [fitted, direct]) * np.exp(
        -(scores**2) / 2
    )
    matter = logs[(parts >= 1e-5 * parts.max(axis=1, keepdims=True)).any(axis=0)]
    step = (np.ptp(matter) + 0.04 * excess.dispersion) / (BANDS - 2)
    first = matter[0] - step
    if tail.start > 1:
        first += (np.log(tail.start - 1) - first) % step
    return 1 + np.exp(first + step * np.arange(BANDS + 1))
