"""Bounds on the mean of an exponential life."""

import math
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from abaques.core.record import record
from abaques.stats.distributions.counts import poisson_mean
from abaques.stats.estimate import Confidence, Estimate
from scales.scale import Array

Stopped: TypeAlias = Literal["time", "failure"]


@record
class Bound:
    """A bound is the total time over the Poisson mean `m` at which P(k ≤ c) has this probability."""

    c: int
    probability: float
    m: float
    life: float


@record
class LifeTest:
    """The totals of a test at a constant failure rate."""

    total_time: float
    failures: int
    stopped: Stopped

    def bounds(self, confidence: Confidence) -> dict[str, Bound]:
        """Those of "lower" and "upper" that are asked for. With no failure there is no upper bound."""
        found = {}
        if confidence.sided != "upper":
            found["lower"] = self._bound(int(lower_count(self.failures, self.stopped)), confidence.tail)
        if confidence.sided != "lower" and self.failures:
            found["upper"] = self._bound(self.failures - 1, 1 - confidence.tail)
        return found

    def _bound(self, c: int, probability: float) -> Bound:
        m = float(poisson_mean(c, probability))
        return Bound(c, probability, m, self.total_time / m)

    def mean_life(self, confidence: Confidence) -> Estimate:
        """Total time over failures, with its χ² bounds."""
        lives = {side: bound.life for side, bound in self.bounds(confidence).items()}
        estimate = self.total_time / self.failures if self.failures else math.inf
        return confidence.around(estimate, lives.get("lower", math.inf), lives.get("upper", math.inf))


def lower_count(failures: ArrayLike, stopped: Stopped) -> Array:
    """The c of the lower bound: a time-terminated test might have been about to see one more failure."""
    return np.asarray(np.subtract(failures, 0.0 if stopped == "time" else 1.0))


def lower_ratio(failures: ArrayLike, tail: float, stopped: Stopped) -> Array:
    """The lower bound over the estimate."""
    return np.asarray(np.asarray(failures) / poisson_mean(lower_count(failures, stopped), tail))


def upper_ratio(failures: ArrayLike, tail: float) -> Array:
    """The upper bound over the estimate."""
    return np.asarray(np.asarray(failures) / poisson_mean(np.asarray(failures) - 1, 1 - tail))
