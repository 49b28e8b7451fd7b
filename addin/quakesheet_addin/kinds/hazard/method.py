"""What the hazard workbook's report tells a reviewer of its method."""

from quakesheet_addin.layout import Assumptions, Line
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

EQUATIONS = (
    words.step(
        "hazard_integral_step",
        (
            Line("ν(y)", "Σ Σ w ∫ |dλ/dM| P(Y > y | M, R) dM"),
            Line("P(Y > y | M, R)", "1 − Φ(ln(y / (A m)) / σ) / Φ(n)"),
        ),
        needs="mean_magnitude",
    ),
    words.step(
        "magnitude_laws_step",
        (
            Line("λ_c(M)", "λ_0 exp(−β (M − M_0))"),
            Line("λ_t(M)", "λ_0 (exp(−β M) − exp(−β M_u)) / (exp(−β M_0) − exp(−β M_u))"),
            Line("λ_n(M)", "λ_0 (Φ(u(M_u)) − Φ(u(M))) / (Φ(u(M_u)) − Φ(u(M_0)))"),
        ),
        needs="mean_magnitude",
    ),
    words.step(
        "intensity_in_detail_step",
        (Line("y = ν^(−1)(1 / T_R)", "ν^(−1)(1 / {detail_return_period})", "{hazard_intensity}"),),
    ),
    words.step(
        "closed_forms_step",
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
        words.text("sources_and_ground_motion"),
        words.texts("sources_and_ground_motion_assumptions"),
        needs="mean_magnitude",
    ),
    Assumptions(words.text("curves"), words.texts("curves_assumptions")),
)
