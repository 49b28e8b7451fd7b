"""Delimited tables with a header."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from pathlib import Path

from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet.textfile.cells import delimiter_of, filled_lines, split_cells
from quakesheet.textfile.file import TextFile, fold, read_text
from quakesheet.textfile.number import NUMBER, decimal_mark, is_numeric


@dataclass(frozen=True)
class Table:
    """Trimmed text cells under a header. Rows are as wide as the header; `lines` count from 1."""

    file: TextFile
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    lines: tuple[int, ...]
    decimal: str | None

    def number(self, row: int, column: int) -> float:
        return self.file.number(self.rows[row][column], self.lines[row], self.decimal)

    def own_columns(self, found: Sequence[str | None], known: Mapping[str, str]) -> tuple[Text, ...]:
        """A note that the user's own columns are ignored. One that looks like a misspelt input is refused.

        `found` is the input under each heading, if any, and `known` the input that each spelling stands for.
        """
        own = [heading for heading, name in zip(self.header, found, strict=True) if heading and not name]
        for heading in own:
            for spelling, name in known.items():
                if _resembles(heading, spelling, lacking=name not in found):
                    raise self.file.error(
                        f"the heading “{heading}” is unknown, and looks like “{spelling}”. Correct it, or give "
                        "a column of your own a name unlike the inputs'.",
                        f"el encabezado “{heading}” es desconocido y se parece a “{spelling}”. Corríjalo, o dé "
                        "a su propia columna un nombre que no se parezca al de un dato.",
                    )
        listed = ", ".join(f"“{heading}”" for heading in own)
        note = Text(
            f"columns that are not inputs were ignored: {listed}.",
            f"se ignoraron las columnas que no son datos de entrada: {listed}.",
        )
        return (note.about(self.file.name),) if own else ()


def _resembles(heading: str, spelling: str, lacking: bool) -> bool:
    """Less likeness is enough where the table lacks the input, which would then take its default."""
    typed, right = (re.findall(r"[^\W_]+", re.sub(r"\(.*\)", "", fold(x)[:100])) for x in (heading, spelling))
    a, b = "".join(typed), "".join(right)
    if not (a and b):
        return False
    likeness = SequenceMatcher(None, a, b).ratio()
    if not lacking:
        return likeness >= 0.85
    one_slip = len(a) == len(b) > 1 and (sorted(a) == sorted(b) or sum(map(str.__ne__, a, b)) == 1)
    extended = set(right) <= set(typed) or (min(len(a), len(b)) >= 4 and (a.startswith(b) or b.startswith(a)))
    return likeness >= 0.75 or one_slip or extended


def read_table(path: str | Path, columns: Collection[str] = ()) -> Table:
    """A table with a header, separated by commas, semicolons, tabs or bars; one row a line.

    The header is the line that names most of `columns` (compared through `fold`); with none given, the
    first line that is as wide as most. Titles above it, comments (#) and blank rows are skipped.
    """
    file = read_text(path)
    filled = [(n, s) for n, s in filled_lines(file) if not re.match(r'\s*(# |#$|"?sep=)', s, re.IGNORECASE)]
    wanted = {fold(column) for column in columns}
    delimiter = delimiter_of([line for _, line in filled])
    if wanted:
        found = [
            (len(wanted.intersection(map(fold, split_cells(line, d)))), d == delimiter, -index, d)
            for index, (_, line) in enumerate(filled[:50])
            for d in ",;\t|"
        ]
        named, _, index, delimiter = max(found, default=(0, False, 0, ","))
        start = -index if named else None
    else:
        widths = [len(split_cells(line, delimiter)) for _, line in filled]
        usual = max(Counter(widths).items(), key=lambda item: item[::-1], default=(0, 0))[0]
        first_numbers = next((i for i, (_, line) in enumerate(filled) if is_numeric(line)), len(filled))
        start = next((i for i in range(first_numbers) if widths[i] >= usual), None)
        start = first_numbers - 1 if start is None and first_numbers else start
    if start is None:
        names = f" ({', '.join(columns)})" if columns else ""
        raise file.error(
            f"no header was found. Put the columns' names{names} above the first row.",
            f"no se encontró el encabezado. Ponga los nombres de las columnas{names} sobre la primera fila.",
        )
    header, body = split_cells(filled[start][1], delimiter), filled[start + 1 :]
    if repeated := [name for name, count in Counter(map(fold, header)).items() if name and count > 1]:
        raise file.error(
            f"two columns are named “{repeated[0]}”. Keep one.",
            f"hay dos columnas llamadas “{repeated[0]}”. Deje una.",
            filled[start][0],
        )
    if len(header) == 1 and delimiter not in filled[start][1]:
        delimiter = ";" if all(NUMBER.fullmatch(line.strip()) for _, line in body) else delimiter
    rows = [split_cells(line, delimiter) for _, line in body]
    wide = Text(
        "there are more values than columns. Use decimal points, or separate the columns with semicolons.",
        "hay más valores que columnas. Use punto decimal, o separe las columnas con punto y coma.",
    )
    lines = tuple(n for n, _ in body)
    if bad := [n for n, row in zip(lines, rows, strict=True) if len(row) > len(header)]:
        raise InputError(*(Problem(wide.about(file.place(n))) for n in bad[:10]))
    padded = tuple((*row, *[""] * (len(header) - len(row))) for row in rows)
    return Table(file, tuple(header), padded, lines, decimal_mark(cell for row in rows for cell in row))
