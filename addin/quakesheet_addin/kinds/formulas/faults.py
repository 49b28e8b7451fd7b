"""What can be wrong with the pasted tables, as formulas, and the cure for each fault."""

from collections.abc import Iterator
from dataclasses import dataclass

from quakesheet.hazard.probabilities import ALL_BUT_ONE, LEVEL_SLOPE, NEARLY_ONE
from quakesheet.text import Text
from quakesheet_addin.functions import slips
from quakesheet_addin.functions.cells import NOT_FINITE
from quakesheet_addin.kinds.formulas import fit, tables
from quakesheet_addin.kinds.formulas.notation import first_row, pasted, pasted_at, rows_of
from quakesheet_addin.kinds.formulas.tables import COLLAPSES, HAZARD, IDA, MOST_RECORDS, STRIPES
from quakesheet_addin.layout import Dialect, Field, Form, Number, Table
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)


@dataclass(frozen=True)
class Check:
    """`formula` gives 0 if all is well, the sheet's row at fault, or -1 for a fault of no one row."""

    input: str
    formula: str
    cure: Text


def _whole(table: Table, fails: str, text: Text) -> Check:
    return Check(table.name, f"IF({fails},-1,0)", text.about(tables.SHEET_OF[table.name].name))


def _rows(table: Table, fails: str, text: Text, when: str = "") -> Check:
    """In `fails`, [name] is a column; beside [name-], the cell above, it starts from the second row."""
    pairs = "-]" in fails
    start = "2" if pairs else "1"
    for each in table.columns:
        fails = fails.replace(f"[{each.name}]", pasted(table, each.name, start))
        fails = fails.replace(f"[{each.name}-]", pasted(table, each.name, "1", f"{table.name}_rows-1"))
    found = first_row(fails, pasted(table, "intensity", start))
    formula = f"IF(AND({table.name}_rows>={start},{when or 'TRUE'}),{found},0)"
    return Check(table.name, formula, text.about(tables.SHEET_OF[table.name].name))


def _within(table: Table, name: str) -> str:
    field = table.column(name)
    assert isinstance(field, Number)
    return f"ISNUMBER([{name}])*([{name}]>={field.low:G})*([{name}]<={field.high:G})"


def room(table: Table, name: str) -> str:
    return pasted(table, name, "1", str(table.limit))


def _shape(table: Table) -> Iterator[Check]:
    headings = "*".join(
        "(" + "+".join(f'({pasted_at(table, c.name, 0)}="{wording}")' for wording in _headings(c)) + ")"
        for c in table.columns
    )
    yield _whole(table, f"{headings}=0", words.text("heading_was_changed_or_moved"))
    names = [f"{table.name}.{c.name}" for c in table.columns]
    kept = (rows_of(name, "1", f"{table.name}_top+{table.limit}") for name in names)
    yield _whole(
        table,
        f"COUNTA({','.join(names)})>COUNTA({','.join(kept)})",
        words.text("there_is_room_for_rows", limit=table.limit),
    )
    errors = "+".join(f"ISERROR({room(table, c.name)})" for c in table.columns)
    cure = words.text("cell_shows_error")
    found = f"IF(ISERROR({table.name}_rows),{first_row(errors, room(table, 'intensity'))},0)"
    yield Check(table.name, found, cure.about(tables.SHEET_OF[table.name].name))


def _headings(field: Field) -> list[str]:
    return list(dict.fromkeys((field.heading(Dialect("en")), field.heading(Dialect("es")), field.name)))


def _typed() -> Iterator[Check]:
    for sheet in (tables.BUILDING_SHEET, tables.COSTS_SHEET):
        for field in (field for form in sheet.blocks if isinstance(form, Form) for field in form.fields):
            allowed = field.allowed(Dialect())
            assert isinstance(field, Number) and allowed
            name = field.name
            cure = words.text("type_allowed", allowed=allowed).about(field.label).about(sheet.name)
            yield Check(
                name, f"IF(AND(ISNUMBER({name}),{name}>={field.low:G},{name}<={field.high:G}),0,-1)", cure
            )
    cure = words.text("collapse_drift_must_be_above_yield")
    yield Check(
        "collapse_drift", "IF(collapse_drift>yield_drift,0,-1)", cure.about(tables.BUILDING_SHEET.name)
    )


