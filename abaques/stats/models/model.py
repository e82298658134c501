"""What is asked of a fitted model, whatever its kind."""

from typing import Literal, NamedTuple, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from abaques.core.options import Sided
from scales.scale import Array

Population: TypeAlias = Literal["one", "two", "limited"]


class Trace(NamedTuple):
    """Points of a curve on probability paper."""

    x: Array
    failed: Array


class Band(NamedTuple):
    """The bounds on life, point by point. An edge that was not asked for is None."""

    lower: Trace | None = None
    upper: Trace | None = None

    def sided(self, sided: Sided) -> "Band":
        """With only the edges asked for."""
        return Band(None if sided == "upper" else self.lower, None if sided == "lower" else self.upper)


class FittedModel(Protocol):
    """All that drawing knows of a model."""

    def cdf(self, x: ArrayLike) -> Array:
        """The fraction failed by x."""

    def quantile(self, failed: ArrayLike) -> Array:
        """The x by which this fraction has failed; infinite if so many never do."""

    def band(self, x: Array, failed: Array) -> Band:
        """The band across a plot, given rising steps along each of its axes. A model uses whichever suit it."""


class Cause(Protocol):
    """A model of one way to fail."""

    def cumulative_hazard(self, x: ArrayLike) -> Array: ...

    def draw_hazards(self, x: Array, random: "np.random.Generator", count: int) -> Array:
        """The cumulative hazard at x under so many models that the data allow: a row for each.

        There are two such tables: that for a lower bound on the failures to come, and that for an upper one.
        """
