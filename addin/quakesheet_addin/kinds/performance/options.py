"""The objectives, the records to select from, the analysis, and the reading of all the inputs."""

from dataclasses import dataclass, replace

from quakesheet.errors import InputError, Problem
from quakesheet.studies import AnalysisOptions
from quakesheet.studies.performance_levels import LevelInputs, Objectives, Scatter
from quakesheet.studies.performance_levels.inputs import EARTHQUAKES, LEVELS
from quakesheet.studies.performance_levels.suites import check_spectra
from quakesheet.text import Text
from quakesheet_addin.kinds.performance import frames, sites
from quakesheet_addin.kinds.performance.columns import EARTHQUAKE_NAMES, LAW_NAMES
from quakesheet_addin.layout import Choice, Flag, Form, Sheet
from quakesheet_addin.layout.units import RATIO, SECOND, YEARS
from quakesheet_addin.parts.analysis import conditions
from quakesheet_addin.parts.building import building, member_models, model, steel
from quakesheet_addin.parts.settings import Settings, number
from quakesheet_addin.parts.site import library, records, selection
from quakesheet_addin.trip import Inputs

_USUAL = Objectives()
OBJECTIVES = Form(
    Text("Objectives", "Objetivos"),
    (
        frames.IMPORTANCE,
        number(
            "target_beta",
            ("Target β", "β meta"),
            (
                "Given the earthquake. 1.285 is a chance of failure of 10 %.",
                "Dado el sismo. 1.285 es una probabilidad de falla del 10 %.",
            ),
            0.5,
            5,
            default=_USUAL.target_beta,
        ),
        *(
            number(
                f"{key}_drift",
                (f"Drift limit, {name.en}", f"Distorsión límite, {name.es}"),
                (
                    f"Either way. An ordinary building keeps it in the {quake.en} earthquake.",
                    f"En ambos sentidos. Un edificio ordinario la respeta en el sismo {quake.es}.",
                ),
                0.001,
                0.1,
                RATIO,
                default=limit,
            )
            for (key, name), quake, limit in zip(
                LEVELS.items(), EARTHQUAKE_NAMES.values(), _USUAL.drift_limits, strict=True
            )
        ),
        *(
            number(
                f"{key}_return_period",
                (f"Return period, {name.en} earthquake", f"Periodo de retorno, sismo {name.es}"),
                (
                    "Names a pasted spectrum, and scales an illustrative one.",
                    "Identifica un espectro pegado, y escala uno ilustrativo.",
                ),
                10,
                20_000,
                YEARS,
                default=years,
            )
            for (key, name), years in zip(EARTHQUAKE_NAMES.items(), _USUAL.return_periods, strict=True)
        ),
    ),
)
SCATTER = Settings(
    Scatter(),
    Form(
        Text("Fit of the peaks", "Ajuste de los máximos"),
        (
            Choice(
                "peak_distribution",
                Text("Distribution for the verdict", "Distribución para la conclusión"),
                Text(
                    "Eleven peaks can hardly tell distributions apart, so the lognormal is the sound choice.",
                    "Once máximos apenas distinguen entre distribuciones, así que lo prudente es la lognormal.",
                ),
                options={**LAW_NAMES, "best": Text("best fit", "mejor ajuste")},
            ),
            number(
                "least_dispersion",
                ("Least dispersion", "Dispersión mínima"),
                (
                    "Assumed for synthetic motions, whose small scatter would flatter β.",
                    "Se supone con movimientos sintéticos, cuya poca variación inflaría β.",
                ),
                0,
                1,
            ),
            Flag(
                "spread_recorded",
                Text("Apply it to real records too", "Aplicarla también a registros reales"),
                Text(
                    "Choose Yes if your files were matched to a spectrum.",
                    "Elija Sí si sus archivos se ajustaron a un espectro.",
                ),
            ),
        ),
    ),
    attributes={"peak_distribution": "law"},
)
SHOWN = number(
    "charted_case",
    ("Case on the charts", "Caso de las gráficas"),
    (
        "Its number on the sheet Levels. Empty for the worst.",
        "Su número en la hoja Niveles. Vacío para el peor.",
    ),
    1,
    10_000,
    whole=True,
    optional=True,
)
SYNTHETIC = Form(
    Text("Synthetic motions, with no library and no list", "Movimientos sintéticos, sin biblioteca ni lista"),
    (
        number(
            "synthetic_duration",
            ("Duration", "Duración"),
            ("Of each motion matched to a spectrum.", "De cada movimiento ajustado a un espectro."),
            10,
            300,
            SECOND,
            default=LevelInputs.synthetic_duration,
        ),
        number(
            "seed",
            ("Seed", "Semilla"),
            (
                "Of the first motion; the others take the next ones.",
                "Del primer movimiento; los demás toman las siguientes.",
            ),
            0,
            1e9,
            whole=True,
            default=LevelInputs.seed,
        ),
    ),
)
RECORDS = replace(
    records.RECORDS,
    help=Text(
        "Optional. Each earthquake selects its records from these and from the library. One horizontal component a "
        "row: a file, a synthetic ground with its seed, or the heading of a column on the next sheet.",
        "Opcional. Los registros de cada sismo se eligen de entre estos y los de la biblioteca. Una componente "
        "horizontal por fila: un archivo, un terreno sintético con su semilla, o el encabezado de una columna de la "
        "hoja siguiente.",
    ),
    example=(),
)
_USED = ("solver", "audit_runs", "runaway_drift", "period_error", "trim_records")
ANALYSIS = Settings(
    # The drift cap plays no part here, and must not stand in the way of a low drift of collapse.
    AnalysisOptions(audit_runs=2, trim_records=False, drift_cap=0.01),
    *(
        replace(form, fields=[f for f in form.fields if f.name in _USED])
        for form in conditions.ANALYSIS.forms
    ),
)
_WIDTHS = (41, 23, 10, 57)
OBJECTIVES_SHEET = Sheet(
    OBJECTIVES.title,
    Text("What is asked of the frames", "Lo que se pide a los marcos"),
    "input",
    (OBJECTIVES, *SCATTER.forms, Form(Text("Charts", "Gráficas"), (SHOWN,))),
    widths=_WIDTHS,
)
SHEETS = (
    Sheet(
        Text("Selection", "Selección"),
        Text("The records of each earthquake", "Los registros de cada sismo"),
        "input",
        (library.FORM, *selection.RULES.forms, SYNTHETIC),
        widths=_WIDTHS,
    ),
    replace(records.SHEETS[0], blocks=(RECORDS,)),
    *records.SHEETS[1:],
    Sheet(
        Text("Materials", "Materiales"),
        Text("Materials of every frame", "Materiales de todos los marcos"),
        "input",
        (
            *(replace(form, fields=(*form.fields, building.SLAB_STEEL)) for form in building.MATERIALS.forms),
            *steel.MATERIAL.forms,
        ),
        widths=_WIDTHS,
    ),
    Sheet(
        Text("Analysis", "Análisis"),
        Text("Nonlinear model and analysis", "Modelo y análisis no lineal"),
        "input",
        (*ANALYSIS.forms, *model.MODEL.forms, *steel.MODEL.forms, *model.HINGES.forms),
        widths=_WIDTHS,
    ),
)


