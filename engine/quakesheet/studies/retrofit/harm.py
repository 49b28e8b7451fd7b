"""Whether the dampers make any rate higher than it is without them, and why."""

from collections.abc import Iterator

import numpy as np

from quakesheet.motions import response_spectrum
from quakesheet.studies.evaluation import interval_of
from quakesheet.studies.retrofit.inputs import LIMIT_NAMES, Limit
from quakesheet.studies.retrofit.rating import plate_capacity, spent_points
from quakesheet.studies.retrofit.result import Retrofit
from quakesheet.text import Text

NOTABLE = 1.05
"""The least ratio between the two buildings that is reported, or offered as a cause."""


def about_harm(study: Retrofit) -> Iterator[Text]:
    ratios = {limit: study.final.rates[limit] / rate for limit, rate in study.existing.rates.items() if rate}
    harmed = [limit for limit, ratio in ratios.items() if ratio > NOTABLE]
    if not harmed:
        return
    worst = max(harmed, key=lambda limit: ratios[limit])
    # A higher rate of collapse is never hidden behind a worse ratio of a lesser limit.
    for limit in (
        each for each in harmed if each == worst or (each == "collapse" and study.frames.by_collapse)
    ):
        name, ratio = LIMIT_NAMES[limit], ratios[limit]
        said = [
            Text(
                f"The dampers do harm: the rate ({name.en}) is {ratio:,.2f} times that of the building as it stands.",
                f"Los disipadores perjudican: la tasa ({name.es}) es {ratio:,.2f} veces la del edificio tal como está.",
            )
        ]
        if study.frames.by_collapse:
            said.append(next(_causes(study, limit, ratio)))
        yield Text(" ".join(each.en for each in said), " ".join(each.es for each in said))


def _causes(study: Retrofit, limit: Limit, ratio: float) -> Iterator[Text]:
    """The likeliest first."""
    before, after, inputs = study.existing, study.final, study.frames.inputs
    if limit == "spent":
        curves, allowed = (
            after.result.response.curves,
            plate_capacity(study.frames.fitted(study.plates), inputs.criteria),
        )
        points = spent_points(curves, np.inf, allowed.median)
        if 2 * sum(bool(point and point.drift < after.failing_drift) for point in points) > len(points):
            yield Text(
                "The plates are spent before the frame would be. Use devices that allow more displacement.",
                "Las placas se agotan antes que el marco. Use disipadores que admitan más desplazamiento.",
            )
    bare, braced = (
        each.spent if limit == "spent" else each.result.failure.capacity.intensity for each in (before, after)
    )
    if limit in ("spent", "collapse") and braced.median >= bare.median:
        yield Text(
            f"The median intensity does not fall, but its dispersion grows from {bare.dispersion:.2f} to "
            f"{braced.dispersion:.2f}: the dampers help much more under some records. Add records.",
            f"La intensidad mediana no baja, pero su dispersión crece de {bare.dispersion:.2f} a "
            f"{braced.dispersion:.2f}: los disipadores ayudan mucho más con algunos registros. Agregue registros.",
        )
    old, new = before.result.response.period, after.result.response.period
    spectra = np.array(
        [response_spectrum(record, np.array([old, new])) for record in inputs.conditions.records]
    )
    if (rise := float(np.exp(np.diff(np.log(spectra)).mean()))) > NOTABLE:
        yield Text(
            f"They move the period from {old:.2f} to {new:.2f} s, where the records' Sa is {rise:.2f} times as large.",
            f"Llevan el periodo de {old:.2f} a {new:.2f} s, donde la Sa de los registros es {rise:.2f} veces mayor.",
        )
    first, last = (trial.checks["ultimate"].profile for trial in (study.trials[0], study.trials[-1]))
    if last[worst := int(last.argmax())] > NOTABLE * first[worst]:
        yield Text(
            f"They drive the drift into storey {worst + 1}. Give it more plates.",
            f"Concentran la distorsión en el piso {worst + 1}. Dele más placas.",
        )
    span = interval_of(after.result, ratio, ratio * after.redrawn[limit] / before.redrawn[limit])
    if span and span.low <= 1:
        yield Text(
            "The difference lies within the scatter of the records.",
            "La diferencia cabe en la dispersión de los registros.",
        )
    yield Text(
        "These records bring it to that limit sooner. Look at the IDA curves.",
        "Estos registros lo llevan antes a ese límite. Vea las curvas del ADI.",
    )
