"""The columns that several tables of results share."""

import math
from dataclasses import dataclass
from typing import Any

from quakesheet.reliability.drift_laws import LARGEST_BETA, LAWS, Exceedance
from quakesheet.studies.performance_levels.inputs import EARTHQUAKES, LEVELS
from quakesheet.studies.performance_levels.results import LevelResult
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Dialect, Field, Number
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import YEARS
from quakesheet_addin.parts.settings import CHANCE, DRIFT

words = Catalogue(__file__)

PLACE = Results[LevelResult]()
"""The columns that say which frame, site and earthquake a row is about."""

EARTHQUAKE_NAMES = dict(
    zip(EARTHQUAKES, (words.text("frequent"), words.text("rare"), words.text("very_rare")), strict=True)
)
LAW_NAMES = {key: law.name for key, law in LAWS.items()}
BEYOND = words.text("beyond")
BOUNDED = words.text("bounded")
CERTAIN = words.text("certain")
LOST = words.text("lost")


@dataclass(frozen=True, kw_only=True)
class Beta(Number):
    """A reliability index. One beyond what the data can support is shown as words."""

    def encode(self, value: Any, dialect: Dialect) -> Any:
        if not isinstance(value, Text) and abs(value) > LARGEST_BETA:
            value = CERTAIN if value < 0 else BOUNDED if value == math.inf else BEYOND
        return (
            Field.encode(self, value, dialect) if isinstance(value, Text) else super().encode(value, dialect)
        )


def beta(name: str, label: Text, help: Text) -> Beta:
    return Beta(name, label, help, format="0.00", width=17)


def count(name: str, label: Text, help: Text, width: float = 11) -> Number:
    return figure(name, label, help, "0", whole=True, width=width)


def law(name: str, label: Text, help: Text) -> Choice:
    return Choice(name, label, help, options=LAW_NAMES, width=25)


CASE = PLACE.add(count(*words.entry("case"), 6), lambda v: v.case.number)
FRAME = PLACE.add(words.field("frame_name", width=14), lambda v: v.case.frame.name)
SITE = PLACE.add(words.field("site", width=16), lambda v: v.case.site.name)
RETURN_PERIOD = PLACE.add(
    words.figure("return_period", "0", YEARS, whole=True, width=10), lambda v: v.objective.return_period
)
STOREY = count(*words.entry("storey"), 7)
LEVEL = words.choice("level", LEVELS, width=22)
LIMIT = words.figure("drift_limit", DRIFT, width=11)
MEDIAN = words.figure("median_drift", "0.00000")
DISPERSION = words.figure("dispersion", "0.000", width=11)
DISPERSION_USED = words.figure("dispersion_used", "0.000", width=11)
BETA = beta(*words.entry("beta"))
INSTANT_BETA = beta(*words.entry("instant_beta"))
ENDS = (beta(*words.entry("beta_low")), beta(*words.entry("beta_high")))


def chance(prefix: str, text: Text) -> tuple[Number, Number]:
    return (
        figure(f"{prefix}pf", words.text("pf.label", of=text), words.text("pf.help"), CHANCE, width=11),
        figure(
            f"{prefix}log_pf",
            words.text("log_pf.label", of=text),
            words.text("log_pf.help"),
            "General",
            width=11,
        ),
    )


CHANCES, INSTANT_CHANCES = chance("", Text("", "")), chance("instant_", words.text("instant_"))


def chances(found: Exceedance | None, prefix: str = "") -> dict[str, float | None]:
    if found is None:
        return {}
    return {
        f"{prefix}pf": None if found.beyond_data and not found.bounded else found.probability,
        # No fixed format suits both −0.17 and −1e40, so the digits are cut here.
        f"{prefix}log_pf": None if found.overflows else float(f"{found.log10:.5g}"),
    }


def ends(interval: tuple[float, float] | None, name: str = "beta") -> dict[str, float]:
    return {f"{name}_low": interval[0], f"{name}_high": interval[1]} if interval else {}