@dataclass(frozen=True)
class Prepared:
    inputs: LevelInputs
    charted_case: int | None
    warnings: tuple[Text, ...]


def read_study(inputs: Inputs) -> Prepared:
    objectives = Objectives(
        tuple(inputs[f"{key}_return_period"] for key in EARTHQUAKES),
        tuple(inputs[f"{key}_drift"] for key in LEVELS),
        inputs["target_beta"],
    )
    names = [row["site"] or row["city"] or "" for row in inputs[sites.SITES.name]]
    given = LevelInputs(
        *inputs.gather(
            lambda i: frames.read_frames(i, names),
            lambda i: sites.read_sites(i, objectives.return_periods),
            lambda i: records.read_records(i) if i[RECORDS.name] else (),
            library.read_folder,
            lambda _: objectives,
            selection.RULES.read,
            SCATTER.read,
            ANALYSIS.read,
            lambda i: i["synthetic_duration"],
            lambda i: i["seed"],
        )
    )
    check_spectra(given)
    if (inputs[SHOWN.name] or 0) > (count := len(given.cases)):
        text = Text(f"The last case is number {count}.", f"El último caso es el número {count}.")
        raise InputError(Problem(text, SHOWN.name))
    warnings = list(frames.about_strays(inputs))
    kinds = {(frame.members.steel, frame.model.member_model == "fibres") for frame in given.frames}
    if len(kinds) == 1:
        warnings += member_models.passed_over(inputs, *kinds.pop())
    return Prepared(given, inputs[SHOWN.name], tuple(warnings))
