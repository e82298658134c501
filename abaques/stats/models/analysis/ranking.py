"""Ranks distributions on one sample, by AICc."""

from dataclasses import replace

import numpy as np

from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions.distribution import Distribution
from abaques.stats.models.analysis.series import Analysis

TIE = 2.0
"""AICc cannot choose between distributions that are nearer than this."""
_ON_THE_EDGE = 4.0
"""What AICc adds for a minimum that sits on the first failure.

An ordinary parameter flatters ln L by 1/2 and predicts worse by 1/2, hence AIC's 2. This one flatters it by 1 and
rules out any earlier failure, so it is charged as three.
"""


def aicc(distribution: Distribution, analysis: Analysis) -> float:
    series = analysis.series
    k, n = len(series.parameters), series.n
    value = 2 * k - 2 * series.loglik + 2 * k * (k + 1) / (n - k - 1)
    data = analysis.data
    on_the_edge = distribution.has_minimum and data.exact.any(where=data.upper == data.first_failure)
    return value + _ON_THE_EDGE * bool(on_the_edge)


def on_equal_terms(data: LifeData) -> LifeData:
    """A first interval from 0 means "by then". It must not cost a normal distribution its share below 0."""
    from_zero = (data.lower == 0) & ~data.exact & ~data.suspended
    if not from_zero.any() or data.has_negative_values:
        return data
    return replace(data, lower=np.where(from_zero, -np.inf, data.lower))
