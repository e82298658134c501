from collections.abc import Sequence
from typing import Unpack

from abaques.chart import Chart
from abaques.charts.abaci import ratio_abacus
from abaques.declaration import declare
from abaques.drawing.sheet import Sheet
from abaques.options import PageOptions, Probability
from abaques.result import Result
from abaques.stats.mean_life import Stopped


@declare()
def confidence_ratio(
    *, stopped: Stopped = "time", levels: Sequence[Probability] = (), **options: Unpack[PageOptions]
) -> Chart[Result]:
    """Confidence limits of a mean life, as ratios to its estimate.

    Args:
        stopped: Whether the test ends at a set time or at a failure.
        levels: Two-sided confidence levels, in place of those from 60% to 99%.

    Example:
        abaques confidence-ratio --stopped failure
    """

    def paint(sheet: Sheet) -> None:
        ratio_abacus.draw(sheet, stopped, levels)

    return Chart(options, ratio_abacus.caption(stopped), Result(), paint)
