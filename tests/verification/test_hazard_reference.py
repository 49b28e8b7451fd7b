"""The hazard integral and the ground-motion models beside published answers."""

import csv
import re

import numpy as np
import pytest

from quakesheet.hazard import GROUND_MOTION_MODELS, Place, Source, TruncatedLaw, circle, expected_magnitude
from quakesheet.studies.hazard import HazardInputs, SourceModel, compute_hazard

CENTRE = Place(-122, 38)


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def peer_curve(outline, site):
    law = TruncatedLaw(0.0395, 5, 6.5, 0.9 * np.log(10))
    source = Source("area", outline, 5, law, GROUND_MOTION_MODELS["sadigh_1997"])
    return compute_hazard(HazardInputs(SourceModel(site, (source,), (0,)))).curve


def peer_errors(data, shape, index):
    folder = data / "reference/peer_psha/case10"
    border = re.findall(r"^(-1[\d.]+),([\d.]+),", (folder / "source.xml").read_text("utf-8"), re.MULTILINE)
    outline = circle(CENTRE, 100) if shape == "circle" else [Place(float(x), float(y)) for x, y in border]
    row = rows_of(folder / "Set1-Case10.csv")[index]
    levels, expected = np.array([(float(y), float(p)) for y, p in row.items() if y[0].isdigit()]).T
    found = -np.expm1(-peer_curve(outline, Place(float(row["lon"]), float(row["lat"]))).rate(levels))
    return (found / expected - 1)[expected > 1e-6]


@pytest.mark.parametrize("shape", ["circle", "polygon"])
@pytest.mark.parametrize(("index", "tolerance"), [(0, 0.02), (1, 0.02), (2, 0.1), (3, 0.1)])
def test_peer_set_1_case_10(data, shape, index, tolerance):
    errors = peer_errors(data, shape, index)
    assert len(errors) >= 7 and np.abs(errors).max() < tolerance


def test_three_probabilities_of_peer_case_10_at_its_centre():
    found = -np.expm1(-peer_curve(circle(CENTRE, 100), CENTRE).rate([0.01, 0.2, 1.0]))
    assert found == pytest.approx([2.268e-2, 3.968e-4, 1.906e-6], rel=0.02)


def model_errors(data, name, table):
    """Of the medians and dispersions, at every period of every row."""
    errors = []
    for part, ending in enumerate(("MEAN", "STD_TOTAL")):
        for row in rows_of(data / f"reference/gmpe/verification/{table}_{ending}.csv"):
            reverse = 45 <= float(row.get("rup_rake", 0)) <= 135
            model, magnitude = GROUND_MOTION_MODELS[name + "_reverse" * reverse], float(row["rup_mag"])
            distance = float(row["dist_rrup" if magnitude > model.hypocentral_up_to else "dist_rhypo"])
            depth = float(row.get("rup_hypo_depth", 10))
            for heading, expected in row.items():
                if heading == "pga" or heading[0].isdigit():
                    period = 0 if heading == "pga" else float(heading)
                    found = model.motion(period, magnitude, distance, depth)[part]
                    errors.append(found / float(expected) - 1)
    return np.array(errors)


TABLES = {
    "arroyo_2010": "AR10_SINTER",
    "garcia_2005": "GA05SSlab",
    "jaimes_2020": "JA20_SSLAB",
    "sadigh_1997": "SADIGH1997_ROCK",
}


@pytest.mark.slow
@pytest.mark.parametrize(("name", "table"), TABLES.items())
def test_each_model_meets_its_verification_table(data, name, table):
    errors = model_errors(data, name, table)
    assert len(errors) > 2000 and np.abs(errors).max() < 0.005


def test_the_expected_magnitude_after_fifty_years():
    assert expected_magnitude(50) == pytest.approx(7.79, abs=0.005)
