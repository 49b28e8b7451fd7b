import argparse
from pathlib import Path

from quakesheet_addin.cli import options
from quakesheet_addin.cli.console import Console

HELP = "gather the log, versions and doctor's findings into a file to send; it holds no building data"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--folder", type=Path, metavar="DIR", help="where to save it (default: Documents)")
    options.add_own_language(parser)


def run(arguments: argparse.Namespace, console: Console) -> None:
    from quakesheet_addin.excel.places import places
    from quakesheet_addin.excel.support import write_support_file

    console.language = options.own_language(arguments)
    console.say(write_support_file(places().exchange, arguments.folder)[1])
