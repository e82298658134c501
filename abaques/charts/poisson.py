from typing import Unpack

from abaques.chart import Chart
from abaques.charts.abaci import thorndike
from abaques.declaration import declare
from abaques.drawing.sheet import Sheet
from abaques.options import PageOptions
from abaques.result import Result


@declare()
def poisson(**options: Unpack[PageOptions]) -> Chart[Result]:
    """Thorndike's chart of the cumulative Poisson law.

    Example:
        abaques poisson
    """

    def paint(sheet: Sheet) -> None:
        thorndike.draw(sheet)

    return Chart(options, thorndike.caption(), Result(), paint)
