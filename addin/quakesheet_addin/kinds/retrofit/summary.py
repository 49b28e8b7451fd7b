"""The Summary, and the figures of the final design."""

from dataclasses import replace

from quakesheet.studies.retrofit import Retrofit, Tadas
from quakesheet.studies.retrofit.inputs import COMPARED, LIMIT_NAMES, Limit
from quakesheet.text import Text
from quakesheet_addin.kinds.retrofit import charts, check
from quakesheet_addin.layout import (
    VERDICT,
    WARNINGS,
    Charts,
    Choice,
    Field,
    Findings,
    Form,
    Note,
    Sheet,
    Statement,
)
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, GRAVITY, MONEY, PER_YEAR, SECOND, STIFFNESS
from quakesheet_addin.parts.analysis import curves, figures
from quakesheet_addin.parts.settings import AMOUNT, RATE, Words, figure

_FRAME = {field.name: field for field in (*figures.KEY.fields, *figures.STRUCTURE.fields)}
_WITH = Text("Of the final design.", "Del diseño final.")


def _final(name: str, label: Text | None = None, help: Text = _WITH) -> Field:
    return replace(_FRAME[name], label=label or _FRAME[name].label, help=help)


PLATES = Statement(
    Field(
        "plate_schedule",
        Text("Plates", "Placas"),
        Text("In each storey, from the ground up.", "En cada piso, de abajo hacia arriba."),
    ),
    lines=2,
)
KEY = Form(
    Text("Key figures", "Cifras principales"),
    (
        Choice(
            "outcome",
            Text("Outcome", "Resultado"),
            Text("Of the iteration and its confirmation.", "De la iteración y su confirmación."),
            options={
                "confirmed": Text("confirmed", "confirmado"),
                "not_needed": Text("not needed", "innecesario"),
                "conditional": Text("CONDITIONAL", "CONDICIONADO"),
                "not_confirmed": Text("NOT CONFIRMED", "SIN CONFIRMAR"),
                "not_enough": Text("NOT ENOUGH", "INSUFICIENTE"),
                "unfinished": Text("UNFINISHED", "INCONCLUSO"),
            },
        ),
        figure(
            "total_plates", ("Plates", "Placas"), ("In all storeys.", "En todos los pisos."), "0", whole=True
        ),
        figure(
            "existing_period",
            ("Period before", "Periodo antes"),
            ("Of the building as it stands.", "Del edificio tal como está."),
            "0.000",
            SECOND,
        ),
        _final("period", Text("Period after", "Periodo después")),
        *(
            figure(
                f"{state}_ratio",
                (
                    f"Rate/allowed, {LIMIT_NAMES[state].en}",
                    f"Tasa/admisible, {LIMIT_NAMES[state].es}",
                ),
                ("By the full IDA. It must not pass 1.", "Por análisis incremental. No debe pasar de 1."),
                "0.00",
            )
            for state in COMPARED
        ),
        figure(
            "retrofit_cost",
            ("Price of the retrofit", "Precio del refuerzo"),
            ("From the sheet Dampers.", "Según la hoja Disipadores."),
            AMOUNT,
            MONEY,
        ),
        figure(
            "net_benefit",
            ("Net benefit", "Beneficio neto"),
            ("Expected damage avoided, less the price.", "Daños esperados evitados, menos el precio."),
            AMOUNT,
            MONEY,
        ),
        curves.AUDIT_DIFFERENCE,
        check.OUTCOME,
    ),
    intervals=(*(f"{state}_ratio" for state in COMPARED), "net_benefit"),
)
SHEET = Sheet(
    Text("Summary", "Resumen"),
    Text("Summary of the retrofit", "Resumen del refuerzo"),
    "result",
    (
        replace(VERDICT, lines=6),
        PLATES,
        KEY,
        Note(figures.INTERVAL_NOTE),
        WARNINGS,
        Charts((charts.PUSHOVERS, charts.DRIFTS), 250),
    ),
    one_page=True,
    widths=figures.WIDTHS,
)
_MEAN = ("The mean, with the epistemic uncertainty.", "La media, con la incertidumbre epistémica.")
_MEANINGS: dict[Limit, Words] = {
    "service": _MEAN,
    "ultimate": _MEAN,
    "plates": (
        "A mean too, held to the allowed ultimate rate.",
        "También media; la limita la admisible última.",
    ),
    "spent": (
        "Of collapsing, or spending the frame or the plates.",
        "De colapsar, o de agotar el marco o las placas.",
    ),
    "collapse": ("In the model, whose plates never break.", "En el modelo, cuyas placas nunca se rompen."),
}


def _rate(name: str, of: Text, limit: Limit, help: Words) -> Field:
    label = LIMIT_NAMES[limit]
    return figure(name, (f"{of.en}, {label.en}", f"{of.es}, {label.es}"), help, RATE, PER_YEAR)


