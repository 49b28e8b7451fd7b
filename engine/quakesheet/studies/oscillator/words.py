"""The answer in sentences, and what its reader has to be told."""

import math
from collections.abc import Iterator

import numpy as np

from quakesheet.analysis.audit import TOLERANCE
from quakesheet.motions.cautions import record_warnings
from quakesheet.reliability.random_vibration.velocity import PERIODS
from quakesheet.studies import cautions
from quakesheet.studies.oscillator.frames import USUAL_PERIODS, FrameFailures, FrameInputs
from quakesheet.studies.oscillator.vibration import TELLING_PASSAGES, Vibration, VibrationInputs
from quakesheet.studies.resampling import LEAST_RECORDS
from quakesheet.text import Text
from quakesheet.units import CM

STEP_ERROR, CROSSING_STEP_ERROR = 0.02, 0.1
DEVIATION_ERROR, PASSAGE_FACTOR = 0.1, 1.25
_NEGLIGIBLE = 1e-12
_LARGEST_DEVIATION = 0.5
"""In m. No storey stands so much."""
_WEAKEST_VELOCITY, _NEAR_LIMIT = 1 * CM, 0.9


def _chance(probability: float) -> str:
    if probability < _NEGLIGIBLE:
        return f"< {_NEGLIGIBLE:.0e}"
    return f"{probability:.2g}" if probability >= 0.01 else f"{probability:.1e}"


def vibration_verdict(found: Vibration) -> Text:
    storey, evolution = found.critical, found.evolution
    sigma, limit = evolution.moments.deviations[:, storey].max() / CM, evolution.thresholds[storey] / CM
    chance = _passage(found)
    return Text(
        f"Under noise, the displacement of storey {storey + 1} reaches a linearized standard deviation of "
        f"{sigma:.3g} cm, and passes {limit:g} cm with a probability of {chance.en}.",
        f"Con ruido, el desplazamiento del entrepiso {storey + 1} alcanza una desviación estándar linealizada de "
        f"{sigma:.3g} cm y rebasa {limit:g} cm con probabilidad de {chance.es}.",
    )


def _passage(found: Vibration) -> Text:
    """The simulated probability leads wherever it tells anything, since linearization can be far too low."""
    storey, runs = found.critical, found.simulation
    linearized = _chance(found.evolution.first_passage[-1, storey])
    if runs is None:
        return Text(f"{linearized} by linearization", f"{linearized} por linealización")
    if runs.passed[-1, storey] >= TELLING_PASSAGES:
        simulated = _chance(runs.first_passage[-1, storey])
        return Text(
            f"{simulated} by simulation ({linearized} by linearization)",
            f"{simulated} por simulación ({linearized} por linealización)",
        )
    bound = _chance(runs.first_passage_interval[1][storey])
    return Text(
        f"{linearized} by linearization (the simulations show only that it is below {bound})",
        f"{linearized} por linealización (las simulaciones solo muestran que es menor que {bound})",
    )


def frames_verdict(found: FrameFailures) -> Text:
    worst = found.governing
    estimate, name, period = worst.estimates[0], worst.frame.name, f"{worst.frame.period:.2f} s"
    if estimate.extrapolated:
        bound = _chance(estimate.direct_interval.high)
        rest = Text(
            f"only an extrapolation; the histories show that it is below {bound}",
            f"solo una extrapolación; las historias muestran que es menor que {bound}",
        )
    else:
        low, high = _chance(estimate.direct_interval.low), _chance(estimate.direct_interval.high)
        rest = Text(f"90 % interval: {low} to {high}", f"intervalo del 90 %: {low} a {high}")
    chance, variation = _chance(estimate.probability), estimate.capacity.variation
    return Text(
        f"The frame most likely to fail is {name} ({period}), with a probability of {chance} in {worst.years:g} "
        f"years for V = {variation:g} ({rest.en}).",
        f"El marco más propenso a fallar es {name} ({period}), con probabilidad de {chance} en {worst.years:g} "
        f"años para V = {variation:g} ({rest.es}).",
    )


