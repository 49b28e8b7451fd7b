"""Why a stronger design can come out less safe than the code's."""

from quakesheet.studies.conditions import Conditions
from quakesheet.studies.evaluation import Evaluation, difference_interval
from quakesheet.text import Text

NOTABLE = 1.05
"""The least ratio between two designs that is offered as a cause."""


WITHIN_SCATTER = Text(
    "It is stronger, and the difference lies within the scatter of the records.",
    "Es más resistente, y la diferencia cabe en la dispersión de los registros.",
)


def why_less_safe(own: Evaluation | None, code: Evaluation | None, conditions: Conditions) -> Text | None:
    """None unless a design fails more often than the code's although it is stronger."""
    if not (own and code and own.failure_rate > code.failure_rate):
        return None
    pushed, pushed_code = own.response.pushover, code.response.pushover
    if pushed.peak.base_shear / own.subject.weight <= pushed_code.peak.base_shear / code.subject.weight:
        return None
    excess = difference_interval(
        own, own.failure_rate - code.failure_rate, own.resampled_rates - code.resampled_rates
    )
    if excess and excess.low <= 0:
        return WITHIN_SCATTER
    periods, rate = (own.response.period, code.response.period), 1 / 250
    shaking, shaking_code = (conditions.hazard.curve(period).intensity(rate) for period in periods)
    if shaking > NOTABLE * shaking_code:
        more = f"{100 * (shaking / shaking_code - 1):.0f} %"
        return Text(
            f"It is stronger, but its period moves from {periods[1]:.2f} to {periods[0]:.2f} s, towards the site's "
            f"peak, where the shaking is {more} greater.",
            f"Es más resistente, pero su periodo pasa de {periods[1]:.2f} a {periods[0]:.2f} s, hacia el pico del "
            f"sitio, donde el movimiento es {more} mayor.",
        )
    if pushed_code.ultimate.roof > NOTABLE * pushed.ultimate.roof:
        less = f"{100 * (1 - pushed.ultimate.roof / pushed_code.ultimate.roof):.0f} %"
        return Text(
            f"It is stronger but less ductile: its pushover loses strength at a sway {less} smaller.",
            f"Es más resistente pero menos dúctil: su empujón pierde resistencia con un desplazamiento {less} menor.",
        )
    if not own.published and (own.collapse_rate or 0.0) <= (code.collapse_rate or 0.0):
        return Text(
            "It is stronger and collapses less often: the difference comes from the published method.",
            "Es más resistente y colapsa menos: la diferencia viene del método publicado.",
        )
    return Text(
        "It is stronger, but these records bring it down sooner. Compare the IDA curves of the two.",
        "Es más resistente, pero estos registros lo derriban antes. Compare las curvas del ADI de ambos.",
    )
