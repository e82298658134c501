"""Lines through the plotted points."""

import math
from typing import NamedTuple

import numpy as np

from abaques.stats.distributions.families import Distribution
from abaques.stats.distributions.standard import NORMAL
from abaques.stats.facts import CannotFit, Obstacle
from abaques.stats.nonparametric.positions import Points, on_paper
from scales.scale import Array


class Line(NamedTuple):
    mu: float
    sigma: float
    origin: float


def through_points(
    distribution: Distribution,
    points: Points,
    method: str,
    sigma: float | None,
    origin: float,
) -> Line:
    """The line on the distribution's own paper, by "rrx", "rry" or "quartiles". `sigma`, if given, holds its slope."""
    points = on_paper(points)
    held_sigma = None if distribution.has_minimum else sigma
    if not len(points) or (not held_sigma and points.x[0] == points.x[-1]):
        raise CannotFit(Obstacle.TOO_FEW_POINTS)
    x_scale, y_scale = distribution.paper
    x, y = x_scale(points.x - origin), y_scale(points.probability)
    if method == "quartiles":
        return Line(*_from_quartiles(distribution, x, y), origin)
    if distribution.sigma and held_sigma:  # on exponential paper, the slope is the mean life
        return Line(math.log(_slope_through_origin(x, y, points._weight, method)), 1.0, origin)
    x_mean, y_mean, xx, xy, yy = moments(x, y, points._weight)
    slope = held_sigma or _slope(xx, xy, yy, method)
    intercept = x_mean - slope * y_mean
    if distribution.has_minimum:  # ln x = ln minimum + hazard/α
        return Line(math.log(slope), 1.0, math.exp(intercept))
    return Line(intercept, slope, origin)


def _slope(xx: float, xy: float, yy: float, method: str) -> float:
    """The change in x for a unit of y."""
    return xy / yy if method == "rrx" else xx / xy


def _slope_through_origin(x: Array, y: Array, weights: Array | None, method: str) -> float:
    xx, xy, yy = (float(np.average(product, weights=weights)) for product in (x * x, x * y, y * y))
    if not xy:
        raise CannotFit(Obstacle.ALL_FAILED_AT_ZERO)
    return _slope(xx, xy, yy, method)


def _from_quartiles(distribution: Distribution, x: Array, y: Array) -> tuple[float, float]:
    """Morice 1964, III.5.5: the three quartiles, weighted by the normal density at each."""
    if distribution.standard is not NORMAL:
        raise CannotFit(Obstacle.QUARTILES_NEED_NORMAL)
    u = float(NORMAL.quantile(0.75))
    if y[0] > -u or y[-1] < u:
        raise CannotFit(Obstacle.QUARTILES_NOT_REACHED)
    first, second, third = np.interp([-u, 0, u], y, x).tolist()
    if first == third:
        raise CannotFit(Obstacle.QUARTILES_EQUAL)
    weight = math.exp(u * u / 2)
    mu = (first + third + weight * second) / (2 + weight)
    return mu, (third - first) / (2 * u)


def moments(x: Array, y: Array, weights: Array | None = None) -> tuple[float, float, float, float, float]:
    """The two means, then the variance of x, the covariance, and the variance of y."""
    x_mean = float(np.average(x, weights=weights))
    y_mean = float(np.average(y, weights=weights))
    x, y = x - x_mean, y - y_mean

    def mean_product(a: Array, b: Array) -> float:
        if weights is None:
            return float(np.einsum("i,i", a, b) / len(a))
        return float(np.einsum("i,i", a * weights, b) / weights.sum())

    return x_mean, y_mean, mean_product(x, x), mean_product(x, y), mean_product(y, y)
