"""Bounds from the observed information, and those from the spread of the ranks, which borrow from them."""

import numpy as np

from abaques.numerics import roots
from abaques.numerics.overflow import exp
from abaques.stats.facts import BoundsMethod
from abaques.stats.inference.bounds.base import BoundsInY, Pair
from scales.scale import Array

_NUDGE = 1e-6
_BISECTIONS = 60


class Fisher(BoundsInY):
    """By the delta method."""

    method = BoundsMethod.FISHER

    def y_at(self, z: float) -> Pair:
        y = self.fit.mu + self.fit.sigma * z
        reach = self.confidence.deviate * self.fit.sigma * self.fit.z_error(y)
        return y - reach, y + reach

    def z_at(self, y: float) -> Pair:
        z = (y - self.fit.mu) / self.fit.sigma
        reach = self.confidence.deviate * self.fit.z_error(y)
        return z - reach, z + reach

    def sigma(self) -> Pair:
        factor = exp(self.confidence.deviate * self.fit.log_sigma_error)
        return self.fit.sigma / factor, self.fit.sigma * factor

    def y_of_mean(self) -> Pair:
        # ln mean is μ + g(σ), whose error is that of the quantile at z = g′(σ).
        fit, log_moment = self.fit, self.fit.distribution.log_moment
        z = (log_moment(fit.sigma) - log_moment(fit.sigma * (1 - _NUDGE))) / (fit.sigma * _NUDGE)
        y = fit.mu + log_moment(fit.sigma)
        reach = self.confidence.deviate * fit.sigma * fit.z_error(fit.mu + fit.sigma * z)
        return y - reach, y + reach

    def y_band(self, z: Array) -> tuple[Array, Array]:
        fit = self.fit
        y = fit.mu + fit.sigma * z
        design_rows = np.stack([np.full(len(y), -1.0), (y - fit.likelihood.centre) / fit.likelihood.spread])
        errors = np.sqrt(np.abs(np.sum(design_rows * (fit.covariance @ design_rows), axis=0)))
        reach = self.confidence.deviate * fit.sigma * errors
        return y - reach, y + reach


class Ranks(Fisher):
    """Beta-binomial: the spread of the rank that the line gives to each x. It has none for σ or for the mean."""

    method = BoundsMethod.RANKS

    def z_at(self, y: float) -> Pair:
        from abaques.stats.distributions.inverses import beta_quantile

        n, quantile, tail = self.fit.data.n, self.fit.distribution.standard.quantile, self.confidence.tail
        rank = _benard_rank(quantile.invert((y - self.fit.mu) / self.fit.sigma), n)
        lower, upper = quantile(beta_quantile(rank, n + 1 - rank, [tail, 1 - tail])).tolist()
        return lower, upper

    def y_at(self, z: float) -> Pair:
        lower, upper = self._edges(np.array([z]))
        return float(lower[0]), float(upper[0])

    def mean(self) -> Pair:
        return Fisher(self.fit, self.confidence).mean()

    def _edges(self, z: Array) -> tuple[Array, Array]:
        return self._edge(z, 1 - self.confidence.tail), self._edge(z, self.confidence.tail)

    def _edge(self, z: Array, chance: float) -> Array:
        """Finds, by bisection, the line's own probability at which an edge of the band stands at z."""
        from abaques.stats.distributions.inverses import beta_tail

        n, quantile = self.fit.data.n, self.fit.distribution.standard.quantile
        probability = quantile.invert(z)

        def is_too_low(failed: Array) -> np.ndarray:
            rank = _benard_rank(failed, n)
            return beta_tail(rank, n + 1 - rank, probability) > chance

        low, high = roots.bisect(is_too_low, np.zeros_like(z), np.ones_like(z), _BISECTIONS)
        return self.fit.mu + self.fit.sigma * quantile(np.where(high == 1, 1, low))


def _benard_rank(failed: Array, n: int) -> Array:
    return 0.3 + (n + 0.4) * failed
