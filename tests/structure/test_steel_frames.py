"""The building is small enough to weigh by hand: 2 × 1 bays of 6 × 4 m, storeys of 4 and 3 m, a 10 cm slab."""

from dataclasses import replace

import pytest

import frames
from quakesheet.cost import CostModel, initial_cost
from quakesheet.errors import InputError
from quakesheet.structure import (
    Building,
    HingeOptions,
    Members,
    ModelOptions,
    Storey,
    plate_shape,
    steel_beam,
    steel_column,
    w_shape,
)
from quakesheet.structure.regular.variation import Factors
from quakesheet.studies.prepared_frame import about_solver, frame_subject
from quakesheet.studies.uncertain_properties import simulated_subject
from quakesheet.units import KGF

BUILDING = Building((Storey(4), Storey(3)), 2, 6, 1, 4, 0.1)
BEAM, COLUMN = plate_shape(0.45, 0.19, 0.015, 0.009), plate_shape(0.36, 0.25, 0.022, 0.013)
FIBRES = ModelOptions(member_model="fibres")


def members(beam=BEAM, column=COLUMN, bracing=None):
    return Members((steel_beam((1, 2), None, beam, bracing),), (steel_column((1, 2), None, None, column),))


def subject(frame=None, options=None, building=BUILDING):
    return frame_subject("", building, frame or members(), options or ModelOptions())


def loaded(dead_load):
    return replace(
        BUILDING, storeys=(Storey(4, dead_load * KGF), Storey(3, dead_load * KGF)), cross_bay_width=12
    )


def test_weights_quantities_and_cost_by_hand():
    beams = (4 * 5.64 + 3 * 3.75) * (2 * 0.19 * 0.015 + 0.42 * 0.009) * 7850
    columns = 6 * (2 * 0.25 * 0.022 + 0.316 * 0.013) * 7850
    found, slab = subject(), 48 * (240 + 200 + 75)
    assert found.model.weights == pytest.approx([(slab + beams + n * columns) * KGF for n in (3.5, 1.5)])
    taken, shapes = found.quantities, 1.1 * (2 * beams + 7 * columns)
    assert (taken.concrete, taken.steel) == pytest.approx((9.6, 9.6 * 0.008 * 1.15 * 7850))
    assert taken.structural_steel == pytest.approx(shapes)
    cost = initial_cost(taken.concrete, taken.steel, CostModel(structural_steel_price=30_000), shapes)
    assert cost.total == pytest.approx(1.932 * (9.6 * 2000 + 13 * taken.steel + 30 * shapes))


def test_the_options_of_concrete_leave_steel_alone():
    other = ModelOptions(beam_rigidity=0.3, steel_mean_ratio=1.4, hinges=HingeOptions("peak_oriented"))
    assert subject(options=other).model == subject().model


def test_a_frame_within_the_tests_has_no_warning():
    assert subject().warnings == ()


@pytest.mark.parametrize(
    ("frame", "building", "words"),
    [
        (members(column=w_shape("W14x90")), BUILDING, "W14x90, bf/2tf = 10.2 [1.82, 8.52]"),
        (members(beam=w_shape("W12x26")), BUILDING, "W12x26, L/2d = 9.1 [2.5, 7]"),
        (members(bracing=6.0), BUILDING, "Lb/ry = 133"),
        (members(w_shape("W21x57"), w_shape("W12x65")), loaded(3900), "Gravity takes over 60%"),
        (members(beam=plate_shape(0.6, 0.4, 0.04, 0.006)), BUILDING, "yield in shear"),
    ],
)
def test_what_the_model_cannot_tell_is_warned_of(frame, building, words):
    assert words in " ".join(text.en for text in subject(frame, building=building).warnings)


@pytest.mark.parametrize("options", [ModelOptions(), FIBRES])
@pytest.mark.parametrize(
    ("frame", "field"),
    [(members(column=w_shape("W8x10")), "columns"), (members(beam=w_shape("W6x9")), "beams")],
)
def test_a_member_that_gravity_buckles_or_folds_is_refused(frame, field, options):
    with pytest.raises(InputError, match="cannot carry its gravity load") as caught:
        subject(frame, options, loaded(1000))
    assert {problem.field for problem in caught.value.problems} == {field}


@pytest.mark.parametrize(
    ("frame", "options", "words"),
    [
        (replace(members(), beams=frames.by_sections().beams), None, "all of one material"),
        (replace(frames.by_sections(), cross_beams=members().beams), None, "all of one material"),
        (
            replace(members(), beams=(replace(members().beams[0], hinge=frames.BEAM_HINGE),)),
            None,
            "nothing else",
        ),
        (members(bracing=7.0), None, "no more than the bay"),
        (frames.by_hinges(), FIBRES, "typed hinge cannot be made of fibres"),
    ],
)
def test_what_cannot_apply_is_refused(frame, options, words):
    with pytest.raises(InputError, match=words):
        subject(frame, options)


def test_a_steel_frame_cannot_be_turned():
    with pytest.raises(InputError, match="weak axis"):
        members().turned()


@pytest.mark.parametrize("options", [ModelOptions(), FIBRES])
def test_a_simulated_steel_frame_follows_its_strength_and_plates(options):
    mean = subject(options=options)
    drawn = simulated_subject(mean, (Factors(1, 0.9, 1, 1, 1, 1, 1, 1.2),) * 2, options)
    assert drawn.hinges[-1].hinge.positive_moment == pytest.approx(
        1.08 * mean.hinges[-1].hinge.positive_moment
    )
    period = mean.linear_modes.periods[0] * (drawn.weight / mean.weight / 1.2) ** 0.5
    assert drawn.linear_modes.periods[0] == pytest.approx(period, rel=0.005)


@pytest.mark.parametrize(
    ("frame", "options", "solver"),
    [
        (members(), ModelOptions(), "fast"),
        (members(), FIBRES, "opensees"),
        (frames.by_sections(), ModelOptions(hinges=HingeOptions("peak_oriented")), "fast"),
    ],
)
def test_what_only_opensees_has_goes_there_and_says_so(frame, options, solver):
    found = subject(frame, options)
    shaking = frames.shaking(found.model, frames.record(seconds=1.0))
    assert shaking.job(0.5, "fast").key == shaking.job(0.5, solver).key
    run = frames.drive(shaking.run(0.5, "fast"))
    assert (run.outcome, run.solver) == ("converged", solver)
    assert bool(about_solver(found, "fast")) == (solver == "opensees")
    assert about_solver(found, "opensees") == ()
