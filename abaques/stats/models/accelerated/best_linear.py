"""The life-stress regression by best linear unbiased estimates (Celant 2002, section 4)."""

import math
from collections.abc import Sequence

import numpy as np

from abaques.stats.distributions import order_statistics
from abaques.stats.distributions.distribution import Distribution
from abaques.stats.models.accelerated import regression
from abaques.stats.models.accelerated.obstacles import NoSpread, NotOrderStatistics, TooManySizes, TooManyUnits
from abaques.stats.models.accelerated.regression import Level, Regression
from abaques.stats.models.accelerated.stress import Factor
from scales.scale import Array

_LEAST_SIGMA = 1e-12  # any less is rounding error
_MOST_SIZES = 14  # the levels may take as long to integrate as so many of the largest, all of different sizes
_WORK_A_UNIT = 350  # that of laying the grid of an integral, as measured against the work on a pair of failures


def best_linear(distribution: Distribution, factors: Sequence[Factor], levels: Sequence[Level]) -> Regression:
    """Celant's estimator: Lloyd's at each level, then the polynomial through those means.

    With just enough levels that is Lagrange's; with more, it is their weighted least squares.
    """
    basis = regression.basis_for(factors, levels, crossed=True)
    design = regression.design_of(basis, [level.stress for level in levels])
    for level in levels:
        _check_level(distribution, level)
    _check_work(levels)
    estimates, covariances = np.empty((len(levels), 2)), np.empty((len(levels), 2, 2))
    # Levels of one size go one after another, since only the latest moments are remembered.
    for index in sorted(range(len(levels)), key=lambda index: _size(levels[index])):
        estimates[index], covariances[index] = _lloyd(distribution, levels[index])

    weights = _weights(distribution, design, covariances)
    values = np.einsum("vlk,lk->v", weights, estimates)
    unit_covariance = np.einsum("vlk,lkj,wlj->vw", weights, covariances, weights)
    sigma = values[-1]
    if not sigma > _LEAST_SIGMA:
        raise NoSpread

    freedom = math.inf
    if not distribution.sigma:
        # Those of a normal sample whose standard deviation is as precise.
        freedom = 0.5 + 1 / (2 * unit_covariance[-1, -1])
    likelihood = regression.likelihood_of(distribution, levels, design)
    loglik = likelihood(regression.theta_of(likelihood, values))[0] + regression.log_jacobian(levels)
    return Regression(distribution, basis, levels, values, sigma**2 * unit_covariance, loglik, freedom)


def _weights(distribution: Distribution, design: Array, covariances: Array) -> Array:
    """The weight in each of the values (first axis) of each level's (second) mean and σ (third)."""
    levels, terms = design.shape
    pooling = np.ones(levels) if distribution.sigma else 1 / covariances[:, 1, 1]
    pooling = pooling / pooling.sum()
    weighted_design = design.T / covariances[:, 0, 0]
    weights = np.zeros((terms + 1, levels, 2))
    weights[:-1, :, 0] = np.linalg.solve(weighted_design @ design, weighted_design)
    weights[-1, :, 1] = pooling
    # The polynomial through the means lies σ·E(Z) from the location.
    weights[0, :, 1] = -distribution.standard.mean * pooling
    return weights


def _check_level(distribution: Distribution, level: Level) -> None:
    """Its failures must be the first order statistics of a sample that is not too large."""
    lives = level.lives
    least_failures = 1 if distribution.sigma else 2
    last_failure = lives.lower.max(where=lives.exact, initial=0)
    failure_terminated = (lives.lower[lives.suspended] == last_failure).all()
    if lives.has_intervals or not failure_terminated or lives.failures < least_failures:
        raise NotOrderStatistics(level.stress, least_failures)
    if lives.n > order_statistics.MOST_UNITS:
        raise TooManyUnits(level.stress, lives.n, order_statistics.MOST_UNITS)


def _size(level: Level) -> tuple[int, int]:
    return level.lives.n, level.lives.failures


def _check_work(levels: Sequence[Level]) -> None:
    sizes = {_size(level) for level in levels}
    largest = order_statistics.MOST_UNITS
    if sum(_work(*size) for size in sizes) > _MOST_SIZES * _work(largest, largest):
        raise TooManySizes(len(sizes))


def _work(units: int, failures: int) -> float:
    """The moments take an integral for each pair of failures, on a grid that grows as the root of the units."""
    return failures**2 * math.sqrt(units) + _WORK_A_UNIT * units


def _lloyd(distribution: Distribution, level: Level) -> tuple[Array, Array]:
    """The mean and σ of log life at one level, with their covariance over σ²."""
    lives = level.lives
    failures = lives.lower[lives.exact].repeat(lives.count[lives.exact].astype(int))
    return order_statistics.lloyd(distribution.standard, np.sort(np.log(failures)), lives.n, distribution.sigma)
