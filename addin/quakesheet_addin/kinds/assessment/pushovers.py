"""The pushover under each loading, and its storey curves."""

from typing import Any, NamedTuple

import numpy as np

from quakesheet.analysis.pushover import Loading, Pushover
from quakesheet.studies import Assessment
from quakesheet.studies.loadings import LOADING_NAMES
from quakesheet_addin.layout import Axis, Charts, Choice, Series
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results
from quakesheet_addin.layout.units import CENTIMETRE, FORCE
from quakesheet_addin.parts.analysis.curves import BASE_SHEAR, ROOF
from quakesheet_addin.parts.settings import AMOUNT, DRIFT

words = Catalogue(__file__)


class _Loaded(NamedTuple):
    loading: Loading
    pushover: Pushover


RESULTS = Results[Assessment]()
_ROW = Results[_Loaded]()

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
REPORTED = RESULTS.add(words.choice("reported_loading", LOADING_NAMES), lambda s: s.loading)
STOREY = words.figure("storey", "0", whole=True)
_DRIFT = words.figure("drift", "0.00000")
_SHEAR = words.figure("shear", "#,##0.0", FORCE)
_FITTED = words.text("fitted")
_ULTIMATE = words.text("ultimate")
LOADINGS = words.table(
    "pushovers",
    (
        _ROW.add(
            Choice("loading", _LOADING, words.text("loading.help"), options=LOADING_NAMES, width=17),
            lambda r: r.loading,
        ),
        _ROW.add(
            words.figure("yield_shear", AMOUNT, FORCE, help=_FITTED),
            lambda r: r.pushover.yield_point.base_shear,
        ),
        _ROW.add(
            words.figure("yield_roof", "0.00", CENTIMETRE, help=_FITTED),
            lambda r: r.pushover.yield_point.roof,
        ),
        _ROW.add(words.figure("peak_shear", AMOUNT, FORCE), lambda r: r.pushover.peak.base_shear),
        _ROW.add(
            words.figure("ultimate_roof", "0.00", CENTIMETRE, help=_ULTIMATE),
            lambda r: r.pushover.ultimate.roof,
        ),
        _ROW.add(words.figure("ultimate_drift", DRIFT, help=_ULTIMATE), lambda r: r.pushover.ultimate.drift),
        _ROW.add(
            words.figure("pushovers.storey", "0", whole=True),
            lambda r: r.pushover.drifts_at(r.pushover.ultimate.roof).argmax() + 1,
        ),
        _ROW.add(words.figure("ductility", "0.0"), lambda r: r.pushover.ductility),
        _ROW.add(words.flag("complete"), lambda r: r.pushover.complete),
    ),
    rows=len(LOADING_NAMES),
    grows=False,
)
STOREY_CURVES = words.table("storey_curves", (STOREY, _DRIFT, _SHEAR))


def _capacity_curve(loading: Loading, *style: Any, **more: Any) -> Series:
    def curves(study: Assessment) -> Curves:
        if (pushover := study.pushovers.get(loading)) is None:
            return []
        shown = pushover.roofs <= 1.5 * pushover.ultimate.roof
        return [(pushover.roofs[shown], pushover.base_shears[shown])]

    return RESULTS.series(Series(f"pushed_{loading}", LOADING_NAMES[loading], *style, **more), curves)


def _storey_curves(study: Assessment) -> list[tuple[Any, Any]]:
    """Each storey's drifts and shears up to the ultimate point, under the chosen loading."""
    chosen = study.pushovers[study.loading]
    steps = chosen.roofs <= chosen.ultimate.roof
    return list(zip(chosen.storey_drifts[steps].T, chosen.storey_shears[steps].T, strict=True))


def _storey_rows(study: Assessment) -> list[dict[str, Any]]:
    """A few evenly spaced steps of each storey's curve, and the step of the peak base shear."""
    chosen = study.pushovers[study.loading]
    last = np.flatnonzero(chosen.roofs <= chosen.ultimate.roof)[-1]
    steps = np.union1d(np.linspace(0, last, STOREY_POINTS).round(), chosen.base_shears.argmax()).astype(int)
    storeys = enumerate(_storey_curves(study), 1)
    return STOREY_CURVES.from_rows(
        (n, drifts[step], shears[step]) for n, (drifts, shears) in storeys for step in steps
    )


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
                        _capacity_curve("first_mode"),
                        _capacity_curve("triangular", colour="green"),
                        _capacity_curve("uniform", colour="orange"),
                        _capacity_curve("acceleration", "dots", "black", 20),
                    ),
                ),
                words.chart(
                    "storey_curves_loading_chosen_chart",
                    Axis(_DRIFT, low=0),
                    Axis(_SHEAR, "#,##0", low=0),
                    (
                        RESULTS.series(words.series("first_storey"), lambda s: _storey_curves(s)[:1]),
                        RESULTS.series(
                            words.series("upper_storeys", "thin", "grey", 2400),
                            lambda s: _storey_curves(s)[1:],
                        ),
                    ),
                ),
            ),
            270,
        ),
        RESULTS.table(LOADINGS, lambda s: _ROW.rows(_Loaded(*each) for each in s.pushovers.items())),
        RESULTS.table(STOREY_CURVES, _storey_rows),
    ),
)
