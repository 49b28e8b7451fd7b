"""A regular frame building: its plan, storeys, loads and materials."""

from dataclasses import asdict, replace

from quakesheet.errors import InputError, Problem
from quakesheet.structure import Building, Materials, Storey
from quakesheet.text import Text
from quakesheet.units import KGF, KGF_CM2
from quakesheet_addin.layout import Form, Table, Unit
from quakesheet_addin.layout.units import CENTIMETRE, FLOOR_LOAD, METRE, RATIO, STRESS
from quakesheet_addin.parts.settings import Settings, number
from quakesheet_addin.trip import Inputs

MOST_STOREYS = 60
FLOOR = Storey()
ROOF = Storey(maximum_live_load=100 * KGF, instantaneous_live_load=70 * KGF)
EXAMPLE = Building((*[FLOOR] * 4, ROOF))

PLAN_FIELDS = (
    number(
        "bays",
        ("Bays along", "Crujías a lo largo"),
        ("In the direction of the shaking.", "En la dirección del sismo."),
        1,
        20,
        whole=True,
        width=10,
    ),
    number(
        "bay_width",
        ("Bay width along", "Claro a lo largo"),
        ("Between the columns' axes.", "Entre ejes de columnas."),
        2,
        20,
        METRE,
        width=11,
    ),
    number(
        "cross_bays",
        ("Bays across", "Crujías a lo ancho"),
        ("At right angles to the shaking.", "Perpendiculares al sismo."),
        1,
        20,
        whole=True,
        width=10,
    ),
    number(
        "cross_bay_width",
        ("Bay width across", "Claro a lo ancho"),
        ("Between the frames that resist the shaking.", "Entre los marcos que resisten el sismo."),
        2,
        20,
        METRE,
        width=11,
    ),
    number(
        "slab_thickness",
        ("Slab thickness", "Espesor de losa"),
        ("Of the solid slab.", "De la losa maciza."),
        0.05,
        0.5,
        CENTIMETRE,
        width=11,
    ),
)
SLAB_STEEL = number(
    "slab_steel_ratio",
    ("Slab steel ratio", "Cuantía de la losa"),
    ("In each direction.", "En cada dirección."),
    0,
    0.03,
    RATIO,
    default=EXAMPLE.slab_steel_ratio,
)
PLAN = Settings(EXAMPLE, Form(Text("Plan", "Planta"), (*PLAN_FIELDS, SLAB_STEEL)))
MATERIALS = Settings(
    Materials(),
    Form(
        Text("Materials", "Materiales"),
        (
            number(
                "concrete_strength",
                ("Concrete strength f′c", "Resistencia del concreto f′c"),
                ("As specified.", "La especificada."),
                100 * KGF_CM2,
                800 * KGF_CM2,
                STRESS,
            ),
            number(
                "steel_strength",
                ("Steel yield stress fy", "Fluencia del acero fy"),
                ("As specified.", "La especificada."),
                2000 * KGF_CM2,
                7000 * KGF_CM2,
                STRESS,
            ),
            number(
                "modulus_factor",
                ("Factor of the concrete's modulus", "Factor del módulo del concreto"),
                ("Ec is this times √f′c, both in kgf/cm².", "Ec es este valor por √f′c, ambos en kgf/cm²."),
                6000,
                20000,
                format="#,##0",
            ),
            number(
                "steel_modulus",
                ("Steel modulus Es", "Módulo del acero Es"),
                ("Of the reinforcement.", "Del refuerzo."),
                1.5e6 * KGF_CM2,
                2.5e6 * KGF_CM2,
                STRESS,
                format="#,##0",
            ),
            number(
                "concrete_density",
                ("Concrete density", "Densidad del concreto"),
                (
                    "Gives both the members' mass and their weight.",
                    "Da tanto la masa como el peso de los elementos.",
                ),
                1400,
                3000,
                Unit("kg/m³"),
                format="#,##0",
            ),
            number(
                "cover",
                ("Cover", "Recubrimiento"),
                (
                    "From the face to the centre of the longitudinal bars.",
                    "De la cara al centro de las barras longitudinales.",
                ),
                0.02,
                0.12,
                CENTIMETRE,
            ),
        ),
    ),
)
HEIGHT = number(
    "height",
    ("Storey height", "Altura de entrepiso"),
    ("From floor to floor.", "De piso a piso."),
    2,
    12,
    METRE,
    width=14,
)
LOADS = (
    number(
        "dead_load",
        ("Added dead load", "Carga muerta adicional"),
        (
            "Finishes, partitions and services. The slab, beams and columns are weighed for you.",
            "Acabados, muros e instalaciones. El peso de losa, vigas y columnas se calcula solo.",
        ),
        0,
        2000 * KGF,
        FLOOR_LOAD,
        width=20,
    ),
    number(
        "maximum_live_load",
        ("Maximum live load", "Carga viva máxima"),
        ("For design without earthquake.", "Para el diseño sin sismo."),
        30 * KGF,
        2500 * KGF,
        FLOOR_LOAD,
        width=20,
    ),
    number(
        "instantaneous_live_load",
        ("Instantaneous live load", "Carga viva instantánea"),
        ("Acts with the earthquake.", "Actúa con el sismo."),
        0,
        2000 * KGF,
        FLOOR_LOAD,
        width=22,
    ),
)
STOREYS = Table(
    "storeys",
    Text("Storeys", "Pisos"),
    Text(
        "One row for each storey, with the loads on the floor above it; the last is the roof. Add or empty "
        "rows to change their number.",
        "Una fila por piso, con las cargas de la losa que lo cubre; la última es la azotea. Agregue o vacíe "
        "filas para cambiar su número.",
    ),
    (
        number(
            "storey",
            ("Storey", "Piso"),
            ("From 1, at the ground.", "Desde 1, en la planta baja."),
            1,
            MOST_STOREYS,
            whole=True,
        ),
        HEIGHT,
        *LOADS,
    ),
    example=[{"storey": n} | asdict(storey) for n, storey in enumerate(EXAMPLE.storeys, 1)],
    rows=16,
    limit=MOST_STOREYS,
)
FLOOR_LOADS = Settings(FLOOR, Form(Text("Loads on the floors", "Cargas en entrepisos"), LOADS))
ROOF_LOADS = Settings(
    ROOF,
    Form(
        Text("Loads on the roof", "Cargas en azotea"),
        [
            replace(
                load,
                name=f"roof_{load.name}",
                label=Text(f"{load.label.en}, roof", f"{load.label.es}, azotea"),
            )
            for load in LOADS
        ],
    ),
    attributes={f"roof_{load.name}": load.name for load in LOADS},
)


