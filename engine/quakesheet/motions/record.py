"""One component of ground acceleration."""

import hashlib
import math
import re
import struct
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet.textfile.file import MOST_ROWS
from quakesheet.units import Array, G

_SHORTEST_STEP, _LONGEST_STEP = 1e-5, 0.2
# Peaks in g. Few horizontal records pass 2 g; the lake bed's 0.17 g of 1985, read as gal, is 0.00017 g.
_LOW_PEAK, _HIGH_PEAK = 0.001, 2.0
_VERTICAL = re.compile(
    r"((?<![a-z])(v|z|u-?d[12]?|up|down|ver|vert|vrt|vertical|[bhe][hnlg]z)|dwn)"
    # The quantity or its unit may follow.
    r"([\s_.(\[-]+((acc|acel|comp)[^\W\d_]*|gal|g|(c?m|in)/s(e[cg])?\^?[2²]))*[\s.)\]]*$",
    re.IGNORECASE,
)


@dataclass(frozen=True, init=False, eq=False)
class Record:
    """Acceleration in m/s2, sampled every `dt` seconds and linear between samples.

    `source` is the name of the file it came from, and `checksum` that file's SHA-256. `vertical` is None
    where neither the file nor the end of the name says. `notes` tell what was done to it on reading.
    """

    name: str
    dt: float
    acceleration: Array
    source: str
    checksum: str
    synthetic: bool
    vertical: bool | None
    notes: tuple[Text, ...]

    def __init__(
        self,
        name: str,
        dt: float,
        acceleration: ArrayLike,
        source: str = "",
        checksum: str = "",
        synthetic: bool = False,
        vertical: bool | None = None,
        notes: tuple[Text, ...] = (),
    ) -> None:
        samples = np.array(acceleration, dtype=np.float64, order="C")
        if problems := _problems(name, dt, samples):
            raise InputError(*problems)
        samples.flags.writeable = False
        vars(self).update(
            name=name,
            dt=float(dt),
            acceleration=samples,
            source=source,
            checksum=checksum,
            synthetic=synthetic,
            vertical=is_vertical(name) or vertical,
            notes=tuple(notes),
        )

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        # Through the constructor, so that the samples are read-only in a worker process too.
        return Record, tuple(getattr(self, field.name) for field in fields(self))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    @property
    def _identity(self) -> tuple[object, ...]:
        return self.name, self.digest, self.source, self.checksum, self.synthetic

    @property
    def pga(self) -> float:
        """Peak ground acceleration, in g."""
        return float(np.abs(self.acceleration).max()) / G

    @property
    def duration(self) -> float:
        """Seconds from the first sample to the last."""
        return (len(self.acceleration) - 1) * self.dt

    @cached_property
    def digest(self) -> str:
        """SHA-256 of the time step and the samples: the same motion has the same digest under any name."""
        return hashlib.sha256(
            struct.pack("<d", self.dt) + self.acceleration.astype("<f8").tobytes()
        ).hexdigest()

    @property
    def warnings(self) -> tuple[Text, ...]:
        """The notes, and signs of a wrong unit or of a vertical channel."""
        found = []
        if self.pga > _HIGH_PEAK:
            found.append(
                Text(
                    f"its peak of {self.pga:.4g} g is implausibly high. Check the unit: is it cm/s2 or m/s2?",
                    f"su máximo de {self.pga:.4g} g es demasiado alto. Revise la unidad: ¿es cm/s2 o m/s2?",
                )
            )
        if self.pga < _LOW_PEAK:
            found.append(
                Text(
                    f"its peak of {self.pga:.2g} g is barely felt. Check the unit: is it g?",
                    f"su máximo de {self.pga:.2g} g apenas se siente. Revise la unidad: ¿es g?",
                )
            )
        if self.vertical:
            found.append(
                Text(
                    "it seems to be a vertical channel. Use a horizontal one to load a building sideways.",
                    "parece ser un canal vertical. Use uno horizontal para cargar lateralmente un edificio.",
                )
            )
        return (*self.notes, *(text.about(self.name) for text in found))


def is_plausible(pga: float) -> bool:
    """Whether a peak, in g, is one that a record in the right unit would have."""
    return _LOW_PEAK <= pga <= _HIGH_PEAK


def is_vertical(name: str) -> bool:
    return bool(_VERTICAL.search(name))


def _problems(name: str, dt: float, samples: Array) -> list[Problem]:
    problems = []
    if not (math.isfinite(dt) and _SHORTEST_STEP <= dt <= _LONGEST_STEP):
        text = Text(
            f"a time step of {dt:g} s cannot be right. Give the seconds between samples, such as 0.01.",
            f"un paso de {dt:g} s no puede ser correcto. Dé los segundos entre muestras, como 0.01.",
        )
        problems.append(Problem(text.about(name), column="dt"))
    if samples.ndim != 1 or samples.size < 2:
        text = Text(
            "a record needs one column of at least two accelerations.",
            "un registro necesita una columna de al menos dos aceleraciones.",
        )
        problems.append(Problem(text.about(name)))
    elif samples.size > MOST_ROWS:
        text = Text(
            f"it has {samples.size:,} samples, and the most allowed is {MOST_ROWS:,}. Trim it to the shaking.",
            f"tiene {samples.size:,} muestras, y el máximo admitido es {MOST_ROWS:,}. Recórtelo al movimiento.",
        )
        problems.append(Problem(text.about(name)))
    elif not np.isfinite(samples).all():
        sample = int(np.argmin(np.isfinite(samples))) + 1
        text = Text(
            f"sample {sample} is not a number. Correct it.",
            f"la muestra {sample} no es un número. Corríjala.",
        )
        problems.append(Problem(text.about(name)))
    elif not samples.any():
        text = Text(
            "every acceleration is zero. Choose another record or channel.",
            "todas las aceleraciones son cero. Elija otro registro o canal.",
        )
        problems.append(Problem(text.about(name)))
    return problems
