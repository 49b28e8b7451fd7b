"""The capacity spectrum, its performance point and the performance level."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from quakesheet.analysis.capacity_spectrum import Trial, damping_reduction, spectral_displacement
from quakesheet.studies import Assessment, PerformanceOptions
from quakesheet.studies.performance_point import LEVEL_NAMES, Performance, performance_in_words
from quakesheet_addin.kinds.assessment.pushovers import STOREY
from quakesheet_addin.layout import Axis, Charts, Choice, Findings, Form, Series, Statement
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.results import Curves, Results
from quakesheet_addin.layout.units import CENTIMETRE, GRAVITY, RATIO, SECOND, YEARS
from quakesheet_addin.parts.settings import DRIFT, SHARE, Settings

words = Catalogue(__file__)

_STUDY = Results[Assessment]()
_PERFORMANCE = Results[Performance]()
_AT_POINT = Results[Trial]()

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
_SD = _AT_POINT.add(words.figure("performance_sd", "0.00", CENTIMETRE), lambda p: p.displacement)
_SA = _AT_POINT.add(words.figure("performance_sa", "0.000", GRAVITY), lambda p: p.acceleration)
POINT = Form(
    _POINT,
    (
        _PERFORMANCE.add(
            Choice("performance_level", _LEVEL, words.text("performance_level.help"), options=LEVEL_NAMES),
            lambda p: p.level,
        ),
        _SD,
        _SA,
        _PERFORMANCE.add(
            words.figure("performance_roof", "0.00", CENTIMETRE),
            lambda p: p.intersection.point and p.intersection.point.displacement * p.capacity.roof_factor,
        ),
        _AT_POINT.add(words.figure("performance_ductility", "0.00"), lambda p: p.ductility),
        _AT_POINT.add(words.figure("effective_period", "0.000", SECOND), lambda p: p.period),
        _AT_POINT.add(words.figure("effective_damping", SHARE), lambda p: p.damping),
        _PERFORMANCE.add(words.figure("performance_drift", DRIFT), lambda p: p.drift),
        _PERFORMANCE.add(words.figure("performance_ida_drift", DRIFT), lambda p: p.ida_drift),
        _PERFORMANCE.add(words.figure("performance_intensity", "0.000", GRAVITY), lambda p: p.intensity),
        _PERFORMANCE.add(words.figure("performance_ida_collapse", SHARE), lambda p: p.ida_collapse),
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


def _storey_columns(study: Assessment) -> tuple[Iterable[Any], ...]:
    drifts = [] if study.performance.storey_drifts is None else list(study.performance.storey_drifts)
    return range(1, len(drifts) + 1), drifts, [study.inputs.performance.level(drift) for drift in drifts]


SHEET = words.sheet(
    "performance_sheet",
    "result",
    (
        Statement(
            _STUDY.add(
                words.field("performance_verdict"),
                lambda s: performance_in_words(s.performance, s.inputs.performance),
            ),
            lines=2,
            prominent=True,
        ),
        words.note("method_note"),
        Charts(
            (
                words.chart(
                    "capacity_and_demand_chart",
                    Axis(_SD, low=0),
                    Axis(_SA, low=0),
                    (
                        _PERFORMANCE.series(
                            words.series("capacity_spectrum"),
                            lambda p: [(p.capacity.displacements, p.capacity.accelerations)],
                        ),
                        _PERFORMANCE.series(
                            words.series("elastic_demand", "dashed", "grey"),
                            lambda p: _demand(p, reduced=False),
                        ),
                        _PERFORMANCE.series(
                            words.series("reduced_demand", colour="orange"),
                            lambda p: _demand(p, reduced=True),
                        ),
                        _AT_POINT.series(
                            Series("performance_point", _POINT, "diamond", "red", 1),
                            lambda p: [(p.displacement, p.acceleration)],
                        ),
                    ),
                ),
            ),
            255,
        ),
        POINT,
        _STUDY.columns(STOREYS, _storey_columns),
    ),
    widths=(13, 21, 23, 8, 59),
)


def performance_of(study: Assessment) -> Findings:
    point = study.performance.intersection.point
    return (
        _STUDY.of(study) | _PERFORMANCE.of(study.performance) | (_AT_POINT.of(point) if point else Findings())
    )


def _demand(performance: Performance, *, reduced: bool) -> Curves:
    """The demand spectrum, reduced for the damping at the performance point, or at the ultimate one if none."""
    capacity, point = performance.capacity, performance.intersection.point
    at = point or performance.intersection.trials[-1]
    periods = np.union1d(np.geomspace(0.05, max(6.0, 2 * at.period), 120), at.period).tolist()
    curve = np.array([(spectral_displacement(a := performance.spectrum(t), t), a) for t in periods])
    if reduced:
        # (Teff/Tsec)², which brings the reduced spectrum through the point.
        shift = spectral_displacement(at.acceleration, at.period) / at.displacement
        curve = curve * [1, shift] / damping_reduction(at.damping)
    reach = 1.3 * max(capacity.displacements[-1], np.nan_to_num(at.demand))
    kept = np.cumsum(curve[:, 0] > reach) == 0
    return [(curve[kept, 0], curve[kept, 1])]
