"""The capacity spectrum, its performance point and the performance level."""

from typing import Any

import numpy as np

from quakesheet.analysis.capacity_spectrum import damping_reduction, spectral_displacement
from quakesheet.studies import Assessment, PerformanceOptions
from quakesheet.studies.performance_point import LEVEL_NAMES, Performance, performance_in_words
from quakesheet.text import Text
from quakesheet_addin.kinds.assessment.pushovers import STOREY
from quakesheet_addin.layout import (
    Axis,
    Chart,
    Charts,
    Choice,
    Field,
    Findings,
    Form,
    Note,
    Series,
    Sheet,
    Statement,
    Table,
)
from quakesheet_addin.layout.units import CENTIMETRE, GRAVITY, RATIO, SECOND, YEARS
from quakesheet_addin.parts.settings import DRIFT, SHARE, Settings, figure, number

_LIMITS = {key: name for key, name in LEVEL_NAMES.items() if key != "beyond"}
_LEVEL = Text("Performance level", "Nivel de desempeño")
_POINT = Text("Performance point", "Punto de desempeño")

OPTIONS = Settings(
    PerformanceOptions(),
    Form(
        Text("Capacity spectrum", "Espectro de capacidad"),
        (
            Choice(
                "demand_spectrum",
                Text("Demand spectrum", "Espectro de demanda"),
                Text(
                    "The code's elastic spectrum, or the site's uniform hazard spectrum.",
                    "El espectro elástico del reglamento, o el de peligro uniforme del sitio.",
                ),
                options={
                    "design": Text("design", "de diseño"),
                    "uniform_hazard": Text("uniform hazard", "peligro uniforme"),
                },
            ),
            number(
                "spectrum_return_period",
                ("Return period", "Periodo de retorno"),
                ("Of the uniform hazard spectrum.", "Del espectro de peligro uniforme."),
                5,
                100_000,
                YEARS,
            ),
            *(
                number(
                    f"{key}_drift",
                    (f"Drift, {name.en}", f"Distorsión, {name.es}"),
                    ("The largest that this level allows.", "La mayor que admite este nivel."),
                    0.001,
                    0.15,
                    RATIO,
                )
                for key, name in _LIMITS.items()
            ),
        ),
    ),
    attributes={"demand_spectrum": "spectrum", "spectrum_return_period": "return_period"}
    | {f"{key}_drift": key for key in _LIMITS},
)
_SD = figure(
    "performance_sd",
    ("Spectral displacement", "Desplazamiento espectral"),
    ("Sd = roof / (Γ1 φroof).", "Sd = azotea / (Γ1 φazotea)."),
    "0.00",
    CENTIMETRE,
)
_SA = figure(
    "performance_sa",
    ("Spectral acceleration", "Aceleración espectral"),
    ("Sa = V / M1*.", "Sa = V / M1*."),
    "0.000",
    GRAVITY,
)
POINT = Form(
    _POINT,
    (
        Choice(
            "performance_level",
            _LEVEL,
            Text("The best whose drift limit is met.", "El mejor cuya distorsión límite se cumple."),
            options=LEVEL_NAMES,
        ),
        _SD,
        _SA,
        figure(
            "performance_roof",
            ("Roof displacement", "Desplazamiento de azotea"),
            ("On the first-mode pushover.", "En el empujón según el primer modo."),
            "0.00",
            CENTIMETRE,
        ),
        figure(
            "performance_ductility",
            ("Ductility demand", "Demanda de ductilidad"),
            ("Of two lines of equal area up to the point.", "De dos rectas de igual área hasta el punto."),
            "0.00",
        ),
        figure(
            "effective_period",
            ("Equivalent period", "Periodo equivalente"),
            ("By FEMA 440.", "Según FEMA 440."),
            "0.000",
            SECOND,
        ),
        figure(
            "effective_damping",
            ("Equivalent damping", "Amortiguamiento equivalente"),
            ("By FEMA 440, with the frame's own.", "Según FEMA 440, incluido el propio del marco."),
            SHARE,
        ),
        figure(
            "performance_drift",
            ("Drift at the point", "Distorsión en el punto"),
            ("The largest among the storeys.", "La mayor de los entrepisos."),
            DRIFT,
        ),
        figure(
            "performance_ida_drift",
            ("Median drift of the IDA", "Distorsión mediana del ADI"),
            (
                "Of the histories that stood at the intensity below; empty if too few did.",
                "De las historias sin colapso con la intensidad de abajo; vacía si son muy pocas.",
            ),
            DRIFT,
        ),
        figure(
            "performance_intensity",
            ("Intensity of the spectrum", "Intensidad del espectro"),
            ("Its Sa at the first period, at 5 %.", "Su Sa en el periodo fundamental, al 5 %."),
            "0.000",
            GRAVITY,
        ),
        figure(
            "performance_ida_collapse",
            ("Probability of collapse", "Probabilidad de colapso"),
            ("At that intensity, from the IDA.", "Con esa intensidad, según el ADI."),
            SHARE,
        ),
    ),
)
STOREYS = Table(
    "performance_drifts",
    Text("Storeys at the performance point", "Entrepisos en el punto de desempeño"),
    Text("Empty if there is no such point.", "Vacía si no hay tal punto."),
    (
        STOREY,
        figure("drift", ("Drift", "Distorsión"), ("Of the storey.", "Del entrepiso."), DRIFT),
        Choice("level", _LEVEL, Text("Of the storey.", "Del entrepiso."), options=LEVEL_NAMES),
    ),
)
SHEET = Sheet(
    Text("Performance", "Desempeño"),
    Text("Capacity spectrum and performance level", "Espectro de capacidad y nivel de desempeño"),
    "result",
    (
        Statement(
            Field(
                "performance_verdict",
                Text("Performance", "Desempeño"),
                Text("The point and its level, in words.", "El punto y su nivel, en palabras."),
            ),
            lines=2,
            prominent=True,
        ),
        Note(
            Text(
                "An estimate from the first-mode pushover of the mean frame, or of the nominal one if chosen. The "
                "reduced demand is FEMA 440's: divided by B for damping, with Sa times (Teff/Tsec)².",
                "Estimación con el empujón según el primer modo del marco medio, o del nominal si se eligió. La "
                "demanda reducida es la de FEMA 440: dividida entre B por amortiguamiento, con Sa por (Teff/Tsec)².",
            )
        ),
        Charts(
            (
                Chart(
                    Text("Capacity and demand", "Capacidad y demanda"),
                    Axis(_SD, low=0),
                    Axis(_SA, low=0),
                    (
                        Series("capacity_spectrum", Text("Capacity", "Capacidad")),
                        Series(
                            "elastic_demand", Text("Elastic demand", "Demanda elástica"), "dashed", "grey"
                        ),
                        Series("reduced_demand", Text("Reduced demand", "Demanda reducida"), colour="orange"),
                        Series("performance_point", _POINT, "diamond", "red", 1),
                    ),
                ),
            ),
            255,
        ),
        POINT,
        STOREYS,
    ),
    widths=(13, 21, 23, 8, 59),
)


