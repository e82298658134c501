"""Lines through the plotted points."""

import math

import numpy as np

from abaques.stats.distributions.distribution import Distribution, LineParameters
from abaques.stats.facts import CannotFit, Obstacle
from abaques.stats.nonparametric.positions import Points, points_below_100_percent
from scales.scale import Array


def fit_through_points(
    distribution: Distribution,
    points: Points,
    method: str,
    sigma: float | None,
    origin: float,
) -> LineParameters:
    """Fit a line to the plotted points. `sigma`, if given, holds the slope fixed.

    `method` is "rrx" (regression of x on y), "rry" (regression of y on x) or "quartiles".
    """
    points = points_below_100_percent(points)
    held_slope = distribution.slope_on_paper(sigma)
    needs_two_values = not held_slope and not distribution.passes_through_origin
    if not len(points) or (needs_two_values and points.x[0] == points.x[-1]):
        raise CannotFit(Obstacle.TOO_FEW_POINTS)
    x_scale, y_scale = distribution.paper
    x, y = x_scale(points.x - origin), y_scale(points.probability)
    if method == "quartiles":
        return LineParameters(*_from_quartiles(distribution, x, y), origin)
    if distribution.passes_through_origin:
        return distribution.line_from_paper(0.0, _slope_through_origin(x, y, points._weight, method), origin)
    x_mean, y_mean, xx, xy, yy = moments(x, y, points._weight)
    slope = held_slope or _slope(xx, xy, yy, method)
    return distribution.line_from_paper(x_mean - slope * y_mean, slope, origin)


def _slope(xx: float, xy: float, yy: float, method: str) -> float:
    """The regression slope dx/dy from second moments: of x on y for "rrx", and otherwise of y on x."""
    return xy / yy if method == "rrx" else xx / xy


def _slope_through_origin(x: Array, y: Array, weights: Array | None, method: str) -> float:
    """The least-squares slope dx/dy of a line through (0, 0). Raises `CannotFit` if all the failures are at 0."""
    xx, xy, yy = (float(np.average(product, weights=weights)) for product in (x * x, x * y, y * y))
    if not xy:
        raise CannotFit(Obstacle.ALL_FAILED_AT_ZERO)
    return _slope(xx, xy, yy, method)


def _from_quartiles(distribution: Distribution, x: Array, y: Array) -> tuple[float, float]:
    """Estimate a normal μ and σ from the three quartiles, weighted by the density at each (Morice 1964, III.5.5)."""
    if not distribution.standard.is_normal:
        raise CannotFit(Obstacle.QUARTILES_NEED_NORMAL)
    u = float(distribution.standard.quantile(0.75))
    if y[0] > -u or y[-1] < u:
        raise CannotFit(Obstacle.QUARTILES_NOT_REACHED)
    first, second, third = np.interp([-u, 0, u], y, x).tolist()
    if first == third:
        raise CannotFit(Obstacle.QUARTILES_EQUAL)
    weight = math.exp(u * u / 2)
    mu = (first + third + weight * second) / (2 + weight)
    return mu, (third - first) / (2 * u)


def moments(x: Array, y: Array, weights: Array | None = None) -> tuple[float, float, float, float, float]:
    """The weighted means of x and y, then the variance of x, the covariance, and the variance of y."""
    x_mean = float(np.average(x, weights=weights))
    y_mean = float(np.average(y, weights=weights))
    x, y = x - x_mean, y - y_mean

    def mean_product(a: Array, b: Array) -> float:
        if weights is None:
            return float(np.einsum("i,i", a, b) / len(a))
        return float(np.einsum("i,i", a * weights, b) / weights.sum())

    return x_mean, y_mean, mean_product(x, x), mean_product(x, y), mean_product(y, y)
