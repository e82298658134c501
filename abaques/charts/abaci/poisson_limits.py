from collections.abc import Sequence
from typing import Unpack

from abaques.charts.chart import Chart
from abaques.charts.declaration import declare
from abaques.charts.shared.sheets import limits_chart
from abaques.core.options import PageOptions, Probability
from abaques.core.result import Result
from abaques.drawing.sheet import Sheet


@declare()
def poisson_limits(
    *, levels: Sequence[Probability] = limits_chart.LEVELS, **options: Unpack[PageOptions]
) -> Chart[Result]:
    """Confidence limits of a Poisson mean, against the count observed.

    Args:
        levels: Two-sided confidence levels, in place of 95% and 99.8%.

    Example:
        abaques poisson-limits --levels 90% 99%
    """

    def paint(sheet: Sheet) -> None:
        limits_chart.draw(sheet, levels or limits_chart.LEVELS)

    return Chart(options, limits_chart.caption(), Result(), paint)
