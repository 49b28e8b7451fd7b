"""A folder of the user's record files, to select from."""

from dataclasses import replace

from quakesheet.errors import InputError, Problem
from quakesheet.studies.library import LibraryFolder
from quakesheet.text import Text
from quakesheet_addin.layout import FilePath, Form
from quakesheet_addin.parts.site.records import RECORDS
from quakesheet_addin.trip import Inputs
from quakesheet_addin.trip.paths import resolve

FOLDER = FilePath(
    "library_folder",
    Text("Folder of records", "Carpeta de registros"),
    Text(
        "Every file in it and in its subfolders is read, once. Its full path, or its path from this "
        "workbook's folder.",
        "Se leen, una sola vez, todos sus archivos y los de sus subcarpetas. Su ruta completa, o desde la "
        "carpeta de este libro.",
    ),
    optional=True,
)
UNIT = replace(
    RECORDS.column("unit"),
    name="library_unit",
    label=Text("Unit, where a file names none", "Unidad, si el archivo no la indica"),
    help=Text(
        "If empty, such files are skipped, unless a record list in the folder gives their unit.",
        "Si se deja vacía se omiten esos archivos, salvo que una lista de registros de la carpeta dé su unidad.",
    ),
)
STEP = replace(
    RECORDS.column("dt"),
    name="library_dt",
    label=Text("Time step, where a file gives none", "Paso, si el archivo no lo indica"),
    help=Text("Likewise, for files with no times.", "Lo mismo, para archivos sin tiempos."),
)
FORM = Form(Text("Library", "Biblioteca"), (FOLDER, UNIT, STEP))


def read_folder(inputs: Inputs) -> LibraryFolder | None:
    if typed := inputs[FOLDER.name]:
        path = inputs.at(FOLDER.name, resolve, typed, inputs.folder)
        return LibraryFolder(path, inputs[UNIT.name], inputs[STEP.name])
    text = Text(
        "This applies only to a folder of records. Give the folder, or empty this cell.",
        "Solo aplica a una carpeta de registros. Dé la carpeta, o vacíe esta celda.",
    )
    if strays := [field.name for field in (UNIT, STEP) if inputs[field.name] is not None]:
        raise InputError(*(Problem(text, name) for name in strays))
    return None
