"""What a kind of workbook tells a reviewer of its method: the equations and assumptions of the report."""

from collections.abc import Sequence
from dataclasses import dataclass

from quakesheet.text import Text


@dataclass(frozen=True)
class Line:
    """symbols = numbers = result, with {name} for a number of the workbook, and _x and ^(x) for scripts."""

    symbols: str
    numbers: str = ""
    result: str = ""
    unless: str = ""
    """A number whose presence makes this line needless."""


@dataclass(frozen=True)
class Step:
    title: Text
    meaning: Text
    lines: Sequence[Line]
    needs: str = ""
    """A number that only the workbooks which use this method have."""


@dataclass(frozen=True)
class Assumptions:
    title: Text
    texts: Sequence[Text]
    needs: str = ""
    """An output that only the workbooks which rest on these have."""
    unless: str = ""
    """An output that only the workbooks which do not rest on these have."""
