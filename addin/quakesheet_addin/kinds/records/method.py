"""What the report says of the method."""

from quakesheet.text import Text
from quakesheet_addin.layout import Assumptions, Line, Step

EQUATIONS = (
    Step(
        Text("Scaling and selection", "Escalamiento y selección"),
        Text(
            "Each record is multiplied by F, the target S_t over its own S_a at T_1. Its misfit m is taken over n "
            "periods, evenly spaced in the logarithm. Those of least score m² + w ln²F are kept. Below, m is that "
            "of their geometric mean spectrum S_m.",
            "Cada registro se multiplica por F, el objetivo S_t entre su propio S_a en T_1. Su desajuste m se toma en "
            "n periodos, espaciados por igual en el logaritmo. Se conservan los de menor puntaje m² + w ln²F. "
            "Abajo, m es el de su espectro medio geométrico S_m.",
        ),
        (
            Line("S_t(T_1)", "S_t({period} s)", "{target_intensity} g"),
            Line("F = S_t(T_1) / S_a(T_1)", "", "{least_factor} … {greatest_factor}"),
            Line("m = √[Σ ln²(S_m / S_t) / n]", "", "{mean_misfit}"),
        ),
    ),
    Step(
        Text("Records needed", "Registros necesarios"),
        Text(
            "σ is the dispersion of the demand, e the error allowed in its median, and K the normal quantile of the "
            "confidence. The number is that of the best measure at its worst return period, rounded up.",
            "σ es la dispersión de la demanda, e el error admisible en su mediana y K el cuantil normal de la "
            "confianza. El número es el de la mejor medida con su peor periodo de retorno, redondeado hacia arriba.",
        ),
        (Line("N = (K σ / e)²", "({check_quantile} σ / {median_error})²", "{records_needed}"),),
    ),
)
ASSUMPTIONS = (
    Assumptions(
        Text("Records and their selection", "Los registros y su selección"),
        (
            Text(
                "A record is linear between samples. The oscillator starts at rest, and its free vibration after the "
                "record ends is not counted.",
                "Un registro es lineal entre muestras. El oscilador parte del reposo, y no se cuenta su "
                "vibración libre "
                "después del registro.",
            ),
            Text(
                "The selection looks only at the spectrum and the scale factor: not at magnitude, distance, soil or "
                "duration. Both components of one station may be chosen.",
                "La selección solo considera el espectro y el factor de escala: no la magnitud, la distancia, el suelo "
                "ni la duración. Pueden elegirse ambas componentes de una estación.",
            ),
            Text(
                "A vertical channel is known by its name. Two records are taken as one motion if their spectra have "
                "the same shape within 1 % from 0.1 to 4 s.",
                "Un canal vertical se reconoce por su nombre. Dos registros se toman como un mismo movimiento si sus "
                "espectros tienen la misma forma, con 1 % de diferencia, de 0.1 a 4 s.",
            ),
        ),
    ),
    Assumptions(
        Text("Inelastic response and synthetic motions", "Respuesta inelástica y movimientos sintéticos"),
        (
            Text(
                "Oscillators are bilinear, and neither degrade nor collapse. The scaling measures are compared on a "
                "uniform shear building whose higher modes stay elastic, so a real frame may need other "
                "numbers of records.",
                "Los osciladores son bilineales, y no se degradan ni colapsan. Las medidas de escalamiento se comparan "
                "en un edificio de cortante uniforme con modos superiores elásticos; un marco real puede requerir otro "
                "número de registros.",
            ),
            Text(
                "Synthetic motions scatter less than real ones, and matched ones hardly at all. An amplification curve "
                "is applied linearly, whatever the strength of the shaking.",
                "Los movimientos sintéticos se dispersan menos que los reales, y los ajustados casi nada. La curva de "
                "amplificación se aplica linealmente, sea cual sea la intensidad.",
            ),
        ),
    ),
)
