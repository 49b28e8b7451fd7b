"""The intensities of each record, and its band group."""

from dataclasses import replace

import numpy as np

from quakesheet.motions import MEASURES, response_spectrum, spectral_acceleration
from quakesheet.motions.bands import BAND_NAMES
from quakesheet.studies.records import RecordsStudy
from quakesheet_addin.kinds.records import shared
from quakesheet_addin.layout import Axis, Charts, Findings, Series
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.analysis.scaling import LABELS

words = Catalogue(__file__)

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
                        Series("narrow_band", BAND_NAMES[True], "thin", "orange", 2000),
                        Series("broad_band", BAND_NAMES[False], "thin", "blue", 2000),
                        words.series("band_range", "dashed", "black", 6),
                    ),
                ),
            ),
            260,
        ),
        GROUPS,
    ),
)


def groups_of(study: RecordsStudy) -> Findings:
    if (bands := study.bands) is None:
        return Findings()
    records = [each.record for each in study.selection.chosen]
    groups = ["narrow" if narrow else "broad" for narrow in bands.narrow]
    rows = [
        {"record": record.name, "epsilon": bands.epsilons[index], "group": groups[index]}
        | {each.measure: each.scaling.intensities[index] for each in study.measures}
        for index, record in enumerate(records)
    ]
    periods = np.union1d(np.linspace(0, 1.25 * bands.longest_period, 80), bands.period)
    shapes = [response_spectrum(r, periods) / spectral_acceleration(r, bands.period) for r in records]
    curves = {
        "band_range": [
            (np.full(2, end), np.array([0, np.max(shapes)])) for end in (bands.period, bands.longest_period)
        ]
    }
    for group, shape in zip(groups, shapes, strict=True):
        curves.setdefault(f"{group}_band", []).append((periods, shape))
    return Findings(tables={GROUPS.name: rows}, curves=curves)
