"""What each way of modelling members takes for granted, and the inputs that it has no use for."""

import math
from collections.abc import Iterator

from quakesheet.analysis.history import Solver
from quakesheet.studies.subject import Subject, about_solver
from quakesheet.text import Text
from quakesheet_addin.layout import Field, Findings
from quakesheet_addin.parts.building import building, model, steel
from quakesheet_addin.trip import Inputs

ASSUMPTIONS_CONCRETE = (
    Text(
        "Concrete members are elastic, with rigid joint zones and a plastic hinge at each end. Unless typed, a "
        "hinge comes from its section's moment-curvature, with confined concrete, the slab's share in beams and "
        "the gravity load in columns. Past its rotation capacity it loses strength.",
        "Los elementos de concreto son elásticos, con zonas rígidas de nudo y una articulación plástica en cada "
        "extremo. Salvo que se dé como dato, la articulación proviene del diagrama momento-curvatura de su "
        "sección, con concreto confinado, la participación de la losa en vigas y la carga vertical en "
        "columnas. Pasada su capacidad de rotación, pierde resistencia.",
    ),
)
STEEL_FRAMES = Text(
    "Every steel frame resists moment, with ductile welded connections and rigid panel zones. Columns bend about "
    "their strong axis. The concrete slab adds weight and cost, but neither stiffness nor strength.",
    "Todos los marcos de acero resisten momento, con conexiones soldadas dúctiles y zonas de panel rígidas. Las "
    "columnas se flexionan en su eje fuerte. La losa de concreto añade peso y costo, pero no rigidez ni "
    "resistencia.",
)
STEEL_HINGES = Text(
    "Steel members are elastic, with an IMK hinge at each end that loses strength with rotation and with "
    "dissipated energy. Its parameters come from regressions on tests: Lignos and Krawinkler (2011) for beams, "
    "and Lignos and others (2019) for columns under their gravity load.",
    "Los elementos de acero son elásticos, con una articulación IMK en cada extremo que pierde resistencia con la "
    "rotación y con la energía disipada. Sus parámetros provienen de regresiones de ensayes: Lignos y Krawinkler "
    "(2011) para vigas, y Lignos y otros (2019) para columnas con su carga vertical.",
)
ASSUMPTIONS_FIBRES = (
    Text(
        "Members of fibres are force-based elements between rigid joint zones, whose end sections stand for a "
        "length of half their depth. Their strength follows the axial load. Periods are those under gravity, and "
        "damping acts on the masses and the tangent stiffness. OpenSees runs every history.",
        "Los elementos de fibras se formulan en fuerzas, entre zonas rígidas de nudo, y sus secciones extremas "
        "representan una longitud de medio peralte. Su resistencia sigue a la carga axial. Los periodos son los "
        "que resultan con la carga vertical, y el amortiguamiento actúa en las masas y la rigidez tangente. "
        "OpenSees ejecuta todas las historias.",
    ),
    Text(
        "Steel fibres harden, and neither buckle, slip nor break, so the capacity near collapse may be "
        "overstated. A concrete section has a confined core, a cover that spalls, its bars and a beam's share "
        "of the slab; its concrete takes no tension.",
        "Las fibras de acero se endurecen y no se pandean, deslizan ni rompen, así que puede sobrestimarse la "
        "capacidad cerca del colapso. Una sección de concreto tiene núcleo confinado, recubrimiento que se "
        "desprende, sus barras y, en vigas, parte de la losa; su concreto no resiste tensión.",
    ),
)

_FRAMES = {
    (False, False): Text("Concrete frames", "Marcos de concreto"),
    (False, True): Text("Concrete frames of fibres", "Marcos de concreto con fibras"),
    (True, False): Text("Steel frames with IMK hinges", "Marcos de acero con articulaciones IMK"),
    (True, True): Text("Steel frames of fibres", "Marcos de acero con fibras"),
}
_FIELDS = {
    field.name: field
    for settings in (building.MATERIALS, model.MODEL, model.HINGES, steel.MATERIAL, steel.MODEL)
    for form in settings.forms
    for field in form.fields
}
_OF_CONCRETE = (
    *(n for n in building.MATERIALS.attributes if n != "concrete_density"),
    "concrete_mean_ratio",
    "steel_mean_ratio",
)
_OF_CONCRETE_HINGES = ("beam_rigidity", "column_rigidity", *model.HINGES.attributes)
_OF_STEEL = (*steel.MATERIAL.attributes, "structural_mean_ratio")


def frames_in_words(subject: Subject) -> Text:
    return _FRAMES[subject.members.steel, subject.model.has_fibres]


def describe_model(subject: Subject, wanted: Solver) -> Findings:
    """For the Log. A model that only OpenSees has goes there, whichever solver was wanted."""
    fast = subject.model.solver(wanted) == "fast"
    solver = Text("The fast solver", "El solucionador rápido") if fast else Text("OpenSees", "OpenSees")
    return Findings(
        log=[
            (Text("Model", "Modelo"), frames_in_words(subject)),
            (
                Text("Histories run by", "Historias ejecutadas con"),
                next(iter(about_solver(subject, wanted)), solver),
            ),
        ]
    )


def passed_over(inputs: Inputs, of_steel: bool, of_fibres: bool) -> Iterator[Text]:
    """The inputs that were changed from their defaults, but that such a frame has no use for."""
    names = (
        *(_OF_CONCRETE if of_steel else _OF_STEEL),
        *(_OF_CONCRETE_HINGES if of_steel or of_fibres else ()),
        *(() if of_fibres else ("fibre_hardening",)),
    )
    labels = [_FIELDS[name].label for name in names if _is_changed(_FIELDS[name], inputs)]
    if labels:
        material = Text("steel", "acero") if of_steel else Text("concrete", "concreto")
        how = Text("fibres", "fibras") if of_fibres else Text("hinges", "articulaciones")
        yield Text(
            f"These inputs do not apply to a {material.en} frame with {how.en}, and were not used: "
            f"{'; '.join(label.en for label in labels)}.",
            f"Estos datos no aplican a un marco de {material.es} con {how.es}, y no se usaron: "
            f"{'; '.join(label.es for label in labels)}.",
        )


def _is_changed(field: Field, inputs: Inputs) -> bool:
    value = inputs[field.name]
    return value != field.default if isinstance(value, str) else not math.isclose(value, field.default)
