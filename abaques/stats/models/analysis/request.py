"""What is asked of a fit, and the names under which the answer gives it."""

from collections.abc import Sequence
from typing import Literal

from abaques.core.record import record
from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions.distribution import Distribution
from abaques.stats.estimate import Confidence
from abaques.stats.inference.bounds.base import Kind
from abaques.stats.inference.estimation.fitting import Method
from abaques.stats.models.model import Population
from abaques.stats.nonparametric.positions import Positions

USUAL_QUANTILES = (0.1, 0.5)
USUAL_PERIODS = (2.0, 10.0, 50.0, 100.0)


@record
class Request:
    """What to fit, how, and what to read from it."""

    distribution: Distribution
    confidence: Confidence
    method: Method = "mle"
    positions: Positions = "benard"
    bounds: Kind = "fisher"
    quantiles: Sequence[float] = ()
    at: Sequence[float] = ()
    shape: float | None = None
    threshold: float | str | None = None
    population: Population = "one"
    forecast: float | None = None
    lower_limit: float | None = None
    upper_limit: float | None = None
    extremes: Literal["max", "min"] | None = None
    """Which tail has return periods."""
    return_periods: Sequence[float] = ()
    usual_quantiles: Sequence[float] = USUAL_QUANTILES

    @property
    def sigma(self) -> float | None:
        """Its value, if the shape asked for or the distribution fixes it."""
        return 1 / self.shape if self.shape else self.distribution.sigma

    @property
    def estimates_threshold(self) -> bool:
        return isinstance(self.threshold, str)

    @property
    def fractions(self) -> list[float]:
        """Those at which the life is reported."""
        return sorted({*self.usual_quantiles, *self.quantiles})

    @property
    def limits(self) -> list[float]:
        return [limit for limit in (self.lower_limit, self.upper_limit) if limit is not None]

    @property
    def periods(self) -> list[float]:
        """The return periods whose levels are reported."""
        return sorted({*USUAL_PERIODS, *self.return_periods}) if self.extremes else []

    @property
    def asked(self) -> list[float]:
        """The fractions at which the user asked for a value, as quantiles or as return periods."""
        return [*self.quantiles, *map(self.fraction_of, self.return_periods)]

    def suits_fisher(self, data: LifeData) -> bool:
        """Whether the log-likelihood is concave, as Fisher bounds assume. A mixture or late entry can spoil that."""
        return self.population == "one" and not data.has_late_entry

    def fraction_of(self, period: float) -> float:
        """F at the level that is passed once in so many observations."""
        return 1 / period if self.extremes == "min" else 1 - 1 / period


def quantile_key(probability: float) -> str:
    """A quantile's name in the answer, as "10%"."""
    return f"{100 * probability:.12g}%"


def period_key(period: float) -> str:
    """A return period's name in the answer, as "100"."""
    return f"{period:.12g}"
