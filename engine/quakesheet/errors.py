"""The two ways a run can fail: the input is wrong, or the analysis could not be done."""

from dataclasses import dataclass

from quakesheet.text import Text


@dataclass(frozen=True)
class Problem:
    """One fault in the input, with its cure.

    `field` names the input, and `row` (from 0) and `column` the entry of a table, so that a front end
    can point at the place.
    """

    text: Text
    field: str | None = None
    row: int | None = None
    column: str | None = None


class QuakeSheetError(Exception):
    """Anything that QuakeSheet reports to the user in words."""


class InputError(QuakeSheetError):
    """The input cannot be used. Holds every problem found, not only the first."""

    def __init__(self, *problems: Problem | Text) -> None:
        super().__init__(*problems)
        self.problems = tuple(p if isinstance(p, Problem) else Problem(p) for p in problems)

    def __str__(self) -> str:
        return "\n".join(problem.text.en for problem in self.problems)


class AnalysisError(QuakeSheetError):
    """The input is valid, but no trustworthy answer could be computed."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text


def first_cause(error: BaseException) -> BaseException:
    """The start of a chain of exceptions. It names the library that did not load; those that wrap it may not."""
    return first_cause(error.__context__) if error.__context__ else error
