"""Thorndike's chart of the Poisson distribution."""

import math
from collections.abc import Sequence
from functools import partial

import scales
from abaques.charts.shared import wording
from abaques.charts.shared.sheets import poisson_curves
from abaques.drawing.axes import ranges
from abaques.drawing.axes.axis import Axis
from abaques.drawing.layout.caption import Caption
from abaques.drawing.plots.frame import Frame
from abaques.drawing.plots.ruling import draw_frame
from abaques.drawing.sheet import Sheet
from abaques.i18n import decimal_point, number, tr
from abaques.stats.distributions.counts import poisson_mean

MEANS = (0.1, 30.0)
TAIL, _SHORT_TAIL, _LEAST_TAIL = 1e-5, 1e-3, 1e-12
LAST_CURVE = 50
_RARE_UP_TO = 0.1
"""The greatest fraction defective for which the Poisson distribution stands in for the binomial."""
_RIGHT_SCALE_FROM, _LONG_TAILS_FROM = 100.0, 90.0  # mm across, and up


def caption() -> Caption:
    """That of the blank chart."""
    return Caption(
        tr("Poisson chart"),
        tr(
            "Rise from the mean m = np to the curve c. On the left stands the probability P of c defectives or fewer, "
            "and on the right that of more. Any two of m, c and P give the third."
        ),
        source=wording.after("Thorndike, Morice 1964, VI"),
        landscape=True,
    )


def cautions(p: float) -> list[str]:
    """The note that so large a fraction defective calls for."""
    note = tr("With p above 10 %, the Poisson distribution behind this chart is only rough for a binomial count.")
    return [note] if p > _RARE_UP_TO else []


def draw(sheet: Sheet, means: Sequence[float] = (), levels: Sequence[float] = (), counts: Sequence[int] = ()) -> Frame:
    """Ranged to hold these means and probabilities, with the curves of these counts in the accent colour."""
    theme = sheet.theme
    fractions = scales.Numerals(point=decimal_point())
    tail = _tail(sheet, levels)
    x = sheet.as_asked(Axis(scales.log, *_ends(means), tr("Mean m = np")), "x")
    y = sheet.as_asked(Axis(scales.probit, tail, 1 - tail, "P = P(k ≤ c)", fractions), "y")
    right = None
    if sheet.area.width > theme.room(_RIGHT_SCALE_FROM):
        right = Axis(scales.probit, _complement(y.start), _complement(y.end), "1 − P = P(k > c)", fractions)
    frame = draw_frame(sheet, x, y, right=right, quiet=True)
    own = sorted(set(counts) - {-1})
    last = LAST_CURVE if x.end <= MEANS[1] else None
    poisson_curves.draw(frame, own, last)
    for c in own:
        curve = frame.curve_of_y(partial(poisson_mean, c), theme.added_curve, f"c={c}")
        frame.name(curve, f"c = {number(c)}", 0.3, theme.reading)
    return frame


def _ends(means: Sequence[float]) -> tuple[float, float]:
    """The usual ends of m, or for large means a few standard deviations around them."""
    low, high = MEANS
    if not means:
        return low, high
    least, most = min(means), max(means)
    if most <= 0.9 * high:
        return min(low, ranges.round_down(least / 1.2)), high
    # Four standard deviations, as a factor, but no more than 3.
    reach = min(3.0, math.exp(4 / math.sqrt(max(least, 1))))
    return ranges.holding(scales.log, [least / reach, most * math.sqrt(reach)])


def _tail(sheet: Sheet, levels: Sequence[float]) -> float:
    """The probability at the foot of the chart: a power of ten, beyond every level."""
    usual = TAIL if sheet.area.height > sheet.theme.room(_LONG_TAILS_FROM) else _SHORT_TAIL
    least = min([usual, *(min(level, 1 - level) / 2 for level in levels)])
    return ranges.round_down(max(least, _LEAST_TAIL), (1,))


def _complement(probability: float) -> float:
    """1 − P, without the dust of the subtraction."""
    return round(1 - probability, 15) or 1e-15
