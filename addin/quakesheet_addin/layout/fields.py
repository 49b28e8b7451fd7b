"""One input, output or column: its name, words, unit and range, and its passage to and from a cell."""

import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet.textfile import fold, parse_number
from quakesheet_addin.books.book import Value
from quakesheet_addin.layout.units import NONE, RATIO, Dialect, Unit

YES, NO = Text("Yes", "Sí"), Text("No", "No")


def plain(text: object) -> str:
    """Text without case, accents, spaces or underscores, for comparing what people type."""
    return fold(str(text)).replace(" ", "").replace("_", "")


def as_number(cell: Value, decimal: str | None = None) -> float:
    """A cell's number, even if stored as text, with a decimal comma or in per cent."""
    if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
        return float(cell)
    text = str(cell).strip()
    return parse_number(text.removesuffix("%"), decimal) / (100 if text.endswith("%") else 1)


def _rounded(number: float) -> float:
    """To the fifteen digits that a spreadsheet keeps, which also drops the dust of a change of unit."""
    # Excel has no number below 2.2e-308.
    return float(f"{number:.15g}") if abs(number) >= 1e-307 else 0.0


@dataclass(frozen=True)
class Field:
    """Free text; the base of every other field.

    `default` is in the engine's units. It fills an empty cell of a table, an input that an older workbook
    lacks, and a new workbook, unless that starts from another `initial` value. An `optional` input may be
    left empty, and then reads as None.
    """

    name: str
    label: Text
    help: Text
    _: KW_ONLY
    default: Any = None
    optional: bool = False
    width: float = 13
    unconfirmed: bool = False
    """Whether its default is a code's value that has not been checked against the official text."""
    initial: Any = ...
    former: Text | None = None
    """An earlier label, by which saved workbooks still head its column."""

    @property
    def starting_value(self) -> Any:
        """What a new workbook holds."""
        return self.default if self.initial is ... else self.initial

    def symbol(self, dialect: Dialect) -> str:
        return ""

    def heading(self, dialect: Dialect) -> str:
        symbol = self.symbol(dialect)
        return dialect.say(self.label) + (f" ({symbol})" if symbol else "")

    def allowed(self, dialect: Dialect) -> Text | None:
        """What may be typed, in words."""
        return None

    def error_cure(self) -> Text:
        """What to do when its cell shows an error."""
        return Text(
            "Mend its formula, or recalculate and save the workbook.",
            "Corrija su fórmula, o recalcule y guarde el libro.",
        )

    def parse(self, cell: Value, dialect: Dialect) -> Any:
        """The engine's value for a cell that is not empty."""
        return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()

    def encode(self, value: Any, dialect: Dialect) -> Any:
        """An engine's value as JSON data, in the workbook's units and in no particular language."""
        return {"en": value.en, "es": value.es} if isinstance(value, Text) else str(value)

    def show(self, data: Any, dialect: Dialect) -> Value:
        """Encoded data as a cell's value."""
        return data[dialect.language] if isinstance(data, dict) else data

    def cell(self, value: Any, dialect: Dialect) -> Value:
        return None if value is None else self.show(self.encode(value, dialect), dialect)


@dataclass(frozen=True)
class FilePath(Field):
    """A file, named in full or from the workbook's folder."""


