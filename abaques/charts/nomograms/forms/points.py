"""Draws the nomogram of a regression: a row for each variable under a scale of points, then their total."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from abaques.charts.nomograms.forms import straightedge
from abaques.charts.nomograms.forms.result import Drawn
from abaques.charts.nomograms.text import titles
from abaques.charts.nomograms.text.legend import Legend, written
from abaques.charts.nomograms.ticks.graduation import Graduation, Ruler, graduate
from abaques.core.record import record
from abaques.drawing.axes.straightedge import Wording
from abaques.drawing.marks import geometry, typeface
from abaques.drawing.sheet import Sheet, TooSmall
from abaques.i18n import decimal_point, tr
from abaques.nomography.accuracy import SLIP
from abaques.nomography.points import MOST_POINTS, Points, Row
from abaques.nomography.relation import Relation
from scales.rounding import roundest
from scales.scale import Array

# In mm, for the type of paper.
_LEAST_PITCH, _MOST_PITCH = 6.5, 19.0
_END_ROOM = 7.0
_SCORE_ROOM = 13.0
_LEAST_LENGTH = 35.0
_TITLE_SHARE = 0.26  # of the width, at most
_APART = 0.6  # of a pitch, added between the rows and the total


@record
class _Band:
    """The stretch of the page over which a number of points is laid out."""

    left: float
    length: float
    low: float
    high: float

    def x(self, points: Array | float) -> Array:
        return np.asarray(self.left + self.length * (np.asarray(points) - self.low) / (self.high - self.low))

    def ruler(self, wording: Wording, values: Array, points: Array, y: float) -> Ruler:
        return Ruler(wording, values, geometry.xy(self.x(points), y))

    def even(self, title: str, y: float) -> Ruler:
        ends = np.array([self.low, self.high])
        return self.ruler(Wording("", title), ends, ends, y)


def draw(sheet: Sheet, shape: Points, relation: Relation, legend: Legend, order: Sequence[str]) -> Drawn:
    """The rows stand in `order`, and else as in the formula."""
    theme, area = sheet.theme, sheet.area
    rows = sorted(shape.rows, key=lambda row: [*order, row.variable.name].index(row.variable.name))
    headings = [tr("Total points"), *(legend.heading(name) for name in legend.wordings)]
    headings += [_heading(legend, row) for row in rows]
    font = titles.title_font(sheet)
    margin = min(max(typeface.width(text, font) for text in headings) + 0.1, _TITLE_SHARE * area.width)
    left = area.left + margin + theme.room(_END_ROOM)
    length = area.right - left - theme.room(_SCORE_ROOM)
    lines = sum(len(row.pieces()) for row in rows) + 3 + len(legend.twins) / 2
    pitch = min(area.height / (lines + _APART), theme.room(_MOST_PITCH))
    if pitch < theme.room(_LEAST_PITCH) or length < theme.room(_LEAST_LENGTH):
        raise TooSmall
    page = _Page(sheet, legend, margin, pitch, area.centre[1] + pitch * (lines + _APART) / 2 - 0.65 * pitch)
    each = _Band(left, length, 0.0, MOST_POINTS)
    total = _Band(left, length, *_round_ends(shape.totals))
    top = page.scale(each.even(tr("Points"), page.y), "points", tr("Points"))
    heights = [page.row(row, each) for row in rows]
    page.rule(top, page.y + pitch / 2)
    page.y -= _APART * pitch
    sums = page.scale(total.even(tr("Total points"), page.y), "total", tr("Total points"))
    answer = total.ruler(legend[legend.answer], shape.answers, shape.totals, page.y)
    page.variable(answer, legend.heading(legend.answer))
    page.rule(sums, float(answer.points[0, 1]))
    if not any(row.when for row in rows):  # a straightedge has one track for a variable
        sheet.straightedge = straightedge.of_points(page.rulers, top.ruler, sums.ruler, legend)
    if legend.reading and sheet.shows("readings"):
        sheet.text(
            tr("Score"), (area.right, float(top.feet[0, 1])), theme.reading, "right", "middle", tag="score-title"
        )
        for row, own in zip(rows, heights, strict=True):
            if row.when.items() <= legend.reading.items():
                _draw_score(sheet, legend, row, own, each, float(top.feet[0, 1]))
        _draw_total(sheet, legend, float(shape.total(legend.reading)), total, float(sums.feet[0, 1]), answer)
    # Each row is entered, and its points read; then the total is entered, and the answer read.
    entered = len({row.variable for row in rows})
    in_points = SLIP / length * np.sqrt(2 * entered * MOST_POINTS**2 + 2 * (total.high - total.low) ** 2)
    rates = np.abs(np.diff(shape.answers) / np.diff(shape.totals))
    return Drawn(page.ticks, in_points * np.interp(relation.samples[legend.answer], shape.answers[1:], rates))


def _heading(legend: Legend, row: Row) -> str:
    cases = [f"{legend[name].title} = {written(legend[name], value)}" for name, value in row.when.items()]
    return ", ".join([legend.heading(row.variable.name), *cases])


def _round_ends(totals: Array) -> tuple[float, float]:
    low, high = float(totals.min()), float(totals.max())
    spare = 0.08 * (high - low)
    return roundest(max(low - spare, 0), max(low, 0) + 1e-3), roundest(high - 1e-3, high + spare)


class _Page:
    """Sets one line after another, from the top down."""

    def __init__(self, sheet: Sheet, legend: Legend, margin: float, pitch: float, top: float) -> None:
        self.sheet, self.legend, self.margin, self.pitch = sheet, legend, margin, pitch
        self.y = top
        self.ticks: dict[str, Array] = {}
        self.rulers: dict[str, list[Ruler]] = {}

    def scale(self, ruler: Ruler, key: str, title: str, way: int = 1) -> Graduation:
        """A line with its ticks above it (1) or below (-1)."""
        sheet = self.sheet
        own = graduate(ruler, ruler.side_towards((0, way)), sheet.theme)
        sheet.line(ruler.outline, sheet.theme.frame, f"scale {key}")
        if ruler.wording.named:
            self._alternate(own, key)
        else:
            own.draw(sheet, f"ticks {key}")
        font = titles.title_font(sheet)
        y = float(ruler.points[0, 1])
        if way < 0:
            font, y = replace(sheet.theme.panel_title, bold=False), y - 1.5 * font.em
        lines = typeface.wrap(title, font, self.margin)[: max(int(self.pitch / font.leading), 1)]
        for index, line in enumerate(lines):
            height = y + font.leading * ((len(lines) - 1) / 2 - index)
            sheet.text(line, (sheet.area.left, height), font, "left", "middle", tag="scale-title")
        self.y -= self.pitch if way > 0 else self.pitch / 2
        return own

    def _alternate(self, own: Graduation, key: str) -> None:
        """Names that would touch stand above and below the line in turn."""
        ticks = sorted(own.ticks, key=lambda tick: tick.position)
        widths = np.array([typeface.width(tick.label or "", self.sheet.theme.number) for tick in ticks])
        if (np.diff([tick.position for tick in ticks]) > (widths[1:] + widths[:-1]) / 2 + 1.2).all():
            own.draw(self.sheet, f"ticks {key}")
            return
        for start, side in ((0, own.side), (1, -own.side)):
            replace(own, ticks=ticks[start::2], side=side).draw(self.sheet, f"ticks {key}")

    def variable(self, ruler: Ruler, title: str) -> None:
        name = ruler.wording.variable
        rulers = [(ruler, 1)]
        if twin := self.legend.twins.get(name):
            rulers.append((ruler.twinned(twin, self.legend[twin.name]), -1))
        for own, way in rulers:
            key = own.wording.variable
            self.rulers.setdefault(key, []).append(own)
            rows = self.scale(own, key, self.legend.heading(key) if title and way < 0 else title, way).rows
            self.ticks[key] = np.concatenate([self.ticks.get(key, np.empty((0, 3))), rows])

    def row(self, row: Row, band: _Band) -> list[float]:
        """A row that turns back goes on along another line. Gives the height of each."""
        heights: list[float] = []
        for values, points in row.pieces():
            if heights:
                turn = float(band.x(points[0]))
                self.sheet.line([(turn, heights[-1]), (turn, self.y)], self.sheet.theme.spine, "turn")
            heights.append(self.y)
            title = _heading(self.legend, row) if len(heights) == 1 else ""
            self.variable(band.ruler(self.legend[row.variable.name], values, points, self.y), title)
        return heights

    def rule(self, scale: Graduation, bottom: float) -> None:
        """Faint uprights from a scale's numbered ticks, to lead the eye."""
        if self.sheet.shows("grid"):
            feet = scale.feet[[bool(tick.label) for tick in scale.ticks]]
            lines = geometry.xy(feet[:, :1], np.array([float(scale.feet[0, 1]), bottom]))
            self.sheet.stroke(lines, self.sheet.theme.quiet_ruling[0], "grid-x")


