"""The answer of `loglog`."""

from abaques.core.record import record
from abaques.core.result import Result


@record
class PowerLaw:
    """y = coefficient · x ** exponent"""

    name: str
    n: int
    exponent: float | None
    coefficient: float | None
    straightness: float | None
    """r², of the logarithms."""


@record
class CostEnvelope:
    """y = coefficient · x ** exponent"""

    exponent: float
    coefficient: float
    gap: float
    """The most by which a curve misses it, or crosses it, as a fraction."""


@record(kw_only=True)
class PowerLawResult(Result):
    """A power law for each series."""

    series: tuple[PowerLaw, ...] = ()
    envelope: CostEnvelope | None = None
