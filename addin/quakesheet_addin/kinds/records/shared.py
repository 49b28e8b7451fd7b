"""The columns and axes that several of these sheets have."""

import numpy as np

from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Field, units
from quakesheet_addin.layout.units import VELOCITY
from quakesheet_addin.parts.settings import figure

SMALL = "[<0.01]0.0E+00;0.000"
NAME = Field("record", Text("Record", "Registro"), Text("Its name.", "Su nombre."), width=36)
PERIOD = figure(
    "period", ("Period", "Periodo"), ("Of the oscillator.", "Del oscilador."), "0.000", units.SECOND
)
SA = figure("sa", ("Sa", "Sa"), ("Pseudo-acceleration.", "Seudoaceleración."), "0.0000", units.GRAVITY)
PGA = figure(
    "pga",
    ("PGA", "Acel. máx."),
    ("Peak ground acceleration.", "Aceleración máxima del terreno."),
    SMALL,
    units.GRAVITY,
    width=10,
)
PGV = figure(
    "pgv",
    ("PGV", "Vel. máx."),
    ("Peak ground velocity.", "Velocidad máxima del terreno."),
    "0.00",
    VELOCITY,
    width=10,
)
DURATION = figure(
    "duration",
    ("Duration", "Duración"),
    ("From the first sample to the last.", "De la primera muestra a la última."),
    "0.0",
    units.SECOND,
    width=10,
)
SAVED = Field(
    "file",
    Text("File", "Archivo"),
    Text(
        "From this workbook's folder. Paste it under File in the table of records of a workbook beside it.",
        "Desde la carpeta de este libro. Péguelo bajo Archivo en la tabla de registros de un libro vecino.",
    ),
    width=60,
)
PERIOD_AXIS, SA_AXIS = Axis(PERIOD, "0.0", low=0), Axis(SA, low=0)
TIME_AXIS = Axis(Text("Time (s)", "Tiempo (s)"), low=0)
DRAWN_PERIODS = np.linspace(0, 1, 121) ** 1.5
"""As shares of the longest period of a chart."""
