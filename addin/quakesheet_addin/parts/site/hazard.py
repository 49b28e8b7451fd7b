"""The hazard of a study: a file, a pasted table, or else an example site."""

from dataclasses import replace

from quakesheet.errors import InputError, Problem
from quakesheet.hazard import SiteHazard, example_site, hazard_from_table
from quakesheet.text import Text
from quakesheet_addin.layout import FilePath, Findings, units
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.site.hazard_file import read_hazard_file
from quakesheet_addin.parts.site.records import CHECKSUM, AccelerationUnit
from quakesheet_addin.trip import Inputs
from quakesheet_addin.trip.paths import resolve

words = Catalogue(__file__)

_EXAMPLES: dict[str, Text | str] = {
    "firm": words.text("examples.firm"),
    "soft": words.text("examples.soft"),
    "SCT": "SCT",
}
YEARS = words.number("hazard_years", 0.01, 100_000, units.YEARS, optional=True)
SOURCE = words.form(
    "source",
    (
        FilePath(*words.entry("hazard_file"), optional=True),
        words.field("hazard_site", optional=True),
        AccelerationUnit(*words.entry("hazard_unit"), optional=True),
        YEARS,
        words.choice("example_site", _EXAMPLES, default="soft", optional=True),
    ),
)
TABLE = words.table(
    "hazard_table",
    (
        words.number("period", 0, 20, units.SECOND, optional=True, width=26),
        words.number("intensity", 0, 30, units.GRAVITY, width=36),
        words.number("rate", 0, 1e5, units.PER_YEAR, width=16),
    ),
    rows=25,
    limit=50_000,
)
SHEET = words.sheet("hazard_sheet", "input", (words.note("give_file_or_table"), SOURCE, TABLE))
REPLACES = {
    "hazard_file": (TABLE.name,),
    TABLE.name: ("hazard_file", "hazard_site", "hazard_unit"),
}


def given_site(inputs: Inputs) -> SiteHazard | None:
    """The curves of the file or of the table, if either is given."""
    file, rows = inputs["hazard_file"], inputs[TABLE.name]
    inputs.aliases["hazard"] = "hazard_file" if file else TABLE.name if rows else "example_site"
    if file and rows:
        text = words.text("there_is_table_of_curves_too")
        raise InputError(Problem(text, "hazard_file"))
    if file:
        site = read_hazard_file(
            inputs.at("hazard_file", resolve, file, inputs.folder),
            inputs["hazard_site"],
            inputs["hazard_unit"],
            inputs[YEARS.name],
        )
        if "band_start" not in inputs.declared:
            inputs.at("hazard_file", site.refuse_average)
        return site
    text = words.text("this_applies_only_to_hazard_file")
    if strays := [name for name in ("hazard_site", "hazard_unit") if inputs[name] not in (None, "g")]:
        raise InputError(*(Problem(text, name) for name in strays))
    if rows:
        columns = ([row[name] for row in rows] for name in ("period", "intensity", "rate"))
        site = inputs.at(TABLE.name, hazard_from_table, *columns, TABLE.name, "g", inputs[YEARS.name])
        return replace(site, title=TABLE.title)
    if inputs[YEARS.name] is not None:
        raise InputError(Problem(words.text("years_need_curves"), YEARS.name))
    return None


def read_site(inputs: Inputs) -> SiteHazard:
    if site := given_site(inputs):
        return site
    if inputs["example_site"] is None:
        text = words.text("give_file")
        raise InputError(Problem(text, "hazard_file"))
    return example_site(inputs["example_site"])


def site_name(site: SiteHazard) -> Text:
    """The site's name, worded to fit inside a sentence."""
    if title := site.title:
        return Text(*(wording[0].lower() + wording[1:] for wording in (title.en, title.es)))
    return site.label


def describe_site(site: SiteHazard) -> Findings:
    checksum = [(CHECKSUM, site.checksum)] if site.checksum else []
    return Findings(log=[(words.text("hazard"), site_name(site)), *checksum])
