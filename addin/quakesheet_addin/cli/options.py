"""Options that several commands share."""

import argparse

from quakesheet.text import Language


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--lang", choices=("en", "es"), default="en", type=str.lower, help="language (default: en)"
    )


def add_own_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--lang",
        choices=("en", "es"),
        type=str.lower,
        help="language (default: the add-in's, or the system's)",
    )


def own_language(arguments: argparse.Namespace) -> Language:
    from quakesheet_addin.functions.language import cell_language

    return arguments.lang or cell_language()


def add_dialect(parser: argparse.ArgumentParser) -> None:
    add_language(parser)
    parser.add_argument(
        "--units",
        choices=("si", "mks"),
        default="si",
        type=str.lower,
        help="si: kN, m, MPa (default); mks: tonne, metre, kgf/cm2. Fixed for the workbook's life",
    )


def add_settings(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="replace an input, in the workbook's units; NAME=@table.csv replaces a table. May be repeated",
    )


def add_running(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--jobs", type=_count, metavar="N", help="worker processes (default: one for each core)"
    )
    parser.add_argument("--no-cache", action="store_true", help="neither reuse nor keep analyses")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run the analyses on this Dask scheduler")


def _count(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) >= 1):
        raise argparse.ArgumentTypeError(f"{text} is not a whole number from 1")
    return int(text)
