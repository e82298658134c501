"""The generalized extreme-value distribution: its moments, and its fit by moments or L-moments.

With z a Gumbel variate, x = μ + σ·(exp (ξz) − 1)/ξ, so that ξ > 0 is a heavy tail (Coles 2001, 3.1.3). Hosking's k and
scipy's c are −ξ. Minima are the mirror image.
"""

import math

from abaques.numerics import roots
from abaques.stats.distributions.distribution import Distribution
from abaques.stats.inference.estimation.moments import SampleMoments
from abaques.stats.models.specified import SpecifiedModel

_MIN_ABS_XI = 1e-5
"""The smallest |ξ| used in the moment formulas. Nearer to 0, they lose precision by cancellation."""
_MIN_ABS_XI_FOR_SKEWNESS = 2e-4
"""The smallest |ξ| used in the skewness formula. Nearer to 0, it loses precision by cancellation."""
_XI_SEARCH_RANGES = {"moments": (-20.0, 1 / 3 - 1e-9), "l-moments": (-20.0, 1 - 1e-9)}
"""The range in which each method searches for ξ. Above it, the moments that the method matches are infinite."""


def _away_from_zero(xi: float, least: float = _MIN_ABS_XI) -> float:
    """ξ with its magnitude raised to at least `least`, because the moment formulas divide by ξ."""
    return math.copysign(max(abs(xi), least), xi)


def _standard_mean(xi: float) -> float:
    """The mean of the GEV distribution with μ = 0, σ = 1 and shape ξ."""
    xi = _away_from_zero(xi)
    return math.expm1(math.lgamma(1 - xi)) / xi if xi < 1 else math.inf


def _standard_sd(xi: float) -> float:
    """The standard deviation of the GEV distribution with σ = 1 and shape ξ."""
    xi = _away_from_zero(xi)
    return math.sqrt(math.gamma(1 - 2 * xi) - math.gamma(1 - xi) ** 2) / abs(xi) if xi < 1 / 2 else math.inf


def _skewness(xi: float) -> float:
    """The skewness of the GEV distribution with shape ξ."""
    xi = _away_from_zero(xi, _MIN_ABS_XI_FOR_SKEWNESS)
    first, second, third = (math.gamma(1 - order * xi) for order in (1, 2, 3))
    return math.copysign(1, xi) * (third - 3 * first * second + 2 * first**3) / math.sqrt(second - first**2) ** 3


def _l_scale(xi: float) -> float:
    """The second L-moment λ₂ of the GEV distribution with σ = 1 and shape ξ (Hosking, Wallis and Wood 1985)."""
    xi = _away_from_zero(xi)
    return math.gamma(1 - xi) * math.expm1(xi * math.log(2)) / xi


def _l_skewness(xi: float) -> float:
    """The L-skewness τ₃ of the GEV distribution with shape ξ (Hosking, Wallis and Wood 1985)."""
    xi = _away_from_zero(xi)
    return 2 * math.expm1(xi * math.log(3)) / math.expm1(xi * math.log(2)) - 3


def mean_and_sd(curve: SpecifiedModel) -> tuple[float, float]:
    """The mean and standard deviation of a GEV distribution. Either is infinite if the tail is too heavy."""
    sign = curve.distribution.standard.tail_sign
    xi = sign * curve.curvature
    return curve.mu + sign * curve.sigma * _standard_mean(xi), curve.sigma * _standard_sd(xi)


def matching_curve(gumbel: Distribution, found: SampleMoments, method: str) -> SpecifiedModel:
    """The GEV distribution whose first three moments, or L-moments, equal the sample's, which are given in `found`."""
    sign = gumbel.standard.tail_sign
    spread, skewness = (_standard_sd, _skewness) if method == "moments" else (_l_scale, _l_skewness)
    xi = roots.root(lambda trial: skewness(trial) - sign * float(found.skewness), *_XI_SEARCH_RANGES[method])
    sigma = float(found.spread) / spread(xi)
    return SpecifiedModel(gumbel, float(found.mean) - sign * sigma * _standard_mean(xi), sigma, curvature=sign * xi)
