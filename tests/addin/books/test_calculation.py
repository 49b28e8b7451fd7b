import random
import re

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from lxml import etree

import libreoffice
from quakesheet_addin.books.book import Area
from quakesheet_addin.books.calculation import calculator
from quakesheet_addin.books.charts import CHART
from quakesheet_addin.books.file import FileBook

# Columns: rising numbers, falling numbers, a mixture, text.
DATA = [
    [0.1, 9.0, 2.5, "SCT  east "],
    [0.25, 7.5, "word", "Año"],
    [0.5, 4.0, None, "año"],
    [1.0, 2.0, -3.0, "a*b"],
    [2.0, 0.5, 0.0, "[x]"],
]
FORMULAS = """
1+2*3-4/8 | -2^2 | 2^3^2 | 2^-1 | 50%*A5 | --A1 | 0.3-0.1-0.2 | 0.1+0.2=0.3 | 1/C5 | C2+1 | C3+1 | C3 | "3"+1
A1&" g "&B1&C3 | 1/3&"" | 1234567.125&"" | C3="" | C3=0 | C2>B1 | "a"<"B" | A1<>B1 | A1>=0.1
"say ""x"" A1" | _xlfn.UNICODE("ñ") | IF(A1>1,"big")
IF(C3,1,2) | IF(A1,C3,1) | IF(A1<1,"",1) | IF(1/C5,1,2) | IF(A1>0,2,1/0) | IFERROR(1/C5,"none")
IFERROR(A1,0) | AND(A1>0,B1>0) | AND(C1:C5) | OR(C5,A1>1) | NOT(C5) | ABS(C4) | MIN(C1:C5) | MAX(C1:C5,7)
MAX(D1:D5) | SUM(A1:C5) | SUM(A:A) | SUM(2:2) | SUM(A1,C2,4) | AVERAGE(C1:C5) | AVERAGE(D1:D5) | STDEV(B1:B5)
STDEV(A1) | COUNT(A1:D5) | COUNTA(C1:C9) | COUNT(1,"x",C3) | COUNTIF(A1:B5,">=2") | COUNTIF(A1:B5,"<"&A3)
COUNTIF(A1:B5,2) | COUNTIF(D1:D5,"AÑO") | COUNTIF(D1:D5,"a*") | COUNTIF(D1:D5,"a~*b") | COUNTIF(D1:D5,"[x]")
COUNTIF(C1:C5,"<>word") | COUNTIF(C1:C5,"") | COUNTIF(C1:C5,"<>") | COUNTIF(D1:D9,"?*") | COUNTIF(C1:C5,"<>0")
SUMPRODUCT(A1:A5,B1:B5) | SUMPRODUCT(A1:A5,C1:C5) | SUMPRODUCT((A1:A5>0.3)*B1:B5) | SUMPRODUCT(--(C1:C5=""))
SUMPRODUCT((A1:A4+A2:A5)/2*ABS(B2:B5-B1:B4)) | SUMPRODUCT(NORMSDIST(LN(A1:A5/0.4)/0.3),B1:B5)
SUMPRODUCT(LEN(D1:D5)*ROW(D1:D5)) | SUMPRODUCT(A1:B5*COLUMN(A1:B1)) | SUMPRODUCT(A1:A5,B1:B4)
SUMPRODUCT(--ISNUMBER(C1:C5)) | SUMPRODUCT(A1:A5/(B1:B5-4)) | SUMPRODUCT(MAX((A1:A5<1)*A1:A5))
SUMPRODUCT(--EXACT(D2:D3,"año")) | SUMPRODUCT(CODE(MID(D1,ROW(A1:A3),1))) | SUMPRODUCT({1,2;3,-4}*A1:B2)
SUMPRODUCT(COUNTIF(A1:A5,B1:B5)) | SUMPRODUCT(A1:A5^2) | SUMPRODUCT(--(C1:C5&""<>D1:D5&""))
INDEX(A1:B5,2,2) | INDEX(B1:B5,3) | INDEX(A1:D1,2) | SUM(INDEX(A1:B5,0,2)) | SUM(A1:INDEX(A1:A5,3))
SUM(INDEX(A1:A5,2):INDEX(A1:A5,4)) | SUM(OFFSET(A1,1,1,2,1)) | MATCH(0.6,A1:A5) | MATCH(0.01,A1:A5,1)
MATCH(5,A1:A9,1) | MATCH(3,B1:B5,-1) | MATCH(4,B1:B5,0) | MATCH("WO*",C1:C5,0) | MATCH(3,B1:B5,0)
MATCH(1,INDEX((A1:A5>0.3)*(B1:B5<3),0),0) | CHOOSE(2,"a","b",1/0) | SUM(CHOOSE(2,A1:A5,B1:B5)) | LN(A5)
LN(C5) | EXP(A1) | EXP(1000) | SQRT(B1) | SQRT(C4) | POWER(B1,A3) | ROUND(2.675,2) | ROUND(-2.5,0)
ROUND(1250,-2) | ROUNDUP(1.21,1) | ROUNDDOWN(-1.29,1) | INT(-2.5) | MOD(-7,3) | MOD(7.5,-2) | MOD(1,0)
NORMSDIST(-7) | NORMSINV(0.00001) | NORMSINV(1) | _xlfn.NORM.S.DIST(1,FALSE) | ISNUMBER(C3) | ISTEXT(C2)
ISBLANK(C3) | ISERROR(1/C5) | ISNA(NA()) | N(C2) | N(A1>0) | T(C2) | T(A1) | LEN(A2) | EXACT(D2,D3)
ROW(B4) | COLUMN(C9) | ROW() | COLUMN() | ROWS(A1:B5) | COLUMNS(A1:C5) | NA() | FORECAST(0.7,B1:B5,A1:A5)
SLOPE(C1:C5,A1:A5) | INTERCEPT(LN(B1:B5),LN(A1:A5)) | SLOPE(B1:B1,A1:A1) | TRIM(D1) | UPPER(D2) | LOWER(D1)
CODE(D1) | MID(D1,2,4) | LEFT(D1,2) | RIGHT(D2) | CONCATENATE(D2,1) | LOG10(B1)
ACOS(A3) | ASIN(B1) | ATAN(B1) | COS(A1) | SIN(A5) | TAN(A4) | DEGREES(A4) | RADIANS(B1) | ERF(A3) | ERFC(B3)
BETADIST(A2,B3,A5) | BETADIST(A2,C4,A5) | GAMMADIST(B3,A5,A3,TRUE) | GAMMADIST(B3,C1,A3,FALSE) | GAMMALN(B2)
GAMMALN(C4) | LOG(B1) | LOG(B1,3) | NORMDIST(A1,A3,A2,TRUE) | NORMDIST(A1,A3,A2,FALSE) | MEDIAN(A1:C5)
PRODUCT(A1:B3) | PRODUCT(D1:D2) | SUMSQ(C1:C5,2)
SIGN(C4) | PI() | SUM(rising) | half*2 | INDEX(rising,2)+local | 'O''Año 2'!A1*2 | SUM(grown)
"""
ARRAY_FORMULAS = ["SUM(IF(A1:A5>0.3,B1:B5,0))", "SUM(IFERROR(1/C1:C5,0))", "MAX(ABS(A1:A5-B1:B5))"]


