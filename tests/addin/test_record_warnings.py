"""What `record` says of a file, a workbook says too."""

import json

import numpy as np
import pytest

from quakesheet.errors import InputError
from quakesheet.motions import synthetic_record
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.parts.site.records import read_candidates, read_records
from workbooks import inputs_of, put, quakesheet

ASA = """ARCHIVO ESTANDAR DE ACELERACION:
ORIENTACION C1-C6 (rumbo;orientacion) : /N90E;/V;+
INTERVALO DE MUESTREO, C1-C6 (s) : /0.02/0.02
NUM. TOTAL DE MUESTRAS, C1-C6 : /{0}/{0}
UNIDADES DE LOS DATOS : Gal
DATOS DE ACELERACION:"""


def write(path, header, *channels):
    np.savetxt(path, np.column_stack(channels), "%10.4f", header=header, comments="")
    return path


def gal(seed):
    return 100 * synthetic_record("soft", seed, duration=20).acceleration


def test_an_asa_orientation_with_its_polarity(tmp_path):
    path = write(tmp_path / "a.dat", ASA.format(len(gal(1))), gal(1), gal(2))
    found = json.loads(quakesheet("record", path, "--json").out)
    assert [(each["name"], each["vertical"]) for each in found] == [("a N90E", False), ("a V", True)]


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["assessment", "oscillator", "performance", "records"])
def test_check_repeats_every_warning(templates, tmp_path, kind):
    header = "dt: 0.02\nUnits: gal"
    files = [
        write(tmp_path / "offset.txt", header, gal(1) + 140),
        write(tmp_path / "drift.txt", header, gal(2) + np.linspace(-9, 9, len(gal(2)))),
        write(tmp_path / "dead.txt", header, gal(3), 0 * gal(3)),
    ]
    (tmp_path / "list.csv").write_text("\n".join(["file,channel", *(f"{path.name},1" for path in files)]))
    checked = quakesheet("check", templates(kind), "--set", f"records=@{tmp_path / 'list.csv'}")
    for path, words in zip(files, ("constant offset of 140", "baseline drifts", "only zeros"), strict=True):
        said = " ".join(quakesheet("record", path, "--json").err.split())
        assert words in said and said in " ".join(checked.err.split())


def test_a_vertical_file_is_run_only_if_its_channel_is_typed(templates, tmp_path):
    book, path = (
        FileBook(templates()),
        write(tmp_path / "a.txt", "dt: 0.02\nUnits: gal\nComponente: Z", gal(1)),
    )
    put(book, "records", str(path), 8)
    records = read_records(inputs_of(book))
    assert (len(records), len(read_candidates(inputs_of(book)))) == (7, 8)
    assert "a Z: it is a vertical channel, and was left out" in records[0].warnings[0].en
    put(book, "records", "1", 8, 3)
    assert "vertical" in read_records(inputs_of(book))[7].warnings[0].en
    put(book, "records", None, 8, 3)
    for row in range(1, 8):
        put(book, "records", None, row, 4)
        put(book, "records", None, row, 5)
    with pytest.raises(InputError, match="Every record is a vertical"):
        read_records(inputs_of(book))
