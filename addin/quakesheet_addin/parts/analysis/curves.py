"""The tables behind one frame's results: its response histories, its curves, and the audit."""

from collections.abc import Sequence
from dataclasses import asdict

from quakesheet.analysis.audit import TOLERANCE, AuditRun
from quakesheet.studies import Evaluation
from quakesheet.text import Text
from quakesheet_addin.layout import Beside, Choice, Field, Findings, Flag, Sheet, Table
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, GRAVITY, MONEY, PER_YEAR
from quakesheet_addin.parts.settings import AMOUNT, DRIFT, RATE, figure

OUTCOMES = {
    "converged": Text("converged", "convergió"),
    "collapsed": Text("collapsed", "colapsó"),
    "unresolved": Text("unresolved", "sin resolver"),
}
RECORD = Field("record", Text("Record", "Registro"), Text("Its name.", "Su nombre."), width=24)
INTENSITY = figure(
    "intensity",
    ("Intensity", "Intensidad"),
    (
        "Sa at the first period, at 5 % damping, unless another scaling measure was chosen.",
        "Sa en el periodo fundamental, con 5 % de amortiguamiento, si no se eligió otra medida de escalamiento.",
    ),
    "0.0000",
    GRAVITY,
    width=11,
)
STOREY_DRIFT = figure(
    "drift",
    ("Drift", "Distorsión"),
    ("The largest among the storeys.", "La mayor de los entrepisos."),
    "0.00000",
    width=11,
)
EXCEEDANCE = figure("rate", ("Rate", "Tasa"), ("Of exceedance.", "De excedencia."), RATE, PER_YEAR, width=11)
ROOF = figure(
    "roof",
    ("Roof displacement", "Desplazamiento de azotea"),
    ("From the position under gravity.", "Desde la posición bajo carga vertical."),
    "0.00",
    CENTIMETRE,
    width=15,
)
BASE_SHEAR = figure(
    "base_shear",
    ("Base shear", "Cortante basal"),
    ("Of the whole building.", "De todo el edificio."),
    "#,##0.0",
    FORCE,
    width=11,
)
_AT_YIELD = (
    "Where the slope leaves the elastic one by 10 %.",
    "Donde la pendiente se aparta 10 % de la elástica.",
)
_NEAR_COLLAPSE = (
    "The last point with the set share of the elastic slope, or the drift cap.",
    "El último punto con la fracción fijada de la pendiente elástica, o la distorsión tope.",
)

