"""A sheet's axis, graduated for any view and length as the sheet itself would graduate it."""

from dataclasses import replace

from abaques.core.record import record
from abaques.drawing.axes.axis import Axis, straight_ticks
from abaques.drawing.theme import Theme
from abaques.i18n import in_language
from scales import Tick


@record
class TickGenerator:
    """Computes the ticks of a sheet's axis for any visible range and length, for use in matplotlib Axes."""

    axis: Axis
    across: bool
    """Whether the axis is horizontal."""
    theme: Theme
    language: str

    def between(self, start: float, end: float, length: float) -> list[Tick]:
        """Return the ticks from `start` to `end` on an axis `length` mm long."""
        shown = replace(self.axis, start=start, end=end, part=None, backwards=False)
        heading = (1.0, 0.0) if self.across else (0.0, 1.0)
        try:
            with in_language(self.language):
                return straight_ticks(shown, length, heading, self.theme)
        except (ValueError, OverflowError):  # a view too narrow for floats, or beyond the calendar
            return []

    def for_view(self, low: float, high: float, length: float, size: float) -> list[Tick]:
        """Return the ticks for the view from `low` to `high`, on an axis `length` mm long with a font of `size` mm.

        Only the values and labels of the ticks are valid, not their positions.
        """
        axis = self.axis
        start, end = sorted((low, high))
        whole_span = abs(axis.scale(end) - axis.scale(start))
        if axis.part:
            start, end = max(start, min(axis.part)), min(end, max(axis.part))
        if not (start < end and whole_span > 0):
            return []
        length *= float(abs(axis.scale(end) - axis.scale(start)) / whole_span)
        # Numbers that the user has enlarged are spaced as on a proportionally shorter axis.
        return self.between(start, end, length * self.theme.number.em / size)
