"""Haselton's four-storey ductile frame ID1008, from its bars. Nothing was fitted to it.

`PYTHONPATH=tests python tests/verification/test_archetype_frame.py DATA` prints the manual's table.
"""

import csv
import sys
from pathlib import Path

import numpy as np
import pytest

from frames import drive
from quakesheet.analysis.excitation import excite
from quakesheet.analysis.history import Shaking
from quakesheet.analysis.linear import LinearFrame
from quakesheet.analysis.pushover import push_over
from quakesheet.motions import read_record_list, spectral_acceleration
from quakesheet.structure import Beam, Building, Column, Hoops, Materials, Members, ModelOptions, Storey
from quakesheet.studies import AnalysisOptions
from quakesheet.studies.prepared_frame import frame_subject

# Of his own model. The collapse intensity, Sa(0.92 s) in g, is the middle of a re-analysis that gave 2.0 to 2.4.
REFERENCE = {"period": 0.917, "shear": 0.260, "roof_drift": 0.044, "collapse": 2.2, "dispersion": 0.46}


def archetype(data, options):
    def rows(name):
        with (data / "frames" / "id1008" / f"{name}.csv").open(encoding="utf-8") as file:
            return [
                {k: v if k == "line" else float(v) for k, v in row.items()} for row in csv.DictReader(file)
            ]

    def span(row):
        return int(row["first_storey"]), int(row["last_storey"])

    def section(row, *steels):
        hoops = Hoops(row["hoop_diameter"] / 1e3, row["hoop_spacing"] / 100, int(row["hoop_legs"]))
        return row["width"] / 100, row["depth"] / 100, *(row[name] / 1e4 for name in steels), hoops

    loads = ("dead_load", "maximum_live_load", "instantaneous_live_load")
    storeys = tuple(Storey(row["height"], *(1e3 * row[name] for name in loads)) for row in rows("storeys"))
    materials = Materials(34.47e6, 462e6, modulus_factor=15113, cover=0.0635)
    # Twenty bays across, so that the interior frames govern.
    building = Building(storeys, 3, 6.096, 20, 6.096, 0.2032, 0.002, materials)
    members = Members(
        tuple(Beam(span(row), None, *section(row, "top_steel", "bottom_steel")) for row in rows("beams")),
        tuple(Column(span(row), None, row["line"], *section(row, "steel")) for row in rows("columns")),
    )
    return frame_subject("ID1008", building, members, options).model


def collapse_intensity(shaking):
    """The first collapse on a ladder of steps of 30 %, narrowed to 7 %."""

    def stands(intensity):
        outcome = shaking.job(intensity, "fast").run()["outcome"]
        assert outcome != "unresolved"
        return outcome == "converged"

    low = 0.5
    while stands(1.3 * low):
        low *= 1.3
    for step in (1.3**0.5, 1.3**0.25):
        low *= step if stands(step * low) else 1
    return low * 1.3**0.125


def figures(data, options):
    model, usual = archetype(data, options), AnalysisOptions()
    modes = LinearFrame(model).modes()
    pushover = drive(push_over(model, modes))
    intensities = [
        collapse_intensity(
            Shaking(
                model,
                excite(r, modes, usual.period_error),
                spectral_acceleration(r, 0.92),
                usual.runaway_drift,
            )
        )
        for r in read_record_list(data / "records" / "far-field.csv")
    ]
    return {
        "period": modes.fundamental.period,
        "shear": pushover.base_shears.max() / sum(model.weights),
        "roof_drift": pushover.ultimate.roof / sum(model.heights),
        "collapse": np.exp(np.log(intensities).mean()),
        "dispersion": np.log(intensities).std(ddof=1),
    }


@pytest.mark.slow
def test_the_recommended_model_is_close_to_the_authors(data):
    found = figures(data, ModelOptions.recommended(properties="nominal"))
    # The period is the one figure that differs much: a secant to yield makes the frame softer than his.
    assert 1.1 < found["period"] / REFERENCE["period"] < 1.3
    for name, tolerance in (("shear", 0.05), ("roof_drift", 0.2), ("collapse", 0.1), ("dispersion", 0.1)):
        assert found[name] == pytest.approx(REFERENCE[name], rel=tolerance), name


if __name__ == "__main__":
    for model in (ModelOptions.recommended(properties="nominal"), ModelOptions("nominal")):
        print(
            {name: round(float(value), 3) for name, value in figures(Path(sys.argv[1]), model).items()},
            flush=True,
        )
