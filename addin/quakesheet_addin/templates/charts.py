"""Native charts, over fixed ranges of a hidden sheet: LibreOffice cannot chart a defined name."""

from collections.abc import Iterable
from typing import Any

from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Chart, Charts, Dialect, Field, Series
from quakesheet_addin.layout.common import series_name
from quakesheet_addin.templates import live, styles
from quakesheet_addin.templates.page import Canvas, Page

_DATA_SHEET = Text("Chart data", "Datos de gráficas")
_FONT = {"name": "Calibri", "size": 9, "color": "#333333"}
_LINES: dict[str, styles.Style] = {
    "line": {"width": 2},
    "thin": {"width": 0.75},
    "dashed": {"width": 1.5, "dash_type": "dash"},
}
_MARKERS = {"dots": ("circle", 6), "squares": ("square", 6), "diamond": ("diamond", 11)}


def place_series(canvas: Canvas, all_series: Iterable[Series]) -> None:
    sheet = canvas.dialect.say(_DATA_SHEET)
    for index, series in enumerate(all_series):
        x, y = ([sheet, 1, at, series.points, at] for at in (2 * index, 2 * index + 1))
        canvas.plots[series.name] = x, y


def draw_chart_data(canvas: Canvas, all_series: Iterable[Series]) -> None:
    sheet = canvas.workbook.add_worksheet(canvas.dialect.say(_DATA_SHEET))
    sheet.hide()
    for series in all_series:
        column = canvas.plots[series.name][0][2]
        sheet.write_row(0, column, (f"{series.name} x", f"{series.name} y"))
        canvas.define(series_name(series.name), sheet, 1, column, series.points, 2)
        live.draw_points(sheet, column, series)


def draw_charts(page: Page, row: Charts) -> None:
    page.keep_together(row.height + 6)
    width = page.pixels // len(row.charts)
    for index, declared in enumerate(row.charts):
        chart = _chart(page.canvas, declared)
        chart.set_size({"width": width - 6, "height": int(row.height / 0.75)})
        options = {
            "x_offset": index * width + 2,
            "y_offset": 2,
            "description": page.dialect.say(declared.title),
        }
        page.sheet.insert_chart(page.row, 1, chart, options)
    # Several rows, since one tall row would make scrolling jump.
    for _ in range(row.height // 15 + 1):
        page.advance(15)


def _chart(canvas: Canvas, declared: Chart) -> Any:
    say = canvas.dialect.say
    chart = canvas.workbook.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    for series in declared.series:
        x, y = canvas.plots[series.name]
        chart.add_series({"name": say(series.label), "categories": x, "values": y} | _look(series))
    title = _FONT | {"size": 11, "bold": True, "color": styles.NAVY}
    chart.set_title({"name": say(declared.title), "name_font": title})
    chart.set_x_axis(_axis(declared.x, canvas.dialect))
    chart.set_y_axis(_axis(declared.y, canvas.dialect))
    chart.set_legend({"position": "bottom", "font": _FONT} if len(declared.series) > 1 else {"none": True})
    chart.set_chartarea({"border": {"color": styles.RULE}})
    chart.show_blanks_as("gap")
    chart.show_hidden_data()
    return chart


def _look(series: Series) -> dict[str, Any]:
    colour = {"color": styles.COLOURS[series.colour]}
    if series.style in _LINES:
        return {"line": colour | _LINES[series.style], "marker": {"type": "none"}}
    shape, size = _MARKERS[series.style]
    return {"line": {"none": True}, "marker": {"type": shape, "size": size, "border": colour, "fill": colour}}


def _axis(axis: Axis, dialect: Dialect) -> dict[str, Any]:
    return {
        "name": axis.title.heading(dialect) if isinstance(axis.title, Field) else dialect.say(axis.title),
        "name_font": _FONT | {"bold": False},
        "num_font": _FONT,
        "num_format": axis.format,
        "log_base": 10 if axis.log else None,
        "min": axis.low,
        "max": axis.high,
        "crossing": "min",
        "label_position": "low",
        "line": {"color": styles.COLOURS["grey"]},
        "major_gridlines": {"visible": True, "line": {"color": "#E6E9ED", "width": 0.5}},
        "minor_gridlines": {"visible": axis.log, "line": {"color": "#F1F3F5", "width": 0.25}},
    }
