"""The Check sheet: the best record's Sa by Duhamel's integral, and the fit and the records needed from their tables."""

import math

import numpy as np

from quakesheet.motions import Record
from quakesheet.motions.kinematics import integral
from quakesheet.text import Text
from quakesheet.units import G
from quakesheet_addin.layout import Axis, Chart, Charts, Findings, Form, Formula, Series, units
from quakesheet_addin.layout.common import series_name
from quakesheet_addin.parts import agreement

_CYCLES, _STEPS_A_CYCLE = 24, 60
_DAMPING = 0.05
_READY = "ISNUMBER(target_intensity)"
_WINDOW = Series("check_window", Text("Ground", "Terreno"), "thin", "blue", _CYCLES * _STEPS_A_CYCLE)
_TIME, _GROUND = (f"INDEX({series_name(_WINDOW.name)},0,{column})" for column in (1, 2))
_ROOT = f"SQRT(1-{_DAMPING}^2)"


def _constant(name: str, label: Text, help: Text, formula: str, unit: units.Unit = units.NONE) -> Formula:
    return Formula(name, label, help, formula=f'IF({_READY},{formula},"")', format="0.0000", unit=unit)


def _misfit(column: str) -> str:
    return f"SQRT(SUMPRODUCT(LN(selection_spectra.{column}/selection_spectra.target)^2)/ROWS(selection_spectra.target))"


CONSTANTS = Form(
    Text("Working", "Cálculo"),
    (
        _constant(
            "check_omega",
            Text("Frequency ω", "Frecuencia ω"),
            Text("2π / T1.", "2π / T1."),
            "2*PI()/period",
            units.Unit("rad/s"),
        ),
        _constant(
            "check_sa",
            Text("Sa(T1) of the best record", "Sa(T1) del mejor registro"),
            Text(
                "Duhamel's integral at 5 % damping, summed over the accelerations of the chart below.",
                "La integral de Duhamel con 5 % de amortiguamiento, sumada sobre las aceleraciones de la gráfica.",
            ),
            f"ABS(SUMPRODUCT({_GROUND}*EXP({_DAMPING}*check_omega*{_TIME})*SIN({_ROOT}*check_omega*{_TIME})))"
            f"*2*PI()/{_STEPS_A_CYCLE}/{_ROOT}",
            units.GRAVITY,
        ),
        _constant(
            "check_quantile",
            Text("Quantile K", "Cuantil K"),
            Text("Of the confidence, two-sided.", "De la confianza, bilateral."),
            "IF(ISNUMBER(median_confidence),NORMSINV((1+median_confidence)/2),1)",
        ),
    ),
)
_EXACT, _STEPPED = 1e-4, 0.01
_FIRST = "INDEX(chosen_scaling.%s,1)"
COMPARISON = agreement.comparison(
    Text(
        "The first two agree within 1 %, since the integral is a plain sum; the others, within 0.01 %.",
        "Las dos primeras coinciden si difieren menos de 1 %, pues la integral es una suma simple; las demás, 0.01 %.",
    ),
    (
        agreement.row(
            Text("Best record: Sa(T1), in g", "Mejor registro: Sa(T1), en g"),
            _FIRST % "sa",
            "check_sa",
            _STEPPED,
        ),
        agreement.row(
            Text("Best record: scale factor", "Mejor registro: factor de escala"),
            _FIRST % "scale_factor",
            "target_intensity/check_sa",
            _STEPPED,
        ),
        agreement.row(
            Text("Best record: 1 + misfit", "Mejor registro: 1 + desajuste"),
            "1+" + _FIRST % "misfit",
            "1+" + _misfit("best"),
            _EXACT,
        ),
        agreement.row(
            Text("Best record: 1 + score", "Mejor registro: 1 + puntaje"),
            "1+MIN(chosen_scaling.score)",
            f"1+{_misfit('best')}^2+factor_weight*LN({_FIRST % 'scale_factor'})^2",
            _EXACT,
        ),
        agreement.row(
            Text("Mean spectrum: 1 + misfit", "Espectro medio: 1 + desajuste"),
            "1+mean_misfit",
            "1+" + _misfit("mean"),
            _EXACT,
        ),
        agreement.row(
            Text("Most records needed", "Máximo de registros necesarios"),
            "MAX(scaling_measures.records_needed)",
            "(check_quantile*MAX(scaling_measures.dispersion)/median_error)^2",
            _EXACT,
            when="ISNUMBER(records_needed)",
        ),
    ),
    _READY,
    "0.0000",
)
OUTCOME = agreement.outcome(
    Text(
        "The sheet Check recomputes the best record's Sa, the fit and the records needed.",
        "La hoja Comprobación recalcula el Sa del mejor registro, el ajuste y los registros necesarios.",
    ),
    _READY,
)
SHEET = agreement.sheet(
    Text(
        "This sheet starts from the best record's accelerations and from the sheets Fit and Measures, and needs no "
        "macro or add-in. It does not check the reading of the files, the other candidates, or the inelastic analyses.",
        "Esta hoja parte de las aceleraciones del mejor registro y de las hojas Ajuste y Medidas, y no requiere macros "
        "ni complemento. No comprueba la lectura de los archivos, los demás candidatos ni los análisis inelásticos.",
    ),
    (
        COMPARISON,
        CONSTANTS,
        Charts(
            (
                Chart(
                    Text(
                        "The best record, up to the oscillator's peak",
                        "El mejor registro, hasta el máximo del oscilador",
                    ),
                    Axis(Text("Time from the peak (s)", "Tiempo respecto al máximo (s)"), high=0),
                    Axis(Text("Acceleration (g)", "Aceleración (g)")),
                    (_WINDOW,),
                ),
            )
        ),
    ),
    widths=(32, 15, 15, 15, 15, 24),
)


def window_of(record: Record, period: float) -> Findings:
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
    return Findings(curves={_WINDOW.name: [(-ago[::-1], ground[start : start + count])]})
