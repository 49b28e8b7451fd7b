"""From a vibration study to the cells and curves of its sheets."""

from typing import Any

import numpy as np

from quakesheet.studies.oscillator.vibration import Vibration, VibrationInputs
from quakesheet.units import G
from quakesheet_addin.kinds.oscillator.noise_results import (
    BY_STOREY,
    CROSSING_RATE,
    CROSSINGS,
    EQUIVALENT,
    EXACT,
    FREQUENCY,
    IN_TIME,
    PASSAGE,
    PEAK,
    SIMULATED,
    SIMULATED_PASSAGE,
    STATIONARY,
    STEADY,
    STOREY,
    TIME,
)
from quakesheet_addin.layout import Findings
from quakesheet_addin.layout.results import shown_in

_NORMAL_90 = 1.6449


def vibration_of(inputs: VibrationInputs, found: Vibration) -> Findings:
    evolution, at, runs = found.evolution, found.critical, found.simulation
    moments, times, peak = evolution.moments, evolution.times, found.peak_steps[at]
    storeys = [_storey_row(found, storey) for storey in range(len(inputs.system.storeys))]
    row, soil = storeys[at], inputs.noise.soil
    exact = found.exact and float(np.sqrt(found.exact.variances[at]))
    values = {
        field.name: row.get(field.name) for field in (PEAK, SIMULATED, CROSSINGS, PASSAGE, SIMULATED_PASSAGE)
    } | {
        "critical_storey": at + 1,
        STATIONARY.name: found.stationary and found.stationary.deviations[at],
        EXACT.name: exact,
        FREQUENCY.name: moments.frequencies[peak],
        EQUIVALENT.name: moments.stiffnesses[peak, at],
        "initial_frequency": moments.frequencies[0],
        "ground_deviation": soil and soil.surface_deviation(inputs.noise.intensity) / G,
    }
    curves: dict[str, Any] = {
        "deviations": [(times, moments.deviations[:, at])],
        "exact_deviations": [(times[[0, -1]], (exact, exact))] if exact else [],
        "passages": [(times, evolution.first_passage[:, at])],
        "frequencies": [(times, moments.frequencies)],
    }
    if runs:
        centre, reach = row[SIMULATED.name], _NORMAL_90 * row["simulated_error"]
        values |= {f"{SIMULATED.name}_low": centre - reach, f"{SIMULATED.name}_high": centre + reach}
        values |= {f"{SIMULATED_PASSAGE.name}_{end}": row[end] for end in ("low", "high")}
        curves["simulated_deviations"] = [(times, np.sqrt(runs.variances[:, at]))]
        curves["simulated_passages"] = [(times, runs.first_passage[:, at])]
    tables = {
        BY_STOREY.name: storeys,
        STEADY.name: shown_in(STEADY, _steady_rows(inputs, found)),
        IN_TIME.name: _time_rows(found),
    }
    return Findings(values, tables, curves)


def _storey_row(found: Vibration, at: int) -> dict[str, Any]:
    evolution, peak = found.evolution, found.peak_steps[at]
    row = {
        STOREY.name: at + 1,
        PEAK.name: evolution.moments.deviations[peak, at],
        TIME.name: evolution.times[peak],
        "threshold": evolution.thresholds[at],
        CROSSINGS.name: evolution.crossings[-1, at],
        PASSAGE.name: evolution.first_passage[-1, at],
    }
    if (runs := found.simulation) and (simulated := found.simulated_deviation(at)):
        row[SIMULATED.name], row["simulated_error"] = simulated
        row[SIMULATED_PASSAGE.name] = runs.first_passage[-1, at]
        row["low"], row["high"] = (end[at] for end in runs.first_passage_interval)
    return row


def _steady_rows(inputs: VibrationInputs, found: Vibration) -> list[dict[str, Any]]:
    system, steady, exact = inputs.system, found.stationary, found.exact
    return [
        {
            **vars(storey.spring),
            STOREY.name: at + 1,
            "law": storey.spring.law,
            "weight": storey.mass * G,
            "cubic": vars(storey.spring).get("cubic") or None,
            "dashpot": system.dashpots[at],
            "variance": steady and steady.variances[at],
            CROSSING_RATE.name: steady and steady.crossing_rates(system.thresholds)[at],
            "exact_variance": exact and exact.variances[at],
            "exact_crossing_rate": exact and exact.crossing_rates[at],
        }
        for at, storey in enumerate(system.storeys)
    ]


def _time_rows(found: Vibration) -> list[dict[str, Any]]:
    evolution, runs = found.evolution, found.simulation
    moments = evolution.moments
    columns: tuple[Any, ...] = (
        np.arange(len(evolution.thresholds)) + 1,
        np.arange(len(evolution.times))[:, None],
        evolution.times[:, None],
        moments.variances,
        runs and runs.variances,
        runs and runs.variance_errors,
        moments.velocity_variances,
        moments.correlations,
        moments.stiffnesses,
        moments.frequencies[:, None],
        moments.zero_crossing_rates,
        evolution.crossing_rates,
        evolution.first_passage,
    )
    return IN_TIME.from_columns(*(each[1:].T.ravel().tolist() for each in np.broadcast_arrays(*columns)))
