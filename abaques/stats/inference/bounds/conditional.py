"""Exact bounds for complete and failure-terminated samples."""

import math
from functools import cached_property
from statistics import NormalDist

import numpy as np

from abaques.numerics.overflow import exp
from abaques.stats.data.binning import condensed
from abaques.stats.data.life_data import LifeData
from abaques.stats.facts import BoundsMethod
from abaques.stats.inference.bounds.base import NO_BOUNDS, BoundsInY, Pair
from abaques.stats.inference.bounds.pivotal import FINE, FINEST, Lines, lines_about
from abaques.stats.inference.bounds.search import find_bounds
from abaques.stats.inference.estimation.fitting import Fit

_NEAREST_TO_CERTAIN = 1e-15
_FEW_ROWS = 5  # which have long tails, and can afford the finest grid
_LAND_NODES = np.polynomial.legendre.leggauss(48)
_LAND_REACH = 14.0  # widths of the density, on either side of its mode


def deviate_of(chance: float) -> float:
    """The normal deviate below which this chance lies."""
    return NormalDist().inv_cdf(min(max(chance, _NEAREST_TO_CERTAIN), 1 - _NEAREST_TO_CERTAIN))


def sigma_bounds(lines: Lines, fit: Fit, deviate: float) -> Pair:
    """From the distribution of ln σ, over all origins."""
    log_sigma = lines.log_sigma
    if log_sigma is None:
        return NO_BOUNDS

    def evidence(trial: float) -> float:
        return -deviate_of(float(lines.origin_weight @ log_sigma.cdf(trial)))

    lower, upper = find_bounds(evidence, deviate, math.log(fit.sigma), fit.log_sigma_error)
    return exp(lower), exp(upper)


class Conditional(BoundsInY):
    """Takes the maximum's fit."""

    method = BoundsMethod.CONDITIONAL
    fit: Fit
    most_rows = 400
    """In a longer sample, the corrected likelihood ratio is as good as exact."""

    def _brief(self) -> LifeData:
        return condensed(self.fit.data, self.most_rows)

    @cached_property
    def _lines(self) -> Lines:
        brief = self._brief()
        return lines_about([self.fit.on(brief)], [0.0], FINEST if len(brief.count) <= _FEW_ROWS else FINE)

    def _evidence(self, y: float, z: float) -> float:
        """That the line passes z before y."""
        return deviate_of(self._lines.chance_below(y - self._lines.sigma * z))

    def y_at(self, z: float) -> Pair:
        y = self.fit.mu + self.fit.sigma * z
        return find_bounds(lambda trial: -self._evidence(trial, z), self.confidence.deviate, y, self._y_error(z))

    def z_at(self, y: float) -> Pair:
        z = (y - self.fit.mu) / self.fit.sigma
        return find_bounds(lambda trial: self._evidence(y, trial), self.confidence.deviate, z, self.fit.z_error(y))

    def sigma(self) -> Pair:
        return sigma_bounds(self._lines, self.fit, self.confidence.deviate)

    def y_of_mean(self) -> Pair:
        fit, log_moment = self.fit, self.fit.distribution.log_moment
        y = fit.mu + log_moment(fit.sigma)
        return find_bounds(self._evidence_on_mean, self.confidence.deviate, y, fit.sigma * fit.z_error(y))

    @cached_property
    def _log_moments(self) -> np.ndarray:
        return np.array([self.fit.distribution.log_moment(sigma) for sigma in self._lines.sigma.tolist()])

    def _evidence_on_mean(self, y: float) -> float:
        return -deviate_of(self._lines.chance_below(y - self._log_moments))


class ExactNormal(Conditional):
    """For a complete normal or log-normal sample, of any size."""

    method = BoundsMethod.EXACT_NORMAL

    @staticmethod
    def suits(fit: Fit) -> bool:
        return fit.distribution.standard.is_normal and fit.data.is_complete

    def _brief(self) -> LifeData:
        """Two rows with the sample's mean and variance, which is all that matters of it."""
        fit = self.fit
        x = fit.distribution.value([fit.mu - fit.sigma, fit.mu + fit.sigma], fit.origin)
        return LifeData(x, x, np.full(2, fit.data.n / 2))

    def _evidence_on_mean(self, y: float) -> float:
        """Land's exact test of a log-normal mean.

        Given the root mean square R of ln x − y, the angle whose cosine is (mean − y)/R has a density in proportion
        to sinⁿ⁻²·exp(−n·R·cos/2).
        """
        n, above = self.fit.data.n, self.fit.mu - y
        pull = n * math.hypot(above, self.fit.sigma) / 2
        observed = math.atan2(self.fit.sigma, above)
        cosine = -2 * pull / (n - 2 + math.hypot(n - 2, 2 * pull))  # at the mode
        mode, width = math.acos(max(cosine, -1.0)), 1 / math.sqrt(n - 2 + pull)
        start, end = max(mode - _LAND_REACH * width, 0.0), min(mode + _LAND_REACH * width, math.pi)
        if not start < observed < end:
            return deviate_of(float(observed <= start))
        nodes, weights = _LAND_NODES
        lengths = np.array([[observed - start], [end - observed]])
        angles = np.array([[start], [observed]]) + lengths * (nodes + 1) / 2
        logs = (n - 2) * np.log(np.sin(angles)) - pull * np.cos(angles)
        smaller, larger = (np.exp(logs - logs.max()) * lengths) @ weights
        return deviate_of(larger / (smaller + larger))
