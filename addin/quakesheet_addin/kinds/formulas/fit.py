"""From the pasted results to a fragility, and to the drift at each intensity."""

from quakesheet.text import Text
from quakesheet_addin.functions.slips import DIVERGED_DRIFT
from quakesheet_addin.kinds.formulas.notation import (
    cell,
    column,
    density,
    first_row,
    only_if,
    partly_printed,
    pasted,
    pasted_at,
    rows_of,
)
from quakesheet_addin.kinds.formulas.tables import COLLAPSE_WORDS, COLLAPSES, IDA, MOST_RECORDS, STRIPES
from quakesheet_addin.layout import Field
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import GRAVITY

words = Catalogue(__file__)

LEVELS = 12
ITERATIONS = 20
NO_WORDS = ("no", "0", "false", "falso")
YES_WORDS = ("", "yes", "sí", "si", "1", "true", "verdadero")


def is_among(cells: str, wording: tuple[str, ...]) -> str:
    return "+".join(f'({cells}&""="{word}")' for word in wording)


def beyond(drifts: str) -> str:
    """1 for a run that has no usable drift. To a spreadsheet any text is greater than any number."""
    return f"(({drifts}>{DIVERGED_DRIFT:g})+({drifts}<-{DIVERGED_DRIFT:g}))"


def _log_drift(level: int) -> str:
    """Interpolates linearly between a record's analyses, and from the origin to its first."""
    at = f"INDEX(demand.intensity,{level})"
    below = f"{{first}}-1+MATCH({at},{rows_of('ida.intensity', '{first}', '{last}')},1)"
    drifts, intensities = (rows_of(f"ida.{name}", below, f"{below}+1") for name in ("drift", "intensity"))
    lowest = "INDEX(ida.intensity,{first})"
    drift = (
        f"IF({at}<{lowest},INDEX(ida.drift,{{first}})*{at}/{lowest},FORECAST({at},{drifts},{intensities}))"
    )
    return f'IF(results_ok,IF({at}<{{intensity}},LN({drift}),""),"")'


def _record_row(index: int) -> list[str]:
    end = "ida_top+ida_rows"
    first = "=ida_top+1" if index == 0 else f'=IF({{last:-1}}<{end},{{last:-1}}+1,"")'
    own = {name: rows_of(f"ida.{name}", "{first}", "{last}") for name in ("record", "drift")}
    y0, y1, d0, d1 = (f"INDEX(ida.{c},{{reached}}{k})" for c in ("intensity", "drift") for k in ("-1", ""))
    crossing = f"IF({beyond(d1)}>0,{y0},{y0}+({y1}-{y0})*(collapse_drift-{d0})/({d1}-{d0}))"
    return [
        first,
        *only_if(
            "ISNUMBER({first})",
            "INDEX(ida.record,{first})",
            f"MIN({{first}}+SUMPRODUCT(--({pasted(IDA, 'record')}={{record}}))-1,{end})",
            f"SUMPRODUCT(--({own['record']}<>{{record}}))",
            "{first}+(INDEX(ida.intensity,{first})=0)",
            first_row(f"({own['drift']}>=collapse_drift)+({own['drift']}<0)", own["drift"]),
            f"IF({{reached}}=0,INDEX(ida.intensity,{{last}}),IF({{reached}}>{{start}},{crossing},0))",
            *map(_log_drift, range(1, LEVELS + 1)),
        ),
    ]


RECORDS = words.calculation(
    "curves",
    (
        column(*words.labelled("first"), "0"),
        Field("record", IDA.columns[0].label, IDA.columns[0].help),
        column(*words.labelled("last"), "0"),
        column(*words.labelled("strays"), "0"),
        column(*words.labelled("start"), "0"),
        column(*words.labelled("reached"), '0;;"–"'),
        column(*words.labelled("intensity"), "0.000", GRAVITY),
        *(column(f"level_{k}", words.text("level_k", k=k), "0.000") for k in range(1, LEVELS + 1)),
    ),
    [_record_row(index) for index in range(MOST_RECORDS)],
    when="IF(pasted_ok,ida_rows>0,FALSE)",
)


