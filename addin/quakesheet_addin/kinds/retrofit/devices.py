"""The dampers, their braces and bays, and their price."""

from collections.abc import Iterator
from dataclasses import asdict, replace

from quakesheet.structure.dampers import Device
from quakesheet.studies.retrofit import Brace, BracedBay, Bracing, Prices, Tadas, YieldingBraces
from quakesheet.text import Text
from quakesheet.units import CM2, KGF_CM2
from quakesheet_addin.layout import Choice, Form, Note, Number, Sheet, Table
from quakesheet_addin.layout.units import CENTIMETRE, MONEY, RATIO, STEEL_AREA, STRESS
from quakesheet_addin.parts.building.building import MOST_STOREYS
from quakesheet_addin.parts.building.members import FRAMES
from quakesheet_addin.parts.settings import AMOUNT, Settings, Words, number
from quakesheet_addin.trip import Inputs

DEVICE = Choice(
    "device",
    Text("Device", "Disipador"),
    Text(
        "Triangular plates on elastic braces, or braces that yield and cannot buckle.",
        "Placas triangulares sobre contraventeos elásticos, o contraventeos que fluyen sin pandearse.",
    ),
    options={"tadas": "TADAS", "braces": Text("yielding braces", "contraventeos fluyentes")},
    default="tadas",
)


def _steel(prefix: str, of: Words) -> tuple[Number, Number]:
    modulus, stress = ("Modulus E", "Módulo E"), ("Yield stress fy", "Esfuerzo de fluencia fy")
    return (
        number(f"{prefix}_modulus", modulus, of, 1.5e6 * KGF_CM2, 2.5e6 * KGF_CM2, STRESS, format=AMOUNT),
        number(f"{prefix}_yield_stress", stress, of, 800 * KGF_CM2, 7000 * KGF_CM2, STRESS),
    )


def _without(prefix: str, *fields: Number) -> dict[str, str]:
    return {field.name: field.name.removeprefix(prefix) for field in fields}


_STEEL = (
    *_steel("device", ("Of the steel that yields.", "Del acero que fluye.")),
    number(
        "device_hardening",
        ("Hardening", "Endurecimiento"),
        ("The stiffness after yield, over the elastic.", "La rigidez tras la fluencia, sobre la elástica."),
        0,
        0.2,
        RATIO,
    ),
)
STEEL = Settings(Tadas(), Form(Text("Steel", "Acero"), _STEEL), attributes=_without("device_", *_STEEL))
_PLATE = (
    number(
        "plate_height",
        ("Height h", "Altura h"),
        ("Of the triangle.", "Del triángulo."),
        0.08,
        1.2,
        CENTIMETRE,
    ),
    number("plate_width", ("Base b", "Base b"), ("Of the triangle.", "Del triángulo."), 0.04, 1, CENTIMETRE),
    number(
        "plate_thickness",
        ("Thickness t", "Espesor t"),
        ("Of one plate.", "De una placa."),
        0.006,
        0.1,
        CENTIMETRE,
    ),
    number(
        "plate_allowed_share",
        ("Allowed displacement", "Desplazamiento admisible"),
        ("Over the plate's height.", "Sobre la altura de la placa."),
        0.05,
        0.4,
        RATIO,
    ),
)
# Tall enough to last nearly as long as the example's frame. The published ones are spent at a drift of 0.03.
PLATE = Settings(
    Tadas(height=0.8, width=0.35, thickness=0.0635),
    Form(Text("TADAS plates", "Placas TADAS"), _PLATE),
    attributes=_without("plate_", *_PLATE),
)
CORE = Settings(
    YieldingBraces(),
    Form(
        Text("Yielding braces", "Contraventeos fluyentes"),
        (
            number(
                "core_area",
                ("Area of one core plate", "Área de una placa del núcleo"),
                (
                    "A plate is one flat bar of this area in each of a bay's two braces.",
                    "Una placa es una solera de esta área en cada uno de los dos contraventeos de una crujía.",
                ),
                0.5 * CM2,
                100 * CM2,
                STEEL_AREA,
            ),
            number(
                "core_ductility",
                ("Allowed ductility", "Ductilidad admisible"),
                (
                    "Of the whole brace, from its maker's tests.",
                    "Del contraventeo entero, según sus ensayes.",
                ),
                2,
                40,
            ),
        ),
    ),
    attributes={"core_ductility": "allowed_ductility"},
)
_BRACE_STEEL = (
    *_steel("brace", ("Of the braces.", "De los contraventeos.")),
    number(
        "brace_resistance_factor",
        ("Resistance factor FR", "Factor de resistencia FR"),
        ("In buckling and in yield.", "En pandeo y en fluencia."),
        0.4,
        1,
    ),
)
BRACING = Settings(
    Bracing(),
    Form(
        Text("Limits", "Límites"),
        (
            number(
                "most_plates",
                ("Most plates in a device", "Máximo de placas por disipador"),
                (
                    "As many as fit. The braces may allow fewer.",
                    "Las que caben. Los contraventeos pueden admitir menos.",
                ),
                1,
                200,
                whole=True,
            ),
            number(
                "device_overstrength",
                ("Likely over given fy", "fy probable entre el dado"),
                (
                    "Only for the forces on braces and columns.",
                    "Solo para las fuerzas en contraventeos y columnas.",
                ),
                1,
                2,
            ),
        ),
    ),
    Form(Text("Steel of the braces", "Acero de los contraventeos"), _BRACE_STEEL),
    attributes={"device_overstrength": "overstrength"} | _without("brace_", *_BRACE_STEEL),
)
BAYS = Table(
    "braced_bays",
    Text("Bays with a device", "Crujías con disipador"),
    Text(
        "Each row puts a device in that bay of every frame of its kind, in every storey that needs plates.",
        "Cada fila pone un disipador en esa crujía de todos los marcos de su tipo, en cada piso que requiera placas.",
    ),
    (
        Choice(
            "frame",
            Text("Frames", "Marcos"),
            Text(
                "The two exterior ones, or all the interior.", "Los dos exteriores, o todos los interiores."
            ),
            options=FRAMES,
        ),
        number(
            "bay",
            ("Bay", "Crujía"),
            ("From 1, along the shaking.", "Desde 1, a lo largo."),
            1,
            20,
            whole=True,
        ),
    ),
    example=[asdict(BracedBay("exterior", bay)) for bay in (1, 3)],
    rows=6,
    limit=40,
)
BRACES = Table(
    "braces",
    Text("Sections", "Secciones"),
    Text(
        "Of one brace. Each row holds from its storey up to the next row's.",
        "De un contraventeo. Cada fila rige desde su piso hasta el de la fila siguiente.",
    ),
    (
        number(
            "first_storey",
            ("From storey", "Desde el piso"),
            ("The first row starts at 1.", "La primera fila empieza en 1."),
            1,
            MOST_STOREYS,
            whole=True,
        ),
        number("area", ("Area", "Área"), ("Gross.", "Total."), 3 * CM2, 2000 * CM2, STEEL_AREA),
        number(
            "radius",
            ("Radius of gyration", "Radio de giro"),
            ("The least.", "El menor."),
            0.01,
            0.4,
            CENTIMETRE,
        ),
    ),
    example=[asdict(brace) for brace in Bracing.braces],
    rows=6,
    limit=MOST_STOREYS,
)


