"""What the reader of a retrofit study has to be told before trusting it."""

from collections.abc import Iterable, Iterator

import numpy as np

from quakesheet.motions import response_spectrum
from quakesheet.structure.dampers import YieldingBraces
from quakesheet.studies import cautions
from quakesheet.studies.collapse_cautions import about_collapse
from quakesheet.studies.retrofit.harm import about_harm
from quakesheet.studies.retrofit.inputs import DRIFT_STATES, STATE_NAMES
from quakesheet.studies.retrofit.result import Retrofit
from quakesheet.studies.retrofit.search import LEAST_TARGET
from quakesheet.studies.retrofit.subjects import EXISTING, REFERENCE, RETROFITTED, Frames
from quakesheet.text import Text

SHORTER = 0.8
"""The spectrum is looked at down to this share of the existing period, at the least."""
RISE = 1.05
SPECTRUM_RATE = 1 / 250
PERIOD_TOLERANCE = 1.1
WIDE_DISPERSION = 0.5
AMPLE = 0.6
EARLY = 0.8


def about_frames(frames: Frames) -> tuple[Text, ...]:
    """What is known before any analysis."""
    conditions = frames.inputs.conditions
    found = [*cautions.about_shear(frames.existing, conditions.model), *_about_falling_branch(frames)]
    if not conditions.hazard.periods:
        found.append(
            Text(
                "One hazard curve serves every period, though dampers change the period and with it the hazard. "
                "The result may be far off: give curves by period.",
                "Una sola curva de peligro se usa en todos los periodos, aunque los disipadores cambian el periodo "
                "y con él el peligro. El resultado puede errar mucho: dé curvas por periodo.",
            )
        )
    elif frames.with_plates(frames.most_plates).period < conditions.hazard.periods[0]:
        found.append(
            Text(
                "Dampers may shorten the period beyond the hazard table's first. Add curves for shorter periods.",
                "Los disipadores pueden dar un periodo menor que el primero de la tabla de peligro. Agregue curvas.",
            )
        )
    found += cautions.about_inputs(conditions, [frames.existing])
    if frames.reference:
        own = cautions.about_inputs(conditions, [frames.reference])
        found += [text.about(REFERENCE) for text in own if text not in found]
    if frames.existing.design:
        found.append(
            Text(
                "The existing frame was designed to the old rules, not surveyed. Type its real members before "
                "relying on the plates. Failure in shear, of joints and of splices is not modelled.",
                "El marco existente se diseñó con las reglas antiguas; no es un levantamiento. Dé sus elementos "
                "reales antes de confiar en las placas. No se modelan fallas por cortante, de nudos ni de traslapes.",
            )
        )
    return tuple(dict.fromkeys(found))


def _about_falling_branch(frames: Frames) -> Iterator[Text]:
    """By the uniform hazard spectrum, or else by the records' mean spectrum."""
    conditions, period, target = frames.inputs.conditions, frames.existing.period, frames.target_period
    site = conditions.hazard
    shortest = max(min(SHORTER * period, target or period), site.periods[0] if site.periods else 0.0)
    periods = np.linspace(shortest, period, 9)
    if site.periods:
        spectrum = np.array([site.curve(each).intensity(SPECTRUM_RATE) for each in periods])
    else:
        spectrum = np.exp(
            np.log([response_spectrum(each, periods) for each in conditions.records]).mean(axis=0)
        )
    if (rise := spectrum.max() / spectrum[-1]) > RISE:
        peak = periods[spectrum.argmax()]
        yield Text(
            f"The existing period, {period:.2f} s, lies on the spectrum's falling branch: Sa is {rise:.2f} times "
            f"as large at {peak:.2f} s. Stiffening can do harm, so do not install fewer plates than were checked.",
            f"El periodo existente, {period:.2f} s, está en la rama descendente del espectro: Sa es {rise:.2f} veces "
            f"mayor en {peak:.2f} s. Rigidizar puede perjudicar: no instale menos placas que las revisadas.",
        )


def about_retrofit(study: Retrofit) -> Iterator[Text]:
    """The gravest come first, since a summary shows only a few."""
    yield from cautions.about_audit(study.audit)
    yield from _about_columns(study)
    yield from about_harm(study)
    yield from _about_margins(study)
    yield from _about_devices(study)
    yield from about_frames(study.frames)
    buildings = [(EXISTING, study.existing), (REFERENCE, study.goal.reference)]
    for name, rated in [(RETROFITTED, study.final)] * any(study.plates) + buildings:
        if rated:
            # All frames share the records and the band, so their fit is told only of the final one.
            result, is_final = rated.result, rated is study.final
            told = [] if is_final or not result.collapse else list(about_collapse(result, result.collapse))
            yield from (text.about(name) for text in cautions.about_result(result) if text not in told)


def _listed(storeys: Iterable[int]) -> str:
    return ", ".join(map(str, sorted(set(storeys))))


def _about_columns(study: Retrofit) -> Iterator[Text]:
    if storeys := _listed(column.storey for column in study.columns if column.overloaded):
        yield Text(
            f"The braces would overload the columns beside them (storeys: {storeys}). The model leaves those "
            "forces out, so strengthen the columns, and check joints, beams and foundations.",
            f"Los contraventeos sobrecargarían las columnas vecinas (pisos: {storeys}). El modelo omite esas "
            "fuerzas: refuerce las columnas y revise nudos, vigas y cimentación.",
        )
    elif any(study.plates):
        yield Text(
            "The model leaves out the braces' forces on columns, joints, beams and foundations. Design for them.",
            "El modelo omite las fuerzas de los contraventeos en columnas, nudos, vigas y cimentación. Revíselos.",
        )


