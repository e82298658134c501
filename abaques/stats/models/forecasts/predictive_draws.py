"""The hazards that a line's data allow, drawn at random for a forecast."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from abaques.stats.data.binning import condensed
from abaques.stats.data.life_data import LifeData
from abaques.stats.inference.bounds.base import Bounds
from abaques.stats.inference.bounds.pivotal import FINE, Lines, lines_about
from abaques.stats.inference.bounds.unknown_origin import AnyThreshold
from abaques.stats.inference.estimation.fitting import Fit
from scales.scale import Array

_RUNS_FOR_EXPOSURE = 24


def hazards_of_line(maximum: Fit, bounds: Bounds, x: Array, random: np.random.Generator, count: int) -> Array:
    """The cumulative hazard at x under so many lines: first for a lower bound on failures, then for an upper one."""
    data, distribution = maximum.data, maximum.distribution
    if data.failures:
        origin, mu, sigma = (values[:, None] for values in _lines(maximum, bounds).draw(random, count))
    else:  # the slope is fixed, and any line with it gives the hazard's form
        origin, sigma = np.array([[maximum.origin]]), np.array([[maximum.sigma]])
        mu = distribution.line(data.latest, origin)

    def hazard(ages: Array) -> Array:
        return distribution.standard.cumulative_hazard((distribution.line(ages, origin) - mu) / sigma)

    drawn = hazard(x)
    if data.is_failure_terminated and data.failures:
        return np.stack([drawn, drawn])
    further = of_one_more_failure(hazard, data, x, random, count)
    if not data.failures:
        return np.stack([np.zeros_like(further), further])
    return np.stack([drawn, drawn + further])


def _lines(maximum: Fit, bounds: Bounds) -> Lines:
    """Their conditional distribution, which is exact for a failure-terminated sample.

    That spends one failure on ending the test. Where none did, a factor 1/σ gives it back to the slope.
    """
    if isinstance(bounds, AnyThreshold):
        lines = bounds.lines
    else:
        lines = lines_about([maximum.on(condensed(maximum.data))], [0.0], FINE)
    if maximum.data.is_failure_terminated:
        return lines
    weight = lines.weight / lines.sigma
    return replace(lines, weight=weight / weight.sum())


def of_one_more_failure(
    hazard: Callable[[Array], Array], data: LifeData, x: Array, random: np.random.Generator, count: int
) -> Array:
    """What the hazard at x gains if the next failure was just about to come when the data ended.

    With r failures, the hazard summed over the units is a gamma variable of shape r. One more exponential makes that
    r + 1, as in the χ² bound with 2r + 2 degrees of freedom.
    """
    brief = condensed(data, _RUNS_FOR_EXPOSURE)
    ends = np.where(brief.suspended, brief.lower, brief.upper)
    lived = (hazard(brief.lower) + hazard(ends)) / 2
    with np.errstate(all="ignore"):
        if brief.entry is not None:
            lived -= hazard(brief.entry)
        share = random.exponential(size=count) / (lived @ brief.count)
        return np.asarray(np.nan_to_num(hazard(x) * share[:, None], posinf=math.inf))
