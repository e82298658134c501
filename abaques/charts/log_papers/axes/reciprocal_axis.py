"""An axis of 1/x that goes through 0. It is numbered in x, which is ∞ there and negative beyond."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

import scales
from abaques.charts.log_papers.axes import curve_axes
from abaques.charts.log_papers.axes.curve_axes import AxisName
from abaques.core.record import record
from abaques.drawing.axes.axis import Axis
from abaques.drawing.marks import typeface
from abaques.drawing.marks.geometry import Point
from abaques.drawing.sheet import Sheet
from abaques.drawing.theme import Theme
from abaques.i18n import number
from scales import Scale, Tick
from scales.rounding import roundest, significant
from scales.scale import Array

INFINITY = 1e300
"""Stands for ∞, since matplotlib and JSON take only finite numbers."""
_MARGINS = np.array([0.03, 0.15])  # of the axis: the least and the most to leave beyond what it holds
# In mm, with the type of paper.
_LAST_LINE = 0.7  # from ∞ to the nearest line
_SHORTEST_BRANCH = 3.0
_CLEAR_OF_INFINITY = 1.3
_HEAVIEST = 2


def _value_at(positions: Array) -> Array:
    return np.where(np.abs(positions) <= 1 / INFINITY, INFINITY, 1 / positions)


SCALE = Scale("1/x through ∞", lambda values: 1 / values, _value_at)


def _write(value: float, place: int = 0) -> str:
    return "∞" if abs(value) >= INFINITY else number(value)


@record
class ReciprocalAxis(Axis):
    """Its start has the lesser reciprocal. Each side of ∞ is graduated as a reciprocal scale."""

    numerals: Callable[[float, int], str] | None = _write

    def ticks(self, length: float, heading: Callable[[float], Point], theme: Theme) -> list[Tick]:
        low, high = sorted(self.ends)
        ticks = [*self._branch(-1, length, heading, theme), *self._branch(1, length, heading, theme)]
        if low <= 0 <= high:
            ticks.append(Tick(INFINITY, length * float(self.share(INFINITY)), _HEAVIEST, "∞"))
        return sorted(ticks, key=lambda tick: tick.position)

    def _branch(self, sign: int, length: float, heading: Callable[[float], Point], theme: Theme) -> list[Tick]:
        """The ticks of the values that have this sign. They stop short of ∞, where they would crowd without end."""
        per_unit = length / abs(self.span)
        inner, outer = sorted(sign * end for end in self.ends)
        inner = max(inner, theme.room(_LAST_LINE) / per_unit)
        branch_length = (outer - inner) * per_unit
        if branch_length < theme.room(_SHORTEST_BRANCH):
            return []
        branch = Axis(scales.reciprocal, significant(1 / outer, 12), 1 / inner, gap=self.gap)
        if sign < 0:
            branch = replace(branch, numerals=_negated(branch.write))
        ticks = []
        for tick in branch.ticks(branch_length, heading, theme):
            value, label = sign * tick.value, tick.label
            if label and per_unit / tick.value < _room_beside_infinity(label, heading(0), theme):
                label = None
            ticks.append(Tick(value, length * float(self.share(value)), tick.weight, label))
        return ticks


def _negated(write: Callable[[float, int], str]) -> Callable[[float, int], str]:
    return lambda value, place: f"−{write(value, place)}"


def _room_beside_infinity(label: str, heading: Point, theme: Theme) -> float:
    """The least mm from the middle of ∞ to that of a number."""
    size = theme.number.em * typeface.FIGURE_HEIGHT
    if heading[0]:  # the numbers stand side by side
        size = typeface.width(f"{label}∞", theme.number) / 2
    return size + theme.room(_CLEAR_OF_INFINITY) * theme.air


def spans_infinity(ends: tuple[float, float] | None) -> bool:
    """Whether a range of x has ends of both signs, between which 1/x passes 0."""
    return ends is not None and min(ends) < 0 < max(ends)


def as_asked(sheet: Sheet, name: AxisName, title: str, held: Sequence[float]) -> ReciprocalAxis:
    """Over the user's range; or else round ends that hold ∞, these reciprocals and the user's marks."""
    # The sheet would widen it by value, so it is asked only for the title and the direction.
    plain = sheet.as_asked(Axis(scales.linear, 0, 1, title), name)
    if asked := curve_axes.asked_range(sheet, name):
        start, end = asked
    else:
        marks = sheet.page.marks
        lines = marks.x_lines if name == "x" else marks.y_lines
        marked = [getattr(point, name).number for point in marks.points] + [line.value.number for line in lines]
        start, end = _round_ends([0.0, *held, *(1 / value for value in marked if value)])
    return ReciprocalAxis(SCALE, start, end, plain.title, backwards=plain.backwards)


def _round_ends(reciprocals: Sequence[float]) -> tuple[float, float]:
    low, high = min(reciprocals), max(reciprocals)

    def beyond(size: float) -> float:
        near, far = (1 / (size + _MARGINS * (high - low))).tolist()
        return roundest(far, near, axis_end=True)

    # The start is always negative, since matplotlib turns an axis whose start is the greater value.
    start = -beyond(-low) if low < 0 else -INFINITY
    return start, beyond(high)