def _of_years() -> Check:
    field = tables.HAZARD_YEARS
    name, allowed = field.name, field.allowed(Dialect())
    cure = words.text("type_allowed", allowed=allowed).about(field.label)
    valid = f'IF(ISNUMBER({name}),AND({name}>={field.low:G},{name}<={field.high:G}),{name}&""="")'
    return Check(name, f"IF({valid},0,-1)", cure.about(tables.SHEET_OF[HAZARD.name].name))


def _levels_off() -> str:
    """The engine's test for probabilities, as ratios or in per cent."""
    y0, y1, p0, p1 = (pasted_at(HAZARD, name, row) for name in ("intensity", "rate") for row in (1, 2))
    top = f"{p0}/IF({p0}>1,100,1)"
    level = f"OR(AND({top}>={ALL_BUT_ONE},{top}<1),{p1}>{p0}*({y0}/{y1})^{LEVEL_SLOPE})"
    return f"AND({top}>={NEARLY_ONE},{top}<=1,{level})"


_RISING = words.text("rising")
_IN_G = words.text("in_g")
EXAMPLE_ROWS = (
    f'SUMPRODUCT(--(LEFT({pasted(IDA, "record")},{len(tables.EXAMPLE_PREFIX)})="{tables.EXAMPLE_PREFIX}"))'
)
_RECORD_COUNT = f"1+SUMPRODUCT(--({pasted(IDA, 'record', '2')}<>{pasted(IDA, 'record', '1', 'ida_rows-1')}))"

OF_PASTED = (
    *(check for table in tables.TABLES for check in _shape(table)),
    _whole(HAZARD, "hazard_units=0", words.text("choose_unit_from_list")),
    _rows(
        HAZARD,
        f"1-{_within(HAZARD, 'intensity')}*{_within(HAZARD, 'rate')}",
        words.text("intensity_must_be_positive"),
    ),
    _rows(HAZARD, "[intensity]<=[intensity-]", words.text("intensities_must_rise")),
    _rows(HAZARD, "[rate]>[rate-]", words.text("rate_rises_with_intensity")),
    _of_years(),
    _rows(HAZARD, "[rate]>1", words.text("probability_above_one"), "ISNUMBER(hazard_years)"),
    _whole(
        HAZARD,
        f"IF(hazard_rows-hazard_certain<2,TRUE,SUMPRODUCT(({pasted(HAZARD, 'rate')}>0)*"
        f"({pasted(HAZARD, 'rate')}<{pasted_at(HAZARD, 'rate', 'hazard_certain+1')}))=0)",
        words.text("paste_at_least_two_points"),
    ),
    _whole(HAZARD, f"IF(ISNUMBER(hazard_years),FALSE,{_levels_off()})", words.text("curve_levels_off")),
    _whole(
        IDA, "AND(ida_rows>0,collapses_rows+stripes_rows>0)", words.text("clear_this_table_to_use_collapses")
    ),
    _whole(STRIPES, "AND(has_counts,collapses_rows>0)", words.text("clear_counts_to_use_sheet_collapses")),
    _whole(IDA, "ida_rows+collapses_rows+has_counts*stripes_rows<2", words.text("paste_your_results_here")),
    _rows(IDA, '[record]=""', words.text("name_record_in_every_row")),
    _whole(
        IDA,
        f"IF(ida_rows=0,FALSE,MOD({EXAMPLE_ROWS},ida_rows)>0)",
        words.text("example_rows_remain"),
    ),
    _rows(IDA, f"1-{_within(IDA, 'intensity')}", _IN_G),
    _rows(
        IDA,
        "1-ISNUMBER([drift])*(([drift]>0)+([drift]=0)*([intensity]=0)"
        f"+([drift]<-{slips.DIVERGED_DRIFT:g}))-({fit.is_among('[drift]', tables.COLLAPSE_WORDS + NOT_FINITE)})",
        words.text("drift_must_be_positive"),
    ),
    _rows(IDA, "([record]=[record-])*([intensity]<=[intensity-])", words.text("sort_by_record_and_then")),
    _whole(
        IDA,
        f"IF(ida_rows<2,FALSE,{_RECORD_COUNT}>{MOST_RECORDS})",
        words.text("too_many_records", most_records=MOST_RECORDS),
    ),
    _rows(COLLAPSES, f"1-{_within(COLLAPSES, 'intensity')}", _IN_G),
    _rows(
        COLLAPSES,
        f"1-({fit.is_among('[collapsed]', fit.YES_WORDS + fit.NO_WORDS)})",
        words.text("under_collapsed_type_yes_or_no"),
    ),
    _rows(STRIPES, f"1-{_within(STRIPES, 'intensity')}", _IN_G),
    _rows(STRIPES, "[intensity]<=[intensity-]", _RISING),
    _rows(
        STRIPES,
        f"1-{_within(STRIPES, 'analyses')}*{_within(STRIPES, 'collapses')}",
        words.text("each_row_needs_its_numbers"),
        "has_counts",
    ),
    _rows(
        STRIPES,
        "([collapses]>[analyses])+MOD([collapses],1)+MOD([analyses],1)",
        words.text("give_whole_counts"),
        "has_counts",
    ),
    _rows(
        STRIPES,
        "(ROW([median])<=stripes_top+median_rows)"
        f"*(1-{_within(STRIPES, 'median')}*{_within(STRIPES, 'dispersion')})",
        words.text("median_drift_must_be_ratio"),
    ),
    *_typed(),
)