CAPACITIES = Table(
    "capacities",
    Text("Capacity under each record", "Capacidad con cada registro"),
    Text(
        "Where collapse was not reached, the capacities are lower bounds.",
        "Si no se alcanzó el colapso, las capacidades son cotas inferiores.",
    ),
    (
        RECORD,
        figure(
            "record_intensity",
            ("Unscaled intensity", "Intensidad sin escalar"),
            ("Of the record as given.", "Del registro tal como se dio."),
            "0.0000",
            GRAVITY,
            width=11,
        ),
        figure(
            "yield_intensity",
            ("Yield intensity", "Intensidad de fluencia"),
            _AT_YIELD,
            "0.000",
            GRAVITY,
            width=11,
        ),
        figure("yield_drift", ("Yield drift", "Distorsión de fluencia"), _AT_YIELD, DRIFT, width=11),
        figure(
            "near_collapse_intensity",
            ("Near-collapse intensity", "Intensidad de colapso incipiente"),
            _NEAR_COLLAPSE,
            "0.000",
            GRAVITY,
            width=13,
        ),
        figure(
            "near_collapse_drift",
            ("Near-collapse drift", "Distorsión de colapso incipiente"),
            _NEAR_COLLAPSE,
            DRIFT,
            width=13,
        ),
        figure(
            "collapse_intensity",
            ("Collapse intensity", "Intensidad de colapso"),
            (
                "Between the last history that stood and the first that did not.",
                "Entre la última historia en pie y la primera con colapso.",
            ),
            "0.000",
            GRAVITY,
            width=11,
        ),
        Flag(
            "collapsed",
            Text("Collapse reached", "Hubo colapso"),
            Text("Whether any history collapsed.", "Si alguna historia colapsó."),
            width=9,
        ),
    ),
)
IDA = Table(
    "ida",
    Text("Every response history", "Todas las historias de respuesta"),
    Text(
        "Unresolved means that the solver failed: it is not a collapse.",
        "«Sin resolver» indica que el cálculo falló: no es un colapso.",
    ),
    (
        RECORD,
        INTENSITY,
        figure(
            "drift",
            ("Drift", "Distorsión"),
            (
                "The peak among the storeys, until the history ended.",
                "La máxima de los entrepisos, hasta que terminó la historia.",
            ),
            "0.00000",
            width=11,
        ),
        Choice(
            "outcome",
            Text("Outcome", "Resultado"),
            Text("How it ended.", "Cómo terminó."),
            options=OUTCOMES,
            width=12,
        ),
    ),
    marks=(("outcome", "collapsed", "muted"), ("outcome", "unresolved", "bad")),
)
HAZARD = Table(
    "hazard_curve",
    Text("Hazard", "Peligro"),
    Text("At this frame's period.", "En el periodo de este marco."),
    (INTENSITY, EXCEEDANCE),
)
DEMAND = Table(
    "demand",
    Text("Demand", "Demanda"),
    Text("Drift among the histories that stood.", "Distorsión de las historias sin colapso."),
    (
        INTENSITY,
        figure(
            "median",
            ("Median drift", "Distorsión mediana"),
            ("Interpolated in logarithms.", "Se interpola en logaritmos."),
            "0.00000",
            width=11,
        ),
        figure(
            "dispersion",
            ("Dispersion", "Dispersión"),
            ("Standard deviation of the logarithm.", "Desviación estándar del logaritmo."),
            "0.000",
            width=11,
        ),
    ),
)
DEMAND_HAZARD = Table(
    "demand_hazard",
    Text("Demand hazard", "Peligro de demanda"),
    Text("Collapses included.", "Incluye los colapsos."),
    (STOREY_DRIFT, EXCEEDANCE),
)
PUSHOVER = Table(
    "pushover",
    Text("Pushover", "Empujón"),
    Text("First-mode forces, unless you chose others.", "Según el primer modo, si no eligió otro."),
    (ROOF, BASE_SHEAR, STOREY_DRIFT),
)
SAMPLE_LIFE = Table(
    "sample_life",
    Text("One simulated life", "Una vida simulada"),
    Text("Its damaging earthquakes.", "Sus sismos con daño."),
    (
        figure("year", ("Year", "Año"), ("Since construction.", "Desde la construcción."), "0.0", width=7),
        figure(
            "damage_index",
            ("Damage index", "Índice de daño"),
            ("From 0 to 1.", "De 0 a 1."),
            "0.000",
            width=9,
        ),
        figure(
            "present_cost",
            ("Present cost", "Costo presente"),
            ("Discounted to construction.", "Descontado a la construcción."),
            AMOUNT,
            MONEY,
            width=14,
        ),
    ),
)
AUDIT = Table(
    "audit",
    Text("Histories repeated in OpenSees", "Historias repetidas en OpenSees"),
    Text(
        "From mildly to strongly inelastic. They agree if no storey's peak drift differs by more than "
        f"{TOLERANCE * 100:g} %. The table is empty with no audit, or if OpenSees ran everything.",
        "De poco a muy inelásticas. Coinciden si la distorsión máxima de ningún entrepiso difiere más de "
        f"{TOLERANCE * 100:g} %. La tabla queda vacía si no se pidió auditoría, o si todo se calculó con "
        "OpenSees.",
    ),
    (
        Field(
            "design",
            Text("Design", "Diseño"),
            Text("The building and the combination.", "El edificio y la combinación."),
            width=18,
        ),
        RECORD,
        INTENSITY,
        figure(
            "fast_drift",
            ("Drift, fast solver", "Distorsión, solucionador rápido"),
            ("The peak among the storeys.", "La máxima de los entrepisos."),
            "0.00000",
        ),
        figure(
            "opensees_drift",
            ("Drift, OpenSees", "Distorsión, OpenSees"),
            ("The peak among the storeys.", "La máxima de los entrepisos."),
            "0.00000",
        ),
        Choice(
            "outcome",
            Text("Outcome in OpenSees", "Resultado en OpenSees"),
            Text("How it ended.", "Cómo terminó."),
            options=OUTCOMES,
        ),
        figure(
            "difference",
            ("Difference", "Diferencia"),
            ("The largest in any storey.", "La mayor de cualquier entrepiso."),
            "0.000%",
        ),
        Flag(
            "agrees",
            Text("Agrees", "Coincide"),
            Text("Whether the difference is within the tolerance.", "Si la diferencia cumple la tolerancia."),
            width=10,
        ),
    ),
    marks=(("agrees", False, "bad"),),
)
AUDIT_DIFFERENCE = figure(
    "audit_difference",
    ("Difference from OpenSees", "Diferencia con OpenSees"),
    ("The largest in the audit; empty without one.", "La mayor de la auditoría; vacía si no la hay."),
    "0.00%",
)
SHEETS = (
    Sheet(
        Text("IDA", "ADI"),
        Text("Incremental dynamic analysis", "Análisis dinámico incremental"),
        "result",
        (Beside((CAPACITIES, IDA)),),
    ),
    Sheet(
        Text("Curves", "Curvas"),
        Text("Hazard, demand and pushover curves", "Curvas de peligro, demanda y empujón"),
        "result",
        (Beside((HAZARD, DEMAND, DEMAND_HAZARD, PUSHOVER, SAMPLE_LIFE)),),
    ),
    Sheet(
        Text("Audit", "Auditoría"),
        Text("Audit of the fast solver", "Auditoría del solucionador rápido"),
        "result",
        (AUDIT,),
    ),
)


