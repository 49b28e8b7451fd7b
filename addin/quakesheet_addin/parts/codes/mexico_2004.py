"""The sheet of the 2004 Mexico City code, which also holds the spectra of 1987."""

from dataclasses import asdict, replace

from quakesheet.design import DRIFT_LIMIT_1976, ZONES, ZONES_1987, Mexico2004, ZoneSpectrum
from quakesheet.errors import InputError, Problem
from quakesheet_addin.layout import Form, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import GRAVITY, RATIO, SECOND
from quakesheet_addin.parts.codes.shared import (
    ONLY_IF_CHOSEN,
    WIDTHS,
    basis_settings,
    importance_and_behaviour,
)
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_ZONES = {zone: zone for zone in ZONES}
ZONE = words.choice("zone", _ZONES, default="IIIa")
CODE = Settings(
    Mexico2004(),
    words.form(
        "seismic_design",
        (
            *importance_and_behaviour(),
            words.number("drift_limit", 0.002, 0.04, RATIO, unconfirmed=True),
            words.number("least_shear_share", 0, 1, RATIO, unconfirmed=True),
        ),
    ),
)
SPECTRA = words.table(
    "zone_spectra",
    (
        words.choice("zone_spectra.zone", _ZONES, width=28),
        words.number("c", 0.02, 3, GRAVITY, width=14),
        words.number("a0", 0.005, 1.5, GRAVITY, width=14),
        words.number("ta", 0.02, 5, SECOND, width=14),
        words.number("tb", 0.1, 10, SECOND, width=14),
        words.number("r", 0.3, 4, width=14, format="0.0##"),
    ),
    example=[{"zone": zone} | asdict(spectrum) for zone, spectrum in ZONES.items()],
    standard=True,
    grows=False,
)
SPECTRA_1987 = words.table(
    "spectra_1987",
    (words.choice("zone_spectra.zone", {zone: zone for zone in ZONES_1987}, width=28), *SPECTRA.columns[1:]),
    example=[{"zone": zone} | asdict(spectrum) for zone, spectrum in ZONES_1987.items()],
    standard=True,
    grows=False,
)
LIMIT_1976 = words.number("drift_limit_1976", 0.002, 0.04, RATIO, default=DRIFT_LIMIT_1976)
BASIS = basis_settings(Mexico2004.basis, confirmed=("dead_factor", "live_factor"))
SHEET = words.sheet(
    "code_2004_sheet",
    "input",
    (
        ONLY_IF_CHOSEN,
        Form(CODE.forms[0].title, (ZONE, *CODE.forms[0].fields, LIMIT_1976)),
        *BASIS.forms,
        SPECTRA,
        SPECTRA_1987,
    ),
    widths=WIDTHS,
)


def read_zone_spectrum(inputs: Inputs) -> ZoneSpectrum:
    return _read_row(inputs, SPECTRA, inputs["zone"])


def _read_row(inputs: Inputs, table: Table, zone: str) -> ZoneSpectrum:
    rows = [index for index, row in enumerate(inputs[table.name]) if row["zone"] == zone]
    if len(rows) != 1:
        text = words.text("give_exactly_one_row_for_zone", zone=zone)
        raise InputError(Problem(text, table.name))
    spectrum = ZoneSpectrum(
        **{name: value for name, value in inputs[table.name][rows[0]].items() if name != "zone"}
    )
    if spectrum.ta > spectrum.tb or spectrum.a0 > spectrum.c:
        text = words.text("ta_cannot_exceed_tb")
        raise InputError(Problem(text, table.name, rows[0]))
    return spectrum


def read_code(inputs: Inputs) -> Mexico2004:
    return CODE.read(inputs, spectrum=read_zone_spectrum(inputs), basis=BASIS.read(inputs))


def read_with_1976_limit(inputs: Inputs) -> Mexico2004:
    return replace(read_code(inputs), drift_limit=inputs[LIMIT_1976.name])


def read_with_1987_spectrum(inputs: Inputs) -> Mexico2004:
    """The zones IIIa to IIId were then one."""
    spectrum = _read_row(inputs, SPECTRA_1987, inputs["zone"].rstrip("abcd"))
    return CODE.read(inputs, spectrum=spectrum, basis=BASIS.read(inputs))
