"""quakesheet.xlam. Its interpreter and folders are built in, so it reads no settings from anywhere."""

import re
import sys
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path, PurePath

from quakesheet.text import Language
from quakesheet_addin.excel.places import PYTHON_ARGUMENTS, Places, interpreter
from quakesheet_addin.excel.wrappers import descriptions, wrappers
from quakesheet_addin.macros import project, wording
from quakesheet_addin.macros.ribbon import ribbon

RIBBON_PART = "customUI/customUI.xml"
_RIBBON_LINK = (
    '<Relationship Id="ribbon" Type="http://schemas.microsoft.com/office/2006/relationships/ui/extensibility"'
    f' Target="{RIBBON_PART}"/></Relationships>'
)
_MODULES = (
    "ThisWorkbook.cls",
    "EntryPoints.bas",
    "Exchange.bas",
    "Errand.cls",
    "Platform.bas",
    "Messages.bas",
    "Files.bas",
    "Listing.bas",
    "Server.bas",
)


@dataclass(frozen=True)
class Setup:
    """`libraries` is the folder of xlwings's DLLs."""

    python: PurePath
    libraries: PurePath
    exchange: PurePath
    language: Language

    @classmethod
    def here(cls, places: Places, language: Language) -> "Setup":
        listed = (Path(str(file.locate())) for file in metadata.files("xlwings") or ())
        libraries = next(
            (path.resolve().parent for path in listed if path.suffix == ".dll"), Path(sys.prefix)
        )
        return cls(interpreter(), libraries, places.exchange, language)


def add_in(setup: Setup) -> bytes:
    parts = project.workbook_with(modules(setup), ".xlam")
    parts[RIBBON_PART] = ribbon(setup.language)
    parts["_rels/.rels"] = parts["_rels/.rels"].replace(b"</Relationships>", _RIBBON_LINK.encode())
    authors = rb"(<(?:dc:creator|cp:lastModifiedBy)>)[^<]*"
    parts["docProps/core.xml"] = re.sub(authors, rb"\1QuakeSheet", parts["docProps/core.xml"])
    return project.zipped(parts)


def modules(setup: Setup) -> dict[str, str]:
    settings = {
        "PythonCommand": " ".join((f'"{setup.python}"', *PYTHON_ARGUMENTS)),
        "LibraryFolder": str(setup.libraries),
        "ExchangeParent": str(setup.exchange.parent),
        "ExchangeFolder": str(setup.exchange),
        "RibbonLanguage": setup.language,
    }
    return project.sources(*_MODULES) | {
        "Settings.bas": project.constants(settings),
        "Wording.bas": wording.module(wording.ADD_IN, setup.language),
        "XlwingsLink.cls": _xlwings_link(),
        "xlwings_udfs.bas": wrappers(),
        "FunctionHelp.bas": descriptions(setup.language),
    }


def applescript(setup: Setup) -> bytes:
    """Starts Python in the background, outside Excel's sandbox. UTF-16 is what keeps accents whole."""
    python = str(setup.python).replace("\\", "\\\\").replace('"', '\\"')
    return f"""\
on StartPython(requestPath)
	set programLine to (quoted form of "{python}") & " {" ".join(PYTHON_ARGUMENTS)} answer "
	do shell script programLine & (quoted form of requestPath) & " < /dev/null > /dev/null 2>&1 &"
	return ""
end StartPython
""".encode("ascii" if python.isascii() else "utf-16")


def _xlwings_link() -> str:
    """From xlwings's own module: its licence, the declarations of its DLL, and XLPy.

    The rest stays out. It lets a workbook's sheets and folder choose the interpreter and the modules, and
    puts the workbook's name on a shell's command line.
    """
    file = metadata.distribution("xlwings").locate_file("xlwings/xlwings_custom_addin.bas")
    source = Path(str(file)).read_text(encoding="ascii")
    head = re.search(r"^'Version: .*?(?=^Public Const XLWINGS_VERSION)", source, re.DOTALL | re.MULTILINE)
    link = re.search(r"^Function XLPy\(\).*?^End Function\n", source, re.DOTALL | re.MULTILINE)
    if not (head and link):
        raise RuntimeError("this version of xlwings is not the one that QuakeSheet requires")
    # A class may have no public declaration.
    declarations = re.sub(r"^( *)(?=Declare |Const )", r"\1Private ", head[0], flags=re.MULTILINE)
    return "\n".join(("Option Explicit", declarations, link[0], *project.sources("XlwingsLink.cls").values()))
