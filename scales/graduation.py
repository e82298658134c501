"""The graduator: which lines an axis of so many millimetres gets, how heavy, and which are numbered."""

import math
from bisect import bisect
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from scales.cells import HALVES, TENTHS, Cell, Pattern, part, roots
from scales.numerals import Numerals
from scales.scale import Array, Scale

FINE, MEDIUM, HEAVY = 0, 1, 2
_HEAVY_SPACING = 8.0
_HEAVY_DECADE = 5.0
_MULTIPLE_OF_POWER = 11.0  # 2×10⁸ is slow to read, so it stands only where there is room to spare


class Tick(NamedTuple):
    value: float
    position: float
    """Millimetres from the start of the axis."""
    weight: int
    """0 for a fine line, 1 for a medium one, 2 for a heavy one."""
    label: str | None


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
    if not (math.isfinite(far - origin) and far != origin and max(abs(start), abs(end)) <= 1e300):
        raise ValueError(f"a {scale.name} scale cannot run from {start} to {end}")
    if not (0 < length < math.inf and gap > 0):
        raise ValueError(f"the length and the gap must be positive, not {length} and {gap}")

    def place(values: Array) -> Array:
        return (scale(values) - origin) / (far - origin) * length

    low, high = sorted((float(start), float(end)))
    with np.errstate(all="ignore"):
        top = roots(low, high, place)
        ruling = dict(part(top, lambda *_: gap, 2 * gap, lambda c: None if whole and c.exponent < 1 else TENTHS))
        weights = _weights(top, ruling)
        write = numerals or Numerals.for_range(low, high, percent=scale.percent)
        labels = _Labels(low, high, place, write, label_room, label_step).choose(top, ruling)
    ticks = {
        cell.values[digit]: Tick(cell.values[digit], cell.positions[digit], weight, labels.get(cell.values[digit]))
        for (cell, digit), weight in weights.items()
        if cell.on_axis(digit) and not (whole and cell.values[digit] % 1)
    }
    return sorted(ticks.values(), key=lambda tick: tick.position)


