"""The columns that several tables of results share."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from quakesheet.reliability.drift_laws import LARGEST_BETA, LAWS, Exceedance
from quakesheet.studies.performance_levels.inputs import EARTHQUAKES, LEVELS
from quakesheet.studies.performance_levels.results import LevelResult
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Dialect, Field, Number
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results, Source
from quakesheet_addin.layout.units import YEARS
from quakesheet_addin.parts.settings import CHANCE, DRIFT

words = Catalogue(__file__)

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


CASE = count(*words.entry("case"), 6)
FRAME = words.field("frame_name", width=14)
SITE = words.field("site", width=16)
RETURN_PERIOD = words.figure("return_period", "0", YEARS, whole=True, width=10)
STOREY = count(*words.entry("storey"), 7)
LEVEL = words.choice("level", LEVELS, width=22)
LIMIT = words.figure("drift_limit", DRIFT, width=11)
MEDIAN = words.figure("median_drift", "0.00000")
DISPERSION = words.figure("dispersion", "0.000", width=11)
DISPERSION_USED = words.figure("dispersion_used", "0.000", width=11)
BETA = beta(*words.entry("beta"))
INSTANT_BETA = beta(*words.entry("instant_beta"))
BETA_LOW, BETA_HIGH = beta(*words.entry("beta_low")), beta(*words.entry("beta_high"))


def _chance_columns(prefix: str, text: Text) -> tuple[Number, Number]:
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


PF, LOG_PF = _chance_columns("", Text("", ""))
INSTANT_PF, INSTANT_LOG_PF = _chance_columns("instant_", words.text("instant_"))


def pf(found: Exceedance | None) -> float | None:
    """The probability of failure, or None where it is too small for the data to support."""
    return None if found is None or (found.beyond_data and not found.bounded) else found.probability


def log_pf(found: Exceedance | None) -> float | None:
    # No fixed format suits both −0.17 and −1e40, so the digits are cut here.
    return None if found is None or found.overflows else float(f"{found.log10:.5g}")


def place(results: Results[Source], level: Callable[[Source], LevelResult]) -> tuple[Number, Number]:
    """Adds the columns that say which case and earthquake a row is about."""
    return (
        results.add(CASE, lambda row: level(row).case.number),
        results.add(RETURN_PERIOD, lambda row: level(row).objective.return_period),
    )


def beta_ends(
    results: Results[Source], interval: Callable[[Source], tuple[float, float] | None]
) -> tuple[Beta, Beta]:
    """Adds the columns for the two ends of β's interval."""
    return (
        results.add(BETA_LOW, lambda row: ends[0] if (ends := interval(row)) else None),
        results.add(BETA_HIGH, lambda row: ends[1] if (ends := interval(row)) else None),
    )
