"""Likelihood-ratio tests between series."""

import math
from collections.abc import Sequence

import numpy as np

from abaques.stats.data.life_data import LifeData, pooled
from abaques.stats.facts import CannotFit
from abaques.stats.inference.estimation.fitting import Fit, fit_line
from abaques.stats.inference.likelihood_ratio_test import exponential_mean_ratio, normal_mean_ratio, p_value
from abaques.stats.models.analysis.results import GroupTests

_MOST_STEPS = 50
_SETTLED = 1e-12
_COST_OF_HEAVY_CENSORING = 0.2  # degrees of freedom, from the χ² distribution of a Weibull shape in that limit


def tests_between(fits: Sequence[Fit]) -> GroupTests:
    """Each test is against a line of its own for each series. Takes the maxima, at one known origin."""
    first, others = fits[0], len(fits) - 1
    apart = sum(fit.loglik for fit in fits)
    try:
        data = pooled([fit.data for fit in fits])
        together = fit_line(first.distribution, data, sigma=first.held_sigma, origin=first.origin)
    except CannotFit:
        return GroupTests(None, None)
    ratio = 2 * (apart - together.loglik)
    if first.fixed_sigma:
        mean = sum(exponential_mean_ratio(max(fit.data.failures, 1)) for fit in fits)
        return GroupTests(None, p_value(ratio, mean - exponential_mean_ratio(max(data.failures, 1)), others))
    costs = [_cost_of_location(fit.data, together) for fit in fits]
    excess_apart = sum(_excess(fit.data, cost) for fit, cost in zip(fits, costs, strict=True))
    mean_if_parallel = others + excess_apart - _excess(data, sum(costs))
    mean_if_same = 2 * others + excess_apart - _excess(data, _cost_of_location(data, together))
    return GroupTests(
        same_shape=p_value(2 * _cost_of_one_slope(fits), mean_if_parallel, others),
        same_distribution=p_value(ratio, mean_if_same, 2 * others),
    )


def _cost_of_location(data: LifeData, line: Fit) -> float:
    """The degrees of freedom that σ loses because μ is estimated too.

    That is one for a complete sample. As the fraction failed falls, it rises a little if a failure ended the test, and
    falls to none if a time did. The rules between these limits were chosen by simulation: see bench/group_tests.py.
    """
    if data.failures < 2:
        return 0.0
    if data.outlasts_last_failure:
        return float(line.cdf(data.latest)) ** 2
    return 1 + _COST_OF_HEAVY_CENSORING * data.suspensions / data.n


def _excess(data: LifeData, cost: float) -> float:
    """How far the mean of a sample's log-likelihood ratio exceeds its limit for many failures."""
    return normal_mean_ratio(data.failures, cost) - (cost + 1)


def _cost_of_one_slope(fits: Sequence[Fit]) -> float:
    """The log-likelihood lost by parallel lines. Newton's method in 1/σ, on the sum of the series' profiles."""
    apart = sum(fit.likelihood(fit.theta)[0] for fit in fits)
    slope, height = min(1 / fit.sigma for fit in fits), -math.inf
    for _ in range(_MOST_STEPS):
        height, rise, bend = np.sum([_profile(fit, slope) for fit in fits], axis=0).tolist()
        step = rise / abs(bend)
        if rise * step < _SETTLED:
            break
        slope = min(max(slope + step, slope / 2), 4 * slope)
    return apart - height


def _profile(fit: Fit, slope: float) -> tuple[float, float, float]:
    """The highest log-likelihood at this 1/σ, with its two derivatives."""
    likelihood = fit.likelihood
    value, gradient, hessian = likelihood(likelihood.maximum(1 / slope)[0])
    bend = hessian[1, 1] - hessian[0, 1] ** 2 / min(hessian[0, 0], -1e-300)
    return value, gradient[1] * likelihood.spread, bend * likelihood.spread**2
