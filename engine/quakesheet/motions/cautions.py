"""What is said of a set of records, in the same words wherever they are read."""

from collections.abc import Collection

from quakesheet.motions.baseline import drifts
from quakesheet.motions.record import Record
from quakesheet.text import Text

_MOST_NAMED = 12
_DRIFTS = Text(
    "the baseline drifts, so the peak velocity is wrong until that is corrected.",
    "la línea base está desviada, así que la velocidad máxima es errónea mientras no se corrija.",
)


def record_warnings(records: Collection[Record]) -> tuple[Text, ...]:
    """Each record's own, and one that names those whose baseline drifts."""
    found = [text for record in records for text in record.warnings]
    if names := [record.name for record in records if drifts(record.acceleration, record.dt)]:
        more = f", +{len(names) - _MOST_NAMED}" if len(names) > _MOST_NAMED else ""
        found.append(_DRIFTS.about(", ".join(names[:_MOST_NAMED]) + more))
    return tuple(dict.fromkeys(found))
