"""The Summary, and the figures of the final design."""

from dataclasses import replace

from quakesheet.studies.retrofit import Retrofit, Tadas
from quakesheet.studies.retrofit.inputs import COMPARED, LIMIT_NAMES, Limit
from quakesheet.text import Text
from quakesheet_addin.kinds.retrofit import charts, check
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Field, Findings, Note, Statement
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import ends
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, GRAVITY, MONEY, PER_YEAR, SECOND, STIFFNESS
from quakesheet_addin.parts.analysis import curves, figures
from quakesheet_addin.parts.settings import AMOUNT, RATE

words = Catalogue(__file__)

_FRAME = {field.name: field for field in (*figures.KEY.fields, *figures.STRUCTURE.fields)}
_WITH = words.text("with")


def _final(name: str, label: Text | None = None, help: Text = _WITH) -> Field:
    return replace(_FRAME[name], label=label or _FRAME[name].label, help=help)


PLATES = Statement(words.field("plate_schedule"), lines=2)
KEY = words.form(
    "key_figures",
    (
        words.choice(
            "outcome", ("confirmed", "not_needed", "conditional", "not_confirmed", "not_enough", "unfinished")
        ),
        words.figure("total_plates", "0", whole=True),
        words.figure("existing_period", "0.000", SECOND),
        _final(*words.labelled("period")),
        *(
            figure(
                f"{state}_ratio",
                words.text("ratio.label", state=LIMIT_NAMES[state]),
                words.text("ratio.help"),
                "0.00",
            )
            for state in COMPARED
        ),
        words.figure("retrofit_cost", AMOUNT, MONEY),
        words.figure("net_benefit", AMOUNT, MONEY),
        curves.AUDIT_DIFFERENCE,
        check.OUTCOME,
    ),
    intervals=(*(f"{state}_ratio" for state in COMPARED), "net_benefit"),
)
SHEET = words.sheet(
    "summary_sheet",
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
_MEAN = words.text("mean")
_MEANINGS: dict[Limit, Text] = {
    "service": _MEAN,
    "ultimate": _MEAN,
    "plates": words.text("meanings.plates"),
    "spent": words.text("meanings.spent"),
    "collapse": words.text("meanings.collapse"),
}


def _rate(name: str, of: Text, limit: Limit, help: Text) -> Field:
    label = LIMIT_NAMES[limit]
    return figure(name, Text(f"{of.en}, {label.en}", f"{of.es}, {label.es}"), help, RATE, PER_YEAR)


_RATES = words.form(
    "integrated_failure_rates",
    (
        *(
            _rate(f"{limit}_rate", words.text("final_design"), limit, help)
            for limit, help in _MEANINGS.items()
        ),
        *(
            _rate(f"allowed_{limit}_rate", words.text("allowed"), limit, words.text("reference_or_one_typed"))
            for limit in COMPARED
        ),
        words.figure("spent_median", "0.000", GRAVITY),
        words.figure("spent_dispersion", "0.000"),
        _final(*words.entry("failure_rate")),
        words.figure("near_collapse_ratio", "0.00"),
    ),
)
_COSTS = words.form(
    "life_cycle_cost",
    (
        words.figure("existing_damage_cost", AMOUNT, MONEY),
        _final(*words.labelled("damage_cost")),
        _final(*words.entry("initial_cost")),
        words.figure("existing_total_cost", AMOUNT, MONEY),
        _final(*words.entry("total_cost")),
        _FRAME["floor_area"],
    ),
)
_TADAS = words.text("tadas")
_PLATE = words.form(
    "one_plate",
    (
        words.figure("plate_stiffness", AMOUNT, STIFFNESS, help=_TADAS),
        words.figure("plate_strength", "#,##0.00", FORCE, help=_TADAS),
        words.figure("plate_yield_displacement", "0.000", CENTIMETRE, help=_TADAS),
    ),
)
RESULTS = words.sheet(
    "results_sheet",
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
    values = {name: value for name, value in figures.FIGURES.of(final).values.items() if name in shown}
    values |= {
        "verdict": study.verdict,
        PLATES.field.name: _in_words(study),
        "outcome": study.outcome,
        "total_plates": sum(study.storey_plates),
        "existing_period": existing.response.period,
        "retrofit_cost": study.price,
        "net_benefit": study.net_benefit,
        **ends("net_benefit", study.net_benefit_interval),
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
        values |= ends(f"{state}_ratio", study.excess_interval(state))
    if isinstance(study.frames.inputs.device, Tadas):
        plate = study.frames.devices[0].plate
        values |= {field.name: getattr(plate, field.name.removeprefix("plate_")) for field in _PLATE.fields}
    return Findings(values)


def _in_words(study: Retrofit) -> Text:
    if not any(study.plates):
        return words.text("no_plates")
    plates, count = ", ".join(map(str, study.storey_plates)), study.frames.devices[0].count
    which = words.text("by_storey")
    if not study.succeeded:
        which = words.text("not_design")
    return words.text("from_ground_up_storey_plates", which=which, plates=plates, count=count)
