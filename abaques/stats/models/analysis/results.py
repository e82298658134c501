"""The figures that a fit reports. Their field names are the keys of the JSON answer."""

from collections.abc import Mapping
from dataclasses import field

import numpy as np

from abaques.core.frozen import Frozen
from abaques.core.record import record
from abaques.stats.distributions.standard import Standard
from abaques.stats.estimate import Confidence, Estimate
from abaques.stats.inference.goodness.anderson_darling import Goodness
from abaques.stats.nonparametric.positions import Points
from scales.scale import Array


@record
class AtValue:
    """The fit read at one value."""

    x: float
    probability: Estimate
    """The fraction failed by then."""
    reliability: Estimate

    @classmethod
    def of(cls, x: float, z: Array, standard: Standard, confidence: Confidence) -> "AtValue":
        """From the standard value at x, and its lower and upper bounds."""
        with np.errstate(all="ignore"):
            failed = standard.quantile.invert(z)
            surviving = np.where(z == -np.inf, 1, np.exp(standard.survival(z)[0]))
        # A lower bound on life, and so on reliability, is an upper one on the fraction failed.
        return cls(x, confidence.opposite.around(*failed), confidence.around(*surviving[[0, 2, 1]]))


@record
class AtExtreme(AtValue):
    """The same for maxima or minima."""

    return_period: Estimate


@record
class Outside:
    """The fractions beyond the specification limits. A limit that was not given has none."""

    below: Estimate | None
    above: Estimate | None


@record
class Component:
    """One population of a mixture."""

    weight: Estimate
    parameters: Mapping[str, Estimate]


@record
class Forecast:
    """The failures among the units `running`, if each runs for a further `time`."""

    time: float
    running: int
    expected: float | None
    """With no failure yet there is no estimate, but only the upper bound."""
    lower: int | None
    upper: int | None


@record
class GroupTests:
    """Likelihood-ratio p-values."""

    same_shape: float | None
    same_distribution: float | None


@record
class Combined:
    """The life until the first failure by any mode."""

    quantiles: Mapping[str, Estimate]
    at: tuple[AtValue, ...]
    bounds_method: str | None
    forecast: Forecast | None = None
    outside: Outside | None = None


@record
class Series:
    """One series and its fit."""

    name: str
    n: int
    failures: int
    suspensions: int
    parameters: Mapping[str, Estimate]
    loglik: float
    mean: float
    sd: float
    median: float
    mode: float | None
    """Of a log-normal distribution."""
    sample_sd: float | None
    """With divisor n - 1, for a complete normal sample."""
    straightness: float | None
    """r² of the points on the paper."""
    quantiles: Mapping[str, Estimate]
    at: tuple[AtValue, ...]
    points: Points
    left_censored: int
    interval_censored: int
    """Both are counted among the failures too."""
    mean_bounds: Estimate
    bounds_method: str | None
    goodness: Goodness
    unbiased_shape: float | None = None
    """Of a Weibull distribution: the maximum's, corrected for its bias."""
    components: tuple[Component, ...] = ()
    forecast: Forecast | None = None
    outside: Outside | None = None
    return_levels: Mapping[str, Estimate] = field(default_factory=lambda: Frozen({}))
    """Of extremes, by the return period."""
    interpolated: Mapping[str, float] = field(default_factory=lambda: Frozen({}))
    """Where the rows give their own probabilities: the quantiles read between the points, and not from the line."""
