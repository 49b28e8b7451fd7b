"""What the report says of the method."""

from quakesheet_addin.layout import Assumptions, Line
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

EQUATIONS = (
    words.step(
        "scaling_and_selection_step",
        (
            Line("S_t(T_1)", "S_t({period} s)", "{target_intensity} g"),
            Line("F = S_t(T_1) / S_a(T_1)", "", "{least_factor} … {greatest_factor}"),
            Line("m = √[Σ ln²(S_m / S_t) / n]", "", "{mean_misfit}"),
        ),
    ),
    words.step(
        "records_needed_step",
        (Line("N = (K σ / e)²", "({check_quantile} σ / {median_error})²", "{records_needed}"),),
    ),
)
ASSUMPTIONS = (
    Assumptions(
        words.text("records_and_their_selection"), words.texts("records_and_their_selection_assumptions")
    ),
    Assumptions(
        words.text("inelastic_response_and_synthetic_motions"),
        words.texts("inelastic_response_and_synthetic_motions_assumptions"),
    ),
)
