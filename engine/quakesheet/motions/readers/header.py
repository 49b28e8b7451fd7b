"""What the text above a record's samples states, as `key: value` or in so many words, in English or Spanish."""

import math
import re
from collections.abc import Iterator, Sequence

from quakesheet.motions.readers.channel import component_name, names_vertical, not_acceleration, raw_counts
from quakesheet.text import Text
from quakesheet.textfile import TextFile, fold
from quakesheet.textfile.titles import stated_unit
from quakesheet.units import acceleration_unit, acceleration_unit_in

_NUMBER = r"(?P<number>\d*[.,]?\d+(?:[ed][-+]?\d\d?)?)(?:\.(?!\d))?"
_BRACKETS = r"(?: ?[(\[](?P<of>[^)\]]*)[)\]]| (?:in|en) (?P<in>[a-z]+))?"
_GAP = r"[ .]*[ :=,;|]+"
_VALUE = rf"{_BRACKETS}{_GAP}{_NUMBER}(?:/(?P<over>[1-9]\d*))? ?(?P<unit>[a-z/]*)"
_STEP = (
    r"dt|delta ?t|δt|time ?(step|increment|spacing)( size)?|sampl(e|ing) ?(interval|period|step)( s)?"
    r"|(paso|intervalo|incremento|delta) de(l)? (tiempo|muestreo|integracion)|periodo de muestreo"
)
_RATE = (
    r"sampl(e|ing) ?(rate|freq\w*)( hz)?|samples per sec\w*|muestras por seg\w*"
    r"|(frec\w*\.?|tasa|vel\w*\.?|razon) (de )?muestreo"
)
# These may name something else, so they count only with a value that a record could have.
_MAYBE_STEP = r"time interval|sampl(e|ing) time|^\W*(delta|interval|intervalo|step|paso|incremento)"
_SPACED = (
    r"(points|samples|spaced|sampled|puntos|muestras|muestreado) (at|every|cada)|(spacing|intervals?) of"
)
_MAYBE_RATE = r"^\W*(fs|sps|mps|rate|sampling|muestreo)"
_PER_SECOND = r"hz|hertz|[sm]ps|(samples|muestras|pts|points|puntos)( ?/ ?| per | por )s[a-z]*"
_COUNT = (
    r"npts|ndata|nsamples|(number|no\.?|num\.?) of (data )?(samples|points|data|values)"
    r"|(numero|num\.?|no\.?|cantidad|total)( total)? de (muestras|puntos|datos|valores)"
)
_FACTOR = r"scal(e|ing) factor|factor de (escala|conversion)|multiplier|multiplicador|^\W*factor"
_UNIT = (
    r"(?:^|\b(?:data|amplitude|ac+el[a-z]*) ?)\W*(?:units?|unidad(?:es)?)"
    r"(?: (?:of|de|los|la|data|datos|medida|ac+el[a-z]*))* ?[:=,;|]+(?P<value>.*)"
    r"|^\W*(?:ac+el[a-z]*|data|datos|values|valores)[a-z ]* (?:in|en) (?P<plain>\S+)\W*$"
    r"|^\W*ac+el[a-z]* ?[:=] ?(?P<bare>\S+)$|^raw pga values \((?P<afad>\w+)\)"
)
_COUNTS = re.compile(r"\b(counts?|cuentas|volts?|voltios)\b")
_OTHER_UNIT = re.compile(r"\W*(m|cm|mm|in|nm)(/s(e[cg])?)?\W*")
_OTHER_QUANTITY = (
    r"^\W*(?:(?:data ?type|tipo de datos?|quantity) ?[:=] ?(?:vel|dis?p|desp)|(?:velocity|displacement) time)"
)
_COMPONENT = (
    r"\b(?:comp(?:onente?)?|orienta[ct]ion|dir(?:ec[ct]ion)?|chan(?:nel)?|canal|stream|axis|eje|sentido)\.?"
    r"(?: ?\([^)]*\))? ?(?:[:=]|[,;|](?=[^,;|]*[,;| ]*$))[ ,;|]*([^,;|:=]+?)(?: ?[,;|]| \w+ ?[:=]|$)"
)
_COLUMNS = (
    r"\b(?:data ?sequence|columns?|columnas?|channels|canales|componente?s?|orienta[ct]ion(?:e?s)?) ?[:=](.*)"
)
_UNCORRECTED = r"linea (de )?base no (removida|corregida)|baseline (is )?not (removed|corrected)"
_LONGEST_STEP, _LONGEST_LINE, _MOST_LINES = 0.2, 300, 1000


