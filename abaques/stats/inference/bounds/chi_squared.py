"""Exact bounds where the shape is known, so that xᵝ is exponential."""

import math
from functools import cached_property

import numpy as np

from abaques.stats.facts import BoundsMethod
from abaques.stats.inference.bounds.base import BoundsInY, Pair
from abaques.stats.inference.estimation.fitting import Fit


class ChiSquared(BoundsInY):
    """Exact χ² confidence bounds for an exponential fit, or a Weibull fit of known shape.

    2·Σ(x/η)ᵝ is χ² with 2r degrees of freedom, or 2r + 2 for the lower bound if a unit outlasts the failures.
    """

    method = BoundsMethod.CHI_SQUARED
    fit: Fit

    @cached_property
    def _mu(self) -> Pair:
        """The exact χ² confidence bounds on the location μ, which is the logarithm of the Weibull scale η."""
        from abaques.stats.distributions.inverses import gamma_quantile

        fit, failures, tail = self.fit, self.fit.data.failures, self.confidence.tail
        # At the maximum, Σ(x/η)ᵝ is the number of failures.
        most = float(gamma_quantile(failures + fit.data.outlasts_last_failure, tail, upper=True))
        least = float(gamma_quantile(failures, tail))
        return fit.mu + fit.sigma * math.log(failures / most), fit.mu + fit.sigma * math.log(failures / least)

    def y_at(self, z: float) -> Pair:
        """The confidence bounds on the quantile μ + σ·z of the transformed variable y, such as ln x."""
        lower, upper = self._mu
        return lower + self.fit.sigma * z, upper + self.fit.sigma * z

    def z_at(self, y: float) -> Pair:
        """The confidence bounds on the standardised value z = (y − μ)/σ at this y, which gives the fraction failed."""
        lower, upper = self._mu
        return (y - upper) / self.fit.sigma, (y - lower) / self.fit.sigma


class NoFailure(ChiSquared):
    """The lower confidence bound on the scale after a test with no failure (Weibayes).

    At that scale, the probability of seeing no failure equals the tail probability.
    """

    @cached_property
    def _mu(self) -> Pair:
        """The confidence bounds on the logarithm of the Weibull scale η. With no failure, the upper one is infinite."""
        fit, data = self.fit, self.fit.data
        logs = fit.distribution.line(data.lower, fit.origin) / fit.sigma
        largest = float(logs.max())
        exposures = np.exp(logs - largest)
        if data.entry is not None:
            exposures -= np.exp(fit.distribution.line(data.entry, fit.origin) / fit.sigma - largest)
        log_exposure = largest + math.log(max(float(data.count @ exposures), 1e-300))
        return fit.sigma * (log_exposure - math.log(-math.log(self.confidence.tail))), math.inf
