import argparse

from quakesheet_addin.cli.console import Console

HELP = "what a workbook's buttons start in LibreOffice; not meant to be typed"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("action", choices=("run", "check"))
    parser.add_argument("book", help="the workbook's URL, escaped by the macro")
    parser.add_argument("reply", help="the URL of the file that the macro watches, escaped likewise")


def run(arguments: argparse.Namespace, console: Console) -> None:
    from quakesheet_addin.excel.libreoffice import press

    press(arguments.action, arguments.book, arguments.reply)
