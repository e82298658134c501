"""Ratios of one series to another or to its own moving average, and those that stray (Morice 1964, I.A.3.1)."""

import numpy as np
from numpy.typing import NDArray

from abaques.core.record import record
from scales.scale import Array

Indices = NDArray[np.intp]

STRAY_RISK = 0.01
"""The chance that homogeneous ratios, log-normal in their scatter, have one called stray."""
_MOST_STRAY_SHARE = 0.2
_MOST_STRAYS = 30
_LEAST_STRAY = 0.01  # as a logarithm: in nearly exact data, less is mere rounding
_LEAST_VARIANCE = 1e-300  # the other values may be exactly alike
_STEP_TOLERANCE = 0.2  # of a step: months differ in length by half of this
_MOST_STEPS_A_ROW = 10


class UnevenSteps(Exception):
    """The values of x do not advance by whole steps."""


class TooFewCycles(Exception):
    """Some season never has a whole cycle of values around it."""


@record
class Ratios:
    """Single ratios, in the order of x."""

    x: Array
    y: Array
    """The numerators."""
    base: Array
    """The denominators."""

    @property
    def values(self) -> Array:
        return self.y / self.base

    @property
    def log_median(self) -> float:
        """The median as a card's edge gives it: along the log scale."""
        return float(np.exp(np.median(np.log(self.values))))

    def strays(self) -> list[int]:
        """The indices of those that stand apart from the rest, the farthest first."""
        return _strays(np.log(self.values), np.zeros(len(self.x), dtype=np.intp))


@record
class Seasons:
    """A series over its centred moving average."""

    coefficients: Array
    """The median ratio in each season."""
    ratios: Ratios
    slots: Indices
    """For each ratio, the steps of x since the origin."""
    adjusted: Array
    """Each value of the series, rid of its season."""

    @property
    def season_of_ratios(self) -> Indices:
        return self.slots % len(self.coefficients)

    def strays(self) -> list[int]:
        """The indices of the ratios that stand apart from those of their season, the farthest first."""
        found: list[int] = []
        for index in _strays(np.log(self.ratios.values), self.season_of_ratios):
            # A stray value enters the moving average of its neighbours, and makes them look stray too.
            if all(2 * abs(self.slots[index] - self.slots[other]) > len(self.coefficients) for other in found):
                found.append(index)
        return found


def between(first: tuple[Array, Array], second: tuple[Array, Array]) -> Ratios | None:
    """Of the second series to the first, at the x that they share, if any. Each is given as its x and y."""
    if np.array_equal(first[0], second[0]):
        in_first = in_second = np.argsort(first[0], kind="stable")
    else:
        _, in_first, in_second = np.intersect1d(first[0], second[0], return_indices=True)
    if not len(in_first):
        return None
    return Ratios(first[0][in_first], second[1][in_second], first[1][in_first])


def seasons(x: Array, y: Array, period: int, origin: float) -> Seasons:
    """The seasonal coefficients of a series, the first being that of x = `origin`. Rows may be missing."""
    if len(x) <= period:
        raise TooFewCycles
    slots = _slots(x, origin)
    places = slots - slots.min()
    filled = np.full(places.max() + 1, np.nan)
    filled[places] = y

    # A cycle of even length has no middle, so the two that lie half a step to either side are averaged.
    window = np.full(period, 1 / period)
    if period % 2 == 0:
        window = np.convolve(window, [0.5, 0.5])
    inner = np.convolve(filled, window, "valid")
    averages = np.pad(inner, len(window) // 2, constant_values=np.nan)[places]  # the ends have no average
    known = np.flatnonzero(~np.isnan(averages))
    known = known[np.argsort(x[known])]
    ratios, season = Ratios(x[known], y[known], averages[known]), slots[known] % period
    if len(np.unique(season)) < period:
        raise TooFewCycles

    values = ratios.values
    coefficients = np.array([np.median(values[season == each]) for each in range(period)])
    return Seasons(coefficients, ratios, slots[known], y / coefficients[slots % period])


def _slots(x: Array, origin: float) -> Indices:
    """The whole steps from the origin to each x. They are counted gap by gap, since months are not quite equal."""
    distinct = np.unique(np.append(x, origin))
    if len(np.unique(x)) < len(x):
        raise UnevenSteps
    gaps = np.diff(distinct)
    # The mean of the gaps that are a single step.
    step = gaps[gaps < (1 + 2 * _STEP_TOLERANCE) * gaps.min()].mean()
    steps = np.round(gaps / step)
    if (np.abs(gaps / step - steps) > _STEP_TOLERANCE).any() or steps.sum() > _MOST_STEPS_A_ROW * len(x):
        raise UnevenSteps
    counts = np.append(0, np.cumsum(steps)).astype(np.intp)
    return np.asarray(counts[np.searchsorted(distinct, x)] - counts[np.searchsorted(distinct, origin)])


def _strays(logs: Array, groups: Indices) -> list[int]:
    """Rosner's generalised ESD test, with a mean for each group.

    The farthest value is set aside time after time, and the strays are all up to the last that was significant. So
    two strays cannot hide each other.
    """
    from scipy.special import stdtr

    kept = np.arange(len(logs))
    set_aside: list[int] = []
    count = 0
    suspects = max(int(_MOST_STRAY_SHARE * len(logs)), 1)
    for _ in range(min(suspects, _MOST_STRAYS)):
        values, group = logs[kept], groups[kept]
        sizes = np.bincount(group)
        freedom = len(kept) - np.count_nonzero(sizes) - 1
        peers = sizes[group]
        residuals = values - np.bincount(group, values)[group] / peers
        # What the sum of squares would lose with each value. Of two alone in a group, neither can be blamed.
        losses = np.where(peers > 2, residuals**2 * peers / np.maximum(peers - 1, 1), 0)
        farthest = int(losses.argmax())
        if freedom < 1 or losses[farthest] < _LEAST_STRAY**2:
            break
        variance = max((residuals @ residuals - losses[farthest]) / freedom, _LEAST_VARIANCE)
        p_value = 2 * len(kept) * stdtr(freedom, -np.sqrt(losses[farthest] / variance))
        set_aside.append(int(kept[farthest]))
        # Later steps are held to half the risk, so that all of them together keep near it.
        risk = STRAY_RISK if len(set_aside) == 1 else STRAY_RISK / 2
        if p_value < risk:
            count = len(set_aside)
        kept = np.delete(kept, farthest)
    return set_aside[:count]
