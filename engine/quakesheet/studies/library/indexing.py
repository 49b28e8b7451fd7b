"""The index of a library: the runner's answers for batches of files, kept in a cache of their own."""

import os
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from quakesheet.analysis.running import JobFailed, Progress, Runner, RunOptions, Steps, Task, cache_folder
from quakesheet.motions.description import PERIODS, Description
from quakesheet.motions.library import Entry, Library, RecordSource
from quakesheet.motions.readers import unit_fault
from quakesheet.studies.library.folder import LibraryFolder, Stamp
from quakesheet.studies.library.reading import Reading, read_file, spectra_of
from quakesheet.text import Text
from quakesheet.units import acceleration_unit

_BATCH = 16
_SAMPLED_BATCHES, _RAREST_RECORDS = 20, 20
_SAMPLING = Text("Sampling the folder", "Muestreando la carpeta")
_INDEXING = Text("Indexing the library", "Indexando la biblioteca")
_STEPLESS = Text("Indexing the files with no time step", "Indexando los archivos sin paso de tiempo")
_CRASHED = Text(
    "reading it failed. Check that it is a record.", "falló su lectura. Revise que sea un registro."
)
_AT_ODDS = Text(
    "the folder's record lists give it different units or time steps. Correct one of them.",
    "las listas de registros de la carpeta le dan distintas unidades o pasos. Corrija una de ellas.",
)

Found = dict[str, Any]


def index_library(folder: LibraryFolder, options: RunOptions | None = None) -> Library:
    """Every channel of every file. Files are read again only if they, or the others of their batch, change.

    Each batch is saved as it is read, so a stopped run goes on from there, and a damaged index is rebuilt.
    A file that cannot be read is listed in `skipped`. A folder with no record is refused, and so is a large
    one in which a sample finds hardly any: a workbook from someone else may name any folder.
    """
    stamps, skipped = folder.scan()
    with Runner(_own(options or RunOptions())) as runner:
        batches = list(_batches(stamps))
        _require_records(folder, runner, batches)
        found = _read(runner, batches, _INDEXING)
        listed = _Listed(folder, found)
        stepless = [
            stamp._replace(dt=dt)
            for stamp in stamps
            if found[stamp.path].get("lacks_dt") and (dt := listed.dt(stamp.path))
        ]
        found |= _read(runner, list(_batches(stepless)), _STEPLESS)
    steps = {stamp.path: stamp.dt for stamp in stepless}

    entries, packed, scales, notes, offsets = [], [], [], [], []
    for path, file in found.items():
        if problem := listed.problem(path, file):
            skipped.append((path, problem))
            continue
        notes += [Text(*note) for note in file.get("notes", ())]
        for channel in file.get("channels", ()):
            unit = listed.unit(path) if channel["lacks_unit"] else None
            scales.append(listed.sizes[unit])
            source = RecordSource(path, unit, steps.get(path), channel["number"])
            entries.append(_entry(channel, source, scales[-1]))
            packed.append(channel["spectrum"])
            offsets += [channel["name"]] if channel["had_offset"] else []
    if not entries:
        first = min(skipped, key=lambda each: each[0])[1] if skipped else Text("", "")
        raise folder.error(
            f"it holds no record that can be read. {first.en}".strip(),
            f"no contiene ningún registro que pueda leerse. {first.es}".strip(),
        )
    if offsets:
        notes.append(
            Text(
                f"Records of the folder whose constant offset was removed on reading: {len(offsets):,}. "
                f"The first: {offsets[0]}.",
                f"Registros de la carpeta a los que se quitó un desplazamiento constante de la línea base: "
                f"{len(offsets):,}. El primero: {offsets[0]}.",
            )
        )
    spectra = spectra_of(packed).reshape(-1, len(PERIODS)) * np.array(scales)[:, None]
    return Library(tuple(entries), spectra, tuple(sorted(skipped, key=lambda each: each[0])), tuple(notes))


def reading_seconds(folder: LibraryFolder) -> float:
    """Roughly, on one core and with no index."""
    return Reading(tuple(folder.scan()[0])).seconds


