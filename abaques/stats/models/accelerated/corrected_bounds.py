"""Calibrated bounds on a life-stress regression: its likelihood ratio, with the correction r* of a single line."""

import numpy as np

from abaques.numerics.derivatives import Quadratic
from abaques.stats.data.binning import condensed
from abaques.stats.estimate import Confidence
from abaques.stats.facts import BoundsMethod
from abaques.stats.inference.bounds.profile import Profile
from abaques.stats.inference.estimation.fitting import transformed
from abaques.stats.inference.likelihood.by_row import Coordinates, Rows
from abaques.stats.inference.likelihood.location_scale import Likelihood
from abaques.stats.models.accelerated import regression
from abaques.stats.models.accelerated.likelihood_bounds import LikelihoodBounds
from abaques.stats.models.accelerated.regression import Regression
from scales.scale import Array

# For the correction, a long level is condensed to so many runs of neighbouring rows: fewer, the more levels there are.
_RUNS_IN_ALL = 4000
_FEWEST_RUNS, _MOST_RUNS = 12, 160
_STANDARD_LINE = np.array([0.0, 1.0])  # the (a, b) at which y is already z


class CorrectedBounds(LikelihoodBounds):
    """Where r* equals the normal deviate. Takes the maximum's fit."""

    def __init__(self, fit: Regression, confidence: Confidence) -> None:
        super().__init__(fit, confidence)
        surface = _RegressionSurface(fit, self._likelihood, self._theta)
        self._free = slice(len(surface.theta_hat))
        self._corrector = Profile(surface, self.deviate, BoundsMethod.CORRECTED)

    @property
    def method(self) -> str:
        return "corrected-likelihood"

    def _correction(self, root: float, theta: Array, directions: Array, hessian: Array) -> float:
        free = self._free
        return self._corrector.correction(root, theta[free], directions[free], hessian[free, free])


class _RegressionSurface:
    """The `LogLikelihood` of a regression. A row's standard value is z = b·u − a·x, where x holds its level's terms."""

    def __init__(self, fit: Regression, likelihood: Likelihood, theta: Array) -> None:
        self._likelihood = likelihood
        self._in_z = Coordinates(fit.distribution.standard, 0.0, 1.0, None)
        size = len(theta) - bool(fit.distribution.sigma)
        self.theta_hat, self._held = theta[:size], theta[size:]

        runs = min(max(_RUNS_IN_ALL // len(fit.levels), _FEWEST_RUNS), _MOST_RUNS)
        samples = [transformed(fit.distribution, condensed(level.lives, runs), 0.0) for level in fit.levels]
        ends = np.concatenate([[sample.lower, sample.upper] for sample in samples], axis=1)
        self._ends = (ends - likelihood.centre) / likelihood.spread
        self._exact = ends[0] == ends[1]
        design = regression.design_of(fit.basis, [level.stress for level in fit.levels])
        self._terms = np.repeat(design, [len(sample.count) for sample in samples], axis=0).T

        _, gradients = self._by_row(self.theta_hat)
        self._scores = gradients * np.concatenate([sample.count for sample in samples])

    def __call__(self, theta: Array) -> Quadratic:
        size = len(theta)
        value, gradient, hessian = self._likelihood(np.append(theta, self._held))
        return value, gradient[:size], hessian[:size, :size]

    def canonical(self, theta: Array) -> tuple[Array, Array]:
        """φ(θ) = Σ ℓᵢ(θ)·ℓᵢ′(θ̂), as for a single line, and its Jacobian."""
        values, gradients = self._by_row(theta)
        return self._scores @ values, self._scores @ gradients.T

    def _by_row(self, theta: Array) -> tuple[Array, Array]:
        """Each row's log-likelihood and its gradient. In z all the levels lie on one line, so they go in one pass."""
        whole = np.append(theta, self._held)
        a, b = whole[:-1] @ self._terms, whole[-1]
        lower, upper = b * self._ends - a
        in_z = Rows(self._in_z, lower, upper)(_STANDARD_LINE)

        # The chain rule: z falls as a rises, and b stretches z + a.
        by_shift, by_stretch = in_z.gradient
        gradients = np.vstack([self._terms * by_shift, (by_stretch - a * by_shift) / b])
        values = in_z.value + self._exact * np.log(b / self._likelihood.spread)
        return values, gradients[: len(theta)]
