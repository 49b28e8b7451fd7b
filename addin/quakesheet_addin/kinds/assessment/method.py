"""What the assessment's report says of the scaling measure, the band groups and the confidence."""

from quakesheet_addin.layout import Assumptions, Line
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

_SLOPE = "({hazard_slope} / {demand_slope})"

EQUATIONS = (
    words.step(
        "hazard_in_scaling_measure_step",
        (
            Line(
                "ν(y) = ∫ Φ(ln(m x / y) / σ_R) |dν_S(x)|",
                "∫ Φ(ln({measure_ratio} x / y) / {measure_ratio_dispersion}) |dν_S(x)|",
            ),
            Line("μ", "μ_0 + r cov(ln ·, ln R)"),
        ),
        needs="measure_ratio",
    ),
    words.step(
        "confidence_near_collapse_step",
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
        words.text("scaling_measure"), words.texts("scaling_measure_assumptions"), needs="measure_ratio"
    ),
    Assumptions(words.text("confidence"), words.texts("confidence_assumptions"), needs="confidence_factor"),
)
