"""Units. The engine works in SI (m, s, kg, N, Pa); only intensities are in g.

Multiply by a constant to enter SI, and divide to leave it.
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

G = 9.80665
CM = 0.01
MM = 0.001
INCH = 0.0254
CM2 = CM**2
KN = 1e3
KGF = G
TONNE = 1000.0
TONNE_FORCE = TONNE * G
MPA = 1e6
KGF_CM2 = KGF / CM2
