from typing import Unpack

from abaques.charts.chart import Chart
from abaques.charts.declaration import declare
from abaques.charts.shared.sheets import thorndike
from abaques.core.options import PageOptions
from abaques.core.result import Result
from abaques.drawing.sheet import Sheet


@declare()
def poisson(**options: Unpack[PageOptions]) -> Chart[Result]:
    """Thorndike's chart of the cumulative Poisson distribution.

    Example:
        abaques poisson
    """

    def paint(sheet: Sheet) -> None:
        thorndike.draw(sheet)

    return Chart(options, thorndike.caption(), Result(), paint)
