"""Every frame, site and earthquake side by side: for the building, and storey by storey."""

from dataclasses import replace
from typing import Any

from quakesheet.studies.performance_levels import LevelStudy
from quakesheet.studies.performance_levels.results import STANDINGS, LevelResult, StoreyResult
from quakesheet.text import Text
from quakesheet_addin.kinds.performance import columns as c
from quakesheet_addin.layout import Choice, Field, Findings, Flag, Sheet, Table
from quakesheet_addin.layout.units import GRAVITY, SECOND
from quakesheet_addin.parts.settings import figure

STANDING = Choice(
    "standing",
    Text("Result", "Resultado"),
    Text("Whether the building's β reaches the target.", "Si la β del edificio alcanza la meta."),
    options=STANDINGS,
    width=17,
)
ENVELOPE_BETA = c.beta(
    "envelope_beta",
    ("β of the largest drift", "β de la mayor distorsión"),
    (
        "Of each history's largest drift in any storey.",
        "De la mayor distorsión de cada historia en cualquier piso.",
    ),
)
STOREY_BETA = c.beta(
    "storey_beta", ("β of the worst storey", "β del peor piso"), ("From its peaks.", "De sus máximos.")
)
WORST_STOREY = c.count(
    "worst_storey", ("Worst storey", "Peor piso"), ("That of the lowest β.", "El de menor β."), 8
)
LEVELS = Table(
    "level_results",
    Text("Objectives", "Objetivos"),
    Text(
        "β comes from the peaks: it is the lower of that of each history's largest drift and that of the worst "
        "storey. A history that collapsed or is unresolved counts as a failure. “Meets, in doubt”: the 90 % interval "
        "reaches below the target. “Undecided”: the unresolved histories decide.",
        "β sale de los máximos: es la menor entre la de la mayor distorsión de cada historia y la del peor piso. Una "
        "historia que colapsó o quedó sin resolver cuenta como falla. «Cumple, con duda»: el intervalo del "
        "90 % baja de la meta. «Sin decidir»: depende de las historias sin resolver.",
    ),
    (
        c.CASE,
        c.FRAME,
        c.SITE,
        c.RETURN_PERIOD,
        c.LEVEL,
        c.LIMIT,
        STANDING,
        c.BETA,
        *c.ENDS,
        *c.CHANCES,
        WORST_STOREY,
        replace(c.INSTANT_BETA, label=Text("Lowest β at an instant", "Menor β en un instante")),
    ),
    marks=(("standing", "fails", "bad"), ("standing", "undecided", "bad"), ("standing", "meets", "good")),
)
DEMANDS = Table(
    "level_demands",
    Text("Demands", "Demandas"),
    Text(
        "What lies behind each β. The median and the dispersions are those of each history's largest drift.",
        "Lo que hay detrás de cada β. La mediana y las dispersiones son de la mayor distorsión de cada historia.",
    ),
    (
        c.CASE,
        c.RETURN_PERIOD,
        Field(
            "zone",
            Text("Zone", "Zona"),
            Text("The city's seismic zone.", "La zona sísmica de la ciudad."),
            width=6,
        ),
        Flag(
            "illustrative",
            Text("Illustrative spectrum", "Espectro ilustrativo"),
            Text("Made up, and not for design.", "Inventado, y no apto para diseño."),
            width=11,
        ),
        figure(
            "period",
            ("Period T1", "Periodo T1"),
            ("Of the first mode.", "Del primer modo."),
            "0.000",
            SECOND,
            width=9,
        ),
        figure(
            "intensity",
            ("Intensity", "Intensidad"),
            ("Sa(T1), to which every record is scaled.", "Sa(T1), a la que se escala cada registro."),
            "0.000",
            GRAVITY,
            width=11,
        ),
        c.count("records", ("Records", "Registros"), ("One history each.", "Una historia por cada uno."), 10),
        c.count("collapsed", ("Collapsed", "Colapsos"), ("The drift ran away.", "La distorsión se disparó.")),
        c.count(
            "unresolved",
            ("Unresolved", "Sin resolver"),
            ("No solver could finish them.", "Ningún solucionador pudo terminarlas."),
        ),
        c.count(
            "failures",
            ("Failures", "Fallas"),
            ("Those, and the others over the limit.", "Esas, y las demás que rebasan el límite."),
            9,
        ),
        c.MEDIAN,
        c.DISPERSION,
        c.DISPERSION_USED,
        ENVELOPE_BETA,
        STOREY_BETA,
        c.beta(
            "resolved_beta",
            ("β without the unresolved", "β sin las no resueltas"),
            (
                "Leaving out those that had not yet passed the limit.",
                "Omitiendo las que aún no rebasaban el límite.",
            ),
        ),
    ),
)
STOREYS = Table(
    "storey_results",
    Text("Reliability of each storey", "Confiabilidad de cada piso"),
    Text(
        "β of the peaks is about passing the limit at all during the earthquake. β at an instant, as published, is "
        "about being over it at a moment picked at random, so it grows with a record's quiet part. It is the mean "
        "of the records' β, and its Pf the mean of theirs. It should be the higher of the two; where it is not, "
        "the difference comes from the fitted tails, not from the data.",
        "La β de los máximos se refiere a rebasar el límite alguna vez durante el sismo. La β en un instante, como se "
        "publicó, se refiere a estar fuera de él en un momento al azar, así que crece con la parte tranquila "
        "del registro. Es la media de las β de los registros, y su Pf, la media de las suyas. Debería ser la mayor "
        "de las dos; si no lo es, la diferencia viene de las colas ajustadas, no de los datos.",
    ),
    (
        c.CASE,
        c.RETURN_PERIOD,
        c.STOREY,
        c.MEDIAN,
        c.DISPERSION,
        c.DISPERSION_USED,
        c.law(
            "distribution",
            ("Distribution of the peaks", "Distribución de los máximos"),
            ("The one used.", "La que se usó."),
        ),
        c.BETA,
        *c.ENDS,
        *c.CHANCES,
        c.law(
            "instant_distribution",
            ("Distribution of the histories", "Distribución de las historias"),
            ("The best most often.", "La mejor más veces."),
        ),
        c.INSTANT_BETA,
        *c.INSTANT_CHANCES,
    ),
)
SHEETS = (
    Sheet(
        Text("Levels", "Niveles"),
        Text("Frames and sites side by side", "Comparación de marcos y sitios"),
        "result",
        (LEVELS,),
    ),
    Sheet(
        DEMANDS.title, Text("The demand of each earthquake", "La demanda de cada sismo"), "result", (DEMANDS,)
    ),
    Sheet(Text("By storey", "Por piso"), Text("Storey by storey", "Piso por piso"), "result", (STOREYS,)),
)