def _sample_row(row: int) -> list[str]:
    def by_source(ida: str, collapses: str, stripes: str) -> str:
        return f"IF(ida_rows>0,{ida},IF(collapses_rows>0,{collapses},{stripes}))"

    stood = is_among(pasted_at(COLLAPSES, "collapsed", row), NO_WORDS)
    return [
        *only_if(
            f"{row}<=sample_size",
            by_source(
                f"INDEX(curves.intensity,{row})",
                *(pasted_at(table, "intensity", row) for table in (COLLAPSES, STRIPES)),
            ),
            by_source(
                f"IF(INDEX(curves.reached,{row})>0,1,0)", f"1-({stood})", pasted_at(STRIPES, "collapses", row)
            ),
            "IF(has_counts,{fell}/({fell}+{stood}),"
            "SUMPRODUCT((sample.intensity<={intensity})*sample.exact)/sample_size)",
        ),
        # Unused rows hold zeros, which add nothing to the sums of the iterations.
        f"=IF({row}<=sample_size,LN({{intensity}}/sample_centre)/sample_spread,0)",
        f"=IF({row}<=sample_size,IF(has_counts,0,{{collapsed}}),0)",
        f"=IF({row}<=sample_size,IF(has_counts,{{collapsed}},0),0)",
        f"=IF({row}<=sample_size,IF(has_counts,{pasted_at(STRIPES, 'analyses', row)},1)-{{collapsed}},0)",
    ]


SAMPLE = words.calculation(
    "sample",
    (
        column(*words.labelled("sample.intensity"), "0.000", GRAVITY),
        column(*words.labelled("collapsed"), "0"),
        column(*words.labelled("share"), "0.000"),
        column(*words.labelled("x"), "0.000;-0.000;"),
        column(*words.labelled("exact"), "0;;"),
        column(*words.labelled("fell"), "0;;"),
        column(*words.labelled("stood"), "0;;"),
    ),
    [_sample_row(row) for row in range(1, MOST_RECORDS + 1)],
    when="records_ok",
)


def _iteration(step: int) -> list[str | float]:
    z = "({a}+{b}*sample.x)"
    # Far in a tail Φ underflows to zero, in rows whose count is zero.
    below, above = (f"{density(z)}/(NORMSDIST({sign}{z})+1E-300)" for sign in ("", "-"))
    slope = f"(sample.fell*{below}-sample.stood*{above}-sample.exact*{z})"
    curvature = f"(sample.exact+sample.fell*{below}*({below}+{z})+sample.stood*{above}*({above}-{z}))"
    determinant = "({aa:-1}*{bb:-1}-{ab:-1}^2)"
    a = f"={{a:-1}}+({{bb:-1}}*{{ga:-1}}-{{ab:-1}}*{{gb:-1}})/{determinant}"
    b = f"=MAX({{b:-1}}/2,{{b:-1}}+({{aa:-1}}*{{gb:-1}}-{{ab:-1}}*{{ga:-1}})/{determinant})"
    row: list[str | float] = [
        a if step else 0,
        b if step else 1,
        f"=SUMPRODUCT({slope})",
        f"=SUMPRODUCT({slope}*sample.x)+SUM(sample.exact)/{{b}}",
        f"=SUMPRODUCT({curvature})",
        f"=SUMPRODUCT({curvature}*sample.x)",
        f"=SUMPRODUCT({curvature}*sample.x^2)+SUM(sample.exact)/{{b}}^2",
    ]
    return [f'=IFERROR({each[1:]},"")' if isinstance(each, str) else each for each in row]


