"""A single sampling plan, worked in pencil on a chart of the Poisson distribution, or on one of the others.

A paper other than the usual one is imported only when it is asked for, which shortens the command's start.
"""

import math
from collections.abc import Callable
from functools import partial

from abaques.charts.shared.questions import Construction
from abaques.charts.shared.sheets import cave_abacus, thorndike
from abaques.drawing.sheet import Sheet
from abaques.i18n import listed, number, rounded, tr
from abaques.stats.sampling.plans import CavePath, Risks


def for_two_risks(on: str, p1: float, p2: float, risks: Risks) -> Construction:
    """Return the graphical construction, on the paper named by `on`, that finds n and c from both risks."""
    if on == "binomial":
        from abaques.charts.sampling.attributes import plan_on_binomial

        return plan_on_binomial.for_two_risks(p1, p2, risks)
    if on == "larson":
        from abaques.charts.sampling.attributes import plan_on_larson

        return plan_on_larson.for_two_risks(p1, p2, risks)
    # The curve c whose two readings stand nearest to the ratio p₂/p₁, and so give nearly the same n.
    path = CavePath.of(p2 / p1, risks)
    n = max(round((path.m1 + path.m2) / (p1 + p2)), 1)
    readings = {"c": path.c, "m1": path.m1, "m2": path.m2, "n": n}
    words = listed([f"m₁ = {rounded(path.m1)}", f"m₂ = {rounded(path.m2)}"])
    notes = thorndike.cautions(p2)
    if on == "poisson":
        return Construction(
            thorndike.caption(), readings, words, notes, _poisson_chart_painter(path.c, path.m1, path.m2, risks)
        )
    directions = tr(
        "From the ratio along the top, drop to the curve of the risks α and β, and take the nearest whole c. On that "
        "level, the curves P = 1 − α and P = β give m₁ and m₂, and n = (m₁ + m₂)/(p₁ + p₂)."
    )
    paint = partial(cave_abacus.draw_plan, path=path, risks=risks, ratio_name="p₂/p₁")
    return Construction(cave_abacus.caption(directions), readings, words, notes, paint)


def for_chosen_c(on: str, c: int, p2: float, risks: Risks, exact_n: int) -> Construction:
    """Return the graphical construction that finds the sample size for a chosen acceptance number `c`.

    The sample meets the consumer's risk at the fraction defective `p2`. `on` names the paper to draw on.
    """
    if on == "binomial":
        from abaques.charts.sampling.attributes import plan_on_binomial

        return plan_on_binomial.for_chosen_c(c, p2, risks)
    if on == "larson":
        from abaques.charts.sampling.attributes import plan_on_larson

        return plan_on_larson.for_chosen_c(c, p2, risks, exact_n)
    m1, m2 = (float(mean) for mean in risks.means(c))
    readings = {"c": c, "m1": m1, "m2": m2, "n": math.ceil(m2 / p2)}
    words = f"m₂ = {rounded(m2)}"
    notes = thorndike.cautions(p2)
    if on == "poisson":
        return Construction(thorndike.caption(), readings, words, notes, _poisson_chart_painter(c, m1, m2, risks))
    directions = tr(
        "Go across from the chosen c to the curve P = β, and drop to m₂; the sample is m₂/p₂. The curve P = 1 − α "
        "gives m₁, and m₁/n is the quality that is accepted with that probability."
    )
    return Construction(
        cave_abacus.caption(directions),
        readings,
        words,
        notes,
        lambda sheet: cave_abacus.draw_chosen_c(sheet, c, risks),
    )


def _poisson_chart_painter(c: int, m1: float, m2: float, risks: Risks) -> Callable[[Sheet], None]:
    """Return a function that draws the construction of a sampling plan on the Poisson chart.

    On the curve of the acceptance number `c`, arrows lead from the producer's risk to the mean count `m1`, and from the
    consumer's risk to the mean count `m2`.
    """

    def paint(sheet: Sheet) -> None:
        frame = thorndike.draw(sheet, [m1, m2], [risks.alpha, risks.beta], [c])
        steps = ((m1, 1 - risks.alpha, "1 − α", "m₁", "m1"), (m2, risks.beta, "β", "m₂", "m2"))
        for mean, level, risk, name, tag in steps:
            frame.enter_from_left(mean, level, f"{risk} = {number(level)}", tag)
            frame.read_down(mean, level, f"{name} = {rounded(mean, 3, spread=m2 - m1)}", tag)
            frame.mark(mean, level, tag)

    return paint
