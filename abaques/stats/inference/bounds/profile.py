"""The profile likelihood of any smooth function of any model's parameters, and its higher-order correction."""

import math
from collections.abc import Callable
from functools import cache, cached_property

import numpy as np

from abaques.numerics.derivatives import Quadratic, central_differences
from abaques.stats.facts import BoundsMethod
from abaques.stats.inference.bounds.base import Pair
from abaques.stats.inference.bounds.constrained_maximum import ConstrainedOptimiser, Iterate, Target
from abaques.stats.inference.bounds.search import ProfileLost, find_bounds
from abaques.stats.inference.likelihood.by_row import LogLikelihood
from scales.scale import Array

__all__ = ["Profile", "Target", "by_differences"]

_SMALL_ROOT = 0.01  # nearer to the estimate than this, the correction is 0/0
_LARGEST_CORRECTION = 2.0
_DEGENERATE = 15.0  # the fall in the log determinant of the scores' covariance, from that of the information
_MOST_TRIALS, _MOST_DOUBTS = 20, 4  # of one search for a bound: in all, and where the highest place was not found
_FARTHEST = 300.0  # standard errors; a profile that is still level so far out sets no bound
_CLEARLY_BEYOND = 0.5  # deviates
_TOLERANCE = 1e-5
_NUDGE = 1e-4


class _Side:
    """How a search has gone on one side of the estimate."""

    def __init__(self, start: Iterate) -> None:
        self.last, self.trials, self.doubts = start, 0, 0


class Profile:
    """Bounds by one of three methods: Fisher's, the likelihood ratio, or the corrected likelihood ratio."""

    def __init__(self, surface: LogLikelihood, deviate: float, method: BoundsMethod) -> None:
        self.surface, self.deviate, self.method = surface, deviate, method
        self._climber = ConstrainedOptimiser(surface, abs(deviate))
        self.height, _, hessian = self._climber.top.loglik
        self._information = -hessian
        self.covariance = self._climber.covariance

    def error(self, gradient: Array) -> Array:
        """The standard error of a function with this gradient, or of several."""
        return np.asarray(np.sqrt(np.einsum("i...,ij,j...->...", gradient, self.covariance, gradient)))

    def ends(self, target: Target, otherwise: Callable[[], Pair] | None = None) -> Pair:
        """The bounds on a target. See `find_bounds` for `otherwise`."""
        estimate, gradient, _ = target(self.surface.theta_hat)
        error = float(self.error(gradient))
        if self.method is BoundsMethod.FISHER:
            return estimate - self.deviate * error, estimate + self.deviate * error
        evidence = self.evidence()

        def against(trial: float) -> float:
            if abs(trial - estimate) > _FARTHEST * error:
                raise ProfileLost
            return evidence(target, trial)

        return find_bounds(against, self.deviate, estimate, error, _TOLERANCE, otherwise)

    def evidence(self, afresh: bool = False) -> Callable[[Target, float], float]:
        """A function for how far a target's estimate lies above a value, as a normal deviate.

        Each search takes one of its own, since it starts each climb from where the last on that side ended, unless
        `afresh`. It raises `ProfileLost` where the profile is too rough for the search to end.
        """
        top = self._climber.top
        sides = {True: _Side(top), False: _Side(top)}
        at_top: Callable[[Target], Quadratic] = cache(lambda target: target(top.theta))

        def deviate(target: Target, value: float) -> float:
            estimate, gradient, _ = at_top(target)
            if not math.isfinite(estimate):
                return estimate
            error = max(float(self.error(gradient)), 1e-300)
            wald = (estimate - value) / error
            if self.method is BoundsMethod.FISHER or abs(wald) < _SMALL_ROOT:
                return wald
            side = sides[wald > 0]
            if side.trials == _MOST_TRIALS or side.doubts == _MOST_DOUBTS:
                raise ProfileLost
            side.trials += 1
            summit = self._climber.summit(target, value, top if afresh else side.last, error)
            if summit.tangents is None and not afresh and side.last is not top:
                # A far trial may have led the climb astray, and its low height must not rule out a near one.
                anew = self._climber.summit(target, value, top, error)
                summit = max(anew, summit, key=lambda each: (each.tangents is not None, each.height))
            root = self._climber.root(summit.height)
            if summit.tangents is None:
                side.doubts += 1
                return math.copysign(self._in_doubt(root), wald)
            side.last = summit.place
            root = math.copysign(root, wald)
            return root + self.correction(root, summit.place.theta, summit.tangents, summit.hessian)

        return deviate

    def _in_doubt(self, root: float) -> float:
        """A climb that stopped short rules a value out only if it has fallen far enough, and never marks the bound."""
        limit = abs(self.deviate)
        return root if root < limit else max(root, limit + _CLEARLY_BEYOND)

    def correction(self, root: float, theta: Array, tangents: Array, hessian: Array) -> float:
        """r* − r = ln (u/r)/r, with u in the form of Fraser, Reid and Wu.

        `root` is r, the signed root of the likelihood ratio at the constrained maximum θ. The constraint runs along
        the columns of `tangents`, and `hessian` is the Lagrangian's.
        """
        if self.method is not BoundsMethod.CORRECTED or abs(root) < _SMALL_ROOT:
            return 0.0
        at_top, log_scale = self._canonical_at_top
        if math.isnan(log_scale):
            return 0.0
        with np.errstate(all="ignore"):
            canonical, jacobian = self.surface.canonical(theta)
            departure = np.linalg.slogdet(np.column_stack([at_top - canonical, jacobian @ tangents]))[1]
            nuisance = np.linalg.slogdet(-tangents.T @ hessian @ tangents)[1]
        correction = (float(departure) + log_scale - float(nuisance) / 2 - math.log(abs(root))) / root
        if not math.isfinite(correction):
            return 0.0
        return max(min(correction, _LARGEST_CORRECTION), -_LARGEST_CORRECTION)

    @cached_property
    def _canonical_at_top(self) -> tuple[Array, float]:
        """φ there, and the logarithm of the factors of u that do not change.

        That is NaN where the rows are too few for their scores to vary in every direction of θ.
        """
        canonical, jacobian = self.surface.canonical(self.surface.theta_hat)
        information, scores = (float(np.linalg.slogdet(matrix)[1]) for matrix in (self._information, jacobian))
        if not scores > information - _DEGENERATE:
            return canonical, math.nan
        return canonical, information / 2 - scores


def by_differences(function: Callable[[Array], float]) -> Target:
    """A target from a cheap function, with derivatives by central differences."""

    def target(theta: Array) -> Quadratic:
        steps = _NUDGE * np.maximum(np.abs(theta), _NUDGE**0.5)
        return central_differences(lambda thetas: np.array([function(each) for each in thetas.T]), theta, steps)

    return target