def _about_devices(study: Retrofit) -> Iterator[Text]:
    devices, inputs = study.frames.devices, study.frames.inputs
    full = (each for each, count in zip(devices, study.plates, strict=True) if count == each.most_plates)
    if storeys := _listed(each.storey for each in full if each.most_plates < each.room):
        yield Text(
            f"With more plates the braces would buckle or yield first (storeys: {storeys}). Larger ones allow more.",
            f"Con más placas los contraventeos se pandean o fluyen antes (pisos: {storeys}). Unos mayores admiten más.",
        )
    target = study.frames.target_period
    if target and any(study.plates) and (period := study.trials[-1].period) > PERIOD_TOLERANCE * target:
        yield Text(
            f"The period stays at {period:.2f} s, above the {target:.2f} s aimed at: the braces in series, and the "
            "whole plates that a device holds, limit the stiffness that can be added.",
            f"El periodo queda en {period:.2f} s, sobre los {target:.2f} s buscados: los contraventeos en serie y "
            "las placas enteras que admite un disipador limitan la rigidez que se puede añadir.",
        )
    if any(study.plates) and (
        study.excess.get("spent", 0.0) > 1 or study.trials[-1].reason == "confirmation"
    ):
        heights, failing = inputs.building.heights, study.existing.failing_drift
        fitted = study.frames.fitted(study.plates)
        drift = min(each.plate.allowed_displacement / heights[each.storey - 1] for each in fitted)
        if drift < EARLY * failing:
            yield Text(
                f"The plates are spent at a drift of about {drift:.3f}, and the frame at {failing:.3f}. Devices that "
                "allow more displacement, such as taller plates, may help more than added plates.",
                f"Las placas se agotan con una distorsión cercana a {drift:.3f}, y el marco con {failing:.3f}. Un "
                "disipador que admita más desplazamiento, con placas más altas, puede ayudar más que añadir placas.",
            )
    if isinstance(inputs.device, YieldingBraces) and any(study.plates):
        yield Text(
            "The braces are taken to yield alike in tension and compression. They must be restrained from buckling.",
            "Se supone que los contraventeos fluyen igual en tensión y compresión. Debe impedirse su pandeo.",
        )


def _about_margins(study: Retrofit) -> Iterator[Text]:
    goal, wanted = study.goal, study.frames.inputs.criteria.ultimate_drift
    for name, rated in ((EXISTING, study.existing), (REFERENCE, goal.reference)):
        if rated and (drift := rated.capacities["ultimate"].median) < wanted:
            fails = Text("it nears collapse", "su colapso incipiente")
            if study.frames.by_collapse:
                fails = Text("it loses a fifth of its strength", "su pérdida de un quinto de la resistencia")
            yield Text(
                f"{fails.en} at a drift of {drift:.4f}, which replaces the ultimate drift of {wanted:g}.",
                f"{fails.es}, con distorsión de {drift:.4f}, sustituye a la última de {wanted:g}.",
            ).about(name)
    if (spread := study.existing.capacities["ultimate"].dispersion) > WIDE_DISPERSION:
        yield Text(
            f"The ultimate drift has a dispersion of {spread:.2f}, so the ultimate rates say little. Add records, "
            "or type a smaller dispersion.",
            f"La distorsión última tiene dispersión de {spread:.2f}, y las tasas últimas dicen poco. Agregue "
            "registros, o escriba una dispersión menor.",
        )
    if study.succeeded and any(study.plates) and (most := max(study.excess.values())) < AMPLE:
        yield Text(
            f"No rate passes {most:.2f} of the allowed one, and plates are never removed, so fewer may do. To try "
            "fewer, lower the most plates in a device.",
            f"Ninguna tasa pasa de {most:.2f} de la admisible, y nunca se quitan placas: quizá basten menos. Para "
            "probarlo, reduzca el máximo de placas por disipador.",
        )
    for state in DRIFT_STATES:
        name, own = STATE_NAMES[state], goal.reference_checks.get(state)
        if own and own.factors.confidence < LEAST_TARGET:
            level, least = (f"{100 * each:.0f} %" for each in (own.factors.confidence, LEAST_TARGET))
            yield Text(
                f"The reference's own confidence ({name.en}) is only {level}, so the target was raised to {least}.",
                f"La confianza de la referencia ({name.es}) es de solo {level}, y la meta se elevó a {least}.",
            )
        if goal.allowed[state] > study.final.result.hazard.rates[0] / 2:
            yield Text(
                f"The allowed rate ({name.en}) is near or above the hazard curve's first point. Extend the curve "
                "to weaker shaking.",
                f"La tasa admisible ({name.es}) está cerca o arriba del primer punto de la curva de peligro. "
                "Extienda la curva a intensidades menores.",
            )
    checks = [*goal.reference_checks.values(), *(c for trial in study.trials for c in trial.checks.values())]
    if unresolved := sum(check.unresolved for check in checks if check.state != "plates"):
        yield Text(
            f"{unresolved} of the trials' histories did not converge. They are left out, not counted as collapses.",
            f"{unresolved} historias de los tanteos no convergieron. Se omiten; no se cuentan como colapsos.",
        )
