"""Whether a figure lies so far beyond the data that it rests on the distribution's form alone."""

import math
from typing import NamedTuple

import numpy as np

from abaques.stats.data.life_data import LifeData
from abaques.stats.models.model import FittedModel

_FARTHER = 3.0  # times the data's reach in x
_LEAST_STRETCH = 3.0
_LONG_QUIET = 2.0  # times the last failure
_SEVERAL = 5
_RARER = 10.0  # times the data's reach in probability


class Reach(NamedTuple):
    """The values between which a fit is supported by its data."""

    low: float
    high: float

    def holds(self, x: float | None) -> bool:
        """An undefined or endless figure misleads no one."""
        return x is None or not math.isfinite(x) or self.low <= x <= self.high


def reach_of(model: FittedModel, data: LifeData, origin: float | None) -> Reach:
    """`origin` is where a positive distribution starts."""
    first, latest = data.first_failure, data.latest
    if not data.failures:
        return Reach(-math.inf, math.inf)
    start = origin
    if start is None:
        start = float(data.lower.min(where=np.isfinite(data.lower), initial=first))
    earliest_failed, latest_failed = model.cdf([first, latest]).tolist()
    least = min(earliest_failed, max(1 / data.n, earliest_failed / _RARER)) / _RARER
    # The slope is known only as well as the failures are many, so a few carry the line less far.
    stretch = min(max(data.failures + 1, _LEAST_STRETCH), _RARER)
    most = min(stretch * latest_failed, 1 - min(1 - latest_failed, 1 / data.n) / _RARER)
    low, high = model.quantile(np.clip([least, most], 1e-300, 1 - 1e-16)).tolist()
    return Reach(max(min(low, first), data.first_entry), max(min(high, start + _FARTHER * (latest - start)), latest))


def levels_off(data: LifeData) -> bool:
    """Whether several units ran on long after the last failure."""
    quiet = _LONG_QUIET * data.last_failure
    return bool(quiet > 0 and data.count.sum(where=data.lower > quiet) >= _SEVERAL)
