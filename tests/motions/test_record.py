import pickle

import numpy as np
import pytest

from quakesheet.errors import InputError
from quakesheet.motions import Record, record_from_values
from quakesheet.units import G, acceleration_unit


def test_a_record_stays_read_only_when_pickled():
    record = Record("a", 0.01, [0, -G / 2, 1])
    copy = pickle.loads(pickle.dumps(record))
    assert copy == record
    assert (copy.pga, copy.duration, copy.acceleration.flags.writeable) == (0.5, 0.02, False)


def test_the_digest_follows_the_motion_and_not_the_name():
    digest = Record("a", 0.01, [1, 2]).digest
    assert digest == Record("b", 0.01, [1, 2]).digest
    assert digest not in (Record("a", 0.02, [1, 2]).digest, Record("a", 0.01, [1, 3]).digest)


@pytest.mark.parametrize(
    ("dt", "samples"),
    [(0, [1, 2]), (100, [1, 2]), (np.nan, [1, 2]), (0.01, [0, 0]), (0.01, [1, np.nan]), (0.01, [1])],
)
def test_impossible_records(dt, samples):
    with pytest.raises(InputError):
        Record("a", dt, samples)


@pytest.mark.parametrize(
    ("name", "peak", "word"),
    [("a", 170, "high"), ("a", 0.00017, "barely"), ("CU V", 0.1, "vertical"), ("ELC-UP", 0.1, "vertical")],
)
def test_warnings(name, peak, word):
    (warning,) = Record(name, 0.01, [0, peak * G]).warnings
    assert word in warning.en
    assert not Record("CUP5 N90E", 0.01, [0, 1]).warnings


@pytest.mark.parametrize(
    ("name", "factor"),
    [
        ("G", G),
        ("Gal", 0.01),
        ("cm/s²", 0.01),
        ("cm/seg^2", 0.01),
        ("m/s/s", 1),
        ("m s-2", 1),
        ("in/sec2", 0.0254),
    ],
)
def test_units(name, factor):
    assert acceleration_unit(name) == factor


@pytest.mark.parametrize("name", ["", "cm/s", "cm", "kg"])
def test_other_units_are_refused(name):
    with pytest.raises(InputError):
        acceleration_unit(name)


def test_pasted_values():
    record = record_from_values("a", [1, "2,5", np.float32(-3), None, ""], 0.01, "gal")
    assert record.acceleration == pytest.approx([0.01, 0.025, -0.03])


def test_every_problem_in_pasted_values_is_placed():
    with pytest.raises(InputError) as caught:
        record_from_values("a", [1, None, "x", True, 2], None, "")
    assert [p.column or p.row for p in caught.value.problems] == [1, 2, 3, "unit", "dt"]