class _Listed:
    """The units and steps for files that name none: from the folder's record lists, or else the user's."""

    def __init__(self, folder: LibraryFolder, found: dict[str, Found]) -> None:
        self._folder = folder
        self._units: dict[str, set[str]] = defaultdict(set)
        self._steps: dict[str, set[float]] = defaultdict(set)
        self.sizes: dict[str | None, float] = {None: 1.0}
        for file in found.values():
            for path, unit, dt in file.get("list", ()):
                self._units[os.path.normcase(path)].update([unit] if unit else ())
                self._steps[os.path.normcase(path)].update([dt] if dt else ())

    def unit(self, path: str) -> str | None:
        return min(self._units.get(os.path.normcase(path), ()), default=self._folder.unit)

    def dt(self, path: str) -> float | None:
        return min(self._steps.get(os.path.normcase(path), ()), default=self._folder.dt)

    def problem(self, path: str, file: Found) -> Text | None:
        if "problem" in file:
            return Text(*file["problem"])
        key, sizes = os.path.normcase(path), set()
        if any(channel["lacks_unit"] for channel in file.get("channels", ())):
            for unit in self._units.get(key) or [self._folder.unit or ""]:
                if unit not in self.sizes:
                    if fault := unit_fault(None, unit):
                        return fault.about(Path(path).name)
                    self.sizes[unit] = acceleration_unit(unit)
                sizes.add(self.sizes[unit])
        return (
            _AT_ODDS.about(Path(path).name) if len(sizes) > 1 or len(self._steps.get(key, ())) > 1 else None
        )


def _own(options: RunOptions) -> RunOptions:
    """On this machine, where the files are, and apart from the analyses that would crowd the index out."""
    report = options.progress

    def progress(now: Progress) -> None:
        if report:
            report(replace(now, analyses=0))

    cache = options.cache and (cache_folder() if options.cache is True else Path(options.cache)) / "library"
    return replace(options, cache=cache, scheduler=None, progress=progress)


def _require_records(folder: LibraryFolder, runner: Runner, batches: Sequence[Reading]) -> None:
    if len(batches) <= _SAMPLED_BATCHES:
        return
    places = np.linspace(0, len(batches) - 1, _SAMPLED_BATCHES).astype(int)
    sample = _read(runner, [batches[at] for at in places], _SAMPLING).values()
    records = sum("channels" in file or file.get("lacks_dt", False) for file in sample)
    if records * _RAREST_RECORDS < len(sample):
        raise folder.error(
            f"only {records} of {len(sample)} files tried are records, so the rest were not read. Give a folder "
            "that holds only records.",
            f"solo {records} de {len(sample)} archivos probados son registros, así que no se leyeron los demás. Dé "
            "una carpeta que solo tenga registros.",
        )


def _read(runner: Runner, batches: Sequence[Reading], stage: Text) -> dict[str, Found]:
    if not batches:
        return {}
    answers = runner.run([Task(_steps(job), job.seconds) for job in batches], stage)
    # A file that was locked may have been freed with no change to its stamp.
    return {
        stamp.path: read_file(stamp) if file.get("closed") else file
        for job, files in zip(batches, answers, strict=True)
        for stamp, file in zip(job.files, files, strict=True)
    }


def _batches(stamps: Sequence[Stamp]) -> Iterator[Reading]:
    """The names decide where a batch ends, so that adding a file changes its own batch and no other."""
    start = 0
    for end, stamp in enumerate(stamps, 1):
        if end == len(stamps) or zlib.crc32(os.fsencode(stamp.path)) % (_BATCH + 1) == 0:
            yield Reading(tuple(stamps[start:end]))
            start = end


def _steps(job: Reading) -> Steps[list[Found]]:
    try:
        return (yield job)["files"]
    except JobFailed:
        if len(job.files) == 1:
            text = _CRASHED.about(Path(job.files[0].path).name)
            return [{"problem": (text.en, text.es)}]
    files = []
    for file in job.files:
        files += yield from _steps(Reading((file,)))
    return files


def _entry(channel: Found, source: RecordSource, scale: float) -> Entry:
    dt, samples, pga, pgv, arias, *unscaled = channel["figures"]
    description = Description(dt, samples, pga * scale, pgv * scale, arias * scale**2, *unscaled)
    return Entry(channel["name"], description, channel["direction"], channel["synthetic"], source)
