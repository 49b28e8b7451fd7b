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
from quakesheet_addin.layout import Beside, Choice, Field, Findings, Form, Number, Sheet, Table
from quakesheet_addin.layout.units import VELOCITY
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.settings import Words, figure

BANDS = 120
_RECORD = Field("record", Text("Record", "Registro"), Text("Its name.", "Su nombre."), width=26)
_STIFFNESS, _STRENGTH, *_VARIATIONS = frame_inputs.PROPERTIES


def _velocity(name: str, label: Words, help: Words) -> Number:
    return figure(name, label, help, "0.0", VELOCITY, width=11)


def _ductility(name: str, label: Words, help: Words) -> Number:
    return figure(name, label, help, "0.000", width=12)


PROPERTIES = Table(
    "frame_properties",
    Text("Frames", "Marcos"),
    Text("Means, as typed or from the section.", "Medias, dadas o calculadas con la sección."),
    (
        FRAME,
        PERIOD,
        _STIFFNESS,
        _STRENGTH,
        *(replace(each, format="0.000", width=12) for each in _VARIATIONS),
        figure(
            "strength_ratio",
            ("Strength / weight", "Resistencia / peso"),
            ("Mean.", "Media."),
            "0.000",
            width=12,
        ),
        _ductility(
            "greatest_demand",
            ("Greatest ductility", "Ductilidad máxima"),
            ("Of all its histories.", "De todas sus historias."),
        ),
    ),
)
_EXCESS = ("δ is the ductility capacity less 1.", "δ es la capacidad de ductilidad menos 1.")
CAPACITIES = Table(
    "ductility_capacities",
    Text("Ductility capacity", "Capacidad de ductilidad"),
    Text("δ = μ − 1 is lognormal.", "δ = μ − 1 es lognormal."),
    (
        VARIATION,
        _ductility(
            "mean",
            ("Mean ductility", "Ductilidad media"),
            ("m, from the nominal one.", "m, a partir de la nominal."),
        ),
        _ductility("log_mean", ("Mean of ln δ", "Media de ln δ"), _EXCESS),
        _ductility("dispersion", ("Dispersion", "Dispersión"), _EXCESS),
    ),
)
INTENSITIES = Table(
    "exposure_velocities",
    Text("The strongest motion in each time", "El mayor movimiento en cada tiempo"),
    Text("Its Sv, by probability of not being exceeded.", "Su Sv, por probabilidad de no excederse."),
    (
        YEARS,
        _velocity(
            "median",
            ("Median", "Mediana"),
            ("Exceeded with probability 0.5.", "Se excede con probabilidad 0.5."),
        ),
        _velocity(
            "rare", ("95 %", "95 %"), ("Exceeded with probability 0.05.", "Se excede con probabilidad 0.05.")
        ),
    ),
)
PEAKS = Table(
    "record_velocities",
    Text("Records", "Registros"),
    Text(
        "The peak of each one's pseudo-velocity spectrum, at 10 % damping.",
        "El máximo del espectro de seudovelocidad de cada uno, con 10 % de amortiguamiento.",
    ),
    (
        _RECORD,
        _velocity("velocity", ("Peak Sv", "Sv máxima"), ("Before scaling.", "Antes de escalar.")),
        replace(PERIOD, help=Text("Of the peak.", "Del máximo.")),
        figure(
            "scale",
            ("Greatest scale", "Escala máxima"),
            ("To reach Sv1.", "Para llegar a Sv1."),
            "0.0",
            width=11,
        ),
        figure(
            "probability",
            ("Failure of the critical frame", "Falla del marco crítico"),
            (
                "The direct estimate under this record alone. Shown for three records or more.",
                "La estimación directa solo con este registro. Se muestra con tres registros o más.",
            ),
            "0.0E+00",
            width=13,
        ),
    ),
)
_X = (
    "x is the ductility for Gumbel, and its logarithm for Fréchet.",
    "x es la ductilidad con Gumbel, y su logaritmo con Fréchet.",
)
TAIL = Form(
    Text("The fitted law: F = exp(−exp(−(x − u) / s))", "La ley ajustada: F = exp(−exp(−(x − u) / s))"),
    (
        Choice("fitted_law", Text("Law", "Ley"), Text(*_X), options=exposure_inputs.TAIL_LAWS),
        _ductility("tail_location", ("Location u", "Posición u"), _X),
        _ductility("tail_scale", ("Scale s", "Escala s"), _X),
        _ductility(
            "tail_start",
            ("From the ductility", "Desde la ductilidad"),
            ("Below it, the histories themselves are used.", "Por debajo se usan las propias historias."),
        ),
        replace(HISTORIES, name="direct_failures"),
    ),
)
DEMAND = Table(
    "demand_bands",
    Text("Demand, where it meets the capacity", "La demanda, donde alcanza a la capacidad"),
    Text(
        "For the critical frame, in the first exposure time. Check starts from it.",
        "Del marco crítico, en el primer tiempo de exposición. De ella parte la Comprobación.",
    ),
    (
        _ductility(
            "ductility",
            ("From ductility", "Desde la ductilidad"),
            ("Where the band starts.", "Donde empieza la banda."),
        ),
        figure(
            "exceedance",
            ("Probability of exceedance", "Probabilidad de excedencia"),
            ("By the histories.", "Según las historias."),
            "0.000E+00",
        ),
        _ductility(
            "mean",
            ("Mean in the band", "Media en la banda"),
            ("The last band has no end.", "La última banda no tiene fin."),
        ),
    ),
)
_DRAWN = Text("As drawn for this history.", "La simulada para esta historia.")
_PEAK = ("Peak over yield displacement.", "Desplazamiento máximo entre el de fluencia.")
AUDIT = Table(
    "frame_audit",
    curves.AUDIT.title,
    Text(
        f"Each frame's greatest demand, and then lesser ones. They agree within {TOLERANCE * 100:g} %.",
        f"La mayor demanda de cada marco, y después otras menores. Coinciden si no difieren más de "
        f"{TOLERANCE * 100:g} %.",
    ),
    (
        FRAME,
        _RECORD,
        _velocity(
            "velocity", ("Sv", "Sv"), ("The record was scaled to it.", "A ella se escaló el registro.")
        ),
        replace(_STIFFNESS, help=_DRAWN),
        replace(_STRENGTH, help=_DRAWN),
        _ductility("fast", ("Ductility, fast solver", "Ductilidad, solucionador rápido"), _PEAK),
        _ductility("opensees", ("Ductility, OpenSees", "Ductilidad, OpenSees"), _PEAK),
        replace(curves.AUDIT.column("difference"), help=Text("Relative.", "Relativa.")),
        curves.AUDIT.column("agrees"),
    ),
    marks=curves.AUDIT.marks,
)
SHEETS = (
    Sheet(
        Text("Properties", "Propiedades"),
        Text("Stiffness, strength and capacity", "Rigidez, resistencia y capacidad"),
        "result",
        (Beside((PROPERTIES, CAPACITIES)),),
    ),
    Sheet(
        Text("Intensity", "Intensidad"),
        Text("Spectral velocities", "Velocidades espectrales"),
        "result",
        (Beside((PEAKS, INTENSITIES)),),
    ),
    Sheet(
        Text("Demand", "Demanda"),
        Text("Ductility demand of the critical frame", "Demanda de ductilidad del marco crítico"),
        "result",
        (TAIL, DEMAND),
        widths=(26, 19, 14, 60),
    ),
    Sheet(
        Text("Audit", "Auditoría"),
        Text("Audit of the fast solver", "Auditoría del solucionador rápido"),
        "result",
        (AUDIT,),
    ),
)


def details_of(inputs: FrameInputs, found: FrameFailures) -> Findings:
    worst, hazard = found.governing, inputs.hazard
    greatest = {each.frame: each.demands.ductilities[0] for each in found.exposures}
    edges = _band_edges(worst)
    alone = worst.estimates[0].by_group if inputs.resamples_records else [None] * len(inputs.records)
    tables: dict[str, Any] = {
        PROPERTIES.name: [
            vars(f)
            | {
                "frame": f.name,
                "period": f.period,
                "strength_ratio": f.strength / (f.mass * G),
                "greatest_demand": demand,
            }
            for f, demand in greatest.items()
        ],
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
    count = (Text("Histories of frames", "Historias de marcos"), f"{inputs.all_histories:,}")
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
