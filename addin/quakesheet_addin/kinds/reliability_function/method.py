"""What the report says of the method."""

from quakesheet_addin.layout import Assumptions, Line
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

EQUATIONS = (
    words.step(
        "stiffness_loss_and_normalized_step",
        (
            Line("u", "(K_0 − K) / K_0"),
            Line(
                "η = S_a g (T_1 / 2π)² / u_F",
                "{intensity_used} × 980.665 × ({period} / 2π)² / {peak_roof}",
                "{eta_used}",
            ),
        ),
    ),
    words.step(
        "reliability_function_step",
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
    words.step(
        "rate_of_collapse_step",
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
    Assumptions(words.text("reliability_function"), words.texts("reliability_function_assumptions")),
    Assumptions(
        words.text("annual_rate"), (words.text("collapses_arrive_as_poisson_process"),), needs="collapse_rate"
    ),
)
