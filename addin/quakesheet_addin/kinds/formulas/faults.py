"""What can be wrong with the pasted tables, as formulas, and the cure for each fault."""

from collections.abc import Iterator
from dataclasses import dataclass

from quakesheet.text import Text
from quakesheet_addin.functions import slips
from quakesheet_addin.kinds.formulas import fit, tables
from quakesheet_addin.kinds.formulas.notation import first_row, pasted, pasted_at, rows_of
from quakesheet_addin.kinds.formulas.tables import COLLAPSES, HAZARD, IDA, MOST_RECORDS, STRIPES
from quakesheet_addin.layout import Dialect, Field, Form, Number, Table


@dataclass(frozen=True)
class Check:
    """`formula` gives 0 if all is well, the sheet's row at fault, or -1 for a fault of no one row."""

    input: str
    formula: str
    cure: Text


def _whole(table: Table, fails: str, en: str, es: str) -> Check:
    return Check(table.name, f"IF({fails},-1,0)", Text(en, es).about(tables.SHEET_OF[table.name].name))


def _rows(table: Table, fails: str, en: str, es: str, when: str = "") -> Check:
    """In `fails`, [name] is a column; beside [name-], the cell above, it starts from the second row."""
    pairs = "-]" in fails
    start = "2" if pairs else "1"
    for each in table.columns:
        fails = fails.replace(f"[{each.name}]", pasted(table, each.name, start))
        fails = fails.replace(f"[{each.name}-]", pasted(table, each.name, "1", f"{table.name}_rows-1"))
    found = first_row(fails, pasted(table, "intensity", start))
    formula = f"IF(AND({table.name}_rows>={start},{when or 'TRUE'}),{found},0)"
    return Check(table.name, formula, Text(en, es).about(tables.SHEET_OF[table.name].name))


def _within(table: Table, name: str) -> str:
    field = table.column(name)
    assert isinstance(field, Number)
    return f"ISNUMBER([{name}])*([{name}]>={field.low:G})*([{name}]<={field.high:G})"


def room(table: Table, name: str) -> str:
    return pasted(table, name, "1", str(table.limit))


def _shape(table: Table) -> Iterator[Check]:
    headings = "*".join(
        "(" + "+".join(f'({pasted_at(table, c.name, 0)}="{words}")' for words in _headings(c)) + ")"
        for c in table.columns
    )
    yield _whole(
        table,
        f"{headings}=0",
        "a heading was changed or moved. Undo that, and paste only the values, under the headings.",
        "se cambió o movió un encabezado. Deshágalo y pegue solo los valores, bajo los encabezados.",
    )
    names = [f"{table.name}.{c.name}" for c in table.columns]
    kept = (rows_of(name, "1", f"{table.name}_top+{table.limit}") for name in names)
    yield _whole(
        table,
        f"COUNTA({','.join(names)})>COUNTA({','.join(kept)})",
        f"there is room for {table.limit:,} rows, and there are more. Remove some.",
        f"hay espacio para {table.limit:,} filas, y hay más. Quite algunas.",
    )
    errors = "+".join(f"ISERROR({room(table, c.name)})" for c in table.columns)
    cure = Text("a cell shows an error. Correct it.", "una celda muestra un error. Corríjala.")
    found = f"IF(ISERROR({table.name}_rows),{first_row(errors, room(table, 'intensity'))},0)"
    yield Check(table.name, found, cure.about(tables.SHEET_OF[table.name].name))


def _headings(field: Field) -> list[str]:
    return list(dict.fromkeys((field.heading(Dialect("en")), field.heading(Dialect("es")), field.name)))


def _typed() -> Iterator[Check]:
    for sheet in (tables.BUILDING_SHEET, tables.COSTS_SHEET):
        for field in (field for form in sheet.blocks if isinstance(form, Form) for field in form.fields):
            allowed = field.allowed(Dialect())
            assert isinstance(field, Number) and allowed
            name = field.name
            cure = Text(f"type {allowed.en}.", f"escriba {allowed.es}.").about(field.label).about(sheet.name)
            yield Check(
                name, f"IF(AND(ISNUMBER({name}),{name}>={field.low:G},{name}<={field.high:G}),0,-1)", cure
            )
    cure = Text(
        "the collapse drift must be above the yield drift.",
        "la distorsión de colapso debe ser mayor que la de fluencia.",
    )
    yield Check(
        "collapse_drift", "IF(collapse_drift>yield_drift,0,-1)", cure.about(tables.BUILDING_SHEET.name)
    )


