"""The pushover under each loading, and its storey curves."""

import numpy as np

from quakesheet.analysis.pushover import Loading, Pushover
from quakesheet.studies import Assessment
from quakesheet.studies.loadings import LOADING_NAMES
from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Chart, Charts, Choice, Findings, Flag, Form, Series, Sheet, Table
from quakesheet_addin.layout.units import CENTIMETRE, FORCE
from quakesheet_addin.parts.analysis.curves import BASE_SHEAR, ROOF
from quakesheet_addin.parts.settings import AMOUNT, DRIFT, figure

STOREY_POINTS = 16
_LOADING = Text("Loading", "Patrón de carga")

OPTIONS = Form(
    Text("Pushover", "Empujón"),
    (
        Choice(
            "pushover_loading",
            _LOADING,
            Text(
                "The one reported in detail. The IDA and the capacity spectrum always use the first mode.",
                "El que se reporta en detalle. El ADI y el espectro de capacidad siempre usan el primer modo.",
            ),
            options=LOADING_NAMES,
            default="first_mode",
        ),
        Flag(
            "all_loadings",
            Text("Compare the four loadings", "Comparar los cuatro patrones"),
            Text("It takes three more pushovers.", "Requiere tres empujones más."),
            default=True,
        ),
    ),
)
REPORTED = Choice(
    "reported_loading",
    Text("Loading of the pushover", "Patrón de carga del empujón"),
    Text("In the three figures above, and its charts.", "En las tres cifras anteriores y en sus gráficas."),
    options=LOADING_NAMES,
)
STOREY = figure("storey", ("Storey", "Piso"), ("From the ground.", "Desde la planta baja."), "0", whole=True)
_DRIFT = figure("drift", ("Storey drift", "Distorsión de entrepiso"), ("Its own.", "La suya."), "0.00000")
_SHEAR = figure(
    "shear",
    ("Storey shear", "Cortante de entrepiso"),
    ("Of all the frames.", "De todos los marcos."),
    "#,##0.0",
    FORCE,
)
_FITTED = ("From the two lines of equal area.", "De las dos rectas de igual área.")
_ULTIMATE = ("Where strength has fallen to 80 %.", "Donde la resistencia cae al 80 %.")
LOADINGS = Table(
    "pushovers",
    Text("By loading", "Por patrón de carga"),
    Text(
        "Forces follow the first mode, weight times height, or weight. A slowly rising base acceleration is a "
        "response history, and should follow the uniform forces up to the peak.",
        "Las fuerzas siguen el primer modo, el peso por la altura, o el peso. La aceleración basal, que crece "
        "lentamente, es una historia de respuesta y debe seguir a las fuerzas uniformes hasta el máximo.",
    ),
    (
        Choice(
            "loading", _LOADING, Text("Of the pushover.", "Del empujón."), options=LOADING_NAMES, width=17
        ),
        figure("yield_shear", ("Shear at yield", "Cortante de fluencia"), _FITTED, AMOUNT, FORCE),
        figure("yield_roof", ("Roof at yield", "Azotea en la fluencia"), _FITTED, "0.00", CENTIMETRE),
        figure(
            "peak_shear",
            ("Greatest shear", "Cortante máximo"),
            ("At the base.", "En la base."),
            AMOUNT,
            FORCE,
        ),
        figure("ultimate_roof", ("Roof, ultimate", "Azotea, punto último"), _ULTIMATE, "0.00", CENTIMETRE),
        figure("ultimate_drift", ("Drift, ultimate", "Distorsión, punto último"), _ULTIMATE, DRIFT),
        figure(
            "storey",
            ("Critical storey", "Piso crítico"),
            ("It drifts most at the ultimate point.", "El de mayor distorsión en el punto último."),
            "0",
            whole=True,
        ),
        figure("ductility", ("Ductility", "Ductilidad"), ("Of the roof.", "De azotea."), "0.0"),
        Flag(
            "complete",
            Text("Fell to 80 %", "Cayó al 80 %"),
            Text("If not, the ultimate point is the last.", "Si no, el punto último es el final."),
        ),
    ),
    rows=len(LOADING_NAMES),
    grows=False,
)
STOREY_CURVES = Table(
    "storey_curves",
    Text("Storey curves", "Curvas de entrepiso"),
    Text(
        "Under the loading chosen, at some steps up to the ultimate point.",
        "Con el patrón elegido, en algunos pasos hasta el punto último.",
    ),
    (STOREY, _DRIFT, _SHEAR),
)
SHEET = Sheet(
    Text("Pushovers", "Empujones"),
    Text("Pushovers and storey curves", "Empujones y curvas de entrepiso"),
    "result",
    (
        Charts(
            (
                Chart(
                    Text("The loadings together", "Los patrones de carga juntos"),
                    Axis(ROOF, low=0),
                    Axis(BASE_SHEAR, "#,##0", low=0),
                    (
                        Series("pushed_first_mode", LOADING_NAMES["first_mode"]),
                        Series("pushed_triangular", LOADING_NAMES["triangular"], colour="green"),
                        Series("pushed_uniform", LOADING_NAMES["uniform"], colour="orange"),
                        Series("pushed_acceleration", LOADING_NAMES["acceleration"], "dots", "black", 20),
                    ),
                ),
                Chart(
                    Text("Storey curves, loading chosen", "Curvas de entrepiso, patrón elegido"),
                    Axis(_DRIFT, low=0),
                    Axis(_SHEAR, "#,##0", low=0),
                    (
                        Series("first_storey", Text("First storey", "Primer piso")),
                        Series("upper_storeys", Text("Those above", "Los superiores"), "thin", "grey", 2400),
                    ),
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