def _of_records(fails: str, text: Text) -> Check:
    found = f"ISNUMBER(curves.first)*({fails})"
    row = f"{first_row(found, 'curves.first')}-ROW(INDEX(curves.first,1))+1"
    formula = f"IF(SUMPRODUCT({found})>0,INDEX(curves.first,{row}),0)"
    return Check(IDA.name, formula, text.about(tables.SHEET_OF[IDA.name].name))


_Y, _NU = (tuple(f"INDEX(segments.{c},{k})" for k in (1, "hazard_points")) for c in ("intensity", "rate"))
_HUGE = f"{slips.HUGE_INTENSITY:g}"
_AT_HUGE = [
    f"INDEX(segments.{c},IFERROR(MATCH({_HUGE},{rows_of('segments.intensity', '1', 'hazard_points')},1),1))"
    for c in ("rate", "intensity", "slope")
]
OF_RECORDS = (
    _whole(
        HAZARD,
        f"AND({_NU[0]}/{_NU[1]}<{_Y[1]}/{_Y[0]},{_Y[0]}<{_NU[1]})",
        words.text("columns_seem_to_be_swapped"),
    ),
    _whole(
        HAZARD,
        f"IF({_Y[1]}<{_HUGE},{_Y[1]}<0.02,"
        f"{_AT_HUGE[0]}*({_AT_HUGE[1]}/{_HUGE})^{_AT_HUGE[2]}>{slips.HUGE_INTENSITY_RATE})",
        words.text("intensities_cannot_be_in_unit_chosen"),
    ),
    _of_records("curves.strays>0", words.text("this_record_rows_are_not_together")),
    _of_records("curves.intensity=0", words.text("no_analysis_below_collapse")),
)


def _of_results(fails: str, text: Text) -> Check:
    return Check("", f"IF({fails},-1,0)", text)


_BEFORE = [f"INDEX(newton.{name},{fit.ITERATIONS - 1})" for name in "ab"]
OF_FIT = (
    _of_results("IF(has_counts,FALSE,SUM(sample.exact)<2)", words.text("fewer_than_two_records_collapsed")),
    _of_results(
        f"OR(ABS({fit.A}-{_BEFORE[0]})+ABS({fit.B}-{_BEFORE[1]})>0.0000001*{fit.B},fitted_dispersion+0<0.001,"
        f"fitted_dispersion>{slips.LARGEST_DISPERSION:g},fitted_median+0>{_HUGE})",
        words.text("these_results_fix_no_fragility"),
    ),
)
OF_RATE = (_whole(HAZARD, f"share_below+0>{slips.LARGEST_SHORTFALL}", words.text("curve_starts_too_high")),)
