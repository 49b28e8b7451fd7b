"""The workbook `formulas`: its sheets in order, and its results."""

from quakesheet.text import Text
from quakesheet_addin.kinds.formulas import checks, damage, fit, rate, summary, tables
from quakesheet_addin.layout import Layout

LAYOUT = Layout(
    "formulas",
    Text("Risk from your own analyses", "Riesgo a partir de sus propios análisis"),
    Text(
        "Paste a hazard curve and the results of incremental dynamic analyses from any program, and read the "
        "collapse fragility, the annual failure rate and the life-cycle cost. The results are ordinary "
        "formulas: there is nothing to run, and they work on a Mac and without the add-in.",
        "Pegue una curva de peligro y los resultados de análisis dinámicos incrementales de cualquier "
        "programa, y lea la fragilidad de colapso, la tasa anual de falla y el costo del ciclo de vida. Los "
        "resultados son fórmulas comunes: no hay nada que ejecutar, y funcionan en Mac y sin el complemento.",
    ),
    (
        Text(
            "On Hazard, replace the example with your site's curve, for the same measure of intensity as "
            "your analyses.",
            "En Peligro, sustituya el ejemplo por la curva de su sitio, con la misma medida de intensidad "
            "que sus análisis.",
        ),
        Text(
            "Clear the example on IDA. Paste your results there, or on Collapses or Stripes, whichever form "
            "you have. Then fill in Building, and review Costs.",
            "Borre el ejemplo de IDA. Pegue sus resultados ahí, o en Colapsos o Franjas, según la forma que "
            "tengan. Después llene Edificio y revise Costos.",
        ),
        Text(
            "Read Summary, which follows every change. If something is wrong, it says what and where.",
            "Lea Resumen, que sigue cada cambio. Si algo está mal, dice qué y dónde.",
        ),
    ),
    (*tables.SHEETS, summary.SHEET, fit.RECORDS_SHEET, fit.FIT_SHEET, rate.SHEET, damage.SHEET, checks.SHEET),
    replaces={"ida": ("collapses", "stripes"), "collapses": ("ida",), "stripes": ("ida",)},
    printed=[field.name for field in summary.FIGURES.fields],
    live=(*summary.FIGURES.fields, summary.OPINION, fit.DEMAND),
)
