"""The workbook `formulas`: its sheets in order, and its results."""

from quakesheet_addin.kinds.formulas import checks, damage, fit, older, rate, summary, tables
from quakesheet_addin.layout import Layout
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

LAYOUT = Layout(
    *words.entry("formulas"),
    words.texts("layout"),
    (*tables.SHEETS, summary.SHEET, fit.RECORDS_SHEET, fit.FIT_SHEET, rate.SHEET, damage.SHEET, checks.SHEET),
    replaces={"ida": ("collapses", "stripes"), "collapses": ("ida",), "stripes": ("ida",)},
    printed=[field.name for field in summary.FIGURES.fields],
    live=(*summary.FIGURES.fields, summary.OPINION, fit.DEMAND),
    review=older.review,
)
