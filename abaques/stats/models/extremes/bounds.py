"""Bounds on a generalized extreme-value curve: from its likelihood, or by the bootstrap."""

import math
from collections.abc import Callable
from functools import cached_property
from operator import itemgetter

import numpy as np

from abaques.numerics import roots
from abaques.numerics.overflow import exp
from abaques.stats.estimate import Confidence
from abaques.stats.facts import BoundsMethod
from abaques.stats.inference.bounds.bands import Curve, chebyshev_nodes, interpolate_band, interpolate_edges
from abaques.stats.inference.bounds.base import NO_BOUNDS, Bounds, Pair
from abaques.stats.inference.bounds.bootstrap import for_size, percentiles, standard_samples
from abaques.stats.inference.bounds.profile import Profile, Target
from abaques.stats.inference.bounds.search import find_bounds
from abaques.stats.inference.estimation.moments import Summary, summary
from abaques.stats.models.extremes.likelihood import GevLogLikelihood, with_derivatives
from abaques.stats.models.extremes.region import Region
from abaques.stats.models.specified import SpecifiedModel, bent, straightened
from scales.scale import Array

_BAND_NODES = 13
_WIDEST_BEND, _BISECTIONS = 4.0, 14
_TOLERANCE = 1e-4
_FARTHEST_Z = 25.0  # a return period of 10¹¹


class FromLikelihood(Bounds):
    """Fisher's, the profile likelihood's (Coles 2001, 3.3.4), or the latter's with the correction r*."""

    def __init__(self, surface: GevLogLikelihood, confidence: Confidence, method: BoundsMethod) -> None:
        super().__init__(confidence)
        self.method, self._surface, self._curve = method, surface, surface.about
        self._profile = Profile.of(surface, confidence.deviate, method)

    def _level_target(self, z: float) -> Target:
        return lambda theta: with_derivatives(lambda thetas: self._surface.level(thetas, z), theta)

    def _in_x(self, ends: Pair) -> Pair:
        return self._curve.mu + self._curve.sigma * ends[0], self._curve.mu + self._curve.sigma * ends[1]

    def _error(self, z: float) -> float:
        """The standard error of a level, in units of σ."""
        return float(self._profile.error(self._level_target(z)(self._surface.theta_hat)[1]))

    def life(self, z: float) -> Pair:
        target = self._level_target(z)
        if self.method is BoundsMethod.FISHER:
            return self._in_x(self._profile.bounds(target))
        # A rare level's profile is steep on the data's side. The search runs on asinh, so as not to overshoot there.
        u = float(bent(z, self._curve.bend))
        evidence = self._evidence()

        def against(trial: float) -> float:
            return evidence(target, math.sinh(trial)) if abs(trial) < _FARTHEST_Z else math.nan

        def over_region() -> Pair:
            return self._region.ends(lambda thetas: np.arcsinh(self._surface.level(thetas, z)))

        error = self._error(z) / math.hypot(1, u)
        ends = find_bounds(against, self._profile.deviate, math.asinh(u), error, _TOLERANCE, over_region)
        lower, upper = np.sinh(ends).tolist()
        return self._in_x((lower, upper))

    def _evidence(self) -> Callable[[Target, float], float]:
        """Each climb starts from the maximum: one that starts from a far trial may keep to a lower ridge."""
        return self._profile.new_search(warm_start=False)

    @cached_property
    def _region(self) -> Region:
        """For the bounds whose profile is lost."""
        return Region(self._surface.data, self._curve, self._profile.deviate)

    def failed_by(self, x: float) -> Pair:
        """The z whose levels have x as a bound, so that these bounds agree with the band."""
        z, u = float(self._curve.z(x)), (x - self._curve.mu) / self._curve.sigma
        if not abs(z) < _FARTHEST_Z:
            return NO_BOUNDS
        error, deviate = self._error(z) * math.exp(-self._curve.bend * z), self._profile.deviate
        if self.method is BoundsMethod.FISHER:
            return z - deviate * error, z + deviate * error

        evidence = self._evidence()

        def against(trial: float) -> float:
            return -evidence(self._level_target(trial), u) if abs(trial) < _FARTHEST_Z else math.nan

        def over_region() -> Pair:
            return self._region.ends(lambda thetas: self._surface.z(thetas, np.array([u]))[:, 0])

        return find_bounds(against, deviate, z, error, _TOLERANCE, over_region)

    def mu(self) -> Pair:
        return self._in_x(self._profile.bounds(_along(0), lambda: self._region.ends(itemgetter(0))))

    def sigma(self) -> Pair:
        lower, upper = self._profile.bounds(_along(1), lambda: self._region.ends(itemgetter(1)))
        return self._curve.sigma * exp(lower), self._curve.sigma * exp(upper)

    def shape(self) -> Pair:
        return self._profile.bounds(_along(2), lambda: self._region.bend())

    def band(self, z: Array) -> tuple[Array, Array]:
        def standardised(z: Array) -> Curve:
            return Curve(z, bent(z, self._curve.bend), np.array([self._error(each) for each in z.tolist()]))

        nodes = chebyshev_nodes(z[0], z[-1], _BAND_NODES)
        solved = (np.transpose(super().band(nodes)) - self._curve.mu) / self._curve.sigma
        solved[np.isinf(solved)] = np.nan
        smooth = interpolate_band(standardised(z), standardised(nodes), solved, smooth=True)
        straight = np.sinh(interpolate_edges(z, nodes, np.arcsinh(solved)))
        edges = []
        for edge, fallback in zip(smooth, straight, strict=True):
            # With a handful of values the errors dwarf the distances, and the smooth edge swings to and fro.
            swings = self.method is not BoundsMethod.FISHER and (np.diff(edge) < 0).any()
            edges.append(self._curve.mu + self._curve.sigma * (fallback if swings else edge))
        return edges[0], edges[1]


def _along(index: int) -> Target:
    """One of the parameters, as a target."""
    axis = np.eye(3)[index]
    return lambda theta: (float(theta @ axis), axis, np.zeros((3, 3)))


class FromBootstrap(Bounds):
    """Each simulated Gumbel sample is bent, stretched and shifted until it has the data's moments."""

    method = BoundsMethod.BOOTSTRAP

    def __init__(self, curve: SpecifiedModel, found: Summary, n: int, confidence: Confidence, method: str) -> None:
        super().__init__(confidence)
        samples = standard_samples(curve.distribution.standard, n)
        once = np.ones(samples.shape[1])

        def is_too_low(bend: Array) -> np.ndarray:
            """A sample's skewness rises with the bend."""
            return summary(bent(samples, bend[:, None]), once, method).skewness < found.skewness

        widest = np.full(len(samples), _WIDEST_BEND)
        bend = np.mean(roots.bisect(is_too_low, -widest, widest, _BISECTIONS), axis=0)
        simulated = summary(bent(samples, bend[:, None]), once, method)
        sigma = found.spread / simulated.spread
        self._mu = for_size(found.mean - sigma * simulated.mean, curve.mu, n)
        self._sigma = for_size(sigma, curve.sigma, n)
        self._bend = for_size(bend, curve.bend, n)

    def life(self, z: float) -> Pair:
        return percentiles(self._mu + self._sigma * bent(z, self._bend), self.confidence)

    def failed_by(self, x: float) -> Pair:
        return percentiles(straightened((x - self._mu) / self._sigma, self._bend), self.confidence)

    def mu(self) -> Pair:
        return percentiles(self._mu, self.confidence)

    def sigma(self) -> Pair:
        return percentiles(self._sigma, self.confidence)

    def shape(self) -> Pair:
        return percentiles(self._bend, self.confidence)
