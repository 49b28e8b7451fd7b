"""The names that hazard programs give to measures of intensity."""

import re
from collections.abc import Iterable

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet.textfile import TextFile

_SPECTRAL = re.compile(r"SA[(\[]?(\d{1,3}(?:[.,P]\d+)?|\.\d+)S?[)\]]?", re.IGNORECASE)
_AVERAGE = re.compile(r"(AVG_?SA|SA_?AVG\d?)(\(.*\))?", re.IGNORECASE)
_IN_NAME = re.compile(
    r"(?<![a-z0-9])(PG[AVD]|AVG_?SA|SA\([\d.]+\)|SA\d+P\d+|MMI|ARIAS|CAV)(?![a-z0-9])", re.IGNORECASE
)


class OtherMeasureError(InputError):
    """A file holds no curves of acceleration. In a folder it is passed over."""


def period_of(measure: str) -> float | None:
    """Of SA(0.2) or SA0P2, and 0 for PGA. None for any other measure."""
    if spectral := _SPECTRAL.fullmatch(measure):
        return float(re.sub("[,pP]", ".", spectral[1]))
    return 0.0 if measure.upper() == "PGA" else None


def measure_in(name: str) -> str | None:
    """The measure that a file or folder is named after."""
    found = _IN_NAME.findall(name)
    return found[0] if len(found) == 1 else None


def usable(file: TextFile, measures: Iterable[str]) -> list[str]:
    """The measures that are PGA or Sa; or else the one that is average Sa."""
    distinct = list(dict.fromkeys(measures))
    if by_period := [measure for measure in distinct if period_of(measure) is not None]:
        return by_period
    if len(averages := [measure for measure in distinct if _AVERAGE.fullmatch(measure)]) == 1:
        return averages
    named = ", ".join(distinct).upper()[:200]
    text = Text(
        f"its curves are of {named}. Export those of acceleration: PGA, SA, or one average Sa.",
        f"sus curvas son de {named}. Exporte las de aceleración: PGA, SA, o una sola Sa promedio.",
    )
    raise OtherMeasureError(text.about(file.name))