def cached(path, sheet="Data"):
    rows = openpyxl.load_workbook(path, data_only=True)[sheet].iter_rows()
    return {cell.coordinate: cell.value for row in rows for cell in row}


def after_writing(path, value, **options):
    book = FileBook(path, **options)
    book.write(Area("Data", 1, 1), [[value]])
    book.commit()
    return cached(path)


def random_formula(chance, depth):
    if depth == 0:
        return chance.choice(["A1", "$A$4", "B2", "B$5", "C3", "C4", "C5", "2", "0.7"])
    shapes = [
        "{}+{}",
        "{}-{}",
        "{}*{}",
        "{}/{}",
        "({})*-{}",
        "MAX({},{})",
        "IFERROR({},{})",
        "IF({}>{},3,A2)",
    ]
    shapes += ["ROUND({},2)+{}", "SQRT(ABS({}))-{}", "SUMPRODUCT(A1:A5*B1:B5)/({}+{})"]
    return chance.choice(shapes).format(*(random_formula(chance, chance.randrange(depth)) for _ in "ab"))


@pytest.mark.slow
def test_cached_values_are_those_that_libreoffice_calculates(files, tmp_path):
    chance = random.Random(1)
    formulas = [each.strip() for line in FORMULAS.strip().splitlines() for each in line.split("|")]
    formulas += [random_formula(chance, 5) for _ in range(300)] + [f"{{={f}}}" for f in ARRAY_FORMULAS]
    with files.building() as (workbook, sheet):
        workbook.add_worksheet("O'Año 2").write_formula("A1", "=Data!B1+1")
        workbook.define_name("rising", "=Data!$A$1:$A$5")
        workbook.define_name("grown", "=Data!$B$1")
        workbook.define_name("half", "=Data!$A$3/2")
        workbook.define_name("local", "=1000")
        workbook.define_name("Data!local", "=Data!$B$2")
        for row, formula in enumerate(formulas, 10):
            sheet.write_formula(f"F{row}", formula, None, -99)
        sheet.write_formula("G4", "=A1:A5*2")
        sheet.write_array_formula("H3:I5", "{=A1:A2*{1,10}}")
    book = FileBook(files.path)
    book.write(Area("Data", 1, 1, 5, 4), DATA)
    book.define("grown", Area("Data", 1, 2, 3, 1))
    book.commit()
    ours = cached(files.path)
    # One spoiled cached value shows that LibreOffice really calculates.
    files.replace("xl/worksheets/sheet1.xml", "<v>6.5</v>", "<v>-99</v>")
    theirs = cached(libreoffice.recalculate(files.path, tmp_path))

    def comparable(value):
        if isinstance(value, str) and value.startswith("#") and value not in ("#N/A", "#DIV/0!"):
            return "error"  # LibreOffice has its own codes for bad arguments.
        return pytest.approx(value, rel=1e-11, abs=1e-25) if type(value) in (int, float) else value

    labels = {f"F{row}": formula for row, formula in enumerate(formulas, 10)}
    differing = {
        labels.get(at, at): (ours[at], theirs[at])
        for at in ours
        if comparable(ours[at]) != comparable(theirs[at])
    }
    assert differing == {}


