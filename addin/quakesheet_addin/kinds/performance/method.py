"""What the report says of the method."""

from quakesheet_addin.layout import Assumptions, Line
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

EQUATIONS = (
    words.step(
        "reliability_from_peaks_step",
        (
            Line("m", "", "{envelope_median}"),
            Line("σ", "max({envelope_dispersion}, {least_dispersion_used})"),
            Line("F(δ)", "Φ(ln(δ / m) / σ)"),
            Line("P_f", "c + (1 − c) (1 − F({drift_limit}))"),
            Line("β", "−Φ^(−1)(P_f)", "{envelope_beta}"),
        ),
    ),
    words.step(
        "building_reliability_step",
        (Line("β_B = min(β, β_1, …, β_n)", "min({envelope_beta}, {storey_beta})", "{building_beta}"),),
    ),
    words.step(
        "reliability_at_instant_step",
        (Line("β_t = −Σ Φ^(−1)(G_r(−L) + 1 − G_r(L)) / N", "", "{instant_beta}"),),
    ),
)
ASSUMPTIONS = (Assumptions(words.text("performance_levels"), words.texts("performance_levels_assumptions")),)
