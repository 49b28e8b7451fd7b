"""A hazard file, which may be a hazard workbook that has been run."""

import hashlib
from dataclasses import replace
from pathlib import Path

from quakesheet.errors import InputError, Problem
from quakesheet.hazard import SiteHazard, read_hazard
from quakesheet.hazard.probabilities import refuse_years
from quakesheet.hazard.readers import check_unit
from quakesheet.hazard.readers.points import unused_choice
from quakesheet.hazard.table import tabulated_site
from quakesheet.text import Text
from quakesheet.textfile.choosing import typed_choice
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

KIND, CURVES, ILLUSTRATIVE = "hazard", "hazard_curves", "illustrative"
MADE_UP = words.text("made_up")
_RUN_IT = words.text("run_it")


def read_hazard_file(
    path: Path, site: str | None = None, unit: str | None = None, years: float | None = None
) -> SiteHazard:
    """Reads any file that `read_hazard` reads, or the curves saved in a hazard workbook."""
    if not _is_workbook(path):
        return read_hazard(path, site, unit, years)
    try:
        check_unit(path.name, "g", unit)
        hazard = _from_workbook(path)
        refuse_years(path.name, years)
    except InputError as error:
        raise InputError(*(Problem(p.text, p.field or "hazard_file") for p in error.problems)) from None
    return replace(hazard, notes=hazard.notes + unused_choice(typed_choice(site) or None))


def _is_workbook(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return file.read(4) == b"PK\x03\x04" and path.suffix.lower() != ".zip"
    except (OSError, ValueError):
        return False


def _from_workbook(path: Path) -> SiteHazard:
    # These are slow to load, and the command that shows a text file's curve needs none of them.
    from quakesheet_addin.books import saving
    from quakesheet_addin.books.book import CellError
    from quakesheet_addin.books.file import FileBook
    from quakesheet_addin.layout import common
    from quakesheet_addin.layout.fields import YES
    from quakesheet_addin.trip import identify
    from quakesheet_addin.trip.paths import resolve
    from quakesheet_addin.trip.places import read_named

    def refusal(text: Text) -> InputError:
        return InputError(text.about(path.name))

    def column(table: str, name: str) -> list[float | str | None]:
        area = book.names().get(common.column_name(table, name))
        cells = (row[0] for row in (book.read(area) if area else ()))
        return [cell.code if isinstance(cell, CellError) else cell for cell in cells]

    book = FileBook(path)
    if read_named(book, common.KIND) != KIND:
        raise refusal(words.text("it_is_not_hazard_workbook"))
    identify(book)
    state = read_named(book, common.STATE)
    if state == "empty":
        raise refusal(words.text("it_has_no_results", run_it=_RUN_IT))
    if state != "current":
        raise refusal(words.text("its_results_are_stale", run_it=_RUN_IT))
    # Each run would amplify the curves of the one before.
    own = read_named(book, "hazard_file")
    if (
        isinstance(own, str)
        and path.name.casefold() in own.casefold()
        and saving.same_file(resolve(own, book.folder), path)
    ):
        raise refusal(words.text("it_takes_its_curves_from_itself"))
    try:
        periods, intensities, rates = (column(CURVES, name) for name in ("period", "intensity", "rate"))
        hazard = tabulated_site(periods, intensities, rates, path.name)
    except InputError:
        raise refusal(words.text("its_table_of_curves_was_typed", run_it=_RUN_IT)) from None
    made_up = read_named(book, ILLUSTRATIVE) in (YES.en, YES.es)
    notes = [MADE_UP] * made_up
    if (
        others := sum(item in ("Warning", "Advertencia") for item in column(common.LOG.name, "item"))
        - made_up
    ):
        notes.append(words.text("its_run_left_warnings", others=others))
    return replace(hazard, checksum=hashlib.sha256(saving.load(path)).hexdigest(), notes=tuple(notes))
