"""The highest likelihood at which a function of the parameters has a given value."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from abaques.numerics.derivatives import Quadratic
from abaques.numerics.newton import newton_step, orthogonal_complement, positive_inverse
from abaques.stats.inference.likelihood.by_row import LogLikelihood
from scales.scale import Array

Target = Callable[[Array], Quadratic]
"""A function of θ to set bounds on."""

_MOST_LEAPS = 8
_LONGEST_LEAP, _LAST_LEAP = 6.0, 3e-5  # in standard errors
_MOST_STEPS, _MOST_STAGES = 25, 16
_MOST_CUTS = 12  # of the steps of one climb, in all: one that needs more is creeping along an edge
_SHORTEST_STAGE = 0.01  # standard errors of the target
_SETTLED = 1e-10
_NEARLY_SETTLED = 1e-3  # the gain that a step may still promise, once rounding stops the climb
_FAR_ENOUGH = 4.0  # deviates beyond the bound, past which a profile need not be followed


class Iterate(NamedTuple):
    """A θ, with the log-likelihood there."""

    theta: Array
    loglik: Quadratic


class Optimum(NamedTuple):
    """Where a climb ended."""

    place: Iterate
    height: float
    tangents: Array | None
    """The directions that keep to the constraint. None if the climb stopped short: at an edge, or on a ridge."""
    hessian: Array
    """The Lagrangian's."""


class ConstrainedOptimiser:
    """Climbs one surface under constraints, for bounds that lie so many normal deviates from its top."""

    def __init__(self, surface: LogLikelihood, deviate: float) -> None:
        self._surface, self._deviate = surface, deviate
        self.top = Iterate(surface.theta_hat, surface(surface.theta_hat))
        self.covariance = positive_inverse(-self.top.loglik[2])

    def root(self, height: float) -> float:
        """The fall from the top to this height, as a normal deviate."""
        return math.sqrt(2 * max(self.top.loglik[0] - height, 0))

    def summit(self, target: Target, value: float, start: Iterate, error: float) -> Optimum:
        """The highest place at which the target has this value. `error` is the target's standard error."""
        return self._leap(target, value, start) or self._follow(target, value, start, error)

    def _leap(self, target: Target, value: float, start: Iterate) -> Optimum | None:
        """Newton's method on the constraint and the climb at once (sequential quadratic programming).

        It takes a third of the work of `_follow`, but has no safeguard, so it gives up as soon as a step grows.
        """
        (theta, loglik), longest = start, _LONGEST_LEAP
        for _ in range(_MOST_LEAPS):
            with np.errstate(all="ignore"):
                constraint = target(theta)
                pull = self.covariance @ constraint[1]
                if not 0 < constraint[1] @ pull < math.inf:
                    return None
                onto = pull * (value - constraint[0]) / (constraint[1] @ pull)
                tangents, hessian = self._along(loglik, constraint)
                uphill = _to_the_top(-tangents.T @ hessian @ tangents, (loglik[1] + hessian @ onto) @ tangents)
                step = onto + tangents @ uphill
                length = math.sqrt(abs(step @ self.top.loglik[2] @ step))
            if length < _LAST_LEAP:
                return Optimum(Iterate(theta, loglik), loglik[0] + float(loglik[1] @ step), tangents, hessian)
            if not length < longest:
                return None
            theta, longest = theta + step, length
            loglik = self._surface(theta)
            if not math.isfinite(loglik[0]):
                return None
        return None

    def _follow(self, target: Target, value: float, place: Iterate, error: float) -> Optimum:
        """By stages, if it is too far to go at once."""
        reached = target(place.theta)[0]
        if not math.isfinite(reached):
            place, reached = self.top, target(self.top.theta)[0]
        stride = value - reached
        for _ in range(_MOST_STAGES):
            is_last = abs(stride) >= abs(value - reached)
            stage = value if is_last else reached + stride
            found = self._highest(target, stage, place)
            if found is None:
                stride = (stage - reached) / 3
                if abs(stride) < _SHORTEST_STAGE * error:
                    break
                continue
            if is_last:
                return found
            place, reached, stride = found.place, stage, 2 * stride
            if self.root(found.height) > self._deviate + _FAR_ENOUGH:
                break
        return Optimum(place, place.loglik[0], None, place.loglik[2])

    def _highest(self, target: Target, value: float, start: Iterate) -> Optimum | None:
        """Newton's method along the constraint, returning to it after each step. None if it cannot be reached."""
        inverse = positive_inverse(-start.loglik[2])
        placed = _onto(target, value, start.theta, inverse)
        if placed is None:
            return None
        theta, constraint = placed
        loglik = self._surface(theta)
        if not math.isfinite(loglik[0]):
            return None
        promise, cuts_left = 0.0, _MOST_CUTS
        for _ in range(_MOST_STEPS if len(theta) > 1 else 0):
            tangents, hessian = self._along(loglik, constraint)
            step = newton_step(loglik[1], hessian, tangents)
            promise = float(loglik[1] @ step)
            if promise < _SETTLED or not cuts_left:
                break
            while cuts_left:
                placed = _onto(target, value, theta + step, inverse)
                if placed and (trial := self._surface(placed[0]))[0] > loglik[0]:
                    (theta, constraint), loglik = placed, trial
                    break
                step, cuts_left = step / 3, cuts_left - 1
        tangents, hessian = self._along(loglik, constraint)
        return Optimum(Iterate(theta, loglik), loglik[0], tangents if promise < _NEARLY_SETTLED else None, hessian)

    def _along(self, loglik: Quadratic, constraint: Quadratic) -> tuple[Array, Array]:
        """The directions that keep to the constraint, and the Lagrangian's Hessian."""
        normal = constraint[1] / np.abs(constraint[1]).max()
        pull = self.covariance @ normal
        multiplier = (loglik[1] @ pull) / (constraint[1] @ pull)
        return orthogonal_complement(normal), loglik[2] - multiplier * constraint[2]


def _to_the_top(curvature: Array, slope: Array) -> Array:
    """The step to the top of a quadratic; NaN if it has none."""
    try:
        np.linalg.cholesky(curvature)
        return np.asarray(np.linalg.solve(curvature, slope))
    except np.linalg.LinAlgError:
        return np.full(len(slope), np.nan)


def _onto(target: Target, value: float, theta: Array, inverse: Array) -> tuple[Array, Quadratic] | None:
    """Moves θ to where the target has this value, by the way that costs the least likelihood."""
    last_miss = math.inf
    for _ in range(_MOST_STEPS):
        with np.errstate(all="ignore"):
            found = target(theta)
            miss, pull = value - found[0], inverse @ found[1]
            reach = float(found[1] @ pull)
        if not abs(miss) < last_miss or not 0 < reach < math.inf or not np.isfinite(found[2]).all():
            return None
        if miss * miss < _SETTLED**2 * 1e4 * reach:
            return theta, found
        theta, last_miss = theta + pull * miss / reach, abs(miss)
    return None
