"""The figures of one analysed frame."""

from dataclasses import asdict, replace

from quakesheet.design import Design
from quakesheet.studies import Conditions, Evaluation
from quakesheet.studies.resampling import Interval
from quakesheet.text import Text
from quakesheet_addin.layout import Field, Findings, Form, Statement
from quakesheet_addin.layout.units import AREA, FORCE, GRAVITY, MONEY, PER_YEAR, SECOND, TONNE, VOLUME
from quakesheet_addin.parts.analysis.check import COST_NAMES
from quakesheet_addin.parts.building.member_models import frames_in_words
from quakesheet_addin.parts.settings import AMOUNT, CHANCE, DRIFT, RATE, SHARE, figure
from quakesheet_addin.parts.site.hazard import site_name

WIDTHS = (33, 16, 8, 13, 13, 41)
"""For a sheet whose forms have intervals."""

SUBJECT = Statement(
    Field(
        "subject",
        Text("What was analysed", "Qué se analizó"),
        Text("The building, records and site.", "El edificio, los registros y el sitio."),
    ),
    lines=2,
)
_STRUCTURAL_STEEL = figure(
    "structural_steel_mass",
    ("Structural steel", "Acero estructural"),
    ("Of a steel frame, with 10 % for connections.", "De un marco de acero, con 10 % por conexiones."),
    "#,##0.0",
    TONNE,
)
KEY = Form(
    Text("Key figures", "Cifras principales"),
    (
        figure(
            "failure_rate",
            ("Failure rate", "Tasa de falla"),
            ("Of near collapse, by drift.", "De colapso incipiente, por distorsión."),
            RATE,
            PER_YEAR,
        ),
        figure(
            "failure_probability",
            ("Probability of failure", "Probabilidad de falla"),
            ("During the service life.", "Durante la vida útil."),
            CHANCE,
        ),
        figure(
            "reliability_index",
            ("Reliability index β", "Índice de confiabilidad β"),
            ("During the service life.", "Durante la vida útil."),
            "0.00",
        ),
        figure(
            "initial_cost",
            ("Initial cost", "Costo inicial"),
            ("Of the structure, or as typed.", "De la estructura, o el que se indicó."),
            AMOUNT,
            MONEY,
        ),
        figure(
            "damage_cost",
            ("Cost of damage", "Costo de daños"),
            ("Expected present value over the life.", "Valor presente esperado en la vida útil."),
            AMOUNT,
            MONEY,
        ),
        figure(
            "total_cost",
            ("Total cost", "Costo total"),
            ("The two together.", "La suma de ambos."),
            AMOUNT,
            MONEY,
        ),
        figure(
            "period",
            ("First period", "Periodo fundamental"),
            ("The hazard is read at this period.", "El peligro se lee en este periodo."),
            "0.000",
            SECOND,
        ),
    ),
    intervals=("failure_rate", "damage_cost"),
)
UNRESOLVED = figure(
    "unresolved_share",
    ("Unresolved histories", "Historias sin resolver"),
    ("The solver failed; not counted as collapses.", "El cálculo falló; no cuentan como colapsos."),
    SHARE,
)
INTERVAL_NOTE = Text(
    "The intervals reflect the choice of records alone, and not errors in the model or in the hazard.",
    "Los intervalos solo reflejan la elección de registros, no los errores del modelo ni del peligro.",
)
STRUCTURE = Form(
    Text("Structure", "Estructura"),
    (
        figure(
            "floor_area",
            ("Floor area", "Área construida"),
            ("Of all the floors.", "De todos los pisos."),
            AMOUNT,
            AREA,
        ),
        figure(
            "weight",
            ("Seismic weight", "Peso sísmico"),
            ("Dead load and the live load analysed.", "Carga muerta y la carga viva analizada."),
            AMOUNT,
            FORCE,
        ),
        figure(
            "mass_share",
            ("Mass in the first mode", "Masa del primer modo"),
            ("Effective, over the whole.", "Efectiva, sobre la total."),
            SHARE,
        ),
        figure(
            "concrete_volume",
            ("Concrete", "Concreto"),
            ("Slabs, beams and columns.", "Losas, vigas y columnas."),
            "#,##0.0",
            VOLUME,
        ),
        figure(
            "steel_mass",
            ("Reinforcing steel", "Acero de refuerzo"),
            ("With hoops and laps.", "Con estribos y traslapes."),
            "#,##0.0",
            TONNE,
        ),
        figure(
            "design_shear",
            ("Design shear over weight", "Cortante de diseño entre peso"),
            (
                "Without the load factor. Automatic design only.",
                "Sin factor de carga. Solo en diseño automático.",
            ),
            "0.000",
        ),
        figure(
            "design_drift",
            ("Design drift", "Distorsión de diseño"),
            (
                "The nearest to its limit, in either direction.",
                "La más cercana a su límite, en ambas direcciones.",
            ),
            DRIFT,
        ),
        figure(
            "design_drift_limit",
            ("Limit of that drift", "Límite de esa distorsión"),
            ("Of the code's strictest check.", "De la revisión más estricta del reglamento."),
            DRIFT,
        ),
        figure(
            "yield_shear",
            ("Base shear at yield", "Cortante basal de fluencia"),
            ("From the pushover's bilinear fit.", "Del ajuste bilineal del empujón."),
            AMOUNT,
            FORCE,
        ),
        figure(
            "peak_shear",
            ("Greatest base shear", "Cortante basal máximo"),
            ("In the pushover.", "En el empujón."),
            AMOUNT,
            FORCE,
        ),
        figure(
            "ductility",
            ("Ductility", "Ductilidad"),
            (
                "Of the roof, where strength has fallen to 80 %.",
                "De azotea, donde la resistencia cae al 80 %.",
            ),
            "0.0",
        ),
    ),
)
CAPACITY = Form(
    Text("Capacity, from the response histories", "Capacidad, según las historias de respuesta"),
    (
        figure(
            "yield_drift",
            ("Mean drift at yield", "Distorsión media de fluencia"),
            ("The damage index is 0 here.", "Aquí el índice de daño vale 0."),
            DRIFT,
        ),
        figure(
            "collapse_drift",
            ("Mean drift near collapse", "Distorsión media de colapso incipiente"),
            ("The damage index is 1 here.", "Aquí el índice de daño vale 1."),
            DRIFT,
        ),
        figure(
            "capacity_median",
            ("Median drift capacity, C", "Capacidad mediana de distorsión, C"),
            ("Near collapse.", "En el colapso incipiente."),
            DRIFT,
        ),
        figure(
            "capacity_dispersion",
            ("Dispersion of capacity, σC", "Dispersión de la capacidad, σC"),
            ("Standard deviation of its logarithm.", "Desviación estándar de su logaritmo."),
            "0.000",
        ),
        figure(
            "collapse_median",
            ("Median collapse intensity", "Intensidad mediana de colapso"),
            ("Empty if no record caused collapse.", "Vacía si ningún registro causó colapso."),
            "0.000",
            GRAVITY,
        ),
        figure(
            "collapse_dispersion",
            ("Dispersion of collapse", "Dispersión del colapso"),
            ("Standard deviation of its logarithm.", "Desviación estándar de su logaritmo."),
            "0.000",
        ),
    ),
)
DAMAGE = Form(
    Text("Present cost of damage", "Costo presente de los daños"),
    (
        *(
            figure(
                f"{name}_cost",
                (label.en, label.es),
                ("Expected over the service life.", "Esperado en la vida útil."),
                AMOUNT,
                MONEY,
            )
            for name, label in COST_NAMES.items()
        ),
        figure(
            "simulated_mean",
            ("Mean of the simulated lives", "Media de las vidas simuladas"),
            ("A check on the sum of the five above.", "Comprueba la suma de los cinco anteriores."),
            AMOUNT,
            MONEY,
        ),
        figure(
            "simulated_error",
            ("Standard error of that mean", "Error estándar de esa media"),
            ("It falls as more lives are simulated.", "Disminuye con más simulaciones."),
            AMOUNT,
            MONEY,
        ),
        figure(
            "simulated_median",
            ("Median life", "Vida mediana"),
            ("Half of the lives cost less.", "La mitad de las vidas cuesta menos."),
            AMOUNT,
            MONEY,
        ),
        figure(
            "simulated_high",
            ("95th percentile", "Percentil 95"),
            ("One life in twenty costs more.", "Una de cada veinte vidas cuesta más."),
            AMOUNT,
            MONEY,
        ),
    ),
)


