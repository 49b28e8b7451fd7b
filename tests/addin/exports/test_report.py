import io
import math
import re
from statistics import NormalDist

import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.figure import Figure
from pypdf import PdfReader

from quakesheet.errors import InputError
from quakesheet_addin.exports import export
from quakesheet_addin.exports.contents import Contents
from quakesheet_addin.exports.report import assumptions, equations, figures, frame, typography
from quakesheet_addin.exports.report.numbers import formatted
from quakesheet_addin.exports.report.tables import Column, tables
from quakesheet_addin.layout import Charts
from workbooks import quakesheet

MARKUP = '<b>A & $x^2$ <img src="none.png"/>'


def pages(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(pdf).pages]


def report(book, folder):
    assert export(book, folder / "report.pdf") == ()
    return " ".join(pages(folder / "report.pdf"))


def typeset(*columns):
    typography.load_fonts()
    return pages(io.BytesIO(typography.typeset(list(tables(columns, {})), "", "", "en")))


@pytest.mark.slow
def test_an_assessment_is_reported_without_its_record_files(assessment, edited, tmp_path):
    text = report(edited(assessment.path, verdict=MARKUP), tmp_path)
    values, tables = assessment.results["values"], assessment.results["tables"]
    assert MARKUP in text
    assert f"Failure rate {values['failure_rate']:.2E} 1/year" in text
    assert all(warning in text for warning in assessment.results["warnings"])
    assert f"{tables['audit'][0]['fast_drift']:.5f} {tables['audit'][0]['opensees_drift']:.5f}" in text
    assert all(f"{row['record']} {row['intensity']:.4f} {row['drift']:.5f}" in text for row in tables["ida"])
    for part in ("What the model leaves out", "Beams of an existing building", "Fingerprint of the inputs"):
        assert part in text
    assert sum(len(page.images) for page in PdfReader(tmp_path / "report.pdf").pages) >= 4


@pytest.mark.slow
def test_a_load_factor_study_is_reported_in_its_own_language_and_units(load_factors, tmp_path):
    text, values = report(load_factors.path, tmp_path), load_factors.results["values"]
    assert f"Cortante basal máximo {values['peak_shear']:,.0f} t " in text
    assert f"Combinación óptima {values['optimal_combination']} " in text
    assert all(warning in text for warning in load_factors.results["warnings"])
    unconfirmed = text.partition("Valores del reglamento sin cotejar")[2].partition("4 Datos")[0]
    assert "Distorsión permisible = 0.012" in unconfirmed
    assert "Lado mínimo de columnas = 30 cm" in unconfirmed
    assert "Excentricidad accidental" not in unconfirmed
    assert "Reglamentos de la Ciudad de México de 2017" not in text
    assert "=1+1" in text
    assert not re.search(r"\b(the|of|and|kN|MPa)\b", text)


@pytest.mark.slow
def test_live_formulas_are_reported_as_they_stand(templates, edited, tmp_path):
    book = edited(templates("formulas"), ida=("collapse", 5, 2))
    text, contents = report(book, tmp_path), Contents(book)
    assert "demo-1 0.7 collapse" in text
    assert f"Failure rate {contents.value('failure_rate'):.2E}" in text
    assert "made-up example" in text
    assert "runs no structural analysis" in text
    assert "rigid floors" not in text


@pytest.mark.slow
def test_missing_and_stale_results_are_refused_with_the_cure(assessment, templates, edited, tmp_path):
    for book, why in ((templates(), "no results"), (edited(assessment.path, interest_rate=0.09), "stale")):
        outcome = quakesheet("export", book, tmp_path / "report.pdf")
        assert outcome.status == 2
        assert why in outcome.err
        assert "Press Run" in outcome.err
    assert not (tmp_path / "report.pdf").exists()


@pytest.mark.slow
def test_formulas_that_fail_their_own_checks_have_no_report(templates, edited, tmp_path):
    rising = edited(templates("formulas"), hazard=(50.0, 4, 1))
    with pytest.raises(InputError, match="No results"):
        export(rising, tmp_path / "report.pdf")
    assert "No results" in export(rising, tmp_path / "copy.xlsx")[0].en


