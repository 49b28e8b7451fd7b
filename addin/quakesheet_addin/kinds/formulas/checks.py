"""Checks on what was pasted. While one fails, no result is shown.

They come in four stages, each in its own table, since a stage's calculations must not depend on later checks.
"""

from collections.abc import Iterator, Sequence

from quakesheet.text import Text
from quakesheet_addin.kinds.formulas import faults, tables
from quakesheet_addin.kinds.formulas.notation import cell, column
from quakesheet_addin.kinds.formulas.tables import STRIPES
from quakesheet_addin.layout import Calculation, Formula, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.live import FAULTY_INPUT, FAULTY_ROW

words = Catalogue(__file__)

PASSED, FAILED = words.text("passed"), words.text("failed")


def _stage(name: str, title: Text, checks: Sequence[faults.Check], when: str) -> Calculation:
    def row(index: int, check: faults.Check) -> list[Text | str]:
        found = f"IFERROR({check.formula},-1)"
        # A check may rely on those above it having passed.
        found = f'=IF({{row:-1}}=0,{found},"")' if index else f"={found}"
        verdict = (
            f'=IF({{row}}="","",IF({{row}}=0,"{PASSED.say(x)}","{FAILED.say(x)}"))' for x in ("en", "es")
        )
        return [check.input or "–", Text(*verdict), found, check.cure]

    return Calculation(
        name,
        title,
        words.text("checks_help"),
        (
            words.field("input"),
            column(*words.labelled("result"), "General"),
            column(*words.labelled("row"), "0;;"),
            words.field("cure"),
        ),
        [row(index, check) for index, check in enumerate(checks)],
        when=when,
        alarm=FAILED,
    )


STAGES = {
    "pasted_ok": _stage(*words.labelled("pasted_checks"), faults.OF_PASTED, ""),
    "records_ok": _stage(*words.labelled("curve_checks"), faults.OF_RECORDS, "pasted_ok"),
    "fit_ok": _stage(*words.labelled("fit_checks"), faults.OF_FIT, "records_ok"),
    "results_ok": _stage(*words.labelled("rate_checks"), faults.OF_RATE, "fit_ok"),
}


def of_first_failure(name: str) -> str:
    formula = '""'
    for flag, stage in reversed(STAGES.items()):
        formula = f"IF({flag},{formula},INDEX({stage.name}.{name},COUNT({stage.name}.row)))"
    return formula


def _last_filled(table: Table, names: Sequence[str]) -> str:
    filled = "+".join(f'({faults.room(table, name)}<>"")' for name in names)
    return f"SUMPRODUCT(MAX(({filled}>0)*(ROW({faults.room(table, names[0])})-{table.name}_top)))"


def _sizes(table: Table) -> Iterator[Formula]:
    sheet = tables.SHEET_OF[table.name].name
    yield cell(
        f"{table.name}_top",
        words.text("sheet_headings", sheet=sheet),
        words.text("their_row_on_that_sheet"),
        f"ROW(INDEX({table.name},1,1))",
    )
    yield cell(
        f"{table.name}_rows",
        words.text("sheet_rows", sheet=sheet),
        words.text("down_to_last_filled_one", limit=table.limit),
        _last_filled(table, [c.name for c in table.columns]),
    )


_FLAG = words.text("flag")
_FAILING = words.text("failing")
STATE = words.form(
    "what_was_found",
    (
        *(size for table in tables.TABLES for size in _sizes(table)),
        cell(
            *words.labelled("has_counts"), _FLAG, f"SIGN({_last_filled(STRIPES, ('analyses', 'collapses'))})"
        ),
        cell(*words.entry("median_rows"), _last_filled(STRIPES, ("median", "dispersion"))),
        *(
            cell(
                flag,
                stage.title,
                words.text("1_if_all_passed"),
                f"IF(INDEX({stage.name}.row,{len(stage.rows)})=0,1,0)",
            )
            for flag, stage in STAGES.items()
        ),
        cell(*words.labelled("has_cost"), _FLAG, "IF(demand_levels>1,1,0)"),
        cell(FAULTY_INPUT, words.text("input_at_fault"), _FAILING, of_first_failure("input")),
        cell(FAULTY_ROW, words.text("row_at_fault"), _FAILING, of_first_failure("row"), "0;;"),
    ),
)

SHEET = words.sheet("check_sheet", "result", (STATE, *STAGES.values()), widths=(27, 14, 7, 100))
