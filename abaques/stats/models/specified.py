"""A distribution whose parameters are given, and not fitted."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from abaques.core.record import record
from abaques.stats.distributions.distribution import Distribution
from abaques.stats.models.model import Band
from scales.scale import Array

_NO_BEND = 1e-100  # stands for 0, where the formulas are 0/0


def bent(z: ArrayLike, bend: ArrayLike) -> Array:
    """(exp (bend·z) − 1)/bend, which turns a Gumbel variate into a generalized extreme value."""
    bend = np.where(np.asarray(bend) == 0, _NO_BEND, bend)
    with np.errstate(over="ignore"):
        return np.asarray(np.expm1(bend * np.asarray(z)) / bend)


def straightened(u: ArrayLike, bend: ArrayLike) -> Array:
    """The inverse of `bent`. It is infinite beyond the distribution's end."""
    bend = np.where(np.asarray(bend) == 0, _NO_BEND, bend)
    with np.errstate(all="ignore"):
        return np.asarray(np.log1p(np.maximum(bend * np.asarray(u), -1)) / bend)


@record
class SpecifiedModel:
    """A `FittedModel` with no band."""

    distribution: Distribution
    mu: float
    sigma: float
    origin: float = 0.0
    bend: float = 0.0
    """Of a generalized extreme-value distribution, on Gumbel paper."""

    @classmethod
    def named(cls, distribution: Distribution, values: Mapping[str, float]) -> "SpecifiedModel":
        """From the parameters by their names in the answer, with `threshold` or `xi` if there is one."""
        line = distribution.line_from_parameters(values, values.get("threshold", 0.0))
        return cls(distribution, *line, bend=distribution.standard.tail_sign * values.get("xi", 0.0))

    def z(self, x: ArrayLike) -> Array:
        """The standard value of x."""
        z = (self.distribution.line(x, self.origin) - self.mu) / self.sigma
        return straightened(z, self.bend) if self.bend else z

    def cumulative_hazard(self, x: ArrayLike) -> Array:
        return self.distribution.standard.cumulative_hazard(self.z(x))

    def cdf(self, x: ArrayLike) -> Array:
        return np.asarray(-np.expm1(-self.cumulative_hazard(x)))

    def survival(self, x: ArrayLike) -> Array:
        return np.asarray(np.exp(-self.cumulative_hazard(x)))

    def quantile(self, failed: ArrayLike) -> Array:
        z = self.distribution.standard.quantile(failed)
        if self.bend:
            z = bent(z, self.bend)
        return self.distribution.value(self.mu + self.sigma * z, self.origin)

    def band(self, x: Array, failed: Array) -> Band:
        return Band()
