"""The command line. Each module in `commands` is one command, with `HELP`, `add_arguments` and `run`.

Those modules import the engine inside `run`, so that --help stays instant.
"""

import argparse
import pkgutil
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from quakesheet import __version__
from quakesheet.errors import AnalysisError, InputError, first_cause
from quakesheet.text import Text
from quakesheet_addin.cli import commands
from quakesheet_addin.cli.console import Console

__all__ = ["main"]

DONE, FAILED, BAD_INPUT = 0, 1, 2


def main(argv: Sequence[str] | None = None) -> int:
    console = Console()
    arguments = build_parser().parse_args(argv)
    console.language = getattr(arguments, "lang", None) or "en"
    try:
        _refuse_compiler_settings()
        return arguments.run(arguments, console) or DONE
    except InputError as error:
        count = len(error.problems)
        if count > 1:
            console.warn(Text(f"{count} problems in the input:", f"{count} problemas en los datos:"))
        for problem in error.problems:
            console.warn(problem.text)
        return BAD_INPUT
    except AnalysisError as error:
        console.warn(error.text)
    except KeyboardInterrupt:
        console.warn(
            Text(
                "Stopped. The workbook is whole, and the next run takes up the analyses already cached.",
                "Detenido. El libro está íntegro, y la próxima ejecución retoma los análisis guardados.",
            )
        )
    except MemoryError:
        console.warn(
            Text(
                "The computer ran out of memory. The workbook is whole. Close other programs, or use --jobs 1.",
                "El equipo se quedó sin memoria. El libro está íntegro. Cierre otros programas o use --jobs 1.",
            )
        )
    except ImportError as error:
        console.warn(
            Text(
                f"A library does not load ({first_cause(error)}). For the cure, type: quakesheet doctor",
                f"Una biblioteca no se carga ({first_cause(error)}). Para conocer el remedio, escriba: "
                "quakesheet doctor",
            )
        )
    except BrokenPipeError:
        console.close()
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}" if error.filename else str(error)
        console.warn(Text(f"The system reported: {cause}", f"El sistema informó: {cause}"))
    except Exception as error:
        from quakesheet_addin.excel.error_log import log_failure
        from quakesheet_addin.excel.places import places

        log_failure(places().exchange, "A command failed.", error)
        raise
    return FAILED


def _refuse_compiler_settings() -> None:
    """numba obeys this file in the current folder, where it could name compiled code that came with a workbook."""
    if (settings := Path(".numba_config.yaml")).exists():
        raise InputError(
            Text(
                f"{settings.absolute()} could change what runs. Remove it, or work from another folder.",
                f"{settings.absolute()} podría cambiar lo que se ejecuta. Quítelo o trabaje desde otra carpeta.",
            )
        )


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="quakesheet",
        description="Seismic failure rates, life-cycle costs and the designs worth paying for, from a workbook.",
        epilog="Exit status: 0 done, 2 bad input, 1 anything else.",
    )
    parser.add_argument("--version", action="version", version=f"quakesheet {__version__}")
    choices = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for found in pkgutil.iter_modules(commands.__path__):
        module = import_module(f"{commands.__name__}.{found.name}")
        command = choices.add_parser(
            found.name, help=module.HELP, description=module.HELP, allow_abbrev=False
        )
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser
