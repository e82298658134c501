from typing import Unpack

from abaques.charts.chart import Chart
from abaques.charts.declaration import declare
from abaques.charts.shared.sheets import larson_nomogram
from abaques.core.options import PageOptions
from abaques.core.options.page import MARK_OPTIONS, Y_AXIS_OPTIONS
from abaques.core.record import record
from abaques.core.result import Result
from abaques.drawing.sheet import Sheet


@record(kw_only=True)
class LarsonResult(Result):
    """The measured accuracy of Larson's nomogram as it is drawn."""

    error_mm: float = 0.0
    """The worst miss of a ruler at a point of the net, for P from 1 % to 99 %."""
    error: float = 0.0
    """The worst reading error at a point of the net, as a probability."""


@declare(no_effect=(*Y_AXIS_OPTIONS, *MARK_OPTIONS))
def larson(**options: Unpack[PageOptions]) -> Chart[LarsonResult]:
    """Larson's nomogram of the cumulative binomial distribution. --x-range gives the ends of p.

    Example:
        abaques larson
    """

    def paint(sheet: Sheet) -> LarsonResult:
        error_mm, error = larson_nomogram.draw(sheet)
        return LarsonResult(error_mm=error_mm, error=error)

    return Chart(options, larson_nomogram.caption(), LarsonResult(), paint)