_RISING = (
    "sort the intensities from low to high, each once.",
    "ordene las intensidades de menor a mayor, sin repetir.",
)
_IN_G = (
    "each intensity must be a number in g, up to 20.",
    "cada intensidad debe ser un número en g, hasta 20.",
)
EXAMPLE_ROWS = (
    f'SUMPRODUCT(--(LEFT({pasted(IDA, "record")},{len(tables.EXAMPLE_PREFIX)})="{tables.EXAMPLE_PREFIX}"))'
)
_RECORD_COUNT = f"1+SUMPRODUCT(--({pasted(IDA, 'record', '2')}<>{pasted(IDA, 'record', '1', 'ida_rows-1')}))"

OF_PASTED = (
    *(check for table in tables.TABLES for check in _shape(table)),
    _whole(HAZARD, "hazard_units=0", "choose the unit from the list.", "elija la unidad de la lista."),
    _rows(
        HAZARD,
        f"1-{_within(HAZARD, 'intensity')}*{_within(HAZARD, 'rate')}",
        "each row needs an intensity above zero and an annual rate: numbers, not text, with no empty row.",
        "cada fila necesita una intensidad mayor que cero y una tasa anual: números, no texto, sin "
        "filas vacías.",
    ),
    _rows(
        HAZARD,
        "[intensity]<=[intensity-]",
        "the intensities must rise. Check the order of the columns, and for rows left from the example.",
        "las intensidades deben crecer. Revise el orden de las columnas y si quedan filas del ejemplo.",
    ),
    _rows(
        HAZARD,
        "[rate]>[rate-]",
        "the rate rises with the intensity. Give annual rates, not return periods.",
        "la tasa crece con la intensidad. Dé tasas anuales, no periodos de retorno.",
    ),
    _whole(
        HAZARD,
        f"IF(hazard_rows<2,TRUE,SUMPRODUCT(({pasted(HAZARD, 'rate')}>0)*"
        f"({pasted(HAZARD, 'rate')}<{pasted_at(HAZARD, 'rate', 1)}))=0)",
        "paste at least two points, with different rates above zero.",
        "pegue al menos dos puntos, con tasas distintas y mayores que cero.",
    ),
    _whole(
        IDA,
        "AND(ida_rows>0,collapses_rows+stripes_rows>0)",
        "clear this table to use Collapses or Stripes, or clear those.",
        "borre esta tabla para usar Colapsos o Franjas, o borre aquellas.",
    ),
    _whole(
        STRIPES,
        "AND(has_counts,collapses_rows>0)",
        "clear the counts to use the sheet Collapses, or clear that.",
        "borre los conteos para usar la hoja Colapsos, o borre aquella.",
    ),
    _whole(
        IDA,
        "ida_rows+collapses_rows+has_counts*stripes_rows<2",
        "paste your results here or on Collapses, or counts of collapses on Stripes.",
        "pegue sus resultados aquí o en Colapsos, o conteos de colapsos en Franjas.",
    ),
    _rows(IDA, '[record]=""', "name the record in every row.", "indique el registro en cada fila."),
    _whole(
        IDA,
        f"IF(ida_rows=0,FALSE,MOD({EXAMPLE_ROWS},ida_rows)>0)",
        "rows of the example (demo-) remain among yours. Clear them.",
        "quedan filas del ejemplo (demo-) entre las suyas. Bórrelas.",
    ),
    _rows(IDA, f"1-{_within(IDA, 'intensity')}", *_IN_G),
    _rows(
        IDA,
        "1-ISNUMBER([drift])*(([drift]>0)+([drift]=0)*([intensity]=0))"
        f"-({fit.is_among('[drift]', tables.COLLAPSE_WORDS)})",
        "each drift must be a number above zero, or the word collapse.",
        "cada distorsión debe ser un número mayor que cero, o la palabra colapso.",
    ),
    _rows(
        IDA,
        "([record]=[record-])*([intensity]<=[intensity-])",
        "sort by record and then by intensity, each intensity once.",
        "ordene por registro y luego por intensidad, sin repetir intensidades.",
    ),
    _whole(
        IDA,
        f"IF(ida_rows<2,FALSE,{_RECORD_COUNT}>{MOST_RECORDS})",
        f"there is room for {MOST_RECORDS} records. Sort by record, or remove some.",
        f"hay espacio para {MOST_RECORDS} registros. Ordene por registro, o quite algunos.",
    ),
    _rows(COLLAPSES, f"1-{_within(COLLAPSES, 'intensity')}", *_IN_G),
    _rows(
        COLLAPSES,
        f"1-({fit.is_among('[collapsed]', fit.YES_WORDS + fit.NO_WORDS)})",
        "under Collapsed, type Yes or No.",
        "bajo Colapsó, escriba Sí o No.",
    ),
    _rows(STRIPES, f"1-{_within(STRIPES, 'intensity')}", *_IN_G),
    _rows(STRIPES, "[intensity]<=[intensity-]", *_RISING),
    _rows(
        STRIPES,
        f"1-{_within(STRIPES, 'analyses')}*{_within(STRIPES, 'collapses')}",
        "each row needs its numbers of analyses and of collapses.",
        "cada fila necesita su número de análisis y de colapsos.",
        "has_counts",
    ),
    _rows(
        STRIPES,
        "([collapses]>[analyses])+MOD([collapses],1)+MOD([analyses],1)",
        "give whole counts, with no more collapses than analyses.",
        "dé conteos enteros, sin más colapsos que análisis.",
        "has_counts",
    ),
    _rows(
        STRIPES,
        "(ROW([median])<=stripes_top+median_rows)"
        f"*(1-{_within(STRIPES, 'median')}*{_within(STRIPES, 'dispersion')})",
        "give a median drift as a ratio (0.005 for 0.5 %) and a dispersion up to 2, from the first row on.",
        "dé la distorsión mediana como fracción (0.005 para 0.5 %) y una dispersión hasta 2, desde "
        "la primera fila.",
    ),
    *_typed(),
)


