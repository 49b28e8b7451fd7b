"""Records and record lists as files. No file is ever replaced."""

import csv
import hashlib
import io
import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path

from quakesheet.errors import InputError
from quakesheet.motions.record import Record
from quakesheet.text import Text

_LONGEST_NAME = 60


def save_record(record: Record, folder: Path, note: str = "") -> Path:
    """Columns of time and acceleration that name their units.

    The file's name ends in a digest of its content, so a workbook that lists it never gets another motion.
    """
    titles = ["SYNTHETIC motion, not a record of an earthquake."] * record.synthetic
    titles += [f"From the file with SHA-256 {record.checksum}"] * bool(record.checksum) + note.splitlines()
    heading = f"Time (s)\t{'Vertical' if record.vertical else 'Acceleration'} (m/s2)"
    rows = (f"{i * record.dt:.12g}\t{value:.9g}" for i, value in enumerate(record.acceleration.tolist()))
    body = "\n".join([*(f"# {title}" for title in titles), heading, *rows, ""])
    name = "-".join(re.findall(r"[^\W_]+(?:\.\d+)?", record.name))[:_LONGEST_NAME] or "record"
    digest = hashlib.sha256(body.encode(errors="replace")).hexdigest()
    return _save(folder / f"{name}_{digest[:8]}.txt", body)


def save_list(path: Path, rows: Sequence[Mapping[str, object]]) -> Path:
    """A record list with the columns that these rows fill. Gives the path written, which may be numbered."""
    filled = [{name: cell for name, cell in row.items() if cell is not None} for row in rows]
    text = io.StringIO()
    columns = dict.fromkeys(["file", "unit", "dt", "channel", *(name for row in filled for name in row)])
    writer = csv.DictWriter(text, list(columns), lineterminator="\n")
    writer.writeheader()
    writer.writerows(filled)
    return _save(path, text.getvalue())


def _save(path: Path, body: str) -> Path:
    """Under the first of name, name-2, name-3 … that is free, or that already holds this very text."""
    # The byte-order mark makes Excel read accents rightly.
    content = body.encode("utf-8-sig", errors="replace")
    names = (path.with_stem(f"{path.stem}-{number}") for number in count(2))
    try:
        path.parent.mkdir(exist_ok=True)
        free = path
        while os.path.lexists(free):
            if not free.is_symlink() and free.stat().st_size == len(content) and free.read_bytes() == content:
                return free
            free = next(names)
        _create(free, content)
    except (OSError, ValueError):
        text = Text(
            "it cannot be written. Check the folder's name and permissions, and the room on the disk.",
            "no se puede escribir. Revise el nombre y los permisos de la carpeta, y el espacio en el disco.",
        )
        raise InputError(text.about(str(path))) from None
    return free


def _create(path: Path, content: bytes) -> None:
    """The name is claimed empty and then filled at one stroke, since half a record would read as a whole one."""
    draft = path.with_name(f".{path.name}.{os.urandom(4).hex()}.part")
    try:
        draft.write_bytes(content)
        path.touch(exist_ok=False)
        draft.replace(path)
    finally:
        with suppress(OSError, ValueError):
            draft.unlink(missing_ok=True)
