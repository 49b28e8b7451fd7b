"""The plates of each storey, what they ask of the columns, and the three buildings side by side."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from quakesheet.studies.retrofit import Retrofit
from quakesheet.studies.retrofit.rating import Rated
from quakesheet.studies.retrofit.subjects import EXISTING, REFERENCE, RETROFITTED
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Findings, Flag, Number, Sheet, Table
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, PER_YEAR, SECOND, STIFFNESS
from quakesheet_addin.parts.building.members import FRAMES, LINE
from quakesheet_addin.parts.settings import AMOUNT, DRIFT, RATE, Words, figure

BUILDING_NAMES = {"existing": EXISTING, "reference": REFERENCE, "retrofitted": RETROFITTED}
_MEDIAN = ("The median at the ultimate intensity.", "La mediana con la intensidad última.")


def _count(name: str, label: Words, help: Words, width: float = 9) -> Number:
    return figure(name, label, help, "0", whole=True, width=width)


def _force(name: str, label: Words, help: Words) -> Number:
    return figure(name, label, help, AMOUNT, FORCE, width=12)


PLATES = Table(
    "storey_plates",
    Text("Plates by storey", "Placas por piso"),
    Text(
        "Of the last trial, which is a design only if Summary says confirmed or conditional. Each building's drifts "
        "are at its own intensity for the allowed ultimate rate.",
        "Del último tanteo, que solo es un diseño si el Resumen dice confirmado o condicionado. Las distorsiones "
        "de cada edificio corresponden a su propia intensidad para la tasa última admisible.",
    ),
    (
        _count("storey", ("Storey", "Piso"), ("From 1.", "Desde 1."), 7),
        _count("plates", ("Plates", "Placas"), ("In the storey.", "En el piso."), 7),
        _count("devices", ("Devices", "Disipadores"), ("In the storey.", "En el piso."), 11.5),
        _count(
            "plates_per_device",
            ("Plates in each", "Placas en cada uno"),
            ("In one device.", "En un disipador."),
        ),
        _count(
            "most_plates",
            ("Most in each", "Máximo en cada uno"),
            ("That fit, and that the braces carry.", "Que caben y que resisten los contraventeos."),
        ),
        figure(
            "stiffness_ratio",
            ("α", "α"),
            ("K/W of the reference over the existing.", "K/W de la referencia entre la del existente."),
            "0.00",
            width=7,
        ),
        figure(
            "stiffness",
            ("Added stiffness", "Rigidez añadida"),
            ("With the braces in series.", "Con los contraventeos en serie."),
            AMOUNT,
            STIFFNESS,
            width=10,
        ),
        _force(
            "strength",
            ("Added strength", "Resistencia añadida"),
            ("Without hardening.", "Sin endurecimiento."),
        ),
        figure(
            "yield_displacement",
            ("Yield displacement", "Desplazamiento de fluencia"),
            ("Ductility is measured over it.", "Con él se mide la ductilidad."),
            "0.000",
            CENTIMETRE,
            width=15,
        ),
        figure("existing_drift", ("Drift before", "Distorsión antes"), _MEDIAN, DRIFT, width=10.5),
        figure("drift", ("Drift after", "Distorsión después"), _MEDIAN, DRIFT, width=10.5),
        figure(
            "reference_drift", ("Reference drift", "Distorsión de referencia"), _MEDIAN, DRIFT, width=10.5
        ),
        figure("ductility", ("Plate ductility", "Ductilidad de placas"), _MEDIAN, "0.0", width=10.5),
    ),
)
COLUMNS = Table(
    "column_forces",
    Text("Axial forces beside the braces", "Fuerzas axiales junto a los contraventeos"),
    Text(
        "The analyses leave these forces out. They are found by statics, with every device at its greatest force, "
        "and without bending or the frame's own sway forces. Storey 0 is the foundation. A column within these "
        "limits must still be checked with its moments; so must the beams and joints that hold the devices.",
        "Los análisis omiten estas fuerzas. Se obtienen por estática, con cada disipador en su fuerza máxima, sin "
        "flexión ni las fuerzas sísmicas del propio marco. El piso 0 es la cimentación. Una columna dentro de estos "
        "límites aún debe revisarse con sus momentos; también las vigas y nudos que reciben los disipadores.",
    ),
    (
        _count("storey", ("Storey", "Piso"), ("0 is the foundation.", "0 es la cimentación."), 7),
        Choice("frame", Text("Frame", "Marco"), Text("Its kind.", "Su tipo."), options=FRAMES, width=10),
        Choice("line", LINE.label, Text("In its frame.", "En su marco."), options=LINE.options, width=11),
        _force("gravity", ("Gravity", "Carga vertical"), ("By tributary area.", "Por área tributaria.")),
        _force(
            "added", ("From the braces", "De los contraventeos"), ("In either sense.", "En ambos sentidos.")
        ),
        _force("compression", ("Compression", "Compresión"), ("The two together.", "La suma de ambas.")),
        _force(
            "compression_limit",
            ("Limit in compression", "Límite en compresión"),
            ("0.5 Ag f′c.", "0.5 Ag f′c."),
        ),
        _force("tension", ("Tension", "Tensión"), ("Net of gravity.", "Descontada la carga vertical.")),
        _force(
            "tension_limit",
            ("Limit in tension", "Límite en tensión"),
            ("As fy; 0 if the steel was not given.", "As fy; 0 si no se dio el acero."),
        ),
        Flag(
            "overloaded",
            Text("Overloaded", "Excedida"),
            Text("Whether a limit is passed.", "Si se rebasa un límite."),
            width=11,
        ),
    ),
    marks=(("overloaded", True, "bad"),),
)


def _rate(name: str, label: Words) -> Number:
    return figure(name, label, ("From the full IDA.", "Del análisis incremental."), RATE, PER_YEAR, width=11)


def _drift(name: str, label: Words) -> Number:
    return figure(name, label, ("The median capacity.", "La capacidad mediana."), DRIFT, width=11)


BUILDINGS = Table(
    "building_rates",
    Text("Before, after, and the reference", "Antes, después y la referencia"),
    Text(
        "V/W is at the ultimate drift. The service and ultimate rates hold the epistemic uncertainty; the others "
        "do not. The capacity is spent at collapse, at the bare frame's near-collapse drift, or at the plates' allowed "
        "displacement, whichever comes first. Near collapse is where the IDA flattens: no criterion, and erratic.",
        "V/W corresponde a la distorsión última. Las tasas de servicio y última incluyen la incertidumbre epistémica; "
        "las demás, no. La capacidad se agota con lo primero que ocurra: el colapso, la distorsión de colapso "
        "incipiente del marco solo o el desplazamiento admisible de las placas. El colapso incipiente es donde el ADI "
        "se aplana: es errático y no es un criterio.",
    ),
    (
        Choice(
            "building",
            Text("Building", "Edificio"),
            Text("Which.", "Cuál."),
            options=BUILDING_NAMES,
            width=21,
        ),
        figure("period", ("Period", "Periodo"), ("The first.", "El fundamental."), "0.000", SECOND, width=9),
        figure(
            "shear_coefficient",
            ("V/W", "V/W"),
            (
                "Base shear over weight, at the ultimate drift.",
                "Cortante basal entre peso, en la distorsión última.",
            ),
            "0.000",
            width=8,
        ),
        _drift("service_drift", ("Service drift", "Distorsión de servicio")),
        _drift("ultimate_drift", ("Ultimate drift", "Distorsión última")),
        _drift("near_collapse_drift", ("Near-collapse drift", "Distorsión de colapso incipiente")),
        _rate("service_rate", ("Service rate", "Tasa de servicio")),
        _rate("ultimate_rate", ("Ultimate rate", "Tasa última")),
        _rate("spent_rate", ("Spent-capacity rate", "Tasa de capacidad agotada")),
        _rate("collapse_rate", ("Collapse rate", "Tasa de colapso")),
        _rate("failure_rate", ("Near-collapse rate", "Tasa de colapso incipiente")),
    ),
)
SHEETS = (
    Sheet(
        Text("Plates", "Placas"),
        Text("The plates, storey by storey", "Las placas, piso por piso"),
        "result",
        (PLATES,),
    ),
    Sheet(
        Text("Column forces", "Fuerzas en columnas"),
        Text("What the columns take from the braces", "Lo que los contraventeos transmiten a las columnas"),
        "result",
        (COLUMNS,),
    ),
    Sheet(
        Text("Comparison", "Comparación"),
        Text("The buildings side by side", "Comparación de los edificios"),
        "result",
        (BUILDINGS,),
    ),
)


def buildings_of(study: Retrofit) -> dict[str, Rated]:
    """Those that were analysed, under the keys of `BUILDING_NAMES`."""
    rated = (study.existing, study.goal.reference, study.final if any(study.plates) else None)
    return {name: each for name, each in zip(BUILDING_NAMES, rated, strict=True) if each}


def storeys_of(study: Retrofit) -> Findings:
    buildings = [
        {
            "building": name,
            "period": rated.result.response.period,
            "shear_coefficient": _shear_coefficient(rated),
            "near_collapse_drift": rated.result.near_collapse.capacity.drift.median,
            "failure_rate": rated.result.failure_rate,
            **{f"{state}_drift": capacity.median for state, capacity in rated.capacities.items()},
            **{f"{state}_rate": rate for state, rate in rated.rates.items()},
        }
        for name, rated in buildings_of(study).items()
    ]
    columns = [
        {column.name: getattr(each, column.name) for column in COLUMNS.columns}
        | ({} if each.storey else {"overloaded": None})
        for each in study.columns
    ]
    return Findings(
        tables={PLATES.name: list(_plates(study)), COLUMNS.name: columns, BUILDINGS.name: buildings}
    )


def _shear_coefficient(rated: Rated) -> float:
    pushover = rated.result.response.pushover
    drifts = np.maximum.accumulate(pushover.storey_drifts.max(axis=1))
    shear = np.interp(rated.capacities["ultimate"].median, drifts, pushover.base_shears)
    return float(shear) / rated.result.subject.weight


def _plates(study: Retrofit) -> Iterator[dict[str, Any]]:
    last, reference, ratios = study.trials[-1].checks, study.goal.reference_checks, study.stiffness_ratios
    for index, (storey, plates) in enumerate(zip(study.frames.devices, study.plates, strict=True)):
        yield {
            "storey": storey.storey,
            "plates": storey.count * plates,
            "devices": storey.count if plates else 0,
            "plates_per_device": plates,
            "most_plates": storey.most_plates,
            "stiffness_ratio": None if ratios is None else ratios[index],
            "stiffness": storey.stiffness(plates),
            "strength": storey.damper(plates).strength,
            "yield_displacement": storey.plate.yield_displacement,
            "existing_drift": study.trials[0].checks["ultimate"].profile[index],
            "drift": last["ultimate"].profile[index],
            "reference_drift": reference["ultimate"].profile[index] if reference else None,
            "ductility": last["plates"].profile[index] if plates else None,
        }
