"""The likelihood of a sample under a distribution, and its maximum, in a time that suits a sample of any length."""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from abaques.numerics import roots
from abaques.numerics.derivatives import Quadratic
from abaques.stats.data.life_data import LifeData, pooled
from abaques.stats.distributions.distribution import Distribution
from abaques.stats.inference.likelihood.anchoring import total
from abaques.stats.inference.likelihood.location_scale import Likelihood, NoMaximum
from scales.scale import Array

_AT_ORIGIN = 35.0
"""An exponential life of exactly 0 is put this far below the others' logarithms, where it is as good as 0."""
_LEAST_LOGARITHM = -100.0
_MINIMUM_SEARCH = 20.0
"""Pareto's minimum is sought as far as this many ranges of ln x below the first failure."""
_BLOCK = 32_768  # rows of a long sample that are transformed at a time
_MOST_PASSES = 12
_NEAR_ENOUGH = 3e-8  # the gain in ln L, for each failure, below which a further pass over a long sample tells nothing


class Maximum(NamedTuple):
    """The likelihood of y, and θ at its top. `loglik` is that of x."""

    likelihood: Likelihood
    theta: Array
    loglik: float
    hessian: Array


def transformed(distribution: Distribution, data: LifeData, origin: float) -> LifeData:
    """The sample in y."""
    lower = distribution.line(data.lower, origin)
    if data.has_intervals:
        upper = distribution.line(data.upper, origin)
    elif data.suspended.any():
        upper = np.where(data.suspended, np.inf, lower)
    else:
        upper = lower
    if distribution.sigma and upper.min() == -np.inf:
        floor = max(float(lower.max()), _LEAST_LOGARITHM) - _AT_ORIGIN
        upper = np.maximum(upper, floor)
        lower = np.where(data.exact, upper, lower)
    entry = None if data.entry is None else distribution.line(data.entry, origin)
    return LifeData(lower, upper, data.count, entry=entry)


def likelihood_of(
    distribution: Distribution, data: LifeData, origin: float, like: Likelihood | None = None
) -> tuple[Likelihood, float]:
    """The likelihood of y, and what turns it into that of x. It takes its θ from the one that it is `like`."""
    in_y = transformed(distribution, data, origin)
    likelihood = Likelihood(distribution.standard, in_y.lower, in_y.upper, in_y.count, entry=in_y.entry, like=like)
    log_jacobian = distribution.log_jacobian(data.lower, in_y.lower)
    if log_jacobian is None:
        return likelihood, 0.0
    if not data.exact.all():
        log_jacobian = np.where(data.exact, log_jacobian, 0)
    return likelihood, -float(np.einsum("i,i", data.count, log_jacobian))


def maximum_of(distribution: Distribution, data: LifeData, sigma: float | None, origin: float) -> Maximum:
    """`sigma`, if given, is held fixed. Raises `NoMaximum` if there is none."""
    if data.is_long:
        with suppress(NoMaximum):  # the few rows that pin the slope down may have been merged
            return _maximum_of_long(distribution, data, sigma, origin, _NEAR_ENOUGH)
    likelihood, change_of_variable = likelihood_of(distribution, data, origin)
    theta, value, hessian = likelihood.maximum(sigma)
    return Maximum(likelihood, theta, value + change_of_variable, hessian)


def loglik_in_one_pass(distribution: Distribution, data: LifeData, sigma: float | None, origin: float) -> float:
    """The greatest log-likelihood of a long sample, closely enough for a search over the origin. -inf if none."""
    try:
        return _maximum_of_long(distribution, data, sigma, origin, math.inf).loglik
    except NoMaximum:
        return -math.inf


def _maximum_of_long(
    distribution: Distribution, data: LifeData, sigma: float | None, origin: float, enough: float
) -> Maximum:
    """Climbs the likelihood of the condensed sample, corrected by a pass over the whole. It takes one to three passes.

    That likelihood then stands for the whole sample's, so that bounds cost no more for a million rows than for a few.
    """
    from abaques.stats.data.binning import finely_condensed

    likelihood = likelihood_of(distribution, finely_condensed(data), origin)[0]
    theta = likelihood.maximum(sigma)[0]
    for _ in range(_MOST_PASSES):
        whole, change_of_variable = _pass_over(distribution, data, origin, likelihood, theta)
        if not math.isfinite(whole[0]):
            break
        likelihood = likelihood.anchored(theta, whole)
        theta, value, hessian = likelihood.maximum(sigma, theta)
        if value - whole[0] < enough * data.failures:
            return Maximum(likelihood, theta, value + change_of_variable, hessian)
    raise NoMaximum("the condensed sample does not stand for the whole.")


def _pass_over(
    distribution: Distribution, data: LifeData, origin: float, like: Likelihood, theta: Array
) -> tuple[Quadratic, float]:
    """The log-likelihood of all the rows in y, and what turns it into that of x. No long array is made."""
    terms, change_of_variable = [], 0.0
    for start in range(0, len(data.count), _BLOCK):
        block, own_change = likelihood_of(distribution, data.rows(slice(start, start + _BLOCK)), origin, like)
        terms.append(block(theta))
        change_of_variable += own_change
    return total(terms), change_of_variable


def likeliest_minimum(distribution: Distribution, data: LifeData) -> float:
    """Pareto's. The likelihood rises all the way to the first exact failure; with intervals it may peak before."""
    first = data.first_failure
    if not data.has_intervals:
        return first
    highest = math.log(first)
    lowest = highest - _MINIMUM_SEARCH * math.log(data.longest_survived / first)
    if data.is_long:
        data = _condensed_about_minimum(data)

    def profile(log_minimum: float) -> float:
        try:
            return maximum_of(distribution, data, distribution.sigma, math.exp(log_minimum)).loglik
        except NoMaximum:
            return -math.inf

    best = roots.peak(profile, lowest, highest)
    return first if profile(highest) >= profile(best) else math.exp(best)


def _condensed_about_minimum(data: LifeData) -> LifeData:
    """The rows whose lower end the minimum may pass are condensed apart, since each puts a kink in the likelihood."""
    from abaques.stats.data.binning import finely_condensed

    in_the_way = (data.lower > 0) & (data.lower < data.first_failure)
    parts = [data.rows(which) for which in (in_the_way, ~in_the_way) if which.any()]
    return pooled([finely_condensed(part) if part.is_long else part for part in parts])
