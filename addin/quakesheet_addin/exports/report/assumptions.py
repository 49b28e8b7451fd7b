"""What the results take for granted, chosen by what a kind of workbook declares."""

from collections.abc import Iterator

from quakesheet.text import Text
from quakesheet_addin.exports.contents import Contents
from quakesheet_addin.exports.report.numbers import in_full
from quakesheet_addin.exports.report.typography import BODY, CAPTION, Flowable, bullet, opening, words
from quakesheet_addin.layout import Field, Form, Number, Table
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.building import member_models

TITLE = Text("Assumptions and limits", "Hipótesis y limitaciones")

_MODEL = (
    Text(
        "The building is regular and is shaken in one direction. It is modelled as its exterior and interior "
        "plane frames, tied by rigid floors, on a fixed base. Gravity load acts first.",
        "El edificio es regular y el sismo actúa en una dirección. Se modela con sus marcos planos "
        "exteriores e interiores, unidos por pisos rígidos y empotrados en la base. La carga vertical actúa "
        "primero.",
    ),
)
_IDA = (
    Text(
        "Each record is scaled to rising values of Sa at the first period, at 5 % damping. Failure means "
        "near collapse: the last point before the curve of intensity against drift flattens, or the drift "
        "cap. A history that the solver could not finish is not a collapse.",
        "Cada registro se escala a valores crecientes de Sa en el periodo fundamental, con 5 % de "
        "amortiguamiento. La falla es el colapso incipiente: el último punto antes de que se aplane la "
        "curva de intensidad contra distorsión, o la distorsión tope. Una historia que el cálculo no pudo "
        "terminar no es un colapso.",
    ),
)
_CONCRETE_FAILURES = Text(
    "Failure in shear, of joints, of anchorages and of splices. Where these govern, the true failure "
    "rate may be much higher.",
    "Las fallas por cortante, de nudos, de anclajes y de traslapes. Si rigen, la tasa de falla real "
    "puede ser mucho mayor.",
)
_STEEL_FAILURES = Text(
    "In steel: fracture of connections, yielding of panel zones and of webs in shear, and buckling of columns under "
    "overturning. Where these govern, the true failure rate may be much higher.",
    "En acero: la fractura de conexiones, la fluencia por cortante de paneles y almas, y el pandeo de columnas por "
    "volteo. Si rigen, la tasa de falla real puede ser mucho mayor.",
)
_AXIAL_LOAD = Text(
    "In hinges, the change of a column's strength with its axial load during the shaking.",
    "En las articulaciones, el cambio de resistencia de las columnas con su carga axial durante el sismo.",
)
_UNCERTAIN = Text("Uncertainty in the model and in the hazard.", "La incertidumbre del modelo y del peligro.")
_PARTLY_UNCERTAIN = Text(
    "Uncertainty in the hazard. That of the model enters only as the dispersions assumed for it, and only in the "
    "figures whose equations have them.",
    "La incertidumbre del peligro. La del modelo solo entra con las dispersiones que se le suponen, y solo en las "
    "cifras cuyas ecuaciones las incluyen.",
)
_OF_THE_MODEL = ("_uncertainty", "model_dispersion")
"""How the names of those dispersions end."""
_UNCALIBRATED = Text(
    "The cyclic damage of the concrete hinges is not calibrated.",
    "El daño cíclico de las articulaciones de concreto no está calibrado.",
)
_LEFT_OUT = (
    Text(
        "Torsional response, shaking in two directions at once, vertical shaking, and aftershocks.",
        "La respuesta en torsión, el sismo simultáneo en dos direcciones, el sismo vertical y las réplicas.",
    ),
    Text(
        "Walls, infills, stairs, the foundation, soil-structure interaction, and pounding.",
        "Los muros, los rellenos, las escaleras, la cimentación, la interacción suelo-estructura y el "
        "golpeteo.",
    ),
)
_RATES = (
    Text(
        "The hazard curve is interpolated in logarithms and continued with its last slope. Nothing is "
        "counted below its first point.",
        "La curva de peligro se interpola en logaritmos y se prolonga con su última pendiente. Nada se "
        "cuenta por debajo de su primer punto.",
    ),
    Text(
        "Drift at each intensity, and capacity, are lognormal. Earthquakes arrive as a Poisson process.",
        "La distorsión con cada intensidad y la capacidad son lognormales. Los sismos ocurren como un "
        "proceso de Poisson.",
    ),
)
_COSTS = (
    Text(
        "Damage follows the peak storey drift alone. The building is restored after each earthquake, and "
        "does not age. Costs are in the currency of the prices given, discounted to the time of "
        "construction.",
        "El daño depende solo de la distorsión máxima de entrepiso. El edificio se restituye tras cada sismo "
        "y no envejece. Los costos están en la moneda de los precios dados, descontados a la fecha de "
        "construcción.",
    ),
)
_SIMULATED = (
    Text(
        "Frames are drawn by Latin hypercube about the mean one. Each property has one value in a storey and is "
        "independent of the others. Its correlation between storeys is an assumption.",
        "Los marcos se generan por hipercubo latino en torno al medio. Cada propiedad tiene un valor por piso y "
        "es independiente de las demás. Su correlación entre pisos es una hipótesis.",
    ),
    Text(
        "Each frame is shaken by one record, and judged by the intensity at the mean frame's period. Frames with no "
        "result are counted, and left out of the rates.",
        "Cada marco se somete a un registro y se juzga con la intensidad en el periodo del marco medio. Los marcos "
        "sin resultado se cuentan y se omiten de las tasas.",
    ),
)
_CAPACITY_SPECTRUM = (
    Text(
        "The performance point follows ATC-40, with FEMA 440's equivalent period and damping. It leaves out "
        "higher modes and cyclic damage, was not fitted to soft-soil motions, and judges by drift alone. No "
        "rate or cost depends on it.",
        "El punto de desempeño sigue el ATC-40, con el periodo y el amortiguamiento equivalentes de FEMA 440. "
        "Omite los modos superiores y el daño cíclico, no se ajustó a movimientos de suelo blando y solo juzga "
        "por distorsión. Ninguna tasa ni costo depende de él.",
    ),
)
_NO_ANALYSIS = (
    Text(
        "This workbook runs no structural analysis. Its data are taken as they were typed or pasted, and the "
        "model behind them must be reviewed apart.",
        "Este libro no ejecuta ningún análisis estructural. Sus datos se toman tal como se escribieron o "
        "pegaron, y el modelo del que provienen debe revisarse aparte.",
    ),
)
_UNCONFIRMED = Text("Code values that are not confirmed", "Valores del reglamento sin cotejar")
_CAVEAT = Text(
    "Automatic design makes archetypes for reliability studies, not designs for construction. QuakeSheet's "
    "defaults for these values have not been confirmed against the code's official text. They are marked * "
    "among the inputs, and stand as follows.",
    "El diseño automático genera arquetipos para estudios de confiabilidad, no diseños para construcción. "
    "Los valores iniciales que QuakeSheet da a estos datos no se han cotejado con el texto oficial del "
    "reglamento. Llevan * en los datos, y valen lo siguiente.",
)
_EXISTING = Text(
    "The members are existing ones, so no failure rate or cost depends on the code's values.",
    "Los elementos son existentes, así que ninguna tasa de falla ni costo depende de los valores del "
    "reglamento.",
)


