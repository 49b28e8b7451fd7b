"""What the assessment's report says of the scaling measure, the band groups and the confidence."""

from quakesheet.text import Text
from quakesheet_addin.layout import Assumptions, Line, Step

_SLOPE = "({hazard_slope} / {demand_slope})"

EQUATIONS = (
    Step(
        Text("Hazard in the scaling measure", "Peligro en la medida de escalamiento"),
        Text(
            "ν_S(x) is the site's hazard for Sa at 5 %. R is a record's intensity in the scaling measure over "
            "its Sa, with median m and dispersion σ_R. Where the hazard falls as y^(−r), the mean of the "
            "logarithm of a drift or an intensity, μ, is that of the records, μ_0, corrected as shown.",
            "ν_S(x) es el peligro del sitio para Sa al 5 %. R es la intensidad de un registro en la medida de "
            "escalamiento entre su Sa, con mediana m y dispersión σ_R. Donde el peligro decae como y^(−r), la "
            "media del logaritmo de una distorsión o una intensidad, μ, es la de los registros, μ_0, corregida "
            "como se indica.",
        ),
        (
            Line(
                "ν(y) = ∫ Φ(ln(m x / y) / σ_R) |dν_S(x)|",
                "∫ Φ(ln({measure_ratio} x / y) / {measure_ratio_dispersion}) |dν_S(x)|",
            ),
            Line("μ", "μ_0 + r cov(ln ·, ln R)"),
        ),
        needs="measure_ratio",
    ),
    Step(
        Text("Confidence, near collapse", "Confianza en el colapso incipiente"),
        Text(
            "r and b are the logarithmic slopes of the hazard and of the median drift, around the median "
            "intensity near collapse. C is the median capacity, and D the median demand at the intensity of the "
            "allowed rate. The dispersions σ_C and σ_D come from the records, and u_C and u_D are epistemic. Q "
            "is the confidence that the failure rate is within the allowed one.",
            "r y b son las pendientes logarítmicas del peligro y de la distorsión mediana, en torno a la "
            "intensidad mediana de colapso incipiente. C es la capacidad mediana, y D la demanda mediana con la "
            "intensidad de la tasa admisible. Las dispersiones σ_C y σ_D provienen de los registros, y u_C y u_D "
            "son epistémicas. Q es la confianza en que la tasa de falla no excede la admisible.",
        ),
        (
            Line(
                "φ = exp(−½ (r / b) (σ_C² + u_C²))",
                f"exp(−½ × {_SLOPE} × ({{capacity_dispersion}}² + {{failure_capacity_uncertainty}}²))",
                "{capacity_factor}",
            ),
            Line(
                "γ = exp(½ (r / b) (σ_D² + u_D²))",
                f"exp(½ × {_SLOPE} × ({{confidence_demand_dispersion}}² + {{failure_demand_uncertainty}}²))",
                "{demand_factor}",
            ),
            Line(
                "λ = φ C / (γ D)",
                "{capacity_factor} × {capacity_median} / ({demand_factor} × {confidence_demand})",
                "{confidence_factor}",
            ),
            Line("u = √(u_D² + u_C²)", "√({failure_demand_uncertainty}² + {failure_capacity_uncertainty}²)"),
            Line(
                "Q = Φ(½ (r / b) u + ln λ / u)",
                f"Φ(½ × {_SLOPE} u + ln({{confidence_factor}}) / u)",
                "{failure_confidence}",
            ),
        ),
        needs="confidence_factor",
    ),
)
ASSUMPTIONS = (
    Assumptions(
        Text("The scaling measure", "La medida de escalamiento"),
        (
            Text(
                "Intensities are in the scaling measure, except beside the pushovers and in the band groups, "
                "where they are Sa at the first period, at 5 % damping.",
                "Las intensidades están en la medida de escalamiento, salvo junto a los empujones y en los grupos "
                "por ancho de banda, donde son Sa en el periodo fundamental, con 5 % de amortiguamiento.",
            ),
            Text(
                "The hazard is converted with the ratio of that measure to Sa in these records, taken as lognormal "
                "and alike at every Sa. The conversion adds no knowledge of the site.",
                "El peligro se convierte con el cociente de esa medida entre Sa en estos registros, supuesto "
                "lognormal e igual para toda Sa. La conversión no aporta información sobre el sitio.",
            ),
        ),
        needs="measure_ratio",
    ),
    Assumptions(
        Text("Confidence", "Confianza"),
        (
            Text(
                "The allowed rates and the epistemic uncertainties are the engineer's judgement, not a code's "
                "values. No rate or cost depends on them.",
                "Las tasas admisibles y las incertidumbres epistémicas son criterio del ingeniero, no valores de "
                "un reglamento. Ninguna tasa ni costo depende de ellas.",
            ),
            Text(
                "Hazard and median drift are taken as power laws near each limit state. A history that collapsed "
                "enters the demand with the drift at which it was stopped.",
                "El peligro y la distorsión mediana se toman como leyes de potencia cerca de cada estado límite. "
                "Una historia con colapso entra en la demanda con la distorsión en la que se detuvo.",
            ),
        ),
        needs="confidence_factor",
    ),
)
