"""Chooses the ticks of an axis of a given length: their values, weights and labels."""

import math
from collections.abc import Callable

import numpy as np

from scales.cells import TENTHS, Cell, Pattern, roots, split
from scales.numbering import Numbering
from scales.numerals import Numerals
from scales.scale import Array, Scale
from scales.tick import Tick
from scales.weights import weigh

_LARGEST_AXIS_VALUE = 1e300


def graduate(
    scale: Scale,
    start: float,
    end: float,
    length: float,
    *,
    gap: float = 1.0,
    whole: bool = False,
    numerals: Callable[[float, int], str] | None = None,
    label_room: Callable[[str, float], float] = lambda text, position: 2.4,
    label_step: float = 7.0,
) -> list[Tick]:
    """Graduate an axis that runs from `start` to `end` over `length` mm. The ticks come in order along it.

    Args:
        gap: The least distance between two lines, in mm.
        whole: Keep to whole numbers.
        numerals: Writes a value, given the power of ten of the last digit to show. Plain numbers by default.
        label_room: The mm that a label takes along the axis, its white space included, from its text and position.
        label_step: The least distance between labels where the scale is even, in mm.
    """
    origin, far = (float(position) for position in scale([start, end]))
    if not (math.isfinite(far - origin) and far != origin and max(abs(start), abs(end)) <= _LARGEST_AXIS_VALUE):
        raise ValueError(f"a {scale.name} scale cannot run from {start} to {end}")
    if not (0 < length < math.inf and gap > 0):
        raise ValueError(f"the length and the gap must be positive, not {length} and {gap}")

    def place(values: Array) -> Array:
        return (scale(values) - origin) / (far - origin) * length

    def allowed(cell: Cell) -> Pattern | None:
        is_fractional = cell.exponent < 1
        return None if whole and is_fractional else TENTHS

    low, high = sorted((float(start), float(end)))
    write = numerals or Numerals.for_range(low, high, percent=scale.percent)
    with np.errstate(all="ignore"):  # a cell may reach beyond the scale's domain
        top = roots(low, high, place)
        ruling = dict(split(top, need=lambda *_: gap, least=2 * gap, allowed=allowed))
        numbering = Numbering(low, high, place, write, label_room, label_step)
        labels = numbering.choose(top, ruling)

    ticks: dict[float, Tick] = {}  # by value, since 0 ends two cells
    for (cell, digit), weight in weigh(top, ruling).items():
        value = cell.values[digit]
        if cell.on_axis(digit) and not (whole and value % 1):
            ticks[value] = Tick(value, cell.positions[digit], weight, labels.get(value))
    in_order = sorted(ticks.values(), key=lambda tick: tick.position)
    return numbering.fill_bare_stretches(in_order, length)
