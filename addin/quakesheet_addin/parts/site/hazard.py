"""The hazard of a study: a file, a pasted table, or else an example site."""

from dataclasses import replace

from quakesheet.errors import InputError, Problem
from quakesheet.hazard import SiteHazard, example_site, hazard_from_table
from quakesheet.text import Text
from quakesheet_addin.layout import (
    Choice,
    Field,
    FilePath,
    Findings,
    Form,
    Note,
    Sheet,
    Table,
    units,
)
from quakesheet_addin.parts.settings import number
from quakesheet_addin.parts.site.hazard_file import read_hazard_file
from quakesheet_addin.parts.site.records import CHECKSUM, AccelerationUnit
from quakesheet_addin.trip import Inputs
from quakesheet_addin.trip.paths import resolve

_EXAMPLES: dict[str, Text | str] = {
    "firm": Text("firm", "firme"),
    "soft": Text("soft", "blando"),
    "SCT": "SCT",
}
SOURCE = Form(
    Text("Source", "Origen"),
    (
        FilePath(
            "hazard_file",
            Text("Hazard file", "Archivo de peligro"),
            Text(
                "A hazard workbook, curves from R-CRISIS, OpenQuake or the USGS, or columns of intensity and "
                "annual rate. Its full path, or its path from this workbook's folder.",
                "Un libro de peligro, curvas de R-CRISIS, OpenQuake o el USGS, o columnas de intensidad y "
                "tasa anual. Su ruta completa, o desde la carpeta de este libro.",
            ),
            optional=True,
        ),
        Field(
            "hazard_site",
            Text("Site in the file", "Sitio del archivo"),
            Text(
                "Its name, or its number from 1, in a file with several.",
                "Su nombre, o su número desde 1, si el archivo tiene varios.",
            ),
            optional=True,
        ),
        AccelerationUnit(
            "hazard_unit",
            Text("Unit in the file", "Unidad del archivo"),
            Text(
                "Of its intensities. A .gra file names none.",
                "De sus intensidades. Un archivo .gra no la indica.",
            ),
            optional=True,
        ),
        Choice(
            "example_site",
            Text("Example site", "Sitio de ejemplo"),
            Text(
                "Used only with no file and no table. Illustrative, not for design.",
                "Solo se usa si no hay archivo ni tabla. Es ilustrativo: no sirve para diseño.",
            ),
            options=_EXAMPLES,
            default="soft",
            optional=True,
        ),
    ),
)
TABLE = Table(
    "hazard_table",
    Text("Pasted curves", "Curvas pegadas"),
    Text(
        "In place of a file. One point a row, for periods on both sides of the building's. With no periods, "
        "the one curve is used as it is.",
        "En lugar de un archivo. Un punto por fila, con periodos a ambos lados del periodo del edificio. Sin "
        "periodos, la única curva se usa tal cual.",
    ),
    (
        number(
            "period",
            ("Period", "Periodo"),
            ("Of the curve.", "De la curva."),
            0,
            20,
            units.SECOND,
            optional=True,
            width=26,
        ),
        number(
            "intensity",
            ("Intensity", "Intensidad"),
            ("Spectral acceleration at 5 % damping.", "Aceleración espectral con 5 % de amortiguamiento."),
            0,
            30,
            units.GRAVITY,
            width=36,
        ),
        number(
            "rate",
            ("Rate", "Tasa"),
            ("Of exceedance: 1 / return period.", "De excedencia: 1 / periodo de retorno."),
            0,
            1e5,
            units.PER_YEAR,
            width=16,
        ),
    ),
    rows=25,
    limit=50_000,
)
SHEET = Sheet(
    Text("Hazard", "Peligro"),
    Text("Seismic hazard at the site", "Peligro sísmico del sitio"),
    "input",
    (
        Note(
            Text(
                "Give a file or a table. Either one replaces the example site.",
                "Dé un archivo o una tabla. Cualquiera de los dos sustituye al sitio de ejemplo.",
            )
        ),
        SOURCE,
        TABLE,
    ),
)
REPLACES = {"hazard_file": (TABLE.name,), TABLE.name: ("hazard_file", "hazard_site", "hazard_unit")}


def given_site(inputs: Inputs) -> SiteHazard | None:
    """The curves of the file or of the table, if either is given."""
    file, rows = inputs["hazard_file"], inputs[TABLE.name]
    inputs.aliases["hazard"] = "hazard_file" if file else TABLE.name if rows else "example_site"
    if file and rows:
        text = Text(
            "There is a table of curves too. Keep one of the two.",
            "También hay una tabla de curvas. Deje solo uno de los dos.",
        )
        raise InputError(Problem(text, "hazard_file"))
    if file:
        return read_hazard_file(
            inputs.at("hazard_file", resolve, file, inputs.folder),
            inputs["hazard_site"],
            inputs["hazard_unit"],
        )
    text = Text(
        "This applies only to a hazard file. Give the file, or empty this cell.",
        "Solo aplica a un archivo de peligro. Dé el archivo, o vacíe esta celda.",
    )
    if strays := [name for name in ("hazard_site", "hazard_unit") if inputs[name] not in (None, "g")]:
        raise InputError(*(Problem(text, name) for name in strays))
    if rows:
        columns = ([row[name] for row in rows] for name in ("period", "intensity", "rate"))
        return replace(inputs.at(TABLE.name, hazard_from_table, *columns, TABLE.name), title=TABLE.title)
    return None


def read_site(inputs: Inputs) -> SiteHazard:
    if site := given_site(inputs):
        return site
    if inputs["example_site"] is None:
        text = Text(
            "Give a file, a table of curves, or an example site.",
            "Dé un archivo, una tabla de curvas o un sitio de ejemplo.",
        )
        raise InputError(Problem(text, "hazard_file"))
    return example_site(inputs["example_site"])


def site_name(site: SiteHazard) -> Text:
    """As it stands within a sentence."""
    if title := site.title:
        return Text(*(words[0].lower() + words[1:] for words in (title.en, title.es)))
    return site.label


def describe_site(site: SiteHazard) -> Findings:
    checksum = [(CHECKSUM, site.checksum)] if site.checksum else []
    return Findings(log=[(Text("Hazard", "Peligro"), site_name(site)), *checksum])
