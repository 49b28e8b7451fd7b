"""Designing a frame and finding its hinges as a job, so that many are done at once and none twice."""

import hashlib
from dataclasses import dataclass, fields
from typing import Any

from quakesheet.analysis.running import Answer, Steps
from quakesheet.analysis.versions import folder_digest
from quakesheet.design import Design, DesignRules, LoadFactors, design_frame
from quakesheet.design.schedule import ScheduleRow
from quakesheet.errors import InputError, Problem
from quakesheet.structure import Beam, Building, Column, Hinge, Hoops, Members, ModelOptions
from quakesheet.structure.regular.frames import PlacedHinge, find_hinges
from quakesheet.text import Text

SECONDS_PER_MEMBER = 0.01
SOURCES = (
    "design",
    "structure",
    "analysis/linear.py",
    "analysis/kinematics.py",
    "analysis/numbering.py",
    "studies/designing.py",
    "units.py",
)
# An answer comes from the cache as plain data, and can name only these.
_CLASSES: dict[str, Any] = {
    each.__name__: each
    for each in (
        Beam,
        Column,
        Design,
        Hinge,
        Hoops,
        LoadFactors,
        Members,
        PlacedHinge,
        Problem,
        ScheduleRow,
        Text,
    )
}


@dataclass(frozen=True)
class Designed:
    design: Design
    hinges: tuple[PlacedHinge, ...]


@dataclass(frozen=True)
class DesignJob:
    building: Building
    rules: DesignRules
    factors: LoadFactors
    options: ModelOptions

    @property
    def key(self) -> str:
        return hashlib.sha256(repr((folder_digest(*SOURCES), self)).encode()).hexdigest()

    @property
    def seconds(self) -> float:
        building = self.building
        return SECONDS_PER_MEMBER * len(building.storeys) * (building.bays + building.cross_bays + 1)

    def run(self) -> Answer:
        try:
            design = design_frame(self.building, self.rules, self.factors)
            return {"design": _plain((design, find_hinges(self.building, design.members, self.options)))}
        except InputError as error:
            return {"problem": _plain(error.problems[0])}

    def steps(self) -> Steps[Designed | Problem]:
        """The design, or why there is none."""
        answer = yield self
        return Designed(*_revived(answer["design"])) if "design" in answer else _revived(answer["problem"])


def _plain(value: Any) -> Any:
    if type(value).__name__ in _CLASSES:
        return {type(value).__name__: [_plain(getattr(value, field.name)) for field in fields(value)]}
    return [_plain(each) for each in value] if isinstance(value, tuple) else value


def _revived(value: Any) -> Any:
    if isinstance(value, dict):
        ((name, parts),) = value.items()
        return _CLASSES[name](*_revived(parts))
    return tuple(_revived(each) for each in value) if isinstance(value, list) else value
