import argparse
import json
from typing import Any

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin.cli import options
from quakesheet_addin.cli.console import Console

HELP = "evaluate a worksheet function; arguments and result are JSON"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_language(parser)
    parser.add_argument("name", metavar="NAME", help="such as QS_BETA; QS_ and capitals may be left out")
    # Taken whole, since argparse would read -1e-3 as an option.
    parser.add_argument(
        "values",
        metavar="ARG",
        nargs=argparse.REMAINDER,
        help="a number, a list such as [0.1,0.2], a word, or null for an argument left out",
    )


def run(arguments: argparse.Namespace, console: Console) -> None:
    from quakesheet_addin.functions import FUNCTIONS

    late = argparse.ArgumentParser(prog="quakesheet call", add_help=False, allow_abbrev=False)
    options.add_language(late)
    late.add_argument("-h", "--help", action="store_true")
    flags, words = late.parse_known_args(arguments.values, argparse.Namespace(lang=arguments.lang))
    console.language = flags.lang
    name = "QS_" + arguments.name.upper().replace("-", "_").removeprefix("QS_")
    if name not in FUNCTIONS:
        known = ", ".join(FUNCTIONS)
        raise InputError(
            Text(
                f"There is no function “{arguments.name}”. There are: {known}.",
                f"No existe la función «{arguments.name}». Existen: {known}.",
            )
        )
    function = FUNCTIONS[name]
    if flags.help:
        console.say(function.help.about(function.signature))
        for argument in function.arguments:
            console.say(argument.help.about(f"  {argument.name}"))
        return
    try:
        console.json(function.evaluate(*(_value(word) for word in words if word != "--")))
    except InputError as error:
        raise InputError(error.problems[0].text.about(name)) from None


def _value(word: str) -> Any:
    try:
        return json.loads(word)
    except (ValueError, RecursionError):
        return word
