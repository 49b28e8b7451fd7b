import argparse

from quakesheet.text import Text
from quakesheet_addin.cli import options
from quakesheet_addin.cli.console import Console

HELP = "remove the add-in from Excel; workbooks and the cache of analyses stay"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_own_language(parser)


def run(arguments: argparse.Namespace, console: Console) -> None:
    from quakesheet_addin.excel.installing import uninstall
    from quakesheet_addin.excel.places import places

    console.language = options.own_language(arguments)
    removed = uninstall(places())
    for path in removed:
        console.say(Text(f"Removed: {path}", f"Se quitó: {path}"))
    if not removed:
        console.say(Text("The add-in was not installed.", "El complemento no estaba instalado."))
