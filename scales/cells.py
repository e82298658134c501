"""The decimal tree of an axis: each cell splits into ten, and a pattern says which of the nine lines are kept.

A cell is lopsided when one of its ends is stretched, as 0 to 10 is on a log scale. Such a cell is split
like a decade (1, 2, 5), and an even one in tenths, fifths or halves. So one tree serves every scale.
"""

import math
from bisect import bisect
from collections.abc import Callable, Iterator
from functools import cache
from itertools import pairwise

import numpy as np

from scales.scale import Array

Pattern = tuple[int, ...]
Need = Callable[["Cell", int, int], float]
"""The millimetres wanted between two neighbouring lines."""

TENTHS, FIFTHS, HALVES = (1, 2, 3, 4, 5, 6, 7, 8, 9), (2, 4, 6, 8), (5,)
_DECADE = (
    TENTHS,
    (1, 2, 3, 4, 5, 6, 8),
    (1, 2, 3, 4, 5, 7),
    (1, 2, 3, 5, 7),
    (1, 2, 3, 5),
    (1, 2, 5),
    (1, 2, 3),
    (1, 5),
    (1, 2),
    (1,),
)
# By whether the low end and the high end are stretched; the richest pattern first.
_PATTERNS: dict[tuple[bool, bool], tuple[Pattern, ...]] = {
    (False, False): (TENTHS, FIFTHS, HALVES),
    (True, False): _DECADE,
    (False, True): tuple(tuple(10 - digit for digit in reversed(pattern)) for pattern in _DECADE),
    (True, True): (TENTHS, (1, 2, 3, 5, 7, 9), (1, 3, 5, 7, 9), (1, 2, 5, 9), (1, 5, 9), HALVES),
}
_RUNGS: dict[tuple[bool, bool], Pattern] = {
    (False, False): (),
    (True, False): (1,),
    (False, True): (9,),
    (True, True): (1, 9),
}
# By rung: the tenth at the stretched end, and the lines between which the rest of the cell lies.
_TAIL_AT = {1: 0, 9: 9}
_DECADE_FROM = {1: (1, 10), 9: (0, 9)}
# From the far end, where a log scale is tightest, so that a pattern without room fails at once.
_STEPS = {pattern: list(pairwise((0, *pattern, 10)))[::-1] for family in _PATTERNS.values() for pattern in family}
_ONE_END, _BOTH_ENDS = 4.5, 3.0  # how many times the shortest tenth a stretched one is
_DECADE_STRIDES = (2, 5, 10, 20, 50, 100)
_LEAST_EXPONENT, _MOST_INDEX = -300, 1e13  # beyond these a float has no more digits
_SLACK = 1 - 1e-9


class Stretch:
    """The part of a scale that is graduated: its ends, and the positions of its values in mm."""

    def __init__(self, low: float, high: float, place: Callable[[Array], Array]) -> None:
        self.low, self.high, self.place = low, high, place

    def cells(self, indices: list[int], exponent: int) -> list["Cell"]:
        """Cells of one size. They are placed together, since a call of the scale costs more than its arithmetic."""
        values = [_tenths(index, exponent) for index in indices]
        grid = np.array(values)
        kept = np.minimum(np.maximum(grid, self.low), self.high)
        placed = self.place(np.concatenate([grid, kept]).ravel()).reshape(2, -1, 11)
        lengths, shown = np.abs(placed[:, :, 1:] - placed[:, :, :-1]).tolist()
        rows = zip(indices, values, placed[1].tolist(), lengths, shown, strict=True)
        return [Cell(self, exponent, *row) for row in rows]


def _tenths(index: int, exponent: int) -> list[float]:
    """Whole-number arithmetic gives the float nearest to each decimal."""
    power, tenths = 10 ** abs(exponent - 1), range(10 * index, 10 * index + 11)
    if exponent >= 1:
        return [float(n * power) for n in tenths]
    return [n / power for n in tenths]


