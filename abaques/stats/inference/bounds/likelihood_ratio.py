"""Bounds on a line from its likelihood ratio, plain or corrected."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from abaques.numerics import roots
from abaques.numerics.overflow import exp
from abaques.stats.facts import BoundsMethod
from abaques.stats.inference.bounds.base import BoundsInY, Pair
from abaques.stats.inference.bounds.profile import Profile
from abaques.stats.inference.bounds.search import ProfileLost, find_bounds
from abaques.stats.inference.likelihood.by_row import LineLogLikelihood
from scales.scale import Array

_LARGEST_EXPONENT = 300.0
_FARTHEST_LOG_SLOPE, _LONGEST_FIRST_STEP = 40.0, 0.3  # in ln b
_NUDGE = 1e-4
_WIDEST_SIGMA = 1e6  # stands for a σ that has no upper bound
_ENDLESS_HAZARD = 100.0  # at the first entry: one unit in 10⁴³ would have survived to be observed
_LEAST_SLOPE = 0.1  # of the fitted one, at which a search for a profile may start
_DIRECTIONS, _FILLED_IN = 48, 15  # the likelihood region's edge is solved in so many, and so many lie between each


class CorrectedLikelihoodRatio(BoundsInY):
    """Where Barndorff-Nielsen's r* equals the normal deviate. Takes the maximum's fit."""

    method = BoundsMethod.CORRECTED
    tolerance = 1e-5

    @cached_property
    def _profile(self) -> Profile:
        return Profile(LineLogLikelihood(self.fit), self.confidence.deviate, self.method)

    def y_at(self, z: float) -> Pair:
        fit = self.fit
        y = fit.mu + fit.sigma * z
        # A later quantile means a smaller z at any one y, hence the sign.
        return self._ends(
            lambda trial: -self._evidence(fit.likelihood.design_row(trial), z), y, fit.sigma * fit.z_error(y)
        )

    def z_at(self, y: float) -> Pair:
        design_row = self.fit.likelihood.design_row(y)
        return self._ends(
            lambda z: self._evidence(design_row, z), float(design_row @ self.fit.theta), self.fit.z_error(y)
        )

    def sigma(self) -> Pair:
        def evidence(log_ratio: float) -> float:
            slope = self.fit.theta[1] * math.exp(-min(max(log_ratio, -_LARGEST_EXPONENT), _LARGEST_EXPONENT))
            return -self._evidence(np.array([0.0, 1.0]), slope)

        lower, upper = self._ends(evidence, 0.0, self.fit.log_sigma_error)
        return self.fit.sigma * exp(lower), self.fit.sigma * exp(upper)

    def y_of_mean(self) -> Pair:
        fit, log_moment = self.fit, self.fit.distribution.log_moment
        y = fit.mu + log_moment(fit.sigma)
        # ln mean is μ + g(σ), whose error is that of the quantile at z = g′(σ).
        z = (log_moment(fit.sigma) - log_moment(fit.sigma * (1 - _NUDGE))) / (fit.sigma * _NUDGE)
        error = fit.sigma * fit.z_error(fit.mu + fit.sigma * z)
        lower, upper = self._ends(lambda trial: self._evidence_on_mean(y, trial), y, error)
        widest = min(self.sigma()[1], _WIDEST_SIGMA)
        if log_moment(widest) == math.inf:  # the data allow a tail so heavy that there is no mean
            upper = math.inf
        return lower, upper

    def _evidence_on_mean(self, estimate: float, y: float) -> float:
        """How far the estimate of ln mean lies above y, as a normal deviate.

        The lines with that mean are a curve a(b), which bends too sharply for Newton's method when few units have
        failed. So its highest point is bracketed, as the root of the likelihood's slope along it.
        """
        likelihood, log_moment = self.fit.likelihood, self.fit.distribution.log_moment

        def on_curve(log_slope: float) -> tuple[Array, Array, float]:
            """θ, the curve's tangent there, and its bend a″(b)."""
            b = math.exp(min(max(log_slope, -_FARTHEST_LOG_SLOPE), _FARTHEST_LOG_SLOPE))
            step = b * _NUDGE
            sigmas = (likelihood.spread / each for each in (b - step, b, b + step))
            before, a, after = ((y - log_moment(sigma) - likelihood.centre) / sigma for sigma in sigmas)
            tangent = np.array([(after - before) / (2 * step), 1.0])
            return np.array([a, b]), tangent, (before + after - 2 * a) / step**2

        def rise(log_slope: float) -> float:
            theta, tangent, _ = on_curve(log_slope)
            if not math.isfinite(tangent[0]):  # so shallow a line has no mean
                return math.inf
            height, gradient, _ = likelihood(theta)
            # So steep a line may put a unit beyond all chance. asinh tames the slope on the way there.
            return math.asinh(gradient @ tangent) if math.isfinite(height) else -math.inf

        start = math.log(self.fit.theta[1])
        step = math.copysign(min(self.fit.log_sigma_error, _LONGEST_FIRST_STEP), rise(start))
        theta, tangent, bend = on_curve(roots.root_beyond(rise, start, step))
        height, gradient, hessian = likelihood(theta)
        root = math.copysign(self._root(height), estimate - y)
        if not math.isfinite(root):
            return root
        hessian[1, 1] += gradient[0] * bend  # which makes it the Lagrangian's
        return self._unless_endless(root + self._profile.correction(root, theta, tangent[:, None], hessian), theta)

    def _ends(self, evidence: Callable[[float], float], estimate: float, error: float) -> Pair:
        return find_bounds(evidence, self.confidence.deviate, estimate, error, self.tolerance)

    def _evidence(self, row: Array, value: float) -> float:
        """How far row·θ lies above this value, as a normal deviate."""
        fit, top = self.fit, self.fit.theta
        above = float(row @ top - value)
        pull = fit.covariance @ row
        theta = top - pull * above / (row @ pull)
        if row[0] and theta[1] < _LEAST_SLOPE * top[1]:  # that step overshot b = 0
            theta[1] = min(_LEAST_SLOPE * top[1], 1 / (1 + abs(row[1])))
            theta[0] = (value - row[1] * theta[1]) / row[0]
        tangents = np.empty((2, 0)) if fit.fixed_sigma else np.array([[-row[1]], [row[0]]]) / np.abs(row).max()
        theta, height, hessian, *_ = fit.likelihood.maximise(theta, tangents)
        root = math.copysign(self._root(height), above)
        free = slice(1 if fit.fixed_sigma else 2)
        correction = self._profile.correction(root, theta[free], tangents[free], hessian[free, free])
        return self._unless_endless(root + correction, theta)

    def _unless_endless(self, evidence: float, theta: Array) -> float:
        """The evidence against the line θ. Raises `ProfileLost` if the data allow a line so far out that no bound exists.

        If all units entered late, ever flatter lines with ever fewer survivors at entry tend to one limit. The profile
        then levels off, and any crossing that a search finds out there is made by rounding.
        """
        if abs(evidence) < abs(self.confidence.deviate) and self._hazard_at_entry(theta) > self._endless_hazard:
            raise ProfileLost
        return evidence

    @cached_property
    def _endless_hazard(self) -> float:
        return _ENDLESS_HAZARD * max(self._hazard_at_entry(self.fit.theta) / 10, 1)

    def _hazard_at_entry(self, theta: Array) -> float:
        """The cumulative hazard at the first entry, which is 0 if a unit was observed from new."""
        fit = self.fit
        if fit.data.entry is None:
            return 0.0
        y = float(fit.distribution.line(fit.data.first_entry, fit.origin))
        return float(fit.distribution.standard.cumulative_hazard(np.array(fit.likelihood.design_row(y) @ theta)))

    def _root(self, height: float) -> float:
        return math.sqrt(2 * max(self._profile.height - height, 0))


