"""What models made of several lines have in common: mixed populations, and competing failure modes."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from abaques.numerics import roots
from abaques.numerics.derivatives import Quadratic
from abaques.stats.distributions.distribution import Distribution
from abaques.stats.distributions.standard import Standard
from abaques.stats.estimate import Confidence, Estimate
from abaques.stats.facts import BoundsMethod
from abaques.stats.inference.bounds.bands import Curve, interpolate_band
from abaques.stats.inference.bounds.base import NO_BOUNDS, Kind, Pair, existing
from abaques.stats.inference.bounds.constrained_maximum import ConstrainedOptimiser
from abaques.stats.inference.bounds.profile import Profile, Target
from abaques.stats.inference.bounds.search import ProfileLost, find_bounds
from abaques.stats.inference.likelihood.by_row import LogLikelihood, RowTerms
from abaques.stats.models.analysis.results import AtValue
from abaques.stats.models.model import Band, Trace
from scales.scale import Array

METHODS = {
    "fisher": BoundsMethod.FISHER,
    "ranks": BoundsMethod.FISHER,
    "likelihood": BoundsMethod.LIKELIHOOD,
    "calibrated": BoundsMethod.CORRECTED,
    "none": BoundsMethod.NONE,
}
_REACH = 40.0  # σ from any line's μ, within which every quantile lies
_LEVEL_BEYOND = 8.0  # σ from μ, beyond which a limited population's curve is level
_HALVINGS = 52
_BAND_NODES = 12
_FARTHEST_EDGE = 1e3  # standard errors, at which a bound that does not exist is drawn
_TOLERANCE = 1e-4


class CompoundModel(ABC):
    """A `FittedModel` whose bounds are set on z, the fraction failed as a standard value of `link`."""

    link: Standard

    def __init__(
        self, distribution: Distribution, origin: float, surface: LogLikelihood, kind: Kind, confidence: Confidence
    ) -> None:
        self.distribution, self.origin, self.confidence = distribution, origin, confidence
        self.surface, self.method = surface, METHODS[kind]

    @abstractmethod
    def lines(self) -> list[tuple[float, float]]:
        """The μ and σ of each."""

    @abstractmethod
    def hazard_in_y(self, y: Array) -> Array:
        """The cumulative hazard."""

    @abstractmethod
    def z_terms(self, y: Array) -> Callable[[Array], RowTerms]:
        """z at each y, as a function of θ."""

    @cached_property
    def profile(self) -> Profile[ConstrainedOptimiser]:
        return Profile.of(self.surface, self.confidence.deviate, self.method)

    def cumulative_hazard(self, x: ArrayLike) -> Array:
        return self.hazard_in_y(self.distribution.line(x, self.origin))

    def cdf(self, x: ArrayLike) -> Array:
        return np.asarray(-np.expm1(-self.cumulative_hazard(x)))

    def quantile(self, failed: ArrayLike) -> Array:
        return self.distribution.value(self._y_at(failed), self.origin)

    def _y_range(self) -> Pair:
        """The range of y that holds every quantile."""
        lines = self.lines()
        return min(mu - _REACH * sigma for mu, sigma in lines), max(mu + _REACH * sigma for mu, sigma in lines)

    def _y_at(self, failed: ArrayLike) -> Array:
        wanted = -np.log1p(-np.asarray(failed, dtype=float))
        least, most = self._y_range()
        low, _ = roots.bisect(lambda y: self.hazard_in_y(y) < wanted, np.full(wanted.shape, least), most, _HALVINGS)
        return np.asarray(np.where(self.hazard_in_y(np.array(most)) > wanted, low, np.inf))

    def ends(self, target: Target) -> Pair:
        """The bounds on any function of θ."""
        return NO_BOUNDS if self.method is BoundsMethod.NONE else self.profile.bounds(target)

    def _z_at(self, y: float) -> Target:
        terms = self.z_terms(np.array([y]))

        def target(theta: Array) -> Quadratic:
            value, gradient, hessian = terms(theta)
            return float(value[0]), gradient[:, 0], hessian[:, :, 0]

        return target

    def life(self, failed: float) -> Estimate:
        """A quantile. Its bounds are where the band's edges reach that fraction failed."""
        y, z = float(self._y_at(failed)), float(self.link.quantile(failed))
        ends = NO_BOUNDS
        if self.method is not BoundsMethod.NONE:
            ends = self._ends_of_quantile(y, z)
        return self.confidence.around(*self.distribution.value([y, *existing(ends)], self.origin))

    def _ends_of_quantile(self, y: float, z: float) -> Pair:
        signed_root, (least, most) = self.profile.new_search(), self._y_range()

        def against(trial: float) -> float:
            if not least < trial < most:  # only a population that never fails leads so far
                raise ProfileLost
            return -signed_root(self._z_at(trial), z)

        step = min(sigma for _, sigma in self.lines()) / 4
        if math.isfinite(y):
            return find_bounds(against, self.confidence.deviate, y, step, _TOLERANCE)
        return self._earliest_reaching(z), math.inf

    def _earliest_reaching(self, z: float) -> float:
        """The y at which the upper bound reaches a fraction that the fitted curve never does; or else infinity."""
        mu, sigma = self.lines()[0]
        start, end = mu - _LEVEL_BEYOND * sigma, mu + _LEVEL_BEYOND * sigma

        def excess(y: float) -> float:
            return min(self.ends(self._z_at(y))[1] - z, 1.0)

        if not excess(start) < 0 < excess(end):
            return math.inf
        return roots.root(excess, start, end, _TOLERANCE)

    def at(self, x: float) -> AtValue:
        """The fraction failed by x and the reliability, with their bounds."""
        y = float(self.distribution.line(x, self.origin))
        z = np.full(3, -np.inf)
        if y > -math.inf:
            z[:] = float(self.link.quantile(self.cdf(x))), *self.ends(self._z_at(y))
        return AtValue.of(x, z, self.link, self.confidence)

    def band(self, x: Array, failed: Array) -> Band:
        """Fisher's band everywhere, stretched to pass through the bounds as they are solved at a few values."""
        if self.method is BoundsMethod.NONE:
            return Band()
        least, most = self.distribution.line([x.min(), x.max()], self.origin)
        y = np.unique(
            np.concatenate([self.distribution.line(x, self.origin), np.clip(self._y_at(failed), least, most)])
        )
        y = y[np.isfinite(y)]
        z, gradient, _ = self.z_terms(y)(self.surface.theta_hat)
        error = self.profile.error(gradient)
        # Far beyond the paper's ends, the bounds need not be solved.
        low, high = self.link.quantile(failed[[0, -1]])
        usable = (z + 4 * error > low) & (z - 4 * error < high) & (error > 0) & np.isfinite(error)
        y, z, error = y[usable], z[usable], error[usable]
        if not len(y):
            return Band()
        shown = np.flatnonzero((low <= z) & (z <= high))
        nodes = shown[np.unique(np.linspace(0, len(shown) - 1, _BAND_NODES).astype(int))] if len(shown) else [0]
        curve = Curve(np.arange(float(len(y))), z, error)
        solved = np.array([self.ends(self._z_at(y[node])) for node in nodes])
        farthest = _FARTHEST_EDGE * error[nodes, None]
        solved = np.clip(solved, z[nodes, None] - farthest, z[nodes, None] + farthest)
        fewest, most = interpolate_band(curve, curve.at(nodes), solved)
        edges = []
        # Every curve that the data allow rises with y, so the edges of their band do too.
        for edge in (np.fmin.accumulate(fewest[::-1])[::-1], np.fmax.accumulate(most)):
            with np.errstate(all="ignore"):
                edges.append(Trace(self.distribution.value(y, self.origin), self.link.quantile.invert(edge)))
        # The most that may have failed gives the shortest life.
        return Band(edges[1], edges[0]).sided(self.confidence.sided)
