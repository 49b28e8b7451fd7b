"""A module's words, read from its section of the words.toml in its folder, and the declarations made with them."""

import tomllib
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from quakesheet.text import Language, Text
from quakesheet_addin.layout import fields
from quakesheet_addin.layout.blocks import (
    Axis,
    Block,
    Calculation,
    Chart,
    Form,
    Grid,
    Note,
    Role,
    Series,
    Sheet,
    Table,
)
from quakesheet_addin.layout.fields import Choice, Field, Flag, Formula, Number
from quakesheet_addin.layout.method import Line, Step
from quakesheet_addin.layout.units import NONE, Unit

Key = TypeVar("Key", bound=str)


class Catalogue:
    """`words = Catalogue(__file__)` stands at the top of a module.

    A declaration is named by the last part of its key, so that "designs.drift" and "trials.drift" are two
    columns `drift`, each with its own words. A `help` that is passed is shared, and not looked up.
    """

    def __init__(self, module_file: str) -> None:
        module = Path(module_file)
        self._path, self._section = module.with_name("words.toml"), module.stem
        self._texts = read_catalogue(self._path).get(self._section, {})

    def text(self, key: str, /, **values: object) -> Text:
        """The entry, with `values` in its {placeholders}. Braces inside a value stay as they are."""
        if key not in self._texts:
            raise KeyError(f"{self._path} has no {key} under [{self._section}]")
        text = self._texts[key]
        return Text(_filled(text, "en", values), _filled(text, "es", values)) if values else text

    def texts(self, key: str) -> tuple[Text, ...]:
        """Every entry under the key, in the order of the file."""
        found = tuple(text for name, text in self._texts.items() if name.startswith(f"{key}."))
        return found or (self.text(key),)

    def pair(self, key: str, /, **values: object) -> tuple[str, str]:
        """English and Spanish, for a function that takes them apart."""
        text = self.text(key, **values)
        return text.en, text.es

    def options(self, key: str, *names: Key) -> dict[Key, Text]:
        return {name: self.text(f"{key}.{name}") for name in names}

    def labelled(self, key: str) -> tuple[str, Text]:
        """A name and its label."""
        return _name(key), self.text(f"{key}.label")

    def entry(self, key: str, help: Text | None = None) -> tuple[str, Text, Text]:
        """A name, its label and its help: the first arguments of any field."""
        return *self.labelled(key), help or self.text(f"{key}.help")

    def field(self, key: str, *, help: Text | None = None, **more: Any) -> Field:
        return Field(*self.entry(key, help), **more)

    def number(
        self, key: str, low: float, high: float, unit: Unit = NONE, *, help: Text | None = None, **more: Any
    ) -> Number:
        """An input, with its range in the engine's units."""
        return fields.number(*self.entry(key, help), low, high, unit, **more)

    def figure(
        self, key: str, format: str, unit: Unit = NONE, *, help: Text | None = None, **more: Any
    ) -> Number:
        """A result, with its number format."""
        return fields.figure(*self.entry(key, help), format, unit, **more)

    def choice(
        self,
        key: str,
        options: Sequence[str] | Mapping[Any, Text | str],
        *,
        help: Text | None = None,
        **more: Any,
    ) -> Choice:
        """Options that come without labels take those under `key.options`."""
        labelled = options if isinstance(options, Mapping) else self.options(f"{key}.options", *options)
        return Choice(*self.entry(key, help), options=labelled, **more)

    def flag(self, key: str, *, help: Text | None = None, **more: Any) -> Flag:
        return Flag(*self.entry(key, help), **more)

    def formula(self, key: str, *, help: Text | None = None, **more: Any) -> Formula:
        return Formula(*self.entry(key, help), **more)

    def note(self, key: str) -> Note:
        return Note(self.text(key))

    def form(
        self, key: str, fields: Sequence[Field], intervals: Sequence[str] = (), *, unconfirmed: bool = False
    ) -> Form:
        return Form(self._title(key, unconfirmed), fields, intervals, unconfirmed)

    def table(self, key: str, columns: Sequence[Field], *, unconfirmed: bool = False, **more: Any) -> Table:
        title, help = self._title(key, unconfirmed), self.text(f"{key}.help")
        return Table(_name(key), title, help, columns, unconfirmed=unconfirmed, **more)

    def grid(self, key: str, **more: Any) -> Grid:
        return Grid(_name(key), self._title(key), self.text(f"{key}.help"), **more)

    def calculation(self, key: str, columns: Sequence[Field], *rest: Any, **more: Any) -> Calculation:
        return Calculation(_name(key), self._title(key), self.text(f"{key}.help"), columns, *rest, **more)

    def series(self, key: str, *style: Any, **more: Any) -> Series:
        return Series(*self.labelled(key), *style, **more)

    def chart(self, key: str, x: Axis, y: Axis, series: Sequence[Series]) -> Chart:
        return Chart(self._title(key), x, y, series)

    def sheet(self, key: str, role: Role, blocks: Sequence[Block], **more: Any) -> Sheet:
        return Sheet(self.text(f"{key}.name"), self._title(key), role, blocks, **more)

    def step(self, key: str, lines: Sequence[Line], needs: str = "") -> Step:
        return Step(self._title(key), self.text(f"{key}.meaning"), lines, needs)

    def _title(self, key: str, unconfirmed: bool = False) -> Text:
        title = self.text(f"{key}.title")
        return fields.starred(title) if unconfirmed else title


@cache
def read_catalogue(path: Path) -> dict[str, dict[str, Text]]:
    """Each section's entries, by their dotted keys."""
    # Notepad may save a byte order mark, which TOML does not allow.
    sections = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    return {name: dict(_entries(section)) for name, section in sections.items()}


def _entries(table: Mapping[str, Any], key: str = "") -> Iterator[tuple[str, Text]]:
    if said := {name: value for name, value in table.items() if not isinstance(value, dict)}:
        if said.keys() != {"en", "es"}:
            raise ValueError(f"In words.toml, {key} needs a line .en and a line .es, and has {sorted(said)}")
        yield key, Text(**said)
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _entries(value, f"{key}.{name}" if key else name)


def _name(key: str) -> str:
    return key.rpartition(".")[2]


def _filled(text: Text, language: Language, values: Mapping[str, object]) -> str:
    said = {name: value.say(language) if isinstance(value, Text) else value for name, value in values.items()}
    return text.say(language).format_map(said)


def joined(separator: str, texts: Sequence[Text]) -> Text:
    return Text(separator.join(text.en for text in texts), separator.join(text.es for text in texts))
