"""The progress file that VBA reads. It changes at every beat, so silence means that the process is gone."""

import threading
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Self

from quakesheet.text import Language, Text
from quakesheet_addin.macros.messages import write_message

if TYPE_CHECKING:
    from quakesheet.analysis.running import Progress

_BEAT = 0.5


class ProgressFile:
    """For `RunOptions.progress`. `on_beat` is called from another thread."""

    def __init__(self, path: Path, language: Language, on_beat: Callable[[], None] = lambda: None) -> None:
        self.language: Language = language
        self.status = Text("Preparing the analyses", "Preparando los análisis")
        self._path, self._on_beat = path, on_beat
        self._stopped = threading.Event()
        self._thread = threading.Thread(target=self._beat, daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._stopped.set()
        self._thread.join()

    def __call__(self, progress: "Progress") -> None:
        self.status = in_words(progress)

    def _beat(self) -> None:
        for beat in count():
            with suppress(OSError):
                write_message(self._path, {"beat": str(beat), "status": self.status.say(self.language)})
            self._on_beat()
            if self._stopped.wait(_BEAT):
                return


def in_words(progress: "Progress") -> Text:
    done = f"{int(100 * progress.fraction)} %"
    if progress.seconds_left is None or progress.fraction >= 1:
        return Text(done, done).about(progress.stage)
    hours, minutes = divmod(round(progress.seconds_left / 60), 60)
    left = f"{hours} h {minutes} min" if hours else f"{minutes} min"
    left = f"{max(progress.seconds_left, 1):.0f} s" if progress.seconds_left < 90 else left
    return Text(f"{done}, about {left} left", f"{done}, tiempo restante: {left}").about(progress.stage)
