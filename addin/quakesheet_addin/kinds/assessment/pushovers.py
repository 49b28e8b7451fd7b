"""The pushover under each loading, and its storey curves."""

import numpy as np

from quakesheet.analysis.pushover import Loading, Pushover
from quakesheet.studies import Assessment
from quakesheet.studies.loadings import LOADING_NAMES
from quakesheet_addin.layout import Axis, Charts, Choice, Findings, Series
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import CENTIMETRE, FORCE
from quakesheet_addin.parts.analysis.curves import BASE_SHEAR, ROOF
from quakesheet_addin.parts.settings import AMOUNT, DRIFT

words = Catalogue(__file__)

STOREY_POINTS = 16
_LOADING = words.text("loading")

OPTIONS = words.form(
    "pushover",
    (
        Choice(
            "pushover_loading",
            _LOADING,
            words.text("pushover_loading.help"),
            options=LOADING_NAMES,
            default="first_mode",
        ),
        words.flag("all_loadings", default=True),
    ),
)
REPORTED = words.choice("reported_loading", LOADING_NAMES)
STOREY = words.figure("storey", "0", whole=True)
_DRIFT = words.figure("drift", "0.00000")
_SHEAR = words.figure("shear", "#,##0.0", FORCE)
_FITTED = words.text("fitted")
_ULTIMATE = words.text("ultimate")
LOADINGS = words.table(
    "pushovers",
    (
        Choice("loading", _LOADING, words.text("loading.help"), options=LOADING_NAMES, width=17),
        words.figure("yield_shear", AMOUNT, FORCE, help=_FITTED),
        words.figure("yield_roof", "0.00", CENTIMETRE, help=_FITTED),
        words.figure("peak_shear", AMOUNT, FORCE),
        words.figure("ultimate_roof", "0.00", CENTIMETRE, help=_ULTIMATE),
        words.figure("ultimate_drift", DRIFT, help=_ULTIMATE),
        words.figure("pushovers.storey", "0", whole=True),
        words.figure("ductility", "0.0"),
        words.flag("complete"),
    ),
    rows=len(LOADING_NAMES),
    grows=False,
)
STOREY_CURVES = words.table("storey_curves", (STOREY, _DRIFT, _SHEAR))
SHEET = words.sheet(
    "pushovers_sheet",
    "result",
    (
        Charts(
            (
                words.chart(
                    "loadings_together_chart",
                    Axis(ROOF, low=0),
                    Axis(BASE_SHEAR, "#,##0", low=0),
                    (
                        Series("pushed_first_mode", LOADING_NAMES["first_mode"]),
                        Series("pushed_triangular", LOADING_NAMES["triangular"], colour="green"),
                        Series("pushed_uniform", LOADING_NAMES["uniform"], colour="orange"),
                        Series("pushed_acceleration", LOADING_NAMES["acceleration"], "dots", "black", 20),
                    ),
                ),
                words.chart(
                    "storey_curves_loading_chosen_chart",
                    Axis(_DRIFT, low=0),
                    Axis(_SHEAR, "#,##0", low=0),
                    (words.series("first_storey"), words.series("upper_storeys", "thin", "grey", 2400)),
                ),
            ),
            270,
        ),
        LOADINGS,
        STOREY_CURVES,
    ),
)


def pushovers_of(study: Assessment) -> Findings:
    chosen = study.pushovers[study.loading]
    steps = np.flatnonzero(chosen.roofs <= chosen.ultimate.roof)
    listed = np.union1d(np.linspace(0, steps[-1], STOREY_POINTS).round(), chosen.base_shears.argmax()).astype(
        int
    )
    storeys = list(zip(chosen.storey_drifts[steps].T, chosen.storey_shears[steps].T, strict=True))
    tables = {
        LOADINGS.name: [_row(loading, each) for loading, each in study.pushovers.items()],
        STOREY_CURVES.name: [
            {"storey": number, "drift": drifts[step], "shear": shears[step]}
            for number, (drifts, shears) in enumerate(storeys, 1)
            for step in listed
        ],
    }
    curves = {"first_storey": storeys[:1], "upper_storeys": storeys[1:]}
    for loading, each in study.pushovers.items():
        shown = each.roofs <= 1.5 * each.ultimate.roof
        curves[f"pushed_{loading}"] = [(each.roofs[shown], each.base_shears[shown])]
    return Findings(tables=tables, curves=curves)


def _row(loading: Loading, pushover: Pushover) -> dict[str, object]:
    return {
        "loading": loading,
        "yield_shear": pushover.yield_point.base_shear,
        "yield_roof": pushover.yield_point.roof,
        "peak_shear": pushover.peak.base_shear,
        "ultimate_roof": pushover.ultimate.roof,
        "ultimate_drift": pushover.ultimate.drift,
        "storey": pushover.drifts_at(pushover.ultimate.roof).argmax() + 1,
        "ductility": pushover.ductility,
        "complete": pushover.complete,
    }
