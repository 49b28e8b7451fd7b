"""The eleven distributions in order of fit, and the histories that they were fitted to."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from quakesheet.reliability.drift_laws.ranking import FAULTS
from quakesheet.studies.performance_levels import LevelStudy
from quakesheet.studies.performance_levels.results import LevelResult, StoreyResult
from quakesheet.text import Text
from quakesheet_addin.kinds.performance import columns as c
from quakesheet_addin.layout import Choice, Findings, Flag, Sheet, Table
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.settings import figure
from quakesheet_addin.parts.site.selection import FACTOR, MISFIT

_PLACE = (c.CASE, c.RETURN_PERIOD, c.STOREY)
_RANK = c.count(
    "rank", ("Rank", "Lugar"), ("Empty for one that could not be fitted.", "Vacío si no se pudo ajustar."), 7
)
_LAW = c.law("distribution", ("Distribution", "Distribución"), ("One of eleven.", "Una de once."))
_FAULT = Choice(
    "fault",
    Text("Not fitted", "Sin ajuste"),
    Text("Why. Such a fit is never chosen.", "La causa. Ese ajuste nunca se elige."),
    options=FAULTS,
    width=29,
)
_SCORE = "[<10000]0.00;0.0E+00"
_PARAMETERS = (
    figure(
        "location",
        ("Location", "Posición"),
        ("0 for a positive law.", "0 en una distribución positiva."),
        "0.00000",
        width=10,
    ),
    figure(
        "scale",
        ("Scale", "Escala"),
        ("The lognormal's is its median.", "La de la lognormal es su mediana."),
        "0.000000",
        width=10,
    ),
    figure(
        "shape",
        ("Shape", "Forma"),
        (
            "σ of the lognormal, ν of t, α of the stable, ξ of the generalised law.",
            "σ de la lognormal, ν de la t, α de la estable, ξ de la generalizada.",
        ),
        "[<10000]0.000;0.0E+00",
        width=10,
    ),
    figure("skew", ("Skew", "Asimetría"), ("Of the stable law.", "De la estable."), "0.000", width=10),
)
_RECORD = replace(curves.RECORD, width=30)
_OUTCOME = Choice(
    "outcome",
    Text("Outcome", "Resultado"),
    Text("How the history ended.", "Cómo terminó la historia."),
    options=curves.OUTCOMES,
    width=12,
)
_UNTIL = ("Until the history ended.", "Hasta que terminó la historia.")

PEAK_FITS = Table(
    "peak_fits",
    Text("Distributions of the peaks", "Distribuciones de los máximos"),
    Text(
        "In order of Akaike's criterion for small samples, AICc; from 50 peaks on, of χ² over its degrees of freedom. "
        "A difference of AICc under 2 means little. β includes the histories that collapsed or are unresolved.",
        "Ordenadas por el criterio de Akaike para muestras pequeñas, AICc; desde 50 máximos, por χ² entre "
        "sus grados de libertad. Una diferencia de AICc menor que 2 dice poco. β incluye las historias con "
        "colapso o sin resolver.",
    ),
    (
        *_PLACE,
        _RANK,
        _LAW,
        figure("score", ("Criterion", "Criterio"), ("Less is better.", "Menor es mejor."), _SCORE, width=10),
        c.BETA,
        c.CHANCES[1],
        Flag("used", Text("Used", "Usada"), Text("For the verdict.", "Para la conclusión."), width=7),
        *_PARAMETERS,
        _FAULT,
    ),
    marks=(("used", True, "good"),),
)
HISTORY_FITS = Table(
    "history_fits",
    Text("Distributions of the signed histories", "Distribuciones de las historias con signo"),
    Text(
        "Each history that stood is fitted on its own, and takes its β from the distribution of least χ² over degrees "
        "of freedom. Its steps are not independent, so χ² orders the distributions but tests none. Five of them have "
        "only positive values, and do not apply.",
        "Cada historia en pie se ajusta por separado, y toma su β de la distribución de menor χ² entre grados de "
        "libertad. Sus pasos no son independientes, así que χ² ordena las distribuciones pero no valida ninguna. Cinco "
        "solo tienen valores positivos, y no aplican.",
    ),
    (
        *_PLACE,
        _RANK,
        _LAW,
        c.count(
            "times_best", ("Times best", "Veces la mejor"), ("Among the records.", "Entre los registros."), 9
        ),
        figure(
            "score",
            ("Median χ² / degrees", "Mediana de χ² / grados"),
            ("Less is better.", "Menor es mejor."),
            _SCORE,
        ),
        replace(
            c.INSTANT_BETA,
            help=Text("The mean over the histories fitted.", "La media de las historias ajustadas."),
        ),
        c.count(
            "unfitted",
            ("Histories not fitted", "Historias sin ajuste"),
            ("With this distribution.", "Con esta distribución."),
        ),
        _FAULT,
    ),
    marks=(("fault", "signed", "muted"),),
)
HISTORIES = Table(
    "level_histories",
    Text("Records and their histories", "Registros y sus historias"),
    Text(
        "The records of each earthquake, scaled to its spectrum at the frame's first period.",
        "Los registros de cada sismo, escalados a su espectro en el periodo fundamental del marco.",
    ),
    (
        c.CASE,
        c.RETURN_PERIOD,
        _RECORD,
        FACTOR,
        MISFIT,
        _OUTCOME,
        figure("drift", ("Largest drift", "Mayor distorsión"), _UNTIL, "0.00000"),
        replace(c.STOREY, help=Text("Where it occurred.", "Donde ocurrió.")),
    ),
    marks=(("outcome", "collapsed", "bad"), ("outcome", "unresolved", "bad")),
)
PEAKS = Table(
    "storey_peaks",
    Text("Each storey under each record", "Cada piso con cada registro"),
    Text(
        "The peak, and the best fit of the whole signed history. A history that collapsed or is unresolved has no fit.",
        "El máximo, y el mejor ajuste de la historia completa con signo. Una historia con colapso o sin resolver no "
        "tiene ajuste.",
    ),
    (
        *_PLACE,
        _RECORD,
        _OUTCOME,
        figure("drift", ("Peak drift", "Distorsión máxima"), _UNTIL, "0.00000", width=11),
        _LAW,
        figure(
            "score",
            ("χ² / degrees", "χ² / grados"),
            (
                "About 1 for a true fit of independent values.",
                "Cerca de 1 si el ajuste es cierto y los valores, independientes.",
            ),
            _SCORE,
            width=10,
        ),
        c.INSTANT_BETA,
        c.INSTANT_CHANCES[1],
    ),
    marks=HISTORIES.marks,
)
AUDIT = replace(
    curves.AUDIT,
    columns=(
        replace(curves.AUDIT.columns[0], label=c.CASE.label, help=c.CASE.help, width=24),
        *(_RECORD if column is curves.RECORD else column for column in curves.AUDIT.columns[1:]),
    ),
)
SHEETS = (
    Sheet(
        Text("Peak fits", "Ajustes de máximos"),
        Text("Fits of the peaks", "Ajustes de los máximos"),
        "result",
        (PEAK_FITS,),
    ),
    Sheet(
        Text("History fits", "Ajustes de historias"),
        Text("Fits of the histories", "Ajustes de las historias"),
        "result",
        (HISTORY_FITS,),
    ),
    Sheet(
        Text("Histories", "Historias"),
        Text("Response histories", "Historias de respuesta"),
        "result",
        (HISTORIES,),
    ),
    Sheet(Text("Peaks", "Máximos"), Text("Peak drifts", "Distorsiones máximas"), "result", (PEAKS,)),
    replace(curves.SHEETS[-1], blocks=(AUDIT,)),
)


LONG_SHEETS = tuple(sheet for sheet in SHEETS if sheet.blocks[0] in (PEAK_FITS, HISTORY_FITS, PEAKS))
"""They would add some thirty pages to the report for each case."""


def fits_of(study: LevelStudy) -> Findings:
    storeys = [
        (c.place(level) | {"storey": each.number}, each) for level in study.levels for each in level.storeys
    ]
    tables = {
        PEAK_FITS.name: [place | row for place, storey in storeys for row in _peak_fits(storey)],
        HISTORY_FITS.name: [place | row for place, storey in storeys for row in _history_fits(storey)],
        HISTORIES.name: [c.place(level) | row for level in study.levels for row in _histories(level)],
        PEAKS.name: [c.place(level) | row for level in study.levels for row in _peaks(level)],
    }
    return Findings(tables=tables) | curves.audit_of(study.audit)


def _peak_fits(storey: StoreyResult) -> Iterator[dict[str, Any]]:
    peaks = storey.peaks
    for rank, fit in enumerate(storey.peak_ranking.fits if storey.peak_ranking else (), 1):
        row = {"distribution": fit.law, "fault": fit.fault, "used": peaks.fit and fit.law == peaks.fit.law}
        if fit.fault:
            yield row
            continue
        found = peaks.with_lost(fit.exceedance(peaks.limit, signed=False))
        parameters = {column.name: value for column, value in zip(_PARAMETERS, fit.parameters, strict=False)}
        yield row | {"rank": rank, "score": fit.score, "beta": found.beta, **c.chances(found), **parameters}


def _history_fits(storey: StoreyResult) -> Iterator[dict[str, Any]]:
    for rank, tally in enumerate(storey.history_ranking, 1):
        fitted = {
            "rank": rank,
            "times_best": tally.times_best,
            "score": tally.score,
            "instant_beta": tally.beta,
        }
        faults = {"unfitted": len(tally.faults), "fault": next(iter(tally.faults), None)}
        yield {"distribution": tally.law} | faults | ({} if tally.score is None else fitted)


def _histories(level: LevelResult) -> Iterator[dict[str, Any]]:
    for chosen, history in zip(level.selection.chosen, level.histories, strict=True):
        run = history.run
        largest = (
            {"drift": run.drift, "storey": run.storey_drifts.index(run.drift) + 1}
            if run.storey_drifts
            else {}
        )
        yield {
            "record": chosen.record.name,
            FACTOR.name: chosen.factor,
            MISFIT.name: chosen.misfit,
            "outcome": run.outcome,
        } | largest


def _peaks(level: LevelResult) -> Iterator[dict[str, Any]]:
    for at in range(len(level.storeys)):
        for chosen, history in zip(level.selection.chosen, level.histories, strict=True):
            run = history.run
            row = {"storey": at + 1, "record": chosen.record.name, "outcome": run.outcome}
            if history.stood and (best := history.storeys[at].ranking.best):
                found = history.storeys[at].exceedances[best.law]
                row |= {"distribution": best.law, "score": best.score, "instant_beta": found.beta}
                row |= c.chances(found, "instant_")
            yield row | {"drift": run.storey_drifts[at] if run.storey_drifts else None}
