"""Prices, the constants of damage, and the building's life."""

from quakesheet.cost import CostModel, SimulationOptions
from quakesheet.text import Text
from quakesheet_addin.layout import Form, Sheet, Unit
from quakesheet_addin.layout.units import MONEY, PER_YEAR, RATIO, YEARS
from quakesheet_addin.parts.settings import AMOUNT, Settings, number

_PRICE = "#,##0.00"

COSTS = Settings(
    CostModel(),
    Form(
        Text("Life cycle", "Ciclo de vida"),
        (
            number(
                "service_life",
                ("Service life", "Vida útil"),
                (
                    "Over which damage and the chance of failure are counted.",
                    "Durante la cual se cuentan el daño y la probabilidad de falla.",
                ),
                1,
                500,
                YEARS,
            ),
            number(
                "interest_rate",
                ("Interest rate", "Tasa de interés"),
                ("A year, net of inflation: 0.05 for 5 %.", "Anual, sin inflación: 0.05 para 5 %."),
                0,
                0.3,
                RATIO,
            ),
        ),
    ),
    Form(
        Text("Initial cost", "Costo inicial"),
        (
            number(
                "concrete_price",
                ("Concrete", "Concreto"),
                (
                    "The defaults are Mexican pesos of 2016.",
                    "Los valores iniciales son pesos mexicanos de 2016.",
                ),
                0.01,
                1e9,
                Unit("$/m³"),
                format=_PRICE,
            ),
            number(
                "steel_price",
                ("Reinforcing steel", "Acero de refuerzo"),
                ("The price of a tonne.", "El precio de una tonelada."),
                0.01,
                1e9,
                Unit("$/t"),
                format=_PRICE,
            ),
            number(
                "labour_share",
                ("Labour", "Mano de obra"),
                ("Over the materials.", "Sobre los materiales."),
                0,
                3,
                RATIO,
            ),
            number(
                "overhead_share",
                ("Overhead", "Indirectos"),
                ("Over materials and labour.", "Sobre materiales y mano de obra."),
                0,
                2,
                RATIO,
            ),
            number(
                "profit_share",
                ("Profit", "Utilidad"),
                ("Over materials, labour and overhead.", "Sobre materiales, mano de obra e indirectos."),
                0,
                0.9,
                RATIO,
            ),
        ),
    ),
    Form(
        Text("Damage to property", "Daños materiales"),
        (
            number(
                "rebuild_index",
                ("Damage index for rebuilding", "Índice de daño para reconstruir"),
                (
                    "Below it, repair costs the initial cost times the index squared.",
                    "Por debajo, reparar cuesta el costo inicial por el índice al cuadrado.",
                ),
                0.05,
                1,
                RATIO,
            ),
            number(
                "rebuild_factor",
                ("Cost of rebuilding", "Costo de reconstrucción"),
                ("Over the initial cost, demolition included.", "Sobre el costo inicial, con la demolición."),
                0,
                10,
                RATIO,
            ),
            number(
                "contents_share",
                ("Contents", "Contenidos"),
                (
                    "Over the initial cost. Lost in proportion to the index.",
                    "Sobre el costo inicial. Se pierden en proporción al índice.",
                ),
                0,
                20,
                RATIO,
            ),
            number(
                "monthly_rent",
                ("Monthly rent", "Renta mensual"),
                ("Lost with the square of the index.", "Se pierde con el cuadrado del índice."),
                0,
                1e9,
                Unit("$/m²"),
                format=_PRICE,
            ),
            number(
                "rebuild_months",
                ("Time to rebuild", "Tiempo de reconstrucción"),
                ("The rent lost at an index of 1.", "La renta que se pierde con índice 1."),
                0,
                240,
                Unit(Text("months", "meses")),
            ),
        ),
    ),
    Form(
        Text("Lives and injuries", "Vidas y lesiones"),
        (
            number(
                "life_value",
                ("Cost of a life", "Costo de una vida"),
                (
                    "Deaths grow with the fourth power of the index.",
                    "Las muertes crecen con la cuarta potencia del índice.",
                ),
                0,
                1e12,
                MONEY,
                format=AMOUNT,
            ),
            number(
                "casualty_limit",
                ("Casualty curve: limit L", "Curva de víctimas: límite L"),
                (
                    "Nd = L a^n / (K + a^n), with a the floor area in thousands of m².",
                    "Nd = L a^n / (K + a^n), con a el área construida en miles de m².",
                ),
                0,
                1e5,
            ),
            number(
                "casualty_exponent",
                ("Casualty curve: exponent n", "Curva de víctimas: exponente n"),
                ("The n of that curve.", "La n de esa curva."),
                0.1,
                10,
            ),
            number(
                "casualty_constant",
                ("Casualty curve: constant K", "Curva de víctimas: constante K"),
                ("The K of that curve.", "La K de esa curva."),
                0.001,
                1e6,
            ),
            number(
                "fatality_share",
                ("Share who die", "Fracción que fallece"),
                (
                    "Deaths at an index of 1 are Nd times this, over the next.",
                    "Las muertes con índice 1 son Nd por este valor, entre el siguiente.",
                ),
                0,
                1,
                RATIO,
            ),
            number(
                "reference_fatality_share",
                ("Share behind the curve", "Fracción implícita en la curva"),
                (
                    "The share of deaths that the casualty curve assumes.",
                    "La fracción de muertes que supone la curva de víctimas.",
                ),
                0.01,
                1,
                RATIO,
            ),
            number(
                "injured_per_m2",
                ("People injured", "Personas lesionadas"),
                ("At an index of 1. They grow with its square.", "Con índice 1. Crecen con su cuadrado."),
                0,
                1,
                Unit("1/m²"),
            ),
            number(
                "disabling_share",
                ("Disabling injuries", "Lesiones incapacitantes"),
                ("Over all injuries.", "Sobre el total de lesiones."),
                0,
                1,
                RATIO,
            ),
            number(
                "disabling_injury_cost",
                ("Cost of a disabling injury", "Costo de una lesión incapacitante"),
                ("For each person.", "Por persona."),
                0,
                1e12,
                MONEY,
                format=AMOUNT,
            ),
            number(
                "minor_injury_cost",
                ("Cost of a minor injury", "Costo de una lesión leve"),
                ("For each person.", "Por persona."),
                0,
                1e12,
                MONEY,
                format=AMOUNT,
            ),
        ),
    ),
    attributes={"service_life": "years"},
)
SIMULATION = Settings(
    SimulationOptions(),
    Form(
        Text("Simulated lives", "Vidas útiles simuladas"),
        (
            number(
                "simulated_lives",
                ("Lives simulated", "Número de simulaciones"),
                (
                    "They give the spread of the cost. Its mean is computed exactly.",
                    "Dan la dispersión del costo. Su media se calcula de forma exacta.",
                ),
                100,
                1e7,
                whole=True,
                format=AMOUNT,
            ),
            number(
                "simulation_seed",
                ("Seed of the simulation", "Semilla de la simulación"),
                ("The same seed gives the same lives.", "La misma semilla da las mismas simulaciones."),
                0,
                1e9,
                whole=True,
            ),
            number(
                "downtime",
                ("Time out of service", "Tiempo fuera de servicio"),
                (
                    "After a rebuild; earthquakes then cost nothing.",
                    "Tras reconstruir; mientras tanto los sismos no cuestan.",
                ),
                0,
                20,
                YEARS,
            ),
            number(
                "event_rate",
                ("Rate of events", "Tasa de eventos"),
                (
                    "Normally empty. If given, events come at this rate and each takes a year's largest "
                    "drift, as in Orellana (2017).",
                    "Normalmente vacía. Si se da, los eventos ocurren con esta tasa y cada uno toma la "
                    "distorsión máxima anual, como en Orellana (2017).",
                ),
                0.001,
                100,
                PER_YEAR,
                optional=True,
            ),
        ),
    ),
    attributes={"simulated_lives": "lives", "simulation_seed": "seed"},
)
SHEET = Sheet(
    Text("Costs", "Costos"),
    Text("Prices and the cost of damage", "Precios y costo de los daños"),
    "input",
    (*COSTS.forms, *SIMULATION.forms),
)