def with_structural_steel(form: Form) -> Form:
    """The structure's form, for a kind of workbook that takes steel frames."""
    at = 1 + [field.name for field in form.fields].index("steel_mass")
    return replace(form, fields=(*form.fields[:at], _STRUCTURAL_STEEL, *form.fields[at:]))


def figures_of(result: Evaluation) -> Findings:
    subject, pushover, capacity = result.subject, result.response.pushover, result.near_collapse.capacity
    shapes = subject.quantities and subject.quantities.structural_steel
    values = {
        "failure_rate": result.failure_rate,
        **ends("failure_rate", result.failure_rate_interval),
        "failure_probability": result.near_collapse.probability,
        "reliability_index": result.near_collapse.beta,
        "initial_cost": result.initial_cost,
        "damage_cost": result.damage_cost,
        **ends("damage_cost", result.damage_cost_interval),
        "total_cost": result.total_cost,
        "period": result.response.period,
        "floor_area": result.exposure.area,
        "weight": subject.weight,
        "mass_share": result.response.modes.mass_shares[0],
        "concrete_volume": subject.quantities and subject.quantities.concrete,
        "steel_mass": subject.quantities and subject.quantities.steel,
        **({"structural_steel_mass": shapes} if shapes else {}),
        "design_shear": subject.design and subject.design.shear_coefficient,
        **(drift_check(subject.design) if subject.design else {}),
        "yield_shear": pushover.yield_point.base_shear,
        "peak_shear": pushover.peak.base_shear,
        "ductility": pushover.ductility,
        "yield_drift": result.exposure.yield_drift,
        "collapse_drift": result.exposure.collapse_drift,
        "capacity_median": capacity.drift.median,
        "capacity_dispersion": capacity.drift.dispersion,
        "collapse_median": result.demand.collapse and result.demand.collapse.median,
        "collapse_dispersion": result.demand.collapse and result.demand.collapse.dispersion,
        **{f"{name}_cost": cost for name, cost in asdict(result.damage).items()},
        "simulated_mean": result.simulated.mean,
        "simulated_error": result.simulated.standard_error,
        "simulated_median": result.simulated.percentiles[50],
        "simulated_high": result.simulated.percentiles[95],
    }
    return Findings(values)