def read_building(inputs: Inputs) -> Building:
    rows = inputs[STOREYS.name]
    numbers = [row["storey"] for row in rows]
    text = Text(
        "Number the storeys 1, 2, 3 and so on, each once.",
        "Numere los pisos 1, 2, 3, etcétera, una vez cada uno.",
    )
    wrong = [i for i, storey in enumerate(numbers) if storey > len(rows) or storey in numbers[:i]]
    if wrong or not rows:
        raise InputError(Problem(text, STOREYS.name, wrong[0] if wrong else None, "storey"))
    storeys = inputs.each_row(
        STOREYS.name,
        lambda row: checked_storey(
            Storey(**{name: value for name, value in row.items() if name != "storey"})
        ),
    )
    ordered = tuple(storeys[numbers.index(storey)] for storey in sorted(numbers))
    return PLAN.read(inputs, storeys=ordered, materials=MATERIALS.read(inputs))


def checked_storey(storey: Storey) -> Storey:
    if storey.instantaneous_live_load > storey.maximum_live_load:
        text = Text(
            "It exceeds the maximum live load. Check that the two are not swapped.",
            "Excede a la carga viva máxima. Revise que no estén intercambiadas.",
        )
        raise InputError(Problem(text, column="instantaneous_live_load"))
    return storey
