"""The target spectrum: of uniform hazard, from a code, or pasted."""

from dataclasses import dataclass, replace

import numpy as np

from quakesheet.design import Mexico2004, Mexico2017
from quakesheet.errors import InputError, Problem
from quakesheet.hazard import SiteHazard
from quakesheet.motions import TargetSpectrum
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Findings, Form, Sheet, units
from quakesheet_addin.parts.codes import code, mexico_2004, mexico_2017, own_spectrum
from quakesheet_addin.parts.codes.shared import importance_and_behaviour
from quakesheet_addin.parts.settings import number
from quakesheet_addin.parts.site import hazard
from quakesheet_addin.trip import Inputs

_CODE_PERIODS = np.append(0, np.geomspace(0.01, 60, 900))
KIND = Choice(
    "target",
    Text("Target spectrum", "Espectro objetivo"),
    Text(
        "Uniform hazard comes from the sheet Hazard; the others, from this sheet. All are elastic, at 5 % damping.",
        "El de peligro uniforme sale de la hoja Peligro; los demás, de esta hoja. Todos son elásticos, con 5 % "
        "de amortiguamiento.",
    ),
    options={
        "hazard": Text("uniform hazard", "peligro uniforme"),
        "2004": Text("Mexico City 2004", "CDMX 2004"),
        "2017": Text("Mexico City 2017", "CDMX 2017"),
        "2023": Text("Mexico City 2023", "CDMX 2023"),
        "pasted": Text("pasted", "pegado"),
    },
    default="hazard",
)
RETURN_PERIOD = number(
    "return_period",
    ("Return period", "Periodo de retorno"),
    ("Of the uniform hazard spectrum.", "Del espectro de peligro uniforme."),
    1,
    100_000,
    units.YEARS,
    default=250,
)
IMPORTANCE = replace(
    importance_and_behaviour()[0],
    help=Text(
        "Multiplies a code's spectrum: 1.5 for group A.",
        "Multiplica el espectro de un reglamento: 1.5 para el grupo A.",
    ),
    default=1,
)
PASTED = replace(
    own_spectrum.TABLE,
    name="target_spectrum",
    help=Text(
        "Elastic, and over all the periods compared. It is taken as straight between points in log-log.",
        "Elástico, y en todos los periodos que se comparan. Se toma recto entre puntos en escala doble logarítmica.",
    ),
    rows=12,
)
_SITE = (mexico_2017.FILE, *mexico_2017.PARAMETERS)
SHEET = Sheet(
    Text("Target", "Objetivo"),
    Text("The target spectrum", "El espectro objetivo"),
    "input",
    (
        Form(Text("Source", "Origen"), (KIND, RETURN_PERIOD, IMPORTANCE)),
        Form(
            Text(
                "Codes of 2017 and 2023: a file, or five values",
                "Reglamentos de 2017 y 2023: un archivo, o cinco valores",
            ),
            _SITE,
        ),
        Form(Text("Code of 2004", "Reglamento de 2004"), (mexico_2004.ZONE,)),
        replace(
            mexico_2004.SPECTRA,
            title=Text(
                "Its spectra, to be checked against the official text",
                "Sus espectros, por cotejar con el texto oficial",
            ),
        ),
        PASTED,
    ),
    widths=(30, 19, 13, 18, 18, 22),
)
_UNCONFIRMED = Text(
    "The zones' spectra of 2004 have not been confirmed against the code's official text. Check them on "
    "the sheet Target.",
    "Los espectros de zona de 2004 no se han cotejado con el texto oficial. Revíselos en la hoja Objetivo.",
)


@dataclass(frozen=True)
class Target:
    spectrum: TargetSpectrum
    words: Text
    findings: Findings
    """Its warnings, and what the log should say of it."""


def read_target(inputs: Inputs, site: SiteHazard) -> Target:
    kind, found = inputs[KIND.name], Findings(warnings=_unused(inputs))
    if kind == "hazard":
        return _uniform_hazard(site, inputs[RETURN_PERIOD.name], found)
    if kind == "pasted":
        inputs.aliases[KIND.name] = PASTED.name
        columns = ([row[column.name] for row in inputs[PASTED.name]] for column in PASTED.columns)
        spectrum = inputs.at(PASTED.name, TargetSpectrum, *columns)
        return Target(spectrum, Text("the pasted spectrum", "el espectro pegado"), found)
    rules: Mexico2004 | Mexico2017
    if kind == "2004":
        rules = Mexico2004(mexico_2004.read_zone_spectrum(inputs), inputs[IMPORTANCE.name])
        zone = inputs[mexico_2004.ZONE.name]
        words = Text(f"the 2004 code's spectrum for zone {zone}", f"el espectro de 2004 para la zona {zone}")
        found |= Findings(warnings=[_UNCONFIRMED])
    else:
        rules = Mexico2017(mexico_2017.read_site_spectrum(inputs), importance=inputs[IMPORTANCE.name])
        words = Text(f"the {kind} code's spectrum for the site", f"el espectro de {kind} para el sitio")
        found |= code.describe_code(rules)
    periods = np.union1d(_CODE_PERIODS, (rules.spectrum.ta, rules.spectrum.tb))
    return Target(TargetSpectrum(periods, rules.elastic(periods)), words, found)


def _uniform_hazard(site: SiteHazard, years: float, found: Findings) -> Target:
    if len(site.periods) < 2:
        text = Text(
            "A uniform hazard spectrum needs curves at several periods. Give them, or choose another target.",
            "Un espectro de peligro uniforme requiere curvas de varios periodos. Délas, o elija otro objetivo.",
        )
        raise InputError(Problem(text, KIND.name))
    if not all(curve.rates[-1] * 0.999 <= 1 / years <= curve.rates[0] * 1.001 for curve in site.curves):
        beyond = Text(
            f"A return period of {years:,g} years lies beyond the points of some hazard curves, so the "
            "target is extrapolated.",
            f"El periodo de retorno de {years:,g} años queda fuera de los puntos de algunas curvas de peligro, así que "
            "el objetivo es extrapolado.",
        )
        found |= Findings(warnings=[beyond])
    name = hazard.site_name(site)
    words = Text(
        f"the {years:,g}-year uniform hazard spectrum ({name.en})",
        f"el espectro de peligro uniforme de {years:,g} años ({name.es})",
    )
    return Target(TargetSpectrum(site.periods, site.uniform_hazard(1 / years)), words, found)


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
    labels += [mexico_2004.ZONE.label] * (kind != "2004" and inputs["zone"] != mexico_2004.ZONE.default)
    labels += [PASTED.title] * (kind != "pasted" and bool(inputs[PASTED.name]))
    chosen = KIND.options[kind]
    if not (labels and isinstance(chosen, Text)):
        return []
    return [
        Text(
            f"The target is “{chosen.en}”, so these entries of the sheet Target were not used: "
            f"{', '.join(label.en for label in labels)}.",
            f"El objetivo es «{chosen.es}», así que no se usaron estos datos de la hoja Objetivo: "
            f"{', '.join(label.es for label in labels)}.",
        )
    ]