def _draw_score(sheet: Sheet, legend: Legend, row: Row, heights: list[float], band: _Band, top: float) -> None:
    name, theme = row.variable.name, sheet.theme
    score = float(row(legend.reading))
    piece = next(index for index, (values, _) in enumerate(row.pieces()) if legend.reading[name] <= values[-1] + 1e-9)
    point = np.array([float(band.x(score)), heights[piece]])
    _arrow(sheet, point, np.array([point[0], top]))
    sheet.dots(point, theme.point, f"reading {name}")
    sheet.label_near(legend.label(name), point, sheet.area, toward=(1, -1))
    sheet.text(_score(score), (sheet.area.right, point[1]), theme.reading, "right", "middle", tag="score")


def _draw_total(sheet: Sheet, legend: Legend, score: float, band: _Band, y: float, answer: Ruler) -> None:
    start, end = np.array([float(band.x(score)), y]), answer(legend.reading[legend.answer])
    _arrow(sheet, start, end)
    sheet.dots(start, sheet.theme.open_point, "reading total")
    sheet.dots(end, sheet.theme.point, f"reading {legend.answer}")
    sheet.text(_score(score), (sheet.area.right, y), sheet.theme.reading, "right", "middle", tag="score")
    sheet.label_near(legend.label(legend.answer), end, sheet.area, toward=(1, -1))


def _score(points: float) -> str:
    return f"{points:.1f}".replace(".", decimal_point())


def _arrow(sheet: Sheet, start: Array, end: Array) -> None:
    sheet.line([start, end], sheet.theme.construction, "path")
    sheet.arrowhead(start, end - 0.5 * geometry.unit(end - start))