def levels_of(study: LevelStudy) -> Findings:
    rows = [level_row(level) for level in study.levels]
    storeys = [c.place(level) | _storey_row(storey) for level in study.levels for storey in level.storeys]
    return Findings(tables={LEVELS.name: rows, DEMANDS.name: rows, STOREYS.name: storeys})


def level_row(level: LevelResult) -> dict[str, Any]:
    envelope, site = level.envelope, level.case.site
    instants = [beta for storey in level.storeys if (beta := storey.instant_beta) is not None]
    return {
        **c.place(level),
        "level": level.objective.level,
        "drift_limit": level.objective.limit,
        "standing": level.standing,
        "beta": level.beta,
        **c.ends(level.interval),
        **c.chances(level.building.exceedance),
        "worst_storey": level.worst_storey.number if envelope.peaks.size else None,
        "instant_beta": c.LOST if envelope.lost else min(instants, default=None),
        "zone": site.zone,
        "illustrative": site.illustrative,
        "period": level.case.frame.period,
        "intensity": level.intensity,
        "records": len(level.histories),
        "collapsed": level.outcomes["collapsed"],
        "unresolved": level.outcomes["unresolved"],
        "failures": envelope.failures,
        "median_drift": envelope.median,
        "dispersion": envelope.dispersion,
        "dispersion_used": envelope.fitted_dispersion,
        "envelope_beta": envelope.beta,
        "storey_beta": level.worst_storey.peaks.beta,
        "resolved_beta": level.resolved_beta,
    }


def _storey_row(storey: StoreyResult) -> dict[str, Any]:
    peaks = storey.peaks
    return {
        "storey": storey.number,
        "median_drift": peaks.median,
        "dispersion": peaks.dispersion,
        "dispersion_used": peaks.fitted_dispersion,
        "distribution": peaks.fit and peaks.fit.law,
        "beta": peaks.beta,
        **c.ends(peaks.interval),
        **c.chances(peaks.exceedance),
        "instant_distribution": next(
            (tally.law for tally in storey.history_ranking if tally.times_best), None
        ),
        "instant_beta": c.LOST if peaks.lost else storey.instant_beta,
        **c.chances(storey.instant_exceedance, "instant_"),
    }
