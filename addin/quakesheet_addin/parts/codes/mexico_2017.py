"""The sheet of the 2017, 2020 and 2023 Mexico City codes."""

from quakesheet.design import Mexico2017, Mexico2020, Mexico2023, SiteSpectrum, read_sasid
from quakesheet.errors import InputError, Problem
from quakesheet_addin.layout import FilePath
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import GRAVITY, RATIO, SECOND
from quakesheet_addin.parts.codes.later_editions import FLEXURE, FORMS, FROM_2020, LEVELS, NO_SITE
from quakesheet_addin.parts.codes.shared import (
    ONLY_IF_CHOSEN,
    WIDTHS,
    basis_settings,
    importance_and_behaviour,
)
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.trip import Inputs
from quakesheet_addin.trip.paths import resolve

words = Catalogue(__file__)

FILE = FilePath(*words.entry("sasid_file"), optional=True)
PARAMETERS = (
    words.number("site_a0", 0.005, 1.5, GRAVITY, optional=True),
    words.number("site_c", 0.02, 4, GRAVITY, optional=True),
    words.number("site_ta", 0.02, 5, SECOND, optional=True),
    words.number("site_tb", 0.1, 10, SECOND, optional=True),
    words.number("site_k", 0.05, 2, optional=True),
)
CODE = Settings(
    Mexico2017(NO_SITE),
    words.form(
        "seismic_design",
        (
            words.number("site_period", 0.05, 6, SECOND, optional=True),
            *importance_and_behaviour("_2017"),
            words.number("redundancy", 0.5, 1.5, optional=True),
            words.number("basic_overstrength", 1, 3, optional=True),
            words.number("collapse_drift_limit", 0.002, 0.06, RATIO, optional=True),
            words.number("service_drift_limit", 0.001, 0.04, RATIO),
            words.number("service_factor", 0.05, 1, optional=True),
            words.number("least_shear_2017", 0, 0.5, RATIO, optional=True, unconfirmed=True),
        ),
    ),
    attributes={
        "importance_2017": "importance",
        "behaviour_factor_2017": "behaviour_factor",
        "least_shear_2017": "least_shear_coefficient",
    },
)
BASIS = basis_settings(Mexico2017.basis, "_2017", confirmed=("dead_factor",))
SHEET = words.sheet(
    "code_2017_sheet",
    "input",
    (
        ONLY_IF_CHOSEN,
        words.note("three_editions"),
        words.form("site_file_or_five", (FILE, *PARAMETERS)),
        *CODE.forms,
        *BASIS.forms,
        *FORMS,
    ),
    widths=WIDTHS,
)


def read_code(inputs: Inputs) -> Mexico2017:
    return CODE.read(inputs, spectrum=read_site_spectrum(inputs), basis=BASIS.read(inputs))


def read_2020(inputs: Inputs) -> Mexico2020:
    return FROM_2020.read(inputs, **vars(read_code(inputs)))


def read_2023(inputs: Inputs) -> Mexico2023:
    return LEVELS.read(inputs, flexure=FLEXURE.read(inputs), **vars(read_2020(inputs)))


def read_site_spectrum(inputs: Inputs) -> SiteSpectrum:
    file, typed = inputs[FILE.name], {field.name: inputs[field.name] for field in PARAMETERS}
    empty = [name for name, value in typed.items() if value is None]
    if bool(file) == (len(empty) < len(typed)):
        text = words.text("give_either_sasid_file_or_site")
        raise InputError(Problem(text, FILE.name))
    if file:
        return inputs.at(FILE.name, lambda: read_sasid(resolve(file, inputs.folder)))
    if empty:
        text = words.text("site_spectrum_needs_this_value_too")
        raise InputError(*(Problem(text, name) for name in empty))
    return inputs.at(
        "site_a0" if typed["site_a0"] > typed["site_c"] else "site_ta", SiteSpectrum, *typed.values()
    )
