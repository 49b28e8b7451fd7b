"""The equations and assumptions that the report gives for oscillators."""

from quakesheet.text import Text
from quakesheet_addin.layout import Assumptions, Line, Step

EQUATIONS = (
    Step(
        Text("Equivalent linearization", "Linealización equivalente"),
        Text(
            "P holds the covariances of the storey displacements x and their velocities, A is the system with "
            "each spring g replaced by k_e, b the load and e(t) the envelope. Each step is repeated until k_e and "
            "P agree. The numbers are the critical storey's at its peak, in the workbook's units; σ is in cm.",
            "P contiene las covarianzas de los desplazamientos x y sus velocidades, A es el sistema con cada resorte "
            "g sustituido por k_e, b la carga y e(t) la envolvente. Cada paso se repite hasta que k_e y P coinciden. "
            "Los números son del entrepiso crítico en su máximo, en las unidades del libro; σ está en cm.",
        ),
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
    Step(
        Text("Crossings and first passage", "Cruces y primer paso"),
        Text(
            "Rice's rate of leaving ± b, where p is the Gaussian density of the displacement x and its velocity v. "
            "Crossings are taken as independent.",
            "La tasa de Rice de salidas de ± b, donde p es la densidad gaussiana del desplazamiento x y su "
            "velocidad v. Los cruces se suponen independientes.",
        ),
        (
            Line("N = 2 ∫ ∫ max(v, 0) p(b, v, t) dv dt", "", "{expected_crossings}"),
            Line("P = 1 − exp(−N)", "1 − exp(−{expected_crossings})", "{first_passage}"),
        ),
    ),
    Step(
        Text("Failure of the critical frame", "Falla del marco crítico"),
        Text(
            "F_S is the distribution of the largest Sv, in cm/s, in the time T_0. The capacity δ = μ − 1 is "
            "lognormal, with density f and a mean ductility m. The direct estimate sums over the histories, each "
            "with its probability w_i and its demand μ_i. The fit integrates the extreme-value law.",
            "F_S es la distribución de la mayor Sv, en cm/s, en el tiempo T_0. La capacidad δ = μ − 1 es lognormal, "
            "con densidad f y ductilidad media m. La estimación directa suma las historias, cada una con su "
            "probabilidad w_i y su demanda μ_i. El ajuste integra la ley de valores extremos.",
        ),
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
        Text("Random vibration", "Vibración aleatoria"),
        (
            Text(
                "The building deforms in shear, in one direction, from rest. It has viscous damping and no P-Delta, "
                "and its springs do not degrade.",
                "El edificio se deforma por cortante, en una dirección y desde el reposo. Tiene amortiguamiento "
                "viscoso, no tiene efecto P-Delta y sus resortes no se degradan.",
            ),
            Text(
                "The ground motion is Gaussian white noise under an envelope, alone or through a linear soil layer "
                "(Kanai-Tajimi). Both have more power at very long periods than earthquakes do, which overstates "
                "the permanent displacement of a storey with little hardening.",
                "El movimiento del terreno es ruido blanco gaussiano con envolvente, solo o a través de un estrato "
                "lineal (Kanai-Tajimi). Ambos tienen más potencia en periodos muy largos que los sismos, lo que "
                "sobrestima el desplazamiento permanente de un entrepiso con poco endurecimiento.",
            ),
            Text(
                "Linearization takes the response as Gaussian. It usually understates variances, and can be far off "
                "in the tails: too high for a hardening spring, and too low for a softening or hysteretic one.",
                "La linealización supone respuesta gaussiana. Suele subestimar las varianzas y puede errar mucho en "
                "las colas: por exceso si el resorte se endurece, y por defecto si se ablanda o es histerético.",
            ),
            Text(
                "The first passage takes crossings as independent. With light damping they come in clumps, and it "
                "errs high. The simulation, where there is one, makes neither assumption.",
                "El primer paso supone cruces independientes. Con poco amortiguamiento ocurren en grupos, y yerra "
                "por exceso. La simulación, si la hay, no hace ninguna de las dos hipótesis.",
            ),
        ),
        needs="peak_deviation",
    ),
    Assumptions(
        Text("Uncertain frames", "Marcos inciertos"),
        (
            Text(
                "Each frame is one elastoplastic spring with viscous damping, with no hardening, degradation, "
                "P-Delta or shear failure. It fails when its peak ductility passes its capacity. Stiffness, strength "
                "and the capacity beyond yield are independent and lognormal.",
                "Cada marco es un resorte elastoplástico con amortiguamiento viscoso, sin endurecimiento, "
                "degradación, efecto P-Delta ni falla por cortante. Falla si su ductilidad máxima rebasa su "
                "capacidad. La rigidez, la resistencia y la capacidad tras la fluencia son independientes y "
                "lognormales.",
            ),
            Text(
                "Only the strongest earthquake of the exposure time counts. It is one of the records, all equally "
                "likely, scaled by the peak of its pseudo-velocity spectrum at 10 % damping. Strong intensities are "
                "drawn more often than they occur, and weighted back.",
                "Solo cuenta el sismo más intenso del tiempo de exposición. Es uno de los registros, todos igualmente "
                "probables, escalado por el máximo de su espectro de seudovelocidad con 10 % de amortiguamiento. Las "
                "intensidades altas se simulan más seguido de lo que ocurren, y se ponderan para compensarlo.",
            ),
            Text(
                "The intervals hold the choice of records and the sampling, not errors of the model, the hazard or "
                "the fitted law. A figure marked as an extrapolation may be wrong by orders of magnitude.",
                "Los intervalos incluyen la elección de registros y el muestreo, no los errores del modelo, del "
                "peligro ni de la ley ajustada. Una cifra marcada como extrapolación puede errar por órdenes de "
                "magnitud.",
            ),
        ),
        needs="failure_probability",
    ),
)