def _price(name: str, label: Words, help: Words) -> Number:
    return number(f"{name}_price", label, help, 0, 1e13, MONEY, format=AMOUNT)


PRICES = Settings(
    Prices(),
    Form(
        Text("Price of the retrofit", "Precio del refuerzo"),
        (
            _price(
                "plate",
                ("Each plate", "Cada placa"),
                ("The default is illustrative.", "El inicial es ilustrativo."),
            ),
            _price(
                "bay",
                ("Each device", "Cada disipador"),
                ("Its braces, joints and installation.", "Sus contraventeos, conexiones e instalación."),
            ),
            _price(
                "fixed",
                ("Fixed sum", "Monto fijo"),
                (
                    "Columns, foundations and the rest. Or the whole price, with 0 above.",
                    "Columnas, cimentación y demás. O el precio total, con 0 arriba.",
                ),
            ),
        ),
    ),
    attributes={f"{name}_price": name for name in ("plate", "bay", "fixed")},
)
_WIDTHS = (34, 22, 18, 50)
_BRACES_SHEET = Sheet(
    Text("Braces", "Contraventeos"),
    Text("Chevron braces under the TADAS devices", "Contraventeos en V invertida bajo los TADAS"),
    "input",
    (
        Note(
            Text(
                "They act in series with the plates, and must stay elastic: no device gets more plates than its "
                "braces can carry. Yielding braces do not use this sheet.",
                "Actúan en serie con las placas y deben permanecer elásticos: ningún disipador recibe más placas "
                "de las que resisten sus contraventeos. Los contraventeos fluyentes no usan esta hoja.",
            )
        ),
        BRACING.forms[1],
        BRACES,
    ),
    widths=_WIDTHS,
)
SHEETS = (
    Sheet(
        Text("Dampers", "Disipadores"),
        Text("The dampers", "Los disipadores"),
        "input",
        (
            replace(STEEL.forms[0], title=DEVICE.label, fields=(DEVICE, *STEEL.forms[0].fields)),
            *PLATE.forms,
            *CORE.forms,
            BRACING.forms[0],
            *PRICES.forms,
            BAYS,
        ),
        widths=_WIDTHS,
    ),
    _BRACES_SHEET,
)


def read_device(inputs: Inputs) -> Device:
    steel = {attribute: inputs[name] for name, attribute in STEEL.attributes.items()}
    return PLATE.read(inputs, **steel) if inputs[DEVICE.name] == "tadas" else CORE.read(inputs, **steel)


def read_bracing(inputs: Inputs) -> Bracing:
    bays = tuple(BracedBay(**row) for row in inputs[BAYS.name])
    return BRACING.read(inputs, bays=bays, braces=tuple(Brace(**row) for row in inputs[BRACES.name]))


def unused_sheets(inputs: Inputs) -> Iterator[Sheet]:
    if inputs[DEVICE.name] != "tadas":
        yield _BRACES_SHEET
