"""Units. The engine works in SI (m, s, kg, N, Pa); only intensities are in g.

Multiply by a constant to enter SI, and divide to leave it.
"""

import re
import unicodedata

import numpy as np
from numpy.typing import NDArray

from quakesheet.errors import InputError
from quakesheet.text import Text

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

_ACCELERATIONS = {
    "g": G,
    "g's": G,
    "%g": G / 100,
    "g/10": G / 10,
    "mg": G / 1000,
    "gal": CM,
    "gals": CM,
    "gales": CM,
    "m/s2": 1.0,
    "cm/s2": CM,
    "cms/s2": CM,
    "mm/s2": MM,
    "nm/s2": 1e-9,
    "in/s2": INCH,
    "inch/s2": INCH,
    "pulg/s2": INCH,
    "ft/s2": 12 * INCH,
}
_PER_SECOND_SQUARED = re.compile(r"(/s(e[cg])?(\^|\*\*)?2|/s(e[cg])?/s(e[cg])?|[.·*]?s\^?[-−]2)$")


def acceleration_unit(name: str) -> float:
    """The factor to m/s2 of a unit such as g, gal, cm/s², cm/seg^2, m/s/s or in/sec2."""
    spelling = "".join(unicodedata.normalize("NFKC", str(name)).lower().split()).strip("()[].")
    factor = _ACCELERATIONS.get(_PER_SECOND_SQUARED.sub("/s2", spelling))
    if factor is None:
        raise InputError(
            Text(
                f"“{name}” is not a unit of acceleration. Use g, cm/s2 (gal), m/s2 or in/s2.",
                f"“{name}” no es una unidad de aceleración. Use g, cm/s2 (gal), m/s2 o in/s2.",
            )
        )
    return factor


def acceleration_unit_in(label: str) -> str | None:
    """The unit of acceleration that a label such as “Sa (g)” or “acel_gal” names, if any."""
    for word in (*re.findall(r"[(\[]([^)\]]+)", label), *re.split(r"[\s_,;:=()\[\]]+", label)):
        try:
            acceleration_unit(word)
        except InputError:
            continue
        return str(word).strip(" .")
    return None
