"""The ticks of a scale while they are being finished, and how round their values are."""

from bisect import insort
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from abaques.drawing.axes.axis import Axis
from abaques.drawing.marks import typeface
from abaques.drawing.theme import Theme
from scales import Tick
from scales.rounding import significant
from scales.scale import Array

ROOMY_EMS = 1.6  # between the numbers of a run
_TIGHT_EMS, _TIGHT_WHITE = 1.15, 0.6  # from one number to the next above it, and between two in a row


class Marking:
    """Rising ticks, which can be added, numbered and unnumbered."""

    def __init__(
        self, axis: Axis, point: Callable[[Array], Array], length: float, theme: Theme, ticks: list[Tick]
    ) -> None:
        """`point` gives the places of values on the page."""
        self.axis, self.point, self.length, self.theme, self.ticks = axis, point, length, theme, list(ticks)
        self.place = _shared_place([tick.label for tick in ticks if tick.label], axis.scale.percent)

    @property
    def numbered(self) -> list[Tick]:
        return [tick for tick in self.ticks if tick.label]

    def add(self, value: float, weight: int = 0) -> bool:
        """A tick with no number, unless the scale cannot have one there."""
        if self.axis.whole and value % 1:
            return False
        insort(self.ticks, Tick(value, float(self.axis.scale(value)), weight, None))
        return True

    def with_number(self, tick: Tick) -> Tick:
        """A copy, written like the others."""
        return tick._replace(label=self.axis.write(tick.value, self.place))

    def relabel(self, added: Sequence[Tick] = (), dropped: Sequence[Tick] = ()) -> None:
        """Take the numbers off some ticks, and then give others those of these copies."""
        labels = dict.fromkeys(tick.value for tick in dropped) | {tick.value: tick.label for tick in added}
        self.ticks = [tick._replace(label=labels[tick.value]) if tick.value in labels else tick for tick in self.ticks]

    def find(self, values: Iterable[float]) -> list[Tick]:
        """The ticks of all these values, with numbers; none if one is missing."""
        by_value = {plain(tick.value): tick for tick in self.ticks}
        wanted = [plain(value) for value in values]
        if not all(value in by_value for value in wanted):
            return []
        return [self.with_number(by_value[value]) for value in wanted]

    def run(self, values: Iterable[float], ems: float = ROOMY_EMS) -> list[Tick]:
        """The same, and none if they would be crowded."""
        found = self.find(values)
        return [] if any(self.crowds(first, second, ems) for first, second in pairwise(found)) else found

    def crowds(self, tick: Tick, other: Tick, ems: float = _TIGHT_EMS, white: float = _TIGHT_WHITE) -> bool:
        """Whether two numbers are within so many `ems` up the page, and have less than `white` ems between across."""
        font = self.theme.number
        first, second = self.point(np.array([tick.value, other.value]))
        across, up = np.abs(first - second)
        width = (typeface.width(tick.label or "", font) + typeface.width(other.label or "", font)) / 2
        return bool(across < width + white * font.em and up < ems * font.em)


@lru_cache(maxsize=4096)
def plain(value: float) -> float:
    """Without the noise of rounding."""
    return significant(value, 11)


def _shared_place(labels: list[str], percent: bool) -> int:
    """The power of ten of the last figure, if all the numbers are written to the same one."""
    places = {len(label.replace(",", ".").partition(".")[2]) for label in labels}
    if len(places) != 1 or "×" in "".join(labels):
        return 0
    return -places.pop() - (2 if percent else 0)