class Cell:
    """The values from `index` to `index + 1` times 10 ** `exponent`, as far as they lie on the axis."""

    def __init__(
        self,
        axis: Stretch,
        exponent: int,
        index: int,
        values: list[float],
        positions: list[float],
        lengths: list[float],
        shown: list[float],
    ) -> None:
        self._axis, self.exponent, self.index = axis, exponent, index
        self.values, self.positions = values, positions
        self.lengths = lengths
        """Of each tenth, on the axis or not; NaN where that cannot be known."""
        self.shown = shown
        """Of the part of each tenth that lies on the axis."""
        self.children: dict[int, Cell] = {}
        self._known = lengths
        if axis.low <= values[0] and values[10] <= axis.high:
            first, last = lengths[0], lengths[9]
            self.shortest = min(lengths)
        else:
            first, last = self._guess_beyond_domain()
            self.shortest = min((length for length in lengths if not math.isnan(length)), default=0.0)
        limit = _BOTH_ENDS * self.shortest
        if not min(first, last) > limit:
            limit = _ONE_END * self.shortest
        stretched = first > limit, last > limit
        self.lopsided = any(stretched)
        self.patterns = _PATTERNS[stretched]
        self.rungs = _RUNGS[stretched]
        """The lines that step by whole decades towards a stretched end."""

    def _guess_beyond_domain(self) -> tuple[float, float]:
        """Beyond its domain a scale says nothing, so judge by the part that shows. Gives the two end tenths."""
        kept = [min(max(value, self._axis.low), self._axis.high) for value in self.values]
        for digit, length in enumerate(self.lengths):
            if math.isnan(length) and (width := kept[digit + 1] - kept[digit]):
                self.lengths[digit] = self.shown[digit] * (self.values[digit + 1] - self.values[digit]) / width
        self._known = [0.0 if math.isnan(length) else length for length in self.lengths]
        # A pole may stand one tenth in, as that of log log does at 1.
        return self._known[0] or self._known[1], self._known[9] or self._known[8]

    def on_axis(self, digit: int) -> bool:
        return self._axis.low <= self.values[digit] <= self._axis.high

    def length(self, first: int, last: int) -> float:
        return sum(self._known[first:last])

    def decade(self, rung: int) -> float:
        """The length of the decade that begins at a rung: all of the cell but its stretched end."""
        return self.length(*_DECADE_FROM[rung])

    def children_at(self, digits: list[int]) -> list["Cell"]:
        """The cells that these tenths are."""
        if new := [digit for digit in digits if digit not in self.children]:
            cells = self._axis.cells([10 * self.index + digit for digit in new], self.exponent - 1)
            self.children.update(zip(new, cells, strict=True))
        return [self.children[digit] for digit in digits]

    def finest(self, need: Need, allowed: Pattern) -> Pattern:
        """The richest pattern, of the allowed digits, whose lines all have the room that they need."""
        for pattern in self.patterns:
            if allowed is TENTHS or set(pattern) <= set(allowed):
                for a, b in _STEPS[pattern]:
                    if any(self.shown[a:b]) and sum(self._known[a:b]) < _SLACK * need(self, a, b):
                        break
                else:
                    return pattern
        return self._sparse_rungs(need, allowed)

    def _sparse_rungs(self, need: Need, allowed: Pattern) -> Pattern:
        """Where even whole decades crowd, keep every second, fifth or tenth."""
        kept = []
        for rung in self.rungs:
            wanted = need(self, *_DECADE_FROM[rung])
            strides = [stride for stride in _DECADE_STRIDES if stride * self.decade(rung) >= wanted]
            is_in_step = bool(strides) and (self.exponent - 1) % strides[0] == 0
            if is_in_step and rung in allowed and self._known[_TAIL_AT[rung]] >= wanted:
                kept.append(rung)
        return tuple(kept)

    def open_digits(self, pattern: Pattern, least: float) -> list[int]:
        """The tenths of at least so many mm that may be split further."""
        if self.exponent < _LEAST_EXPONENT or abs(self.index) > _MOST_INDEX:
            return []
        digits = _bounded(pattern, self.rungs)
        return [digit for digit in digits if self.shown[digit] and self._known[digit] >= _SLACK * least]


@cache
def _bounded(pattern: Pattern, rungs: Pattern) -> Pattern:
    """The tenths that have a line at each end, and those at a stretched end."""
    kept = {0, *pattern, 10}
    tails = {_TAIL_AT[rung] for rung in rungs}
    return tuple(digit for digit in range(10) if digit in tails or {digit, digit + 1} <= kept)


def roots(low: float, high: float, place: Callable[[Array], Array]) -> list[Cell]:
    exponent = math.ceil(math.log10(max(abs(low), abs(high))))
    indices = [index for index, wanted in ((-1, low < 0), (0, high > 0)) if wanted]
    return Stretch(low, high, place).cells(indices, exponent)


def split(
    top: list[Cell], need: Need, least: float, allowed: Callable[[Cell], Pattern | None], alike: bool = False
) -> Iterator[tuple[Cell, Pattern]]:
    """Every cell with its pattern, parents first. Tenths shorter than `least` mm, and cells not allowed, are left.

    If `alike`, all the cells of one size take the same step.
    """
    groups = [top]
    while groups:
        group = [(cell, digits) for cell in groups.pop() if (digits := allowed(cell)) is not None]
        chosen = [(cell, cell.finest(need, digits)) for cell, digits in group]
        # Neighbours take the same step, so that it changes only at a round value.
        shared = min((pattern for cell, pattern in chosen if not cell.lopsided), key=len, default=())
        children: list[list[Cell]] = []
        for (cell, own), (_, digits) in zip(chosen, group, strict=True):
            pattern = own if cell.lopsided or not set(shared) <= set(digits) else shared
            yield cell, pattern
            if digits_to_split := cell.open_digits(pattern, least):
                children += _neighbours(cell, digits_to_split)
        if alike and children:
            children = [[cell for some in children for cell in some]]
        groups += children


def _neighbours(cell: Cell, digits: list[int]) -> list[list[Cell]]:
    """A cell's children, in the groups that share a step: each half of an even cell, and else each alone."""
    children = cell.children_at(digits)
    if cell.lopsided:
        return [[child] for child in children]
    middle = bisect(digits, 4)
    return [children[:middle], children[middle:]]
