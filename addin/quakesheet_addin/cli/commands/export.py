import argparse
from pathlib import Path

from quakesheet.text import Text
from quakesheet_addin.cli.console import Console

HELP = "write the reviewer's copy (.xlsx), the calculation report (.pdf) or an OpenSeesPy script (.py)"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("book", metavar="BOOK", type=Path, help="the workbook; it is not changed")
    parser.add_argument("path", metavar="PATH", type=Path, help="a file ending in .xlsx, .pdf or .py")
    parser.add_argument(
        "--building",
        type=int,
        metavar="N",
        help="for the script of a load-factor study: the building's row, from 1 (default: the one in detail)",
    )
    parser.add_argument(
        "--combination",
        type=int,
        metavar="N",
        help="likewise, the combination's row (default: the optimal one, or without results the code's own)",
    )


def run(arguments: argparse.Namespace, console: Console) -> None:
    from quakesheet_addin import trip
    from quakesheet_addin.books.file import FileBook
    from quakesheet_addin.exports import export

    console.language = trip.language_of(FileBook(arguments.book))
    console.warnings(
        export(arguments.book, arguments.path, building=arguments.building, combination=arguments.combination)
    )
    path = arguments.path.absolute()
    console.say(Text(f"Written: {path}", f"Archivo creado: {path}"))
