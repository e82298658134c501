"""What a nomogram answers."""

from collections.abc import Mapping

from abaques.core.record import record
from abaques.core.result import Result
from abaques.nomography.accuracy import ReadingError
from scales.scale import Array


@record
class Foot:
    """Where a tick meets its scale, in mm from the lower left corner of the page."""

    value: float
    x: float
    y: float


@record(kw_only=True)
class Nomogram(Result):
    form: str
    """parallel, N, concurrent, curved, chained, nested, double, curves or points."""
    scales: Mapping[str, tuple[Foot, ...]]
    error_mm: float
    """The worst miss of a ruler; 0 where none is laid."""
    error: float
    """The same, in the answer's unit."""
    reading_error: ReadingError
    reading: Mapping[str, float]


@record
class Drawn:
    """What is known of a sheet only once it is laid out."""

    ticks: Mapping[str, Array]
    """For each graduated variable, rows of value, x and y."""
    errors: Array
    """That a slip makes in the relation's answer, at each of its samples."""
    miss: tuple[float, float] | None = None
    """Of a ruler, in mm and in the answer."""