def drift_check(design: Design) -> dict[str, float]:
    """A code may check both service and collapse, so a design drift means nothing without its limit."""
    checks = (max(design.drifts), design.drift_limit), (max(design.cross_drifts), design.cross_drift_limit)
    drift, limit = max(checks, key=lambda check: check[0] / check[1])
    return {"design_drift": drift, "design_drift_limit": limit}


def ends(name: str, interval: Interval | None) -> dict[str, float]:
    return {f"{name}_low": interval.low, f"{name}_high": interval.high} if interval else {}


def subject_in_words(result: Evaluation, conditions: Conditions) -> Text:
    building, design, records = result.subject.building, result.subject.design, conditions.records
    plan = (
        f"{building.bays} × {building.bay_width:g} m, {building.cross_bays} × {building.cross_bay_width:g} m"
    )
    origin = Text("existing members", "elementos existentes")
    if design:
        factors = f"({design.factors.dead:g}, {design.factors.live:g}, {design.factors.seismic:g})"
        origin = Text(
            f"designed automatically with the factors {factors}",
            f"diseño automático con los factores {factors}",
        )
    storeys, synthetic = len(building.storeys), sum(record.synthetic for record in records)
    site = site_name(conditions.hazard)
    frames = frames_in_words(result.subject)
    return Text(
        f"{frames.en}; storeys: {storeys}; bays: {plan}; {origin.en}. "
        f"Records: {len(records)} ({synthetic} synthetic). Hazard: {site.en}.",
        f"{frames.es}; pisos: {storeys}; crujías: {plan}; {origin.es}. "
        f"Registros: {len(records)} ({synthetic} sintéticos). Peligro: {site.es}.",
    )
