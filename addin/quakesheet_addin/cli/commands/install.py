import argparse
from pathlib import Path

from quakesheet.text import Text
from quakesheet_addin.cli import options
from quakesheet_addin.cli.console import Console

HELP = "put the add-in into Excel, pointed at this Python"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_own_language(parser)
    parser.add_argument(
        "--folder",
        metavar="DIR",
        type=Path,
        help="put it here, if Excel's start-up folder is not the usual one",
    )


def run(arguments: argparse.Namespace, console: Console) -> None:
    from quakesheet_addin.excel.installing import install
    from quakesheet_addin.excel.places import places

    console.language = options.own_language(arguments)
    path = install(places(), console.language, arguments.folder)
    console.say(
        Text(
            f"Installed: {path}\nOpen Excel, and press Self-test on the QuakeSheet tab.",
            f"Se instaló: {path}\nAbra Excel y pulse Autoprueba en la pestaña QuakeSheet.",
        )
    )
