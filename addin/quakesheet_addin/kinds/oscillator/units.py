"""The units that only oscillators need."""

from quakesheet import units as si
from quakesheet_addin.layout import Unit

CUBIC = Unit("kN/m³", si.KN, Unit("t/m³", si.TONNE_FORCE))
DASHPOT = Unit("kN·s/m", si.KN, Unit("t·s/m", si.TONNE_FORCE))
NOISE = Unit("m²/s³")
VARIANCE = Unit("cm²", si.CM2)
VELOCITY_VARIANCE = Unit("cm²/s²", si.CM2)
PER_SECOND = Unit("1/s")
