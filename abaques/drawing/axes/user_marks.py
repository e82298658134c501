"""The user's own marks, and the ranges that the axes need to hold them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from abaques.core.errors import AbaquesError, option_error
from abaques.core.options.marks import LineMark, MarkValue, PointMark
from abaques.core.record import record
from abaques.drawing.axes import ranges
from abaques.drawing.axes.axis import Axis, DateAxis
from abaques.messages import Message
from scales.scale import Array

_CLEAR_OF_EDGE = 0.02
"""A mark keeps this share of the axis between itself and the frame, where the scale allows."""


@record
class FormulaCurve:
    formula: str
    function: Callable[[Array], Array]
    text: str


@record
class UserMarks:
    points: Sequence[PointMark] = ()
    x_lines: Sequence[LineMark] = ()
    y_lines: Sequence[LineMark] = ()
    curves: Sequence[FormulaCurve] = ()

    def check(self, axis: Axis, name: Literal["x", "y"], x_axis: Axis | None = None) -> None:
        """Refuse a mark for which the axis's scale has no place."""
        for option, value in self._values(name):
            if why := _why_not(axis, value):
                raise option_error(
                    option,
                    "`{option}`: the {name} axis has no place for {given}. {why}",
                    option=option,
                    name=name,
                    given=value.given,
                    why=why,
                )
        if name == "y" and x_axis and _shows_probabilities(axis):
            for curve in self.curves:
                if _is_in_per_cent(curve, x_axis):
                    cause = Message(
                        "`curve={formula}` seems to be in per cent, and the y axis takes a fraction",
                        formula=curve.formula,
                    )
                    raise AbaquesError(f"{cause}. Divide it by 100.", "curve")

    def widened(self, axis: Axis, name: Literal["x", "y"], x_axis: Axis | None = None) -> Axis:
        """The axis, with each end moved out as far as the marks need. Curves count once the x axis is known."""
        values = [value.number for _, value in self._values(name)]
        if name == "y" and x_axis:
            values += [value for curve in self.curves for value in _to_show_half(curve, x_axis, axis)]
        if not values:
            return axis
        shares = axis.rising().share(values)
        if isinstance(axis, DateAxis):
            room = 2 * _CLEAR_OF_EDGE * (axis.end - axis.start)
            low, high = min(values) - room, max(values) + room
        else:
            low, high = ranges.holding(axis.scale, [axis.start, axis.end, *values], 2 * _CLEAR_OF_EDGE)
        start = min(low, axis.start) if shares.min() < _CLEAR_OF_EDGE else axis.start
        end = max(high, axis.end) if shares.max() > 1 - _CLEAR_OF_EDGE else axis.end
        if (start, end) == (axis.start, axis.end):
            return axis
        part = axis.part and (axis.part[0] if start == axis.start else start, axis.part[1] if end == axis.end else end)
        return replace(axis, start=start, end=end, part=part)

    def _values(self, name: Literal["x", "y"]) -> list[tuple[str, MarkValue]]:
        """Those along one axis, each with its option."""
        if name == "x":
            return [("point", p.x) for p in self.points] + [("x_line", line.value) for line in self.x_lines]
        return [("point", p.y) for p in self.points] + [("y_line", line.value) for line in self.y_lines]


NO_MARKS = UserMarks()


def _shows_probabilities(axis: Axis) -> bool:
    return axis.scale.percent or axis.scale.domain == (0, 1)


def _is_in_per_cent(curve: FormulaCurve, x: Axis) -> bool:
    """Whether a curve keeps within 0 and 100, but lies above 1 nearly everywhere."""
    values = curve.function(x.value(np.linspace(0, 1, 101)))
    values = values[np.isfinite(values)]
    return bool(len(values) and values.min() >= 0 and 10 < values.max() <= 100 and (values > 1).mean() > 0.5)


def _why_not(axis: Axis, value: MarkValue) -> str:
    scale, number = axis.scale, value.number
    if value.is_date and not isinstance(axis, DateAxis):
        return "It shows numbers, not dates."
    if isinstance(axis, DateAxis) and not 1 < number < 9999:
        return "It shows dates: write one as 2024-01-31."
    if _shows_probabilities(axis) and max(1, axis.end) < number < 100 and not value.given.endswith("%"):
        return f"It shows probabilities: write {number:g}% or {number / 100:g}."
    if scale.holds(number):
        return ""
    low, high = scale.domain
    if _shows_probabilities(axis):
        return "It shows probabilities, above 0 and below 100%, such as 99%."
    return f"Give a value above {low:g}." if np.isinf(high) else f"Give a value between {low:g} and {high:g}."


def _to_show_half(curve: FormulaCurve, x: Axis, y: Axis) -> list[float]:
    """The values that bring the nearer half of a curve into view. All of it may be endless, as near a pole."""
    values = curve.function(x.value(np.linspace(0, 1, 101)))
    values = values[y.scale.holds(values) & (np.abs(values) < 1e100)]
    away = np.abs(y.share(values) - 0.5)
    if not len(values) or np.median(away) <= 0.5:
        return []
    nearer = values[away <= np.median(away)]
    return [float(nearer.min()), float(nearer.max())]
