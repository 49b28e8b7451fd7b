"""What every record reader returns."""

from dataclasses import dataclass

from quakesheet.errors import InputError
from quakesheet.textfile import TextFile
from quakesheet.units import Array


@dataclass(frozen=True)
class Channel:
    """One channel as the file gives it. `name` is empty, and `unit` and `dt` None, where it does not say."""

    name: str
    values: Array
    unit: str | None
    dt: float | None


def cut_short(file: TextFile, found: int, declared: float) -> InputError:
    return file.error(
        f"it holds {found} samples but its header declares {declared:.0f}. Get a complete copy of the file.",
        f"contiene {found} muestras y su encabezado declara {declared:.0f}. Consiga una copia completa.",
    )


def not_acceleration(file: TextFile) -> InputError:
    return file.error(
        "it does not hold accelerations against time. Give the accelerogram instead.",
        "no contiene aceleraciones contra tiempo. Dé el acelerograma en su lugar.",
    )
