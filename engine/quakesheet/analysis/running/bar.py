"""Progress on standard error."""

import sys
import time
from contextlib import suppress
from typing import Any, Self

from quakesheet.analysis.running.jobs import Progress
from quakesheet.text import Language, Text

LINE_EVERY = 15.0


class ProgressBar:
    """For `RunOptions.progress`: a bar for each stage on a terminal, and an occasional line elsewhere."""

    def __init__(self, language: Language = "en") -> None:
        self._language: Language = language
        self._last: Progress | None = None
        self._bar: Any = None
        self._next_line = float("-inf")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __call__(self, progress: Progress) -> None:
        last, self._last = self._last, progress
        # There is no standard error under pythonw, and one that was closed is no reason to stop a run.
        if sys.stderr is None or (progress == last and progress.fraction >= 1):
            return
        if last is None or progress.stage != last.stage or progress.fraction < last.fraction:
            self.close()
        with suppress(OSError, ValueError):
            if sys.stderr.isatty():
                self._draw(progress)
            elif progress.fraction >= 1 or time.monotonic() >= self._next_line:
                self._write(progress)
        if progress.fraction >= 1:
            self.close()

    def close(self) -> None:
        bar, self._bar = self._bar, None
        self._next_line = float("-inf")
        if bar is not None:
            with suppress(OSError, ValueError):
                bar.close()

    def _draw(self, progress: Progress) -> None:
        if self._bar is None:
            from tqdm import tqdm

            self._bar = tqdm(
                desc=progress.stage.say(self._language),
                total=100,
                file=sys.stderr,
                dynamic_ncols=True,
                bar_format="{desc}: {n:3d} % |{bar}| {elapsed}{postfix}",
            )
        self._bar.n = int(100 * progress.fraction)
        self._bar.set_postfix_str(self._detail(progress))

    def _write(self, progress: Progress) -> None:
        self._next_line = time.monotonic() + LINE_EVERY
        stage = progress.stage.say(self._language)
        parts = (f"{stage}: {int(100 * progress.fraction)} %", self._detail(progress))
        print(", ".join(filter(None, parts)), file=sys.stderr, flush=True)

    def _detail(self, progress: Progress) -> str:
        parts = []
        if count := progress.analyses:
            parts.append(Text(f"{count} {'analysis' if count == 1 else 'analyses'}", f"{count} análisis"))
        if progress.seconds_left is not None and progress.fraction < 1:
            left = _duration(progress.seconds_left)
            parts.append(Text(f"about {left} left", f"tiempo restante: {left}"))
        return ", ".join(part.say(self._language) for part in parts)


def _duration(seconds: float) -> str:
    if seconds < 90:
        return f"{max(round(seconds), 1)} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours} h {minutes} min" if hours else f"{minutes} min"
