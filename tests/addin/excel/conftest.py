import shutil
import sys
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
import xlwings
from openpyxl.workbook.defined_name import DefinedName

from excel_double import Excel
from quakesheet.analysis.running import RunOptions
from quakesheet.motions import synthetic_record
from quakesheet_addin import trip
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.books.live import LiveBook
from quakesheet_addin.excel.runs import Run
from quakesheet_addin.trip.overrides import override
from vba_host import AddIn
from workbooks import quakesheet


@pytest.fixture(autouse=True)
def private_settings(tmp_path, monkeypatch):
    monkeypatch.setattr("quakesheet_addin.functions.language._file", lambda: tmp_path / "language.txt")
    monkeypatch.setenv("QUAKESHEET_LANGUAGE", "en")
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))


@pytest.fixture(scope="session")
def tiny(tmp_path_factory):
    """Two storeys, one bay and two short records, which lie beside the workbook."""
    folder = tmp_path_factory.mktemp("diseño & sismo")
    for seed in (1, 2):
        record = synthetic_record("soft", seed, site_period=0.6, duration=10)
        np.savetxt(folder / f"señal {seed}.txt", record.acceleration * 100)
    rows = "".join(f"señal {seed}.txt,gal,{record.dt}\n" for seed in (1, 2))
    (folder / "list.csv").write_text("file,unit,dt\n" + rows, encoding="utf-8")
    path = folder / "tiny.xlsm"
    assert quakesheet("new", "assessment", path).status == 0
    book = FileBook(path)
    small = ["bays=1", "cross_bays=1", "audit_runs=0", "resamples=10", "simulated_lives=500"]
    override(book, [*small, f"records=@{folder / 'list.csv'}"], folder)
    storeys = book.names()["storeys"]
    book.write(replace(storeys, row=storeys.row + 3, rows=storeys.rows - 3), [])
    book.commit()
    return path


@pytest.fixture
def sample(tmp_path):
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    sheet.title = "Año d'Ana"
    for row in ([1.5, "text", True], ["=A1*2", "=1/0", None], [None, None, 0.123456789]):
        sheet.append(row)
    sheet["C3"].number_format = "$0.00"
    workbook.defined_names["Block"] = DefinedName("Block", attr_text="'Año d''Ana'!$A$1:$C$3")
    workbook.save(tmp_path / "sample.xlsx")
    return tmp_path / "sample.xlsx"


@pytest.fixture(scope="session")
def computed(tiny):
    snapshot = trip.take_snapshot(FileBook(tiny))
    return snapshot, trip.compute(snapshot, RunOptions(jobs=1))


@pytest.fixture
def copy_of_tiny(tiny, tmp_path):
    folder = shutil.copytree(tiny.parent, tmp_path / "año 2 & más")
    return lambda name: shutil.copyfile(tiny, folder / name)


@pytest.fixture
def start_excel(monkeypatch):
    def start(mac=False):
        excel = Excel(mac)
        monkeypatch.setattr(xlwings.engines, "active", xlwings.Engine(impl=excel), raising=False)
        monkeypatch.setattr(sys, "argv", ["quakesheet"])
        monkeypatch.setattr(LiveBook.__init__, "__defaults__", ("darwin" if mac else "win32",))
        if sys.platform == "win32":
            monkeypatch.setattr("xlwings._xlwindows.App", lambda xl: excel)
        return excel

    return start


@pytest.fixture
def load_add_in(start_excel, tmp_path):
    exchange = tmp_path / "José Núñez" / "excel"
    yield lambda mac=False, language="en": AddIn(start_excel(mac), exchange, language)
    for owner in exchange.glob("*.owner"):
        Run(owner.with_suffix("")).cancel()
