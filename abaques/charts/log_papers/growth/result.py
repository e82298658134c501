"""The result records of `semilog`."""

from abaques.core.record import record
from abaques.core.result import Result


@record
class Ratio:
    """One ratio: of the second series to the first, or of a value to its moving average."""

    x: float
    ratio: float
    stray: bool
    """Whether the ratio is an outlier."""


@record
class Trend:
    """The exponential trend fitted to one series: growth or decline at a constant rate."""

    name: str
    n: int
    rate: float | None
    """The relative growth for each unit of x, or for each year if x holds dates."""
    doubling: float | None
    """The doubling time. It is negative for a decline, and its size is then the half-life."""
    straightness: float | None
    """The r² of the regression of ln y on x."""
    seasons: tuple[float, ...] = ()
    """The seasonal coefficients, from the first row's season."""
    ratios: tuple[Ratio, ...] = ()
    """With seasons, each ratio to the centred moving average."""


@record(kw_only=True)
class TrendResult(Result):
    """The result of `semilog`: a trend for each series, and the ratios between two series."""

    series: tuple[Trend, ...] = ()
    median_ratio: float | None = None
    """The median ratio of the second series to the first, where there are two series."""
    ratios: tuple[Ratio, ...] = ()
    """Each ratio of the second series to the first, if the ratios were asked for."""
