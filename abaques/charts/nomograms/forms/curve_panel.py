"""A panel of curves where it stands on the page."""

import numpy as np

from abaques.core.record import record
from abaques.drawing.plots.frame import Frame
from abaques.nomography.curves.panel import Panel
from abaques.nomography.expression import Values
from scales.scale import Array


@record
class Plot:
    panel: Panel
    frame: Frame
    enters_below: bool
    """Whether the entry is the x axis."""

    def place(self, entering: Array | float, leaving: Array | float) -> Array:
        """The page's points for values of the entry and the exit."""
        return self.frame.place(entering, leaving) if self.enters_below else self.frame.place(leaving, entering)

    def trace(self, shares: Array, members: Array) -> Array:
        """The points of the family's curves, at shares of the entry's side."""
        entering = (self.frame.x if self.enters_below else self.frame.y).value(shares)
        return self.place(entering, self.panel(entering, members))

    def foot(self, point: Array, below: bool) -> Array:
        """On the bottom side, or else on the left."""
        box = self.frame.box
        return np.array([point[0], box.bottom] if below else [box.left, point[1]])

    def point(self, values: Values) -> Array:
        """Where a reading meets its curve."""
        return self.place(values[self.panel.entry.variable.name], values[self.panel.exit.variable.name])
