"""Short ways to write the formulas and their headings."""

from dataclasses import replace

from quakesheet.text import Text
from quakesheet_addin.layout import Calculation, Formula, Number, Table, Unit
from quakesheet_addin.layout.catalogue import Catalogue, joined
from quakesheet_addin.layout.units import NONE

words = Catalogue(__file__)

RATE = "0.000E+00"
_PAST_EVERY_ROW = 2**21


def column(name: str, label: Text, format: str, unit: Unit = NONE) -> Number:
    return Number(name, label, label, unit=unit, format=format)


def cell(
    name: str, label: Text, help: Text, formula: str, format: str = "0", unit: Unit = NONE, when: str = ""
) -> Formula:
    formula = f'IF({when},{formula},"")' if when else formula
    return Formula(name, label, help, formula=formula, format=format, unit=unit)


def rows_of(name: str, first: str, last: str) -> str:
    """Part of a named column. Unlike OFFSET, INDEX does not make Excel recalculate at every edit."""
    return f"INDEX({name},{first}):INDEX({name},{last})"


def pasted(table: Table, name: str, first: str = "1", last: str = "") -> str:
    """A pasted column, from its first value to the table's last row unless told otherwise."""
    top = f"{table.name}_top"
    return rows_of(f"{table.name}.{name}", f"{top}+{first}", f"{top}+{last or table.name + '_rows'}")


def pasted_at(table: Table, name: str, row: int | str) -> str:
    return f"INDEX({table.name}.{name},{table.name}_top+{row})"


def first_row(condition: str, cells: str) -> str:
    """The sheet's first row among `cells` at which the condition holds, or 0. It needs no array entry."""
    big = _PAST_EVERY_ROW
    return f"MOD({big}-SUMPRODUCT(MAX((({condition})+0>0)*({big}-ROW({cells})))),{big})"


def only_if(condition: str, *formulas: str) -> list[str]:
    """Cells of a row that are empty unless the condition holds."""
    return [f'=IF({condition},{formula},"")' for formula in formulas]


def density(z: str) -> str:
    return f"EXP(-({z}^2)/2)/SQRT(2*PI())"


def partly_printed(table: Calculation) -> Calculation:
    """The table with only its first rows printed, since its spare rows would print as empty pages."""
    rows = 55
    note = words.text("first_rows_print", rows=rows)
    return replace(table, help=joined(" ", (table.help, note)), printed=rows)
