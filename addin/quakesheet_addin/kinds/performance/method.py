"""What the report says of the method."""

from quakesheet.text import Text
from quakesheet_addin.layout import Assumptions, Line, Step

EQUATIONS = (
    Step(
        Text("Reliability from the peaks", "Confiabilidad a partir de los máximos"),
        Text(
            "c is the share of histories that collapsed or are unresolved. The peaks of the others have the "
            "distribution F: unless another is chosen, lognormal, with median m and dispersion σ. The numbers are "
            "those of the worst objective; m and σ belong to each history's largest drift.",
            "c es la fracción de historias con colapso o sin resolver. Los máximos de las demás tienen la distribución "
            "F: salvo que se elija otra, lognormal, con mediana m y dispersión σ. Los números son los del peor "
            "objetivo; m y σ son de la mayor distorsión de cada historia.",
        ),
        (
            Line("m", "", "{envelope_median}"),
            Line("σ", "max({envelope_dispersion}, {least_dispersion_used})"),
            Line("F(δ)", "Φ(ln(δ / m) / σ)"),
            Line("P_f", "c + (1 − c) (1 − F({drift_limit}))"),
            Line("β", "−Φ^(−1)(P_f)", "{envelope_beta}"),
        ),
    ),
    Step(
        Text("The building's reliability", "La confiabilidad del edificio"),
        Text(
            "Each storey's β is found likewise. The building can be no safer than its worst storey.",
            "La β de cada piso se obtiene igual. El edificio no puede ser más seguro que su peor piso.",
        ),
        (Line("β_B = min(β, β_1, …, β_n)", "min({envelope_beta}, {storey_beta})", "{building_beta}"),),
    ),
    Step(
        Text("Reliability at an instant", "Confiabilidad en un instante"),
        Text(
            "G_r is the best fit to a storey's whole signed history under record r, of N, and L the drift limit.",
            "G_r es el mejor ajuste de la historia completa, con signo, de un piso con el registro r, de N, y L la "
            "distorsión límite.",
        ),
        (Line("β_t = −Σ Φ^(−1)(G_r(−L) + 1 − G_r(L)) / N", "", "{instant_beta}"),),
    ),
)
ASSUMPTIONS = (
    Assumptions(
        Text("Performance levels", "Niveles de desempeño"),
        (
            Text(
                "A level is judged by storey drift alone. Its probability of failure is conditional on its earthquake, "
                "and is not an annual rate. Importance moves each earthquake's limit one or two levels stricter, "
                "but never past immediate occupancy.",
                "Cada nivel se juzga solo por la distorsión de entrepiso. Su probabilidad de falla está "
                "condicionada a su sismo, y no es una tasa anual. La importancia hace uno o dos niveles más "
                "estricto el límite de cada sismo, pero nunca más que el de ocupación inmediata.",
            ),
            Text(
                "Records are scaled to the spectrum at the frame's first period, and chosen for their spectral shape "
                "alone. The frame's properties and the limits are taken as certain.",
                "Los registros se escalan al espectro en el periodo fundamental del marco, y se eligen solo "
                "por su forma espectral. Las propiedades del marco y los límites se toman como ciertos.",
            ),
            Text(
                "Synthetic motions lack the scatter of real ones, so the logarithms of their peaks are stretched about "
                "their mean to the least dispersion, which is an assumption.",
                "Los movimientos sintéticos no tienen la variabilidad de los reales, así que los logaritmos de sus "
                "máximos se separan de su media hasta la dispersión mínima, que es un supuesto.",
            ),
            Text(
                "The rankings of the eleven distributions, and each storey's peak under each record, stand in the "
                "workbook and not in this report.",
                "El orden de las once distribuciones y el máximo de cada piso con cada registro están en el libro, y "
                "no en esta memoria.",
            ),
            Text(
                "A few peaks say little of a far tail: any β above about 3 rests on the distribution's form, "
                "and above 8 none is printed. Where no history collapsed, the interval assumes that the "
                "fit's tail covers collapse.",
                "Unos pocos máximos dicen poco de una cola lejana: toda β mayor que 3, más o menos, depende "
                "de la forma de la distribución, y arriba de 8 no se imprime. Si ninguna historia colapsó, "
                "el intervalo supone que la cola del ajuste abarca el colapso.",
            ),
        ),
    ),
)
