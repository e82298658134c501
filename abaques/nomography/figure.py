"""An alignment nomogram's geometry: its scales, pivot lines and nets, and the steps that join them."""

from collections.abc import Callable, Mapping
from dataclasses import field, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from abaques.core.record import record
from abaques.nomography.expression import Quantity, Values
from abaques.nomography.relation import Unfit
from abaques.nomography.variable import Variable
from scales.rounding import roundest
from scales.scale import Array

PORTRAIT = np.array([165.0, 205.0])
LANDSCAPE = np.array([250.0, 125.0])
"""The mm that a figure has on A4, where designs are compared."""
_UPRIGHT = 0.2  # mm on A4, across which an upright may lean
_FINEST = 1e-4  # of the figure's size: rows of a table that lie closer say nothing


def between_rows(wanted: ArrayLike, keys: Array, points: Array) -> Array:
    """The points for some keys, from a table whose keys rise."""
    # As x + iy, so that one search of the table finds both.
    table = np.ascontiguousarray(points, dtype=float).view(complex)[:, 0]
    return np.asarray(np.interp(np.asarray(wanted, dtype=float), keys, table))[..., None].view(float)


@record(eq=False)
class Line:
    """A scale, or a pivot line. Its values rise."""

    key: str
    values: Array
    points: Array
    variable: str = ""
    """Empty for a pivot line."""
    carried: Quantity | None = None
    """What a pivot line would be graduated in."""

    @classmethod
    def scale(cls, key: str, variable: str, values: Array, points: Array) -> "Line":
        """From a table on the unit square, thinned, and taken on to a round end that it all but reaches."""
        travelled = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
        _, rows = np.unique(np.floor(travelled / _FINEST), return_index=True)
        if len(rows) < 3:
            raise Unfit
        rows[-1] = len(values) - 1
        values, points, travelled = values[rows].copy(), points[rows], travelled[rows]
        for end, inner in ((0, 1), (-1, -2)):
            reach = 0.5 * _FINEST * (values[end] - values[inner]) / abs(travelled[end] - travelled[inner])
            near = roundest(values[end] - 0.5 * reach, values[end] + reach)
            if near == 0 or abs(near - values[end]) < 1e-5 * abs(near):
                values[end] = near
        return cls(key, values, points, variable)

    def __call__(self, values: ArrayLike) -> Array:
        """The points of these values."""
        return between_rows(values, self.values, self.points)

    def value(self, values: Values) -> Array:
        """The line's own value, given those of all the variables."""
        return self.carried(values) if self.carried else np.asarray(values[self.variable], dtype=float)

    def rate(self, values: Array) -> Array:
        """The vector by which the point moves for one unit of value."""
        rates = np.diff(self.points, axis=0) / np.diff(self.values)[:, None]
        return np.asarray(rates.take(np.searchsorted(self.values, values) - 1, axis=0, mode="clip"))


@record
class Step:
    """One move of a reading: from the lines or the net that it `joins` to the line that it `reads`."""

    kind: Literal["ruler", "transfer", "net"]
    joins: tuple[str, ...]
    """For a net, its scale and then its family."""
    reads: str


@record(eq=False)
class Net:
    """Curves of one variable above a level scale of another. A point is carried level to an upright line."""

    key: str
    family: Variable
    across: str
    """The key of the level scale."""
    upright: str
    carried: Quantity
    """The heights are even in this."""
    ends: tuple[float, float]
    """Its least and greatest values, at the ends of the upright."""
    rises: bool
    """Whether it grows up the page."""


@record
class Figure:
    form: str
    lines: Mapping[str, Line]
    steps: tuple[Step, ...]
    nets: tuple[Net, ...] = ()
    transfers: Mapping[str, tuple[Array, Array]] = field(default_factory=dict)
    """For the line that a transfer reads: rising values of the line that it leaves, and their own."""
    landscape: bool = False

    @property
    def scales(self) -> list[Line]:
        return [line for line in self.lines.values() if line.variable]

    @property
    def pivots(self) -> list[Line]:
        return [line for line in self.lines.values() if not line.variable]

    @property
    def least_gap(self) -> float:
        """In mm between two uprights. Where one term swamps another, their sum falls on the line of the greater."""
        ends = [line.points[[0, -1], 0] for line in self.on_a4().lines.values()]
        uprights = sorted(start for start, end in ends if abs(end - start) < _UPRIGHT)
        return float(np.diff(uprights).min(initial=np.inf))

    def mapped(self, move: Callable[[Array], Array]) -> "Figure":
        """The figure through an affine map that keeps uprights upright."""
        return replace(self, lines={key: replace(line, points=move(line.points)) for key, line in self.lines.items()})

    def on_a4(self) -> "Figure":
        """From the unit square to the size that it has on A4."""
        return self.mapped(lambda points: points * (LANDSCAPE if self.landscape else PORTRAIT))

    def point(self, key: str, values: Values) -> Array:
        """Where a reading meets a line."""
        return self.lines[key](self.lines[key].value(values))

    def net_of(self, step: Step) -> Net:
        """That which a step passes through, in either direction."""
        return next(net for net in self.nets if net.key in (*step.joins, step.reads))

    def net_point(self, net: Net, values: Values) -> Array:
        """Where a reading meets its curve in a net, or would if the net went on."""
        bottom, top = sorted(self.lines[net.upright].points[[0, -1], 1])
        share = (net.carried(values) - net.ends[0]) / (net.ends[1] - net.ends[0])
        y = bottom + (top - bottom) * (share if net.rises else 1 - share)
        return np.stack(np.broadcast_arrays(self.point(net.across, values)[..., 0], y), axis=-1)

    def steps_to(self, sought: str) -> tuple[Step, ...]:
        """The steps in the order, and the direction, in which they lead to a variable. It must have one scale."""
        known = {key for key, line in self.lines.items() if line.variable not in ("", sought)}
        known |= {net.key for net in self.nets if net.family.name != sought}
        waiting, ordered = list(self.steps), []
        while waiting:
            ready = [step for step in waiting if len({*step.joins, step.reads} - known) == 1]
            if not ready:
                return self.steps
            keys = [*ready[0].joins, ready[0].reads]
            unknown = next(key for key in keys if key not in known)
            ordered.append(Step(ready[0].kind, tuple(key for key in keys if key != unknown), unknown))
            known.add(unknown)
            waiting.remove(ready[0])
        return tuple(ordered)


@record
class Candidate:
    """A figure on the unit square, as it is judged."""

    figure: Figure
    cost: float
    """The log of its reading error, with the costs of its faults."""
    poor: bool
    """Whether a family of curves would serve better."""
    legible: bool = True
    """Whether it can be used at all."""
