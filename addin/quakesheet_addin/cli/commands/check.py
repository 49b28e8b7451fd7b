import argparse
from pathlib import Path

from quakesheet.text import Text
from quakesheet_addin.cli import options
from quakesheet_addin.cli.console import Console

HELP = "validate a workbook, and say how many analyses a run needs and roughly how long"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("book", metavar="BOOK", type=Path, help="the workbook; it is not changed")
    options.add_settings(parser)
    options.add_running(parser)


def run(arguments: argparse.Namespace, console: Console) -> None:
    from quakesheet_addin import trip
    from quakesheet_addin.cli.running import open_book, run_options

    _, snapshot = open_book(arguments.book, None, arguments.set, console)
    workload = trip.check(snapshot, run_options(arguments))
    console.warnings(workload.warnings)
    console.say(Text("The inputs are valid.", "Los datos son válidos."))
    if workload.analyses:
        console.say(workload.in_words())
