"""The Check sheet: the best record's Sa by Duhamel's integral, and the fit and the records needed from their tables."""

import math

import numpy as np

from quakesheet.motions import Record
from quakesheet.motions.kinematics import integral
from quakesheet.units import G
from quakesheet_addin.kinds.records.run import Run
from quakesheet_addin.layout import Axis, Charts, units
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.common import series_name
from quakesheet_addin.layout.results import Curves, Results
from quakesheet_addin.parts import agreement

words = Catalogue(__file__)

_CYCLES, _STEPS_A_CYCLE = 24, 60
_DAMPING = 0.05
_READY = "ISNUMBER(target_intensity)"
RESULTS = Results[Run]()
_WINDOW = RESULTS.series(
    words.series("check_window", "thin", "blue", _CYCLES * _STEPS_A_CYCLE),
    lambda r: _window(r.study.selection.chosen[0].record, r.inputs.period),
)
_TIME, _GROUND = (f"INDEX({series_name(_WINDOW.name)},0,{column})" for column in (1, 2))
_ROOT = f"SQRT(1-{_DAMPING}^2)"


def _misfit(column: str) -> str:
    return f"SQRT(SUMPRODUCT(LN(selection_spectra.{column}/selection_spectra.target)^2)/ROWS(selection_spectra.target))"


CONSTANTS = words.form(
    "working",
    (
        agreement.constant(
            *words.entry("check_omega"), _READY, "2*PI()/period", "0.0000", units.Unit("rad/s")
        ),
        agreement.constant(
            *words.entry("check_sa"),
            _READY,
            f"ABS(SUMPRODUCT({_GROUND}*EXP({_DAMPING}*check_omega*{_TIME})*SIN({_ROOT}*check_omega*{_TIME})))"
            f"*2*PI()/{_STEPS_A_CYCLE}/{_ROOT}",
            "0.0000",
            units.GRAVITY,
        ),
        agreement.constant(
            *words.entry("check_quantile"),
            _READY,
            "IF(ISNUMBER(median_confidence),NORMSINV((1+median_confidence)/2),1)",
            "0.0000",
        ),
    ),
)
_EXACT, _STEPPED = 1e-4, 0.01
_FIRST = "INDEX(chosen_scaling.%s,1)"
COMPARISON = agreement.comparison(
    words.text("tolerance_help"),
    (
        agreement.row(words.text("best_record_sa_t1_in_g"), _FIRST % "sa", "check_sa", _STEPPED),
        agreement.row(
            words.text("best_record_scale_factor"),
            _FIRST % "scale_factor",
            "target_intensity/check_sa",
            _STEPPED,
        ),
        agreement.row(
            words.text("one_plus_best_misfit"), "1+" + _FIRST % "misfit", "1+" + _misfit("best"), _EXACT
        ),
        agreement.row(
            words.text("one_plus_best_score"),
            "1+MIN(chosen_scaling.score)",
            f"1+{_misfit('best')}^2+factor_weight*LN({_FIRST % 'scale_factor'})^2",
            _EXACT,
        ),
        agreement.row(words.text("one_plus_mean_misfit"), "1+mean_misfit", "1+" + _misfit("mean"), _EXACT),
        agreement.row(
            words.text("most_records_needed"),
            "MAX(scaling_measures.records_needed)",
            "(check_quantile*MAX(scaling_measures.dispersion)/median_error)^2",
            _EXACT,
            when="ISNUMBER(records_needed)",
        ),
    ),
    _READY,
    "0.0000",
)
OUTCOME = agreement.outcome(words.text("outcome_help"), _READY)
SHEET = agreement.sheet(
    words.text("scope"),
    (
        COMPARISON,
        CONSTANTS,
        Charts(
            (
                words.chart(
                    "best_record_chart",
                    Axis(words.text("time_from_peak_s_axis"), high=0),
                    Axis(words.text("acceleration_g_axis")),
                    (_WINDOW,),
                ),
            )
        ),
    ),
    widths=(32, 15, 15, 15, 15, 24),
)


def _window(record: Record, period: float) -> Curves:
    """The ground's mean acceleration in each step of the cycles before the peak; earlier ones have died away."""
    step, count = period / _STEPS_A_CYCLE, _WINDOW.points
    parts = math.ceil(2 * record.dt / step)
    places = np.arange((len(record.acceleration) - 1) * parts + 1) / parts
    close = np.interp(places, np.arange(len(record.acceleration)), record.acceleration / G)
    edges = np.arange(record.duration, -count * step, -step)[::-1]
    ground = np.diff(np.interp(edges, places * record.dt, integral(close, record.dt / parts))) / step
    ago = (np.arange(count) + 0.5) * step
    angle = 2 * np.pi * ago / period
    response = np.convolve(
        ground, np.exp(-_DAMPING * angle) * np.sin(math.sqrt(1 - _DAMPING**2) * angle), "valid"
    )
    start = int(np.argmax(np.abs(response)))
    return [(-ago[::-1], ground[start : start + count])]
