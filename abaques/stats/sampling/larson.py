"""Larson's nomogram of the cumulative binomial distribution, computed.

On Borges's scale of p, the integral of (p(1 - p))^(-2/3), the probit of P(k ≤ c) is all but a straight line for every
n and c. So all the rulers that join a p to its P pass through nearly one point, and those points are the net.
"""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

import scales
from abaques.core.record import record
from abaques.numerics import roots
from abaques.stats.distributions.inverses import beta_quantile
from scales.scale import Array

BORGES = scales.Scale(
    "fraction", lambda p: special.betainc(1 / 3, 1 / 3, p), lambda y: special.betaincinv(1 / 3, 1 / 3, y), (0.0, 1.0)
)
_FITTED_DEVIATES = np.linspace(-2.1, 2.1, 7)
_FITTED_LEVELS = special.ndtr(_FITTED_DEVIATES)
# A scale of P shorter than that of p draws the net away from the left side, so that its lines cross more squarely.
_MIDDLE, _REACH = 0.67, 0.3
_PAST_THE_END = 0.3
"""A line of the net is followed until c + 1, or n − c, falls to this."""
_LOG_SIZES = range(6, 27, 4)
"""The logs of n at which the search for a crossing may stop."""
_CHECKED_LEVELS = special.ndtr(np.linspace(-2.326, 2.326, 24))
"""From 1 % to 99 %."""
_MANY = 1e5
"""With so many good units and so many defectives, the skewness alone corrects a normal quantile to 1e-5 σ."""

Ruler = tuple[float, float]
"""p and P."""


@record
class Larson:
    """On the unit square: p runs down the left side and P down the right."""

    low: float = 0.01
    high: float = 0.5
    tail: float = 0.001

    def left(self, p: ArrayLike) -> Array:
        """The height of p on its scale."""
        first, last = BORGES([self.low, self.high])
        return np.asarray((last - BORGES(p)) / (last - first))

    def right(self, probability: ArrayLike) -> Array:
        """The height of P on its scale."""
        return np.asarray(_MIDDLE + _REACH * scales.probit(probability) / scales.probit(self.tail))

    def _line(self, n: ArrayLike, c: ArrayLike) -> tuple[Array, Array]:
        """The height on the left at P = 1/2, and its change for each unit of height on the right."""
        n, c = (np.asarray(value, dtype=float)[..., None] for value in (n, c))
        heights = self.left(_fractions(n, c, _FITTED_LEVELS))
        rights = self.right(_FITTED_LEVELS) - _MIDDLE
        return heights.mean(axis=-1), heights @ rights / (rights @ rights)

    def point(self, n: ArrayLike, c: ArrayLike) -> Array:
        """Where the rulers of a sample of n and a count c meet."""
        middle, slope = self._line(n, c)
        x = slope / (slope - 1)
        return np.stack([x, (1 - x) * middle + x * _MIDDLE], axis=-1)

    def probability(self, n: ArrayLike, c: ArrayLike, p: ArrayLike) -> Array:
        """What a ruler from p through the point (n, c) reads."""
        middle, slope = self._line(n, c)
        return scales.probit.invert((self.left(p) - middle) / slope / _REACH * scales.probit(self.tail))

    def fraction(self, n: float, c: float, probability: float) -> float:
        """What a ruler from P through the point (n, c) reads."""
        middle, slope = self._line(n, c)
        first, last = BORGES([self.low, self.high])
        height = middle + slope * (self.right(probability) - _MIDDLE)
        return float(BORGES.invert(np.clip(last - height * (last - first), 0, 1)))

    def _above(self, n: float, c: float, ruler: Ruler) -> float:
        """The height of the point (n, c) over a ruler."""
        x, y = self.point(n, c)
        return float(y - (1 - x) * self.left(ruler[0]) - x * self.right(ruler[1]))

    def count(self, n: float, ruler: Ruler) -> float:
        """Where a ruler crosses the line of n."""
        return _crossing(lambda c: self._above(n, c, ruler), _PAST_THE_END - 1, n - _PAST_THE_END)

    def size(self, c: float, ruler: Ruler) -> float:
        """Where a ruler crosses the line of c."""
        # By the log of n − c, up to far more units than it takes to find c defectives.
        most = math.log(100 * (c + 5) / ruler[0])
        log = _crossing(lambda log: self._above(c + math.exp(log), c, ruler), math.log(_PAST_THE_END), most)
        return c + math.exp(log)

    def crossing(self, first: Ruler, second: Ruler) -> tuple[float, float]:
        """The n and c at which two rulers cross."""
        left_gap = float(self.left(first[0]) - self.left(second[0]))
        right_gap = float(self.right(first[1]) - self.right(second[1]))
        x = left_gap / (left_gap - right_gap)

        def to_the_right(log_n: float) -> float:
            """How far from x the first ruler meets the line of this n."""
            n = math.exp(log_n)
            return float(self.point(n, self.count(n, first))[0]) - x

        # Larger samples lie further left. They are slow to place, so the search goes no further than it must.
        beyond = next((log_n for log_n in _LOG_SIZES if to_the_right(log_n) < 0), _LOG_SIZES[-1])
        n = math.exp(_crossing(to_the_right, 0, beyond))
        return n, self.count(n, first)

    def errors(self, n: Array, c: Array, size: tuple[float, float]) -> tuple[float, float]:
        """The worst miss at these points, in mm and in probability, of the rulers from P = 1 % to 99 %."""
        levels = _CHECKED_LEVELS
        n, c = n[:, None], c[:, None]
        p = _fractions(n, c, levels)
        x, y = np.moveaxis(self.point(n, c), -1, 0)
        left, right = self.left(p), self.right(levels)
        width, height = size
        upright_miss = np.abs((1 - x) * left + x * right - y) * height
        miss = upright_miss * width / np.hypot(width, (right - left) * height)  # square to the ruler
        misread = np.abs(self.probability(n, c, p) - levels)
        usable = (self.low <= p) & (p <= self.high)
        return float(miss.max(where=usable, initial=0)), float(misread.max(where=usable, initial=0))


def _fractions(n: Array, c: Array, levels: Array) -> Array:
    """The p at which P(k ≤ c) has each level, which is a quantile of a beta distribution.

    The exact one takes ever longer as the counts grow, so for many it is taken from Cornish and Fisher's expansion.
    """
    a, b, levels = np.broadcast_arrays(c + 1, n - c, levels)
    many = np.minimum(a, b) >= _MANY
    found = np.empty(a.shape)
    found[~many] = beta_quantile(a[~many], b[~many], levels[~many], upper=True)
    a, b, deviate = a[many], b[many], -special.ndtri(levels[many])
    total = a + b
    sd = np.sqrt(a * b / (total + 1)) / total
    skewness = 2 * (b - a) / (total + 2) / (total * sd)
    found[many] = a / total + sd * (deviate + skewness * (deviate**2 - 1) / 6)
    return found


def _crossing(function: roots.Function, low: float, high: float) -> float:
    """The root, or else the end that comes nearest to being one."""
    at_low, at_high = function(low), function(high)
    if at_low * at_high < 0:
        return roots.root(function, low, high, 1e-13)
    return low if abs(at_low) < abs(at_high) else high
