"""The editable set of ticks on which tick refinement works."""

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

ROOMY_EMS = 1.6  # minimum vertical distance between the numbers of an evenly stepped sequence
_TIGHT_EMS, _TIGHT_WHITE = 1.15, 0.6  # least vertical distance, and least horizontal gap, between numbers, in ems


class TickSet:
    """The ticks of a scale in rising order, with methods to add ticks and to add or remove their numbers."""

    def __init__(
        self, axis: Axis, point: Callable[[Array], Array], length: float, theme: Theme, ticks: list[Tick]
    ) -> None:
        """Copy the initial ticks. `point` maps values to page points, and `length` is the scale's length in mm."""
        self.axis, self.point, self.length, self.theme, self.ticks = axis, point, length, theme, list(ticks)
        self.place = _shared_place([tick.label for tick in ticks if tick.label], axis.scale.percent)

    @property
    def numbered(self) -> list[Tick]:
        """The ticks that have a number printed beside them."""
        return [tick for tick in self.ticks if tick.label]

    def add(self, value: float, weight: int = 0) -> bool:
        """Add an unnumbered tick and return True, or return False for a fraction on a whole-number scale."""
        if self.axis.whole and value % 1:
            return False
        insort(self.ticks, Tick(value, float(self.axis.scale(value)), weight, None))
        return True

    def with_number(self, tick: Tick) -> Tick:
        """Return a copy of the tick with its number, formatted like the other numbers of the scale."""
        return tick._replace(label=self.axis.write(tick.value, self.place))

    def relabel(self, added: Sequence[Tick] = (), dropped: Sequence[Tick] = ()) -> None:
        """Remove the numbers of the `dropped` ticks, then copy in the numbers of the `added` ticks."""
        labels = dict.fromkeys(tick.value for tick in dropped) | {tick.value: tick.label for tick in added}
        self.ticks = [tick._replace(label=labels[tick.value]) if tick.value in labels else tick for tick in self.ticks]

    def find(self, values: Iterable[float]) -> list[Tick]:
        """Return numbered copies of the ticks at these values, or an empty list if any value has no tick."""
        by_value = {without_float_noise(tick.value): tick for tick in self.ticks}
        wanted = [without_float_noise(value) for value in values]
        if not all(value in by_value for value in wanted):
            return []
        return [self.with_number(by_value[value]) for value in wanted]

    def find_uncrowded(self, values: Iterable[float], ems: float = ROOMY_EMS) -> list[Tick]:
        """Return numbered copies of the ticks at these values, or an empty list if any is missing or crowded."""
        found = self.find(values)
        return [] if any(self.crowds(first, second, ems) for first, second in pairwise(found)) else found

    def crowds(self, tick: Tick, other: Tick, ems: float = _TIGHT_EMS, white: float = _TIGHT_WHITE) -> bool:
        """Return whether the numbers of two ticks would be printed too close together.

        They are too close if their vertical distance is less than `ems` and the horizontal blank between them is less
        than `white`. Both limits are multiples of the font size.
        """
        font = self.theme.number
        first, second = self.point(np.array([tick.value, other.value]))
        across, up = np.abs(first - second)
        width = (typeface.width(tick.label or "", font) + typeface.width(other.label or "", font)) / 2
        return bool(across < width + white * font.em and up < ems * font.em)


@lru_cache(maxsize=4096)
def without_float_noise(value: float) -> float:
    """Round a value to 11 significant figures, to remove floating-point noise."""
    return significant(value, 11)


def _shared_place(labels: list[str], percent: bool) -> int:
    """Return the power of ten of the last digit if all the labels have equally many decimals, or else 0."""
    places = {len(label.replace(",", ".").partition(".")[2]) for label in labels}
    if len(places) != 1 or "×" in "".join(labels):
        return 0
    return -places.pop() - (2 if percent else 0)
