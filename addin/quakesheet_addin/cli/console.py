"""Words and tables on a terminal, in the workbook's language and whatever the terminal's encoding."""

import io
import json
import os
import sys
from collections.abc import Sequence
from typing import Any

from quakesheet.text import Language, Text
from quakesheet_addin import spelling


class Console:
    def __init__(self) -> None:
        self.language: Language = "en"
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors=spelling.HANDLER)

    def say(self, text: Text | str = "") -> None:
        print(text if isinstance(text, str) else text.say(self.language), flush=True)

    def warn(self, text: Text) -> None:
        print(text.say(self.language), file=sys.stderr, flush=True)

    def warnings(self, texts: Sequence[Text]) -> None:
        for text in texts:
            self.warn(text.about(Text("Warning", "Advertencia")))

    def json(self, data: Any) -> None:
        self.say(json.dumps(data, allow_nan=False))

    def table(self, headings: Sequence[Text | str], rows: Sequence[Sequence[object]]) -> None:
        lines = [[self.words(cell) for cell in row] for row in (headings, *rows)]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        for line in lines:
            self.say("  ".join(cell.rjust(width) for cell, width in zip(line, widths, strict=True)).rstrip())

    def words(self, cell: object) -> str:
        if isinstance(cell, float):
            return f"{cell:,.0f}" if abs(cell) >= 1000 else f"{cell:.4g}"
        return cell.say(self.language) if isinstance(cell, Text) else "" if cell is None else str(cell)

    def close(self) -> None:
        """After the reader of a pipe has gone, keeps Python from complaining as it exits."""
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
