"""Two plots on one sheet, with the edges of their frames in line."""

from dataclasses import replace

from abaques.core.record import record
from abaques.drawing.axes.axis import Axis
from abaques.drawing.marks.geometry import Box
from abaques.drawing.plots.frame import Frame
from abaques.drawing.plots.ruling import Fit, draw_frame
from abaques.drawing.sheet import Sheet


@record
class Plot:
    """A frame that is yet to be drawn: its axes, and the area for it and its numbers."""

    key: str
    area: Box
    x: Axis
    y: Axis
    top: Axis | None = None

    def room(self, sheet: Sheet) -> Box:
        """Where its frame would stand. Only drawing it tells how wide its numbers are, so that is done on a scrap."""
        return self.draw(Sheet(sheet.page, cramped=sheet.cramped)).box

    def draw(self, sheet: Sheet, fit: Fit | None = None) -> Frame:
        """Rule it lightly, to lie behind curves."""
        return draw_frame(sheet, self.x, self.y, top=self.top, area=self.area, fit=fit, quiet=True, key=self.key)


def in_line(sheet: Sheet, first: Plot, second: Plot) -> tuple[Plot, Plot]:
    """The plots, with their areas trimmed: to frames as wide if one is above the other, and else to frames as high."""
    first_room, second_room = first.room(sheet), second.room(sheet)
    stacked = first.area.left == second.area.left
    return _trimmed(first, first_room, second_room, stacked), _trimmed(second, second_room, first_room, stacked)


def _trimmed(plot: Plot, own: Box, other: Box, stacked: bool) -> Plot:
    if stacked:
        area = plot.area.inset(left=max(other.left - own.left, 0), right=max(own.right - other.right, 0))
    else:
        area = plot.area.inset(bottom=max(other.bottom - own.bottom, 0), top=max(own.top - other.top, 0))
    return replace(plot, area=area)
