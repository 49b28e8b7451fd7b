"""The equations and assumptions of the calculation report."""

from quakesheet.text import Text
from quakesheet_addin.layout import Assumptions, Line, Step

EQUATIONS = (
    Step(
        Text("Cornell's index", "Índice de Cornell"),
        Text(
            "g is made linear at the means μ. C is the covariance matrix of the variables.",
            "g se linealiza en las medias μ. C es la matriz de covarianzas de las variables.",
        ),
        (Line("β_C = g(μ) / √(∇g^(T) C ∇g)", "{margin_mean} / {margin_deviation}", "{cornell_index}"),),
    ),
    Step(
        Text("First-order method, FORM", "Método de primer orden, FORM"),
        Text(
            "Each variable is x = F^(−1)(Φ(z)), with z = L u, u independent standard normal variables, and L the "
            "Cholesky factor of Nataf's correlations. β is the least distance from u = 0 to the surface g = 0.",
            "Cada variable es x = F^(−1)(Φ(z)), con z = L u, u variables normales estándar independientes y L el "
            "factor de Cholesky de las correlaciones de Nataf. β es la distancia mínima de u = 0 a la superficie "
            "g = 0.",
        ),
        (Line("P_1 = Φ(−β)", "Φ(−({form_index}))", "{form_probability}"),),
    ),
    Step(
        Text("Second-order method, SORM", "Método de segundo orden, SORM"),
        Text(
            "Breitung's formula, with the principal curvatures κ at the design point. If β is negative, it is "
            "applied with |β| to the probability of not failing.",
            "La fórmula de Breitung, con las curvaturas principales κ en el punto de diseño. Si β es negativa, se "
            "aplica con |β| a la probabilidad de no fallar.",
        ),
        (Line("P_2 = Φ(−β) Π (1 + β κ_i)^(−1/2)", "", "{sorm_probability}"),),
    ),
    Step(
        Text("Monte Carlo", "Monte Carlo"),
        Text(
            "n failures in N samples, and the standard error s. The interval is Clopper and Pearson's.",
            "n fallas en N muestras, y el error estándar s. El intervalo es el de Clopper y Pearson.",
        ),
        (
            Line("P = n / N", "{monte_carlo_failures} / {samples}", "{monte_carlo_probability}"),
            Line("s = √(P (1 − P) / N)", "", "{monte_carlo_error}"),
        ),
    ),
    Step(
        Text("Importance sampling", "Muestreo por importancia"),
        Text(
            "Samples come from a density h about all the design points. Each that fails weighs w = φ(u) / h(u). If "
            "the medians fail, the sums are of the samples that stand, and give 1 − P.",
            "Las muestras provienen de una densidad h en torno a todos los puntos de diseño. Cada una que falla "
            "pesa w = φ(u) / h(u). Si las medianas fallan, se suman las muestras que no fallan, y dan 1 − P.",
        ),
        (
            Line("P = Σ w / N", "", "{importance_probability}"),
            Line("s = √((Σ w^(2) / N − P^(2)) / N)", "", "{importance_error}"),
        ),
    ),
    Step(
        Text("Reliability index", "Índice de confiabilidad"),
        Text("From the more precise of the two samplings.", "Del más preciso de los dos muestreos."),
        (Line("β = −Φ^(−1)(P_f)", "−Φ^(−1)({limit_state_probability})", "{limit_state_index}"),),
    ),
)
ASSUMPTIONS = (
    Assumptions(
        Text("The limit state", "El estado límite"),
        (
            Text(
                "Failure is g < 0. A sample at which g has no value counts as a failure. No unit is converted.",
                "La falla es g < 0. Una muestra en la que g no tiene valor cuenta como falla. No se convierte "
                "ninguna unidad.",
            ),
            Text(
                "Time plays no part: the probability belongs to the span that the loads' distributions describe.",
                "El tiempo no interviene: la probabilidad corresponde al lapso que describen las distribuciones de "
                "las cargas.",
            ),
            Text(
                "The distributions are taken as exact, far into their tails. The intervals cover the error of "
                "sampling alone.",
                "Las distribuciones se toman como exactas, aun en sus colas. Los intervalos solo cubren el error "
                "de muestreo.",
            ),
            Text(
                "Correlated variables follow Nataf's model, a Gaussian copula. Their extremes coincide no more "
                "often than those of normal variables do.",
                "Las variables correlacionadas siguen el modelo de Nataf, una cópula gaussiana. Sus extremos no "
                "coinciden con más frecuencia que los de variables normales.",
            ),
            Text(
                "Design points are sought along rays in many directions. A small, isolated region of failure may "
                "be missed; only Monte Carlo does not depend on that search.",
                "Los puntos de diseño se buscan sobre rayos en muchas direcciones. Puede omitirse una región de "
                "falla pequeña y aislada; solo Monte Carlo no depende de esa búsqueda.",
            ),
        ),
    ),
)
