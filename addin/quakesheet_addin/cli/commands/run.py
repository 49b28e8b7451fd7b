import argparse
from pathlib import Path

from quakesheet_addin.cli import options
from quakesheet_addin.cli.console import Console

HELP = "run a workbook and write the results into it"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("book", metavar="BOOK", type=Path, help="the workbook")
    parser.add_argument("--out", metavar="PATH", type=Path, help="write here, and leave BOOK alone")
    parser.add_argument("--json", metavar="PATH", type=Path, help="also write every output as JSON")
    options.add_settings(parser)
    options.add_running(parser)


def run(arguments: argparse.Namespace, console: Console) -> None:
    from quakesheet_addin.cli.running import run_file, run_options

    run_file(
        arguments.book,
        run_options(arguments),
        console,
        out=arguments.out,
        settings=arguments.set,
        json_path=arguments.json,
    )
