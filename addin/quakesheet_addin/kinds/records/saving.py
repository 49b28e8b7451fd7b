"""Rows for other workbooks' tables of records, and the files that some of those rows need."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path, PureWindowsPath
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.motions import Processing, Record
from quakesheet.motions.saving import save_list, save_record
from quakesheet.studies.library.folder import in_full, is_link
from quakesheet.studies.records import RecordsStudy
from quakesheet_addin.layout import Findings
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.site import library
from quakesheet_addin.trip import Inputs
from quakesheet_addin.trip.paths import as_seen_from, resolve

words = Catalogue(__file__)

Row = Mapping[str, Any]
# Not a FilePath, which would keep pointing at the old place when the workbook is saved in another folder.
FOLDER = words.field("output_folder", optional=True)
_PLAIN_NAME = re.compile(r"\w([\w .,()-]{0,78}[\w)])?")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\w|lpt\w) *(\.|$)", re.IGNORECASE)
# Excel takes a list's cell that starts so for a formula, and in some countries a semicolon starts a cell.
_FORMULA = re.compile(r"(^|[;\t\r\n])[\s\"]*[-+=@]")
_NOT_SAVED = words.text("not_saved")
_PASTED = words.text("pasted")


@dataclass(frozen=True)
class Places:
    """Where the records come from, and where new files go."""

    home: Path | None
    """The workbook's folder."""
    output: Path | None
    listed: Sequence[Row]
    """The rows of the table of records, as typed."""
    library: str | None
    """The folder of records, as typed."""

    @classmethod
    def of(cls, inputs: Inputs, listed: Sequence[Row]) -> "Places":
        return cls(
            inputs.folder and in_full(inputs.folder), _output(inputs), listed, inputs[library.FOLDER.name]
        )

    def source_row(self, study: RecordsStudy, index: int) -> Row:
        origin = study.library.entries[index].origin
        if not isinstance(origin, Record):
            return asdict(origin) | {"file": self.named(Path(origin.file), self.library)}
        row = self.listed[index]
        return {**row, "file": row["file"] and self.named(resolve(row["file"], self.home), row["file"])}

    def named(self, path: Path, typed: str | None = None) -> str:
        """The path to write in a table: relative if the file is in the workbook's folder or was typed as relative."""
        relative = typed and not PureWindowsPath(typed.strip().strip('"')).anchor
        if self.home and (relative or path.is_relative_to(self.home)) and path.anchor == self.home.anchor:
            return Path(os.path.relpath(path, self.home)).as_posix()
        return str(path)

    def full_path(self, row: Row) -> str | None:
        return row.get("file") and os.path.normpath((self.home or Path()) / row["file"])


@dataclass(frozen=True)
class Saved:
    rows: dict[int, Row]
    """Each studied record's row for another workbook's table of records, by its index in the library."""
    synthetic: Sequence[str | None]
    findings: Findings


def _output(inputs: Inputs) -> Path | None:
    """A workbook may come from anyone, so it gives only a name: no path, no hidden folder and no link."""
    if (name := inputs[FOLDER.name]) is None:
        return None
    text = words.text("give_only_folder_name")
    if inputs.folder is None:
        text = words.text("workbook_has_no_folder")
    elif _PLAIN_NAME.fullmatch(name := name.rstrip("/\\")) and not _DEVICE.match(name):
        path = in_full(inputs.folder) / str(name)
        if not os.path.lexists(path) or (not is_link(path.lstat()) and path.is_dir()):
            return path
    raise InputError(Problem(text, FOLDER.name))


def save(study: RecordsStudy, places: Places, steps: Processing) -> Saved:
    rows = {index: places.source_row(study, index) for index in study.studied}
    chosen, folder = [each.index for each in study.selection.chosen], places.output
    if folder is None:
        warnings = [_NOT_SAVED] if steps.changes else []
        if any(rows[index].get("pasted") for index in chosen):
            warnings.append(_PASTED)
        return Saved(rows, [None] * len(study.synthetic), Findings(warnings=warnings))
    done = ", ".join(f"{name} {value}" for name, value in asdict(steps).items() if value is not None)
    try:
        for index, record in study.studied.items():
            if steps.changes or _needs_file(rows[index]):
                path = save_record(record, folder, f"Processed: {done}" if steps.changes else "")
                rows[index] = {"file": places.named(path)}
        made = [places.named(save_record(each.record, folder)) for each in study.synthetic]
        lists: dict[str, Sequence[Row]] = {
            "chosen.csv": [rows[index] for index in chosen],
            "studied.csv": list(rows.values()) if len(rows) > len(chosen) else [],
            "synthetic.csv": [{"file": file} for file in made],
        }
        written = {name: _save_list(folder / name, each) for name, each in lists.items() if each}
    except InputError as error:
        raise InputError(*(replace(problem, field=FOLDER.name) for problem in error.problems)) from None
    log = [(words.text("list_saved"), places.named(path)) for path in written.values()]
    warnings = [
        words.text("holds_another_list", name=name, path=places.named(path))
        for name, path in written.items()
        if path.name != name
    ]
    return Saved(rows, made, Findings(warnings=warnings, log=log))


def _save_list(path: Path, rows: Sequence[Row]) -> Path:
    """A list names its files from its own folder, which is beside the workbook."""
    folder = path.parent
    return save_list(
        path,
        [
            {**row, "file": row.get("file") and as_seen_from(folder, row["file"], folder.parent)}
            for row in rows
        ],
    )


def _needs_file(row: Row) -> bool:
    """A pasted record is in no file, and a name that Excel would obey goes in no list."""
    file = row.get("file") or ""
    wording = (*Path(file).parts, str(row.get("channel") or ""))
    return bool(row.get("pasted")) or any(map(_FORMULA.search, wording))
