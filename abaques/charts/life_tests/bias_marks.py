"""Rouzet's three graphs of the bias of an estimated mean life."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial

import scales
from abaques.charts.shared import questions
from abaques.charts.shared.sheets.spacing import between_curves
from abaques.drawing.axes import ranges
from abaques.drawing.axes.axis import Axis
from abaques.drawing.marks.kinds import Stroke
from abaques.drawing.marks.pens import Pen
from abaques.drawing.plots.frame import Frame
from abaques.drawing.plots.ruling import draw_frame
from abaques.drawing.sheet import Sheet
from abaques.i18n import number, rounded, rounded_percent, tr
from abaques.stats.sampling.bias import Landmarks, Outcome, Test, limit, ratio_for

_SIZES, _FEWER_SIZES = (1, 2, 3, 4, 5, 10), (1, 2, 10)
_ALL_SIZES_FROM = 110.0  # mm across
_USUAL_END = {"sizes": 5.0, "limit": 15.0, "outcomes": 8.0}
_FAILURES = (*range(1, 11), *(digit * 10**power for power in range(1, 9) for digit in (2, 3, 5, 7, 10)))
"""The numbers of failures that may get a line."""
_LINES_APART = 3.5  # mm
_NAMED_CHANCE = 0.05


def draw(
    sheet: Sheet, view: str, test: Test | None, curves: Mapping[str, Landmarks], likely: Sequence[Outcome]
) -> None:
    """One of the graphs, with the user's test read on it if there is one."""
    own = 0.0
    if test:
        own = test.x if view == "sizes" else test.exposure
    title = tr("Duration over mean life, d/m") if view == "sizes" else tr("Expected failures, n·d/m")
    x = Axis(scales.linear, 0, _end(view, test, own), title)
    y = Axis(scales.linear, 0, 3 if view == "outcomes" else 1.4, tr("Average estimate over the true mean life"))
    frame = draw_frame(sheet, sheet.as_asked(x, "x"), sheet.as_asked(y, "y"), quiet=True)
    unbiased = frame.level(1, sheet.theme.reference, "unbiased")
    frame.name(unbiased, tr("no bias"), 0.97 if view == "sizes" else 0.02, beside=1)
    if view == "sizes":
        _draw_sizes(frame, curves, test)
    else:
        curve = _curve(frame, limit, sheet.theme.bold_curve, "limit")
        frame.name(curve, tr("many units, or replacement"), 0.85, beside=1)
    if view == "limit":
        _draw_landmarks(frame, curves["limit"])
    if view == "outcomes":
        _draw_lines(frame)
        _draw_outcomes(frame, likely, own)
    if test:
        ratio = test.ratio()
        frame.enter_from_below(own, ratio, questions.short(own, 3), "ratio")
        frame.read_left(own, ratio, rounded(ratio), "ratio")
        frame.mark(own, ratio, "ratio")


def _end(view: str, test: Test | None, own: float) -> float:
    """The end of the x axis."""
    if test and view == "sizes" and test.n > max(_SIZES):  # its peak would be squeezed against the y axis
        return ranges.from_zero(max(3 * own, _USUAL_END["limit"] / test.n))[1]
    if own < 0.9 * _USUAL_END[view]:
        return _USUAL_END[view]
    return ranges.from_zero(1.3 * own)[1]


def _curve(frame: Frame, ratio: Callable[[float], float], pen: Pen, tag: str) -> Stroke:
    return frame.curve_of_x(lambda values: [ratio(value) if value > 0 else 0.0 for value in values.tolist()], pen, tag)


def _draw_sizes(frame: Frame, curves: Mapping[str, Landmarks], test: Test | None) -> None:
    """A curve for each n, named at its peak."""
    theme = frame.theme
    sizes: set[int] = set(_SIZES if frame.box.width > between_curves(theme, _ALL_SIZES_FROM) else _FEWER_SIZES)
    if test:
        sizes.add(test.n)
    for size in sorted(sizes):
        pen, font = theme.curve, theme.curve_name
        if test and size == test.n:
            pen, font = theme.added_curve, theme.reading
        curve = _curve(frame, partial(ratio_for, size), pen, f"n={size}")
        named_at = curves[str(size)].peak_at
        if not named_at or named_at >= frame.x.end:
            named_at = 0.4 * frame.x.end
        frame.name_at(curve, f"n = {number(size)}", frame.place(named_at, ratio_for(size, named_at)), font)


def _draw_landmarks(frame: Frame, marks: Landmarks) -> None:
    crossing = (marks.crossing or 0, 1.0, "1", (1, -1))
    peak = (marks.peak_at or 0, marks.peak or 0, rounded(marks.peak or 0), (0, 1))
    for u, ratio, text, toward in (crossing, peak):
        if frame.box.holds(point := frame.place(u, ratio)):
            frame.sheet.dots(point, frame.theme.pivot, "landmark")
            frame.label(u, ratio, f"{rounded(u)} → {text}", toward, frame.theme.curve_name)


def _draw_lines(frame: Frame) -> None:
    """Each number of failures gives a line; the curve is their mean, weighted by their chances."""
    box, end = frame.box, frame.x.end
    lowest = box.bottom + 0.15 * box.height
    last = math.inf
    for r in _FAILURES:
        # Lines are kept apart where they leave the frame, measured up its right side and then back along its top.
        if end / r < frame.y.end:
            leaving = float(frame.place(end, end / r)[1])
        else:
            leaving = box.top + box.right - float(frame.place(frame.y.end * r, 0)[0])
        if last - leaving > between_curves(frame.theme, _LINES_APART) and leaving > lowest:
            last = leaving
            line = frame.line([0, end], [0, end / r], frame.theme.thin_curve, f"r={r}")
            frame.name(line, f"r = {number(r)}", 0.95)


def _draw_outcomes(frame: Frame, likely: Sequence[Outcome], own: float) -> None:
    """A circle for each; its chance is written only if the circles of its neighbours leave room for that."""
    heights = sorted(float(frame.place(own, outcome.ratio or 0)[1]) for outcome in likely)
    font = frame.theme.small_annotation
    for outcome in likely:
        ratio, chance = outcome.ratio or 0, outcome.conditional or 0
        if frame.box.holds(point := frame.place(own, ratio)):
            frame.sheet.dots(point, frame.theme.small_point, "outcome")
            is_alone = sum(abs(height - point[1]) < font.leading for height in heights) == 1
            if chance > _NAMED_CHANCE and is_alone and not frame.theme.sparse:
                frame.label(own, ratio, rounded_percent(chance, 2), (1, -0.3), font)
