"""What the reader of a result has to be told before trusting it."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from quakesheet.analysis.audit import TOLERANCE, AuditRun
from quakesheet.analysis.pushover import Pushover
from quakesheet.design.shear_check import shear_critical
from quakesheet.motions import Record
from quakesheet.motions.cautions import record_warnings
from quakesheet.structure import ModelOptions
from quakesheet.structure.regular.members import place_name
from quakesheet.studies.collapse_cautions import about_collapse, about_slope_rule
from quakesheet.studies.conditions import Conditions
from quakesheet.studies.evaluation import STATE_NAMES, Evaluation
from quakesheet.studies.prepared_frame import PreparedFrame, about_solver
from quakesheet.text import Text

FEW_RECORDS = 7
LARGE_SCALE = 100
EXTRAPOLATED = 0.2
DISAGREEMENT = 2
NEGLIGIBLE = 0.01

ARCHETYPE = Text(
    "The automatic design is an archetype for reliability studies, not a design for construction.",
    "El diseño automático es un arquetipo para estudios de confiabilidad, no un diseño para construir.",
)


def about_inputs(conditions: Conditions, subjects: Sequence[PreparedFrame]) -> tuple[Text, ...]:
    found = list(record_warnings(conditions.records))
    found += conditions.hazard.warnings(subjects[0].period)
    found += about_records(conditions.records)
    periods = [subject.period for subject in subjects]
    if not conditions.hazard.periods and max(periods) > 1.05 * min(periods):
        span = f"{min(periods):.2f}–{max(periods):.2f} s"
        found.append(
            Text(
                f"One hazard curve serves designs of different periods ({span}). Give curves by period.",
                f"Una sola curva de peligro se usa con diseños de periodos distintos ({span}). Dé curvas por periodo.",
            )
        )
    for subject in subjects:
        found += (*subject.warnings, *about_solver(subject, conditions.analysis.solver))
        found += [ARCHETYPE] if subject.design else about_shear(subject, conditions.model)
    return tuple(dict.fromkeys(found))


def about_records(records: Sequence[Record]) -> Iterator[Text]:
    """Of the set as a whole. Each record has warnings of its own."""
    if any(record.synthetic for record in records):
        yield Text(
            "Synthetic motions were used. Confirm the result with records of real earthquakes.",
            "Se usaron movimientos sintéticos. Confirme el resultado con registros de sismos reales.",
        )
    if len(records) < FEW_RECORDS:
        yield Text(
            f"Few records ({len(records)}): the dispersions and rates are rough. Use {FEW_RECORDS} or more.",
            f"Pocos registros ({len(records)}): las dispersiones y tasas son burdas. Use {FEW_RECORDS} o más.",
        )
    counts = Counter(record.digest for record in records)
    if twins := ", ".join(dict.fromkeys(record.name for record in records if counts[record.digest] > 1)):
        yield Text(
            f"The same motion is listed more than once, which understates the dispersion: {twins}.",
            f"El mismo movimiento aparece más de una vez, lo que subestima la dispersión: {twins}.",
        )


def about_shear(subject: PreparedFrame, options: ModelOptions) -> Iterator[Text]:
    critical = shear_critical(subject.building, subject.members, subject.hinges, options)
    if critical:
        first = place_name(critical[0].storey, critical[0].frame, critical[0].line)
        yield Text(
            f"{len(critical)} kinds of member may fail in shear before they yield (the first: {first.en}). "
            "The model has no shear failure, so the true failure rate may be much higher.",
            f"{len(critical)} tipos de elemento pueden fallar por cortante antes de fluir (el primero: {first.es}). "
            "El modelo no incluye esa falla, así que la tasa de falla real puede ser mucho mayor.",
        )


def about_result(result: Evaluation) -> Iterator[Text]:
    response, rate = result.response, result.failure.by_drift
    if response.unresolved:
        yield Text(
            f"{response.unresolved} of {response.analyses} analyses did not converge. "
            "They are left out, and not counted as collapses.",
            f"{response.unresolved} de {response.analyses} análisis no convergieron. "
            "Se omiten y no se cuentan como colapsos.",
        )
    if names := ", ".join(curve.record for curve in response.curves if not curve.collapsed):
        yield Text(
            f"Collapse was not reached under {names}; the capacity there is a lower bound.",
            f"No se alcanzó el colapso con {names}; ahí la capacidad es una cota inferior.",
        )
    if names := ", ".join(
        curve.record for curve in response.curves if curve.collapsed and not curve.bracketed
    ):
        yield Text(
            f"Analyses near collapse did not converge under {names}, so its collapse intensity is rough.",
            f"Los análisis cerca del colapso no convergieron con {names}; su intensidad de colapso es burda.",
        )
    if result.published and result.collapse:
        yield from about_collapse(result, result.collapse)
    else:
        yield from _about_near_collapse(result)
    if rate.beyond_hazard > EXTRAPOLATED:
        yield Text(
            f"{rate.beyond_hazard:.0%} of the failure rate comes from beyond the hazard curve's last point.",
            f"El {rate.beyond_hazard:.0%} de la tasa de falla viene de extrapolar la curva de peligro.",
        )
    if rate.beyond_demand > EXTRAPOLATED:
        yield Text(
            f"{rate.beyond_demand:.0%} of the failure rate rests on extrapolated drifts.",
            f"El {rate.beyond_demand:.0%} de la tasa de falla se basa en distorsiones extrapoladas.",
        )
    rates = [(state.name, state.by_drift) for state in result.limit_states]
    if result.collapse and not result.published:
        rates.append((STATE_NAMES["collapse"], result.collapse.rate))
    if cut := [name for name, each in rates if each.at_first_point > NEGLIGIBLE]:
        english, spanish = (", ".join(name.say(language) for name in cut) for language in ("en", "es"))
        yield Text(
            f"The hazard curve starts too high, so these rates, and perhaps the damage cost, are too low: {english}.",
            f"La curva de peligro empieza muy arriba; se subestiman estas tasas y quizá el costo por daños: {spanish}.",
        )
    # The published result keeps the first mode's pushover, whichever one is reported.
    if result.published and _ends_early(result.published.response.pushover, result.exposure.collapse_drift):
        yield Text(
            "The pushover ended before its strength fell to 80 %, so damage is taken as complete at its last "
            "point. If that is a small drift, the cost of damage is overstated: check the members.",
            "El empujón terminó antes de caer al 80 % de la resistencia, así que el daño se considera total en su "
            "último punto. Si esa distorsión es pequeña, se exagera el costo por daños: revise los elementos.",
        )
    elif not response.pushover.complete:
        yield Text(
            "The pushover ended before its strength fell to 80 %; its ultimate point is its last one.",
            "El empujón terminó antes de caer al 80 % de la resistencia; su punto último es el final.",
        )


def _ends_early(pushover: Pushover, complete_damage: float) -> bool:
    return not pushover.complete and pushover.ultimate.drift <= complete_damage


def _about_near_collapse(result: Evaluation) -> Iterator[Text]:
    response, rate = result.response, result.near_collapse.by_drift
    yield from about_slope_rule(result)
    scales = [curve.near_collapse.intensity / curve.record_intensity for curve in response.curves]
    if max(scales) > LARGE_SCALE:
        name = response.curves[int(np.argmax(scales))].record
        yield Text(
            f"{name} had to be scaled {max(scales):.0f} times to near collapse. Prefer stronger records.",
            f"{name} se escaló {max(scales):.0f} veces hasta el colapso incipiente. Prefiera registros más intensos.",
        )
    by_intensity = result.near_collapse.by_intensity.value
    if max(rate.value, by_intensity) > DISAGREEMENT * min(rate.value, by_intensity):
        yield Text(
            f"The failure rate is {rate.value:.1e} by drift but {by_intensity:.1e} by intensity. The records "
            "disagree on the near-collapse drift: look at the IDA curves, and add records.",
            f"La tasa de falla es {rate.value:.1e} por distorsión y {by_intensity:.1e} por intensidad. Los "
            "registros discrepan en la distorsión de colapso incipiente: vea las curvas y agregue registros.",
        )


def about_audit(runs: Sequence[AuditRun]) -> Iterator[Text]:
    if differing := [run for run in runs if not run.agrees]:
        yield Text(
            f"OpenSees differs from the fast solver by more than {TOLERANCE:.0%} in {len(differing)} of "
            f"{len(runs)} audited histories. See the audit; solver = opensees settles it.",
            f"OpenSees difiere del solucionador rápido en más del {TOLERANCE:.0%} en {len(differing)} de "
            f"{len(runs)} historias auditadas. Vea la auditoría; solver = opensees lo resuelve.",
        )
