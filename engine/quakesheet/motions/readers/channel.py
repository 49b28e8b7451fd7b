"""What every record reader returns, and the refusals that they share."""

import re
from dataclasses import dataclass

import numpy as np

from quakesheet.errors import InputError
from quakesheet.motions.record import is_vertical
from quakesheet.text import Text
from quakesheet.textfile import TextFile, fold
from quakesheet.textfile.number import NUMBER
from quakesheet.units import Array, acceleration_unit

ACCEPTED = Text(
    "Give a record as its network publishes it, or plain columns of time and acceleration.",
    "Dé un registro tal como lo publica su red, o columnas de tiempo y aceleración.",
)
_BESIDE_DIRECTION = re.compile(
    r"[(\[].*|(?<![a-z])(ac+el(era[ct]ion)?|acc|comp[a-z]*|chan[a-z]*|canal|dir[a-z]*|axis|eje)|[\W_]"
)
_VERTICAL = re.compile(r"a?[vz]|u|(z|ud|up|down|dwn|ver|vert|vrt|vertical[a-z]*|[bhe][hnlg][zu])\d?")
_HORIZONTAL = re.compile(
    r"(?<![a-z/'])([ns]-?[ns]|[ew]-?[ewo]|o-?e|a?[xy]|[nsewlth]|north|south|east|west|norte|sur|o?este|lon[a-z]*"
    r"|tran[a-z]*|hor[a-z]*|deg|[bhe][hnlg][ne12])(?![a-z])"
)
_LONGEST_DIRECTION = 30


@dataclass(frozen=True)
class Channel:
    """One channel as the file gives it. `name` is empty, and `unit` and `dt` None, where it does not say.

    `uncorrected` is whether it says that the baseline is still there, and `notes` is what the reader inferred.
    """

    name: str
    values: Array
    unit: str | None
    dt: float | None
    synthetic: bool = False
    uncorrected: bool = False
    notes: tuple[Text, ...] = ()


def names_vertical(label: str) -> bool | None:
    """Whether a channel's own name, such as N90E, VER(R) or acc_z, is of a vertical; None if it does not say."""
    if is_vertical(label) or _VERTICAL.fullmatch(_BESIDE_DIRECTION.sub("", fold(label))):
        return True
    bare = re.sub(r"[(\[].*", "", fold(label))
    return False if len(bare) <= _LONGEST_DIRECTION and _HORIZONTAL.search(bare) else None


def component_name(stated: str) -> str:
    """A header's component, or nothing if it names no direction. A number from 10, or 0, is an azimuth."""
    name = " ".join(stated.split())
    if re.fullmatch(r"0|\d{2,3}", name) and int(name) <= 360:
        return f"{int(name)} DEG"
    return "" if names_vertical(name) is None else name


class RecordText(TextFile):
    """A record's text, which says why a cell among its samples cannot be read."""

    def number(self, cell: str, line: int | None, decimal: str | None = None) -> float:
        try:
            return super().number(cell, line, decimal)
        except InputError:
            if line is None or not cell.strip() or (NUMBER.fullmatch(cell) and "e" not in cell.lower()):
                raise
        shown = cell.strip()[:40]
        if len(re.findall(r"(?!nan|inf|null)\b[^\W\d_]{3,}", self.lines[line - 1][:200].lower())) > 1:
            en = f"text interrupts the numbers, so it holds several blocks or is in an unknown format. {ACCEPTED.en}"
            es = f"un texto interrumpe los números: contiene varios bloques o su formato es desconocido. {ACCEPTED.es}"
        elif "**" in cell:
            en = "the program that wrote it had no room for a value, and put asterisks. Get another copy."
            es = "al programa que lo escribió no le cupo un valor, y puso asteriscos. Consiga otra copia."
        elif re.search(r"\d:\d\d", cell):
            en = f"“{shown}” is a time of day. Give the times in seconds."
            es = f"“{shown}” es una hora del día. Dé los tiempos en segundos."
        elif re.search(r"\d\.\d+\.\d", cell):
            en = f"the values in “{shown}” run together. Separate them, and drop any thousands separators."
            es = f"los valores de “{shown}” están pegados. Sepárelos y quite los separadores de miles."
        else:
            en = f"“{shown}” stands where a value should. Correct it, or get a complete copy of the file."
            es = f"“{shown}” está donde debería haber un valor. Corríjalo, o consiga una copia completa."
        raise self.error(en, es, line)


class NotAcceleration(InputError):
    """The file holds another quantity, as most of those in an archive do."""


def not_acceleration(file: TextFile) -> InputError:
    text = Text(
        "it does not hold accelerations against time. Give the accelerogram instead.",
        "no contiene aceleraciones contra tiempo. Dé el acelerograma en su lugar.",
    )
    return NotAcceleration(text.about(file.name))


def raw_counts(file: TextFile, line: int | None = None) -> InputError:
    return file.error(
        "it holds an instrument's raw counts. Give the processed record, in units of acceleration.",
        "contiene cuentas del instrumento sin procesar. Dé el registro procesado, en unidades de aceleración.",
        line,
    )


def cut_short(file: TextFile, found: int, declared: float) -> InputError:
    return file.error(
        f"it holds {found} samples but its header declares {declared:.0f}. Get a complete copy of the file.",
        f"contiene {found} muestras y su encabezado declara {declared:.0f}. Consiga una copia completa.",
    )


def counted(file: TextFile, values: Array, count: int, line: int | None = None) -> Array:
    """As many values as the header declares. Some writers fill the last row, or the file, with zeros."""
    if len(values) < count:
        raise cut_short(file, len(values), count)
    if values[count:].any():
        raise file.error(
            f"it holds {len(values)} samples but its header declares {count}. Correct the header.",
            f"contiene {len(values)} muestras y su encabezado declara {count}. Corrija el encabezado.",
            line,
        )
    return values[:count]


def check_peak(file: TextFile, channel: Channel, declared: float, unit: str) -> None:
    """Catches data that were rescaled under an unchanged header, which may give the peak less the mean."""
    if not (channel.unit and declared and len(channel.values)):
        return
    values = channel.values * acceleration_unit(channel.unit) / acceleration_unit(unit)
    peak, centred = np.abs(values).max(), np.abs(values - values.mean()).max()
    if not any(1 / 3 < each / abs(declared) < 3 for each in (peak, centred)):
        raise file.error(
            f"channel {channel.name} peaks at {peak:.4g} {unit} but the header declares {abs(declared):g}. "
            "Get an unaltered copy of the file.",
            f"el canal {channel.name} llega a {peak:.4g} {unit} y el encabezado declara {abs(declared):g}. "
            "Consiga una copia sin alterar.",
        )


def incomplete_header(file: TextFile, format: str, line: int | None = None) -> InputError:
    return file.error(
        f"this {format} header lacks the time step, the unit or the number of samples. Get a complete copy "
        "of the processed record.",
        f"a este encabezado {format} le falta el paso, la unidad o el número de muestras. Consiga una copia "
        "completa del registro procesado.",
        line,
    )
