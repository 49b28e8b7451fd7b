"""Checks on what was pasted. While one fails, no result is shown.

They come in four stages, each in its own table, since a stage's calculations must not depend on later checks.
"""

from collections.abc import Iterator, Sequence

from quakesheet.text import Text
from quakesheet_addin.kinds.formulas import faults, tables
from quakesheet_addin.kinds.formulas.notation import cell, column
from quakesheet_addin.kinds.formulas.tables import STRIPES
from quakesheet_addin.layout import Calculation, Field, Form, Formula, Sheet, Table
from quakesheet_addin.layout.live import FAULTY_INPUT, FAULTY_ROW
from quakesheet_addin.parts.settings import Words

PASSED, FAILED = Text("Passed", "Cumple"), Text("FAILED", "NO CUMPLE")


def _stage(name: str, title: Words, checks: Sequence[faults.Check], when: str) -> Calculation:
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
        Text(*title),
        Text("They stop at the first that fails.", "Se detienen en la primera que no cumple."),
        (
            Field("input", Text("Input", "Dato"), Text("Its name.", "Su nombre.")),
            column("result", ("Result", "Resultado"), "General"),
            column("row", ("Row", "Fila"), "0;;"),
            Field("cure", Text("If it fails", "Si no cumple"), Text("What to do.", "Qué hacer.")),
        ),
        [row(index, check) for index, check in enumerate(checks)],
        when=when,
        alarm=FAILED,
    )


STAGES = {
    "pasted_ok": _stage(
        "pasted_checks", ("Checks on the cells", "Revisión de las celdas"), faults.OF_PASTED, ""
    ),
    "records_ok": _stage(
        "curve_checks", ("Checks on the curves", "Revisión de las curvas"), faults.OF_RECORDS, "pasted_ok"
    ),
    "fit_ok": _stage("fit_checks", ("Checks on the fit", "Revisión del ajuste"), faults.OF_FIT, "records_ok"),
    "results_ok": _stage(
        "rate_checks", ("Checks on the rate", "Revisión de la tasa"), faults.OF_RATE, "fit_ok"
    ),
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
        (f"{sheet.en}: headings", f"{sheet.es}: encabezados"),
        ("Their row on that sheet.", "Su fila en esa hoja."),
        f"ROW(INDEX({table.name},1,1))",
    )
    yield cell(
        f"{table.name}_rows",
        (f"{sheet.en}: rows", f"{sheet.es}: filas"),
        (
            f"Down to the last filled one, of {table.limit:,}.",
            f"Hasta la última con datos, de {table.limit:,}.",
        ),
        _last_filled(table, [c.name for c in table.columns]),
    )


_FLAG = ("1 for yes, 0 for no.", "1 es sí, 0 es no.")
_FAILING = ("Of the check that fails.", "De la revisión que no cumple.")
STATE = Form(
    Text("What was found", "Lo que se encontró"),
    (
        *(size for table in tables.TABLES for size in _sizes(table)),
        cell(
            "has_counts",
            ("Stripes: counts given", "Franjas: hay conteos"),
            _FLAG,
            f"SIGN({_last_filled(STRIPES, ('analyses', 'collapses'))})",
        ),
        cell(
            "median_rows",
            ("Stripes: rows with drifts", "Franjas: filas con distorsión"),
            ("Down to the last filled one.", "Hasta la última con datos."),
            _last_filled(STRIPES, ("median", "dispersion")),
        ),
        *(
            cell(
                flag,
                (stage.title.en, stage.title.es),
                ("1 if all passed.", "1 si todas cumplen."),
                f"IF(INDEX({stage.name}.row,{len(stage.rows)})=0,1,0)",
            )
            for flag, stage in STAGES.items()
        ),
        cell("has_cost", ("There is a cost", "Hay costo"), _FLAG, "IF(demand_levels>1,1,0)"),
        cell(FAULTY_INPUT, ("Input at fault", "Dato con problema"), _FAILING, of_first_failure("input")),
        cell(FAULTY_ROW, ("Row at fault", "Fila con problema"), _FAILING, of_first_failure("row"), "0;;"),
    ),
)

SHEET = Sheet(
    Text("Check", "Revisión"),
    Text("Checks on what was pasted", "Revisión de lo que se pegó"),
    "result",
    (STATE, *STAGES.values()),
    widths=(27, 14, 7, 100),
)
