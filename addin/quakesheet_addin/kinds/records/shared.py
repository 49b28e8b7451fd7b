"""The columns and axes that several of these sheets have."""

import numpy as np

from quakesheet_addin.layout import Axis, units
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import VELOCITY

words = Catalogue(__file__)

SMALL = "[<0.01]0.0E+00;0.000"
NAME = words.field("record", width=36)
PERIOD = words.figure("period", "0.000", units.SECOND)
SA = words.figure("sa", "0.0000", units.GRAVITY)
PGA = words.figure("pga", SMALL, units.GRAVITY, width=10)
PGV = words.figure("pgv", "0.00", VELOCITY, width=10)
DURATION = words.figure("duration", "0.0", units.SECOND, width=10)
SAVED = words.field("file", width=60)
PERIOD_AXIS, SA_AXIS = Axis(PERIOD, "0.0", low=0), Axis(SA, low=0)
TIME_AXIS = Axis(words.text("time_s_axis"), low=0)
DRAWN_PERIODS = np.linspace(0, 1, 121) ** 1.5
"""As shares of the longest period of a chart."""
