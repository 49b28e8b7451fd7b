"""The elevation of the frames that were analysed, with a mark at each hinge."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PatchCollection
from matplotlib.colors import Normalize
from matplotlib.patches import Circle, Rectangle

from quakesheet.text import Text
from quakesheet.units import CM
from quakesheet_addin.exports.contents import Contents
from quakesheet_addin.exports.report.figures import drawing, picture
from quakesheet_addin.exports.report.typography import BODY, NOTE, WIDTH, Flowable, paragraph
from quakesheet_addin.layout import Dialect
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import MOMENT
from quakesheet_addin.parts.building.schedule import SCHEDULE

words = Catalogue(__file__)

TITLE = words.text("frame_and_its_hinges")
_NAMES = words.options("names", "exterior", "interior")
_KEY = words.text("key")
_FIBRE_KEY = words.text("fibre_key")
_CONCRETE, _JOINT, _COLOURS = "#D5DAE1", "#5F6B7A", "plasma"
_LEFT, _RIGHT, _ABOVE, _BELOW, _LEGEND = 36, 68, 18, 30, 38
_TALLEST, _CLOSEST, _LABEL_HEIGHT = 460, 22, 14


@dataclass(frozen=True)
class Elevation:
    """One kind of frame. `members` are the schedule's rows by storey and line; a beam has no line."""

    name: str
    count: int
    levels: Sequence[float]
    lines: Sequence[float]
    members: Mapping[tuple[int, str | None], Mapping[str, Any]]

    @property
    def radius(self) -> float:
        return min(self.levels[1], self.lines[1]) / 12

    @property
    def extent(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """What is drawn, across and upwards, with the ground and a margin."""
        return (-1.5, self.lines[-1] + 1.5), (
            -0.03 * max(self.levels[-1], self.lines[-1]),
            self.levels[-1] + 1.2,
        )

    def column(self, storey: int, index: int) -> Mapping[str, Any]:
        return self.members[storey, "outer" if index in (0, len(self.lines) - 1) else "inner"]

    def beam_zone(self, level: int) -> float:
        return self.members[level, None]["depth"] / 2 if level else 0.0

    def hinges(self) -> Iterator[tuple[float, float, float]]:
        """The x and y of each hinge's mark, which touches the face of its joint, and its yield moment."""
        for storey, (bottom, top) in enumerate(zip(self.levels, self.levels[1:], strict=False), 1):
            for index, x in enumerate(self.lines):
                column = self.column(storey, index)
                yield x, bottom + self.beam_zone(storey - 1) + self.radius, _strength(column)
                yield x, top - self.beam_zone(storey) - self.radius, _strength(column)
                for side in (-1, 1):
                    if 0 <= index + side < len(self.lines):
                        reach = column["depth"] / 2 + self.radius
                        yield x + side * reach, top, _strength(self.members[storey, None])


def _strength(member: Mapping[str, Any]) -> float:
    return max(member["positive_moment"], member["negative_moment"])


def elevations(contents: Contents) -> list[Elevation]:
    """Empty for a workbook with no frame, or whose design in detail has no result."""
    declared, inputs = contents.layout.inputs, contents.inputs
    if SCHEDULE.name not in contents.layout.outputs:
        return []
    if "detail_building" in declared:
        plan = inputs["buildings"][inputs["detail_building"] - 1]
        heights = [plan["height"]] * plan["storeys"]
    elif {"storeys", "bays"} <= declared.keys():
        plan = inputs
        heights = [row["height"] for row in sorted(inputs["storeys"], key=lambda row: row["storey"])]
    else:
        return []
    rows = [row for row in contents.results(SCHEDULE.name) if row["member"] != "cross_beam"]
    lines = [index * plan["bay_width"] for index in range(plan["bays"] + 1)]
    return [
        Elevation(name, count, [0.0, *accumulate(heights)], lines, members)
        for name, count in (("exterior", 2), ("interior", plan["cross_bays"] - 1))
        if (members := {(row["storey"], row["line"]): row for row in rows if row["frame"] == name})
    ]


def frame_section(contents: Contents, frames: Sequence[Elevation]) -> list[Flowable]:
    dialect, unit = contents.dialect, MOMENT.within(contents.dialect.units)
    moments = [moment / unit.size for frame in frames for *_, moment in frame.hinges()]
    scale = ScalarMappable(Normalize(0, max(moments)), _COLOURS)
    (left, right), (bottom, top) = frames[0].extent
    # Long, low frames go one under the other. Sizes from here on are in points.
    across = 1 if right > 1.6 * top else len(frames)
    down = len(frames) // across
    zoom = min((WIDTH / across - _LEFT - _RIGHT) / (right - left), _TALLEST / down / (top - bottom), _CLOSEST)
    wide, tall = zoom * (right - left), zoom * (top - bottom)
    height = _LEGEND + down * (_BELOW + tall + _ABOVE)
    with drawing(height) as figure:
        figure.set_layout_engine("none")

        def place(x: float, y: float, dx: float, dy: float) -> Axes:
            return figure.add_axes((x / WIDTH, y / height, dx / WIDTH, dy / height))

        for index, frame in enumerate(frames):
            row, column = divmod(index, across)
            start = (column + 0.5) * WIDTH / across - (wide + _RIGHT - _LEFT) / 2
            axes = place(start, height - (row + 1) * (_BELOW + tall + _ABOVE) + _BELOW, wide, tall)
            _draw(axes, frame, dialect, zoom)
            marks = [Circle((x, y), frame.radius) for x, y, _ in frame.hinges()]
            colours = scale.to_rgba(np.array([moment for *_, moment in frame.hinges()]) / unit.size)
            axes.add_collection(PatchCollection(marks, fc=colours, ec="black", linewidths=0.25))
        moment = words.text("yield_moment")
        label = f"{dialect.say(moment)} ({dialect.say(unit.symbol)})"
        figure.colorbar(scale, place(0.3 * WIDTH, 26, 0.4 * WIDTH, 6), orientation="horizontal", label=label)
        image = picture(figure)
    subject = contents.value("subject")
    key = _FIBRE_KEY if frames[0].members[1, None]["positive_rotation"] is None else _KEY
    return [*([paragraph(str(subject), BODY)] if subject else []), image, paragraph(dialect.say(key), NOTE)]


def _draw(axes: Axes, frame: Elevation, dialect: Dialect, zoom: float) -> None:
    levels, lines = frame.levels, frame.lines

    boxes, labels = [], []

    def box(x: float, y: float, width: float, height: float, colour: str) -> None:
        boxes.append(Rectangle((x, y), width, height, facecolor=colour, edgecolor=_JOINT, linewidth=0.3))

    for storey in range(1, len(levels)):
        bottom, top, zone = levels[storey - 1], levels[storey], frame.beam_zone(storey)
        box(0, top - zone, lines[-1], 2 * zone, _CONCRETE)
        for index, x in enumerate(lines):
            depth, foot = frame.column(storey, index)["depth"], bottom + frame.beam_zone(storey - 1)
            box(x - depth / 2, foot, depth, top - foot, _CONCRETE)
            box(x - depth / 2, top - zone, depth, 2 * zone, _JOINT)
        columns = dict.fromkeys(_section(frame.column(storey, index)) for index in range(len(lines)))
        beam = f"{dialect.say(Text('B', 'V'))} {_section(frame.members[storey, None])}"
        # The names of welded sections are too long to share a line.
        between = " / " if sum(map(len, columns)) <= 16 else " /\n"
        labels.append(((bottom + top) / 2, f"{beam}\nC {between.join(columns)}"))
    axes.add_collection(PatchCollection(boxes, match_original=True))
    across, (ground, top) = frame.extent
    axes.add_patch(
        Rectangle(
            (across[0], ground), across[1] - across[0], -ground, fill=False, hatch="//////", linewidth=0.5
        )
    )
    every = math.ceil(_LABEL_HEIGHT / (zoom * np.diff(levels).min()))
    sections = axes.secondary_yaxis("right")
    sections.set_ticks(*zip(*labels[::every], strict=True), fontsize=5.5)
    sections.tick_params(length=0)
    axes.set(xlim=across, ylim=(ground, top))
    for axis, places in ((axes.xaxis, lines[:: 1 + len(lines) // 8]), (axes.yaxis, levels[::every])):
        axis.set_ticks(places, [f"{place:.4g}" for place in places])
    axes.set_title(f"{dialect.say(_NAMES[frame.name])} (× {frame.count})")
    axes.set_xlabel(dialect.say(words.text("distance_m")))
    axes.set_ylabel(dialect.say(words.text("height_m")))


def _section(member: Mapping[str, Any]) -> str:
    return member.get("shape") or f"{member['width'] / CM:.4g}×{member['depth'] / CM:.4g}"