_RATES = Form(
    Text("Integrated failure rates", "Tasas de falla integradas"),
    (
        *(
            _rate(f"{limit}_rate", Text("Final design", "Diseño final"), limit, help)
            for limit, help in _MEANINGS.items()
        ),
        *(
            _rate(
                f"allowed_{limit}_rate",
                Text("Allowed", "Admisible"),
                limit,
                ("The reference's, or the one typed.", "La de la referencia, o la que se escribió."),
            )
            for limit in COMPARED
        ),
        figure(
            "spent_median",
            ("Intensity that spends the capacity", "Intensidad que agota la capacidad"),
            ("The median, at the final period.", "La mediana, en el periodo final."),
            "0.000",
            GRAVITY,
        ),
        figure(
            "spent_dispersion",
            ("Its dispersion", "Su dispersión"),
            ("Between records.", "Entre registros."),
            "0.000",
        ),
        _final(
            "failure_rate",
            Text("Rate of near collapse", "Tasa de colapso incipiente"),
            Text(
                "Where the IDA flattens, or the capacity is spent.",
                "Donde el ADI se aplana o se agota la capacidad.",
            ),
        ),
        figure(
            "near_collapse_ratio",
            ("Near collapse, over the reference", "Colapso incipiente, entre la referencia"),
            (
                "Not a criterion. The verdict says if it passes 1.",
                "No es un criterio. La conclusión dice si pasa de 1.",
            ),
            "0.00",
        ),
    ),
)
_COSTS = Form(
    Text("Life-cycle cost", "Costo del ciclo de vida"),
    (
        figure(
            "existing_damage_cost",
            ("Damage without the retrofit", "Daños sin refuerzo"),
            ("Expected present value over the life.", "Valor presente esperado en la vida útil."),
            AMOUNT,
            MONEY,
        ),
        _final("damage_cost", Text("Damage with the retrofit", "Daños con refuerzo")),
        _final(
            "initial_cost",
            Text("Value at risk", "Valor expuesto"),
            Text("The building and the retrofit.", "El edificio y el refuerzo."),
        ),
        figure(
            "existing_total_cost",
            ("Total without the retrofit", "Total sin refuerzo"),
            ("The building and its damage.", "El edificio y sus daños."),
            AMOUNT,
            MONEY,
        ),
        _final(
            "total_cost",
            Text("Total with the retrofit", "Total con refuerzo"),
            Text("The building, the retrofit and their damage.", "El edificio, el refuerzo y sus daños."),
        ),
        _FRAME["floor_area"],
    ),
)
_TADAS = ("Of a TADAS plate, without braces.", "De una placa TADAS, sin contraventeos.")
_PLATE = Form(
    Text("One plate", "Una placa"),
    (
        figure("plate_stiffness", ("Stiffness", "Rigidez"), _TADAS, AMOUNT, STIFFNESS),
        figure("plate_strength", ("Plastic strength", "Resistencia plástica"), _TADAS, "#,##0.00", FORCE),
        figure(
            "plate_yield_displacement",
            ("Yield displacement", "Desplazamiento de fluencia"),
            _TADAS,
            "0.000",
            CENTIMETRE,
        ),
    ),
)
RESULTS = Sheet(
    Text("Results", "Resultados"),
    Text("Rates and costs of the final design", "Tasas y costos del diseño final"),
    "result",
    (_RATES, _COSTS, _PLATE, figures.CAPACITY, figures.DAMAGE),
    widths=(44, 16, 10, 56),
)


def figures_of(study: Retrofit) -> Findings:
    existing, final = study.existing.result, study.final.result
    fields = (
        *KEY.fields,
        _FRAME["failure_rate"],
        *_COSTS.fields,
        *figures.CAPACITY.fields,
        *figures.DAMAGE.fields,
    )
    shown = {field.name for field in fields}
    values = {name: value for name, value in figures.figures_of(final).values.items() if name in shown}
    values |= {
        "verdict": study.verdict,
        PLATES.field.name: _in_words(study),
        "outcome": study.outcome,
        "total_plates": sum(study.storey_plates),
        "existing_period": existing.response.period,
        "retrofit_cost": study.price,
        "net_benefit": study.net_benefit,
        **figures.ends("net_benefit", study.net_benefit_interval),
        "near_collapse_ratio": study.near_collapse_ratio,
        "spent_median": study.final.spent.median,
        "spent_dispersion": study.final.spent.dispersion,
        "existing_damage_cost": existing.damage_cost,
        "existing_total_cost": existing.total_cost,
    }
    values |= {f"{state}_rate": rate for state, rate in study.final.rates.items()}
    for state in COMPARED:
        values[f"allowed_{state}_rate"] = study.goal.allowed.get(state)
        values[f"{state}_ratio"] = study.excess.get(state)
        values |= figures.ends(f"{state}_ratio", study.excess_interval(state))
    if isinstance(study.frames.inputs.device, Tadas):
        plate = study.frames.devices[0].plate
        values |= {field.name: getattr(plate, field.name.removeprefix("plate_")) for field in _PLATE.fields}
    return Findings(values)


def _in_words(study: Retrofit) -> Text:
    if not any(study.plates):
        return Text("No plates.", "Sin placas.")
    plates, count = ", ".join(map(str, study.storey_plates)), study.frames.devices[0].count
    which = Text("By storey", "Por piso")
    if not study.succeeded:
        which = Text("Not a design. In the last trial", "No es un diseño. En el último tanteo")
    return Text(
        f"{which.en}, from the ground up: {plates}. A storey's plates are shared by {count} devices.",
        f"{which.es}, de abajo hacia arriba: {plates}. Las de cada piso se reparten en {count} disipadores.",
    )