def performance_of(study: Assessment) -> Findings:
    performance, options = study.performance, study.inputs.performance
    point, drifts = performance.intersection.point, performance.storey_drifts
    values = {
        "performance_verdict": performance_in_words(performance, options),
        "performance_level": performance.level,
        "performance_sd": point and point.displacement,
        "performance_sa": point and point.acceleration,
        "performance_roof": point and point.displacement * performance.capacity.roof_factor,
        "performance_ductility": point and point.ductility,
        "effective_period": point and point.period,
        "effective_damping": point and point.damping,
        "performance_drift": performance.drift,
        "performance_ida_drift": performance.ida_drift,
        "performance_intensity": performance.intensity,
        "performance_ida_collapse": performance.ida_collapse,
    }
    rows = [
        {"storey": storey, "drift": drift, "level": options.level(drift)}
        for storey, drift in enumerate(() if drifts is None else drifts, 1)
    ]
    return Findings(values, {STOREYS.name: rows}, _curves(performance))


def _curves(performance: Performance) -> dict[str, list[tuple[Any, Any]]]:
    """With no point, the demand is reduced as at the ultimate one."""
    capacity, point = performance.capacity, performance.intersection.point
    at = point or performance.intersection.trials[-1]
    periods = np.union1d(np.geomspace(0.05, max(6.0, 2 * at.period), 120), at.period).tolist()
    elastic = np.array([(spectral_displacement(a := performance.spectrum(t), t), a) for t in periods])
    # (Teff/Tsec)², which brings the reduced spectrum through the point.
    shift = spectral_displacement(at.acceleration, at.period) / at.displacement
    reduced = elastic * [1, shift] / damping_reduction(at.damping)
    reach = 1.3 * max(capacity.displacements[-1], np.nan_to_num(at.demand))

    def shown(curve: Any) -> list[tuple[Any, Any]]:
        kept = np.cumsum(curve[:, 0] > reach) == 0
        return [(curve[kept, 0], curve[kept, 1])]

    return {
        "capacity_spectrum": [(capacity.displacements, capacity.accelerations)],
        "elastic_demand": shown(elastic),
        "reduced_demand": shown(reduced),
        "performance_point": [(point.displacement, point.acceleration)] if point else [],
    }
