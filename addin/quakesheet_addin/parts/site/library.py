"""A folder of the user's record files, to select from."""

from dataclasses import replace

from quakesheet.errors import InputError, Problem
from quakesheet.studies.library import LibraryFolder
from quakesheet_addin.layout import FilePath
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.site.records import RECORDS
from quakesheet_addin.trip import Inputs
from quakesheet_addin.trip.paths import resolve

words = Catalogue(__file__)

FOLDER = FilePath(*words.entry("library_folder"), optional=True)
UNIT = replace(
    RECORDS.column("unit"), name="library_unit", label=words.text("unit.label"), help=words.text("unit.help")
)
STEP = replace(
    RECORDS.column("dt"), name="library_dt", label=words.text("step.label"), help=words.text("step.help")
)
FORM = words.form("library", (FOLDER, UNIT, STEP))


def read_folder(inputs: Inputs) -> LibraryFolder | None:
    if typed := inputs[FOLDER.name]:
        path = inputs.at(FOLDER.name, resolve, typed, inputs.folder)
        return LibraryFolder(path, inputs[UNIT.name], inputs[STEP.name])
    text = words.text("this_applies_only_to_folder")
    if strays := [field.name for field in (UNIT, STEP) if inputs[field.name] is not None]:
        raise InputError(*(Problem(text, name) for name in strays))
    return None
