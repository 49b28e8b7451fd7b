"""The workbook `hazard`: its sheets in order, and the study that fills them."""

from quakesheet.analysis.running import RunOptions
from quakesheet.studies.hazard import compute_hazard, plan_hazard
from quakesheet.studies.hazard.slips import slips
from quakesheet.text import Text
from quakesheet_addin.kinds.hazard import charts, check, method, site, summary, tables
from quakesheet_addin.layout import Findings, Layout, Sheet, Study, Workload
from quakesheet_addin.parts.site import hazard_file
from quakesheet_addin.trip import Inputs


def plan(prepared: site.Prepared, options: RunOptions) -> Workload:
    return Workload(*plan_hazard(prepared.inputs), (*prepared.warnings, *slips(prepared.inputs)))


def run(prepared: site.Prepared, options: RunOptions) -> Findings:
    study = compute_hazard(prepared.inputs, options)
    return (
        Findings(
            {hazard_file.ILLUSTRATIVE: prepared.illustrative}, warnings=(*prepared.warnings, *study.warnings)
        )
        | summary.summary_of(study)
        | charts.charts_of(study)
        | tables.tables_of(study)
        | check.used_by(study)
    )


def unused(inputs: Inputs) -> tuple[Sheet, ...]:
    empty = (charts.SHEET, *tables.OF_SOURCES) if site.imports(inputs) else ()
    return (*site.unused_sheets(inputs), *empty)


LAYOUT = Layout(
    kind=hazard_file.KIND,
    title=Text("Seismic hazard of a site", "Peligro sísmico de un sitio"),
    purpose=Text(
        "Finds how often each spectral acceleration is exceeded at a site, from its seismic sources or from "
        "curves made elsewhere. It gives the curves by period, uniform hazard spectra, the sources, magnitudes "
        "and distances that dominate, and closed forms. Any other workbook can take its curves.",
        "Calcula con qué frecuencia se excede cada aceleración espectral en un sitio, a partir de sus fuentes "
        "sísmicas o de curvas de otro programa. Da las curvas por periodo, espectros de peligro uniforme, las "
        "fuentes, magnitudes y distancias que dominan, y formas cerradas. Cualquier otro libro puede tomar sus "
        "curvas.",
    ),
    steps=(
        Text(
            "Describe the site, its sources and its soil in the yellow cells, or name a file of curves on Import. "
            "The example runs as it is.",
            "Describa el sitio, sus fuentes y su suelo en las celdas amarillas, o indique un archivo de curvas en "
            "Importar. El ejemplo funciona tal cual.",
        ),
        Text(
            "Press Run, or save and close the workbook and type: quakesheet run BOOK. It takes seconds.",
            "Pulse Ejecutar, o guarde y cierre el libro y escriba: quakesheet run LIBRO. Tarda unos segundos.",
        ),
        Text(
            "Read Summary and its warnings. Save this workbook, and name it as the hazard file of any other.",
            "Lea el Resumen y sus advertencias. Guarde este libro e indíquelo como archivo de peligro de "
            "cualquier otro.",
        ),
    ),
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