class LikelihoodRatio(CorrectedLikelihoodRatio):
    """With no correction: where the profile log-likelihood has fallen by half the squared normal deviate."""

    method = BoundsMethod.LIKELIHOOD
    tolerance = 1e-7

    def y_band(self, z: Array) -> tuple[Array, Array]:
        if self.fit.data.entry is not None:  # the likelihood region need not be convex, or closed
            return super().y_band(z)
        a, b = self._contour.T
        y = self.fit.likelihood.centre + self.fit.likelihood.spread * (z[:, None] + a) / b
        if self.confidence.deviate < 0:
            return y.max(axis=1), y.min(axis=1)
        return y.min(axis=1), y.max(axis=1)

    @cached_property
    def _contour(self) -> Array:
        """The edge of the likelihood region. The band is the envelope of the lines on it."""
        top, deviate = self.fit.theta, abs(self.confidence.deviate)
        axes = np.linalg.cholesky(self.fit.covariance) * deviate

        def directions(count: int) -> Array:
            turns = np.linspace(0, 2 * np.pi, count, endpoint=False)
            return np.asarray(np.stack([np.cos(turns), np.sin(turns)], axis=-1) @ axes.T)

        def reach(direction: Array) -> float:
            def excess(length: float) -> float:
                return self._root(self.fit.likelihood(top + length * direction)[0]) - deviate

            return roots.root_beyond(excess, 0, 1, 1e-5)

        logs = np.log(np.clip([reach(direction) for direction in directions(_DIRECTIONS)], 1e-9, 1e9))
        # The region is smooth and convex, so a trigonometric series fills in between the directions solved.
        fine_logs = _FILLED_IN * np.fft.irfft(np.fft.rfft(logs), _FILLED_IN * _DIRECTIONS)
        contour = top + np.exp(fine_logs)[:, None] * directions(len(fine_logs))
        return np.asarray(np.maximum(contour, [-np.inf, 1e-12]))