def of_the_model(contents: Contents) -> tuple[list[Text], list[Text]]:
    """What the model of the workbook's frames is, and what it leaves out."""
    models = contents.layout.models
    kinds = models(contents.inputs) if models else {(False, False)}
    steel, fibres = {each for each, _ in kinds}, {each for _, each in kinds}
    concrete_hinges = (False, False) in kinds
    model = (
        (True, _MODEL),
        (concrete_hinges, (*member_models.ASSUMPTIONS_CONCRETE, _UNCALIBRATED)),
        (True in steel, (member_models.STEEL_FRAMES,)),
        ((True, False) in kinds, (member_models.STEEL_HINGES,)),
        (True in fibres, member_models.ASSUMPTIONS_FIBRES),
        ("collapse_slope" in contents.layout.inputs, _IDA),
    )
    left_out = [
        *[_CONCRETE_FAILURES] * (False in steel),
        *[_STEEL_FAILURES] * (True in steel),
        *[_AXIAL_LOAD] * (False in fibres),
        *_LEFT_OUT,
        _PARTLY_UNCERTAIN
        if any(name.endswith(_OF_THE_MODEL) for name in contents.layout.inputs)
        else _UNCERTAIN,
    ]
    return [text for applies, texts in model if applies for text in texts], left_out


def assumptions(contents: Contents) -> Iterator[Flowable]:
    say, layout = contents.dialect.say, contents.layout
    has_frame = "hinge_law" in layout.inputs
    model, left_out = of_the_model(contents) if has_frame else ((), ())
    own = layout.assumptions
    groups = (
        *((not each.needs or contents.value(each.needs) is not None, each.title, each.texts) for each in own),
        (layout.study is None, Text("The data", "Los datos"), _NO_ANALYSIS),
        (has_frame, Text("The structural model", "El modelo estructural"), model),
        (has_frame, Text("What the model leaves out", "Lo que el modelo no incluye"), left_out),
        (bool(contents.value("frames_drawn")), Text("Simulated frames", "Marcos simulados"), _SIMULATED),
        (
            contents.has("performance_level"),
            Text("Capacity spectrum", "Espectro de capacidad"),
            _CAPACITY_SPECTRUM,
        ),
        (contents.has("failure_rate"), Text("Failure rates", "Tasas de falla"), _RATES),
        (contents.value("damage_cost") is not None, Text("Costs", "Costos"), _COSTS),
    )
    for applies, title, texts in groups:
        if applies:
            yield from opening(say(title), CAPTION, [bullet(say(text)) for text in texts])
    if unconfirmed := list(_unconfirmed(contents)):
        body = [words(say(_CAVEAT), BODY), *map(bullet, unconfirmed)]
        if "members" in layout.inputs and contents.inputs["members"] != "designed":
            body = [words(say(_EXISTING), BODY)]
        yield from opening(say(_UNCONFIRMED), CAPTION, body)


def _unconfirmed(contents: Contents) -> Iterator[str]:
    """For each form and table, what the workbook marks with *."""
    dialect = contents.dialect

    def stated(field: Field) -> str:
        symbol = "" if isinstance(field, Number) and field.unit is RATIO else field.symbol(dialect)
        return f"{dialect.say(field.label)} = {in_full(field, contents.typed(field))} {symbol}".strip()

    typed = (sheet for sheet in contents.layout.sheets if sheet.role == "input")
    for block in (b for sheet in typed if not contents.passes_over(sheet) for b in sheet.blocks):
        if not isinstance(block, Form | Table):
            continue
        title, whole = dialect.say(block.title).rstrip("*"), block.title.en.endswith("*")
        if isinstance(block, Table):
            marked = [dialect.say(Text("the whole table", "toda la tabla"))] * whole
        else:
            marked = [stated(field) for field in block.fields if whole or field.help.en.endswith("*")]
        if marked:
            yield f"{title}: {'; '.join(marked)}."
