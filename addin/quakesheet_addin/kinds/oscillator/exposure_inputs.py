"""The earthquakes that the frames are exposed to, the cases to work out, and the method."""

from dataclasses import fields, replace

from quakesheet.errors import InputError, Problem
from quakesheet.reliability.random_vibration import VelocityHazard
from quakesheet.studies.oscillator import FrameInputs
from quakesheet.text import Text
from quakesheet_addin.kinds.oscillator import frame_inputs
from quakesheet_addin.layout import Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import RATIO, VELOCITY, YEARS
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.parts.site import records
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

HAZARD = Settings(
    VelocityHazard(),
    words.form(
        "velocity_hazard",
        (
            words.number("velocity_coefficient", 0.01, 1e9),
            words.number("velocity_exponent", 0.5, 6),
            words.number("velocity_limit", 0.1, 20, VELOCITY),
        ),
    ),
    attributes={f"velocity_{field.name}": field.name for field in fields(VelocityHazard)},
)
_FIRST = words.text("first_row_help")
EXPOSURES = Table(
    "exposure_times",
    words.text("exposure_times.title"),
    _FIRST,
    (words.number("years", 1, 1000, YEARS),),
    example=[{"years": years} for years in FrameInputs.exposure_times],
    rows=8,
    grows=False,
    limit=20,
)
VARIATIONS = Table(
    "capacity_variations",
    words.text("capacity_variations.title"),
    _FIRST,
    (words.number("variation", 0.01, 0.6, RATIO, help=frame_inputs.VARIATION_HELP),),
    example=[{"variation": variation} for variation in FrameInputs.capacity_variations],
    rows=8,
    limit=20,
)
TAIL_LAWS: dict[str, Text | str] = {"gumbel": "Gumbel", "frechet": "Fréchet"}
OPTIONS = words.form(
    "uncertain_frames",
    (
        words.number(
            "frame_histories", 1000, 1_000_000, whole=True, default=FrameInputs.histories, format="#,##0"
        ),
        words.choice("tail_law", TAIL_LAWS, default=FrameInputs.tail_law),
        words.number("tail_share", 0.005, 0.5, RATIO, default=FrameInputs.tail_share),
        words.number("audit_runs", 1, 500, whole=True, default=FrameInputs.audit_runs),
    ),
)
_LAKE_BED = replace(
    records.RECORDS, example=[{"ground": "soft", "seed": seed, "site_period": 2} for seed in range(1, 11)]
)
SHEETS = (
    frame_inputs.SHEET,
    frame_inputs.SECTION_SHEET,
    words.sheet("exposure_sheet", "input", (*HAZARD.forms, EXPOSURES, VARIATIONS), widths=(30, 19, 10, 65)),
    replace(records.SHEET, blocks=(_LAKE_BED,)),
    records.PASTED_SHEET,
)


def read_exposure(inputs: Inputs) -> FrameInputs:
    frames, motions, hazard, years, variations = inputs.gather(
        frame_inputs.read_frames,
        records.read_records,
        HAZARD.read,
        lambda given: _cases(given, EXPOSURES),
        lambda given: _cases(given, VARIATIONS),
    )
    names = (
        "nominal_ductility",
        "frame_damping",
        "frame_histories",
        "tail_law",
        "tail_share",
        "audit_runs",
        "seed",
    )
    return FrameInputs(frames, motions, hazard, years, variations, *(inputs[name] for name in names))


def _cases(inputs: Inputs, table: Table) -> tuple[float, ...]:
    values = tuple(row[table.columns[0].name] for row in inputs[table.name])
    if not values:
        text = words.text("table_is_empty")
        raise InputError(Problem(text, table.name))
    if repeats := [row for row, value in enumerate(values) if value in values[:row]]:
        raise InputError(*(Problem(frame_inputs.TWICE, table.name, row) for row in repeats))
    return values
