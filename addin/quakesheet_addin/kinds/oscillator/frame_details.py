"""What the frames' probabilities rest on: properties, capacities, intensities, demands and the audit."""

from dataclasses import replace
from typing import Any

import numpy as np

from quakesheet.analysis.audit import TOLERANCE
from quakesheet.studies.oscillator.estimates import Exposure
from quakesheet.studies.oscillator.frames import FrameFailures, FrameInputs
from quakesheet.text import Text
from quakesheet.units import Array, G
from quakesheet_addin.kinds.oscillator import exposure_inputs, frame_inputs
from quakesheet_addin.kinds.oscillator.frame_results import FRAME, HISTORIES, PERIOD, VARIATION, YEARS
from quakesheet_addin.layout import Beside, Findings, Number, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import shown_in
from quakesheet_addin.layout.units import VELOCITY
from quakesheet_addin.parts.analysis import curves

words = Catalogue(__file__)

BANDS = 120
_RECORD = words.field("record", width=26)
_STIFFNESS, _STRENGTH, *_VARIATIONS = frame_inputs.PROPERTIES


def _velocity(name: str, label: Text, help: Text) -> Number:
    return figure(name, label, help, "0.0", VELOCITY, width=11)


def _ductility(name: str, label: Text, help: Text) -> Number:
    return figure(name, label, help, "0.000", width=12)


PROPERTIES = words.table(
    "frame_properties",
    (
        FRAME,
        PERIOD,
        _STIFFNESS,
        _STRENGTH,
        *(replace(each, format="0.000", width=12) for each in _VARIATIONS),
        words.figure("strength_ratio", "0.000", width=12),
        _ductility(*words.entry("greatest_demand")),
    ),
)
_EXCESS = words.text("excess")
CAPACITIES = words.table(
    "ductility_capacities",
    (
        VARIATION,
        _ductility(*words.entry("mean")),
        _ductility(*words.labelled("log_mean"), _EXCESS),
        _ductility(*words.labelled("dispersion"), _EXCESS),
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
_X = words.text("x")
TAIL = words.form(
    "fitted_law",
    (
        words.choice("fitted_law", exposure_inputs.TAIL_LAWS, help=_X),
        _ductility(*words.labelled("tail_location"), _X),
        _ductility(*words.labelled("tail_scale"), _X),
        _ductility(*words.entry("tail_start")),
        replace(HISTORIES, name="direct_failures"),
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
_DRAWN = words.text("drawn")
_PEAK = words.text("peak")
AUDIT = Table(
    "frame_audit",
    curves.AUDIT.title,
    words.text("frame_audit.help", tolerance=TOLERANCE * 100),
    (
        FRAME,
        _RECORD,
        _velocity(*words.entry("frame_audit.velocity")),
        replace(_STIFFNESS, help=_DRAWN),
        replace(_STRENGTH, help=_DRAWN),
        _ductility(*words.labelled("fast"), _PEAK),
        _ductility(*words.labelled("opensees"), _PEAK),
        replace(curves.AUDIT.column("difference"), help=words.text("relative")),
        curves.AUDIT.column("agrees"),
    ),
    marks=curves.AUDIT.marks,
)
SHEETS = (
    words.sheet("properties_sheet", "result", (Beside((PROPERTIES, CAPACITIES)),)),
    words.sheet("intensity_sheet", "result", (Beside((PEAKS, INTENSITIES)),)),
    words.sheet("demand_sheet", "result", (TAIL, DEMAND), widths=(26, 19, 14, 60)),
    words.sheet("audit_sheet", "result", (AUDIT,)),
)


def details_of(inputs: FrameInputs, found: FrameFailures) -> Findings:
    worst, hazard = found.governing, inputs.hazard
    greatest = {each.frame: each.demands.ductilities[0] for each in found.exposures}
    edges = _band_edges(worst)
    alone = worst.estimates[0].by_group if inputs.resamples_records else [None] * len(inputs.records)
    tables: dict[str, Any] = {
        PROPERTIES.name: shown_in(
            PROPERTIES,
            [
                vars(f)
                | {
                    "frame": f.name,
                    "period": f.period,
                    "strength_ratio": f.strength / (f.mass * G),
                    "greatest_demand": demand,
                }
                for f, demand in greatest.items()
            ],
        ),
        CAPACITIES.name: [
            {
                "variation": c.variation,
                "mean": c.mean,
                "log_mean": np.log(c.excess.median),
                "dispersion": c.excess.dispersion,
            }
            for c in found.capacities
        ],
        INTENSITIES.name: [
            {"years": years, "median": hazard.quantile(0.5, years), "rare": hazard.quantile(0.95, years)}
            for years in inputs.exposure_times
        ],
        PEAKS.name: [
            {"record": record.name, "velocity": velocity, "period": period, "scale": hazard.limit / velocity}
            | {"probability": chance}
            for record, (velocity, period), chance in zip(inputs.records, inputs.peaks, alone, strict=True)
        ],
        DEMAND.name: DEMAND.from_columns(
            edges, worst.demands.exceedance(edges), worst.demands.band_means(edges)
        ),
        AUDIT.name: [vars(run) | {"difference": run.difference, "agrees": run.agrees} for run in found.audit],
    }
    differences = [run.difference for run in found.audit if run.difference is not None]
    values = {
        "fitted_law": worst.tail.law,
        "tail_location": worst.tail.location,
        "tail_scale": worst.tail.scale,
        "tail_start": worst.tail.start,
        "direct_failures": worst.estimates[0].histories,
        curves.AUDIT_DIFFERENCE.name: max(differences, default=None),
    }
    count = (words.text("histories_of_frames"), f"{inputs.all_histories:,}")
    return Findings(values, tables, log=[count])


def _band_edges(exposure: Exposure) -> Array:
    """Even in ln δ, over the capacities where failures occur, with one edge where the fitted law starts."""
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
