"""A scale is a monotone function, its inverse and its domain."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Function = Callable[[Array], Any]


@dataclass(frozen=True)
class Scale:
    """A monotone mapping from values to positions along an axis. Call it for positions, and `invert` for values.

    A value outside the domain gives NaN, and an end of the domain may give an infinity.
    """

    name: str
    function: Function
    inverse: Function
    domain: tuple[float, float] = (-math.inf, math.inf)
    percent: bool = False
    """The values are fractions, and are numbered in per cent."""

    def __call__(self, values: ArrayLike) -> Array:
        values = np.asarray(values, dtype=float)
        with np.errstate(all="ignore"):
            return np.where((self.domain[0] <= values) & (values <= self.domain[1]), self.function(values), np.nan)

    def invert(self, positions: ArrayLike) -> Array:
        """The values that stand at these positions."""
        with np.errstate(all="ignore"):
            return np.asarray(self.inverse(np.asarray(positions, dtype=float)), dtype=float)

    def holds(self, values: ArrayLike) -> NDArray[np.bool_]:
        """Return a mask of the values that have a finite position on the scale."""
        return np.isfinite(self(values))


def from_function(
    function: Function, low: float, high: float, *, inverse: Function | None = None, name: str = "custom"
) -> Scale:
    """The scale of any function that rises, or falls, all the way from `low` to `high`.

    Without `inverse`, the function is inverted by bisection.
    """
    if not (math.isfinite(low) and math.isfinite(high) and low < high):
        raise ValueError(f"a scale needs finite ends with low < high, not {low} and {high}")
    on_arrays = _vectorised(function, low, high)
    values = np.linspace(low, high, 1025)
    with np.errstate(all="ignore"):
        positions = on_arrays(values)
    if np.isnan(positions).any():
        raise ValueError(f"the function is undefined at {values[np.isnan(positions)][0]:g}; narrow the range")
    direction = np.sign(positions[-1] - positions[0])
    turning = np.diff(positions) * direction <= 0
    if turning.any():
        raise ValueError(f"the function is not monotone near {values[:-1][turning][0]:g}; narrow the range")

    def bisect(targets: Array) -> Array:
        below, above = np.full(targets.shape, float(low)), np.full(targets.shape, float(high))
        for _ in range(1100):  # enough halvings for any pair of floats
            middle = (below + above) / 2
            if ((middle == below) | (middle == above)).all():
                break
            short = (on_arrays(middle) - targets) * direction < 0
            below, above = np.where(short, middle, below), np.where(short, above, middle)
        reached = (positions.min() <= targets) & (targets <= positions.max())
        return np.where(reached, middle, np.nan)

    return Scale(name, lambda v: on_arrays(np.clip(v, low, high)), inverse or bisect, (low, high))


def from_table(values: Array, positions: Array, *, percent: bool = False) -> Scale:
    """Return the scale that interpolates linearly in a dense, monotone table of values and positions."""
    by_value, by_position = np.argsort(values), np.argsort(positions)
    rising_values, rising_positions = values[by_value], positions[by_position]
    their_positions, their_values = positions[by_value], values[by_position]
    return Scale(
        "table",
        lambda v: np.interp(v, rising_values, their_positions),
        lambda p: np.interp(p, rising_positions, their_values),
        (float(rising_values[0]), float(rising_values[-1])),
        percent,
    )


def _vectorised(function: Function, low: float, high: float) -> Callable[[Array], Array]:
    """Return a version of the function that accepts arrays, even if it takes only one number, as `math.tan` does."""
    try:
        with np.errstate(all="ignore"):
            function(np.array([low, high], dtype=float))
    except (TypeError, ValueError):
        function = np.vectorize(function, otypes=[float])
    return lambda values: np.asarray(function(values), dtype=float)
