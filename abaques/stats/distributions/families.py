"""The distributions of the papers. Each is a standard one, shifted and stretched along a transformed axis."""

import math
from collections.abc import Callable, Mapping
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

import scales
from abaques.core.record import record
from abaques.numerics.overflow import LARGEST_EXPONENT, exp, reciprocal
from abaques.stats.distributions.standard import LARGEST_EXTREME, LOGISTIC, NORMAL, SMALLEST_EXTREME, Standard
from scales import Scale
from scales.scale import Array

Parameter = tuple[Literal["mu", "sigma", "origin"], Callable[[float], float]]
"""A named parameter, as a monotone function of one of the fit's own."""

_MU_SIGMA: Mapping[str, Parameter] = {"mu": ("mu", float), "sigma": ("sigma", float)}
HAZARD = Scale("hazard", lambda p: -np.log1p(-p), lambda y: -np.expm1(-y), (0.0, 1.0), percent=True)


@record
class Distribution:
    """F(x) = G((y − μ)/σ), for a standard distribution G and a transform y of x."""

    name: str
    standard: Standard
    transform: Literal["none", "log", "loglog"]
    """y is x, ln (x - origin), or ln ln (x / origin)."""
    parameters: Mapping[str, Parameter]
    log_moment: Callable[[float], float] = lambda sigma: math.inf
    """ln E exp(σZ), from which a distribution of ln x has its mean and variance."""
    sigma: float | None = None
    """Its value, where the distribution fixes it."""
    log_mode: Callable[[float], float] | None = None
    """ln of the mode, less μ, from σ; for the distributions whose mode is reported."""

    @property
    def has_minimum(self) -> bool:
        """Whether the origin is one of the distribution's own parameters, and not a threshold taken off x."""
        return self.transform == "loglog"

    @property
    def is_positive(self) -> bool:
        """Whether it gives no chance to values below its origin."""
        return self.transform != "none"

    @property
    def paper(self) -> tuple[Scale, Scale]:
        """The scales of x and of F on which the distribution is a straight line."""
        if self.sigma:
            return (scales.linear if self.transform == "log" else scales.log), HAZARD
        return (scales.linear if self.transform == "none" else scales.log), self.standard.quantile

    def line(self, x: ArrayLike, origin: ArrayLike) -> Array:
        """y from x. At or below the origin it is -inf."""
        x = np.asarray(x, dtype=float)
        if self.transform == "none":
            return x
        with np.errstate(all="ignore"):
            if self.transform == "loglog":
                ratio = np.maximum(x / np.asarray(origin), 1)
                return np.asarray(np.log(np.log(ratio)))
            # One array serves every step, since a fresh one of a million costs more than the arithmetic.
            excess = np.asarray(x - np.asarray(origin))
            if not excess.min(initial=1.0) >= 0:
                np.maximum(excess, 0, out=excess)
            return np.asarray(np.log(excess, out=excess))

    def value(self, y: ArrayLike, origin: ArrayLike) -> Array:
        """x from y."""
        y = np.asarray(y, dtype=float)
        if self.transform == "none":
            return y
        with np.errstate(over="ignore"):
            if self.transform == "loglog":
                return np.asarray(np.asarray(origin) * np.exp(np.exp(y)))
            return np.asarray(np.asarray(origin) + np.exp(y))

    def mean_and_sd(self, mu: float, sigma: float, origin: float) -> tuple[float, float]:
        """Of x. Either is infinite where the tail is too heavy."""
        if self.transform == "none":
            return mu + sigma * self.standard.mean, sigma * self.standard.sd
        if self.transform == "loglog":
            return _pareto_mean_and_sd(exp(-mu), origin)
        first, second = self.log_moment(sigma), self.log_moment(2 * sigma)
        relative_variance = math.expm1(second - 2 * first) if second < LARGEST_EXPONENT else math.inf
        mean = exp(mu + first)
        return origin + mean, mean * math.sqrt(max(relative_variance, 0))


def _pareto_mean_and_sd(alpha: float, minimum: float) -> tuple[float, float]:
    if alpha <= 1:
        return math.inf, math.inf
    mean = minimum * alpha / (alpha - 1)
    if alpha <= 2:
        return mean, math.inf
    return mean, mean / math.sqrt(alpha * (alpha - 2))


def _weibull_moment(sigma: float) -> float:
    return math.lgamma(1 + sigma)


def _loglogistic_moment(sigma: float) -> float:
    return math.log(math.pi * sigma / math.sin(math.pi * sigma)) if sigma < 1 else math.inf


NORMAL_DISTRIBUTION = Distribution("normal", NORMAL, "none", {"mean": ("mu", float), "sd": ("sigma", float)})
LOGNORMAL = Distribution(
    "lognormal", NORMAL, "log", _MU_SIGMA, lambda sigma: sigma * sigma / 2, log_mode=lambda sigma: -sigma * sigma
)
WEIBULL = Distribution(
    "weibull", SMALLEST_EXTREME, "log", {"shape": ("sigma", reciprocal), "scale": ("mu", exp)}, _weibull_moment
)
EXPONENTIAL = Distribution("exponential", SMALLEST_EXTREME, "log", {"mean": ("mu", exp)}, _weibull_moment, sigma=1.0)
GUMBEL_MAX = Distribution("gumbel", LARGEST_EXTREME, "none", _MU_SIGMA)
GUMBEL_MIN = Distribution("gumbel-min", SMALLEST_EXTREME, "none", _MU_SIGMA)
LOGLOGISTIC = Distribution("loglogistic", LOGISTIC, "log", _MU_SIGMA, _loglogistic_moment)
# ln (x / minimum) is exponential, with mean 1/α.
PARETO = Distribution(
    "pareto",
    SMALLEST_EXTREME,
    "loglog",
    {"alpha": ("mu", lambda mu: exp(-mu)), "minimum": ("origin", float)},
    sigma=1.0,
)
