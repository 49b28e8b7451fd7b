"""What the reader of a reliability function has to be told before trusting it."""

import math
from collections.abc import Iterator, Mapping

from quakesheet.analysis.solvers import able_solvers
from quakesheet.motions.cautions import record_warnings
from quakesheet.studies import cautions
from quakesheet.studies.prepared_frame import PreparedFrame, about_solver
from quakesheet.studies.reliability_function.estimates import beta_of
from quakesheet.studies.reliability_function.inputs import Direction, ReliabilityInputs, direction_name
from quakesheet.studies.reliability_function.results import DirectionResult
from quakesheet.studies.uncertain_properties import FEW_FRAMES, SIMULATED_STEEL
from quakesheet.text import Text

BETA_ALLOWANCE, TAIL_ALLOWANCE = 0.4, 0.2
"""The fit agrees with the collapses if β differs by no more than the first, or the second times β."""
COMPARED_BETAS = (0.0, 2.0)
NARROW = 0.1
"""A dispersion below this makes β steeper than real earthquakes and buildings bear out."""

STRONG_AXIS_ONLY = Text(
    "Only the longitudinal direction of this steel building was analysed. The transverse one, in which its "
    "columns bend about their weak axis, may be less safe.",
    "Solo se analizó la dirección longitudinal de este edificio de acero. La transversal, en la que sus columnas "
    "se flexionan en su eje débil, puede ser menos segura.",
)
NO_AUDIT = Text(
    "OpenSees has no Campos-Esteva hinge, so it cannot audit these histories. It gave the modes and pushovers.",
    "OpenSees no tiene la articulación de Campos-Esteva y no puede auditar estas historias. Sí calculó los modos "
    "y los empujones.",
)


def about_model(inputs: ReliabilityInputs, frames: Mapping[Direction, PreparedFrame]) -> list[Text]:
    """The gravest of what is known before any analysis."""
    found = [NO_AUDIT for frame in frames.values() if "opensees" not in able_solvers(frame.model)]
    if inputs.members.steel:
        found.append(STRONG_AXIS_ONLY)
    for direction, frame in frames.items():
        found += [text.about(direction_name(direction)) for text in cautions.about_shear(frame, inputs.model)]
    return found


def about_inputs(inputs: ReliabilityInputs, frames: Mapping[Direction, PreparedFrame]) -> tuple[Text, ...]:
    found = about_model(inputs, frames)
    for frame in frames.values():
        found += (*frame.warnings, *about_solver(frame, inputs.analysis.solver))
        found += inputs.hazard.warnings(frame.period) if inputs.hazard else ()
    found += record_warnings(inputs.records)
    found += cautions.about_records(inputs.records)
    members = inputs.members
    if members.steel:
        found.append(SIMULATED_STEEL)
    if any(beam.hinge for beam in members.beams + members.cross_beams) or any(
        c.hinge for c in members.columns
    ):
        found.append(
            Text(
                "The rotations of typed hinges are the same in every simulated frame, so the dispersion is too low.",
                "Las rotaciones dadas como dato son iguales en todos los marcos simulados; la dispersión se subestima.",
            )
        )
    if inputs.frames < FEW_FRAMES:
        found.append(
            Text(
                f"Few simulated frames ({inputs.frames}): the variance is rough. Use {FEW_FRAMES} or more.",
                f"Pocos marcos simulados ({inputs.frames}): la varianza es burda. Use {FEW_FRAMES} o más.",
            )
        )
    return tuple(dict.fromkeys(found))


def disagreement(result: DirectionResult) -> Text | None:
    """How the fit departs from the fragility of the collapses alone, if it does."""
    direct = result.estimate.direct
    if direct is None:
        return Text(
            "too few frames collapsed at different intensities to check the fit, so β is an extrapolation.",
            "muy pocos marcos colapsaron con intensidades distintas para comprobar el ajuste; β es una "
            "extrapolación.",
        )
    advice = Text(
        "Rely on the less safe of the two, or raise the lowest index fitted.",
        "Use el menos seguro de los dos, o aumente el menor índice ajustado.",
    )
    for eta in (
        result.eta,
        *(direct.median * math.exp(-beta * direct.dispersion) for beta in COMPARED_BETAS),
    ):
        fitted, found = float(result.function.beta(eta)), beta_of(direct, eta)
        if abs(fitted - found) > max(BETA_ALLOWANCE, TAIL_ALLOWANCE * abs(found)):
            return Text(
                f"at η = {eta:.3g} the fit gives β = {fitted:.2f}, but the collapses alone {found:z.2f}. {advice.en}",
                f"con η = {eta:.3g} el ajuste da β = {fitted:.2f}, y los colapsos solos {found:z.2f}. {advice.es}",
            )
    if result.rate and (other := result.rate_of(direct)):
        rates = result.rate.value, other.value
        if max(rates) > cautions.DISAGREEMENT * min(rates):
            return Text(
                f"the fit gives a rate of {rates[0]:.1e}, but the collapses alone {rates[1]:.1e}. {advice.en}",
                f"el ajuste da una tasa de {rates[0]:.1e}, y los colapsos solos {rates[1]:.1e}. {advice.es}",
            )
    return None


