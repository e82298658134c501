"""Ranked bars with their concentration curve: upright where the names fit beneath them, and else on their side.

Either way, in the user's marks, ranges and titles, x is the rank and y is the share.
"""

import bisect
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

import scales
from abaques.charts.log_papers.axes.names_axis import NamesAxis, above_descenders, fit_abreast
from abaques.core.errors import option_error
from abaques.core.record import record
from abaques.drawing.axes.axis import Axis
from abaques.drawing.marks import geometry, typeface
from abaques.drawing.marks.kinds import Text
from abaques.drawing.marks.pens import GRID, Font
from abaques.drawing.plots.frame import Frame
from abaques.drawing.plots.ruling import draw_frame, frame_room
from abaques.drawing.sheet import Sheet
from abaques.i18n import number, rounded_percent, tr
from abaques.stats.curves import concentration
from abaques.stats.curves.concentration import Cause
from scales.scale import Array

Place: TypeAlias = Callable[[ArrayLike, ArrayLike], Array]
"""From ranks and shares to points of the page."""

_SHARE = replace(scales.linear, name="share", percent=True)
# In mm, with the type of paper.
_LEAST_ROW = 2.7
_SLACK = 2.0  # the frame may come out so much narrower than its first estimate
_MOST_MEASURED = 200  # names, to find the height of the frame
_NAMES_WIDTH = 0.36  # of the area, for bars on their side
_COARSE_GAP = 2.0  # mm between grid lines: nothing is read from this chart to a fine line
_DIAGONAL_NAMED_AT = 0.6  # of the way along it


@record
class Bars:
    """The causes in order, of which the first `leading` are set off."""

    causes: Sequence[Cause]
    leading: int
    title: str
    """That of the amounts."""
    total: float
    rest_name: str
    count: int
    """Of the causes, before any were added together."""

    def draw(self, sheet: Sheet) -> None:
        """Lay the chart out for the room that the sheet has."""
        frame, causes, upright = self._draw_frame(sheet)
        ranks = frame.x if upright else frame.y

        def place(rank: ArrayLike, share: ArrayLike) -> Array:
            return frame.place(rank, share) if upright else frame.place(share, rank)

        single = len(causes)  # the bars that are one cause each
        if len(causes) < self.count:
            single -= 1
        for rank, cause in enumerate(causes, 1):
            if ranks.start - 1 < rank < ranks.end + 1:
                corners = place(rank + np.array([-0.5, -0.5, 0.5, 0.5]), [0, cause.share, cause.share, 0])
                _draw_bar(frame, corners, leading=rank <= min(self.leading, single))
        _draw_curve(frame, place, causes)
        if self.count > 1:
            ends = place([0.5, single + 0.5], [0, single / self.count])
            diagonal = frame.stroke(ends, sheet.theme.dashed_curve, "diagonal")
            frame.name(diagonal, tr("equal causes"), _DIAGONAL_NAMED_AT)
        if self.leading <= single and sheet.shows("readings"):
            _draw_reading(frame, place, self.leading, causes[self.leading - 1], upright)

    def _draw_frame(self, sheet: Sheet) -> tuple[Frame, Sequence[Cause], bool]:
        """The frame, the causes that have a bar in it, and whether the bars are upright."""
        theme, causes = sheet.theme, self.causes
        ranks = self._ranks_as_asked(sheet)
        shares = sheet.as_asked(Axis(_SHARE, 0, 1, tr("Share of the total, %"), gap=_COARSE_GAP), "y")
        amounts = Axis(scales.linear, self.total * shares.start, self.total * shares.end, self.title, gap=_COARSE_GAP)
        far_scale = amounts if sheet.shows("scales") else None
        width = frame_room(sheet, ranks, shares, right=far_scale).width - theme.room(_SLACK)
        upright = fit_abreast(ranks.names, width / ranks.span, theme)
        if upright:
            area = above_descenders(sheet.area, theme)
            frame = draw_frame(sheet, ranks, shares, right=amounts, area=area, quiet=True)
        else:
            causes, ranks = self._in_rows(sheet, ranks, shares, far_scale)
            frame = draw_frame(sheet, shares, ranks, top=amounts, quiet=True)
            _turn_marks(frame)
        _note_missing_names(frame, ranks, upright)
        return frame, causes, upright

    def _ranks_as_asked(self, sheet: Sheet) -> NamesAxis:
        """A mark does not widen this axis, since there is nothing past the last cause."""
        marks, last = sheet.page.marks, len(self.causes)
        placed = [("point", point.x) for point in marks.points] + [("x_line", line.value) for line in marks.x_lines]
        for option, value in placed:
            if not 0.5 <= value.number <= last + 0.5:
                cause = f"x is the rank of a cause, from 1 to {last}, and not {value.given}"
                raise option_error(
                    option, "`{option}`: {cause}. | A share goes on y, as in `y_line=80%`.", option=option, cause=cause
                )
        asked = sheet.as_asked(Axis(scales.linear, 0.5, last + 0.5), "x")
        ends = sheet.page.options["x_range"] or (0.5, last + 0.5)
        names = tuple(cause.name for cause in self.causes)
        return NamesAxis(scales.linear, *ends, asked.title, backwards=asked.backwards, names=names)

    def _in_rows(
        self, sheet: Sheet, ranks: NamesAxis, shares: Axis, amounts: Axis | None
    ) -> tuple[Sequence[Cause], NamesAxis]:
        """The causes for which the page has a row, and their axis, which runs down."""
        theme, room = sheet.theme, _NAMES_WIDTH * sheet.area.width

        def named(causes: Sequence[Cause]) -> NamesAxis:
            names = tuple(_cut(cause.name, theme.number, room) for cause in causes)
            return replace(ranks, names=names, backwards=not ranks.backwards)

        height = frame_room(sheet, shares, named(self.causes[:_MOST_MEASURED]), top=amounts).height
        rows = max(int(height / theme.room(_LEAST_ROW)), 2)
        first = max(math.ceil(ranks.start), 1)
        if min(ranks.end, len(self.causes)) - first < rows:
            return self.causes, named(self.causes)
        causes = within(self.causes, first - 1 + rows, self.rest_name)
        # The bar says how many. A count here would go stale, since the note itself takes a row from the chart.
        sheet.note(tr("The last causes share one bar. A larger page names more of them."))
        return causes, replace(named(causes), end=len(causes) + 0.5)


