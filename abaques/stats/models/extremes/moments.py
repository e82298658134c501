"""The generalized extreme-value distribution: its moments, and its fit by moments or L-moments.

With z a Gumbel variate, x = μ + σ·(exp (ξz) − 1)/ξ, so that ξ > 0 is a heavy tail (Coles 2001, 3.1.3). Hosking's k and
scipy's c are −ξ. Minima are the mirror image.
"""

import math

from abaques.numerics import roots
from abaques.stats.distributions.distribution import Distribution
from abaques.stats.inference.estimation.moments import Summary
from abaques.stats.models.specified import SpecifiedModel

_NEARLY_GUMBEL = 1e-5  # nearer to 0 than this, the formulas lose their figures to cancellation
_NEARLY_GUMBEL_CUBED = 2e-4  # the same for the skewness
_XI_FOR = {"moments": (-20.0, 1 / 3 - 1e-9), "l-moments": (-20.0, 1 - 1e-9)}
"""Beyond the upper end, the moments that the method matches are infinite."""


def _off_zero(xi: float, least: float = _NEARLY_GUMBEL) -> float:
    return math.copysign(max(abs(xi), least), xi)


def _mean(xi: float) -> float:
    xi = _off_zero(xi)
    return math.expm1(math.lgamma(1 - xi)) / xi if xi < 1 else math.inf


def _sd(xi: float) -> float:
    xi = _off_zero(xi)
    return math.sqrt(math.gamma(1 - 2 * xi) - math.gamma(1 - xi) ** 2) / abs(xi) if xi < 1 / 2 else math.inf


def _skewness(xi: float) -> float:
    xi = _off_zero(xi, _NEARLY_GUMBEL_CUBED)
    first, second, third = (math.gamma(1 - order * xi) for order in (1, 2, 3))
    return math.copysign(1, xi) * (third - 3 * first * second + 2 * first**3) / math.sqrt(second - first**2) ** 3


def _l_scale(xi: float) -> float:
    """λ₂ (Hosking, Wallis and Wood 1985)."""
    xi = _off_zero(xi)
    return math.gamma(1 - xi) * math.expm1(xi * math.log(2)) / xi


def _l_skewness(xi: float) -> float:
    """τ₃, from the same paper."""
    xi = _off_zero(xi)
    return 2 * math.expm1(xi * math.log(3)) / math.expm1(xi * math.log(2)) - 3


def mean_and_sd(curve: SpecifiedModel) -> tuple[float, float]:
    """Either is infinite where the tail is too heavy."""
    sign = curve.distribution.standard.tail_sign
    xi = sign * curve.bend
    return curve.mu + sign * curve.sigma * _mean(xi), curve.sigma * _sd(xi)


def matching_curve(gumbel: Distribution, found: Summary, method: str) -> SpecifiedModel:
    """The distribution that has the first three moments, or L-moments, of one sample."""
    sign = gumbel.standard.tail_sign
    spread, skewness = (_sd, _skewness) if method == "moments" else (_l_scale, _l_skewness)
    xi = roots.root(lambda trial: skewness(trial) - sign * float(found.skewness), *_XI_FOR[method])
    sigma = float(found.spread) / spread(xi)
    return SpecifiedModel(gumbel, float(found.mean) - sign * sigma * _mean(xi), sigma, bend=sign * xi)