def test_unknown_formulas_keep_their_value_only_while_it_holds(files):
    values = after_writing(
        files.with_cells(
            A1=1,
            A2=2,
            A3=("=A1*0+5", 5),
            A4=("=A1*2", 2),
            B1=("=BESSELJ(A2,1)", 11),
            B2=("=BESSELJ(A3,1)", 12),
            B3=("=B1+A1", 12),
            B4=("=[1]Other!A1+QS_BETA(A2)", 14),
            B5=('=IF(A1>1,"safe",C1)', 15),
            C1=("=BESSELJ(A1,1)", 21),
            C2=("=BESSELJ(A4,1)", 22),
            C3=("=IFERROR(C1,0)", 21),
            C4=("=SUM(C1:C2)", 43),
            C5=('=INDIRECT("A"&1)', 1),
            C6=("=SUM(Table1[x])", 1),
            C7=("=HARMEAN(Data!A:A)", 2),
            C8=("=SUM(Data:Data!A1)", 1),
            C9=("=SUMPRODUCT(IF(A1:A2>1,1,0))", 1),
        ),
        3,
    )
    assert [values[f"B{row}"] for row in range(1, 6)] == [11, 12, 14, 14, "safe"]
    assert [values[f"C{row}"] for row in range(1, 10)] == [None] * 9


def test_writing_the_same_value_changes_nothing(files):
    assert after_writing(files.with_cells(A1=1, B1=("=BESSELJ(A1,1)", 11)), 1)["B1"] == 11


def test_moving_a_name_outdates_the_unknown_formulas_that_use_it(files):
    with files.building() as (workbook, sheet):
        workbook.define_name("results", "=Data!$A$1")
        workbook.define_name("through", "=results")
        sheet.write_formula("B1", "=HARMEAN(through)", None, 5)
    book = FileBook(files.path)
    book.define("results", Area("Data", 1, 1, 2, 1))
    book.commit()
    assert cached(files.path)["B1"] is None


@pytest.mark.slow
def test_long_chains_and_long_formulas(files):
    chain = {f"B{row}": f"=B{row + 1}+1" for row in range(1, 3000)}
    values = after_writing(files.with_cells(**chain, B3000="=A1", C1="=" + "+".join(["A1"] * 2500)), 2)
    assert (values["B1"], values["C1"]) == (3001, 5000)


def test_circles_and_absurd_formulas_end_without_a_value(files):
    with files.building() as (workbook, sheet):
        workbook.define_name("itself", "=itself+itself+Data!$A$1")
        absurd = [
            "=B2+A1",
            "=B1",
            "=B1*2",
            "=" + "(" * 500 + "A1" + ")" * 500,
            "=itself",
            "=A1+",
            "=ABS(A1,2)",
        ]
        sheet.write_column("B1", [*absurd, "=SUMPRODUCT(A1*ROW(C:C)*COLUMN(9:9))"])
        sheet.write_formula("C1", "=ROWS(C1:C3)+A1")
    values = after_writing(files.path, 2)
    assert [values[f"B{row}"] for row in range(1, 9)] == [None] * 8
    assert values["C1"] == 5


def test_a_heavy_sheet_does_not_starve_the_others(files, monkeypatch):
    monkeypatch.setattr(calculator, "WORK_PER_SHEET", 1000)
    with files.building() as (workbook, sheet):
        sheet.write_formula("B1", "=SUMPRODUCT(A1:A5000*2)")
        workbook.add_worksheet("Check").write_formula("A1", "=SUM(Data!A1:A50)")
    assert after_writing(files.path, 2)["B1"] is None
    assert cached(files.path, "Check")["A1"] == 2