def about_vibration_inputs(inputs: VibrationInputs) -> Iterator[Text]:
    system, (low, high) = inputs.system, USUAL_PERIODS
    if not system.initial_stiffnesses.all():
        return
    period = 2 * math.pi / max(system.frequency(system.initial_stiffnesses), _NEGLIGIBLE)
    if not low <= period <= high:
        yield Text(
            f"The shear building's period comes to {period:.3g} s, outside {low:g} to {high:g} s. Check the units "
            "of its weights and stiffnesses.",
            f"El periodo del edificio de cortante resulta de {period:.3g} s, fuera de {low:g} a {high:g} s. Revise "
            "las unidades de sus pesos y rigideces.",
        )


def about_vibration(inputs: VibrationInputs, found: Vibration) -> Iterator[Text]:
    yield from about_vibration_inputs(inputs)
    yield from _about_sizes(found)
    yield from _about_steps(found)
    laws = {storey.spring.law for storey in inputs.system.storeys}
    if found.simulation:
        yield from _about_simulation(found)
    elif laws != {"linear"}:
        yield Text(
            "Nothing checks the linearization, which can understate the first passage of a softening or "
            "hysteretic storey many times over. Ask for simulations.",
            "Nada verifica la linealización, que puede subestimar muchas veces el primer paso de un entrepiso "
            "que se ablanda o es histerético. Pida simulaciones.",
        )
    if found.stationary is None:
        yield Text(
            "No stationary state was found; with little or no hardening, a hysteretic storey creeps ever further.",
            "No se halló un estado estacionario; con poca o nula rigidez posfluencia, un entrepiso "
            "histerético se desplaza cada vez más.",
        )
    elif (
        found.exact
        and (short := 1 - found.stationary.variances[0] / found.exact.variances[0]) > DEVIATION_ERROR
    ):
        yield Text(
            f"Once stationary, the linearized variance is {short:.0%} less than the exact one.",
            f"En estado estacionario, la varianza linealizada es {short:.0%} menor que la exacta.",
        )


def _about_sizes(found: Vibration) -> Iterator[Text]:
    peaks = found.evolution.moments.deviations.max(axis=0)
    if peaks.max() > _LARGEST_DEVIATION:
        yield Text(
            f"A storey's standard deviation reaches {peaks.max() / CM:,.0f} cm, more than a building stands. Check "
            "the units of the noise and of the springs.",
            f"La desviación estándar de un entrepiso llega a {peaks.max() / CM:,.0f} cm, más de lo que resiste un "
            "edificio. Revise las unidades del ruido y de los resortes.",
        )
    if listed := ", ".join(map(str, 1 + np.flatnonzero(found.evolution.thresholds < peaks))):
        yield Text(
            "The threshold is less than one standard deviation. Check that it is a displacement in cm, and not in "
            f"m or a drift in per cent. Storeys: {listed}.",
            "El umbral es menor que una desviación estándar. Revise que sea un desplazamiento en cm, y no en m ni "
            f"una distorsión en por ciento. Entrepisos: {listed}.",
        )


def _about_steps(found: Vibration) -> Iterator[Text]:
    coarse, fine = found.evolution, found.finer
    peaks = [each.moments.deviations.max(axis=0) for each in (coarse, fine)]
    chances = [max(each.first_passage[-1, found.critical], _NEGLIGIBLE) for each in (coarse, fine)]
    deviation, chance = float(np.abs(peaks[1] / peaks[0] - 1).max()), abs(chances[1] / chances[0] - 1)
    if deviation > STEP_ERROR or chance > CROSSING_STEP_ERROR:
        yield Text(
            f"Twice the steps change a peak deviation by {deviation:.0%} and the first passage by {chance:.0%}. "
            "Use more steps.",
            f"Con el doble de pasos, una desviación máxima cambia {deviation:.0%} y el primer paso, {chance:.0%}. "
            "Use más pasos.",
        )


def _about_simulation(found: Vibration) -> Iterator[Text]:
    assert found.simulation
    evolution, differing = found.evolution, []
    for storey, peak in enumerate(evolution.moments.deviations.max(axis=0)):
        simulated = found.simulated_deviation(storey)
        if simulated and abs(peak - simulated[0]) > max(DEVIATION_ERROR * simulated[0], 3 * simulated[1]):
            differing.append(f"{storey + 1} ({peak / simulated[0] - 1:+.0%})")
    if listed := ", ".join(differing):
        yield Text(
            f"The linearized deviation is off the simulated one; trust the simulation. Storeys: {listed}.",
            f"La desviación linealizada difiere de la simulada; confíe en la simulación. Entrepisos: {listed}.",
        )
    (low, high), chances = found.simulation.first_passage_interval, evolution.first_passage[-1]
    if listed := ", ".join(map(str, 1 + np.flatnonzero(chances * PASSAGE_FACTOR < low))):
        yield Text(
            f"The linearized first passage is too low, on the unsafe side; use the simulated one. Storeys: {listed}.",
            f"El primer paso linealizado es bajo, del lado inseguro; use el simulado. Entrepisos: {listed}.",
        )
    if listed := ", ".join(map(str, 1 + np.flatnonzero(chances > high * PASSAGE_FACTOR))):
        yield Text(
            f"The linearized first passage is higher than the simulated one, which is the better. Storeys: {listed}.",
            f"El primer paso linealizado supera al simulado, que es más confiable. Entrepisos: {listed}.",
        )


