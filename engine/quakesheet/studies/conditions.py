"""What every frame of a study is judged under: the records, the site, and how it is modelled and priced."""

from dataclasses import dataclass, field
from typing import Literal, get_args

from quakesheet.analysis.excitation import excite
from quakesheet.analysis.history import Shaking
from quakesheet.analysis.ida import DRIFT_CAP, SLOPE_SHARE
from quakesheet.analysis.linear import Modes
from quakesheet.analysis.solvers import Solver
from quakesheet.cost import CostModel, SimulationOptions
from quakesheet.errors import InputError, Problem
from quakesheet.hazard import SiteHazard
from quakesheet.motions import Record, spectral_acceleration
from quakesheet.structure import ModelOptions
from quakesheet.structure.model import FrameModel
from quakesheet.studies.average_sa import AverageSa, CollapseOptions, curves_by_period
from quakesheet.text import Text

Method = Literal["recommended", "published"]


@dataclass(frozen=True)
class AnalysisOptions:
    solver: Solver = "fast"
    audit_runs: int = 3
    """How many of the compiled solver's histories are repeated in OpenSees."""
    drift_cap: float = DRIFT_CAP
    """Near-collapse is never put beyond this drift."""
    collapse_slope: float = SLOPE_SHARE
    """Near-collapse is the last point of an IDA curve with at least this share of the elastic slope."""
    runaway_drift: float = 0.15
    """A run stops as collapsed at this drift."""
    period_error: float = 0.001
    """The time step lengthens the first period by no more than this share."""
    trim_records: bool = True
    resamples: int = 200
    """Draws of the records, for the intervals. 0 gives none."""
    seed: int = 1
    fit_step: bool = False
    """Whether the time step may be a fraction such as 3/4 of a record's, and so come nearer to the longest allowed."""

    def __post_init__(self) -> None:
        if self.runaway_drift <= self.drift_cap:
            text = Text(
                f"The drift at which a run has collapsed must be above the drift cap, {self.drift_cap:g}.",
                f"La distorsión de colapso de un análisis debe superar la distorsión tope, {self.drift_cap:g}.",
            )
            raise InputError(Problem(text, "runaway_drift"))


def shaking_of(
    model: FrameModel, modes: Modes, record: Record, period: float, analysis: AnalysisOptions
) -> Shaking:
    """With its intensity as Sa at this period."""
    excitation = excite(record, modes, analysis.period_error, analysis.trim_records, analysis.fit_step)
    return Shaking(model, excitation, spectral_acceleration(record, period), analysis.runaway_drift)


@dataclass(frozen=True)
class Conditions:
    records: tuple[Record, ...]
    hazard: SiteHazard
    model: ModelOptions = field(default_factory=ModelOptions)
    analysis: AnalysisOptions = field(default_factory=AnalysisOptions)
    costs: CostModel = field(default_factory=CostModel)
    simulation: SimulationOptions = field(default_factory=SimulationOptions)
    method: Method = "published"
    """`recommended` judges by collapse, in average Sa; `published` by near collapse, in each frame's own Sa(T1)."""
    collapse: CollapseOptions = field(default_factory=CollapseOptions)

    def __post_init__(self) -> None:
        if not self.records:
            text = Text("There are no records. Add at least one.", "No hay registros. Agregue al menos uno.")
            raise InputError(Problem(text, "records"))
        if self.method not in get_args(Method):
            text = Text("Choose “recommended” or “published”.", "Elija «recommended» o «published».")
            raise InputError(Problem(text, "method"))
        if self.hazard.averaged:
            object.__setattr__(self, "hazard", curves_by_period(self.hazard, self.records, self.collapse))

    def average_sa(self, period: float) -> AverageSa:
        """The measure of intensity of a building with this fundamental period, whatever its design."""
        return AverageSa.of(self.records, self.hazard, self.collapse, period)
