"""The threshold x₀ of the three-parameter Weibull and log-normal distributions (Morice 1964, III.5 and V.4.4)."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from abaques.numerics import roots
from abaques.stats.data.binning import finely_condensed
from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions.distribution import Distribution
from abaques.stats.estimate import Confidence
from abaques.stats.facts import CannotFit, Obstacle, Remark
from abaques.stats.inference.estimation.fitting import Method, fit_line
from abaques.stats.inference.estimation.r_squared import r_squared_by_threshold
from abaques.stats.inference.likelihood.maximum import loglik_in_one_pass
from abaques.stats.nonparametric.positions import Points, on_paper
from scales.scale import Array

# The threshold is sought by the logarithm of its distance below the first failure, in ranges of the data.
_SEARCH = np.linspace(math.log(1e-7), math.log(1e3), 47)
_NUDGE, _PEAK_TOLERANCE = 1e-3, 1e-6
_NOISE = 1e-11  # a rise of less than this share is rounding, and no peak
_MOST_POLISHES, _LONGEST_POLISH = 6, 0.5
_POLISHED = 1e-3  # a Newton step this short leaves an error of about its square
_BOUND_TOLERANCE = 1e-6  # of a normal deviate

Profile = Callable[[float], float]
"""What is to be made greatest, as a function of that logarithm."""


class Threshold(NamedTuple):
    """Its value, and its profile bounds where it has them."""

    value: float
    lower: float = math.nan
    upper: float = math.nan
    remark: Remark | None = None


def estimate(
    distribution: Distribution,
    data: LifeData,
    points: Points,
    method: Method,
    sigma: float | None,
    confidence: Confidence | None,
) -> Threshold:
    """By the likelihood if that is the method and has a peak; else where the points lie straightest.

    With a `confidence`, a peak gets its profile bounds.
    """
    shown = _enough(points)
    first, spread = data.first_failure, float(shown.x[-1] - shown.x[0])

    def origin(log_distance: float) -> float:
        return min(first - spread * math.exp(log_distance), math.nextafter(first, -math.inf))

    def profile(sample: LifeData) -> Profile:
        @cache
        def loglik(log_distance: float) -> float:
            if sample is data and data.is_long:
                return loglik_in_one_pass(distribution, data, sigma or distribution.sigma, origin(log_distance))
            try:
                return fit_line(distribution, sample, None, "mle", sigma, origin(log_distance)).loglik
            except CannotFit:
                return -math.inf

        return loglik

    remark = None
    if method == "mle":
        whole = profile(data)
        brief = profile(finely_condensed(data)) if data.is_long else whole
        if (best := _interior_peak(brief)) is not None:
            if data.is_long:
                best = _polished(whole, best)
            if confidence is None:
                return Threshold(origin(best))
            farthest, nearest = _profile_bounds(whole, brief, best, confidence.deviate)
            return Threshold(origin(best), origin(farthest), first if nearest == -math.inf else origin(nearest))
        remark = Remark.THRESHOLD_FROM_POINTS
    r_squared = r_squared_by_threshold(distribution, shown)
    if (best := _interior_peak(lambda log_distance: r_squared(origin(log_distance)))) is not None:
        return Threshold(origin(best), remark=remark)
    if first <= 0:
        raise CannotFit(Obstacle.NO_THRESHOLD)
    return Threshold(0.0, remark=Remark.THRESHOLD_LEFT_AT_ZERO)


def three_point(distribution: Distribution, data: LifeData, points: Points) -> Threshold:
    """From three points of the bent curve at equal steps up the paper: x₀ = (x₂² − x₁x₃) / (2x₂ − x₁ − x₃)."""
    shown = _enough(points)
    y = distribution.standard.quantile(shown.probability)
    low, high = np.clip(distribution.standard.quantile([0.1, 0.9]), y[0], y[-1]).tolist()
    x1, x2, x3 = np.interp([low, (low + high) / 2, high], y, shown.x).tolist()
    bend = (x3 - x2) - (x2 - x1)
    value = x2 - (x3 - x2) * (x2 - x1) / bend if bend > 0 else math.inf  # the same, without the cancellation
    if value >= data.first_failure:
        raise CannotFit(Obstacle.NO_THREE_POINT_THRESHOLD)
    return Threshold(value)


def _enough(points: Points) -> Points:
    shown = on_paper(points)
    if np.count_nonzero(np.diff(shown.x)) < 2:
        raise CannotFit(Obstacle.TOO_FEW_FOR_THRESHOLD)
    return shown


def _interior_peak(function: Profile) -> float | None:
    heights = [function(step) for step in _SEARCH.tolist()]
    noise = _NOISE * max(abs(height) for height in [*heights, 1.0] if math.isfinite(height))
    peaks = [
        index
        for index in range(1, len(heights) - 1)
        if heights[index] > max(heights[index - 1], heights[index + 1]) + noise and heights[index + 1] > -math.inf
    ]
    if not peaks:
        return None
    best = max(peaks, key=lambda index: heights[index])
    return _peak(function, _SEARCH[best - 1], _SEARCH[best + 1])


def _peak(function: Profile, low: float, high: float) -> float:
    """Where the slope is nil, which takes half as many fits as a golden section. That serves if the ends mislead."""

    @cache
    def slope(at: float) -> float:
        return function(at + _NUDGE) - function(at - _NUDGE)

    if slope(low) > 0 > slope(high):
        return roots.root(slope, low, high, _PEAK_TOLERANCE)
    return roots.peak(function, low, high)


def _polished(whole: Profile, start: float) -> float:
    """The peak for all the rows of a long sample, by Newton's method from that of its condensed form."""
    best = start
    for _ in range(_MOST_POLISHES):
        before, at, after = (whole(best + nudge) for nudge in (-_NUDGE, 0, _NUDGE))
        bend = 2 * at - before - after
        if not 0 < bend < math.inf:
            break
        step = _NUDGE * (after - before) / (2 * bend)
        best += min(max(step, -_LONGEST_POLISH), _LONGEST_POLISH)
        if abs(step) < _POLISHED:
            break
    return best


def _profile_bounds(whole: Profile, brief: Profile, best: float, deviate: float) -> tuple[float, float]:
    """The farthest and nearest log distances at which the profile falls to the limit, or infinities.

    The `brief` profile, which is known at each step of the search, says where to look.
    """

    def beyond_limit(profile: Profile, log_distance: float) -> float:
        """As a normal deviate, which is nearly straight in the distance, so that its root takes few fits."""
        miss = math.sqrt(2 * max(profile(best) - profile(log_distance), 0)) - abs(deviate)
        return 0.0 if abs(miss) < _BOUND_TOLERANCE else miss

    def end(steps: Array, endless: float) -> float:
        fallen = (step for step in steps.tolist() if beyond_limit(brief, step) > 0 and beyond_limit(whole, step) > 0)
        bracket = next(fallen, None)
        if bracket is None:
            return endless
        return roots.root(lambda log_distance: beyond_limit(whole, log_distance), best, bracket, 1e-8)

    far, near = end(_SEARCH[best < _SEARCH], math.inf), end(_SEARCH[best > _SEARCH][::-1], -math.inf)
    return (far, near) if deviate > 0 else (near, far)
