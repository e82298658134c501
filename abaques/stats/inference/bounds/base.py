"""What every kind of bounds on a line offers. Each gives both bounds, at one tail probability apiece."""

import math
from typing import Literal, TypeAlias

import numpy as np

from abaques.stats.estimate import Confidence
from abaques.stats.facts import BoundsMethod
from abaques.stats.inference.estimation.fitting import Fit
from scales.scale import Array

Kind: TypeAlias = Literal["fisher", "likelihood", "calibrated", "ranks", "none"]
Pair = tuple[float, float]

NO_BOUNDS = (math.nan, math.nan)
_BAND_NODES = 9


def existing(ends: Pair) -> Pair:
    """The bounds, with NaN for one that is infinite. A transform must not turn that into a number, such as 0."""
    lower, upper = (end if math.isfinite(end) else math.nan for end in ends)
    return lower, upper


class Bounds:
    """No bounds; the other kinds fill these in."""

    method = BoundsMethod.NONE

    def __init__(self, fit: Fit, confidence: Confidence) -> None:
        self.fit, self.confidence = fit, confidence

    def life(self, z: float) -> Pair:
        """On the x whose standard value is z."""
        return NO_BOUNDS

    def failed_by(self, x: float) -> Pair:
        """On the fraction failed by x, as its standard value."""
        return NO_BOUNDS

    def mu(self) -> Pair:
        return NO_BOUNDS

    def sigma(self) -> Pair:
        return NO_BOUNDS

    def origin(self) -> Pair:
        """On an estimated threshold, or on the distribution's minimum."""
        return NO_BOUNDS

    def mean(self) -> Pair:
        return NO_BOUNDS

    def band(self, z: Array) -> tuple[Array, Array]:
        """`life` at many z in rising order, well enough to draw."""
        return np.full(len(z), np.nan), np.full(len(z), np.nan)


class BoundsInY(Bounds):
    """Bounds that take the origin as known, and so can be worked out in y."""

    def y_at(self, z: float) -> Pair:
        raise NotImplementedError

    def z_at(self, y: float) -> Pair:
        raise NotImplementedError

    def y_of_mean(self) -> Pair:
        """Needed only where the mean is not a fixed quantile."""
        raise NotImplementedError

    def y_band(self, z: Array) -> tuple[Array, Array]:
        """Solved at a few z. Counted in standard errors, an edge's distance from the line is smooth between them."""
        fit = self.fit
        # The error is least at the waist, and grows as a hyperbola. Its angle gives nodes that crowd at the bend.
        (aa, ab), (_, bb) = fit.covariance.tolist()
        a, b = fit.theta.tolist()
        waist, width = b * ab / bb - a, b * math.sqrt(abs(aa * bb - ab * ab)) / bb
        angles = np.arctan((z - waist) / width)
        nodes = angles[0] + (angles[-1] - angles[0]) * np.sin(np.linspace(0, np.pi / 2, _BAND_NODES)) ** 2
        node_z = waist + width * np.tan(nodes)
        solved = np.array([self.y_at(each) for each in node_z.tolist()]).T
        edges = []
        for distances in (solved - fit.mu - fit.sigma * node_z) * np.cos(nodes):
            if np.isfinite(distances).all() and nodes[-1] > nodes[0]:
                between = np.polynomial.Chebyshev.fit(nodes, distances, _BAND_NODES - 1)(angles)
            else:
                between = np.interp(angles, nodes, distances)
            edges.append(fit.mu + fit.sigma * z + between / np.cos(angles))
        return edges[0], edges[1]

    def _in_x(self, ends: Pair) -> Pair:
        lower, upper = self.fit.distribution.value(existing(ends), self.fit.origin).tolist()
        return lower, upper

    def life(self, z: float) -> Pair:
        return self._in_x(self.y_at(z))

    def failed_by(self, x: float) -> Pair:
        y = float(self.fit.distribution.line(x, self.fit.origin))
        return (y, y) if y == -math.inf else self.z_at(y)

    def mu(self) -> Pair:
        return self.y_at(0.0)

    def mean(self) -> Pair:
        fit, distribution = self.fit, self.fit.distribution
        if not distribution.is_positive:
            return self.life(distribution.standard.mean)
        if fit.fixed_sigma:  # the mean then rises with μ alone
            lower, upper = (distribution.mean_and_sd(mu, fit.sigma, fit.origin)[0] for mu in self.mu())
            return lower, upper
        if distribution.log_moment(fit.sigma) == math.inf:
            return NO_BOUNDS
        return self._in_x(self.y_of_mean())

    def band(self, z: Array) -> tuple[Array, Array]:
        lower, upper = self._edges(z)
        return self.fit.distribution.value(lower, self.fit.origin), self.fit.distribution.value(upper, self.fit.origin)

    def _edges(self, z: Array) -> tuple[Array, Array]:
        if not self.fit.fixed_sigma:
            return self.y_band(z)
        lower, upper = self.mu()
        return lower + self.fit.sigma * z, upper + self.fit.sigma * z

    def origin(self) -> Pair:
        return minimum_bounds(self.fit, self.confidence)


def minimum_bounds(fit: Fit, confidence: Confidence) -> Pair:
    """Pareto's minimum lies below the first failure by a gap in ln x that, over the others' spread, is an F ratio."""
    data = fit.data
    if not fit.distribution.has_minimum or fit.origin != data.first_failure or data.has_intervals or data.failures < 2:
        return NO_BOUNDS
    at_risk = data.count.sum(where=data.lower >= fit.origin)
    exposure = math.exp(fit.mu) * data.failures / at_risk

    def bound(chance: float) -> float:
        gap = exposure * math.expm1(-math.log(chance) / (data.failures - 1))
        return fit.origin * math.exp(-gap)

    if confidence.sided == "two":  # the minimum cannot lie above a failure
        return bound(confidence.tail), fit.origin
    return bound(confidence.tail), bound(1 - confidence.tail)
