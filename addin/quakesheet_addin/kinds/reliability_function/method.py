"""What the report says of the method."""

from quakesheet.text import Text
from quakesheet_addin.layout import Assumptions, Line, Step

EQUATIONS = (
    Step(
        Text("Stiffness loss and normalized intensity", "Pérdida de rigidez e intensidad normalizada"),
        Text(
            "K_0 is a frame's initial stiffness, and K its base shear over its roof displacement at the instant "
            "when that peaks. T_1 and u_F, the roof displacement at peak shear (here in cm), are the mean "
            "frame's. The numbers are those of the direction in the summary.",
            "K_0 es la rigidez inicial de un marco, y K su cortante basal entre su desplazamiento de azotea en el "
            "instante en que este es máximo. T_1 y u_F, el desplazamiento de azotea con el cortante máximo (aquí "
            "en cm), son del marco medio. Los números son los de la dirección del resumen.",
        ),
        (
            Line("u", "(K_0 − K) / K_0"),
            Line(
                "η = S_a g (T_1 / 2π)² / u_F",
                "{intensity_used} × 980.665 × ({period} / 2π)² / {peak_roof}",
                "{eta_used}",
            ),
        ),
    ),
    Step(
        Text("Reliability function", "Función de confiabilidad"),
        Text(
            "Z = ln η is normal at each index u. Its coefficients have the greatest likelihood, with b, c ≤ 0 and "
            "a_1, b_1 ≥ 0. Collapse is u = 1. σ_m is the dispersion assumed for the model's error.",
            "Z = ln η es normal para cada índice u. Sus coeficientes son de máxima verosimilitud, con b, c ≤ 0 y "
            "a_1, b_1 ≥ 0. El colapso es u = 1. σ_m es la dispersión supuesta por error del modelo.",
        ),
        (
            Line("E[Z] = a + b (1 − u) + c (1 − u)²", "{fit_a} + ({fit_b}) (1 − u) + ({fit_c}) (1 − u)²"),
            Line("var Z = a_1 + b_1 u", "{fit_a1} + {fit_b1} u"),
            Line(
                "β = (a − ln η) / √(a_1 + b_1)",
                "({fit_a} − ln {eta_used}) / √({fit_a1} + {fit_b1})",
                "{conditional_beta}",
            ),
            Line("P_f = Φ(−β)", "", "{conditional_probability}"),
            Line(
                "β_m = (a − ln η) / √(a_1 + b_1 + σ_m²)",
                "({fit_a} − ln {eta_used}) / √({fit_a1} + {fit_b1} + {model_dispersion}²)",
                "{widened_beta}",
            ),
        ),
    ),
    Step(
        Text("Rate of collapse", "Tasa de colapso"),
        Text(
            "ν(y) is the hazard curve at T_1, and L the service life.",
            "ν(y) es la curva de peligro en T_1, y L la vida útil.",
        ),
        (
            Line("ν_c = ∫ P_f(η(y)) |dν(y)|", "", "{collapse_rate}"),
            Line(
                "P = 1 − exp(−ν_c L)", "1 − exp(−{collapse_rate} × {service_life})", "{lifetime_probability}"
            ),
        ),
        needs="collapse_rate",
    ),
)
ASSUMPTIONS = (
    Assumptions(
        Text("The reliability function", "La función de confiabilidad"),
        (
            Text(
                "Failure means collapse: a storey's drift runs away, or the stiffness-loss index reaches 1. A "
                "history that the solver could not finish is not a collapse. Each direction is shaken on its own, "
                "and their rates are not added.",
                "La falla es el colapso: la distorsión de un piso se dispara, o el índice de pérdida de rigidez "
                "llega a 1. Una historia que el cálculo no pudo terminar no es un colapso. Cada dirección se "
                "analiza por separado y sus tasas no se suman.",
            ),
            Text(
                "Each frame's record is scaled up to collapse. The fit takes from every frame the intensity at "
                "which it first reaches each of nine indices, so the scales that were run do not weigh on it. "
                "Next to a collapse, that intensity is censored between the two histories.",
                "El registro de cada marco se escala hasta el colapso. El ajuste toma de cada marco la intensidad "
                "con la que alcanza por primera vez cada uno de nueve índices, así que las escalas calculadas no "
                "pesan en él. Junto a un colapso, esa intensidad queda censurada entre las dos historias.",
            ),
            Text(
                "The fit is checked against the lognormal fragility of the same frames' collapses. Both assume a "
                "normal ln η, which no simulation confirms far below the weakest frame's collapse.",
                "El ajuste se comprueba con la fragilidad lognormal de los colapsos de los mismos marcos. Ambos "
                "suponen que ln η es normal, lo que ninguna simulación confirma muy por debajo del colapso del "
                "marco más débil.",
            ),
            Text(
                "A Campos-Esteva hinge unloads elastically, and reloads towards its farthest earlier point, "
                "lowered by ε = 1 − exp(−0.0671 D). Each cycle adds to D its plastic amplitude over the rotation "
                "capacity. OpenSees has no such hinge, and cannot audit histories that use it.",
                "Una articulación de Campos-Esteva descarga elásticamente y recarga hacia su punto previo más "
                "lejano, reducido en ε = 1 − exp(−0.0671 D). Cada ciclo suma a D su amplitud plástica entre la "
                "capacidad de rotación. OpenSees no tiene esa articulación y no puede auditar sus historias.",
            ),
        ),
    ),
    Assumptions(
        Text("The annual rate", "La tasa anual"),
        (
            Text(
                "Collapses arrive as a Poisson process. The hazard curve goes on with its last slope, and "
                "intensities below its first point are left out.",
                "Los colapsos ocurren como un proceso de Poisson. La curva de peligro continúa con su última "
                "pendiente, y se omiten las intensidades bajo su primer punto.",
            ),
        ),
        needs="collapse_rate",
    ),
)
