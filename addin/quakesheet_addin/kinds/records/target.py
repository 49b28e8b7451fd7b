"""The target spectrum: of uniform hazard, from a code, or pasted."""

from dataclasses import dataclass, replace

import numpy as np

from quakesheet.design import Mexico2004, Mexico2017
from quakesheet.errors import InputError, Problem
from quakesheet.hazard import SiteHazard
from quakesheet.motions import TargetSpectrum
from quakesheet.text import Text
from quakesheet_addin.layout import Findings, units
from quakesheet_addin.layout.catalogue import Catalogue, joined
from quakesheet_addin.parts.codes import code, mexico_2004, mexico_2017, own_spectrum
from quakesheet_addin.parts.codes.shared import importance_and_behaviour
from quakesheet_addin.parts.site import hazard
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_CODE_PERIODS = np.append(0, np.geomspace(0.01, 60, 900))
KIND = words.choice("target", ("hazard", "2004", "2017", "2023", "pasted"), default="hazard")
RETURN_PERIOD = words.number("return_period", 1, 100_000, units.YEARS, default=250)
IMPORTANCE = replace(importance_and_behaviour()[0], help=words.text("importance.help"), default=1)
PASTED = replace(own_spectrum.TABLE, name="target_spectrum", help=words.text("pasted.help"), rows=12)
_SITE = (mexico_2017.FILE, *mexico_2017.PARAMETERS)
SHEET = words.sheet(
    "target_sheet",
    "input",
    (
        words.form("source", (KIND, RETURN_PERIOD, IMPORTANCE)),
        words.form("codes_of_2017", _SITE),
        words.form("code_of_2004", (mexico_2004.ZONE,)),
        replace(mexico_2004.SPECTRA, title=words.text("spectra.title")),
        PASTED,
    ),
    widths=(30, 19, 13, 18, 18, 22),
)


@dataclass(frozen=True)
class Target:
    spectrum: TargetSpectrum
    wording: Text
    findings: Findings
    """The warnings and log entries about the target spectrum."""


def read_target(inputs: Inputs, site: SiteHazard) -> Target:
    kind, found = inputs[KIND.name], Findings(warnings=_unused(inputs))
    if kind == "hazard":
        return _uniform_hazard(site, inputs[RETURN_PERIOD.name], found)
    if kind == "pasted":
        inputs.aliases[KIND.name] = PASTED.name
        columns = ([row[column.name] for row in inputs[PASTED.name]] for column in PASTED.columns)
        spectrum = inputs.at(PASTED.name, TargetSpectrum, *columns)
        return Target(spectrum, words.text("pasted_spectrum"), found)
    rules: Mexico2004 | Mexico2017
    if kind == "2004":
        rules = Mexico2004(mexico_2004.read_zone_spectrum(inputs), inputs[IMPORTANCE.name])
        zone = inputs[mexico_2004.ZONE.name]
        wording = words.text("2004_code_spectrum_for_zone", zone=zone)
    else:
        rules = Mexico2017(mexico_2017.read_site_spectrum(inputs), importance=inputs[IMPORTANCE.name])
        wording = words.text("code_spectrum_for_site", kind=kind)
        found |= code.describe_code(rules)
    periods = np.union1d(_CODE_PERIODS, (rules.spectrum.ta, rules.spectrum.tb))
    return Target(TargetSpectrum(periods, rules.elastic(periods)), wording, found)


def _uniform_hazard(site: SiteHazard, years: float, found: Findings) -> Target:
    if len(site.periods) < 2:
        text = words.text("uniform_hazard_spectrum_needs_curves")
        raise InputError(Problem(text, KIND.name))
    if not all(curve.rates[-1] * 0.999 <= 1 / years <= curve.rates[0] * 1.001 for curve in site.curves):
        beyond = words.text("return_period_beyond_curves", years=years)
        found |= Findings(warnings=[beyond])
    name = hazard.site_name(site)
    wording = words.text("uniform_hazard_wording", years=years, name=name)
    return Target(TargetSpectrum(site.periods, site.uniform_hazard(1 / years)), wording, found)


def _unused(inputs: Inputs) -> list[Text]:
    kind = inputs[KIND.name]
    serves = {RETURN_PERIOD: ("hazard",), IMPORTANCE: ("2004", "2017", "2023")} | dict.fromkeys(
        _SITE, ("2017", "2023")
    )
    labels = [
        field.label
        for field, kinds in serves.items()
        if kind not in kinds and inputs[field.name] != field.default
    ]
    if kind != "2004" and inputs["zone"] != mexico_2004.ZONE.default:
        labels.append(mexico_2004.ZONE.label)
    if kind != "pasted" and inputs[PASTED.name]:
        labels.append(PASTED.title)
    chosen = KIND.options[kind]
    if not (labels and isinstance(chosen, Text)):
        return []
    return [words.text("inputs_not_used", chosen=chosen, labels=joined(", ", labels))]
