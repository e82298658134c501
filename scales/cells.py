"""The decimal tree of an axis: each cell parts into ten, and a pattern says which partings are kept.

A cell is lopsided when one of its ends is stretched, as 0 to 10 is on a log scale. Such a cell is parted
like a decade (1, 2, 5), and an even one in tenths, fifths or halves. So one tree serves every scale.
"""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from scales.scale import Array

Pattern = tuple[int, ...]
Need = Callable[["Cell", int, int], float]
"""The millimetres wanted between two neighbouring partings."""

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
_PATTERNS: dict[tuple[bool, bool], tuple[Pattern, ...]] = {
    (False, False): (TENTHS, FIFTHS, HALVES),
    (True, False): _DECADE,
    (False, True): tuple(tuple(10 - digit for digit in reversed(pattern)) for pattern in _DECADE),
    (True, True): (TENTHS, (1, 2, 3, 5, 7, 9), (1, 3, 5, 7, 9), (1, 2, 5, 9), (1, 5, 9), HALVES),
}
# From the far end, where a log scale is tightest, so that a pattern without room fails at once.
_STRETCHES = {pattern: list(pairwise((0, *pattern, 10)))[::-1] for family in _PATTERNS.values() for pattern in family}
_ONE_END, _BOTH_ENDS = 4.5, 3.0  # how many times the shortest tenth a stretched one is
_DECADE_STRIDES = (2, 5, 10, 20, 50, 100)
_SLACK = 1 - 1e-9


class Cell:
    """The values from `index` to `index + 1` times 10 ** `exponent`, as far as they lie on the axis."""

    def __init__(self, index: int, exponent: int, low: float, high: float, place: Callable[[Array], Array]) -> None:
        self.index, self.exponent = index, exponent
        self._axis = (low, high, place)
        self.children: dict[int, Cell] = {}
        # Whole-number arithmetic gives the float nearest to each decimal.
        power, tenths = 10 ** abs(exponent - 1), range(10 * index, 10 * index + 11)
        self.values = [float(n * power) for n in tenths] if exponent >= 1 else [n / power for n in tenths]
        whole = low <= self.values[0] and self.values[10] <= high
        kept = self.values if whole else [min(max(value, low), high) for value in self.values]
        placed = place(np.array(kept if whole else self.values + kept)).tolist()
        self.positions: list[float] = placed[-11:]
        self.shown = [abs(b - a) for a, b in pairwise(self.positions)]
        self.lengths = list(self.shown) if whole else [abs(b - a) for a, b in pairwise(placed[:11])]
        """Of each tenth, shown or not; NaN where that cannot be known."""
        self._known, ends = self.lengths, (self.lengths[0], self.lengths[9])
        if not whole:
            ends = self._guess_beyond_domain(kept)
        self.shortest = min(self.lengths if whole else [x for x in self.lengths if not math.isnan(x)], default=0.0)
        limit = self.shortest * (_BOTH_ENDS if min(ends) > _BOTH_ENDS * self.shortest else _ONE_END)
        stretched = ends[0] > limit, ends[1] > limit
        self.lopsided = any(stretched)
        self.patterns = _PATTERNS[stretched]
        self.rungs = tuple(digit for digit, is_end in zip((1, 9), stretched, strict=True) if is_end)
        """The partings that step by whole decades towards a stretched end."""

    def _guess_beyond_domain(self, kept: list[float]) -> tuple[float, float]:
        """Beyond its domain a scale says nothing, so judge by the part that shows. Gives the two end tenths."""
        for digit, length in enumerate(self.lengths):
            if math.isnan(length) and (width := kept[digit + 1] - kept[digit]):
                self.lengths[digit] = self.shown[digit] * (self.values[digit + 1] - self.values[digit]) / width
        self._known = [0.0 if math.isnan(length) else length for length in self.lengths]
        # A pole may stand one tenth in, as that of log log does at 1.
        return self._known[0] or self._known[1], self._known[9] or self._known[8]

    def on_axis(self, digit: int) -> bool:
        return self._axis[0] <= self.values[digit] <= self._axis[1]

    def length(self, first: int, last: int) -> float:
        return sum(self._known[first:last])

    def child(self, digit: int) -> "Cell":
        if digit not in self.children:
            self.children[digit] = Cell(10 * self.index + digit, self.exponent - 1, *self._axis)
        return self.children[digit]

    def finest(self, need: Need, allowed: Pattern) -> Pattern:
        """The richest pattern, of the allowed digits, whose partings all have the room that they need."""
        for pattern in self.patterns:
            if allowed is TENTHS or set(pattern) <= set(allowed):
                for a, b in _STRETCHES[pattern]:
                    if any(self.shown[a:b]) and self.length(a, b) < _SLACK * need(self, a, b):
                        break
                else:
                    return pattern
        return self._sparse_rungs(need, allowed)

    def _sparse_rungs(self, need: Need, allowed: Pattern) -> Pattern:
        """Where even whole decades crowd, keep every second, fifth or tenth."""
        kept = []
        for rung in self.rungs:
            tail, decade = ((0, 1), (1, 10)) if rung == 1 else ((9, 10), (0, 9))
            wanted = need(self, *decade)
            stride = next((s for s in _DECADE_STRIDES if s * self.length(*decade) >= wanted), None)
            if stride and rung in allowed and (self.exponent - 1) % stride == 0 and self.length(*tail) >= wanted:
                kept.append(rung)
        return tuple(kept)

    def open_digits(self, pattern: Pattern) -> list[int]:
        """The tenths that may be parted further."""
        kept = {0, *pattern, 10}
        tails = {0 if rung == 1 else 9 for rung in self.rungs}
        return [d for d in range(10) if self.shown[d] and (d in tails or {d, d + 1} <= kept)]


def roots(low: float, high: float, place: Callable[[Array], Array]) -> list[Cell]:
    exponent = math.ceil(math.log10(max(abs(low), abs(high))))
    return [Cell(index, exponent, low, high, place) for index, wanted in ((-1, low < 0), (0, high > 0)) if wanted]


def part(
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
            if abs(cell.index) > 1e13 or cell.exponent < -300:  # floats have no more digits
                continue
            open_digits = [digit for digit in cell.open_digits(pattern) if cell.length(digit, digit + 1) >= least]
            if cell.lopsided:
                children += [[cell.child(digit)] for digit in open_digits]
            else:
                children += [[cell.child(digit) for digit in open_digits if digit // 5 == half] for half in (0, 1)]
        groups += [[cell for some in children for cell in some]] if alike and children else children