def curves_of(result: Evaluation) -> Findings:
    curves, pushover, demand = result.response.curves, result.response.pushover, result.demand
    tables = {
        HAZARD.name: HAZARD.from_columns(result.hazard.intensities, result.hazard.rates),
        DEMAND.name: DEMAND.from_columns(demand.levels, demand.medians, demand.dispersions),
        DEMAND_HAZARD.name: DEMAND_HAZARD.from_columns(result.demand_drifts, result.demand_rates),
        PUSHOVER.name: PUSHOVER.from_columns(
            pushover.roofs, pushover.base_shears, pushover.storey_drifts.max(axis=1)
        ),
    }
    tables[SAMPLE_LIFE.name] = [asdict(event) for event in result.simulated.sample_life]
    tables[IDA.name] = [
        {
            "record": curve.record,
            "intensity": run.intensity,
            "drift": run.drift if run.storey_drifts else None,
            "outcome": run.outcome,
        }
        for curve in curves
        for run in curve.runs
    ]
    tables[CAPACITIES.name] = [
        {
            "record": curve.record,
            "record_intensity": curve.record_intensity,
            "yield_intensity": curve.yield_point.intensity,
            "yield_drift": curve.yield_point.drift,
            "near_collapse_intensity": curve.near_collapse.intensity,
            "near_collapse_drift": curve.near_collapse.drift,
            "collapse_intensity": curve.collapse_intensity,
            "collapsed": curve.collapsed,
        }
        for curve in curves
    ]
    return Findings(tables=tables)


def audit_of(runs: Sequence[AuditRun]) -> Findings:
    rows = [
        {
            "design": run.frame or None,
            "record": run.record,
            "intensity": run.fast.intensity,
            "fast_drift": run.fast.drift,
            "opensees_drift": run.opensees.drift if run.opensees.storey_drifts else None,
            "outcome": run.opensees.outcome,
            "difference": run.difference,
            "agrees": run.agrees,
        }
        for run in runs
    ]
    differences = [run.difference for run in runs if run.difference is not None]
    # With a history that OpenSees did not finish, the others' small differences would reassure falsely.
    largest = max(differences) if runs and len(differences) == len(runs) else None
    return Findings({AUDIT_DIFFERENCE.name: largest}, {AUDIT.name: rows})