@dataclass(frozen=True, kw_only=True)
class Number(Field):
    """`low` and `high` are in the engine's units, and tight enough to catch a value in the wrong unit."""

    unit: Unit = NONE
    low: float = -math.inf
    high: float = math.inf
    whole: bool = False
    format: str = "General"

    def symbol(self, dialect: Dialect) -> str:
        return dialect.say(self.unit.within(dialect.units).symbol)

    def bounds(self, dialect: Dialect) -> tuple[float, float]:
        """The range in the workbook's units, rounded so that the limits shown are the limits applied."""
        size = self.unit.within(dialect.units).size
        return float(f"{self.low / size:.3g}"), float(f"{self.high / size:.3g}")

    def allowed(self, dialect: Dialect) -> Text | None:
        if math.isinf(self.low) and math.isinf(self.high):
            return None
        low, high = (f"{bound:,.10g}" for bound in self.bounds(dialect))
        en, es = ("" if self.unit is RATIO else self.symbol(Dialect(x, dialect.units)) for x in ("en", "es"))
        kind = Text("a whole number", "un número entero") if self.whole else Text("a number", "un número")
        return Text(
            f"{kind.en} from {low} to {high} {en}".strip(), f"{kind.es} de {low} a {high} {es}".strip()
        )

    def parse(self, cell: Value, dialect: Dialect) -> Any:
        number = as_number(cell)
        low, high = self.bounds(dialect)
        if low <= number <= high and (number.is_integer() or not self.whole):
            return int(number) if self.whole else _rounded(number * self.unit.within(dialect.units).size)
        allowed = self.allowed(dialect) or Text("a whole number", "un número entero")
        hint = Text("", "")
        if self.unit is RATIO and number > high and low <= number / 100 <= high:
            hint = Text(
                f" For {number:g} %, type {number / 100:g}.", f" Para {number:g} %, escriba {number / 100:g}."
            )
        raise InputError(
            Text(
                f"{number:g} is not allowed. Type {allowed.en}.{hint.en}",
                f"No se admite {number:g}. Escriba {allowed.es}.{hint.es}",
            )
        )

    def encode(self, value: Any, dialect: Dialect) -> Any:
        if not math.isfinite(value):
            return None
        return int(value) if self.whole else _rounded(value / self.unit.within(dialect.units).size)


@dataclass(frozen=True, kw_only=True)
class Choice(Field):
    """One of `options`. A cell shows the label; the key, and the label in either language, are accepted."""

    options: Mapping[Any, Text | str]

    def labels(self, dialect: Dialect) -> list[str]:
        return [dialect.say(label) for label in self.options.values()]

    def allowed(self, dialect: Dialect) -> Text:
        return Text(
            "one of: " + ", ".join(self.labels(Dialect("en"))),
            "una opción de: " + ", ".join(self.labels(Dialect("es"))),
        )

    def parse(self, cell: Value, dialect: Dialect) -> Any:
        typed = plain(super().parse(cell, dialect))
        for key, label in self.options.items():
            if typed in (plain(key), plain(Dialect("en").say(label)), plain(Dialect("es").say(label))):
                return key
        allowed = self.allowed(dialect)
        raise InputError(
            Text(
                f"“{cell}” is not known. Choose {allowed.en}.",
                f"No se reconoce “{cell}”. Elija {allowed.es}.",
            )
        )

    def encode(self, value: Any, dialect: Dialect) -> Any:
        return next(key for key in self.options if key == value)

    def show(self, data: Any, dialect: Dialect) -> Value:
        return dialect.say(self.options[data])


@dataclass(frozen=True, kw_only=True)
class Flag(Choice):
    """Yes or no in a cell; true or false in JSON."""

    options: Mapping[Any, Text | str] = field(default_factory=lambda: {True: YES, False: NO})

    def parse(self, cell: Value, dialect: Dialect) -> Any:
        known = {"verdadero": True, "falso": False, "1": True, "0": False}
        typed = plain(Field.parse(self, cell, dialect))
        return known[typed] if typed in known else super().parse(cell, dialect)


@dataclass(frozen=True, kw_only=True)
class Formula(Number):
    """A live cell. The formula has no leading =, and is a Text where it holds words."""

    formula: Text | str
    alarm: Text | None = None
    """The cell turns red when it shows these words."""


def number(
    name: str, label: Text, help: Text, low: float, high: float, unit: Unit = NONE, **more: Any
) -> Number:
    """An input. A value that came through a change of unit is shown to a few decimals."""
    if unit.mks:
        more.setdefault("format", "#,##0.0##")
    help = starred(help) if more.get("unconfirmed") else help
    return Number(name, label, help, low=low, high=high, unit=unit, **more)


def figure(name: str, label: Text, help: Text, format: str, unit: Unit = NONE, **more: Any) -> Number:
    """A result."""
    return Number(name, label, help, unit=unit, format=format, **more)


def starred(text: Text) -> Text:
    """With the mark by which a workbook shows that a code's value is unconfirmed."""
    return Text(f"{text.en}*", f"{text.es}*")
