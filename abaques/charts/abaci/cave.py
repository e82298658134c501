from typing import Annotated, Unpack

from abaques.charts.chart import Chart
from abaques.charts.declaration import declare
from abaques.charts.shared import option_checks
from abaques.charts.shared.sheets import cave_abacus
from abaques.core.options import PageOptions, Probability
from abaques.core.options.inference import MAX_C, USUAL_ALPHA, USUAL_BETA
from abaques.core.options.values import whole_from
from abaques.core.result import Result
from abaques.drawing.sheet import Sheet


@declare()
def cave(
    *,
    max_c: Annotated[int, whole_from(2, MAX_C)] = cave_abacus.MAX_LINEAR_C,
    alpha: Probability | None = None,
    beta: Probability | None = None,
    **options: Unpack[PageOptions],
) -> Chart[Result]:
    """The Cavé abacus for sampling plans and life tests.

    Args:
        max_c: The greatest acceptance number. Above 24, c is on a log scale.
        alpha: A producer's risk of your own, whose curves are added. With --beta alone it is 5%.
        beta: A consumer's risk of your own. With --alpha alone it is 10%.

    Example:
        abaques cave --max-c 100
    """
    user_risks = None
    if alpha or beta:
        user_risks = option_checks.checked_risks({"alpha": alpha or USUAL_ALPHA, "beta": beta or USUAL_BETA})

    def paint(sheet: Sheet) -> None:
        cave_abacus.draw(sheet, max_c, user_risks)

    return Chart(options, cave_abacus.caption(), Result(), paint)
