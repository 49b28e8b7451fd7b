import argparse
import sys
from pathlib import Path

from quakesheet import __version__
from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin.cli import options
from quakesheet_addin.cli.console import Console

HELP = "examine this set-up, and name the cure for each fault"

_PASSED, _FAILED = Text("ok", "bien"), Text("FAULT", "FALLA")
_IN_EXCEL = Text(
    "No fault found. To prove the rest, press Self-test in Excel. If it has no QuakeSheet tab, look in File > "
    "Options > Add-ins > Disabled Items.",
    "No hay fallas. Para comprobar lo demás, pulse Autoprueba en Excel. Si no aparece la pestaña QuakeSheet, "
    "revise Archivo > Opciones > Complementos > Elementos deshabilitados.",
)
_NO_EXCEL = Text(
    "No fault found. This system has no Excel: use the command line, or the buttons in LibreOffice.",
    "No hay fallas. Este sistema no tiene Excel: use la línea de comandos, o los botones en LibreOffice.",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "book", metavar="BOOK", type=Path, nargs="?", help="a workbook whose macros Windows may be blocking"
    )
    options.add_own_language(parser)


def run(arguments: argparse.Namespace, console: Console) -> int:
    from quakesheet_addin.excel.doctor import of_everything
    from quakesheet_addin.excel.places import places

    console.language, here, sound = options.own_language(arguments), places(), True
    if arguments.book and not arguments.book.is_file():
        raise InputError(Text("there is no such file.", "no existe ese archivo.").about(str(arguments.book)))
    console.say(f"QuakeSheet {__version__}, Python {sys.version.split()[0]}, {sys.executable}")
    for examination in of_everything(here, arguments.book):
        faults = examination.faults()
        console.say(examination.title.about(_FAILED if faults else _PASSED))
        for fault in faults:
            console.say(f"    {fault.say(console.language)}")
        sound &= not faults
    if sound:
        console.say(_IN_EXCEL if here.startup else _NO_EXCEL)
    return 0 if sound else 1
