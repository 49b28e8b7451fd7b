"""Many records, each known by its description and its spectrum, so that their samples need not be in memory."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from quakesheet.motions.description import PERIODS, Description, describe_with_spectrum
from quakesheet.motions.readers import read_record
from quakesheet.motions.record import Record
from quakesheet.text import Text
from quakesheet.units import Array

Direction = Literal["horizontal", "vertical", "unnamed", "unknown"]
"""Of a file's channels with no names, "unnamed" ones are taken as horizontal; "unknown" ones may be either."""

# Spectra whose logarithms differ by less than this, in root mean square, are those of one motion.
_SAME = 0.01
_COMPARED = (PERIODS >= 0.1) & (PERIODS <= 4)


@dataclass(frozen=True, slots=True)
class RecordSource:
    """A row of a record list: the unit and the step are None where the file gives them."""

    file: str
    unit: str | None = None
    dt: float | None = None
    channel: int | None = None


@dataclass(frozen=True, slots=True)
class Entry:
    name: str
    description: Description
    direction: Direction
    synthetic: bool
    origin: Record | RecordSource

    def load(self) -> Record:
        if isinstance(origin := self.origin, Record):
            return origin
        return read_record(origin.file, origin.unit, origin.dt, origin.channel)


@dataclass(frozen=True)
class Copy:
    """`original` is the first entry with the same motion, of known direction if any is.

    A `scaled` copy is the first of its size.
    """

    original: int
    scaled: bool


@dataclass(frozen=True, eq=False)
class Library:
    entries: tuple[Entry, ...]
    spectra: Array
    """By entry: Sa in g at `description.PERIODS`."""
    skipped: tuple[tuple[str, Text], ...] = ()
    """The files that could not be read, each with the cause."""
    notes: tuple[Text, ...] = ()

    @classmethod
    def of(cls, records: Sequence[Record]) -> "Library":
        described = [describe_with_spectrum(record) for record in records]
        entries = tuple(
            Entry(r.name, description, "vertical" if r.vertical else "horizontal", r.synthetic, r)
            for r, (description, _) in zip(records, described, strict=True)
        )
        return cls(entries, np.array([spectrum for _, spectrum in described]).reshape(-1, len(PERIODS)))

    def __add__(self, other: "Library") -> "Library":
        return Library(
            self.entries + other.entries,
            np.concatenate((self.spectra, other.spectra)),
            self.skipped + other.skipped,
            self.notes + other.notes,
        )

    @cached_property
    def copies(self) -> dict[int, Copy]:
        """The entries that repeat an earlier one, under any name, format, sign or scale."""
        ln_sa = np.log(self.spectra[:, _COMPARED])
        level = ln_sa.mean(axis=1)
        found = {}
        for family in _families(ln_sa - level[:, None]):
            family.sort(key=lambda index: self.entries[index].direction == "unknown")
            sizes = [level[family[0]]]
            for member in family[1:]:
                scaled = all(abs(level[member] - size) > _SAME for size in sizes)
                found[member] = Copy(family[0], scaled)
                sizes += [level[member]] * scaled
        return found

    def original(self, index: int) -> int:
        return self.copies[index].original if index in self.copies else index

    @cached_property
    def eligible(self) -> list[int]:
        """The entries that may be selected: no duplicate, and nothing that is or may be vertical."""
        vertical = {self.original(i) for i, entry in enumerate(self.entries) if entry.direction == "vertical"}
        return [
            i
            for i, entry in enumerate(self.entries)
            if entry.direction != "unknown"
            and self.original(i) not in vertical
            and (i not in self.copies or self.copies[i].scaled)
        ]

    @property
    def warnings(self) -> tuple[Text, ...]:
        if not self.skipped:
            return self.notes
        count, (_, first) = len(self.skipped), self.skipped[0]
        skipped = Text(
            f"Files of the folder that could not be read and were skipped: {count:,}. The first: {first.en}",
            f"Archivos de la carpeta que no se pudieron leer y se omitieron: {count:,}. El primero: {first.es}",
        )
        return (skipped, *self.notes)


def _families(shapes: Array) -> list[list[int]]:
    """The groups of two or more alike rows, each in rising order."""
    if len(shapes) < 2:
        return []
    from scipy.spatial import KDTree

    # Alike rows have alike means over each band, and a tree finds those without comparing every pair.
    bands = np.column_stack([band.mean(axis=1) for band in np.array_split(shapes, 5, axis=1)])
    tree, reach = KDTree(bands), _SAME * np.sqrt(shapes.shape[1] / (shapes.shape[1] // 5))
    crowded = np.isfinite(tree.query(bands, k=2, distance_upper_bound=reach)[0][:, 1])
    free, families = np.ones(len(shapes), dtype=bool), []
    for first in np.flatnonzero(crowded):
        if free[first]:
            near = np.array(tree.query_ball_point(bands[first], reach, return_sorted=True))
            near = near[free[near]]
            family = near[np.mean((shapes[near] - shapes[first]) ** 2, axis=1) < _SAME**2]
            free[family] = False
            families.append(family.tolist())
    return [family for family in families if len(family) > 1]
