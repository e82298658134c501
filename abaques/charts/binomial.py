from typing import Unpack

from abaques.chart import Chart
from abaques.charts.abaci import binomial_paper
from abaques.declaration import declare
from abaques.drawing.sheet import Sheet
from abaques.options import PageOptions
from abaques.result import Result


@declare()
def binomial(**options: Unpack[PageOptions]) -> Chart[Result]:
    """Binomial probability paper (B.I.P.P.), with its quarter circle and σ scales.

    Example:
        abaques binomial
    """

    def paint(sheet: Sheet) -> None:
        with binomial_paper.drawn(sheet):
            pass

    return Chart(options, binomial_paper.caption(), Result(), paint)
