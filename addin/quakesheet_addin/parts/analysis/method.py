"""The method that judges a frame, and what the recommended one needs to know."""

from dataclasses import replace

from quakesheet.errors import InputError, Problem
from quakesheet.hazard import SiteHazard
from quakesheet.studies import CollapseOptions
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import SECOND
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_BAND = (
    words.number("band_start", 0.01, 10, SECOND, optional=True),
    words.number("band_end", 0.05, 20, SECOND, optional=True),
)
FORM = words.form(
    "method_form",
    (
        words.choice("method", ("recommended", "published"), default="published", initial="recommended"),
        words.number("modelling_dispersion", 0, 1, default=CollapseOptions.modelling_dispersion),
        *_BAND,
        words.flag("average_hazard", default=False),
    ),
)


def read_collapse(inputs: Inputs) -> CollapseOptions:
    start, end = (inputs[field.name] for field in _BAND)
    if (start is None) != (end is None):
        raise InputError(Problem(words.text("both_ends"), "band_start" if start is None else "band_end"))
    return CollapseOptions(inputs["modelling_dispersion"], start and (start, end))


def as_declared(inputs: Inputs, site: SiteHazard) -> SiteHazard:
    """The site, marked as being of average Sa if the user says so."""
    if not inputs["average_hazard"]:
        return site
    if site.periods:
        raise InputError(Problem(words.text("curves_name_periods"), "average_hazard"))
    return replace(site, averaged=True)
