"""Plain columns: intensity and annual rate, and under a header perhaps the period."""

import re

from quakesheet.hazard.readers.points import Points
from quakesheet.text import Text
from quakesheet.textfile import TextFile, fold, read_columns
from quakesheet.textfile.titles import stated_unit
from quakesheet.units import acceleration_unit_in

_NOT_RATES = re.compile(r"probab|\bprob\b|(?<![a-z])poe|return.?period|retorno|^tr\b|%(?! ?g)")
_ROLES = {
    "rate": re.compile(r"rate|tasa|exce|freq|frec|annual|anual|lambda|1/|^(nu|ν|λ|maf|afe)\b"),
    "intensity": re.compile(r"intens|ac+el|level|nivel|^(sa|psa|pga|im|iml)(?![a-z])"),
    "period": re.compile(r"period|^t\b"),
}


def read(file: TextFile, site: str | None) -> Points:
    block = read_columns(file)
    labels = [fold(label) for label in block.labels]
    stated = [fold(title) for title in block.titles]
    if any(map(_NOT_RATES.search, (label for label in labels if _role(label) != "intensity"))) or (
        "rate" not in map(_role, labels) and any(re.search(r"probab|\bpoe|retorno|return", t) for t in stated)
    ):
        raise file.error(
            "it holds probabilities or return periods. Give annual rates: -ln(1 - p) / years, "
            "or 1 / return period.",
            "contiene probabilidades o periodos de retorno. Dé tasas anuales: -ln(1 - p) / años, "
            "o 1 / periodo de retorno.",
        )
    roles = [_role(label) for label in labels]
    if len(roles) == 2 and "period" not in roles and None in roles:
        if roles == [None, None] and block.values[0, 0] > block.values[-1, 0]:
            raise file.error(
                "the first column falls, so it may be the rates. Head the columns “intensity” and “rate”.",
                "la primera columna decrece y podría ser de tasas. Titúlelas “intensidad” y “tasa”.",
            )
        swapped = roles[0] == "rate" or roles[1] == "intensity"
        roles = ["rate", "intensity"] if swapped else ["intensity", "rate"]
    if roles.count("intensity") != 1 or roles.count("rate") != 1 or roles.count("period") > 1:
        raise file.error(
            "a hazard file needs two columns, intensity and annual rate, "
            "or three headed “period”, “intensity” and “rate”.",
            "un archivo de peligro necesita dos columnas, intensidad y tasa anual, "
            "o tres tituladas “periodo”, “intensidad” y “tasa”.",
        )
    column = dict(zip(roles, block.values.T, strict=True))
    unit = acceleration_unit_in(block.labels[roles.index("intensity")]) or stated_unit(block.titles)
    unused = Text(
        f"the file holds one site, so the choice of site “{site}” was not used.",
        f"el archivo contiene un solo sitio, así que no se usó la elección del sitio “{site}”.",
    )
    notes = () if site in (None, "1") else (unused,)
    return Points(
        file.name, column.get("period"), column["intensity"], column["rate"], block.lines, unit, notes
    )


def _role(label: str) -> str | None:
    role = next((role for role, pattern in _ROLES.items() if pattern.search(label)), None)
    return role or ("intensity" if acceleration_unit_in(label) else None)
