"""The maximum of a log-likelihood under a constraint: a smooth function of θ has a given value."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from abaques.numerics.derivatives import Quadratic
from abaques.numerics.newton import newton_step, orthogonal_complement, positive_inverse
from abaques.stats.inference.likelihood.by_row import LogLikelihood
from scales.scale import Array

Target = Callable[[Array], Quadratic]
"""A function of θ on which confidence bounds are wanted."""

_MAX_SQP_STEPS = 8
_LONGEST_SQP_STEP, _SQP_TOLERANCE = 6.0, 3e-5  # in standard errors
_MAX_STEPS, _MAX_STAGES = 25, 16  # Newton steps in one search, and stages in one continuation
_MAX_STEP_REDUCTIONS = 12  # step reductions in one whole search; a search that needs more is creeping along an edge
_SHORTEST_STAGE = 0.01  # standard errors of the target
_GAIN_TOLERANCE = 1e-10  # the expected rise in log-likelihood below which a search has converged
_STALLED_GAIN_TOLERANCE = 1e-3  # the expected rise that still counts as converged if rounding stops the search
_CONSTRAINT_TOLERANCE = 1e-8  # standard errors of the target
_MAX_DEVIATES_PAST_BOUND = 4.0  # normal deviates beyond the bound, past which a profile need not be followed


class Iterate(NamedTuple):
    """One point of a search: the model's parameters, with the log-likelihood and its derivatives there."""

    theta: Array
    loglik: Quadratic


class Optimum(NamedTuple):
    """The result of a constrained maximisation."""

    iterate: Iterate
    value: float
    """The log-likelihood at the constrained maximum."""
    tangents: Array | None
    """The directions in which the constraint still holds, as columns. None if the search did not converge."""
    hessian: Array
    """The Hessian of the Lagrangian."""