def _turn_marks(frame: Frame) -> None:
    """For a chart on its side: the sheet is left the user's points and lines with x and y exchanged."""
    sheet, marks = frame.sheet, frame.sheet.page.marks
    for curve in marks.curves:
        drawn = frame.curve_of_y(curve.function, frame.theme.own_curve, "own-curve")
        if not len(drawn.segments):
            mark = curve.text or curve.formula
            sheet.note(tr("The mark “{mark}” lies outside the ranges, and is not drawn.", mark=mark))
        elif curve.text:
            frame.name(drawn, curve.text, font=frame.theme.own_label, beside=1)
    points = [replace(point, x=point.y, y=point.x) for point in marks.points]
    turned = replace(marks, points=points, x_lines=marks.y_lines, y_lines=marks.x_lines, curves=())
    sheet.page = replace(sheet.page, marks=turned)


def _note_missing_names(frame: Frame, ranks: NamesAxis, upright: bool) -> None:
    """A range far wider than the causes can still leave a name no room."""
    sheet = frame.sheet
    if not sheet.shows("x-numbers" if upright else "y-numbers"):
        return
    wanted = [name for rank, name in enumerate(ranks.names, 1) if ranks.start <= rank <= ranks.end]
    drawn = [mark for mark in sheet.tagged("axis-bottom" if upright else "axis-left") if isinstance(mark, Text)]
    if not sheet.pinned and sum(mark.font == sheet.theme.number for mark in drawn) < len(wanted):
        sheet.note(tr("Some causes have no room for their names. Use a larger page."))


def within(causes: Sequence[Cause], places: int, rest_name: str) -> Sequence[Cause]:
    """The causes in so many places. If they are more, the last place holds the rest, and says how many."""
    if len(causes) <= places:
        return causes
    return concentration.shortened(causes, places - 1, f"{rest_name} ({number(len(causes) - places + 1)})")


def _cut(name: str, font: Font, room: float) -> str:
    """The name, with its end left off if it is too long."""
    if typeface.width(name, font) <= room:
        return name
    too_long = bisect.bisect(range(len(name)), room, key=lambda length: typeface.width(f"{name[:length]}…", font))
    return f"{name[: max(too_long - 1, 1)].rstrip()}…"


def _draw_bar(frame: Frame, corners: Array, leading: bool) -> None:
    theme, inside = frame.theme, geometry.clip_polygon(corners, frame.box)
    if len(inside) > 2:
        frame.sheet.fill(inside, "band" if leading else "paper", GRID, "bar")
    frame.stroke(corners, theme.added_curve if leading else theme.curve, "bar")


def _draw_curve(frame: Frame, place: Place, causes: Sequence[Cause]) -> None:
    """From the origin, through the far corner that each bar would have if it stood on those before it."""
    points = place(np.arange(len(causes) + 1) + 0.5, [0, *(cause.cumulative for cause in causes)])
    frame.stroke(points, frame.theme.answer, "cumulative")
    corners = points[1:]
    frame.sheet.dots(corners[frame.box.holds(corners)], frame.theme.point, "cumulative")


def _draw_reading(frame: Frame, place: Place, rank: int, last: Cause, upright: bool) -> None:
    """From the last of the leading causes to the curve, and from there to the scale of shares."""
    path = place([rank + 0.5, rank + 0.5, 0.5], [last.share, last.cumulative, last.cumulative])
    frame.stroke(path, frame.theme.construction, "reading")
    if frame.box.holds(path[1:]).all():
        frame.sheet.arrowhead(path[1], path[2], frame.theme.construction.colour)
    if frame.box.holds(path[1]):
        frame.sheet.label_near(rounded_percent(last.cumulative), path[1], frame.box, toward=(-1 if upright else 1, 1))
