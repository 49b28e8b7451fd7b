"""The capacity spectrum, its performance point and the performance level."""

from typing import Any

import numpy as np

from quakesheet.analysis.capacity_spectrum import damping_reduction, spectral_displacement
from quakesheet.studies import Assessment, PerformanceOptions
from quakesheet.studies.performance_point import LEVEL_NAMES, Performance, performance_in_words
from quakesheet_addin.kinds.assessment.pushovers import STOREY
from quakesheet_addin.layout import Axis, Charts, Choice, Findings, Form, Series, Statement
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.units import CENTIMETRE, GRAVITY, RATIO, SECOND, YEARS
from quakesheet_addin.parts.settings import DRIFT, SHARE, Settings

words = Catalogue(__file__)

_LIMITS = {key: name for key, name in LEVEL_NAMES.items() if key != "beyond"}
_LEVEL = words.text("level")
_POINT = words.text("point")

OPTIONS = Settings(
    PerformanceOptions(),
    words.form(
        "capacity_spectrum",
        (
            words.choice("demand_spectrum", ("design", "uniform_hazard")),
            words.number("spectrum_return_period", 5, 100_000, YEARS),
            *(
                number(
                    f"{key}_drift",
                    words.text("drift.label", name=name),
                    words.text("drift.help"),
                    0.001,
                    0.15,
                    RATIO,
                )
                for key, name in _LIMITS.items()
            ),
        ),
    ),
    attributes={"demand_spectrum": "spectrum", "spectrum_return_period": "return_period"}
    | {f"{key}_drift": key for key in _LIMITS},
)
_SD = words.figure("performance_sd", "0.00", CENTIMETRE)
_SA = words.figure("performance_sa", "0.000", GRAVITY)
POINT = Form(
    _POINT,
    (
        Choice("performance_level", _LEVEL, words.text("performance_level.help"), options=LEVEL_NAMES),
        _SD,
        _SA,
        words.figure("performance_roof", "0.00", CENTIMETRE),
        words.figure("performance_ductility", "0.00"),
        words.figure("effective_period", "0.000", SECOND),
        words.figure("effective_damping", SHARE),
        words.figure("performance_drift", DRIFT),
        words.figure("performance_ida_drift", DRIFT),
        words.figure("performance_intensity", "0.000", GRAVITY),
        words.figure("performance_ida_collapse", SHARE),
    ),
)
STOREYS = words.table(
    "performance_drifts",
    (
        STOREY,
        words.figure("performance_drifts.drift", DRIFT),
        Choice("level", _LEVEL, words.text("level.help"), options=LEVEL_NAMES),
    ),
)
SHEET = words.sheet(
    "performance_sheet",
    "result",
    (
        Statement(words.field("performance_verdict"), lines=2, prominent=True),
        words.note("estimate_from_first_mode_pushover"),
        Charts(
            (
                words.chart(
                    "capacity_and_demand_chart",
                    Axis(_SD, low=0),
                    Axis(_SA, low=0),
                    (
                        words.series("capacity_spectrum"),
                        words.series("elastic_demand", "dashed", "grey"),
                        words.series("reduced_demand", colour="orange"),
                        Series("performance_point", _POINT, "diamond", "red", 1),
                    ),
                ),
            ),
            255,
        ),
        POINT,
        STOREYS,
    ),
    widths=(13, 21, 23, 8, 59),
)


def performance_of(study: Assessment) -> Findings:
    performance, options = study.performance, study.inputs.performance
    point, drifts = performance.intersection.point, performance.storey_drifts
    values = {
        "performance_verdict": performance_in_words(performance, options),
        "performance_level": performance.level,
        "performance_sd": point and point.displacement,
        "performance_sa": point and point.acceleration,
        "performance_roof": point and point.displacement * performance.capacity.roof_factor,
        "performance_ductility": point and point.ductility,
        "effective_period": point and point.period,
        "effective_damping": point and point.damping,
        "performance_drift": performance.drift,
        "performance_ida_drift": performance.ida_drift,
        "performance_intensity": performance.intensity,
        "performance_ida_collapse": performance.ida_collapse,
    }
    rows = [
        {"storey": storey, "drift": drift, "level": options.level(drift)}
        for storey, drift in enumerate(() if drifts is None else drifts, 1)
    ]
    return Findings(values, {STOREYS.name: rows}, _curves(performance))


def _curves(performance: Performance) -> dict[str, list[tuple[Any, Any]]]:
    """With no point, the demand is reduced as at the ultimate one."""
    capacity, point = performance.capacity, performance.intersection.point
    at = point or performance.intersection.trials[-1]
    periods = np.union1d(np.geomspace(0.05, max(6.0, 2 * at.period), 120), at.period).tolist()
    elastic = np.array([(spectral_displacement(a := performance.spectrum(t), t), a) for t in periods])
    # (Teff/Tsec)², which brings the reduced spectrum through the point.
    shift = spectral_displacement(at.acceleration, at.period) / at.displacement
    reduced = elastic * [1, shift] / damping_reduction(at.damping)
    reach = 1.3 * max(capacity.displacements[-1], np.nan_to_num(at.demand))

    def shown(curve: Any) -> list[tuple[Any, Any]]:
        kept = np.cumsum(curve[:, 0] > reach) == 0
        return [(curve[kept, 0], curve[kept, 1])]

    return {
        "capacity_spectrum": [(capacity.displacements, capacity.accelerations)],
        "elastic_demand": shown(elastic),
        "reduced_demand": shown(reduced),
        "performance_point": [(point.displacement, point.acceleration)] if point else [],
    }
