"""The failure rate in closed form, one segment of the hazard curve at a time."""

from quakesheet.hazard.probabilities import SATURATED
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
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR

words = Catalogue(__file__)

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
    intensity, value = (pasted_at(HAZARD, name, f"hazard_certain+{row}") for name in ("intensity", "rate"))
    # Where 1 − p would lose its digits, −ln(1 − p) is p.
    rate = f"IF({value}<0.00000001,{value},-LN(1-{value}))/hazard_years"
    return [
        *only_if(
            f"{row}<=hazard_points",
            f"{intensity}/hazard_units",
            f"IF(ISNUMBER(hazard_years),{rate},{value})",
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


SEGMENTS = words.calculation(
    "segments",
    (
        column(*words.labelled("intensity"), "0.0000", GRAVITY),
        column(*words.labelled("rate"), RATE, PER_YEAR),
        column(*words.labelled("slope"), "0.000"),
        column(*words.labelled("falling"), "0.000"),
        column(*words.labelled("z"), "0.000"),
        column(*words.labelled("next_z"), f'[={_NO_END}]"∞";0.000'),
        column(*words.labelled("part"), RATE, PER_YEAR),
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
_VALUES = pasted(HAZARD, "rate")
_UNITS = "+".join(f'(hazard_unit="{unit}")*{size:.10g}' for unit, size in UNITS_PER_G.items())
CONSTANTS = words.form(
    "constants",
    (
        cell(*words.entry("hazard_units"), _UNITS, "General"),
        cell(
            *words.entry("hazard_certain"),
            f"IF(ISNUMBER(hazard_years),IFERROR(SUMPRODUCT(--({_VALUES}>={SATURATED})),0),0)",
        ),
        cell(*words.entry("hazard_points"), f"SUMPRODUCT(--({_VALUES}>0))-hazard_certain", when="pasted_ok"),
        cell(*words.entry("fitted_median"), f'IFERROR({MEDIAN},"")', "0.0000", GRAVITY, "records_ok"),
        cell(*words.entry("fitted_dispersion"), f'IFERROR({DISPERSION},"")', "0.0000", when="records_ok"),
        cell(*words.entry("summed_rate"), f"{_AT_FIRST}+SUM(segments.part)", RATE, PER_YEAR, "fit_ok"),
        cell(
            *words.entry("share_below"),
            f'IFERROR(MAX(0,{_BELOW}+{_HALF_RATE}*NORMSDIST({_HALF_Z})-{_AT_FIRST})/summed_rate,"")',
            "0.0%",
            when="fit_ok",
        ),
        cell(
            *words.entry("share_beyond"),
            f'IFERROR(({_last("part")}+{_last("rate")}*NORMSDIST({_last("z")}))/summed_rate,"")',
            "0.0%",
            when="fit_ok",
        ),
    ),
)


SHEET = words.sheet("rate_sheet", "result", (CONSTANTS, partly_printed(SEGMENTS)), widths=[18.8] * 7)