def about_frame_inputs(inputs: FrameInputs) -> Iterator[Text]:
    yield from record_warnings(inputs.records)
    yield from cautions.about_records(inputs.records)
    years = inputs.exposure_times[0]
    median = inputs.hazard.quantile(0.5, years)
    if not _WEAKEST_VELOCITY < median < _NEAR_LIMIT * inputs.hazard.limit:
        sizes = f"{median / CM:.3g} cm/s", f"Sv1 = {inputs.hazard.limit / CM:g} cm/s"
        yield Text(
            f"The median of the largest Sv in {years:g} years is {sizes[0]}, with {sizes[1]}. Check that ν0 is for "
            "a yearly rate and Sv in cm/s.",
            f"La mediana de la mayor Sv en {years:g} años es {sizes[0]}, con {sizes[1]}. Revise que ν0 corresponda "
            "a una tasa anual y a Sv en cm/s.",
        )
    if not inputs.resamples_records:
        yield Text(
            f"With fewer than {LEAST_RECORDS} records the intervals show the sampling alone, and are too narrow.",
            f"Con menos de {LEAST_RECORDS} registros los intervalos solo reflejan el muestreo y son muy estrechos.",
        )
    for record, (velocity, period) in zip(inputs.records, inputs.peaks, strict=True):
        if (scale := inputs.hazard.limit / velocity) > cautions.LARGE_SCALE:
            yield Text(
                f"it is scaled up to {scale:.0f} times. Prefer stronger records.",
                f"se escala hasta {scale:.0f} veces. Prefiera registros más intensos.",
            ).about(record.name)
        if period == PERIODS[-1]:
            yield Text(
                f"its velocity spectrum still rises at {period:g} s. Check its baseline.",
                f"su espectro de velocidad aún crece en {period:g} s. Revise su línea base.",
            ).about(record.name)


def about_frames(found: FrameFailures) -> Iterator[Text]:
    if differing := sum(not run.agrees for run in found.audit):
        yield Text(
            f"OpenSees differs by more than {TOLERANCE:.0%} in {differing} of {len(found.audit)} audited "
            "histories. Do not rely on the frames' probabilities; see the audit.",
            f"OpenSees difiere en más del {TOLERANCE:.0%} en {differing} de {len(found.audit)} historias "
            "auditadas. No confíe en las probabilidades de los marcos; vea la auditoría.",
        )
    cases = [(each.frame.name, estimate) for each in found.exposures for estimate in each.estimates]
    if names := [name for name, estimate in cases if estimate.extrapolated]:
        listed = ", ".join(dict.fromkeys(names))
        yield Text(
            f"{len(names)} of the {len(cases)} probabilities of failure are only extrapolations, which may be "
            f"wrong by orders of magnitude: too few histories came near failure. Frames: {listed}.",
            f"{len(names)} de las {len(cases)} probabilidades de falla son solo extrapolaciones y pueden errar por "
            f"órdenes de magnitud: muy pocas historias se acercaron a la falla. Marcos: {listed}.",
        )
    apart = (
        name
        for name, each in cases
        if not each.extrapolated
        and max(each.direct, each.fitted) > cautions.DISAGREEMENT * min(each.direct, each.fitted)
    )
    if listed := ", ".join(dict.fromkeys(apart)):
        yield Text(
            f"The extreme-value law is off the direct estimate by more than a factor of {cautions.DISAGREEMENT}; "
            f"the direct one is reported. Frames: {listed}.",
            f"La ley de valores extremos difiere de la estimación directa en un factor mayor que "
            f"{cautions.DISAGREEMENT}; se informa la directa. Marcos: {listed}.",
        )
