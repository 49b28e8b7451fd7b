"""What a response history asks of a building, each demand named by its kind, place and direction."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from quakesheet.structure.model import Damper

DemandKind = Literal["storey_drift", "damper_displacement", "damper_ductility"]


class Demand(NamedTuple):
    kind: DemandKind
    storey: int
    """From 1."""
    direction: Literal["x", "y"] = "x"


Peaks = dict[Demand, float]


def drift_peaks(drifts: Iterable[float]) -> Peaks:
    """From each storey's peak drift, from the ground up."""
    return {Demand("storey_drift", storey): drift for storey, drift in enumerate(drifts, start=1)}


def damper_peaks(dampers: Sequence[Damper], displacements: Sequence[float]) -> Peaks:
    """From the peak displacement of each damper's devices, without their braces."""
    peaks: Peaks = {}
    for damper, displacement in zip(dampers, displacements, strict=True):
        peaks[Demand("damper_displacement", damper.storey)] = displacement
        peaks[Demand("damper_ductility", damper.storey)] = damper.ductility(displacement)
    return peaks
