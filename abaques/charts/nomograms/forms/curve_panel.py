"""A panel of curves together with its frame on the page."""

import numpy as np

from abaques.core.record import record
from abaques.drawing.plots.frame import Frame
from abaques.nomography.curves.panel import CurvePanel
from abaques.nomography.expression import Values
from scales.scale import Array


@record
class PlacedPanel:
    """A panel of curves with its frame on the page. A reading starts on the entry axis and ends on the exit axis."""

    panel: CurvePanel
    frame: Frame
    enters_below: bool
    """Whether the entry is the x axis."""

    def place(self, entering: Array | float, leaving: Array | float) -> Array:
        """Return the page points for values of the entry variable and the exit variable."""
        return self.frame.place(entering, leaving) if self.enters_below else self.frame.place(leaving, entering)

    def trace(self, shares: Array, members: Array) -> Array:
        """Return the page points of the curves for the values `members`, at fractions `shares` of the entry axis."""
        entering = (self.frame.x if self.enters_below else self.frame.y).value(shares)
        return self.place(entering, self.panel(entering, members))

    def foot(self, point: Array, below: bool) -> Array:
        """Return the projection of a page point on the bottom axis if `below`, or else on the left axis."""
        box = self.frame.box
        return np.array([point[0], box.bottom] if below else [box.left, point[1]])

    def point(self, values: Values) -> Array:
        """Return the page point at which the reading with these values meets its curve."""
        return self.place(values[self.panel.entry.variable.name], values[self.panel.exit.variable.name])
