"""Round ranges that hold given values and waste little paper."""

import math

import numpy as np
from numpy.typing import ArrayLike

import scales
from scales import Scale
from scales.rounding import significant, times_power_of_ten
from scales.scale import Array

_TAILS = sorted(times_power_of_ten(digit, power) for power in range(-15, -1) for digit in (1, 2, 5))
_PROBABILITIES = np.array([*_TAILS, *(tenth / 10 for tenth in range(1, 10)), *(1 - tail for tail in reversed(_TAILS))])
_WIDE = 8  # the ratio of its ends from which a range is rounded by decades
_DIGITS_BEYOND = ((1e5, (1,)), (30, (1, 2, 5)), (_WIDE, (1, 2, 3, 5, 7)))  # a ratio, and the first digits of an end
_LEAST_STEPS = 7
_ALIKE = 1e-9


def holding(scale: Scale, values: ArrayLike, margin: float = 0.03) -> tuple[float, float]:
    """Round ends that hold every value that the scale can place, with a little room beyond."""
    values = np.asarray(values, dtype=float)
    ends = np.array([values.min(), values.max()])
    if not scale.holds(ends).all():
        values = values[scale.holds(values)]
        ends = np.array([values.min(), values.max()])
    low, high = _widened(scale, ends, margin)
    if ends[0] >= 0 > low or (ends[0] == 0 and scale.holds(0)):  # no margin below a true zero
        low = 0.0
    if scale.domain == (0, 1):
        return _round_probabilities(low, high)
    if low > 0 and high / low > _WIDE and scale.name not in ("linear", "sqrt"):
        start, end = _round_decades(low, high)
    else:
        start, end = _round_steps(low, high)
    if not scale.holds(start):  # rounding went past the foot of the scale, so round the distance from it
        foot = scale.domain[0]
        start = low
        if low > foot:
            start = _tidy(foot + round_down(low - foot))
    if not scale.holds(end):
        end = high
    return start, end


def _widened(scale: Scale, ends: Array, margin: float) -> tuple[float, float]:
    """Each end is moved out by this share of the length, if the scale reaches so far."""
    first, last = np.sort(scale(ends)).tolist()
    if last - first <= _ALIKE * max(abs(first), abs(last)):  # a single value has no length to take a share of
        beyond = [first - (abs(first) or 2) / 4, last + (abs(last) or 2) / 4]
    else:
        beyond = [first - margin * (last - first), last + margin * (last - first)]
    wider = scale.invert(beyond)
    is_on_scale = scale.holds(wider) & np.isfinite(wider)
    low, high = np.sort(np.where(is_on_scale, wider, ends)).tolist()
    return low, high


def _round_probabilities(low: float, high: float) -> tuple[float, float]:
    below = _PROBABILITIES[low >= _PROBABILITIES]
    above = _PROBABILITIES[high <= _PROBABILITIES]
    start = float(below.max()) if len(below) else round_down(low)
    end = above.min(initial=1 - _TAILS[0])
    return start, significant(end, 15)


def _round_decades(low: float, high: float) -> tuple[float, float]:
    """The more decades there are, the rounder the ends can be for the same waste of paper."""
    digits = next(digits for ratio, digits in _DIGITS_BEYOND if high / low > ratio)
    return round_down(low, digits), round_up(high, digits)


def _round_steps(low: float, high: float) -> tuple[float, float]:
    step = round_down((high - low) / _LEAST_STEPS)
    steps_below = math.floor(low / step + _ALIKE)
    steps_above = math.ceil(high / step - _ALIKE)
    return _tidy(steps_below * step), _tidy(steps_above * step)


def round_down(value: float, digits: tuple[float, ...] = (1, 2, 5)) -> float:
    """The greatest of these digits times a power of ten that is not above the value."""
    return max(step for step in _steps(value, digits) if step <= value * (1 + 1e-12))


def round_up(value: float, digits: tuple[float, ...] = (1, 2, 5)) -> float:
    """The least that is not below it."""
    return min(step for step in _steps(value, digits) if step >= value * (1 - 1e-12))


def from_zero(most: float) -> tuple[float, float]:
    """A round linear range from 0."""
    return holding(scales.linear, [0, most])


def _steps(value: float, digits: tuple[float, ...]) -> list[float]:
    power = math.floor(math.log10(value))
    return [times_power_of_ten(digit, exponent) for exponent in (power - 1, power, power + 1) for digit in digits]


def _tidy(value: float) -> float:
    """Without the float's error: 0.3, and not 0.30000000000000004."""
    return significant(value, 14)
