"""The fast path of the constrained optimiser, for a line or a regression.

Holding a quantile, a coefficient, a fraction failed or σ at a trial value is a linear constraint on θ = (a…, b). The
log-likelihood is concave, so Newton's method along the constraint needs no warm start and no continuation.
"""

import math
from collections.abc import Callable, Iterator
from functools import cache

import numpy as np

from abaques.numerics import newton, roots
from abaques.stats.inference.bounds.constrained_maximum import ConstrainedOptimiser, Iterate, Optimum
from abaques.stats.inference.likelihood.by_row import LineLogLikelihood
from scales.scale import Array

_MIN_SLOPE = 0.1  # the share of the estimate of b at which a search may start
_MAX_STARTS = 30  # starting points to try, each with half the slope of the last
_FARTHEST_LOG_SLOPE, _LONGEST_FIRST_STEP = 40.0, 0.3  # in ln b
_SLOPE_TOLERANCE = 1e-6  # the error of a maximum is of the order of the square of this
_RELATIVE_STEP = 1e-4  # of a central difference


class LinearOptimiser(ConstrainedOptimiser):
    """A fast maximiser of the likelihood of a line or a regression, under a linear constraint on its parameters."""

    def __init__(self, loglik: LineLogLikelihood, deviate: float) -> None:
        super().__init__(loglik, deviate)
        self._likelihood = loglik.likelihood
        self._free = len(loglik.theta_hat)
        self.theta_hat = loglik.coordinates.with_slope(loglik.theta_hat)
        """The estimate of (a…, b), even if b is held."""

    def maximise_linear(self, row: Array, value: float) -> Optimum:
        """Maximise the log-likelihood over the parameters whose dot product with `row` equals `value`."""
        directions = self._pad_with_slope(newton.orthogonal_complement(row[: self._free]))
        with np.errstate(all="ignore"):  # a trial value may lie far out in a tail
            for start in self._starting_points(row, value):
                found = self._likelihood.maximise(start, directions)
                if math.isfinite(found.value):
                    break
        return self._optimum(found, directions, found.hessian)

    def maximise_over_slope(self, terms: Array, location: Callable[[float], float]) -> Optimum:
        """Maximise the log-likelihood under a constraint that depends on the slope, such as a fixed mean life.

        The constraint is terms·a = `location(b)`, for the location coefficients a and the slope b. That curve bends too
        sharply for Newton's method when few units have failed. But at each b the constraint is linear, so the best b is
        bracketed, as the root of the log-likelihood's slope along the curve.
        """
        directions = self._pad_with_slope(newton.orthogonal_complement(terms))
        unit_move = self.covariance[:-1, :-1] @ terms
        unit_move /= terms @ unit_move  # the change in a that adds 1 to terms·a

        @cache
        def on_curve(log_slope: float) -> tuple[newton.Maximum, Array, float]:
            """The maximum at one b, the curve's tangent there, and the second derivative of `location`."""
            b = math.exp(min(max(log_slope, -_FARTHEST_LOG_SLOPE), _FARTHEST_LOG_SLOPE))
            step = b * _RELATIVE_STEP
            before, at, after = location(b - step), location(b), location(b + step)
            a = self.theta_hat[:-1] * (b / self.theta_hat[-1])
            a = (a - unit_move * (terms @ a)) + unit_move * at
            tangent = np.append(unit_move * (after - before) / (2 * step), 1.0)
            return self._likelihood.maximise(np.append(a, b), directions), tangent, (before + after - 2 * at) / step**2

        def slope_along(log_slope: float) -> float:
            found, tangent, _ = on_curve(log_slope)
            if not np.isfinite(tangent).all():  # so shallow a line has no mean
                return math.inf
            # So steep a line may make a unit impossible. asinh keeps the slope moderate on the way there.
            return math.asinh(found.gradient @ tangent) if math.isfinite(found.value) else -math.inf

        start = math.log(self.theta_hat[-1])
        error = math.sqrt(self.covariance[-1, -1]) / self.theta_hat[-1]
        with np.errstate(all="ignore"):
            first_step = math.copysign(min(error, _LONGEST_FIRST_STEP), slope_along(start))
            found, tangent, curvature = on_curve(roots.root_beyond(slope_along, start, first_step, _SLOPE_TOLERANCE))
            lagrangian = found.hessian.copy()
            # A regression takes r* from the tangent plane. This term would move its bounds by about 1 % of their span.
            if len(terms) == 1:
                lagrangian[-1, -1] += (found.gradient[:-1] @ unit_move) * curvature
        return self._optimum(found, np.column_stack([directions, tangent]), lagrangian)

    def _starting_points(self, row: Array, value: float) -> Iterator[Array]:
        """Yield starting parameters that satisfy row·parameters = `value`.

        The nearest to the estimate comes first, and then others with an ever larger scale σ.
        """
        estimate, terms = self.theta_hat, row[:-1]
        direction = self._pad_with_slope(self.covariance @ row[: self._free])
        nearest = estimate + direction * (value - row @ estimate) / (row @ direction)
        if not terms.any():  # only σ is constrained
            yield nearest
            yield estimate * (value / estimate[-1])
            return
        b = min(_MIN_SLOPE * estimate[-1], 1 / (1 + abs(row[-1])))
        if not nearest[-1] < _MIN_SLOPE * estimate[-1]:
            yield nearest
            b = nearest[-1] / 2
        for _ in range(_MAX_STARTS if self._free == len(estimate) else 0):
            theta = estimate * (b / estimate[-1])
            theta[:-1] += terms * (value - row @ theta) / (terms @ terms)
            yield theta
            b /= 2

    def _pad_with_slope(self, vectors: Array) -> Array:
        """Extend vectors to the full number of parameters, with 0 for the slope (the last one) if they lack it."""
        padded = np.zeros((len(self.theta_hat), *vectors.shape[1:]))
        padded[: len(vectors)] = vectors
        return padded

    def _optimum(self, found: newton.Maximum, tangents: Array, lagrangian: Array) -> Optimum:
        """The result of a Newton search as an `Optimum` over the free parameters only."""
        free = slice(self._free)
        iterate = Iterate(found.point[free], (found.value, found.gradient[free], found.hessian[free, free]))
        return Optimum(iterate, found.value, tangents[free], lagrangian[free, free])