def _of_records(fails: str, en: str, es: str) -> Check:
    found = f"ISNUMBER(curves.first)*({fails})"
    row = f"{first_row(found, 'curves.first')}-ROW(INDEX(curves.first,1))+1"
    formula = f"IF(SUMPRODUCT({found})>0,INDEX(curves.first,{row}),0)"
    return Check(IDA.name, formula, Text(en, es).about(tables.SHEET_OF[IDA.name].name))


_Y, _NU = (tuple(f"INDEX(segments.{c},{k})" for k in (1, "hazard_points")) for c in ("intensity", "rate"))
_HUGE = f"{slips.HUGE_INTENSITY:g}"
_AT_HUGE = [
    f"INDEX(segments.{c},IFERROR(MATCH({_HUGE},{rows_of('segments.intensity', '1', 'hazard_points')},1),1))"
    for c in ("rate", "intensity", "slope")
]
OF_RECORDS = (
    _whole(
        HAZARD,
        f"AND({_NU[0]}/{_NU[1]}<{_Y[1]}/{_Y[0]},{_Y[0]}<{_NU[1]})",
        "the columns seem to be swapped, or the curve does not reach rare motions.",
        "las columnas parecen intercambiadas, o la curva no llega a movimientos poco frecuentes.",
    ),
    _whole(
        HAZARD,
        f"IF({_Y[1]}<{_HUGE},{_Y[1]}<0.02,"
        f"{_AT_HUGE[0]}*({_AT_HUGE[1]}/{_HUGE})^{_AT_HUGE[2]}>{slips.HUGE_INTENSITY_RATE})",
        "the intensities cannot be in the unit chosen. Choose the right one.",
        "las intensidades no pueden estar en la unidad elegida. Elija la correcta.",
    ),
    _of_records(
        "curves.strays>0",
        "this record's rows are not together. Sort by record and then by intensity.",
        "las filas de este registro no están juntas. Ordene por registro y luego por intensidad.",
    ),
    _of_records(
        "curves.intensity=0",
        "this record has no analysis below the collapse drift. Give drifts as ratios, or add a lower "
        "intensity.",
        "este registro no tiene análisis bajo la distorsión de colapso. Use fracciones, o agregue "
        "una intensidad menor.",
    ),
)


def _of_results(fails: str, en: str, es: str) -> Check:
    return Check("", f"IF({fails},-1,0)", Text(en, es))


_BEFORE = [f"INDEX(newton.{name},{fit.ITERATIONS - 1})" for name in "ab"]
OF_FIT = (
    _of_results(
        "IF(has_counts,FALSE,SUM(sample.exact)<2)",
        "Fewer than two records collapsed, so there is no fragility. Analyse higher intensities.",
        "Colapsaron menos de dos registros, y no hay fragilidad. Analice intensidades mayores.",
    ),
    _of_results(
        f"OR(ABS({fit.A}-{_BEFORE[0]})+ABS({fit.B}-{_BEFORE[1]})>0.0000001*{fit.B},fitted_dispersion+0<0.001,"
        f"fitted_dispersion>{slips.LARGEST_DISPERSION:g},fitted_median+0>{_HUGE})",
        "These results fix no fragility. Collapses must grow with intensity, over at least two "
        "different intensities.",
        "Estos resultados no definen una fragilidad. Los colapsos deben crecer en al menos dos "
        "intensidades distintas.",
    ),
)
OF_RATE = (
    _whole(
        HAZARD,
        f"share_below+0>{slips.LARGEST_SHORTFALL}",
        "the curve starts too high: weaker motions would add much to the failure rate. Extend it, or "
        "check the units.",
        "la curva empieza muy arriba: movimientos menores aumentarían mucho la tasa. Extiéndala o "
        "revise las unidades.",
    ),
)