@pytest.mark.parametrize(
    "prefix", ["", "[1]!", r"'C:\Año''s (x)\quakesheet.xlam'!", "quakesheet.xlam!", "_xll."]
)
def test_added_functions(files, prefix):
    with files.building() as (_, sheet):
        sheet.write("A2", 5)
        sheet.write_formula("B1", f"=1+{prefix}qs_scale(A1,10)")
        sheet.write_array_formula("C1:D1", f"{{={prefix}QS_ENDS(A1:A2)}}")
        sheet.write_formula("B2", f"=INDEX({prefix}QS_ENDS(A1:A2),2)")
        sheet.write_formula("C2", f"={prefix}QS_SCALE(A1)")
        sheet.write_formula("D2", f"={prefix}QS_SCALE(1/0,2)")
    functions = {"QS_SCALE": lambda x, by: x * by, "QS_ENDS": lambda rows: [[rows[0][0], rows[-1][0]]]}
    values = after_writing(files.path, 2, functions=functions)
    assert [values[at] for at in ("B1", "C1", "D1", "B2", "C2", "D2")] == [21, 2, 5, 5, None, "#DIV/0!"]


def test_charts_hold_what_their_cells_hold(files):
    with files.building() as (workbook, sheet):
        sheet.write_formula("D1", "=B1*2")
        workbook.define_name("curve", "=Data!$B$1")
        chart = workbook.add_chart({"type": "line"})
        chart.add_series({"name": "=Data!$C$1", "categories": "=Data!$A$1:$A$3", "values": "=Data!curve"})
        chart.add_series({"values": "=(Data!$B$3,Data!$D$1)"})
        sheet.insert_chart("F1", chart)
        untouched = workbook.add_chart({"type": "line"})
        sheet.write_column("E1", [1, 2])
        untouched.add_series({"values": "=Data!$E$1:$E$2"})
        sheet.insert_chart("F20", untouched)
    before = files.parts()
    book = FileBook(files.path)
    book.write(Area("Data", 1, 1, 3, 3), [["a", 1.5, "Title"], [], ["c", 4]])
    book.define("curve", Area("Data", 1, 2, 3, 1))
    book.commit()
    caches = etree.fromstring(files.parts()["xl/charts/chart1.xml"]).iter(
        CHART + "numCache", CHART + "strCache"
    )
    held = [
        (
            etree.QName(cache.getparent()).localname,
            cache.find(CHART + "ptCount").get("val"),
            {point.get("idx"): point[0].text for point in cache.iter(CHART + "pt")},
        )
        for cache in caches
    ]
    assert held == [
        ("strRef", "1", {"0": "Title"}),
        ("strRef", "3", {"0": "a", "2": "c"}),
        ("numRef", "3", {"0": "1.5", "2": "4"}),
        ("numRef", "2", {"0": "4", "1": "3"}),
    ]
    assert files.parts()["xl/charts/chart2.xml"] == before["xl/charts/chart2.xml"]


NAMES = sorted(set(re.findall(r"[A-Z][A-Z.0-9]*(?=\()", FORMULAS)))
atoms = st.sampled_from(
    [
        "A1",
        "A1:B3",
        "A2:A3",
        "B2",
        "Gone!A1",
        "ZZZ9",
        "0",
        "-1",
        "1E308",
        '""',
        '"1,5"',
        '"x"',
        "#N/A",
        "{1,2}",
        "",
    ]
)
nonsense = st.recursive(
    atoms,
    lambda inner: (
        st.builds("{}({})".format, st.sampled_from(NAMES), st.lists(inner, max_size=4).map(",".join))
        | st.builds("{}{}{}".format, inner, st.sampled_from("+-*/^&<=:%( '"), inner)
    ),
    max_leaves=6,
)


@pytest.mark.slow
@settings(max_examples=15, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.lists(nonsense, min_size=30, max_size=30))
def test_no_formula_keeps_the_results_from_being_saved(files, formulas):
    with files.building() as (_, sheet):
        sheet.write_column("A2", ["text", True])
        for row, formula in enumerate(formulas):
            sheet.write_formula(row, 3, f"={formula or 1}")
            sheet.write_array_formula(row, 4, row, 5, f"{{=({formula})}}")
    book = FileBook(files.path)
    book.write(Area("Data", 1, 1), [[2]])
    book.commit()
    xml = files.parts()["xl/worksheets/sheet1.xml"]
    assert b'<c r="A1"><v>2</v></c>' in xml
    assert not re.search(rb"<v>-?(inf|nan)<", xml)
