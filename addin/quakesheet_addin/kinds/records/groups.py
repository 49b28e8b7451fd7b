"""The intensities of each record, and its band group."""

from dataclasses import replace

import numpy as np

from quakesheet.motions import MEASURES, response_spectrum, spectral_acceleration
from quakesheet.motions.bands import BAND_NAMES
from quakesheet.studies.records import RecordsStudy
from quakesheet.text import Text
from quakesheet_addin.kinds.records import shared
from quakesheet_addin.layout import (
    Axis,
    Chart,
    Charts,
    Choice,
    Findings,
    Series,
    Sheet,
    Table,
)
from quakesheet_addin.parts.analysis.scaling import LABELS
from quakesheet_addin.parts.settings import figure

_NORMALISED = Text("Sa / Sa(T1)", "Sa / Sa(T1)")
_HEADINGS = LABELS | {"yield_strength": Text("Cy at μ = 3", "Cy con μ = 3")}
GROUPS = Table(
    "record_groups",
    Text("Intensities and band groups", "Intensidades y grupos de banda"),
    Text(
        "Of the chosen records, unscaled. A record is narrow or broad only "
        "beside the others here: positive ε means a higher spectrum where the building softens.",
        "De los registros elegidos, sin escalar. Un registro es de banda angosta "
        "o ancha solo frente a los demás: ε positivo indica un espectro mayor donde el edificio se ablanda.",
    ),
    (
        shared.NAME,
        *(
            replace(
                shared.SA,
                name=each,
                label=_HEADINGS[each],
                help=Text("The record's own.", "La propia del registro."),
            )
            for each in MEASURES
        ),
        figure(
            "epsilon",
            ("Mean ε", "ε medio"),
            ("(ln Sa − mean ln Sa) / σ ln Sa.", "(ln Sa − media de ln Sa) / σ ln Sa."),
            "+0.00;-0.00;0.00",
            width=10,
        ),
        Choice(
            "group",
            Text("Group", "Grupo"),
            Text("By the sign of ε.", "Según el signo de ε."),
            options={"narrow": BAND_NAMES[True], "broad": BAND_NAMES[False]},
            width=18,
        ),
    ),
)
SHEET = Sheet(
    Text("Groups", "Grupos"),
    Text("Narrow-band and broad-band records", "Registros de banda angosta y de banda ancha"),
    "result",
    (
        Charts(
            (
                Chart(
                    Text("Spectra scaled to one Sa(T1)", "Espectros escalados a un mismo Sa(T1)"),
                    shared.PERIOD_AXIS,
                    Axis(_NORMALISED, low=0),
                    (
                        Series("narrow_band", BAND_NAMES[True], "thin", "orange", 2000),
                        Series("broad_band", BAND_NAMES[False], "thin", "blue", 2000),
                        Series("band_range", Text("Range of ε", "Intervalo de ε"), "dashed", "black", 6),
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
