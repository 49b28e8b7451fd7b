"""What the reader of a failure rate has to be told about the method that found it."""

from collections.abc import Iterator

import numpy as np

from quakesheet.studies.average_sa import BAND
from quakesheet.studies.collapse import Collapse
from quakesheet.studies.evaluation import Evaluation
from quakesheet.text import Text

LARGE_SPREAD = 5
"""Records that fit their site still give rates that differ some threefold between the band's periods."""
LARGE_MISFIT = 0.3
ABSURD_SCALE = 30
"""A record that needs more is of a far smaller earthquake, with another duration and spectrum."""
EARLY_SHARE = 0.5
"""The slope rule has fired early below this share of a drift that the frame is known to bear."""
LARGEST_LISTED = 3


def about_collapse(result: Evaluation, collapse: Collapse) -> Iterator[Text]:
    """For the recommended method."""
    measure, (start, end) = collapse.measure, collapse.measure.band
    spread, misfit = collapse.spread or 1.0, collapse.misfit or 0.0
    rates = collapse.rates_by_period
    if misfit > LARGE_MISFIT or (spread > LARGE_SPREAD and misfit > LARGE_MISFIT / 2):
        ratios = collapse.records_spectrum / collapse.site_spectrum
        worst = int(np.abs(np.log(ratios)).argmax())
        at, ratio = measure.periods[worst], ratios[worst]
        yield Text(
            f"The records do not fit the site: at {at:.2f} s their spectrum is {ratio:.2f} times the site's, and "
            f"scaled at single periods they give collapse rates from {rates.min():.1e} to {rates.max():.1e}. "
            f"Choose records that follow the site's spectrum from {start:.2f} to {end:.2f} s, as a records "
            "workbook does.",
            f"Los registros no corresponden al sitio: en {at:.2f} s su espectro es {ratio:.2f} veces el del sitio, "
            f"y escalados en un solo periodo dan tasas de colapso de {rates.min():.1e} a {rates.max():.1e}. Elija "
            f"registros que sigan el espectro del sitio de {start:.2f} a {end:.2f} s, como hace un libro de "
            "registros.",
        )
    elif spread > LARGE_SPREAD:
        yield Text(
            f"Scaled at single periods, the records give collapse rates from {rates.min():.1e} to "
            f"{rates.max():.1e}. Their mean spectrum follows the site's, but they differ much from one another. "
            "Add records, or leave out those of other kinds of ground.",
            f"Escalados en un solo periodo, los registros dan tasas de colapso de {rates.min():.1e} a "
            f"{rates.max():.1e}. Su espectro medio sigue al del sitio, pero difieren mucho entre sí. Agregue "
            "registros, o quite los de otros tipos de terreno.",
        )
    scales, curves = collapse.scales.values, result.response.curves
    if absurd := [index for index in np.argsort(-scales).tolist() if scales[index] > ABSURD_SCALE]:
        listed = ", ".join(
            f"{curves[index].record} (×{scales[index]:.0f})" for index in absurd[:LARGEST_LISTED]
        )
        yield Text(
            f"{len(absurd)} of {scales.size} records had to be scaled over {ABSURD_SCALE} times to bring collapse; "
            f"the most: {listed}. Replace them with records of stronger earthquakes.",
            f"{len(absurd)} de {scales.size} registros se escalaron más de {ABSURD_SCALE} veces hasta el colapso; "
            f"los que más: {listed}. Sustitúyalos por registros de sismos más intensos.",
        )
    site, period = measure.site, result.response.period
    if start == end and len(site.periods) < 2:
        yield Text(
            f"With one hazard curve, intensity is Sa at {start:.2f} s and not an average, so the rate depends more "
            "on the records chosen. Give curves by period.",
            f"Con una sola curva de peligro, la intensidad es Sa en {start:.2f} s y no un promedio, así que la tasa "
            "depende más de los registros elegidos. Dé curvas por periodo.",
        )
    elif end < BAND[1] * period / 2:
        yield Text(
            f"Sa is averaged only up to {end:.2f} s, but this frame's period passes {1.5 * period:.2f} s as it is "
            "damaged. Give hazard curves and a band that reach longer periods.",
            f"Sa se promedia solo hasta {end:.2f} s, pero el periodo de este marco supera {1.5 * period:.2f} s al "
            "dañarse. Dé curvas de peligro y una banda que alcancen periodos más largos.",
        )


def about_slope_rule(result: Evaluation) -> Iterator[Text]:
    """For the published method, whose near collapse is wherever an IDA curve flattens for good."""
    curves, ultimate = result.response.curves, result.response.pushover.ultimate.drift
    borne = [max(run.drift for run in curve.standing) for curve in curves]
    early = [
        (curve.near_collapse.drift, stood, curve.record)
        for curve, stood in zip(curves, borne, strict=True)
        if curve.near_collapse.drift < EARLY_SHARE * min(stood, ultimate)
    ]
    if early:
        drift, stood, record = min(early)
        yield Text(
            f"The slope rule put near collapse far below collapse under {len(early)} of {len(curves)} records: "
            f"under {record} at a drift of {drift:.4f}, though the frame stood at {stood:.3f}. That overstates the "
            "failure rate and the damage. Choose the recommended method.",
            f"La regla de la pendiente situó el colapso incipiente muy por debajo del colapso con {len(early)} de "
            f"{len(curves)} registros: con {record}, en una distorsión de {drift:.4f}, aunque el marco resistió "
            f"{stood:.3f}. Eso exagera la tasa de falla y los daños. Elija el método recomendado.",
        )
