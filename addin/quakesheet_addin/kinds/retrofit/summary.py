"""The Summary, and the figures of the final design."""

from dataclasses import replace

from quakesheet.structure.dampers import Plate
from quakesheet.studies.retrofit import Retrofit, Tadas
from quakesheet.studies.retrofit.inputs import COMPARED, LIMIT_NAMES, Limit
from quakesheet.text import Text
from quakesheet_addin.kinds.retrofit import charts, check
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Field, Findings, Note, Statement
from quakesheet_addin.layout.catalogue import Catalogue, joined
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, GRAVITY, MONEY, PER_YEAR, SECOND, STIFFNESS
from quakesheet_addin.parts.analysis import curves, figures
from quakesheet_addin.parts.settings import AMOUNT, RATE

words = Catalogue(__file__)

_STUDY = Results[Retrofit]()
_TADAS_PLATE = Results[Plate]()

_FRAME = {field.name: field for field in (*figures.KEY.fields, *figures.STRUCTURE.fields)}
_WITH = words.text("with_plates_help")


def _final(name: str, label: Text | None = None, help: Text = _WITH) -> Field:
    return replace(_FRAME[name], label=label or _FRAME[name].label, help=help)


def _ratio(limit: Limit) -> Field:
    field = figure(
        f"{limit}_ratio",
        words.text("ratio.label", state=LIMIT_NAMES[limit]),
        words.text("ratio.help"),
        "0.00",
    )
    return _STUDY.add(field, lambda s: s.excess.get(limit), lambda s: s.excess_interval(limit))


_STUDY.add(VERDICT.field, lambda s: s.verdict)
PLATES = Statement(_STUDY.add(words.field("plate_schedule"), lambda s: _in_words(s)), lines=2)
KEY = words.form(
    "key_figures",
    (
        _STUDY.add(
            words.choice(
                "outcome",
                ("confirmed", "not_needed", "conditional", "not_confirmed", "not_enough", "unfinished"),
            ),
            lambda s: s.outcome,
        ),
        _STUDY.add(words.figure("total_plates", "0", whole=True), lambda s: sum(s.storey_plates)),
        _STUDY.add(
            words.figure("existing_period", "0.000", SECOND), lambda s: s.existing.result.response.period
        ),
        _final(*words.labelled("period")),
        *map(_ratio, COMPARED),
        _STUDY.add(words.figure("retrofit_cost", AMOUNT, MONEY), lambda s: s.price),
        _STUDY.add(
            words.figure("net_benefit", AMOUNT, MONEY),
            lambda s: s.net_benefit,
            lambda s: s.net_benefit_interval,
        ),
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


def _final_rate(limit: Limit) -> Field:
    label = joined(", ", (words.text("final_design"), LIMIT_NAMES[limit]))
    return _STUDY.add(
        figure(f"{limit}_rate", label, _MEANINGS[limit], RATE, PER_YEAR), lambda s: s.final.rates.get(limit)
    )


def _allowed_rate(limit: Limit) -> Field:
    label, help = joined(", ", (words.text("allowed"), LIMIT_NAMES[limit])), words.text("allowed_rate_help")
    return _STUDY.add(
        figure(f"allowed_{limit}_rate", label, help, RATE, PER_YEAR), lambda s: s.goal.allowed.get(limit)
    )


_RATES = words.form(
    "integrated_failure_rates",
    (
        *map(_final_rate, _MEANINGS),
        *map(_allowed_rate, COMPARED),
        _STUDY.add(words.figure("spent_median", "0.000", GRAVITY), lambda s: s.final.spent.median),
        _STUDY.add(words.figure("spent_dispersion", "0.000"), lambda s: s.final.spent.dispersion),
        _final(*words.entry("failure_rate")),
        _final(*words.entry("near_collapse_rate")),
        _STUDY.add(words.figure("near_collapse_ratio", "0.00"), lambda s: s.near_collapse_ratio),
    ),
)
_COSTS = words.form(
    "life_cycle_cost",
    (
        _STUDY.add(
            words.figure("existing_damage_cost", AMOUNT, MONEY), lambda s: s.existing.result.damage_cost
        ),
        _final(*words.labelled("damage_cost")),
        _final(*words.entry("initial_cost")),
        _STUDY.add(
            words.figure("existing_total_cost", AMOUNT, MONEY), lambda s: s.existing.result.total_cost
        ),
        _final(*words.entry("total_cost")),
        _FRAME["floor_area"],
    ),
)
_TADAS = words.text("tadas")
_PLATE = words.form(
    "one_plate",
    (
        _TADAS_PLATE.add(
            words.figure("plate_stiffness", AMOUNT, STIFFNESS, help=_TADAS), lambda p: p.stiffness
        ),
        _TADAS_PLATE.add(
            words.figure("plate_strength", "#,##0.00", FORCE, help=_TADAS), lambda p: p.strength
        ),
        _TADAS_PLATE.add(
            words.figure("plate_yield_displacement", "0.000", CENTIMETRE, help=_TADAS),
            lambda p: p.yield_displacement,
        ),
    ),
)
RESULTS = words.sheet(
    "results_sheet",
    "result",
    (_RATES, _COSTS, _PLATE, figures.CAPACITY, figures.DAMAGE),
    widths=(44, 16, 10, 56),
)


def figures_of(study: Retrofit) -> Findings:
    fields = (
        *KEY.fields,
        _FRAME["failure_rate"],
        figures.NEAR_COLLAPSE_RATE,
        *_COSTS.fields,
        *figures.CAPACITY.fields,
        *figures.DAMAGE.fields,
    )
    shown = {field.name for field in fields}
    values = {
        name: value for name, value in figures.FIGURES.of(study.final.result).values.items() if name in shown
    }
    found = Findings(values) | _STUDY.of(study)
    if isinstance(study.frames.inputs.device, Tadas):
        return found | _TADAS_PLATE.of(study.frames.devices[0].plate)
    return found


def _in_words(study: Retrofit) -> Text:
    if not any(study.plates):
        return words.text("no_plates")
    plates, count = ", ".join(map(str, study.storey_plates)), study.frames.devices[0].count
    which = words.text("by_storey")
    if not study.succeeded:
        which = words.text("not_design")
    return words.text("plates_in_words", which=which, plates=plates, count=count)
