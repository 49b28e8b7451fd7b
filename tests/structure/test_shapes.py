import subprocess
import sys
from dataclasses import astuple

import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakesheet.errors import InputError
from quakesheet.structure import Materials, plate_shape, w_shape
from quakesheet.structure.sections.fibres import steel_layers
from quakesheet.structure.sections.shapes import POUND_PER_FOOT, w_shapes


@pytest.mark.parametrize("name", ["W14X90", "w14x90", " w 14 X 90 ", "W14×90", "W14*90", "W\u00a014x90.0"])
def test_a_name_may_be_typed_in_any_way(name):
    assert w_shape(name).name == "W14x90"


def test_a_weight_may_have_a_decimal_point_or_comma():
    assert w_shape("W6x8,5").name == w_shape("w6x8.5").name == "W6x8.5"


@pytest.mark.parametrize(
    ("name", "offered"),
    [
        ("W14x91", "nearest: W14x90, W14x99, W14x82"),
        ("W15x90", "W16x89|W14x90"),
        ("W360x134", "nearest: W14x90"),
        ("IR 356 x 134.2", "nearest: W14x90"),
        ("HP14x89", "nearest: W14x90"),
        ("14x90", "nearest: W14x90"),
        ("W14", "Type it as W14x90"),
        ("=1+1", "Type it as W14x90"),
    ],
)
def test_a_wrong_name_is_refused_with_the_nearest(name, offered):
    with pytest.raises(InputError, match=offered):
        w_shape(name)


def test_the_table_is_read_without_pandas():
    code = "import sys; from quakesheet.structure import w_shape; w_shape('W8x10'); assert 'pandas' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_every_shape_agrees_with_its_name_and_with_its_plates():
    assert len(w_shapes()) > 280
    for (_, weight), shape in w_shapes().items():
        assert shape.mass == pytest.approx(weight * POUND_PER_FOOT, rel=0.025), shape.name
        plates = plate_shape(shape.depth, shape.flange_width, shape.flange_thickness, shape.web_thickness)
        # The fillets add up to a few per cent.
        for name in ("area", "inertia", "plastic_modulus", "weak_radius"):
            assert getattr(plates, name) == pytest.approx(getattr(shape, name), rel=0.05), shape.name


def test_fibres_have_their_shapes_area_inertia_and_plastic_modulus():
    for shape in w_shapes().values():
        (layer,) = steel_layers(shape, Materials(), 0.01)
        area, modulus, inertia = (sum(a * abs(y) ** n for y, a in layer.fibres) for n in range(3))
        assert (modulus, inertia) == pytest.approx((shape.plastic_modulus, shape.inertia))
        # One fibre cannot also have the exact area of a flange, least of all one 12 cm thick.
        assert area == pytest.approx(shape.area, rel=0.2 * shape.flange_thickness / shape.depth + 0.005), (
            shape.name
        )


@given(size=st.floats(0.7, 1.3))
def test_a_scaled_shape_is_that_of_scaled_plates(size):
    sizes = (0.5, 0.2, 0.016, 0.01)
    scaled = plate_shape(*(size * each for each in sizes))
    assert astuple(plate_shape(*sizes).scaled(size, 1.0))[1:] == pytest.approx(astuple(scaled)[1:])


@pytest.mark.parametrize("sizes", [(0.1, 0.2, 0.03, 0.01), (0.5, 0.1, 0.02, 0.06), (0.5, 0.2, 0.0, 0.01)])
def test_plates_that_make_no_section_are_refused(sizes):
    with pytest.raises(InputError, match="no I section"):
        plate_shape(*sizes)