def _weights(top: list[Cell], ruling: dict[Cell, Pattern]) -> dict[tuple[Cell, int], int]:
    """A line is as heavy as the number of finer orders of lines beneath it, where it has the room."""
    below: dict[Cell, list[int]] = {}  # in each half of the cell
    orders: dict[Cell, int] = {}
    parents: dict[Cell, Cell] = {}
    for cell, pattern in reversed(ruling.items()):
        children = {digit: child for digit, child in cell.children.items() if child in ruling}
        parents.update(dict.fromkeys(children.values(), cell))
        below[cell] = [
            max(
                (orders[child] for digit, child in children.items() if digit // 5 == half and not child.lopsided),
                default=0,
            )
            for half in (0, 1)
        ]
        orders[cell] = max(below[cell]) + bool(pattern) + (pattern == TENTHS)

    weights = {(cell, digit): HEAVY for cell in top for digit in (0, 10)}
    ceilings: dict[Cell, int] = {}
    for cell, pattern in ruling.items():
        tenth, finer = cell.shortest, max(below[cell])
        if cell.lopsided:
            roomy = finer and tenth >= (_HEAVY_SPACING if finer < 3 else _HEAVY_SPACING / 2)
            units = [HEAVY if roomy else min(finer, MEDIUM)] * 2
            half = HEAVY if len(cell.rungs) == 2 else max(units[0], MEDIUM if len(pattern) > 4 else FINE)
        else:
            parent = parents.get(cell)
            ceiling = HEAVY if parent is None else ceilings[parent]
            spacing = _HEAVY_SPACING * (2 if parent and parent.lopsided else 1)
            units = [min(order, ceiling, HEAVY if tenth >= spacing else MEDIUM) for order in below[cell]]
            half = min(finer + (pattern != HALVES), ceiling, HEAVY if 5 * tenth >= spacing else MEDIUM)
        ceilings[cell] = max(units)
        for digit in pattern:
            weights[cell, digit] = half if digit == 5 else units[digit // 5]
        for rung in set(cell.rungs) & set(pattern):
            decade = cell.length(1, 10) if rung == 1 else cell.length(0, 9)
            weights[cell, rung] = HEAVY if decade >= _HEAVY_DECADE else MEDIUM if cell.exponent % 5 == 1 else FINE
    return weights


class _Labels:
    """Numbers the lines: the same tree again, parted only as finely as the labels have room."""

    def __init__(
        self,
        low: float,
        high: float,
        place: Callable[[Array], Array],
        write: Callable[[float, int], str],
        room: Callable[[str, float], float],
        step: float,
    ) -> None:
        self.ends, self.write, self.room, self.step = (low, high), write, room, step
        tenths = np.abs(np.diff(place(np.linspace(low, high, 11))))
        self.even = bool(tenths.max() < 3 * tenths.min())
        self.nearly_linear = bool(tenths.max() < 1.8 * tenths.min())
        self._rooms: dict[tuple[float, float], float] = {}

    def choose(self, top: list[Cell], ruling: dict[Cell, Pattern]) -> dict[float, str]:
        candidates = [(0, cell, digit) for cell in top for digit in (0, 10)]
        for depth, (cell, pattern) in enumerate(part(top, self._need, 4.5, ruling.get, self.nearly_linear), 1):
            middle = (5,) if len(cell.rungs) == 2 else ()
            candidates += [(0 if digit in cell.rungs + middle else depth, cell, digit) for digit in pattern]
        candidates = sorted((c for c in candidates if c[1].on_axis(c[2])), key=lambda candidate: candidate[0])
        last_place = min((_last_place(cell.values[digit]) for _, cell, digit in candidates), default=0)
        last_place = last_place if self.even else 0
        # The ends of the axis come last: worth naming, but only as round as their neighbours, unless there are few.
        candidates += [
            (-1, cell, digit)
            for cell, pattern in ruling.items()
            for digit in pattern
            if cell.values[digit] in self.ends
            and (not self.even or len(candidates) < 3 or _last_place(cell.values[digit]) >= last_place)
        ]
        labels: dict[float, str] = {}
        taken: list[tuple[float, float]] = []
        for rank, cell, digit in candidates:
            value, position = cell.values[digit], cell.positions[digit]
            text = self.write(value, last_place)
            room = max(self.room(text, position), self.step if rank < 0 and self.even else 0)
            index = bisect(taken, (position, room))
            neighbours = taken[max(index - 1, 0) : index + 1]
            if all(abs(position - other) >= 0.999 * (room + its) / 2 for other, its in neighbours):
                taken.insert(index, (position, room))
                labels[value] = text
        return labels

    def _room(self, cell: Cell, digit: int) -> float:
        # On an even axis the room changes only with the step, and slowly along a curve.
        key = (cell.exponent, cell.positions[digit] // 25) if self.even else (math.inf, cell.values[digit])
        if key not in self._rooms:
            place, values = 0, [cell.values[digit]]
            if self.even:  # one size for all, so that the step stays the same from end to end
                place = cell.exponent - 1
                values = [float(f"{end / 10.0**place:.0f}e{place}") for end in self.ends]
                values += [float(f"{self.ends[1] / 10.0**place - 1:.0f}e{place}")]
            texts = [self.write(value, place) for value in values]
            least = _MULTIPLE_OF_POWER if "×" in texts[0] else 0.0
            self._rooms[key] = max(least, *(self.room(text, cell.positions[digit]) for text in texts))
        return self._rooms[key]

    def _need(self, cell: Cell, first: int, last: int) -> float:
        need = (self._room(cell, first) + self._room(cell, last)) / 2
        return need if cell.lopsided else max(1.25 * need, self.step)


def _last_place(value: float) -> int:
    """The power of ten of the value's last digit that is not zero."""
    mantissa, _, power = f"{value:.14e}".partition("e")
    return int(power) - len(mantissa.partition(".")[2].rstrip("0")) if value else 0
