"""The result records of `loglog`."""

from abaques.core.record import record
from abaques.core.result import Result


@record
class PowerLaw:
    """The power law y = coefficient · x ** exponent fitted to one series."""

    name: str
    n: int
    exponent: float | None
    coefficient: float | None
    straightness: float | None
    """The r² of the regression of ln y on ln x."""


@record
class CostEnvelope:
    """The power law y = coefficient · x ** exponent that touches a set of cost curves from below."""

    exponent: float
    coefficient: float
    gap: float
    """The largest relative amount by which a curve misses or crosses the envelope."""


@record(kw_only=True)
class PowerLawResult(Result):
    """The result of `loglog`: a power law for each series, and the envelope if it was asked for."""

    series: tuple[PowerLaw, ...] = ()
    envelope: CostEnvelope | None = None
