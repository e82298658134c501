"""Turnbull's estimate: the likeliest distribution of any form, for data in intervals.

Each round is a step of the iterative convex minorant, which moves probability far, and one of EM, which alone would
creep (the hybrid of Wellner and Zhan). It ends when no stretch could raise the likelihood, which proves the maximum.
"""

from typing import NamedTuple

import numpy as np

from abaques.stats.data.binning import run_starts
from abaques.stats.data.life_data import LifeData
from scales.scale import Array

_SETTLED = 1e-9  # the most that the log-likelihood of a unit may still gain
_MOST_ROUNDS, _MOST_HALVINGS = 2000, 20
_DEEPEST_CUT = 1e-6  # of a row's chance, in one step: in a long sample the others' gain could hide its fall to 0
_NEGLIGIBLE = 1e-3  # of a unit
_LONG = 5000  # stretches, beyond which scipy's isotonic regression repays its import
_MANY_ROWS, _MOST_STRETCHES = 200_000, 10_000
"""With more of both, neighbouring stretches are joined. That moves a point by about 0.02 %, and less in the tails."""


class Turnbull(NamedTuple):
    """The fraction failed at the upper end of each stretch that holds probability."""

    x: Array
    failed: Array
    settled: bool


def turnbull(data: LifeData) -> Turnbull:
    """Probability can lie only on the innermost stretches, each from a lower end to the next upper one."""
    ends, places = np.unique(np.concatenate([data.lower, data.upper]), return_inverse=True)
    # Slot 2k is the end k itself, and slot 2k + 1 is the open stretch from it to the next.
    first = 2 * places[: len(data.lower)] + ~data.exact
    last = 2 * places[len(data.lower) :]
    openings, closings = (np.flatnonzero(np.bincount(slots)) for slots in (first, last))
    innermost = np.flatnonzero(np.bincount(closings[np.searchsorted(closings, openings)]))
    before = np.concatenate([[0], np.cumsum(np.bincount(innermost, minlength=2 * len(ends)))])  # stretches, by slot
    start, stop = before[first], before[last + 1]
    if len(first) > _MANY_ROWS and len(innermost) > _MOST_STRETCHES:
        starts = run_starts(len(innermost), _MOST_STRETCHES // 2)
        run_of = np.repeat(np.arange(len(starts)), np.diff(starts, append=len(innermost)))
        start, stop = run_of[start], run_of[stop - 1] + 1
        innermost = innermost[np.append(starts[1:], len(innermost)) - 1]
    mass, settled = _Stretches(start, stop, data.count, len(innermost)).likeliest()
    held = mass > _NEGLIGIBLE / data.n
    x, failed = ends[innermost // 2][held], np.cumsum(mass[held])
    failed /= failed[-1]
    return Turnbull(x[x < np.inf], failed[x < np.inf], settled)


class _Stretches:
    """Each row failed in one of the stretches from its `start` up to, but not including, its `stop`."""

    def __init__(self, start: np.ndarray, stop: np.ndarray, count: Array, size: int) -> None:
        keys, row = np.unique(start * (size + 1) + stop, return_inverse=True)
        self.start, self.stop = np.divmod(keys, size + 1)
        self.share = np.bincount(row, count) / count.sum()
        self.size = size

    def likeliest(self) -> tuple[Array, bool]:
        """The probability of each stretch, and whether it settled."""
        mass = np.full(self.size, 1 / self.size)
        for _ in range(_MOST_ROUNDS):
            mass = mass * self._pull(self._chances(mass))  # the EM step
            chances = self._chances(mass)
            if self._pull(chances).max() < 1 + _SETTLED:
                return mass, True
            mass = self._minorant_step(mass, chances)
        return mass, False

    def _chances(self, mass: Array) -> Array:
        """Of each row."""
        cumulative = np.concatenate([[0], np.cumsum(mass)])
        return np.asarray(np.maximum(cumulative[self.stop] - cumulative[self.start], 1e-150))

    def _at_ends(self, values: Array) -> tuple[Array, Array]:
        """Summed over the rows that start, and that stop, at each boundary."""
        starting, stopping = (np.bincount(end, values, self.size + 1) for end in (self.start, self.stop))
        return np.asarray(starting, dtype=float), np.asarray(stopping, dtype=float)

    def _pull(self, chances: Array) -> Array:
        """The slope of the log-likelihood in each stretch's probability. At the maximum none is above 1."""
        starting, stopping = self._at_ends(self.share / chances)
        return np.cumsum(starting - stopping)[:-1]

    def _minorant_step(self, mass: Array, chances: Array) -> Array:
        """Newton's step in the cumulative fractions, with a diagonal Hessian, kept in rising order."""
        starting, stopping = self._at_ends(self.share / chances)
        slope = (stopping - starting)[1:-1]
        weight = np.add(*self._at_ends(self.share / chances**2))[1:-1]
        aim = _isotonic(np.cumsum(mass)[:-1] + slope / weight, weight)
        step = np.diff(np.clip(aim, 0, 1), prepend=0, append=1) - mass
        for _ in range(_MOST_HALVINGS):
            ratios = self._chances(mass + step) / chances
            if ratios.min() > _DEEPEST_CUT and self.share @ np.log(ratios) >= -1e-15:
                return np.asarray(mass + step)
            step /= 2
        return mass


def _isotonic(values: Array, weights: Array) -> Array:
    """The nearest rising sequence, by pooling neighbours that are out of order."""
    if len(values) > _LONG:
        from scipy.optimize import isotonic_regression

        return np.asarray(isotonic_regression(values, weights=weights).x)
    pools: list[tuple[float, float, int]] = []
    for value, weight in zip(values.tolist(), weights.tolist(), strict=True):
        length = 1
        while pools and pools[-1][0] >= value:
            earlier, earlier_weight, earlier_length = pools.pop()
            value = (value * weight + earlier * earlier_weight) / (weight + earlier_weight)
            weight += earlier_weight
            length += earlier_length
        pools.append((value, weight, length))
    return np.repeat([pool[0] for pool in pools], [pool[2] for pool in pools])