NEWTON = words.calculation(
    "newton",
    tuple(
        column(name, Text(label, label), "0.000000")
        for name, label in {
            "a": "a",
            "b": "b",
            "ga": "∂L/∂a",
            "gb": "∂L/∂b",
            "aa": "−∂²L/∂a²",
            "ab": "−∂²L/∂a∂b",
            "bb": "−∂²L/∂b²",
        }.items()
    ),
    [_iteration(step) for step in range(ITERATIONS)],
    when="records_ok",
)
A, B = (f"INDEX(newton.{name},{ITERATIONS})" for name in "ab")
MEDIAN = f"sample_centre*EXP(-sample_spread*{A}/{B})"
DISPERSION = f"sample_spread/{B}*IF(has_counts,1,SQRT(sample_size/(sample_size-1)))"


def _demand_row(row: int) -> list[str]:
    logs = f"curves.level_{row}"
    level = (
        "lowest_level/2"
        if row == 1
        else f"lowest_level*(highest_level/lowest_level)^({row - 2}/{LEVELS - 2})"
    )
    of_ida = (level, *(f'IF(COUNT({logs})>1,{x},"")' for x in (f"EXP(AVERAGE({logs}))", f"STDEV({logs})")))
    if row > LEVELS:
        of_ida = ('""',) * 3
    of_stripes = (pasted_at(STRIPES, name, row) for name in ("intensity", "median", "dispersion"))
    cells = [
        f'=IF(ida_rows>0,{ida},IF({row}<=median_rows,{stripe},""))'
        for ida, stripe in zip(of_ida, of_stripes, strict=True)
    ]
    rises = "0" if row == 1 else f"IF({{median}}>{{median:-1}},{row},0)"
    return [*cells, *only_if("ISNUMBER({median})", rises)]


DEMAND = words.calculation(
    "demand",
    (
        column(*words.labelled("demand.intensity"), "0.000", GRAVITY),
        column(*words.labelled("median"), "0.00000"),
        column(*words.labelled("dispersion"), "0.000"),
        column(*words.labelled("rises"), "0;;"),
    ),
    [_demand_row(row) for row in range(1, STRIPES.limit + 1)],
    when="results_ok",
)

_USED = rows_of("sample.intensity", "1", "sample_size")
_RUNS, _DRIFTS = pasted(IDA, "intensity"), pasted(IDA, "drift")
CONSTANTS = words.form(
    "constants",
    (
        cell(
            *words.entry("sample_size"),
            "IF(ida_rows>0,COUNT(curves.first),IF(collapses_rows>0,collapses_rows,stripes_rows))",
            when="records_ok",
        ),
        cell(
            *words.entry("sample_centre"),
            f"EXP(SUMPRODUCT(LN({_USED}))/sample_size)",
            "0.000",
            GRAVITY,
            "records_ok",
        ),
        cell(
            *words.entry("sample_spread"),
            f"MAX(SQRT(SUMPRODUCT(LN({_USED}/sample_centre)^2)/sample_size),0.000001)",
            "0.000",
            when="records_ok",
        ),
        cell(
            *words.entry("highest_level"),
            'IF(ida_rows>0,0.999*MIN(collapse_median,sample_centre),"")',
            "0.000",
            GRAVITY,
            "results_ok",
        ),
        cell(
            *words.entry("lowest_level"),
            f'IF(ida_rows>0,MIN(SUMPRODUCT(MIN({_RUNS}+highest_level*({_RUNS}=0))),highest_level/2),"")',
            "0.000",
            GRAVITY,
            "results_ok",
        ),
        cell(*words.entry("demand_levels"), "MAX(demand.rises)"),
        cell(
            *words.entry("diverged_runs"),
            f"IF(ida_rows>0,SUMPRODUCT({beyond(_DRIFTS)}-({is_among(_DRIFTS, COLLAPSE_WORDS)})),0)",
            when="pasted_ok",
        ),
    ),
)

RECORDS_SHEET = words.sheet(
    "records_sheet",
    "result",
    (partly_printed(RECORDS),),
    one_page=True,
    widths=(7.5, 13, 7, 7, 8, 8, 8, *[6.1] * LEVELS),
)
FIT_SHEET = words.sheet(
    "fit_sheet", "result", (CONSTANTS, DEMAND, NEWTON, partly_printed(SAMPLE)), widths=[18.8] * 7
)
