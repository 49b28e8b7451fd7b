"""What can be checked about a cluster before any analysis, and without loading Dask."""

import re
import sys
from importlib.util import find_spec

from quakesheet.errors import InputError
from quakesheet.text import Text

_ADDRESS = re.compile(r"(?:(tcp|tls)://)?([\w.-]+|\[[0-9a-f:.]+\]):([0-9]{1,5})/?", re.ASCII)


def scheduler_address(typed: str) -> str:
    match = _ADDRESS.fullmatch(typed.strip().lower())
    if match is None or not 0 < int(match[3]) < 2**16:
        raise InputError(
            Text(
                f"'{typed}' is not a scheduler's address. Give the one that `dask scheduler` prints, in the "
                "form tcp://host:8786.",
                f"'{typed}' no es la dirección de un planificador (scheduler). Indique la que muestra "
                "`dask scheduler`, con la forma tcp://equipo:8786.",
            )
        )
    if find_spec("distributed") is None:
        # By its interpreter, which reaches a tool's environment as well as a project's.
        command = f'uv pip install --python "{sys.executable}" "dask[distributed]"'
        raise InputError(
            Text(
                "Running on a cluster needs Dask, which is not installed. Leave out the scheduler to run on "
                f"this computer, or add Dask by typing: {command}",
                "Para usar un clúster se necesita Dask, que no está instalado. Omita el planificador "
                f"(scheduler) para calcular en esta computadora, o agregue Dask escribiendo: {command}",
            )
        )
    return f"{match[1] or 'tcp'}://{match[2]}:{match[3]}"
