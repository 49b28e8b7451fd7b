"""The factors and confidence of every trial, and those of the final design in full."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from quakesheet.studies.retrofit import Retrofit
from quakesheet.studies.retrofit.checks import Check
from quakesheet.studies.retrofit.inputs import STATE_NAMES, State
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Field, Findings, Flag, Form, Number, Sheet, Table
from quakesheet_addin.layout.units import GRAVITY, SECOND
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.settings import SHORT_OF_CERTAIN, Words, figure

DEMAND = "[<1]0.00000;0.00"


def _narrow(name: str, symbol: str, help: Words, format: str = "0.000") -> Number:
    return figure(name, (symbol, symbol), help, format, width=7.5)


_FACTORS = (
    figure(
        "intensity",
        ("Intensity", "Intensidad"),
        ("Exceeded at the allowed rate, at this period.", "Excedida con la tasa admisible, en este periodo."),
        "0.000",
        GRAVITY,
        width=10,
    ),
    _narrow(
        "r", "r", ("The hazard curve's slope there.", "La pendiente de la curva de peligro ahí."), "0.00"
    ),
    _narrow("b", "b", ("The demand's slope there.", "La pendiente de la demanda ahí."), "0.00"),
    replace(_narrow("capacity", "C", ("The median capacity.", "La capacidad mediana."), DEMAND), width=8.5),
    _narrow("capacity_dispersion", "σC", ("Its random dispersion.", "Su dispersión aleatoria.")),
    replace(
        _narrow(
            "demand", "D", ("The median demand, with collapses.", "La demanda mediana, con colapsos."), DEMAND
        ),
        width=8.5,
    ),
    _narrow("demand_dispersion", "σD", ("Its random dispersion.", "Su dispersión aleatoria.")),
    _narrow("phi", "φ", ("The capacity factor.", "El factor de capacidad.")),
    _narrow("gamma", "γ", ("The demand factor.", "El factor de demanda."), "[<1000]0.000;0.0E+00"),
    _narrow("lambda", "λ", ("The confidence factor, φC/(γD).", "El factor de confianza, φC/(γD).")),
    figure(
        "confidence",
        ("Confidence", "Confianza"),
        ("That the rate is within the allowed one.", "De que la tasa no excede la admisible."),
        SHORT_OF_CERTAIN,
        width=11,
    ),
    figure(
        "target", ("Target", "Meta"), ("The confidence asked for.", "La confianza exigida."), "0.0%", width=8
    ),
)
TRIALS = Table(
    "trials",
    Text("Every trial", "Todos los tanteos"),
    Text(
        "Trial 0 is the building as it stands. C and D are drifts, or the plates' ductilities. A collapse counts "
        "as the drift at which a history is stopped; an unresolved history is left out.",
        "El tanteo 0 es el edificio tal como está. C y D son distorsiones, o ductilidades de las placas. Un colapso "
        "cuenta como la distorsión en que se detiene una historia; una historia sin resolver se omite.",
    ),
    (
        figure("trial", ("Trial", "Tanteo"), ("Its number.", "Su número."), "0", whole=True, width=7),
        Choice(
            "step",
            Text("Step", "Paso"),
            Text("What its last plates were added for.", "Para qué se añadieron sus últimas placas."),
            options={
                "reference": Text("reference", "referencia"),
                "existing": Text("existing", "existente"),
                "period": Text("period", "periodo"),
                "service": STATE_NAMES["service"],
                "ultimate": STATE_NAMES["ultimate"],
                "plates": Text("ductility", "ductilidad"),
                "confirmation": Text("confirmation", "confirmación"),
            },
            width=12,
        ),
        figure(
            "plates",
            ("Plates", "Placas"),
            ("In all storeys.", "En todos los pisos."),
            "0",
            whole=True,
            width=7,
        ),
        figure("period", ("Period", "Periodo"), ("The first.", "El fundamental."), "0.000", SECOND, width=8),
        Choice(
            "state",
            Text("Limit state", "Estado límite"),
            Text("What is checked.", "Lo que se revisa."),
            options={**STATE_NAMES, "plates": Text("plates", "placas")},
            width=9,
        ),
        *_FACTORS,
        Flag(
            "met",
            Text("Met", "Cumple"),
            Text("Whether it reaches the target.", "Si alcanza la meta."),
            width=8,
        ),
        *(
            figure(
                name,
                label,
                ("Histories at that intensity.", "Historias con esa intensidad."),
                "0",
                whole=True,
                width=11,
            )
            for name, label in (
                ("collapses", ("Collapses", "Colapsos")),
                ("unresolved", ("Unresolved", "Sin resolver")),
            )
        ),
    ),
    marks=(("met", False, "bad"), ("step", "reference", "muted")),
)
TRIAL_PLATES = Table(
    "trial_plates",
    Text("Plates of each trial", "Placas de cada tanteo"),
    Text("In all of a storey's devices.", "En todos los disipadores de un piso."),
    (
        TRIALS.column("trial"),
        figure("storey", ("Storey", "Piso"), ("From 1.", "Desde 1."), "0", whole=True, width=8),
        figure("plates", ("Plates", "Placas"), ("In the storey.", "En el piso."), "0", whole=True, width=8),
    ),
)
DEMANDS = Table(
    "final_demands",
    Text("Demand on the final design", "Demanda del diseño final"),
    Text(
        "At the intensities of the allowed rates. Empty if unresolved.",
        "Con las intensidades de las tasas admisibles. Vacía si no se resolvió.",
    ),
    (
        curves.RECORD,
        *(
            figure(
                state,
                label,
                ("The peak among the storeys.", "La máxima de los entrepisos."),
                DEMAND,
                width=11,
            )
            for state, label in (
                ("service", ("Service drift", "Distorsión de servicio")),
                ("ultimate", ("Ultimate drift", "Distorsión última")),
                ("plates", ("Plate ductility", "Ductilidad de placas")),
            )
        ),
    ),
)


def _named(state: State, field: Field) -> Field:
    return replace(field, name=f"{state}_{field.name}")


SHEETS = (
    Sheet(
        Text("Trials", "Tanteos"),
        Text("Factors and confidence of each trial", "Factores y confianza de cada tanteo"),
        "result",
        (TRIALS,),
    ),
    Sheet(
        Text("Confidence", "Confianza"),
        Text("Confidence of the final design", "Confianza del diseño final"),
        "result",
        [
            Form(
                name.about(Text("Limit state", "Estado límite")), [_named(state, field) for field in _FACTORS]
            )
            for state, name in STATE_NAMES.items()
        ],
    ),
)


def trials_of(study: Retrofit) -> Findings:
    rows, last = [], study.trials[-1].checks
    if reference := study.goal.reference:
        described = {
            "step": "reference",
            "period": reference.result.response.period,
            "target": None,
            "met": None,
        }
        rows += [row | described for row in _rows(study.goal.reference_checks)]
    count = study.frames.devices[0].count
    for number, trial in enumerate(study.trials):
        described = {
            "trial": number,
            "step": trial.reason,
            "period": trial.period,
            "plates": count * sum(trial.plates),
        }
        rows += [row | described for row in _rows(trial.checks)]
    plates = [
        {"trial": number, "storey": storey, "plates": count * each}
        for number, trial in enumerate(study.trials[1:], 1)
        for storey, each in enumerate(trial.plates, 1)
    ]
    demands = [
        {"record": record.name} | {state: check.demands[index] for state, check in last.items()}
        for index, record in enumerate(study.frames.inputs.conditions.records)
    ]
    values = {f"{row['state']}_{field.name}": row[field.name] for row in _rows(last) for field in _FACTORS}
    return Findings(values, {TRIALS.name: rows, TRIAL_PLATES.name: plates, DEMANDS.name: demands})


def _rows(checks: Mapping[State, Check]) -> Iterator[dict[str, Any]]:
    for state, check in checks.items():
        factors = check.factors
        yield {
            "state": state,
            **{
                name: getattr(factors, name) for name in ("intensity", "r", "b", "phi", "gamma", "confidence")
            },
            "lambda": factors.factor,
            "capacity": factors.capacity.median,
            "capacity_dispersion": factors.capacity.dispersion,
            "demand": factors.demand.median,
            "demand_dispersion": factors.demand.dispersion,
            **{name: getattr(check, name) for name in ("target", "met", "collapses", "unresolved")},
        }
