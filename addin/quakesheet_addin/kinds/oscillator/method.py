"""The equations and assumptions that the report gives for oscillators."""

from quakesheet_addin.layout import Assumptions, Line
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

EQUATIONS = (
    words.step(
        "equivalent_linearization_step",
        (
            Line(
                "dP/dt = A P + P A^(T) + 2 D e(t)² b b^(T)",
                "A P + P A^(T) + 2 × {noise_intensity} e(t)² b b^(T)",
            ),
            Line("k_e = E[g′(x)] = E[x g(x)] / E[x²]", "", "{equivalent_stiffness}"),
            Line("σ = max √E[x²]", "", "{peak_deviation}"),
        ),
        needs="peak_deviation",
    ),
    words.step(
        "crossings_and_first_passage_step",
        (
            Line("N = 2 ∫ ∫ max(v, 0) p(b, v, t) dv dt", "", "{expected_crossings}"),
            Line("P = 1 − exp(−N)", "1 − exp(−{expected_crossings})", "{first_passage}"),
        ),
    ),
    words.step(
        "failure_of_critical_frame_step",
        (
            Line(
                "F_S",
                "exp(−T_0 × {velocity_coefficient} (Sv^(−{velocity_exponent}) − "
                "{velocity_limit}^(−{velocity_exponent})))",
            ),
            Line("(m − 1) exp(−2 m V / (m − 1))", "{nominal_ductility} − 1"),
            Line(
                "P_f = Σ w_i Φ(ln((μ_i − 1) / {check_median}) / {check_dispersion})",
                "",
                "{direct_probability}",
            ),
            Line("P_f = ∫ P(μ − 1 ≥ δ) f(δ) dδ", "", "{fitted_probability}"),
        ),
        needs="failure_probability",
    ),
)
ASSUMPTIONS = (
    Assumptions(
        words.text("random_vibration"), words.texts("random_vibration_assumptions"), needs="peak_deviation"
    ),
    Assumptions(
        words.text("uncertain_frames"),
        words.texts("uncertain_frames_assumptions"),
        needs="failure_probability",
    ),
)
