"""An estimate with its confidence bounds."""

import math
from collections.abc import Callable
from functools import cached_property

from abaques.core.options import Sided
from abaques.core.record import record
from scales import normal

# A bound that should miss 5 % of the time is too narrow if it misses 8 %. These ratios carry that to other levels.
_TOLERABLE_TAIL_RATIO = 8 / 5
_TOLERABLE_DEVIATE_RATIO = 1.405 / 1.645


@record
class Estimate:
    """A point estimate with its confidence bounds. A bound that was not asked for, or does not exist, is None."""

    estimate: float | None
    lower: float | None = None
    upper: float | None = None

    def is_narrower_than(self, other: "Estimate") -> bool:
        """Whether either of its bounds lies inside the other estimate's bound on the same side."""
        pairs = [(other.lower, self.lower), (self.upper, other.upper)]
        return any(first is not None and second is not None and first < second for first, second in pairs)


@record
class Confidence:
    """A confidence level, and which bounds are wanted."""

    level: float
    sided: Sided

    @property
    def tail(self) -> float:
        """The probability that the true value lies beyond one bound: 0.05 for a two-sided 90 %."""
        return (1 - self.level) / (2 if self.sided == "two" else 1)

    @cached_property
    def deviate(self) -> float:
        """The standard normal quantile of one bound: 1.645 for a two-sided 90 %."""
        return -float(normal.quantile(self.tail))

    @property
    def opposite(self) -> "Confidence":
        """The same level with the lower and upper sides swapped, for a decreasing function of the quantity."""
        sides: dict[Sided, Sided] = {"two": "two", "lower": "upper", "upper": "lower"}
        return Confidence(self.level, sides[self.sided])

    @property
    def least_tolerable(self) -> "Confidence":
        """The lowest actual coverage at which bounds of this level count as accurate: 84 % for a two-sided 90 %."""
        by_deviate = math.erfc(_TOLERABLE_DEVIATE_RATIO * self.deviate / math.sqrt(2)) / 2
        tail = min(max(_TOLERABLE_TAIL_RATIO * self.tail, by_deviate), (1 + self.tail) / 2)
        return Confidence(1 - tail * (2 if self.sided == "two" else 1), self.sided)

    def around(self, estimate: float, lower: float, upper: float) -> Estimate:
        """An `Estimate` with only the bounds that were asked for. Values that are not finite become None."""
        if self.sided == "upper":
            lower = math.nan
        if self.sided == "lower":
            upper = math.nan
        return Estimate(*(float(value) if math.isfinite(value) else None for value in (estimate, lower, upper)))

    def converted(self, convert: Callable[[float], float], estimate: float, lower: float, upper: float) -> Estimate:
        """An `Estimate` of a monotone function of the quantity. The bounds are swapped if `convert` decreases."""
        if convert(2.0) < convert(1.0):
            lower, upper = upper, lower
        return self.around(*(value if math.isnan(value) else convert(value) for value in (estimate, lower, upper)))
