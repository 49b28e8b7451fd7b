"""The recommended method's fragility, and how well the records fit the site over its band of periods."""

from quakesheet.studies import Evaluation
from quakesheet.studies.collapse import Collapse
from quakesheet.units import Array
from quakesheet_addin.layout import Axis, Charts, Findings
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR, SECOND, YEARS
from quakesheet_addin.parts.settings import AMOUNT, RATE

words = Catalogue(__file__)

_FOUND = Results[Collapse]()

BY_COLLAPSE = "averaged_from"
"""An output that only the recommended method gives."""
_FRAGILITY = words.form(
    "fragility",
    (
        _FOUND.add(words.figure("averaged_from", "0.00", SECOND), lambda c: c.measure.band[0]),
        _FOUND.add(words.figure("averaged_to", "0.00", SECOND), lambda c: c.measure.band[1]),
        _FOUND.add(words.figure("record_count", "0", whole=True), lambda c: len(c.measure.spectra)),
        _FOUND.add(words.figure("record_dispersion", "0.000"), lambda c: c.of_records.dispersion),
        _FOUND.add(words.figure("largest_scale", "#,##0.0"), lambda c: c.scales.values.max()),
        _FOUND.add(words.figure("fit_return_period", AMOUNT, YEARS), lambda c: c.misfit and 1 / c.fit_rate),
        _FOUND.add(words.figure("records_misfit", "0.00"), lambda c: c.misfit),
        _FOUND.add(words.figure("rate_spread", "#,##0.0"), lambda c: c.spread),
    ),
)
_PERIOD = words.figure("period", "0.00", SECOND)
_FIT = _FOUND.columns(
    words.table(
        "record_fit",
        (
            _PERIOD,
            words.figure("site", "0.000", GRAVITY),
            words.figure("records", "0.000", GRAVITY),
            words.figure("rate", RATE, PER_YEAR),
        ),
    ),
    lambda c: (
        c.measure.periods[: c.site_spectrum.size],
        c.site_spectrum,
        c.records_spectrum,
        c.rates_by_period,
    ),
)


def _along_band(found: Collapse, values: Array) -> Curves:
    return [(found.measure.periods, values)] if found.site_spectrum.size else []


_SPECTRA = words.chart(
    "spectra_chart",
    Axis(_PERIOD, "0.0", low=0),
    Axis(words.text("sa_axis"), low=0),
    (
        _FOUND.series(words.series("fit_site", points=40), lambda c: _along_band(c, c.site_spectrum)),
        _FOUND.series(
            words.series("fit_records", "dashed", "orange", 40), lambda c: _along_band(c, c.records_spectrum)
        ),
    ),
)
_RATES = words.chart(
    "rates_chart",
    Axis(_PERIOD, "0.0", low=0),
    Axis(words.text("rate_axis"), "0E+00", log=True),
    (
        _FOUND.series(words.series("rate_by_period", points=40), lambda c: _along_band(c, c.rates_by_period)),
        _FOUND.series(
            words.series("rate_by_average", "dashed", "black", 2),
            lambda c: [(c.measure.band, [c.rate.value] * 2)],
        ),
    ),
)
SHEET = words.sheet(
    "collapse_sheet",
    "result",
    (words.note("collapse_note"), _FRAGILITY, Charts((_SPECTRA, _RATES)), _FIT),
    widths=(33, 16, 16, 16, 46),
    needs=BY_COLLAPSE,
)


def collapse_of(result: Evaluation) -> Findings:
    return _FOUND.of(result.collapse) if result.published and result.collapse else Findings()
