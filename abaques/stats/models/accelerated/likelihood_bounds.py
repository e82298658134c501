"""Likelihood-ratio bounds on a life-stress regression.

Holding a quantile, a coefficient, a fraction failed or σ at a trial value is a linear constraint on the likelihood's θ,
so each point of a profile is one concave maximisation.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from abaques.numerics import roots
from abaques.numerics.overflow import exp
from abaques.stats.estimate import Confidence
from abaques.stats.models.accelerated import regression
from abaques.stats.models.accelerated.bounds import Bounds, Pair
from abaques.stats.models.accelerated.maximum_likelihood import theta_covariance
from abaques.stats.models.accelerated.regression import Regression
from scales.scale import Array

Constraint = Callable[[float], tuple[Array, float]]
"""For a trial value of some quantity, the row and the number such that row·θ = number."""

_SIDES = (-1, 1)
_TOLERANCE = 1e-9
_TANGENT_TOLERANCE = 1e-3  # the bound is an extreme, so its error is of the order of the square of this
_BAND_NODES = 9
_FAILURES_FOR_FISHER_BAND = 5000  # from so many on, the eye cannot tell the two bands apart
_LEAST_STEP_OF_B = 0.1  # a start may take b = 1/σ down to this share of its estimate
_RETREATS = 30
_LARGEST_LOG_RATIO = 30.0  # of a trial σ to its estimate


class _End(NamedTuple):
    value: float
    theta: Array
    """Where the likelihood is greatest, given that value."""


class LikelihoodBounds(Bounds):
    """Where the profile log-likelihood has fallen by half the squared normal deviate. Takes the maximum's fit."""

    def __init__(self, fit: Regression, confidence: Confidence) -> None:
        super().__init__(fit, confidence)
        self._likelihood = regression.model_likelihood(fit)
        self._theta = regression.theta_of(self._likelihood, fit.values)
        self._top, _, hessian = self._likelihood(self._theta)
        self._covariance = theta_covariance(fit.distribution, hessian)
        self._bands: dict[bytes, tuple[Array, Array]] = {}

    @property
    def method(self) -> str:
        return "likelihood"

    def band(self, rows: Array) -> tuple[Array, Array]:
        """Exact at a few rows. Between them, the reach in standard errors is interpolated, since it changes slowly."""
        if self.fit.failures >= _FAILURES_FOR_FISHER_BAND:
            return super().band(rows)
        key = rows.tobytes()  # a sheet may be laid out several times
        if key not in self._bands:
            estimates, errors = rows @ self.fit.values, np.sqrt(self.fit.variance(rows))
            nodes = np.linspace(0, len(rows) - 1, _BAND_NODES).round().astype(int)
            ends = np.array([self._combination_ends(rows[node]) for node in nodes])
            reaches = (ends.T - estimates[nodes]) / errors[nodes]
            lower, upper = (estimates + errors * np.interp(np.arange(len(rows)), nodes, reach) for reach in reaches)
            self._bands[key] = lower, upper
        return self._bands[key]

    def _combination_ends(self, row: Array) -> Pair:
        lower, upper = (self._combination_end(row, side).value for side in _SIDES)
        return lower, upper

    def _combination_end(self, row: Array, side: int) -> _End:
        terms, z = row[:-1], float(row[-1])
        estimate, error = float(row @ self.fit.values), math.sqrt(self.fit.variance(row))
        return self._end(lambda trial: (self._lever(terms, trial), z), estimate, side * error)

    def _z_ends(self, stress: Sequence[float], log_time: float, z: float) -> Pair:
        design_row, error = self._lever(self.fit.basis(stress), log_time), self._z_error(stress, z)
        lower, upper = (self._end(lambda trial: (design_row, trial), z, side * error).value for side in _SIDES)
        return lower, upper

    def _sigma_ends(self) -> Pair:
        b, only_b = self._theta[-1], np.eye(len(self._theta))[-1]

        def constraint(log_ratio: float) -> tuple[Array, float]:
            return only_b, b * math.exp(-_limited(log_ratio))

        error = math.sqrt(self._covariance[-1, -1]) / b
        lower, upper = (self.fit.sigma * exp(self._end(constraint, 0, side * error).value) for side in _SIDES)
        return lower, upper

    def _log_mean_ends(self, stress: Sequence[float]) -> Pair:
        lower, upper = (self._log_mean_end(stress, side) for side in _SIDES)
        return lower, upper

    def _log_mean_end(self, stress: Sequence[float], side: int) -> float:
        """The mean is not linear in the values. But where it is extreme on the likelihood's contour, so is its tangent.

        So this seeks the σ at which to take the tangent, such that the tangent's bound lies at that same σ.
        """

        @cache
        def values_at_bound(log_ratio: float) -> Array:
            tangent = self._log_mean_gradient(stress, self.fit.sigma * math.exp(_limited(log_ratio)))
            end = self._combination_end(tangent, side)
            if not math.isfinite(end.value):
                raise OverflowError
            return regression.values_of(self._likelihood, end.theta)

        def mismatch(log_ratio: float) -> float:
            return math.log(values_at_bound(log_ratio)[-1] / self.fit.sigma) - log_ratio

        try:
            first_guess = mismatch(0.0)
            settled = abs(first_guess) < _TOLERANCE
            log_ratio = 0.0 if settled else roots.root_beyond(mismatch, 0.0, first_guess, _TANGENT_TOLERANCE)
            return self._log_mean(stress, values_at_bound(log_ratio))
        except OverflowError:  # the contour is open on this side
            return side * math.inf

    def _lever(self, terms: Array, log_time: float) -> Array:
        """The row whose product with θ is the standard value of a log time, where the basis has these terms."""
        return np.append(-terms, (log_time - terms[0] * self._likelihood.centre) / self._likelihood.spread)

    def _end(self, constraint: Constraint, estimate: float, error: float) -> _End:
        """One bound on a quantity, on the side that the sign of its standard error gives."""
        step, theta = self.deviate * error, self._theta
        if not step or not math.isfinite(step):
            return _End(estimate + step, theta)

        @cache  # the search for a bracket, and that within it, try the same values
        def excess(trial: float) -> float:
            nonlocal theta
            theta, root = self._profile(*constraint(trial))
            return root - abs(self.deviate)

        return _End(roots.root_beyond(excess, estimate, step, _TOLERANCE), theta)

    def _profile(self, row: Array, number: float) -> tuple[Array, float]:
        """The θ with row·θ = number at which the likelihood is greatest, and the evidence against it as a deviate."""
        movable = len(row) - 1 if self.fit.distribution.sigma else len(row)
        directions = np.zeros((len(row), movable - 1))
        directions[:movable] = np.linalg.svd(row[None, :movable])[2][1:].T
        with np.errstate(all="ignore"):  # a trial may lie far out
            theta, height, hessian, *_ = self._likelihood.maximise(self._start(row, number), directions)
        root = math.sqrt(2 * max(self._top - height, 0))
        return theta, root + self._correction(root, theta, directions, hessian)

    def _correction(self, root: float, theta: Array, directions: Array, hessian: Array) -> float:
        """What is added to the root of the likelihood ratio; here nothing."""
        return 0.0

    def _start(self, row: Array, number: float) -> Array:
        """A θ that meets the constraint, and at which the likelihood has not vanished."""
        pull = self._covariance @ row
        theta: Array = self._theta + pull * (number - row @ self._theta) / (row @ pull)
        if self.fit.distribution.sigma:
            return theta
        terms = row[:-1]
        if not terms.any():  # σ is held, and the location stays where it was
            return self._theta * float(number / self._theta[-1])
        b = max(theta[-1], _LEAST_STEP_OF_B * self._theta[-1])
        for _ in range(_RETREATS):
            if theta[-1] >= b and math.isfinite(self._likelihood(theta)[0]):
                break
            # A wider distribution brings the data in from its tails. The location alone then meets the constraint.
            b /= 2
            theta = self._theta * (b / self._theta[-1])
            theta[:-1] += terms * (number - row @ theta) / (terms @ terms)
            b = theta[-1]
        return theta


def _limited(log_ratio: float) -> float:
    return min(max(log_ratio, -_LARGEST_LOG_RATIO), _LARGEST_LOG_RATIO)
