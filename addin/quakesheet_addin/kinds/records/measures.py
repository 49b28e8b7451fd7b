"""The four scaling measures on a simple building."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from quakesheet.motions import MEASURES
from quakesheet.motions.measures import MEASURE_NAMES
from quakesheet.studies.efficiency import EfficiencyOptions, MeasureEfficiency
from quakesheet.studies.records import MeasureOptions, RecordsStudy
from quakesheet.studies.records.cautions import most_efficient
from quakesheet.text import Text
from quakesheet.units import Array
from quakesheet_addin.layout import Axis, Chart, Charts, Number, Series, units
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results, Rows
from quakesheet_addin.parts.analysis.scaling import EFFICIENCY
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

RESULTS = Results[RecordsStudy]()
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
RESULTS.table(TABLE, lambda s: [row for each in s.measures for row in _rows(each)])


def _by_measure(title: Text, column: Number, prefix: str, y: Callable[[MeasureEfficiency], Array]) -> Chart:
    """A curve of `y` for each measure. The modal one is dashed, since it often lies on that of the first mode."""

    def curves(measure: str, study: RecordsStudy) -> Curves:
        return [(each.return_periods, y(each)) for each in study.measures if each.measure == measure]

    series = [
        RESULTS.series(
            Series(
                f"{prefix}_{each}",
                MEASURE_NAMES[each],
                "dashed" if each == "sa_modal" else "line",
                colour,
                100,
            ),
            partial(curves, each),
        )
        for each, colour in zip(MEASURES, _COLOURS, strict=True)
    ]
    return Chart(title, Axis(_YEARS, "#,##0", log=True), Axis(column, low=0), series)


NEEDED_CHART = _by_measure(
    words.text("records_needed_by_each_measure"), _NEEDED, "needed", lambda m: m.records_needed
)
FIGURES = (
    RESULTS.add(
        replace(
            _MEASURE,
            name="best_measure",
            label=words.text("best_measure.label"),
            help=words.text("best_measure.help"),
        ),
        lambda s: most_efficient(s.measures).measure if s.measures else None,
    ),
    RESULTS.add(
        words.figure("figures.records_needed", "0", whole=True),
        lambda s: max(math.ceil(most_efficient(s.measures).records_needed.max()), 1) if s.measures else None,
    ),
)
SHEET = words.sheet(
    "measures_sheet",
    "result",
    (
        words.form(
            "sheet.simple_building",
            (
                RESULTS.add(
                    words.figure("yield_intensity", "0.000", units.GRAVITY), lambda s: s.system.strength
                ),
            ),
        ),
        Charts(
            (
                _by_measure(
                    words.text("dispersion_of_demand"), _DISPERSION, "dispersion", lambda m: m.dispersions
                ),
            ),
            230,
        ),
        TABLE,
    ),
)


def read_options(inputs: Inputs) -> MeasureOptions:
    years = tuple(sorted({row["return_period"] for row in inputs[RETURN_PERIODS.name]}))
    return SYSTEM.read(inputs, efficiency=EFFICIENCY.read(inputs, return_periods=years))


def _rows(found: MeasureEfficiency) -> Rows:
    years = found.return_periods
    return TABLE.from_columns(
        [found.measure] * len(years),
        years,
        found.intensities,
        found.medians,
        found.dispersions,
        found.records_needed,
    )
