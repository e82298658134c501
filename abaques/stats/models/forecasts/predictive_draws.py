"""Random draws of the cumulative hazard of a fitted line, for the prediction bounds of a forecast."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from abaques.stats.data.binning import binned_sample
from abaques.stats.data.life_data import LifeData
from abaques.stats.inference.bounds.base import Bounds
from abaques.stats.inference.bounds.pivotal import FINE, LineDistribution, conditional_line_distribution
from abaques.stats.inference.bounds.unknown_origin import UnknownThresholdBounds
from abaques.stats.inference.estimation.fitting import Fit
from scales.scale import Array

_EXPOSURE_BINS = 24
"""The number of bins into which the data are grouped to sum the cumulative hazard over all units."""


def draw_line_hazards(maximum: Fit, bounds: Bounds, x: Array, random: np.random.Generator, count: int) -> Array:
    """The cumulative hazard at x under `count` random lines that are consistent with the data.

    The result is two tables: for the lower bound on future failures, then for the upper bound.
    """
    data, distribution = maximum.data, maximum.distribution
    if data.failures:
        origin, mu, sigma = (values[:, None] for values in _weighted_lines(maximum, bounds).draw(random, count))
    else:  # the slope is fixed, and any line with it gives the hazard's form
        origin, sigma = np.array([[maximum.origin]]), np.array([[maximum.sigma]])
        mu = distribution.line(data.latest, origin)

    def hazard(ages: Array) -> Array:
        return distribution.standard.cumulative_hazard((distribution.line(ages, origin) - mu) / sigma)

    drawn = hazard(x)
    if data.is_failure_terminated and data.failures:
        return np.stack([drawn, drawn])
    further = draw_extra_failure_hazard(hazard, data, x, random, count)
    if not data.failures:
        return np.stack([np.zeros_like(further), further])
    return np.stack([drawn, drawn + further])


def _weighted_lines(maximum: Fit, bounds: Bounds) -> LineDistribution:
    """Candidate lines, weighted by their conditional distribution given the data.

    That distribution is exact for a failure-terminated sample, where one failure is spent on ending the test. For other
    samples, a factor 1/σ gives that failure back to the slope.
    """
    if isinstance(bounds, UnknownThresholdBounds):
        lines = bounds.lines
    else:
        lines = conditional_line_distribution([maximum.with_data(binned_sample(maximum.data))], [0.0], FINE)
    if maximum.data.is_failure_terminated:
        return lines
    weight = lines.weight / lines.sigma
    return replace(lines, weight=weight / weight.sum())


def draw_extra_failure_hazard(
    hazard: Callable[[Array], Array], data: LifeData, x: Array, random: np.random.Generator, count: int
) -> Array:
    """Random draws of the extra cumulative hazard at x if one more failure was about to happen when the data ended.

    With r failures, the hazard summed over the units is a gamma variable of shape r. One more exponential makes that
    r + 1, as in the χ² bound with 2r + 2 degrees of freedom.
    """
    binned = binned_sample(data, _EXPOSURE_BINS)
    ends = np.where(binned.suspended, binned.lower, binned.upper)
    exposure = (hazard(binned.lower) + hazard(ends)) / 2
    with np.errstate(all="ignore"):
        if binned.entry is not None:
            exposure -= hazard(binned.entry)
        share = random.exponential(size=count) / (exposure @ binned.count)
        return np.asarray(np.nan_to_num(hazard(x) * share[:, None], posinf=math.inf))
