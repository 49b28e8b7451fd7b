"""The equations and assumptions of the calculation report."""

from quakesheet_addin.layout import Assumptions, Line
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

EQUATIONS = (
    words.step(
        "cornell_index_step",
        (Line("β_C = g(μ) / √(∇g^(T) C ∇g)", "{margin_mean} / {margin_deviation}", "{cornell_index}"),),
    ),
    words.step(
        "first_order_method_form_step", (Line("P_1 = Φ(−β)", "Φ(−({form_index}))", "{form_probability}"),)
    ),
    words.step(
        "second_order_method_sorm_step", (Line("P_2 = Φ(−β) Π (1 + β κ_i)^(−1/2)", "", "{sorm_probability}"),)
    ),
    words.step(
        "monte_carlo_step",
        (
            Line("P = n / N", "{monte_carlo_failures} / {samples}", "{monte_carlo_probability}"),
            Line("s = √(P (1 − P) / N)", "", "{monte_carlo_error}"),
        ),
    ),
    words.step(
        "importance_sampling_step",
        (
            Line("P = Σ w / N", "", "{importance_probability}"),
            Line("s = √((Σ w^(2) / N − P^(2)) / N)", "", "{importance_error}"),
        ),
    ),
    words.step(
        "reliability_index_step",
        (Line("β = −Φ^(−1)(P_f)", "−Φ^(−1)({limit_state_probability})", "{limit_state_index}"),),
    ),
)
ASSUMPTIONS = (Assumptions(words.text("limit_state"), words.texts("limit_state_assumptions")),)
