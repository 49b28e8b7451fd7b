"""The dampers, their braces and bays, and their price."""

from collections.abc import Iterator
from dataclasses import asdict, replace

from quakesheet.structure.dampers import Device
from quakesheet.studies.retrofit import Brace, BracedBay, Bracing, Prices, Tadas, YieldingBraces
from quakesheet.text import Text
from quakesheet.units import CM2, KGF_CM2
from quakesheet_addin.layout import Number, Sheet
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.units import CENTIMETRE, MONEY, RATIO, STEEL_AREA, STRESS
from quakesheet_addin.parts.building.building import MOST_STOREYS
from quakesheet_addin.parts.building.members import FRAMES
from quakesheet_addin.parts.settings import AMOUNT, Settings
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

DEVICE = words.choice("device", {"tadas": "TADAS", "braces": words.text("device.braces")}, default="tadas")


def _steel(prefix: str, of: Text) -> tuple[Number, Number]:
    modulus, stress = words.text("modulus_e"), words.text("yield_stress_fy")
    return (
        number(f"{prefix}_modulus", modulus, of, 1.5e6 * KGF_CM2, 2.5e6 * KGF_CM2, STRESS, format=AMOUNT),
        number(f"{prefix}_yield_stress", stress, of, 800 * KGF_CM2, 7000 * KGF_CM2, STRESS),
    )


def _without(prefix: str, *fields: Number) -> dict[str, str]:
    return {field.name: field.name.removeprefix(prefix) for field in fields}


_STEEL = (*_steel(*words.labelled("steel.device")), words.number("device_hardening", 0, 0.2, RATIO))
STEEL = Settings(Tadas(), words.form("steel", _STEEL), attributes=_without("device_", *_STEEL))
_PLATE = (
    words.number("plate_height", 0.08, 1.2, CENTIMETRE),
    words.number("plate_width", 0.04, 1, CENTIMETRE),
    words.number("plate_thickness", 0.006, 0.1, CENTIMETRE),
    words.number("plate_allowed_share", 0.05, 0.4, RATIO),
)
# Tall enough to last nearly as long as the example's frame. The published ones are spent at a drift of 0.03.
PLATE = Settings(
    Tadas(height=0.8, width=0.35, thickness=0.0635),
    words.form("tadas_plates", _PLATE),
    attributes=_without("plate_", *_PLATE),
)
CORE = Settings(
    YieldingBraces(),
    words.form(
        "yielding_braces",
        (words.number("core_area", 0.5 * CM2, 100 * CM2, STEEL_AREA), words.number("core_ductility", 2, 40)),
    ),
    attributes={"core_ductility": "allowed_ductility"},
)
_BRACE_STEEL = (*_steel(*words.labelled("brace")), words.number("brace_resistance_factor", 0.4, 1))
BRACING = Settings(
    Bracing(),
    words.form(
        "limits", (words.number("most_plates", 1, 200, whole=True), words.number("device_overstrength", 1, 2))
    ),
    words.form("steel_of_braces", _BRACE_STEEL),
    attributes={"device_overstrength": "overstrength"} | _without("brace_", *_BRACE_STEEL),
)
BAYS = words.table(
    "braced_bays",
    (words.choice("frame", FRAMES), words.number("bay", 1, 20, whole=True)),
    example=[asdict(BracedBay("exterior", bay)) for bay in (1, 3)],
    rows=6,
    limit=40,
)
BRACES = words.table(
    "braces",
    (
        words.number("first_storey", 1, MOST_STOREYS, whole=True),
        words.number("area", 3 * CM2, 2000 * CM2, STEEL_AREA),
        words.number("radius", 0.01, 0.4, CENTIMETRE),
    ),
    example=[asdict(brace) for brace in Bracing.braces],
    rows=6,
    limit=MOST_STOREYS,
)


def _price(name: str, label: Text, help: Text) -> Number:
    return number(f"{name}_price", label, help, 0, 1e13, MONEY, format=AMOUNT)


PRICES = Settings(
    Prices(),
    words.form(
        "price_of_retrofit",
        (_price(*words.entry("plate")), _price(*words.entry("prices.bay")), _price(*words.entry("fixed"))),
    ),
    attributes={f"{name}_price": name for name in ("plate", "bay", "fixed")},
)
_WIDTHS = (34, 22, 18, 50)
_BRACES_SHEET = words.sheet(
    "braces_sheet",
    "input",
    (words.note("they_act_in_series_with_plates"), BRACING.forms[1], BRACES),
    widths=_WIDTHS,
)
SHEETS = (
    words.sheet(
        "dampers_sheet",
        "input",
        (
            replace(STEEL.forms[0], title=DEVICE.label, fields=(DEVICE, *STEEL.forms[0].fields)),
            *PLATE.forms,
            *CORE.forms,
            BRACING.forms[0],
            *PRICES.forms,
            BAYS,
        ),
        widths=_WIDTHS,
    ),
    _BRACES_SHEET,
)


def read_device(inputs: Inputs) -> Device:
    steel = {attribute: inputs[name] for name, attribute in STEEL.attributes.items()}
    return PLATE.read(inputs, **steel) if inputs[DEVICE.name] == "tadas" else CORE.read(inputs, **steel)


def read_bracing(inputs: Inputs) -> Bracing:
    bays = tuple(BracedBay(**row) for row in inputs[BAYS.name])
    return BRACING.read(inputs, bays=bays, braces=tuple(Brace(**row) for row in inputs[BRACES.name]))


def unused_sheets(inputs: Inputs) -> Iterator[Sheet]:
    if inputs[DEVICE.name] != "tadas":
        yield _BRACES_SHEET
