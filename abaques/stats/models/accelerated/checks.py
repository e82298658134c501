"""Tests of what a life-stress regression assumes, each by the likelihood ratio of a wider model to a narrower one."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from abaques.core.record import record
from abaques.numerics.overflow import exp
from abaques.stats.distributions.distribution import Distribution
from abaques.stats.inference.likelihood_ratio_test import exponential_mean_ratio, normal_mean_ratio, p_value
from abaques.stats.models.accelerated import regression
from abaques.stats.models.accelerated.basis import Basis
from abaques.stats.models.accelerated.maximum_likelihood import summit
from abaques.stats.models.accelerated.obstacles import Obstacle
from abaques.stats.models.accelerated.regression import Level, Regression
from scales.scale import Array

_MOST_LEVELS = 40  # any more are not each given a location or a shape of their own
_LEAST_SPARE_FAILURES = 2  # beyond one a level, to estimate σ without the model
_LEAST_EXPECTED = 1.0  # failures; a level at which fewer were due, and none came, tests nothing


@record
class Check:
    """The outcome of one test."""

    p_value: float
    gap: float
    """How far the data depart from the assumption, as a ratio of 1 or more: of two shapes, or of two lives."""


@record
class Checks:
    """A test that does not apply, or that these data cannot make, is None."""

    same_shape: Check | None
    lack_of_fit: Check | None
    constant_rate: Check | None
    sigmas: dict[tuple[float, ...], float]
    """That of each level alone, where it has one."""


@record
class _Maximum:
    loglik: float
    """Of the log lives."""
    locations: Array
    values: Array
    """The coefficients of the location, then σ."""

    @property
    def sigma(self) -> float:
        return float(self.values[-1])


def check(fit: Regression) -> Checks:
    """Every test of a fit. They rest on maximum likelihood, whichever estimator made the fit."""
    distribution = fit.distribution
    if distribution.sigma:
        return Checks(None, _lack_of_fit(fit), _constant_rate(fit), {})
    alone = _levels_alone(distribution, fit.levels)
    sigmas = {level.stress: maximum.sigma for level, maximum in alone}
    return Checks(_same_shape(distribution, alone), _lack_of_fit(fit), None, sigmas)


def _same_shape(distribution: Distribution, alone: Sequence[tuple[Level, _Maximum]]) -> Check | None:
    """A σ for each level, against one for all. Either way, each level has its own location."""
    levels = [level for level, _ in alone]
    pooled = _free_locations(distribution, levels) if len(levels) > 1 else None
    if pooled is None:
        return None
    ratio = 2 * (sum(maximum.loglik for _, maximum in alone) - pooled.loglik)
    failures = [level.lives.failures for level in levels]
    mean = sum(normal_mean_ratio(count, 1) for count in failures) - normal_mean_ratio(sum(failures), len(levels))
    sigmas = [maximum.sigma for _, maximum in alone]
    return Check(p_value(ratio, mean, len(levels) - 1), max(sigmas) / min(sigmas))


def _lack_of_fit(fit: Regression) -> Check | None:
    """A location for each level, against the life-stress model. Either way, there is one σ."""
    distribution, terms = fit.distribution, len(fit.basis.terms)
    # Where none failed, or all had by the first look, a free location runs off and the likelihood tends to 1.
    located = [level for level in fit.levels if level.lives.failures and (level.lives.lower > 0).any()]
    failures = sum(level.lives.failures for level in located)
    unrepeated = not distribution.sigma and failures < len(located) + _LEAST_SPARE_FAILURES
    if len(fit.levels) > _MOST_LEVELS or unrepeated:
        return _curvature(fit)
    if len(located) < terms:
        return None
    levels = located + _surprising_levels(fit, located)
    freedom = len(levels) - terms
    if freedom < 1:
        return None
    model, free = _under_model(distribution, levels, fit.basis), _free_locations(distribution, located)
    if model is None or free is None:
        return None

    if distribution.sigma:
        mean = sum(exponential_mean_ratio(level.lives.failures) for level in located) - terms
    else:
        mean = normal_mean_ratio(failures, len(located)) - normal_mean_ratio(failures, terms)
    unlocated = len(levels) - len(located)
    misses = free.locations - model.locations[: len(located)]
    gap = math.inf if unlocated else exp(np.abs(misses).max())
    return Check(p_value(2 * (free.loglik - model.loglik), mean + unlocated, freedom), gap)


def _surprising_levels(fit: Regression, located: Sequence[Level]) -> list[Level]:
    """The levels with no location of their own whose outcome the other levels did not predict.

    For a level with no failure, minus its log-likelihood is the number of failures that were expected there.
    """
    distribution = fit.distribution
    stresses = {level.stress for level in located}
    others = [level for level in fit.levels if level.stress not in stresses]
    if not others:
        return []
    design = regression.design_of(fit.basis, [level.stress for level in located])
    predictor = _maximum(distribution, located, design)
    values = predictor.values if predictor and np.linalg.matrix_rank(design) == design.shape[1] else fit.values

    def surprise(level: Level) -> float:
        likelihood = regression.likelihood_of(distribution, [level], regression.design_of(fit.basis, [level.stress]))
        return -likelihood(regression.theta_of(likelihood, values))[0]

    return [level for level in others if surprise(level) >= _LEAST_EXPECTED]


def _curvature(fit: Regression) -> Check | None:
    """For stresses that are hardly repeated: a polynomial of one degree more in each, against the model."""
    factors = [replace(factor, degree=factor.degree + 1) for factor in fit.basis.factors]
    crossed = any(np.count_nonzero(powers) > 1 for powers in fit.basis.terms)
    try:
        wider = regression.basis_for(factors, fit.levels, crossed)
    except Obstacle:
        return None
    model, curved = (_under_model(fit.distribution, fit.levels, basis) for basis in (fit.basis, wider))
    terms, more_terms, failures = len(fit.basis.terms), len(wider.terms), fit.failures
    if model is None or curved is None or failures <= more_terms:
        return None
    mean = float(more_terms - terms)
    if not fit.distribution.sigma:
        mean = normal_mean_ratio(failures, more_terms) - normal_mean_ratio(failures, terms)
    gap = exp(np.abs(curved.locations - model.locations).max())
    return Check(p_value(2 * (curved.loglik - model.loglik), mean, more_terms - terms), gap)


def _constant_rate(fit: Regression) -> Check | None:
    """The Weibull distribution against the exponential, under the same life-stress model."""
    terms, failures = len(fit.basis.terms), fit.failures
    with_free_shape = replace(fit.distribution, sigma=None)
    exponential, weibull = (_under_model(each, fit.levels, fit.basis) for each in (fit.distribution, with_free_shape))
    if exponential is None or weibull is None or failures <= terms:
        return None
    mean = normal_mean_ratio(failures, terms) - terms
    gap = max(weibull.sigma, 1 / weibull.sigma)
    return Check(p_value(2 * (weibull.loglik - exponential.loglik), mean, 1), gap)


def _levels_alone(distribution: Distribution, levels: Sequence[Level]) -> list[tuple[Level, _Maximum]]:
    """The levels whose own failures show a shape, each with its own fit."""
    if len(levels) > _MOST_LEVELS:
        return []
    fitted = [(level, _free_locations(distribution, [level])) for level in levels if _shows_spread(level)]
    return [(level, maximum) for level, maximum in fitted if maximum]


def _shows_spread(level: Level) -> bool:
    """Whether some failure is known to have come after another. If none is, σ = 0 may suit them best."""
    lives = level.lives
    return bool(lives.lower[~lives.suspended].max(initial=0) > lives.upper.min())


def _under_model(distribution: Distribution, levels: Sequence[Level], basis: Basis) -> _Maximum | None:
    return _maximum(distribution, levels, regression.design_of(basis, [level.stress for level in levels]))


def _free_locations(distribution: Distribution, levels: Sequence[Level]) -> _Maximum | None:
    design = np.eye(len(levels))
    design[:, 0] = 1
    return _maximum(distribution, levels, design)


def _maximum(distribution: Distribution, levels: Sequence[Level], design: Array) -> _Maximum | None:
    likelihood = regression.likelihood_of(distribution, levels, design)
    try:
        theta, loglik, _ = summit(distribution, likelihood)
    except Obstacle:
        return None
    values = regression.values_of(likelihood, theta)
    return _Maximum(loglik, design @ values[:-1], values)
