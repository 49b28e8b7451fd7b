"""Cost and failure rate against each load factor, along the combinations that differ in that factor alone."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter
from typing import Any, Literal

from quakesheet.studies import LoadFactorStudy
from quakesheet.studies.combining import Combination
from quakesheet.studies.resampling import Interval
from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Chart, Charts, Findings, Series, Statement
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.catalogue import Catalogue, joined
from quakesheet_addin.layout.results import Curves, Results

words = Catalogue(__file__)

CHARTED = Results[LoadFactorStudy]()

MOST_COMBINATIONS = 200
LOADS = ("dead", "live", "seismic")
Value = Callable[[Combination], float | None]
Band = Callable[[LoadFactorStudy, Combination], Interval | None]
Status = Literal["optimal", "admissible", "inadmissible", "code"]

_STATUSES = words.options("statuses", "optimal", "admissible", "inadmissible", "code")
_AXES = words.options("axes", "dead", "live", "seismic", "failure_rate")
_COST_TITLES = words.options("titles", "dead", "live", "seismic", "failure_rate")
_RATE_TITLES = words.options("rate_titles", "dead", "live", "seismic")
_LOAD_NAMES = words.options("loads", "dead", "live", "seismic")
_LINES: tuple[tuple[Text, Colour], ...] = (
    (words.text("code_line"), "blue"),
    (words.text("other_line"), "red"),
)
_COST_AXIS = Axis(words.text("cost_axis"), "0.00")


def lines_of(combinations: Sequence[Combination], load: str) -> tuple[list[Combination], list[Combination]]:
    """Those that keep the code's other two factors; and the longest run, if any, that shares another pair."""
    runs: dict[tuple[float, ...], list[Combination]] = defaultdict(list)
    for each in combinations:
        runs[tuple(getattr(each.factors, other) for other in LOADS if other != load)].append(each)
    factor = attrgetter(f"factors.{load}")
    of_code, *others = (sorted(run, key=factor) for run in runs.values())
    longest = max(others, key=len, default=[])
    return of_code, longest if len(longest) > 1 else []


def _points(chosen: Sequence[Combination], x: Value, y: Value) -> Curves:
    known = [(a, b) for each in chosen if (a := x(each)) is not None and (b := y(each)) is not None]
    return [([a for a, _ in known], [b for _, b in known])] if known else []


def _cost_band(study: LoadFactorStudy, combination: Combination) -> Interval | None:
    """Of the difference from the code's combination, under the same draws: what the verdict rests on."""
    saving, of_code = combination.saving_interval, study.combinations[0].relative_cost
    return Interval(of_code * (1 - saving.high), of_code * (1 - saving.low)) if saving and of_code else None


def _line_series(name: str, load: str, y: Value, band: Band) -> Iterator[Series]:
    x = attrgetter(f"factors.{load}")

    def pair(index: int, label: Text, colour: Colour) -> Iterator[Series]:
        def line(study: LoadFactorStudy) -> list[Combination]:
            return lines_of(study.combinations, load)[index]

        def edges(study: LoadFactorStudy) -> Curves:
            lows = _points(line(study), x, lambda each: ends.low if (ends := band(study, each)) else None)
            return [
                *lows,
                *_points(line(study), x, lambda each: ends.high if (ends := band(study, each)) else None),
            ]

        series = Series(f"{name}_line{index}", label, "line", colour, MOST_COMBINATIONS // 4)
        yield CHARTED.series(series, lambda study: _points(line(study), x, y))
        yield CHARTED.series(
            Series(f"{name}_band{index}", words.text("band"), "thin", colour, MOST_COMBINATIONS // 2), edges
        )

    for index, (label, colour) in enumerate(_LINES):
        yield from pair(index, label, colour)


def _chosen(study: LoadFactorStudy, status: Status, load: str | None = None) -> Sequence[Combination]:
    """The optimum, the code's combination, or the others: with a `load`, only those on its lines."""
    best = [] if study.optimal is None else [study.combinations[study.optimal]]
    if status in ("optimal", "code"):
        return best if status == "optimal" else study.combinations[:1]
    shown = (
        [each for line in lines_of(study.combinations, load) for each in line] if load else study.combinations
    )
    marked = {id(each) for each in (study.combinations[0], *best)}
    return [each for each in shown if id(each) not in marked and each.admissible == (status == "admissible")]


def every_point(study: LoadFactorStudy) -> Findings:
    """For a workbook older than the lines, whose charts of cost show all the combinations as dots."""
    statuses: tuple[Status, ...] = ("admissible", "inadmissible")
    cost = attrgetter("relative_cost")
    return Findings(
        curves={
            f"{load}_{status}": _points(_chosen(study, status), attrgetter(f"factors.{load}"), cost)
            for load in LOADS
            for status in statuses
        }
    )


def _marks(name: str, x: Value, y: Value, load: str | None = None) -> Iterator[Series]:
    def series(status: Status, *style: Any) -> Series:
        declared = Series(f"{name}_{status}", _STATUSES[status], *style)
        return CHARTED.series(declared, lambda study: _points(_chosen(study, status, load), x, y))

    yield series("optimal", "diamond", "green", 1)
    yield series("admissible", "dots", "black", MOST_COMBINATIONS)
    yield series("inadmissible", "dots", "grey", MOST_COMBINATIONS)
    yield series("code", "squares", "orange", 1)


def _against(load: str) -> Charts:
    axis, x = Axis(_AXES[load], "0.0#"), attrgetter(f"factors.{load}")
    cost, rate = attrgetter("relative_cost"), attrgetter("failure_rate")
    of_cost = (*_line_series(load, load, cost, _cost_band), *_marks(load, x, cost, load))
    of_rate = (
        *_line_series(f"{load}_rate", load, rate, lambda _, each: each.failure_rate_interval),
        *_marks(f"{load}_rate", x, rate, load),
    )
    rate_axis = Axis(_AXES["failure_rate"], "0E+00", log=True)
    return Charts(
        (
            Chart(_COST_TITLES[load], axis, _COST_AXIS, of_cost),
            Chart(_RATE_TITLES[load], axis, rate_axis, of_rate),
        ),
        285,
    )


def _lines_in_words(study: LoadFactorStudy) -> Text:
    said = [words.text("lines_note")]
    for load in LOADS:
        for first in lines_of(study.combinations, load)[1][:1]:
            held = [
                words.text("held", load=_LOAD_NAMES[other], factor=getattr(first.factors, other))
                for other in LOADS
                if other != load
            ]
            said.append(words.text("red_line", load=_LOAD_NAMES[load], held=joined(", ", held)))
    return joined(" ", said)


AGAINST = {load: _against(load) for load in LOADS}
_COST_AND_RATE = Chart(
    _COST_TITLES["failure_rate"],
    Axis(_AXES["failure_rate"], "0E+00", log=True),
    _COST_AXIS,
    tuple(_marks("failure_rate", attrgetter("failure_rate"), attrgetter("relative_cost"))),
)
SHEET = words.sheet(
    "trends_sheet",
    "result",
    (
        Statement(CHARTED.add(words.field("chart_lines"), _lines_in_words), lines=4),
        AGAINST["seismic"],
        AGAINST["dead"],
        AGAINST["live"],
        Charts((_COST_AND_RATE,)),
    ),
    one_page=True,
)
