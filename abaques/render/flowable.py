"""A sheet in a reportlab story."""

import math
from collections.abc import Callable
from numbers import Real

from reportlab.platypus import Flowable

from abaques.core.errors import AbaquesError
from abaques.drawing.marks.pens import MM_PER_POINT
from abaques.drawing.sheet import Sheet
from abaques.render import pdf, reportlab_internals


class SheetFlowable(Flowable):
    """A chart as an element of a reportlab document. It is laid out for its size in points, and never scaled."""

    def __init__(
        self, lay_out: Callable[[float, float], Sheet], proportion: float, width: float | None, height: float | None
    ) -> None:
        super().__init__()
        for name, size in (("width", width), ("height", height)):
            if size is not None and not (isinstance(size, Real) and 0 < float(size) < math.inf):
                raise AbaquesError(f"a flowable's {name} is a positive number of points, not {size!r}.")
        self.hAlign = "CENTER"
        self._lay_out, self._proportion, self._asked = lay_out, proportion, (width, height)
        self._sheets: dict[tuple[float, float], Sheet] = {}
        if width:
            self.wrap(width, math.inf)

    def wrap(self, available_width: float, available_height: float) -> tuple[float, float]:
        """Choose the size in points and lay the sheet out for it. reportlab calls this before `draw`."""
        width, height = self._asked
        self.width = width or available_width
        self.height = height or self.width * self._proportion
        frame_height = reportlab_internals.frame_height(self)
        if frame_height and not height:  # a tall chart may take a whole frame, but no more
            self.height = min(self.height, frame_height)
        size = (self.width, self.height)
        if size not in self._sheets:
            if max(size) * MM_PER_POINT > 5000:
                raise AbaquesError("the flowable has no frame to fill; give it a width.")
            self._sheets[size] = self._lay_out(*size)
        return size

    def draw(self) -> None:
        """Draw the chart on the document's canvas, at the size chosen in `wrap`. reportlab calls this."""
        pdf.draw(self.canv, self._sheets[self.width, self.height])
