"""Confidence bounds on a life-stress regression, from the covariance of its estimates."""

import math
from collections.abc import Sequence

import numpy as np

from abaques.numerics.overflow import exp
from abaques.stats.estimate import Confidence, Estimate
from abaques.stats.models.accelerated.regression import Regression
from abaques.stats.models.analysis.results import AtValue
from scales.scale import Array

Pair = tuple[float, float]
_RELATIVE_STEP = 1e-5  # of a central difference


class Bounds:
    """So many standard errors on either side: Fisher's bounds, or Student's if the fit has degrees of freedom."""

    def __init__(self, fit: Regression, confidence: Confidence) -> None:
        self.fit, self.confidence = fit, confidence
        self.deviate = confidence.deviate
        if fit.freedom and math.isfinite(fit.freedom):
            from scipy.special import stdtrit

            self.deviate = -float(stdtrit(fit.freedom, confidence.tail))

    @property
    def method(self) -> str:
        """The name of these bounds in an answer."""
        if self.fit.freedom is None:
            return "fisher"
        return "student" if math.isfinite(self.fit.freedom) else "normal"

    def combination(self, row: Array) -> Estimate:
        """A linear combination of the fit's values."""
        return self.confidence.around(float(row @ self.fit.values), *self._combination_ends(row))

    def quantile(self, stress: Sequence[float], fraction: float) -> Estimate:
        """The time by which this fraction has failed."""
        row = self.fit.row(stress, self.fit.distribution.standard.quantile(fraction))
        logs = float(row @ self.fit.values), *self._combination_ends(row)
        return self.confidence.around(*map(exp, logs))

    def mean(self, stress: Sequence[float]) -> Estimate:
        """The mean life."""
        logs = self._log_mean(stress, self.fit.values), *self._log_mean_ends(stress)
        return self.confidence.around(*map(exp, logs))

    def at(self, stress: Sequence[float], time: float) -> AtValue:
        """The fraction failed by a time, and the reliability."""
        z = (math.log(time) - float(self.fit.row(stress, 0) @ self.fit.values)) / self.fit.sigma
        with_ends = np.array([z, *self._z_ends(stress, math.log(time), z)])
        return AtValue.of(time, with_ends, self.fit.distribution.standard, self.confidence)

    def sigma(self) -> Estimate:
        """The scale of log life, which has no bounds where the distribution fixes it."""
        if self.fit.distribution.sigma:
            return Estimate(self.fit.sigma)
        return self.confidence.around(self.fit.sigma, *self._sigma_ends())

    def shape(self) -> Estimate:
        """The Weibull shape β = 1/σ."""
        lower, upper = (1 / end if end else math.inf for end in reversed(self._sigma_ends()))
        return self.confidence.around(1 / self.fit.sigma, lower or math.nan, upper)

    def band(self, rows: Array) -> tuple[Array, Array]:
        """Both bounds on the log lives along a line, well enough to draw."""
        estimates = rows @ self.fit.values
        reach = self.deviate * np.sqrt(self.fit.variance(rows))
        return estimates - reach, estimates + reach

    def _combination_ends(self, row: Array) -> Pair:
        estimate = float(row @ self.fit.values)
        reach = self.deviate * math.sqrt(self.fit.variance(row))
        return estimate - reach, estimate + reach

    def _log_mean(self, stress: Sequence[float], values: Array) -> float:
        location = float(self.fit.row(stress, 0) @ values)
        return location + self.fit.distribution.log_moment(float(values[-1]))

    def _log_mean_gradient(self, stress: Sequence[float], sigma: float) -> Array:
        """That of the log of the mean life in the fit's values, at some σ."""
        moment, step = self.fit.distribution.log_moment, _RELATIVE_STEP * sigma
        return self.fit.row(stress, (moment(sigma + step) - moment(sigma - step)) / (2 * step))

    def _log_mean_ends(self, stress: Sequence[float]) -> Pair:
        estimate = self._log_mean(stress, self.fit.values)
        reach = self.deviate * math.sqrt(self.fit.variance(self._log_mean_gradient(stress, self.fit.sigma)))
        return estimate - reach, estimate + reach

    def _z_ends(self, stress: Sequence[float], log_time: float, z: float) -> Pair:
        """On the standard value of a log time, whose estimate is z."""
        reach = self.deviate * self._z_error(stress, z)
        return z - reach, z + reach

    def _z_error(self, stress: Sequence[float], z: float) -> float:
        return math.sqrt(self.fit.variance(self.fit.row(stress, z))) / self.fit.sigma

    def _sigma_ends(self) -> Pair:
        """Taken on ln σ, so that they stay above zero."""
        sigma = self.fit.sigma
        reach = self.deviate * math.sqrt(abs(self.fit.covariance[-1, -1])) / sigma
        return sigma * exp(-reach), sigma * exp(reach)
