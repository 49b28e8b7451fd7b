"""How a worksheet function is declared, and its passage from cells to an answer."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from quakesheet.errors import AnalysisError, InputError, Problem
from quakesheet.reliability.checks import Rule, refusal
from quakesheet.text import Text
from quakesheet.textfile import fold
from quakesheet_addin.functions import cells
from quakesheet_addin.functions.language import cell_language

PREFIX = "QS_"
LONGEST_HELP = 255
"""Excel's limit on each text of the function dialog."""

Reader = Callable[[Any, str], Any]
Answer = float | list[float]


@dataclass(frozen=True)
class Argument:
    """An `optional` argument that is left out, or is an empty cell, takes `default`.

    With `each`, it may be a row or a column, and the function gives one answer for each of its values.
    """

    name: str
    help: Text
    read: Reader
    optional: bool = False
    default: Any = None
    each: bool = False

    def or_else(self, default: Any) -> "Argument":
        return replace(self, optional=True, default=default)

    def value(self, given: Any) -> Any:
        return self.default if self.optional and cells.is_empty(given) else self.read(given, self.name)


def single(name: str, rule: Rule, help: Text) -> Argument:
    return Argument(name, help, lambda given, _: cells.number(cells.one_cell(given, name), name, rule))


def series(name: str, rule: Rule, help: Text) -> Argument:
    return Argument(name, help, lambda given, _: cells.numbers(given, name, rule))


def each(name: str, rule: Rule, help: Text) -> Argument:
    more = Text(
        " A row or column gives one answer for each value.",
        " Una fila o columna da un resultado por cada valor.",
    )
    return replace(series(name, rule, Text(help.en + more.en, help.es + more.es)), each=True)


def series_or_single(name: str, rule: Rule, help: Text) -> Argument:
    """One cell stands for every row. A range with only its first cell filled is an unfinished list."""

    def read(given: Any, _: str) -> Any:
        values = cells.numbers(given, name, rule)
        if values.size == 1 and sum(map(len, cells.rows_of(given))) > 1:
            raise cells.unwanted(None, name, rule.wanted, 1)
        return values

    return Argument(name, help, read)


def word(name: str, spellings: Mapping[str, Sequence[str]], help: Text) -> Argument:
    """One of the keys, or of their other spellings, whatever its case, accents, spaces and hyphens."""

    def letters(text: object) -> str:
        return "".join(filter(str.isalnum, fold(str(text))))

    def read(given: Any, _: str) -> str:
        cell, known = cells.one_cell(given, name), ", ".join(spellings)
        for key, others in spellings.items():
            if letters(cell) in map(letters, (key, *others)):
                return key
        raise cells.unwanted(cell, name, Text(f"one of {known}", f"una opción de {known}"))

    return Argument(name, help, read)


@dataclass(frozen=True)
class Function:
    """`example` holds arguments as JSON data, and `topic` is the function's heading in the reference."""

    name: str
    help: Text
    arguments: Sequence[Argument]
    example: Sequence[Any]
    topic: Text
    compute: Callable[..., Any]

    def __post_init__(self) -> None:
        texts = (self.help, *(argument.help for argument in self.arguments))
        if any(len(wording) > LONGEST_HELP for text in texts for wording in (text.en, text.es)):
            raise ValueError(f"{self.name} has help too long for Excel")

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(f'[{a.name}]' if a.optional else a.name for a in self.arguments)})"

    def evaluate(self, *given: Any) -> Answer:
        """A finite number, or a flat list of them. Raises InputError, which names the argument."""
        self._check_count(len(given))
        padded = (*given, *[None] * (len(self.arguments) - len(given)))
        values = [argument.value(cell) for argument, cell in zip(self.arguments, padded, strict=True)]
        try:
            with np.errstate(all="ignore"):
                answer = np.asarray(self.compute(*values), dtype=float).ravel()
        except (ArithmeticError, np.linalg.LinAlgError):
            answer = np.array([np.nan])
        if not np.isfinite(answer).all():
            raise refusal(
                "these values give no finite answer; check their sizes and units.",
                "estos valores no dan un resultado finito; revise sus magnitudes y unidades.",
                ", ".join(argument.name for argument in self.arguments[: len(given)]),
            )
        return float(answer[0]) if answer.size == 1 else answer.tolist()

    def in_cell(self, *given: Any) -> float | str | list[list[float]]:
        """What a formula shows: a number, a row or column of them, or a sentence led by the name."""
        # Another function's sentence is passed on whole, since it tells of the first cause.
        for rows in map(cells.rows_of, given):
            first = rows[0][0] if rows[0] else None
            if isinstance(first, str) and first.startswith(PREFIX) and ": " in first:
                return first
        try:
            answer = self.evaluate(*given)
        except (InputError, AnalysisError) as error:
            text = error.problems[0].text if isinstance(error, InputError) else error.text
            return text.about(self.name).say(cell_language())
        if not isinstance(answer, list):
            return answer
        pairs = zip(self.arguments, given, strict=False)
        downward = any(argument.each and len(cells.rows_of(cell)) > 1 for argument, cell in pairs)
        return [[value] for value in answer] if downward else [answer]

    def _check_count(self, count: int) -> None:
        if count > len(self.arguments):
            text = Text(
                f"{count} arguments are too many; write {self.signature}.",
                f"{count} argumentos son demasiados; escriba {self.signature}.",
            )
            raise InputError(Problem(text))
        if count < len(self.arguments) and not self.arguments[count].optional:
            raise refusal(
                f"it is missing; write {self.signature}.",
                f"falta; escriba {self.signature}.",
                self.arguments[count].name,
            )


@dataclass(frozen=True)
class Group:
    """The functions of one module, which names it `GROUP`."""

    topic: Text
    functions: list[Function] = field(default_factory=list)

    def declare(
        self, name: str, help: Text, *arguments: Argument, example: Sequence[Any]
    ) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
        def register(compute: Callable[..., Any]) -> Callable[..., Any]:
            self.functions.append(Function(name, help, arguments, example, self.topic, compute))
            return compute

        return register
