"""The likelihood region of a generalized extreme-value curve, mapped on a grid.

With few values or a short tail, the region runs into ξ = −1, where the curve's end touches the last value. Newton's
method is lost there. A bound is then the least or the greatest value of a figure over the region's whole edge.

The grid's coordinates are the bend, the Gumbel variate of the first value, and the logarithm of the step from there to
that of the last. Every point of it is a curve whose range holds all the data.
"""

import math
from collections.abc import Callable

import numpy as np

from abaques.numerics import roots
from abaques.stats.data.binning import condensed
from abaques.stats.data.life_data import LifeData
from abaques.stats.inference.bounds.base import NO_BOUNDS, Pair
from abaques.stats.models.extremes.likelihood import XI_RANGE, GevLogLikelihood
from abaques.stats.models.specified import SpecifiedModel, bent
from scales.scale import Array

_NODES, _ZOOMS, _BISECTIONS = 25, 3, 8
_RUNS = 100
_FIRST_REACH, _LOG_STEP_REACH = 8.0, 3.0  # of the first grid, on either side of the likeliest curve
_LONGEST_STEP = 20.0  # in z; it puts the curve's end on the last value to eight figures
_STILL_MOVING = 0.1  # of an end's distance from the estimate, over the last unit of ξ
_AT_ONCE = 2000  # curves


class Region:
    """The curves whose log-likelihood is within half the squared `deviate` of the likeliest one's."""

    def __init__(self, data: LifeData, likeliest: SpecifiedModel, deviate: float) -> None:
        self._surface = GevLogLikelihood(condensed(data, _RUNS), likeliest)
        self._sign = likeliest.distribution.standard.tail_sign
        self._ends = (np.array([data.first_failure, data.longest_survived]) - likeliest.mu) / likeliest.sigma
        first, last = likeliest.z([data.first_failure, data.longest_survived]).tolist()
        top = np.array([likeliest.bend, first, math.log(last - first)])
        self._is_inside_out = deviate < 0  # one side at a confidence under 50 %
        self._limit = float(self._surface.loglik(self._surface.theta_hat[:, None])[0]) - deviate**2 / 2
        self._thetas = self._theta(self._edge(top))

    def ends(self, figure: Callable[[Array], Array]) -> Pair:
        """The least and the greatest of a function of many θ, as columns.

        An end that still moves as ξ nears its upper limit is set by that and not by the data, so it is infinite.
        """
        if self._is_inside_out:
            return NO_BOUNDS
        with np.errstate(all="ignore"):
            values = figure(self._thetas)
            estimate = float(figure(self._surface.theta_hat[:, None])[0])
        lighter = np.append(values[self._sign * self._thetas[2] < XI_RANGE[1] - 1], estimate)

        def settled(end: float, without_heaviest: float, endless: float) -> float:
            return float(end) if abs(end - without_heaviest) <= _STILL_MOVING * abs(end - estimate) else endless

        with np.errstate(invalid="ignore"):
            return settled(values.min(), lighter.min(), -math.inf), settled(values.max(), lighter.max(), math.inf)

    def bend(self) -> Pair:
        """The same for the bend, which has no bound where the region reaches either end of its range."""
        lower, upper = self.ends(lambda thetas: thetas[2])
        if self._sign * lower in XI_RANGE:
            lower = -math.inf
        if self._sign * upper in XI_RANGE:
            upper = math.inf
        return lower, upper

    def _theta(self, points: Array) -> Array:
        """From the grid's coordinates to the surface's."""
        bend, first, log_step = points
        low, high = bent(first, bend), bent(first + np.exp(log_step), bend)
        with np.errstate(all="ignore"):
            stretch = (self._ends[1] - self._ends[0]) / (high - low)
            return np.array([self._ends[0] - stretch * low, np.log(stretch), bend])

    def _holds(self, points: Array) -> np.ndarray:
        thetas = self._theta(points.reshape(3, -1))
        with np.errstate(all="ignore"):
            starts = range(0, thetas.shape[1], _AT_ONCE)
            heights = [self._surface.loglik(thetas[:, start : start + _AT_ONCE]) for start in starts]
        return (np.concatenate(heights) > self._limit).reshape(points.shape[1:])

    def _edge(self, top: Array) -> Array:
        """Points within the region, as columns: the nodes of a grid that just spans it, and where its lines leave."""
        bends = sorted(self._sign * xi for xi in XI_RANGE)
        low = np.array([bends[0], top[1] - _FIRST_REACH, top[2] - _LOG_STEP_REACH])
        high = np.array([bends[1], top[1] + _FIRST_REACH, max(math.log(_LONGEST_STEP), top[2])])
        for _ in range(_ZOOMS):
            axes = [np.sort(np.append(np.linspace(low[i], high[i], _NODES), top[i])) for i in range(3)]
            grid = np.array(np.meshgrid(*axes, indexing="ij"))
            inside = self._holds(grid)
            held = np.column_stack([grid[:, inside], top])
            margin = 1.5 * (high - low) / (_NODES - 1)
            low, high = np.maximum(held.min(axis=1) - margin, low), np.minimum(held.max(axis=1) + margin, high)
        return np.column_stack([held, *(self._crossings(grid, inside, axis) for axis in range(3))])

    def _crossings(self, grid: Array, inside: np.ndarray, axis: int) -> Array:
        """Where the lines along one axis leave the region, by bisection."""
        grid, inside = np.moveaxis(grid, axis + 1, -1), np.moveaxis(inside, axis, -1)
        leaving, entering = inside[..., :-1] & ~inside[..., 1:], inside[..., 1:] & ~inside[..., :-1]
        within = np.column_stack([grid[..., :-1][:, leaving], grid[..., 1:][:, entering]])
        beyond = np.column_stack([grid[..., 1:][:, leaving], grid[..., :-1][:, entering]])
        return roots.bisect(self._holds, within, beyond, _BISECTIONS if within.size else 0)[0]
