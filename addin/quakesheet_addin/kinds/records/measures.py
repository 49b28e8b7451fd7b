"""The four scaling measures on a simple building."""

import math
from dataclasses import replace

from quakesheet.motions import MEASURES
from quakesheet.motions.measures import MEASURE_NAMES
from quakesheet.studies.efficiency import EfficiencyOptions
from quakesheet.studies.records import MeasureOptions, RecordsStudy
from quakesheet.studies.records.cautions import most_efficient
from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Chart, Charts, Findings, Number, Series, units
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.analysis.scaling import EFFICIENCY
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_COLOURS: tuple[Colour, ...] = ("blue", "orange", "green", "red")
SYSTEM = Settings(
    MeasureOptions(),
    words.form(
        "simple_building",
        (
            words.number("system_storeys", 1, 100, whole=True),
            words.number("system_strength", 0.005, 5, units.GRAVITY, optional=True),
            words.number("system_hardening", 0, 0.5, units.RATIO),
            words.number("band_ductility", 1.1, 20),
        ),
    ),
    attributes={f"system_{name}": name for name in ("storeys", "strength", "hardening")},
)
PRECISION = replace(EFFICIENCY.forms[0], title=words.text("precision.title"))
_YEARS = words.number("return_period", 1, 100_000, units.YEARS, format="#,##0")
RETURN_PERIODS = words.table(
    "return_periods",
    (_YEARS,),
    example=[{"return_period": years} for years in EfficiencyOptions.return_periods],
    standard=True,
    rows=10,
    grows=False,
    limit=100,
)
_MEASURE = words.choice("measure", MEASURE_NAMES, width=24)
_DISPERSION = words.figure("dispersion", "0.000", width=16)
_NEEDED = words.figure("records_needed", "0.0", width=16)
TABLE = words.table(
    "scaling_measures",
    (
        _MEASURE,
        replace(_YEARS, width=16),
        words.figure("intensity", "0.000", units.GRAVITY, width=16),
        words.figure("median", "0.00", width=16),
        _DISPERSION,
        _NEEDED,
    ),
)


def _by_measure(title: Text, column: Number, prefix: str) -> Chart:
    """The modal measure is dashed, since it often lies on that of the first mode."""
    series = [
        Series(
            f"{prefix}_{each}", MEASURE_NAMES[each], "dashed" if each == "sa_modal" else "line", colour, 100
        )
        for each, colour in zip(MEASURES, _COLOURS, strict=True)
    ]
    return Chart(title, Axis(_YEARS, "#,##0", log=True), Axis(column, low=0), series)


NEEDED_CHART = _by_measure(words.text("records_needed_by_each_measure"), _NEEDED, "needed")
FIGURES = (
    replace(
        _MEASURE,
        name="best_measure",
        label=words.text("best_measure.label"),
        help=words.text("best_measure.help"),
    ),
    words.figure("figures.records_needed", "0", whole=True),
)
SHEET = words.sheet(
    "measures_sheet",
    "result",
    (
        words.form("sheet.simple_building", (words.figure("yield_intensity", "0.000", units.GRAVITY),)),
        Charts((_by_measure(words.text("dispersion_of_demand"), _DISPERSION, "dispersion"),), 230),
        TABLE,
    ),
)


def read_options(inputs: Inputs) -> MeasureOptions:
    years = tuple(sorted({row["return_period"] for row in inputs[RETURN_PERIODS.name]}))
    return SYSTEM.read(inputs, efficiency=EFFICIENCY.read(inputs, return_periods=years))


def measures_of(study: RecordsStudy) -> Findings:
    values = {"yield_intensity": study.system.strength}
    if not study.measures:
        return Findings(values)
    rows, curves = [], {}
    for each in study.measures:
        years = each.return_periods
        rows += TABLE.from_columns(
            [each.measure] * len(years),
            years,
            each.intensities,
            each.medians,
            each.dispersions,
            each.records_needed,
        )
        curves[f"needed_{each.measure}"] = [(years, each.records_needed)]
        curves[f"dispersion_{each.measure}"] = [(years, each.dispersions)]
    best = most_efficient(study.measures)
    answer = {"best_measure": best.measure, "records_needed": max(math.ceil(best.records_needed.max()), 1)}
    return Findings(values | answer, {TABLE.name: rows}, curves)
