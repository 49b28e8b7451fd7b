"""The intensities of each record, and its band group."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from quakesheet.motions import MEASURES, response_spectrum, spectral_acceleration
from quakesheet.motions.bands import BAND_NAMES, Bands
from quakesheet.studies.records import RecordsStudy
from quakesheet.units import Array
from quakesheet_addin.kinds.records import shared
from quakesheet_addin.layout import Axis, Charts, Findings, Series
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results
from quakesheet_addin.parts.analysis.scaling import LABELS

words = Catalogue(__file__)


@dataclass(frozen=True)
class _Grouped:
    study: RecordsStudy
    bands: Bands

    @property
    def periods(self) -> Array:
        return np.union1d(np.linspace(0, 1.25 * self.bands.longest_period, 80), self.bands.period)

    @cached_property
    def shapes(self) -> list[Array]:
        """The spectrum of each chosen record, over its own Sa at the building's period."""
        records = (each.record for each in self.study.selection.chosen)
        return [
            response_spectrum(r, self.periods) / spectral_acceleration(r, self.bands.period) for r in records
        ]

    def curves(self, narrow: bool) -> Curves:
        pairs = zip(self.shapes, self.bands.narrow, strict=True)
        return [(self.periods, shape) for shape, is_narrow in pairs if is_narrow == narrow]

    def columns(self) -> list[Iterable[object]]:
        intensities = {each.measure: each.scaling.intensities for each in self.study.measures}
        names = [each.record.name for each in self.study.selection.chosen]
        groups = ["narrow" if narrow else "broad" for narrow in self.bands.narrow]
        return [
            names,
            *(intensities.get(each, [None] * len(names)) for each in MEASURES),
            self.bands.epsilons,
            groups,
        ]


_RESULTS = Results[_Grouped]()
_NORMALISED = words.text("normalised")
_HEADINGS = LABELS | {"yield_strength": words.text("headings.yield_strength")}
GROUPS = words.table(
    "record_groups",
    (
        shared.NAME,
        *(
            replace(shared.SA, name=each, label=_HEADINGS[each], help=words.text("sa.help"))
            for each in MEASURES
        ),
        words.figure("epsilon", "+0.00;-0.00;0.00", width=10),
        words.choice("group", {"narrow": BAND_NAMES[True], "broad": BAND_NAMES[False]}, width=18),
    ),
)
_RESULTS.columns(GROUPS, _Grouped.columns)
SHEET = words.sheet(
    "groups_sheet",
    "result",
    (
        Charts(
            (
                words.chart(
                    "spectra_scaled_to_one_chart",
                    shared.PERIOD_AXIS,
                    Axis(_NORMALISED, low=0),
                    (
                        _RESULTS.series(
                            Series("narrow_band", BAND_NAMES[True], "thin", "orange", 2000),
                            lambda g: g.curves(narrow=True),
                        ),
                        _RESULTS.series(
                            Series("broad_band", BAND_NAMES[False], "thin", "blue", 2000),
                            lambda g: g.curves(narrow=False),
                        ),
                        _RESULTS.series(
                            words.series("band_range", "dashed", "black", 6),
                            lambda g: [
                                ((end, end), (0, np.max(g.shapes)))
                                for end in (g.bands.period, g.bands.longest_period)
                            ],
                        ),
                    ),
                ),
            ),
            260,
        ),
        GROUPS,
    ),
)


def groups_of(study: RecordsStudy) -> Findings:
    return _RESULTS.of(_Grouped(study, study.bands)) if study.bands else Findings()
