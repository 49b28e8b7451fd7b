"""The workbook `hazard`: its sheets in order, and the study that fills them."""

from quakesheet.analysis.running import RunOptions
from quakesheet.studies.hazard import SourceModel, compute_hazard, plan_hazard
from quakesheet.studies.hazard.slips import slips
from quakesheet_addin.kinds.hazard import charts, check, method, site, summary, tables
from quakesheet_addin.layout import Findings, Layout, Sheet, Study, Workload
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.site import hazard, hazard_file
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)


def plan(prepared: site.Prepared, options: RunOptions) -> Workload:
    return Workload(*plan_hazard(prepared.inputs), (*prepared.warnings, *slips(prepared.inputs)))


def run(prepared: site.Prepared, options: RunOptions) -> Findings:
    study = compute_hazard(prepared.inputs, options)
    found = Findings(
        {hazard_file.ILLUSTRATIVE: prepared.illustrative}, warnings=(*prepared.warnings, *study.warnings)
    )
    if not isinstance(study.inputs.origin, SourceModel):
        found |= hazard.describe_site(study.inputs.origin)
    if study.fits:
        found |= charts.FIT_RESULTS.of(study.fits) | tables.FIT_RESULTS.of(study.fits)
    for results in (summary.RESULTS, charts.RESULTS, tables.RESULTS, check.RESULTS):
        found |= results.of(study)
    return found


def unused(inputs: Inputs) -> tuple[Sheet, ...]:
    empty = (charts.SHEET, *tables.OF_SOURCES) if site.imports(inputs) else ()
    return (*site.unused_sheets(inputs), *empty)


LAYOUT = Layout(
    kind=hazard_file.KIND,
    title=words.text("title"),
    purpose=words.text("purpose"),
    steps=words.texts("steps"),
    sheets=(*site.SHEETS, summary.SHEET, charts.SHEET, *tables.SHEETS, check.SHEET),
    study=Study(site.prepare, plan, run),
    replaces=site.REPLACES,
    printed=(
        "reported_period",
        "hazard_intensity",
        "peak_ground_acceleration",
        "mean_magnitude",
        "mean_distance",
    ),
    unused=unused,
    unreported=(tables.WORKING,),
    equations=method.EQUATIONS,
    assumptions=method.ASSUMPTIONS,
)