class Header:
    def __init__(self, file: TextFile, titles: Sequence[str]) -> None:
        self._file, self._titles = file, [title[:_LONGEST_LINE] for title in titles[:_MOST_LINES]]
        self._lines = [_plain(title) for title in self._titles]

    def _matches(self, pattern: str) -> Iterator[re.Match[str]]:
        return (found for line in self._lines for found in re.finditer(pattern, line))

    def _values(self, key: str) -> Iterator[tuple[float, str]]:
        """Each positive number under this key, with its unit."""
        for found in self._matches(rf"(?<![a-z])(?:{key}){_VALUE}"):
            value = float(found["number"].replace(",", ".").replace("d", "e")) / float(found["over"] or 1)
            if 0 < value < math.inf:
                yield value, found["of"] or found["in"] or found["unit"]

    def steps(self) -> list[float]:
        """Each different time step that it states, in seconds."""
        found = [_seconds(*each, rate=False) for each in self._values(_STEP)]
        found += [_seconds(*each, rate=True) for each in self._values(_RATE)]
        if not found:
            found += [_seconds(*each, rate=False) for each in self._values(_MAYBE_STEP)]
            found += [_seconds(*each, rate=True) for each in self._values(_MAYBE_RATE)]
            found += [
                _seconds(*each, rate=False) for each in self._values(_SPACED) if each[1][:1] in ("s", "m")
            ]
            # A bare number of hertz may be a filter's.
            rates = self._matches(rf"(?<![\w.,])([1-9]\d*(?:\.\d+)?) ?(?!h)(?:{_PER_SECOND})\b")
            found = [dt for dt in (*found, *(1 / float(rate[1]) for rate in rates)) if dt <= _LONGEST_STEP]
        return [
            dt for i, dt in enumerate(found) if not any(math.isclose(dt, d, rel_tol=5e-3) for d in found[:i])
        ]

    def count(self) -> int | None:
        found = next(
            self._matches(rf"(?<![a-z])(?:{_COUNT}){_GAP}(?P<count>\d{{1,3}}(,\d{{3}})+\b|\d+)"), None
        )
        return int(found["count"].replace(",", "")) if found else None

    def unit(self) -> str | None:
        """Refuses a header that gives the samples in counts, in a multiple of a unit, or as another quantity."""
        stated = [found[found.lastindex or 0].strip() for found in self._matches(_UNIT)]
        units = {}
        for text in stated:
            if unit := acceleration_unit_in(re.sub(r" ?([/^]) ?", r"\1", text)):
                if re.match(r"(?!1(\.0*)? )\d*\.?\d[-+^\de. ]*[x* ]|\S+ ?[x*] ?\d|g ?/ ?(?!10\b)\d", text):
                    raise self._file.error(
                        f"its unit, “{text}”, has a factor. Multiply the values by it, and name the plain unit.",
                        f"su unidad, “{text}”, lleva un factor. Multiplique por él los valores y deje la unidad sola.",
                    )
                units[acceleration_unit(unit)] = unit
        if unit := stated_unit(self._titles):
            units[acceleration_unit(unit)] = unit
        if not units and any(map(_COUNTS.search, stated)):
            raise raw_counts(self._file)
        if not units and (any(map(_OTHER_UNIT.fullmatch, stated)) or any(self._matches(_OTHER_QUANTITY))):
            raise not_acceleration(self._file)
        return units.popitem()[1] if len(units) == 1 else None

    def component(self) -> str:
        """The direction of a file's only channel."""
        names = [component_name(found[1].upper()) for found in self._matches(_COMPONENT)]
        return next(filter(names_vertical, names), None) or next(filter(None, names), "")

    def columns(self, count: int) -> list[str]:
        """The directions of this many channels, if a line lists them in order."""
        for found in self._matches(_COLUMNS):
            names = re.findall(r"[^\s,;|/]+", re.sub(r"[(\[][^)\]]*[)\]]", " ", found[1]).upper())
            if len(names) == count + 1 and names[0] in ("T", "TIME", "TIEMPO"):
                del names[0]
            if len(names) == count and any(map(component_name, names)):
                return [component_name(name) or name for name in names]
        return []

    def is_uncorrected(self) -> bool:
        return any(self._matches(_UNCORRECTED))

    def notes(self) -> list[Text]:
        return [unapplied_factor(value) for value, _ in self._values(_FACTOR) if value != 1]


def is_field(line: str) -> bool:
    """Whether the line is a key and its value in two cells, which could pass for two columns' headings."""
    numeric = rf"(?:{_STEP}|{_RATE}|{_COUNT}|{_FACTOR}){_BRACKETS} ?[,;|] ?{_NUMBER}"
    return bool(
        re.fullmatch(rf"\W*(?:{numeric}|(?:units?|unidad(?:es)?) ?[,;|][^,;|]+)[,;| ]*", _plain(line))
    )


def _plain(line: str) -> str:
    """A tab parts a key from its value only where nothing else does."""
    line = line[:_LONGEST_LINE].replace("_", " ").replace('"', "")
    return fold(line if ":" in line or "=" in line else line.strip().replace("\t", ";"))


def unapplied_factor(value: float) -> Text:
    return Text(
        f"its header holds the number {value:g}, which was not applied as a factor. Check the peak.",
        f"su encabezado trae el número {value:g}, que no se aplicó como factor. Revise el máximo.",
    )


def _seconds(value: float, unit: str, rate: bool) -> float:
    """The unit decides, where there is one, since a step is often called a rate."""
    if re.fullmatch(r"ms(e[cg])?|mill?ise\w+", unit):
        return value / 1000
    if re.match(_PER_SECOND, unit):
        return 1 / value
    return 1 / value if rate and value > _LONGEST_STEP else value