@pytest.mark.slow
def test_the_printed_arithmetic_gives_the_printed_results(written):
    def evaluate(printed):
        for sign, code in {
            ",": "",
            "−": "-",
            "×10^": "*10**",
            "×": "*",
            "Φ^(-1)": "inverse",
            "^": "**",
            "²": "**2",
            "√": "sqrt",
        }.items():
            printed = printed.replace(sign, code)
        return eval(
            printed, {"exp": math.exp, "ln": math.log, "sqrt": math.sqrt, "inverse": NormalDist().inv_cdf}
        )

    contents = Contents(written.path)
    lines = [line for step in equations.STEPS for line in equations.filled(contents, step)]
    closed = [line for line in lines if line.numbers and line.result and "∫" not in line.numbers]
    assert len(closed) >= 6
    for line in closed:
        numbers = re.sub(r"([\d.]+×10\^\(−\d+\))", r"(\1)", line.numbers)
        assert evaluate(numbers) == pytest.approx(evaluate(line.result), rel=3e-4), line.symbols
    # The assessment's cost was typed, so no equation may claim to give it.
    assert any(line.symbols.startswith("C_I") for line in lines) == (contents.layout.kind == "load-factors")


@pytest.mark.slow
def test_the_drawing_has_the_buildings_own_hinges(assessment):
    (elevation,) = frame.elevations(Contents(assessment.path))
    assert (elevation.levels, elevation.lines) == ([0, 4, 7.5], [0, 6])
    hinges = list(elevation.hinges())
    in_columns = [(y, moment) for x, y, moment in hinges if x in (0, 6)]
    assert (len(hinges), len(in_columns)) == (12, 8)
    assert [moment for _, moment in in_columns] == pytest.approx([130e3] * 8)
    assert max(y for y, _ in in_columns) + elevation.radius == pytest.approx(7.5 - 0.45 / 2)


@pytest.mark.slow
def test_every_chart_has_curves_and_labelled_axes(written):
    contents = Contents(written.path)
    rows = [block for sheet in contents.layout.sheets for block in sheet.blocks if isinstance(block, Charts)]
    assert rows
    for chart in (chart for row in rows for chart in row.charts):
        if chart.series[0].name.startswith("varied_"):
            assert not figures.charts(contents, Charts((chart,))), "no frames were simulated"
            continue
        figures.plot(axes := Figure().subplots(), contents, chart)
        assert axes.lines
        assert all((axes.get_xlabel(), axes.get_ylabel(), axes.get_title()))


@pytest.mark.parametrize(("width", "rows"), [(2, 700), (30, 70)])
def test_a_long_table_loses_no_cell_and_has_its_headings_on_every_page(width, rows):
    columns = [Column(f"H{c}", [f"r{r}c{c}x" for r in range(rows)], numeric=True) for c in range(width)]
    printed = typeset(*columns)
    assert len(printed) > 1
    assert all("H0" in page for page in printed)
    assert {cell for column in columns for cell in column.cells} <= set(" ".join(printed).split())


@pytest.mark.slow
def test_a_cell_longer_than_a_page_stays_text():
    printed = typeset(Column("Name", [f"{MARKUP} " * 400, MARKUP, "a\x00b"]))
    assert " ".join(printed).count("<b>A") == 401


@pytest.mark.parametrize(
    ("number", "format", "text"),
    [
        (1234567.8, "#,##0", "1,234,568"),
        (24.5, "#,##0.0##", "24.5"),
        (100.0, "0.0#", "100.0"),
        (0.00061961, "0.00E+00", "6.20E-04"),
        (0.0305, "[<0.0001]0.0E+00;0.00%", "3.05\xa0%"),
        (2.5e-7, "[<0.0001]0.0E+00;0.00%", "2.5E-07"),
        (-0.0123, "+0.00%;-0.00%;0.00%", "-1.23\xa0%"),
        (0.005, "[<0.01]0.00E+00;[<100]0.0000;#,###", "5.00E-03"),
        (1.5, "[<0.01]0.00E+00;[<100]0.0000;#,###", "1.5000"),
        (1234567.8, "[<0.01]0.00E+00;[<100]0.0000;#,###", "1,234,568"),
        (0.012, "General", "0.012"),
    ],
)
def test_numbers_follow_their_cells_format(number, format, text):
    assert formatted(number, format) == text


@given(st.floats(-1e9, 1e9), st.sampled_from(["#,##0.0##", "0.000", "0.0%"]))
def test_a_formatted_number_reads_back(number, format):
    text = formatted(number, format).replace(",", "")
    assert float(text.strip("\xa0%")) / (100 if "%" in text else 1) == pytest.approx(number, abs=5.01e-4)


@pytest.mark.slow
@pytest.mark.parametrize("method", ["recommended", "published"])
def test_the_method_is_stated_even_if_the_design_in_detail_has_no_result(method, templates, edited):
    groups = assumptions.of_the_model(Contents(edited(templates("load-factors"), method=method)))
    said = " ".join(text.en for group in groups for text in group)
    assert ("Failure means near collapse" in said) == (method == "published")
    assert ("Uncertainty in the model and in the hazard" in said) == (method == "published")
