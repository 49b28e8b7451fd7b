"""An IDA in another measure of intensity. Every measure is proportional to the record, so nothing is run again."""

from dataclasses import replace

from quakesheet.analysis.ida import IdaCurve, Point
from quakesheet.analysis.linear import Modes
from quakesheet.motions.measures import ModalPeriods, Scaling
from quakesheet.studies.average_sa import AverageSa
from quakesheet.studies.response import Response


def modal_periods(modes: Modes) -> ModalPeriods:
    return ModalPeriods(tuple(modes.periods), tuple(modes.mass_shares))


def rescaled(response: Response, scaling: Scaling) -> Response:
    """From a response in Sa(T1, 5 %), and its records' scaling at the same modes."""
    assert response.scaling is None
    if scaling.measure == "sa":
        return response
    return replace(_times(response, response.by_curve(scaling.ratios).tolist()), scaling=scaling)


def in_average_sa(response: Response, measure: AverageSa) -> Response:
    """From a response in any measure."""
    own = [curve.record_intensity for curve in response.curves]
    return replace(_times(response, (response.by_curve(measure.intensities) / own).tolist()), scaling=None)


def _times(response: Response, ratios: list[float]) -> Response:
    return replace(
        response,
        shakings=tuple(
            replace(shaking, intensity=shaking.intensity * ratio)
            for shaking, ratio in zip(response.shakings, ratios, strict=True)
        ),
        curves=tuple(_curve(curve, ratio) for curve, ratio in zip(response.curves, ratios, strict=True)),
    )


def _curve(curve: IdaCurve, ratio: float) -> IdaCurve:
    return replace(
        curve,
        record_intensity=curve.record_intensity * ratio,
        runs=tuple(replace(run, intensity=run.intensity * ratio) for run in curve.runs),
        yield_point=Point(curve.yield_point.drift, curve.yield_point.intensity * ratio),
        near_collapse=Point(curve.near_collapse.drift, curve.near_collapse.intensity * ratio),
        collapse_intensity=curve.collapse_intensity * ratio,
    )
