"""A site's spectrum from a file of Mexico City's SASID service."""

from pathlib import Path

import numpy as np

from quakesheet.design.mexico_2017 import SiteSpectrum, site_ordinates
from quakesheet.textfile import TextFile, fold, read_columns, read_text
from quakesheet.units import CM, Array, G, acceleration_unit, acceleration_unit_in

# The city's plateaus lie well inside this range, in g; the same numbers in another unit do not.
PLAUSIBLE_PLATEAU = (0.05, 4.0)
WORST_FIT = 0.003
"""Over the plateau."""


def read_sasid(path: str | Path) -> SiteSpectrum:
    """Fits a0, c, Ta, Tb and k to the elastic column, which is in cm/s2 unless its heading says otherwise.

    The file's reduced columns are not used: they hold the k1 of whoever asked for the file.
    """
    from scipy.optimize import least_squares

    file = read_text(path)
    periods, ordinates = _elastic_column(file)
    c = ordinates.max()
    if not PLAUSIBLE_PLATEAU[0] <= c <= PLAUSIBLE_PLATEAU[1]:
        raise file.error(
            f"its plateau would be {c:.3g} g. Give the ordinates in cm/s2, as SASID does.",
            f"su meseta sería de {c:.3g} g. Dé las ordenadas en cm/s2, como las entrega el SASID.",
        )
    plateau = periods[ordinates >= (1 - 1e-4) * c]
    if (periods < plateau[0]).sum() < 2 or (periods > plateau[-1]).sum() < 5:
        raise file.error(
            "it must hold the spectrum's rising and falling branches. Give the whole file, or type a0, c, "
            "Ta, Tb and k.",
            "debe contener las ramas ascendente y descendente del espectro. Dé el archivo completo, o "
            "escriba a0, c, Ta, Tb y k.",
        )
    # Starting off the tabulated periods keeps the first step away from the corners of the curve.
    start = (ordinates[0], c, plateau[0] - 0.01, plateau[-1] + 0.01, 1.0)
    fit = least_squares(lambda x: site_ordinates(periods, *x) / c - ordinates / c, start, gtol=1e-12)
    a0, c, ta, tb, k = fit.x.tolist()
    if np.abs(fit.fun).max() > WORST_FIT or not (0 < a0 <= c and 0 < ta <= tb and 0 < k <= 2):
        raise file.error(
            "its elastic column does not have the code's shape at 5 % damping. Download it again, or paste "
            "it as your own spectrum.",
            "su columna elástica no tiene la forma del reglamento con 5 % de amortiguamiento. Descárguelo "
            "de nuevo, o péguelo como espectro propio.",
        )
    return SiteSpectrum(a0, c, ta, tb, k, file.checksum)


def _elastic_column(file: TextFile) -> tuple[Array, Array]:
    columns = read_columns(file)
    # A wrong encoding may have garbled the accent of “Elástico”.
    names = [fold(label) for label in columns.labels]
    elastic = [at for at, name in enumerate(names) if name.startswith("el") and "stic" in name]
    if len(elastic) != 1 or not names[0].startswith("period"):
        raise file.error(
            "it lacks SASID's headings: “Periodo” first, and one column “Elástico”. Give the file as "
            "downloaded.",
            "le faltan los encabezados del SASID: primero «Periodo», y una columna «Elástico». Dé el archivo "
            "tal como se descarga.",
        )
    periods, ordinates = columns.values[:, 0], columns.values[:, elastic[0]]
    wrong = np.flatnonzero((np.diff(periods, prepend=-1e-9) <= 0) | (ordinates <= 0))
    if wrong.size:
        raise file.error(
            "periods must rise from 0, and ordinates be above zero. Correct the row.",
            "los periodos deben crecer desde 0, y las ordenadas ser mayores que cero. Corrija la fila.",
            columns.lines[wrong[0]],
        )
    unit = acceleration_unit_in(columns.labels[elastic[0]])
    return periods, ordinates * (acceleration_unit(unit) if unit else CM) / G
