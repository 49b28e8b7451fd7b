"""What the hazard workbook's report tells a reviewer of its method."""

from quakesheet.text import Text
from quakesheet_addin.layout import Assumptions, Line, Step

EQUATIONS = (
    Step(
        Text("The hazard integral", "La integral de peligro"),
        Text(
            "The sums run over the sources and their cells, each with its share w of the area. λ(M) is the "
            "source's rate of magnitudes above M. The model gives the median m and dispersion σ on rock, A is "
            "the soil's factor, and n the dispersions from the median to the truncation, infinite if there is none.",
            "Las sumas recorren las fuentes y sus celdas, cada una con su fracción w del área. λ(M) es la tasa "
            "de magnitudes mayores que M en la fuente. El modelo da la mediana m y la dispersión σ en roca, A es "
            "el factor del suelo y n son las dispersiones de la mediana al truncamiento, infinitas si no lo hay.",
        ),
        (
            Line("ν(y)", "Σ Σ w ∫ |dλ/dM| P(Y > y | M, R) dM"),
            Line("P(Y > y | M, R)", "1 − Φ(ln(y / (A m)) / σ) / Φ(n)"),
        ),
        needs="mean_magnitude",
    ),
    Step(
        Text("Magnitude laws", "Leyes de magnitudes"),
        Text(
            "From M_0 to M_u: the cut-off law λ_c, whose remaining rate is lumped at M_u; the truncated law λ_t; "
            "and the characteristic law λ_n, with u(M) = (M − E(M)) / σ_M.",
            "De M_0 a M_u: la ley con corte λ_c, cuya tasa restante se concentra en M_u; la truncada λ_t; y la "
            "característica λ_n, con u(M) = (M − E(M)) / σ_M.",
        ),
        (
            Line("λ_c(M)", "λ_0 exp(−β (M − M_0))"),
            Line("λ_t(M)", "λ_0 (exp(−β M) − exp(−β M_u)) / (exp(−β M_0) − exp(−β M_u))"),
            Line("λ_n(M)", "λ_0 (Φ(u(M_u)) − Φ(u(M))) / (Φ(u(M_u)) − Φ(u(M_0)))"),
        ),
        needs="mean_magnitude",
    ),
    Step(
        Text("The intensity in detail", "La intensidad del detalle"),
        Text(
            "A uniform hazard spectrum reads every period's curve at the rate 1 / T_R, straight between "
            "points in log-log.",
            "Un espectro de peligro uniforme lee la curva de cada periodo en la tasa 1 / T_R, recta entre "
            "puntos en escala log-log.",
        ),
        (Line("y = ν^(−1)(1 / T_R)", "ν^(−1)(1 / {detail_return_period})", "{hazard_intensity}"),),
    ),
    Step(
        Text("Closed forms", "Formas cerradas"),
        Text(
            "The power law, the second-order form and Esteva's, by least squares in ln ν.",
            "La ley de potencia, la forma de segundo orden y la de Esteva, por mínimos cuadrados en ln ν.",
        ),
        (
            Line("ν = k y^(−r)", "{power_law_k} y^(−{power_law_r})"),
            Line(
                "ν = k_0 exp(−k_1 ln y − k_2 ln²y)",
                "{second_order_k0} exp(−({second_order_k1}) ln y − ({second_order_k2}) ln²y)",
            ),
            Line(
                "ν = K y^(−r) (1 − (y / y_M)^(ε))",
                "{esteva_k} y^(−{esteva_r}) (1 − (y / {esteva_max_intensity})^({esteva_epsilon}))",
            ),
        ),
    ),
)
ASSUMPTIONS = (
    Assumptions(
        Text("Sources and ground motion", "Fuentes y movimiento del terreno"),
        (
            Text(
                "Earthquakes come as a Poisson process. The time elapsed sets a characteristic earthquake's "
                "mean magnitude, and not its rate.",
                "Los sismos ocurren como un proceso de Poisson. El tiempo transcurrido fija la magnitud media "
                "del sismo característico, no su tasa.",
            ),
            Text(
                "Foci are spread evenly over an area, at one depth. A rupture is a point, or with finite "
                "ruptures a level disc: there is no dip, strike or directivity.",
                "Los focos se reparten uniformemente en el área, a una sola profundidad. La ruptura es un punto "
                "o, con rupturas finitas, un disco horizontal: no hay echado, rumbo ni directividad.",
            ),
            Text(
                "The published models are those of Arroyo and others (2010), García and others (2005), Jaimes "
                "and García-Soto (2020), and Sadigh and others (1997), all for rock. Each keeps its own "
                "definition of the horizontal component. None holds the amplification of the Valley of Mexico, "
                "which affects even its firm ground.",
                "Los modelos publicados son los de Arroyo y otros (2010), García y otros (2005), Jaimes y "
                "García-Soto (2020) y Sadigh y otros (1997), todos para roca. Cada uno conserva su definición "
                "de la componente horizontal. Ninguno incluye la amplificación del Valle de México, que afecta "
                "aun a su terreno firme.",
            ),
            Text(
                "Of the ranges that the warnings use, only Sadigh's, and García's depths and longest distance, "
                "are confirmed in a published source.",
                "De los intervalos que usan las advertencias, solo están confirmados en una fuente publicada los "
                "de Sadigh, y las profundidades y la distancia máxima de García.",
            ),
            Text(
                "Each source has one law and one model. There is no logic tree, so the results carry no "
                "epistemic uncertainty.",
                "Cada fuente tiene una ley y un modelo. No hay árbol lógico, así que los resultados no "
                "incluyen incertidumbre epistémica.",
            ),
        ),
        needs="mean_magnitude",
    ),
    Assumptions(
        Text("The curves", "Las curvas"),
        (
            Text(
                "Intensities are pseudo-accelerations at 5 % damping. A probability p in t years is the rate "
                "−ln(1 − p) / t.",
                "Las intensidades son seudoaceleraciones con 5 % de amortiguamiento. Una probabilidad p en t "
                "años equivale a la tasa −ln(1 − p) / t.",
            ),
            Text(
                "The soil's amplification is the same at any intensity, and adds no scatter.",
                "La amplificación del suelo es la misma con cualquier intensidad y no agrega dispersión.",
            ),
        ),
    ),
)
