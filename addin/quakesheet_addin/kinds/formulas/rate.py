"""The failure rate in closed form, one segment of the hazard curve at a time."""

from quakesheet.text import Text
from quakesheet_addin.kinds.formulas.fit import DISPERSION, MEDIAN
from quakesheet_addin.kinds.formulas.notation import (
    RATE,
    cell,
    column,
    density,
    only_if,
    partly_printed,
    pasted,
    pasted_at,
)
from quakesheet_addin.kinds.formulas.tables import HAZARD, UNITS_PER_G
from quakesheet_addin.layout import Calculation, Form, Sheet
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR

_NO_END = "1000"


def _segment(rate: str, shift: str, z: str, next_z: str, next_rate: str) -> str:
    """∫ ν dP between two scores, with `shift` = r β. Past 25, Φ underflows and its asymptote is used."""
    low, high = f"({z}+{shift})", f"({next_z}+{shift})"
    exact = f"{rate}*EXP({shift}*({z}+{shift}/2))*(NORMSDIST(-{low})-NORMSDIST(-{high}))"
    return f"IF({low}>25,{rate}*{density(z)}/{low}-{next_rate}*{density(next_z)}/{high},{exact})"


def _row(row: int) -> list[str]:
    before = "{falling:-1}" if row > 1 else "0"
    last = f"{row}=hazard_points"
    part = _segment("{rate}", "{slope}*fitted_dispersion", "{z}", "{next_z}", "N({rate:+1})")
    return [
        *only_if(
            f"{row}<=hazard_points",
            f"{pasted_at(HAZARD, 'intensity', row)}/hazard_units",
            pasted_at(HAZARD, "rate", row),
            f"IF({last},{before},LN({{rate}}/{{rate:+1}})/LN({{intensity:+1}}/{{intensity}}))",
            f"IF({{slope}}>0,{{slope}},{before})",
        ),
        *only_if(
            f"AND(fit_ok,{row}<=hazard_points)",
            "LN({intensity}/fitted_median)/fitted_dispersion",
            f"IF({last},{_NO_END},{{z:+1}})",
            part,
        ),
    ]


SEGMENTS = Calculation(
    "segments",
    Text("Segments of the hazard curve", "Tramos de la curva de peligro"),
    Text(
        "With z = ln(y / median) / β and slope r, a segment adds ν exp(r β z + r² β² / 2) [Φ(z′ + r β) − "
        "Φ(z + r β)]. The failure rate is their sum, plus ν Φ(z) of the first row. Nothing is counted below "
        "the first point; after the last, the last falling slope continues.",
        "Con z = ln(y / mediana) / β y pendiente r, cada tramo aporta ν exp(r β z + r² β² / 2) [Φ(z′ + r β) "
        "− Φ(z + r β)]. La tasa de falla es su suma, más ν Φ(z) de la primera fila. Nada se cuenta antes del "
        "primer punto; tras el último se prolonga la última pendiente descendente.",
    ),
    (
        column("intensity", ("Intensity y", "Intensidad y"), "0.0000", GRAVITY),
        column("rate", ("Rate ν", "Tasa ν"), RATE, PER_YEAR),
        column("slope", ("Slope r", "Pendiente r"), "0.000"),
        column("falling", ("Last falling slope", "Última pendiente descendente"), "0.000"),
        column("z", ("z", "z"), "0.000"),
        column("next_z", ("z′", "z′"), f'[={_NO_END}]"∞";0.000'),
        column("part", ("Adds", "Aporta"), RATE, PER_YEAR),
    ),
    [_row(row) for row in range(1, HAZARD.limit + 1)],
    when="pasted_ok",
)


def _first(name: str) -> str:
    return f"INDEX(segments.{name},1)"


def _last(name: str) -> str:
    return f"INDEX(segments.{name},hazard_points)"


_AT_FIRST = f"{_first('rate')}*NORMSDIST({_first('z')})"
_HALF_RATE, _HALF_Z = f"{_first('rate')}*2^{_first('slope')}", f"({_first('z')}-LN(2)/fitted_dispersion)"
_BELOW = _segment(_HALF_RATE, f"{_first('slope')}*fitted_dispersion", _HALF_Z, _first("z"), _first("rate"))
_UNITS = "+".join(f'(hazard_unit="{unit}")*{size:.10g}' for unit, size in UNITS_PER_G.items())
CONSTANTS = Form(
    Text("Constants", "Constantes"),
    (
        cell(
            "hazard_units",
            ("Pasted units in 1 g", "Unidades pegadas en 1 g"),
            ("From the unit on the sheet Hazard.", "Según la unidad de la hoja Peligro."),
            _UNITS,
            "General",
        ),
        cell(
            "hazard_points",
            ("Points", "Puntos"),
            ("Those whose rate is above zero.", "Los que tienen tasa mayor que cero."),
            f"SUMPRODUCT(--({pasted(HAZARD, 'rate')}>0))",
            when="pasted_ok",
        ),
        cell(
            "fitted_median",
            ("Median", "Mediana"),
            (
                "centre × exp(−spread × a / b), from the sheet Fit.",
                "centro × exp(−escala × a / b), de la hoja Ajuste.",
            ),
            f'IFERROR({MEDIAN},"")',
            "0.0000",
            GRAVITY,
            "records_ok",
        ),
        cell(
            "fitted_dispersion",
            ("Dispersion β", "Dispersión β"),
            (
                "spread / b; for n records, times √(n / (n − 1)).",
                "escala / b; con n registros, por √(n / (n − 1)).",
            ),
            f'IFERROR({DISPERSION},"")',
            "0.0000",
            when="records_ok",
        ),
        cell(
            "summed_rate",
            ("Sum", "Suma"),
            ("The failure rate.", "La tasa de falla."),
            f"{_AT_FIRST}+SUM(segments.part)",
            RATE,
            PER_YEAR,
            "fit_ok",
        ),
        cell(
            "share_below",
            ("Left out below the curve", "Omitido antes de la curva"),
            (
                "What the first slope would add, down to half the first intensity.",
                "Lo que aportaría la primera pendiente, hasta la mitad de la primera intensidad.",
            ),
            f'IFERROR(MAX(0,{_BELOW}+{_HALF_RATE}*NORMSDIST({_HALF_Z})-{_AT_FIRST})/summed_rate,"")',
            "0.0%",
            when="fit_ok",
        ),
        cell(
            "share_beyond",
            ("From beyond the curve", "Proviene de más allá de la curva"),
            ("The share that rests on extrapolation.", "La parte que depende de extrapolar."),
            f'IFERROR(({_last("part")}+{_last("rate")}*NORMSDIST({_last("z")}))/summed_rate,"")',
            "0.0%",
            when="fit_ok",
        ),
    ),
)


SHEET = Sheet(
    Text("Rate", "Tasa"),
    Text("The failure rate in ordinary formulas", "La tasa de falla con fórmulas comunes"),
    "result",
    (CONSTANTS, partly_printed(SEGMENTS)),
    widths=[18.8] * 7,
)
