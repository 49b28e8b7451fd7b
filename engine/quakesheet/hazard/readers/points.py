"""What every hazard reader returns."""

from dataclasses import dataclass

from quakesheet.text import Text
from quakesheet.units import Array


@dataclass(frozen=True)
class Points:
    """One site's points as the file gives them, each with its line. `unit` is None if the file names none."""

    name: str
    periods: Array | None
    intensities: Array
    rates: Array
    lines: tuple[int, ...]
    unit: str | None = None
    notes: tuple[Text, ...] = ()
