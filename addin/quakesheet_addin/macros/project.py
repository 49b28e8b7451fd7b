"""VBA projects, built from the text in `vba/`. The same text always gives the same bytes."""

import io
import tempfile
import zipfile
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path

from quakesheet_addin.macros.messages import escape

VBA_PART = "xl/vbaProject.bin"
_LONGEST_LINE = 1023
_PIECE = 150


def sources(*names: str) -> dict[str, str]:
    folder = files("quakesheet_addin.macros") / "vba"
    return {name: (folder / name).read_text(encoding="ascii") for name in names}


def literal(words: str) -> str:
    """A VBA expression in ASCII: each computer reads source in its own code page."""
    pieces = [escape(words[at : at + _PIECE]) for at in range(0, len(words) or 1, _PIECE)]
    return " & _\n        ".join(f'Unescaped("{piece}")' for piece in pieces)


def constants(values: Mapping[str, str]) -> str:
    """A module with a function for each value, since a Const cannot call Unescaped."""
    functions = (
        f"Public Function {name}() As String\n    {name} = {literal(words)}\nEnd Function\n"
        for name, words in values.items()
    )
    return "\n".join(("Option Explicit\nOption Private Module\n", *functions))


def workbook_with(modules: Mapping[str, str], ending: str) -> dict[str, bytes]:
    """The parts of an empty workbook that holds these modules, given by file name."""
    from pyopenvba import ExcelFile
    from pyopenvba.vba import VBAModuleKind

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        path = Path(scratch, f"project{ending}")
        with ExcelFile.create_new(path) as workbook:
            project = workbook.vba_project()
            project.delete_module("Module1")
            for file_name, source in modules.items():
                if not source.isascii() or max(map(len, source.splitlines())) > _LONGEST_LINE:
                    raise ValueError(f"{file_name} is not ASCII, or has a line too long for VBA")
                name, _, kind = file_name.partition(".")
                source = source.replace("\n", "\r\n")
                if name == "ThisWorkbook":
                    workbook.set_module(name, source)
                else:
                    module_kind = VBAModuleKind.other if kind == "cls" else VBAModuleKind.standard
                    project.add_module(name, source, kind=module_kind)
            workbook.save()
        with zipfile.ZipFile(path) as package:
            return {name: package.read(name) for name in package.namelist()}


def zipped(parts: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as package:
        for name, data in parts.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            package.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return content.getvalue()
