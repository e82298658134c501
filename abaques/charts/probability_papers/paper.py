"""The description of a probability paper."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import field
from typing import Literal, NamedTuple

import numpy as np

import scales
from abaques.charts.probability_papers.terminology import LIVES, Terminology
from abaques.core.record import record
from abaques.drawing.axes.axis import Axis
from abaques.drawing.plots.frame import Frame
from abaques.drawing.sheet import Sheet
from abaques.stats.distributions.distribution import Distribution
from abaques.stats.models.analysis.results import Series
from abaques.stats.models.analysis.series import Analysis
from abaques.tables.readers.life.lives import Domain
from scales import Scale
from scales.scale import Array

SURVIVAL = Scale("log", np.log, np.exp, (0.0, 1.0), percent=True)


class Symbol(NamedTuple):
    """How a sheet names a parameter."""

    short: str
    long: str = ""
    """For a table, where it differs."""
    has_unit: bool = False
    is_life: bool = False
    """Whether it is a value read on the x axis, which may lie beyond the data."""


class Derived(NamedTuple):
    """A figure that follows from the parameters."""

    name: str
    value: float | None
    kind: Literal["life", "spread", "rate"] = "life"

    def is_passed(self, x: float, start: float) -> bool:
        """Whether it lies on the way from `start` to x."""
        return self.value is not None and min(start, x) <= self.value <= max(start, x)


@record
class Paper:
    """A distribution's paper: its axes, its words, and what is drawn on it beside the fit."""

    distribution: Distribution
    title: str
    directions: str
    x: Axis
    y: Axis
    symbols: Mapping[str, Symbol]
    """How the sheet writes each parameter."""
    source: str = ""
    top: Callable[[Axis], Axis | None] = lambda x: None
    right: Callable[[Axis], Axis | None] = lambda y: None
    references: Mapping[float, str] = field(default_factory=dict)
    """Named levels, by the fraction failed."""
    margins: Callable[[Sheet], None] = lambda sheet: None
    """Draws auxiliary scales, and takes their room from the sheet's area."""
    overlay: Callable[[Frame, Sequence[Analysis]], None] = lambda frame, fits: None
    """Draws what is this paper's own: a protractor."""
    derived: Callable[[Series], Sequence[Derived]] = lambda series: ()
    """Further figures of the answer. The first goes in the headline."""
    terms: Terminology = LIVES
    """How the sheet speaks of its data."""
    shows_survival: bool = False
    """Whether the probability axis shows 1 − F."""
    takes_threshold: bool = False
    read_offs: Mapping[float, str] = field(default_factory=dict)
    """The names of the values to read from a single line, by the fraction failed. A small frame takes the first two."""
    extremes: Literal["max", "min"] | None = None
    """Which tail has return periods."""
    turned: bool = False
    """Whether the return period runs across, and the value up."""
    exceedance: bool = False
    """Whether the user's probabilities are of being above."""
    read_between_points: bool = False
    """Whether the line follows its points so roughly that the figures interpolated between them should lead."""
    end: Callable[[Series], Derived | None] = lambda series: None
    """Where the fitted distribution ends, if it does."""
    cures: Sequence[str] = ()
    """What to try when the line does not fit, where that differs from life data."""
    cautions: Callable[[Analysis], Sequence[str]] = lambda analysis: ()
    """Notes that only this paper has on a fit."""
    curve_name: str = ""
    """The name of the fitted distribution, if that is a curve on this paper."""
    sieve_title: str = ""
    """The paper's title in a sieve analysis, if it is used for that."""

    @property
    def name(self) -> str:
        """The name of the fitted distribution, as in "the Weibull distribution"."""
        return self.curve_name or self.distribution.adjective

    @property
    def domain(self) -> Domain:
        """The values that it takes."""
        if not self.distribution.is_positive:
            return "any"
        return "from zero" if self.distribution.paper[0].holds(0.0) else "positive"

    @property
    def mean_name(self) -> str:
        """What the sheet calls the mean."""
        return self.terms.say("MTTF")

    def height(self, failed: "Array | float") -> Array:
        """What the y axis shows for a fraction failed."""
        return np.asarray(1 - failed if self.shows_survival else failed)

    def period(self, failed: "Array | float") -> Array:
        """The return period at a cumulative frequency."""
        with np.errstate(divide="ignore"):
            return np.asarray(1 / np.asarray(failed if self.extremes == "min" else 1 - failed))

    def frequency(self, period: Array) -> Array:
        """The inverse of `period`."""
        return 1 / period if self.extremes == "min" else 1 - 1 / period


def linear_twin(title: str, factor: float = 1.0) -> Callable[[Axis], Axis]:
    """The far side of an axis, numbered in the scale's own linear measure."""

    def twin(axis: Axis) -> Axis:
        start, end = (factor * each + 0.0 for each in axis.ends)  # adding 0 turns −0 into 0
        return Axis(scales.linear, start, end, title)

    return twin


def complement(probability: float) -> float:
    """1 − p, without the stray last figure that would show in a name."""
    return round(1 - probability, 14)