class ConstrainedOptimiser:
    """Maximises a log-likelihood while one function of the parameters is held fixed, to find confidence bounds.

    `deviate` is the normal quantile of the confidence level. The search stops well beyond the bound that it sets.
    """

    def __init__(self, loglik: LogLikelihood, deviate: float) -> None:
        self.loglik, self._deviate = loglik, deviate
        self.maximum = Iterate(loglik.theta_hat, loglik(loglik.theta_hat))
        self.covariance = positive_inverse(-self.maximum.loglik[2])

    def root(self, value: float) -> float:
        """The unsigned likelihood root √(2·(ℓ̂ − ℓ)), where ℓ is `value` and ℓ̂ is the maximum log-likelihood."""
        return math.sqrt(2 * max(self.maximum.loglik[0] - value, 0))

    def maximise(self, target: Target, value: float, start: Iterate, error: float) -> Optimum:
        """Maximise the log-likelihood over the parameters at which the function `target` equals `value`.

        `error` is the standard error of the target.
        """
        return self._by_sqp(target, value, start) or self._by_continuation(target, value, start, error)

    def _by_sqp(self, target: Target, value: float, start: Iterate) -> Optimum | None:
        """The constrained maximum by sequential quadratic programming (Nocedal and Wright 2006), or None.

        It takes a third of the work of continuation. It has no safeguard, so it gives up as soon as a step grows.
        """
        (theta, loglik), longest = start, _LONGEST_SQP_STEP
        for _ in range(_MAX_SQP_STEPS):
            with np.errstate(all="ignore"):
                constraint = target(theta)
                direction = self.covariance @ constraint[1]
                if not 0 < constraint[1] @ direction < math.inf:
                    return None
                to_constraint = direction * (value - constraint[0]) / (constraint[1] @ direction)
                tangents, hessian = self._lagrangian(loglik, constraint)
                slope = (loglik[1] + hessian @ to_constraint) @ tangents
                step = to_constraint + tangents @ _step_to_maximum(-tangents.T @ hessian @ tangents, slope)
                length = math.sqrt(abs(step @ self.maximum.loglik[2] @ step))
            if length < _SQP_TOLERANCE:
                return Optimum(Iterate(theta, loglik), loglik[0] + float(loglik[1] @ step), tangents, hessian)
            if not length < longest:
                return None
            theta, longest = theta + step, length
            loglik = self.loglik(theta)
            if not math.isfinite(loglik[0]):
                return None
        return None

    def _by_continuation(self, target: Target, value: float, iterate: Iterate, error: float) -> Optimum:
        """The constrained maximum, found by moving the constraint in stages. Each starts from the previous optimum."""
        reached = target(iterate.theta)[0]
        if not math.isfinite(reached):
            iterate, reached = self.maximum, target(self.maximum.theta)[0]
        stride = value - reached
        for _ in range(_MAX_STAGES):
            is_last = abs(stride) >= abs(value - reached)
            stage = value if is_last else reached + stride
            found = self._by_projected_newton(target, stage, iterate)
            if found is None:
                stride = (stage - reached) / 3
                if abs(stride) < _SHORTEST_STAGE * error:
                    break
                continue
            if is_last:
                return found
            iterate, reached, stride = found.iterate, stage, 2 * stride
            if self.root(found.value) > self._deviate + _MAX_DEVIATES_PAST_BOUND:
                break
        return Optimum(iterate, iterate.loglik[0], None, iterate.loglik[2])

    def _by_projected_newton(self, target: Target, value: float, start: Iterate) -> Optimum | None:
        """The constrained maximum by Newton steps, each projected back onto the constraint. None if that fails."""
        covariance = positive_inverse(-start.loglik[2])
        projected = _project_onto_constraint(target, value, start.theta, covariance)
        if projected is None:
            return None
        theta, constraint = projected
        loglik = self.loglik(theta)
        if not math.isfinite(loglik[0]):
            return None
        gain, cuts_left = 0.0, _MAX_STEP_REDUCTIONS
        for _ in range(_MAX_STEPS if len(theta) > 1 else 0):
            tangents, hessian = self._lagrangian(loglik, constraint)
            step = newton_step(loglik[1], hessian, tangents)
            gain = float(loglik[1] @ step)
            if gain < _GAIN_TOLERANCE or not cuts_left:
                break
            while cuts_left:
                projected = _project_onto_constraint(target, value, theta + step, covariance)
                if projected and (trial := self.loglik(projected[0]))[0] > loglik[0]:
                    (theta, constraint), loglik = projected, trial
                    break
                step, cuts_left = step / 3, cuts_left - 1
        tangents, hessian = self._lagrangian(loglik, constraint)
        converged = gain < _STALLED_GAIN_TOLERANCE
        return Optimum(Iterate(theta, loglik), loglik[0], tangents if converged else None, hessian)

    def _lagrangian(self, loglik: Quadratic, constraint: Quadratic) -> tuple[Array, Array]:
        """The directions in which the constraint still holds, and the Hessian of the Lagrangian."""
        direction = self.covariance @ (constraint[1] / np.abs(constraint[1]).max())
        multiplier = (loglik[1] @ direction) / (constraint[1] @ direction)
        return orthogonal_complement(constraint[1]), loglik[2] - multiplier * constraint[2]


def _step_to_maximum(curvature: Array, slope: Array) -> Array:
    """The step to the maximum of a quadratic; NaN if it has none."""
    try:
        np.linalg.cholesky(curvature)
        return np.asarray(np.linalg.solve(curvature, slope))
    except np.linalg.LinAlgError:
        return np.full(len(slope), np.nan)


def _project_onto_constraint(
    target: Target, value: float, theta: Array, covariance: Array
) -> tuple[Array, Quadratic] | None:
    """Move the parameters `theta` until `target` equals `value`, in the direction that loses the least likelihood.

    Returns the new parameters and the target's value and derivatives there, or None if the search fails.
    """
    last_miss = math.inf
    for _ in range(_MAX_STEPS):
        with np.errstate(all="ignore"):
            found = target(theta)
            miss, direction = value - found[0], covariance @ found[1]
            variance = float(found[1] @ direction)
        if not abs(miss) < last_miss or not 0 < variance < math.inf or not np.isfinite(found[2]).all():
            return None
        if abs(miss) < _CONSTRAINT_TOLERANCE * math.sqrt(variance):
            return theta, found
        theta, last_miss = theta + direction * miss / variance, abs(miss)
    return None
