"""Confidence limits of a Poisson mean, against the count observed (Morice 1964, fig. 6.2)."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

import scales
from abaques.charts.shared import questions, wording
from abaques.charts.shared.sheets.spacing import few_enough
from abaques.drawing.axes import ranges
from abaques.drawing.axes.axis import Axis, whole_numerals
from abaques.drawing.layout.caption import Caption
from abaques.drawing.plots.frame import Frame
from abaques.drawing.plots.ruling import draw_frame
from abaques.drawing.sheet import Sheet
from abaques.i18n import percent, tr
from abaques.stats.distributions.counts import poisson_mean
from abaques.stats.estimate import Confidence
from scales.scale import Array

LEVELS = (0.95, 0.998)
_SIDES = ("lower", "upper")
_USUAL_END = 50.0
_NO_COUNT = 1e-9
_NAMED_AT = 0.85
"""The height of the row of names, as a share of the axis of k."""


def caption() -> Caption:
    """That of the blank chart."""
    return Caption(
        tr("Poisson confidence limits"),
        tr(
            "Go across from the count observed. The two curves of a confidence level give the limits of "
            "the mean m; divide them by n for those of the fraction p. Taken alone, each limit of a 90 % "
            "pair holds at 95 %."
        ),
        source=wording.after("Morice 1964, fig. 6.2"),
        landscape=True,
    )


def lower_limit(count: "Array | float", tail: float) -> Array:
    """The mean under which this count or more has the chance `tail`. The count need not be whole."""
    limit = poisson_mean(np.maximum(count, _NO_COUNT) - 1, 1 - tail)
    return np.where(np.asarray(count) > _NO_COUNT, limit, 0.0)


def draw(
    sheet: Sheet, levels: Sequence[float] = LEVELS, count: int | None = None, own: Confidence | None = None
) -> Frame:
    """With a `count`, it is ranged to hold it, and the `own` curves are added."""
    theme = sheet.theme
    levels = few_enough(sheet, levels)
    # A curve is known by its side and its tail.
    names = {(side, round((1 - level) / 2, 14)): percent(level) for level in levels for side in _SIDES}
    added = []
    if own:
        added = [(side, round(own.tail, 14)) for side in _SIDES if own.sided in ("two", side)]
        names |= dict.fromkeys(added, questions.level_name(own))
    tails = sorted({tail for _, tail in names}, reverse=True)
    y = sheet.as_asked(_count_axis(count), "y")
    reach = [float(lower_limit(max(y.start, 0), min(tails))), float(poisson_mean(max(y.end, 0), min(tails)))]
    x = sheet.as_asked(Axis(scales.linear, *ranges.holding(scales.linear, reach, 0), tr("Mean m = np")), "x")
    frame = draw_frame(sheet, x, y, quiet=True)
    row = float(frame.place(x.start, y.rising().value(_NAMED_AT))[1])
    frame.name_at(frame.curve_of_y(lambda k: k, theme.reference, "estimate"), "m = k", row)
    for (side, tail), name in names.items():
        pen = theme.dashed_curve if tails.index(tail) % 2 else theme.curve
        font = theme.curve_name
        if (side, tail) in added:
            pen, font = theme.added_curve, theme.reading
        limit = partial(lower_limit, tail=tail) if side == "lower" else partial(poisson_mean, probability=tail)
        curve = frame.curve_of_y(limit, pen, f"{side} {tail:g}", lowest=0)
        frame.name_at(curve, name, row, font)
    return frame


def _count_axis(count: int | None) -> Axis:
    low, high = 0.0, _USUAL_END
    if count is not None:
        sd = count**0.5
        low, high = ranges.holding(scales.linear, [max(count - 6 * sd, 0), max(count + 3 * sd, 10)])
    axis = Axis(scales.linear, low, high, tr("Count observed k"), whole_numerals, label_step=5)
    if count == 0:  # the construction keeps clear of the frame's edge
        return replace(axis, start=-high / 40, part=(low, high))
    return axis
