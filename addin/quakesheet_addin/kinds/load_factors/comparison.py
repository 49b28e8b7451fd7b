"""The tables and charts that compare combinations of load factors."""

from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

from quakesheet.studies import Evaluation, LoadFactorStudy
from quakesheet.studies.combining import Case, Combination
from quakesheet.text import Text
from quakesheet_addin.layout import Findings, Number
from quakesheet_addin.layout.blocks import Tone
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results, with_ends
from quakesheet_addin.layout.units import MONEY, PER_YEAR, SECOND, TONNE, VOLUME
from quakesheet_addin.parts.settings import AMOUNT, DRIFT, RATE, SHARE

words = Catalogue(__file__)

_ENDS = words.options("interval", "low", "high", "help")


class _Design(NamedTuple):
    """One building under one combination."""

    building: str
    case: Case
    optimal: bool


NUMBERED = Results[tuple[int, Combination]]()
"""The columns that name a combination, from its index and itself."""
_COSTED = Results[Combination | Evaluation]()
_COMBINATION = Results[Combination]()
_DESIGN = Results[_Design]()
_ANALYSED = Results[Evaluation]()

COMBINATION_NUMBER = NUMBERED.add(words.figure("combination", "0", whole=True, width=6), lambda c: c[0] + 1)


def _factor(load: str, label: Text) -> Number:
    column = figure(load, label, words.text("load_factor"), "0.0#", width=8)
    return NUMBERED.add(column, lambda c: getattr(c[1].factors, load))


FACTORS = tuple(
    _factor(load, label) for load, label in words.options("loads", "dead", "live", "seismic").items()
)
_COSTS = (
    _COSTED.add(words.figure("initial_cost", AMOUNT, MONEY, width=15), lambda r: r.initial_cost),
    _COSTED.add(words.figure("damage_cost", AMOUNT, MONEY, width=15), lambda r: r.damage_cost),
    *with_ends(
        _COSTED.add(
            words.figure("total_cost", AMOUNT, MONEY, width=15),
            lambda r: r.total_cost,
            lambda r: r.total_cost_interval,
        ),
        _ENDS,
        label=words.text("total_interval.total_cost.label"),
    ),
)


def _failure_rate(results: Results[Any], column: Number) -> tuple[Number, ...]:
    results.add(column, attrgetter("failure_rate"), attrgetter("failure_rate_interval"))
    return with_ends(column, _ENDS, label=words.text("failure_rate.label"), width=10.5)


_RELATIVE = words.figure("relative_cost", "0.000", width=9)
_ADMISSIBLE = _COMBINATION.add(words.flag("admissible", width=10.5), lambda c: c.admissible)
_STATUS = words.choice("status", ("optimal", "admissible", "inadmissible", "failed"), width=12.5)
_REASON = words.field("reason", width=62)
_MARKS: Sequence[tuple[str, str, Tone]] = (
    ("status", "optimal", "good"),
    ("status", "inadmissible", "muted"),
    ("status", "failed", "bad"),
)

COMBINATIONS = words.table(
    "combinations",
    (
        COMBINATION_NUMBER,
        *FACTORS,
        *_COSTS,
        _COMBINATION.add(_RELATIVE, lambda c: c.relative_cost),
        *with_ends(
            _COMBINATION.add(
                words.figure("saving", SHARE, width=8.5), lambda c: c.saving, lambda c: c.saving_interval
            ),
            _ENDS,
        ),
        *_failure_rate(_COMBINATION, words.figure("combinations.failure_rate", RATE, PER_YEAR, width=11)),
        _ADMISSIBLE,
        _COMBINATION.add(words.figure("chance_admissible", "0%", width=11), lambda c: c.chance_admissible),
        _COMBINATION.add(words.figure("chance_best", "0%", width=10), lambda c: c.chance_best),
        _STATUS,
        _COMBINATION.add(_REASON, lambda c: c.reason),
    ),
    marks=_MARKS,
    lines=3,
)
DESIGNS = words.table(
    "designs",
    (
        _DESIGN.add(words.field("building", width=15), lambda d: d.building),
        COMBINATION_NUMBER,
        *FACTORS,
        _ANALYSED.add(words.figure("period", "0.000", SECOND, width=8), lambda r: r.response.period),
        _ANALYSED.add(
            words.figure("concrete_volume", "#,##0.0", VOLUME, width=9.5),
            lambda r: r.subject.quantities and r.subject.quantities.concrete,
        ),
        _ANALYSED.add(
            words.figure("steel_mass", "#,##0.0", TONNE, width=9),
            lambda r: r.subject.quantities and r.subject.quantities.steel,
        ),
        _ANALYSED.add(words.figure("yield_drift", DRIFT, width=10.5), lambda r: r.exposure.yield_drift),
        _ANALYSED.add(
            words.figure("collapse_drift", DRIFT, width=10.5, former=words.text("collapse_drift.former")),
            lambda r: r.exposure.collapse_drift,
        ),
        *_failure_rate(_ANALYSED, words.figure("designs.failure_rate", RATE, PER_YEAR, width=10.5)),
        _ANALYSED.add(words.figure("collapse_rate", RATE, PER_YEAR, width=10.5), lambda r: r.collapse_rate),
        _ANALYSED.add(
            words.figure("near_collapse_rate", RATE, PER_YEAR, width=10.5), lambda r: r.near_collapse_rate
        ),
        *_COSTS,
        _DESIGN.add(_RELATIVE, lambda d: d.case.result and d.case.relative_cost),
        _ANALYSED.add(
            words.figure("unresolved_share", SHARE, width=11),
            lambda r: r.response.unresolved / r.response.analyses,
        ),
        _DESIGN.add(
            _STATUS,
            lambda d: _status(computed=bool(d.case.result), admissible=d.case.admissible, optimal=d.optimal),
        ),
        _DESIGN.add(_REASON, lambda d: _reason(d.case)),
    ),
    marks=_MARKS,
    lines=3,
)


def comparison_of(study: LoadFactorStudy) -> Findings:
    rows = list(_combinations(study))
    tables = {COMBINATIONS.name: rows, DESIGNS.name: list(_designs(study))}
    return Findings(tables=tables)


def _status(*, computed: bool, admissible: bool, optimal: bool) -> str:
    return (
        "failed" if not computed else "optimal" if optimal else "admissible" if admissible else "inadmissible"
    )


def _reason(case: Case) -> Text | None:
    if case.result is None:
        return case.failure
    return None if case.admissible else case.why_less_safe or words.text("less_safe_reason")


def _combinations(study: LoadFactorStudy) -> Iterator[dict[str, Any]]:
    for index, each in enumerate(study.combinations):
        status = _status(
            computed=each.total_cost is not None, admissible=each.admissible, optimal=index == study.optimal
        )
        yield (
            NUMBERED.row((index, each)) | _COSTED.row(each) | _COMBINATION.row(each) | {_STATUS.name: status}
        )


def _designs(study: LoadFactorStudy) -> Iterator[dict[str, Any]]:
    for at, group in enumerate(study.inputs.buildings):
        for index, each in enumerate(study.combinations):
            case = each.cases[at]
            row = NUMBERED.row((index, each)) | _DESIGN.row(
                _Design(group.building.name, case, index == study.optimal)
            )
            yield row | _COSTED.row(case.result) | _ANALYSED.row(case.result) if case.result else row