def about_direction(result: DirectionResult, inputs: ReliabilityInputs) -> list[Text]:
    found = (disagreement(result), *_about_histories(result, inputs), *_about_answers(result))
    return [text.about(direction_name(result.direction)) for text in found if text]


def _about_histories(result: DirectionResult, inputs: ReliabilityInputs) -> Iterator[Text]:
    samples, frames = result.samples, len(result.cases)
    if result.lost:
        count, (number, reason) = len(result.lost), result.lost[0]
        yield Text(
            f"{count} of {inputs.frames} simulated frames could not stand or be analysed. The fit leaves them "
            f"out, so β is probably too high. Frame {number}: {reason.en}",
            f"{count} de {inputs.frames} marcos simulados no se sostienen o no pudieron analizarse. El ajuste "
            f"los omite, así que β probablemente se sobrestima. Marco {number}: {reason.es}",
        )
    if count := sum(each.index is None for each in samples):
        yield Text(
            f"{count} of {len(samples)} histories did not converge. They are not counted as collapses.",
            f"{count} de {len(samples)} historias no convergieron. No se cuentan como colapsos.",
        )
    if count := frames - result.estimate.collapses.size:
        yield Text(
            f"{count} of {frames} frames were never brought to collapse; their capacities are lower bounds.",
            f"{count} de {frames} marcos no se llevaron al colapso; sus capacidades son cotas inferiores.",
        )
    if count := sum((case.samples[0].index or 0.0) >= inputs.least_index for case in result.cases):
        yield Text(
            f"higher modes give {count} of {frames} frames an index above {inputs.least_index:g} while still "
            "elastic, which the fit takes as 0. Raise the lowest index fitted.",
            f"los modos superiores dan a {count} de {frames} marcos, aún elásticos, un índice mayor que "
            f"{inputs.least_index:g}; el ajuste lo toma como 0. Aumente el menor índice ajustado.",
        )
    mild = inputs.analysis.runaway_drift / 4
    if count := sum(each.index == 1 and each.run.drift < mild for each in samples):
        yield Text(
            f"{count} histories reached an index of 1, and count as collapses, at drifts under {mild:.3g}. Higher "
            "modes distort the index in this frame.",
            f"{count} historias llegaron a un índice de 1, y cuentan como colapsos, con distorsiones menores que "
            f"{mild:.3g}. Los modos superiores falsean el índice en este marco.",
        )
    scale, record = max(
        (curve[-1].middle * result.mean.unit_intensity / case.shaking.intensity, case.record)
        for case, curve in zip(result.cases, result.estimate.curves, strict=True)
    )
    if scale > cautions.LARGE_SCALE:
        name = inputs.records[record].name
        yield Text(
            f"{name} had to be scaled {scale:.0f} times to collapse. Prefer stronger records.",
            f"{name} se escaló {scale:.0f} veces hasta el colapso. Prefiera registros más intensos.",
        )


def extrapolation(result: DirectionResult) -> Text | None:
    """Why no count of collapses bears out the reported β, if none does."""
    estimate, at = result.estimate, f"{result.intensity:.3g} g"
    if not (estimate.collapses.size and estimate.is_extrapolated(result.eta)):
        return None
    lowest, highest = (f"{eta * result.mean.unit_intensity:.3g} g" for eta in estimate.collapses[[0, -1]])
    if result.eta < estimate.collapses[0]:
        return Text(
            f"no frame collapsed below {lowest}, so β at {at} is an extrapolation.",
            f"ningún marco colapsó con menos de {lowest}, así que β con {at} es una extrapolación.",
        )
    return Text(
        f"the collapses all came by {highest}, so β at {at} is an extrapolation.",
        f"todos los colapsos ocurrieron con {highest} o menos, así que β con {at} es una extrapolación.",
    )


def _about_answers(result: DirectionResult) -> Iterator[Text]:
    rate, dispersion = result.rate, result.function.capacity.dispersion
    if dispersion < NARROW:
        yield Text(
            f"a dispersion of only {dispersion:.2g} exaggerates the size of β. Use more varied records.",
            f"una dispersión de solo {dispersion:.2g} exagera la magnitud de β. Use registros más variados.",
        )
    if text := extrapolation(result):
        yield text
    if rate and rate.beyond_hazard > cautions.EXTRAPOLATED:
        yield Text(
            f"{rate.beyond_hazard:.0%} of the rate comes from beyond the hazard curve's last point.",
            f"el {rate.beyond_hazard:.0%} de la tasa viene de extrapolar la curva de peligro.",
        )
    if rate and rate.at_first_point > cautions.NEGLIGIBLE:
        yield Text(
            "the hazard curve starts too high, so the rate is too low. Add lower intensities.",
            "la curva de peligro empieza muy arriba y la tasa se subestima. Agregue intensidades menores.",
        )
    if not result.mean.pushover.complete:
        yield Text(
            "the pushover ended before its strength fell to 80 %, so the reference system collapses too soon.",
            "el empujón terminó antes de caer al 80 % de la resistencia; el sistema de referencia colapsa antes.",
        )
