from typing import Unpack

from abaques.charts.chart import Chart
from abaques.charts.declaration import declare
from abaques.charts.shared.sheets import binomial_paper
from abaques.core.options import PageOptions
from abaques.core.result import Result
from abaques.drawing.sheet import Sheet


@declare()
def binomial(**options: Unpack[PageOptions]) -> Chart[Result]:
    """Binomial probability paper, with its quarter circle and σ scales.

    Example:
        abaques binomial
    """

    def paint(sheet: Sheet) -> None:
        with binomial_paper.open_paper(sheet):
            pass

    return Chart(options, binomial_paper.caption(), Result(), paint)
