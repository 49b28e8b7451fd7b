import argparse
from pathlib import Path

from quakesheet.text import Text
from quakesheet_addin.cli import options
from quakesheet_addin.cli.console import Console
from quakesheet_addin.kinds import kind_names, layout_of

HELP = "write a workbook, filled with a small example that runs as it is"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", metavar="KIND", type=str.lower, help=" or ".join(kind_names()))
    parser.add_argument("path", metavar="PATH", type=Path, help="a new file, ending in .xlsx or .xlsm")
    options.add_dialect(parser)


def run(arguments: argparse.Namespace, console: Console) -> None:
    from quakesheet_addin.layout import Dialect
    from quakesheet_addin.templates import write_template

    write_template(layout_of(arguments.kind), arguments.path, Dialect(arguments.lang, arguments.units))
    path = arguments.path.absolute()
    console.say(Text(f"Workbook: {path}", f"Libro: {path}"))
