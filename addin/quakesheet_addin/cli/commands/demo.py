import argparse
from itertools import count
from pathlib import Path

from quakesheet_addin.cli import options
from quakesheet_addin.cli.console import Console
from quakesheet_addin.kinds import layout_of

HELP = "make the small load-factor example, run it, and print the answer"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        metavar="DIR",
        type=Path,
        nargs="?",
        default="quakesheet-demo",
        help="default: quakesheet-demo",
    )
    options.add_dialect(parser)
    options.add_running(parser)


def run(arguments: argparse.Namespace, console: Console) -> None:
    from quakesheet_addin.cli.running import run_file, run_options
    from quakesheet_addin.layout import Dialect
    from quakesheet_addin.templates import write_template

    # The workbook of an earlier demo may hold its user's changes by now.
    paths = (arguments.folder / f"load-factors{f'-{n}' if n > 1 else ''}.xlsx" for n in count(1))
    path = next(path for path in paths if not path.exists())
    write_template(layout_of("load-factors"), path, Dialect(arguments.lang, arguments.units))
    run_file(path, run_options(arguments), console)
