"""The frames, their sites, and what is asked of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Literal

from quakesheet.errors import InputError, Problem
from quakesheet.motions import Record, SelectionRules
from quakesheet.reliability.checks import NOT_NEGATIVE, POSITIVE, number, refusal
from quakesheet.reliability.drift_laws import LAWS
from quakesheet.reliability.drift_laws.peaks import BEST, DEFAULT_LAW
from quakesheet.reliability.drift_laws.ranking import FEWEST_VALUES
from quakesheet.structure import Building, Members, ModelOptions
from quakesheet.studies.conditions import AnalysisOptions
from quakesheet.studies.library import LibraryFolder
from quakesheet.studies.performance_levels.sites import RETURN_PERIODS, LevelSite
from quakesheet.studies.prepared_frame import PreparedFrame, frame_subject
from quakesheet.text import Text

Importance = Literal["ordinary", "essential", "safety_critical"]
IMPORTANCES: Mapping[Importance, Text] = {
    "ordinary": Text("ordinary", "ordinario"),
    "essential": Text("essential", "esencial"),
    "safety_critical": Text("safety-critical", "de seguridad crítica"),
}
EARTHQUAKES = ("frequent", "rare", "very_rare")
LEVELS: Mapping[str, Text] = {
    "immediate_occupancy": Text("immediate occupancy", "ocupación inmediata"),
    "life_safety": Text("life safety", "seguridad de vida"),
    "collapse_prevention": Text("collapse prevention", "prevención del colapso"),
}
MOST_FITS = 200_000
"""Of storey histories. Two frames of seven storeys at ten sites have 4,620."""


@dataclass(frozen=True)
class Objective:
    """The performance level that one earthquake must not pass."""

    return_period: float
    level: str
    limit: float


@dataclass(frozen=True)
class Objectives:
    return_periods: tuple[float, ...] = RETURN_PERIODS
    drift_limits: tuple[float, ...] = (0.007, 0.025, 0.05)
    """Of immediate occupancy, life safety and collapse prevention."""
    target_beta: float = 1.285

    def __post_init__(self) -> None:
        number(self.target_beta, "target_beta", POSITIVE)
        text = Text(
            "There are three, and each must be above zero and above the one before it.",
            "Son tres, y cada uno debe ser mayor que cero y que el anterior.",
        )
        for values, names in (
            (self.return_periods, [f"{name}_return_period" for name in EARTHQUAKES]),
            (self.drift_limits, [f"{name}_drift" for name in LEVELS]),
        ):
            rising = [low < high for low, high in pairwise((0, *values))]
            if rising != [True] * len(names):
                raise InputError(Problem(text, names[min([*rising, False].index(False), len(names) - 1)]))

    def of(self, importance: Importance) -> tuple[Objective, ...]:
        """Each step of importance asks one level more of every earthquake, up to immediate occupancy."""
        levels = (max(at - list(IMPORTANCES).index(importance), 0) for at in range(len(LEVELS)))
        return tuple(
            Objective(years, list(LEVELS)[level], self.drift_limits[level])
            for years, level in zip(self.return_periods, levels, strict=True)
        )


@dataclass(frozen=True)
class Scatter:
    """How the peaks are fitted."""

    law: str = DEFAULT_LAW
    """One of the eleven, or "best"."""
    least_dispersion: float = 0.3
    """Stands for the scatter of real records, which synthetic motions lack."""
    spread_recorded: bool = False
    """Whether it applies to real records too."""

    def __post_init__(self) -> None:
        number(self.least_dispersion, "least_dispersion", NOT_NEGATIVE)
        if self.law not in (BEST, *LAWS):
            known = ", ".join((BEST, *LAWS))
            raise refusal(f"choose one of: {known}.", f"elija una de: {known}.", "peak_distribution")


@dataclass(frozen=True)
class LevelFrame:
    name: str
    building: Building
    members: Members
    model: ModelOptions = field(default_factory=ModelOptions)
    importance: Importance = "ordinary"
    site: str | None = None
    """None for every site."""

    def __post_init__(self) -> None:
        if self.importance not in IMPORTANCES:
            known = ", ".join(IMPORTANCES)
            raise refusal(f"choose one of: {known}.", f"elija una de: {known}.", "importance_class")

    @cached_property
    def subject(self) -> PreparedFrame:
        return frame_subject(self.name, self.building, self.members, self.model)

    @property
    def period(self) -> float:
        return self.subject.period


@dataclass(frozen=True)
class Case:
    """A frame at a site."""

    number: int
    site: LevelSite
    frame: LevelFrame

    @property
    def name(self) -> str:
        return f"{self.frame.name}, {self.site.name}"


@dataclass(frozen=True)
class LevelInputs:
    """Records are selected from `records` and `library` together. With neither, motions are synthesised."""

    frames: tuple[LevelFrame, ...]
    sites: tuple[LevelSite, ...]
    records: tuple[Record, ...] = ()
    library: LibraryFolder | None = None
    objectives: Objectives = field(default_factory=Objectives)
    selection: SelectionRules = field(default_factory=SelectionRules)
    scatter: Scatter = field(default_factory=Scatter)
    analysis: AnalysisOptions = field(
        default_factory=lambda: AnalysisOptions(audit_runs=2, trim_records=False)
    )
    synthetic_duration: float = 40.0
    seed: int = 1
    """Of the first synthetic motion."""

    def __post_init__(self) -> None:
        empty = Text("The table is empty. Give at least one.", "La tabla está vacía. Dé al menos uno.")
        problems = [Problem(empty, name) for name in ("frames", "sites") if not getattr(self, name)]
        unknown = Text("No site has this name.", "Ningún sitio tiene este nombre.")
        names = [None, *(site.name for site in self.sites)]
        problems += [
            Problem(unknown, "frames", at, "site") for at, f in enumerate(self.frames) if f.site not in names
        ]
        if self.selection.count < FEWEST_VALUES:
            problems.append(Problem(TOO_FEW, "records_wanted"))
        if self.analysis.runaway_drift <= self.objectives.drift_limits[-1]:
            text = Text(
                "The drift at which a history has collapsed must be above every drift limit.",
                "La distorsión de colapso de una historia debe superar todos los límites de distorsión.",
            )
            problems.append(Problem(text, "runaway_drift"))
        if (fits := self._fits()) > MOST_FITS:
            text = Text(
                f"These frames, sites and records make {fits:,} storey histories, and the most is {MOST_FITS:,}. "
                "Share the sites among several workbooks, or ask for fewer records.",
                f"Estos marcos, sitios y registros dan {fits:,} historias de entrepiso, y el máximo es {MOST_FITS:,}. "
                "Reparta los sitios en varios libros, o pida menos registros.",
            )
            problems.append(Problem(text, "records_wanted"))
        if problems:
            raise InputError(*problems)

    def _fits(self) -> int:
        storeys = sum(len(case.frame.building.storeys) for case in self.cases)
        return storeys * len(EARTHQUAKES) * int(self.selection.count)

    @property
    def cases(self) -> tuple[Case, ...]:
        pairs = (
            (site, frame) for site in self.sites for frame in self.frames if frame.site in (None, site.name)
        )
        return tuple(Case(at, *pair) for at, pair in enumerate(pairs, 1))

    @property
    def synthesises(self) -> bool:
        return not self.records and self.library is None


TOO_FEW = Text(
    f"A fit needs at least {FEWEST_VALUES} different horizontal records, and 11 are usual. Add records.",
    f"Un ajuste requiere al menos {FEWEST_VALUES} registros horizontales distintos, y lo usual son 11. Agregue más.",
)
