"""What the results take for granted, chosen by what a kind of workbook declares."""

from collections.abc import Iterable, Iterator

from quakesheet.structure import ModelOptions
from quakesheet.text import Text
from quakesheet_addin.exports.contents import Contents
from quakesheet_addin.exports.report.numbers import in_full
from quakesheet_addin.exports.report.typography import BODY, CAPTION, Flowable, bullet, opening, paragraph
from quakesheet_addin.layout import Field, Form, Number, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.building import member_models
from quakesheet_addin.parts.building.model import read_hinges

words = Catalogue(__file__)

TITLE = words.text("assumptions_and_limits")

_MODEL = (words.text("building_is_regular_and_is_shaken"),)
_IDA = (words.text("each_record_is_scaled_to_rising"),)
_CONCRETE_FAILURES = words.text("concrete_failures")
_STEEL_FAILURES = words.text("steel_failures")
_AXIAL_LOAD = words.text("axial_load")
_UNCERTAIN = words.text("uncertain")
_PARTLY_UNCERTAIN = words.text("partly_uncertain")
_OF_THE_MODEL = ("_uncertainty", "model_dispersion")
"""How the names of those dispersions end."""
_LEFT_OUT = words.texts("left_out")
_RATES = words.texts("rates")
_COSTS = (words.text("damage_follows_peak_storey_drift_alone"),)
_SIMULATED = words.texts("simulated")
_CAPACITY_SPECTRUM = (words.text("performance_point_follows_atc_40"),)
_NO_ANALYSIS = (words.text("this_workbook_runs_no_structural_analysis"),)
_UNCONFIRMED = words.text("unconfirmed")
_CAVEAT = words.text("caveat")
_EXISTING = words.text("existing")


def of_the_model(contents: Contents) -> tuple[list[Text], list[Text]]:
    """What the model of the workbook's frames is, and what it leaves out."""
    models = contents.layout.models
    kinds = models(contents.inputs) if models else {(False, False)}
    steel, fibres = {each for each, _ in kinds}, {each for _, each in kinds}
    concrete_hinges = (False, False) in kinds
    calibrated = read_hinges(contents.inputs) == ModelOptions.recommended().hinges
    calibration = words.text("calibrated") if calibrated else words.text("uncalibrated")
    by_collapse = "method" in contents.layout.inputs and contents.inputs["method"] == "recommended"
    model = (
        (True, _MODEL),
        (concrete_hinges, (*member_models.ASSUMPTIONS_CONCRETE, calibration)),
        (True in steel, (member_models.STEEL_FRAMES,)),
        ((True, False) in kinds, (member_models.STEEL_HINGES,)),
        (True in fibres, member_models.ASSUMPTIONS_FIBRES),
        (
            "collapse_slope" in contents.layout.inputs,
            words.texts("by_collapse") if by_collapse else _IDA,
        ),
    )
    partly_uncertain = by_collapse or any(name.endswith(_OF_THE_MODEL) for name in contents.layout.inputs)
    left_out = (
        (False in steel, (_CONCRETE_FAILURES,)),
        (True in steel, (_STEEL_FAILURES,)),
        (False in fibres, (_AXIAL_LOAD,)),
        (True, (*_LEFT_OUT, _PARTLY_UNCERTAIN if partly_uncertain else _UNCERTAIN)),
    )
    return _applying(model), _applying(left_out)


def _applying(groups: Iterable[tuple[bool, Iterable[Text]]]) -> list[Text]:
    return [text for applies, texts in groups if applies for text in texts]


def assumptions(contents: Contents) -> Iterator[Flowable]:
    say, layout = contents.dialect.say, contents.layout
    has_frame = "hinge_law" in layout.inputs
    model, left_out = of_the_model(contents) if has_frame else ((), ())
    own = (each for each in layout.assumptions if contents.value(each.unless) is None)
    groups = (
        *((not each.needs or contents.value(each.needs) is not None, each.title, each.texts) for each in own),
        (layout.study is None, words.text("data"), _NO_ANALYSIS),
        (has_frame, words.text("structural_model"), model),
        (has_frame, words.text("what_model_leaves_out"), left_out),
        (bool(contents.value("frames_drawn")), words.text("simulated_frames"), _SIMULATED),
        (contents.has("performance_level"), words.text("capacity_spectrum"), _CAPACITY_SPECTRUM),
        (contents.has("failure_rate"), words.text("failure_rates"), _RATES),
        (contents.value("damage_cost") is not None, words.text("costs"), _COSTS),
    )
    for applies, title, texts in groups:
        if applies:
            yield from opening(say(title), CAPTION, [bullet(say(text)) for text in texts])
    if unconfirmed := list(_unconfirmed(contents)):
        body = [paragraph(say(_CAVEAT), BODY), *map(bullet, unconfirmed)]
        if "members" in layout.inputs and contents.inputs["members"] != "designed":
            body = [paragraph(say(_EXISTING), BODY)]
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
        title, whole = dialect.say(block.title).rstrip("*"), block.unconfirmed
        if isinstance(block, Table):
            marked = [dialect.say(words.text("whole_table"))] if whole else []
        else:
            marked = [stated(field) for field in block.fields if whole or field.unconfirmed]
        if marked:
            yield f"{title}: {'; '.join(marked)}."
