"""A life-stress regression with its confidence bounds. At any one stress it is a line, and has a line's bounds."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from abaques.core.record import record
from abaques.numerics.overflow import exp, reciprocal
from abaques.stats.data.binning import condensed
from abaques.stats.data.life_data import LifeData, pooled
from abaques.stats.distributions.distribution import Distribution
from abaques.stats.estimate import Confidence, Estimate
from abaques.stats.inference.bounds.bands import Curve, interpolate_band
from abaques.stats.inference.bounds.base import BoundsInY, Kind, Pair
from abaques.stats.inference.bounds.fisher import Fisher
from abaques.stats.inference.bounds.likelihood_ratio import CorrectedLikelihoodRatio, LikelihoodRatio
from abaques.stats.inference.likelihood.by_row import LineLogLikelihood
from abaques.stats.inference.likelihood.maximum import transformed
from abaques.stats.models.accelerated import regression
from abaques.stats.models.accelerated.regression import Regression
from abaques.stats.models.analysis.results import AtValue
from scales.scale import Array

_PROFILED = {"likelihood": LikelihoodRatio, "calibrated": CorrectedLikelihoodRatio}
_BAND_NODES = 9
_FAILURES_FOR_FISHER_BAND = 5000  # from so many on, the eye cannot tell the profile's band from Fisher's
# For the correction r*, a long level is binned into so many rows: the more levels there are, the fewer each has.
_BINS_IN_ALL, _FEWEST_BINS, _MOST_BINS = 4000, 12, 160


@record(eq=False)
class _LineAt:
    """The `Line` whose μ is the sum of the regression's coefficients times `terms`."""

    regression: Regression
    terms: Array
    origin: float = 0.0

    @property
    def distribution(self) -> Distribution:
        return self.regression.distribution

    @property
    def mu(self) -> float:
        return float(self.terms @ self.regression.values[:-1])

    @property
    def sigma(self) -> float:
        return self.regression.sigma

    @property
    def fixed_sigma(self) -> bool:
        return self.distribution.sigma is not None

    @property
    def log_sigma_error(self) -> float:
        return math.sqrt(abs(self.regression.covariance[-1, -1])) / self.sigma

    def z_error(self, y: float) -> float:
        row = np.append(self.terms, (y - self.mu) / self.sigma)
        return math.sqrt(self.regression.variance(row)) / self.sigma


class RegressionModel:
    """The results of a regression, each with bounds of one kind."""

    def __init__(self, fit: Regression, confidence: Confidence, kind: Kind = "fisher") -> None:
        """Likelihood bounds need a maximum-likelihood fit. A fit with degrees of freedom gets Student's bounds."""
        self.fit, self.confidence = fit, confidence
        self._profiled = _PROFILED.get(kind)
        self._bands: dict[bytes, tuple[Array, Array]] = {}  # a sheet may be laid out several times
        self._deviate = confidence.deviate
        if fit.freedom and math.isfinite(fit.freedom):
            from scipy.special import stdtrit

            self._deviate = -float(stdtrit(fit.freedom, confidence.tail))

    @property
    def method(self) -> str:
        """The value of `bounds_method` in the result."""
        if self.fit.freedom is None:
            return str((self._profiled or Fisher).method.value)
        return "student" if math.isfinite(self.fit.freedom) else "normal"

    def bounds_at(self, terms: Array) -> BoundsInY:
        """The bounds on the line whose μ has these terms: those of a stress, or any others."""
        line = _LineAt(self.fit, terms)
        if self._profiled:
            return self._profiled(line, self.confidence, self._loglik, terms)
        return Fisher(line, self.confidence, self._deviate)

    def combination(self, row: Array) -> Estimate:
        """A linear combination of the coefficients and σ."""
        return self.confidence.around(float(row @ self.fit.values), *self._bounds_on(row))

    def quantile(self, stress: Sequence[float], fraction: float) -> Estimate:
        """The time by which this fraction has failed."""
        row = self.fit.row(stress, self.fit.distribution.standard.quantile(fraction))
        logs = float(row @ self.fit.values), *self._bounds_on(row)
        return self.confidence.around(*map(exp, logs))

    def mean(self, stress: Sequence[float]) -> Estimate:
        """The mean life."""
        bounds = self.bounds_at(self.fit.basis(stress))
        mean, _ = self.fit.distribution.mean_and_sd(bounds.fit.mu, self.fit.sigma, 0.0)
        return self.confidence.around(mean, *bounds.mean())

    def at(self, stress: Sequence[float], time: float) -> AtValue:
        """The fraction failed by a time, and the reliability."""
        bounds = self.bounds_at(self.fit.basis(stress))
        z = (math.log(time) - bounds.fit.mu) / self.fit.sigma
        return AtValue.of(time, np.array([z, *bounds.failed_by(time)]), self.fit.distribution.standard, self.confidence)

    def sigma(self) -> Estimate:
        """The scale of log life. It has no bounds where the distribution fixes it."""
        if self.fit.distribution.sigma:
            return Estimate(self.fit.sigma)
        return self.confidence.around(self.fit.sigma, *self._sigma_bounds)

    def shape(self) -> Estimate:
        """The shape parameter 1/σ."""
        lower, upper = map(reciprocal, reversed(self._sigma_bounds))
        return self.confidence.around(1 / self.fit.sigma, lower or math.nan, upper)

    def band(self, rows: Array) -> tuple[Array, Array]:
        """The bounds on the combinations that lie along a plotted line, accurately enough to draw."""
        curve = Curve(np.arange(float(len(rows))), rows @ self.fit.values, np.sqrt(self.fit.variance(rows)))
        if not self._profiled or self.fit.failures >= _FAILURES_FOR_FISHER_BAND:
            return curve.estimate - self._deviate * curve.error, curve.estimate + self._deviate * curve.error
        key = rows.tobytes()
        if key not in self._bands:
            nodes = np.linspace(0, len(rows) - 1, _BAND_NODES).round().astype(int)
            self._bands[key] = interpolate_band(curve, curve.at(nodes), [self._bounds_on(row) for row in rows[nodes]])
        return self._bands[key]

    def _bounds_on(self, row: Array) -> Pair:
        return self.bounds_at(row[:-1]).y_at(float(row[-1]))

    @cached_property
    def _sigma_bounds(self) -> Pair:
        return self.bounds_at(self.fit.basis(self.fit.use)).sigma()

    @cached_property
    def _loglik(self) -> LineLogLikelihood:
        likelihood = regression.model_likelihood(self.fit)
        theta = regression.theta_of(likelihood, self.fit.values)
        return LineLogLikelihood(likelihood, theta, self.fit.distribution.sigma, self._binned_rows)

    def _binned_rows(self) -> tuple[LifeData, Array]:
        """A short form of the whole sample in y, and a column of terms for each of its rows."""
        fit = self.fit
        bins = min(max(_BINS_IN_ALL // len(fit.levels), _FEWEST_BINS), _MOST_BINS)
        samples = [transformed(fit.distribution, condensed(level.lives, bins), 0.0) for level in fit.levels]
        design = regression.design_of(fit.basis, [level.stress for level in fit.levels])
        return pooled(samples), np.repeat(design, [len(sample.count) for sample in samples], axis=0).T
