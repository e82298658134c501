from collections.abc import Sequence
from typing import Unpack

from abaques.charts.chart import Chart
from abaques.charts.declaration import declare
from abaques.charts.shared.sheets import ratio_abacus
from abaques.core.options import PageOptions, Probability
from abaques.core.result import Result
from abaques.drawing.sheet import Sheet
from abaques.stats.sampling.mean_life import Stopped


@declare()
def confidence_ratio(
    *, stopped: Stopped = "time", levels: Sequence[Probability] = (), **options: Unpack[PageOptions]
) -> Chart[Result]:
    """Confidence limits of a mean life, as ratios to its estimate.

    Args:
        stopped: Whether the test is time-terminated or failure-terminated.
        levels: Two-sided confidence levels, in place of those from 60% to 99%.

    Example:
        abaques confidence-ratio --stopped failure
    """

    def paint(sheet: Sheet) -> None:
        ratio_abacus.draw(sheet, stopped, levels)

    return Chart(options, ratio_abacus.caption(stopped), Result(), paint)
