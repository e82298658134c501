"""An axis of things that have names and no size, such as causes or months."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from abaques.core.record import record
from abaques.drawing.axes.axis import Axis
from abaques.drawing.marks import typeface
from abaques.drawing.marks.geometry import Box, Point
from abaques.drawing.theme import Theme
from scales import Tick

_BETWEEN_NAMES = 1.5  # mm, with the type of paper
_DESCENT = 0.25  # ems


@record
class NamesAxis(Axis):
    """The thing of rank i lies from i - 1/2 to i + 1/2, and its name stands at i."""

    names: tuple[str, ...] = ()
    labels: tuple[str, ...] = ()
    """What is printed in their place, if they have no room. An empty one is left out."""

    def ticks(self, length: float, heading: Callable[[float], Point], theme: Theme) -> list[Tick]:
        ranks = [rank for rank in range(1, len(self.names) + 1) if self.start <= rank <= self.end]
        labels = self.labels or self.names
        return [Tick(rank, length * float(self.share(rank)), 0, labels[rank - 1] or None) for rank in ranks]


def above_descenders(area: Box, theme: Theme) -> Box:
    """The area for a frame with names beneath it. A frame keeps room only for figures, and a g reaches lower."""
    return area.inset(bottom=_DESCENT * theme.number.em)


def fit_abreast(names: Sequence[str], pitch: float, theme: Theme) -> bool:
    """Whether names whose middles are `pitch` mm apart keep clear of each other, and within the ends of their row."""
    room = pitch - theme.room(_BETWEEN_NAMES)
    # A name at an end has half a pitch on its outer side, as it would beside one as wide as itself.
    widths = (typeface.width(name, theme.number) for name in (names[0], *names, names[-1]))
    return all((one + other) / 2 <= room for one, other in pairwise(widths))
