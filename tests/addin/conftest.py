import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

import libreoffice
from quakesheet.analysis.running import RunOptions
from quakesheet.motions import synthetic_record
from quakesheet_addin import trip
from quakesheet_addin.books.file import FileBook
from workbooks import quakesheet, settings

QUICK = {"resamples": 10, "simulated_lives": 500, "drift_cap": 0.03, "runaway_drift": 0.04}


@dataclass(frozen=True)
class Written:
    path: Path
    results: dict
    out: str


@pytest.fixture(scope="session")
def templates(tmp_path_factory):
    """Gives a new workbook, which tests must not change."""
    folder = tmp_path_factory.mktemp("templates")

    def template(kind="assessment", language="en", units="si"):
        path = folder / f"{kind}-{language}-{units}.xlsx"
        if not path.exists():
            assert quakesheet("new", kind, path, "--lang", language, "--units", units).status == 0
        return path

    return template


@pytest.fixture(scope="session")
def project(tmp_path_factory):
    """A folder with three short records and their list, and one for results."""
    folder = tmp_path_factory.mktemp("diseño sísmico")
    (folder / "motions").mkdir()
    (folder / "results").mkdir()
    lines = ["file,unit,dt"]
    for seed in (1, 2, 3):
        record = synthetic_record("soft", seed, site_period=0.6, duration=10)
        np.savetxt(folder / "motions" / f"quake {seed}.txt", record.acceleration * 100)
        lines.append(f"quake {seed}.txt,gal,{record.dt}")
    (folder / "motions" / "list.csv").write_text("\n".join(lines), encoding="utf-8")
    return folder


def _run(template, project, name, tables, **values):
    for table, text in tables.items():
        (project / f"{table}.csv").write_text(text, encoding="utf-8")
        values[table] = f"@{project / table}.csv"
    path, results = project / "results" / f"{name}.xlsx", project / f"{name}.json"
    given = settings(records=f"@{project / 'motions' / 'list.csv'}", **QUICK, **values)
    outcome = quakesheet("run", template, "--out", path, "--json", results, *given)
    assert outcome.status == 0, outcome.err
    return Written(path, json.loads(results.read_text(encoding="utf-8")), outcome.out)


@pytest.fixture(scope="session")
def assessment(templates, project):
    section = "first_storey,last_storey,width,depth,hoop_diameter,hoop_spacing"
    tables = {
        "storeys": "storey,height,dead_load,maximum_live_load,instantaneous_live_load\n"
        "1,4,2,2.5,1.8\n2,3.5,2,1,0.7",
        "beams": f"{section},top_steel,bottom_steel\n1,1,25,50,9.5,10,8,5\n2,2,25,45,9.5,10,5,4",
        "columns": f"{section},moment,rotation\n1,2,35,35,,,130,0.05",
    }
    values = {"members": "existing", "building_cost": 150_000, "bays": 1, "cross_bays": 1, "audit_runs": 1}
    return _run(templates(), project, "assessment", tables, **values)


@pytest.fixture(scope="session")
def load_factors(templates, project):
    tables = {
        "buildings": "name;count;storeys;height;bays;bay_width;cross_bays;cross_bay_width;slab_thickness\n"
        "=1+1;3;2;3,5;1;6;1;6;14\nEscuela;1;2;3,5;1;5;1;5;12",
        "load_factors": "dead,live,seismic\n1.1,1.1,1.1\n0.6,0.6,0.6\n1.1,1.1,2.5",
    }
    return _run(
        templates("load-factors", "es", "mks"), project, "factores", tables, audit_runs=0, detail_building=2
    )


@pytest.fixture(scope="session", params=["assessment", "load_factors"])
def written(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="session")
def resaved():
    """Gives a workbook as LibreOffice saves it after recalculating, beside the original."""
    done = {}
    return lambda path: done.get(path) or done.setdefault(path, libreoffice.recalculate(path, path.parent))


@pytest.fixture(scope="session")
def steps(assessment):
    """The snapshot and outputs of the assessment, from the cache."""
    snapshot = trip.take_snapshot(FileBook(assessment.path))
    return snapshot, trip.compute(snapshot, RunOptions())
