"""The answer of `semilog`."""

from abaques.core.record import record
from abaques.core.result import Result


@record
class Ratio:
    """One ratio: of the second series to the first, or of a value to its moving average."""

    x: float
    ratio: float
    stray: bool


@record
class Trend:
    """Growth, or decline, at a constant rate."""

    name: str
    n: int
    rate: float | None
    """Of growth, for each unit of x; for each year if x holds dates."""
    doubling: float | None
    """Negative for a decline: then its size is the half-life."""
    straightness: float | None
    """r², of ln y on x."""
    seasons: tuple[float, ...] = ()
    """The seasonal coefficients, from the first row's season."""
    ratios: tuple[Ratio, ...] = ()
    """With seasons, each ratio to the centred moving average."""


@record(kw_only=True)
class TrendResult(Result):
    """A trend for each series."""

    series: tuple[Trend, ...] = ()
    median_ratio: float | None = None
    """Of the second series to the first, where there are two."""
    ratios: tuple[Ratio, ...] = ()
    """Each of those ratios, if they were asked for."""
