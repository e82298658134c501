"""A probability paper, and what all of them draw for a fit: points, line, band and readings."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

import scales
from abaques.drawing import geometry, ranges, style
from abaques.drawing.axis import Axis
from abaques.drawing.frame import Frame
from abaques.drawing.geometry import Box
from abaques.drawing.marks import Dots, Stroke
from abaques.drawing.ruling import draw_frame
from abaques.drawing.sheet import Sheet
from abaques.stats.analysis import Analysis, Request, Series
from abaques.stats.laws import PARETO, Law
from abaques.stats.positions import on_paper
from abaques.words import figure, number, percent, rounded_percent, tr
from scales import Scale
from scales.scale import Array

SURVIVAL = Scale("log", np.log, np.exp, (0.0, 1.0), percent=True)
MOST_BANDS = 3
_SUSPENSION_MARK = 2.0
_SHARED_BY_READINGS = 6


@dataclass(frozen=True)
class Paper:
    law: Law
    title: str
    directions: str
    x: Axis
    y: Axis
    symbols: Mapping[str, str]
    """How the sheet writes each parameter."""
    source: str = ""
    top: Callable[[Axis], Axis | None] = lambda x: None
    right: Callable[[Axis], Axis | None] = lambda y: None
    references: Mapping[float, str] = field(default_factory=dict)
    """Named levels, by the fraction failed."""
    margins: Callable[[Sheet], None] = lambda sheet: None
    """Draws auxiliary scales, and takes their room from the sheet's area."""
    dress: Callable[[Frame, Sequence[Analysis]], None] = lambda frame, fits: None
    """Draws what is this paper's own: a protractor, the classical read-offs."""
    derived: Callable[[Series], Mapping[str, float | None]] = lambda series: {}
    """Further figures of the answer, by their names. The first goes in the headline."""
    reach: tuple[float, ...] = ()
    """Fractions failed that the read-offs need on the paper."""

    def height(self, failed: "Array | float") -> Array:
        """What the axis up shows for a fraction failed."""
        return np.asarray(1 - failed if self.y.scale is SURVIVAL else failed)


def linear_twin(title: str, factor: float = 1.0) -> Callable[[Axis], Axis]:
    """The far side of an axis, numbered in the scale's own linear measure."""
    return lambda axis: Axis(scales.linear, factor * axis.ends[0] + 0.0, factor * axis.ends[1] + 0.0, title)


def shift(fit: Analysis) -> float:
    """The threshold, which is taken off x before it is plotted."""
    return 0.0 if fit.fit.law is PARETO else fit.fit.origin


def draw_paper(
    sheet: Sheet, paper: Paper, fits: Sequence[Analysis], request: Request, title: str = "", quiet: bool = False
) -> Frame:
    x, y = ranged_axes(paper, fits, request) if fits else (paper.x, paper.y)
    x, y = replace(x, title=title or x.title).as_asked(sheet, "x"), y.as_asked(sheet, "y")
    if shifts := {shift(fit) for fit in fits} - {0.0}:
        amount = (
            figure(abs(max(shifts)), spread=abs(fits[0].series.median - max(shifts)) / 10) if len(fits) == 1 else "x₀"
        )
        x = replace(x, title=f"{x.title} {'+' if len(fits) == 1 and max(shifts) < 0 else '−'} {amount}")
    paper.margins(sheet)
    far_sides = sheet.area.width > 110 and sheet.area.height > 70
    top, right = (paper.top(x), paper.right(y)) if far_sides else (None, None)
    frame = draw_frame(sheet, x, y, top=top, right=right, quiet=quiet or bool(fits))
    for failed, name in list(paper.references.items())[: 5 if far_sides else 2]:
        line = frame.level(float(paper.height(failed)), style.REFERENCE, "reference")
        if name:
            frame.name(line, name, at=1.0, beside=1)
    for index, fit in enumerate(fits):
        draw_fit(frame, paper, fit, index, len(fits))
    if len(fits) == 1:
        _draw_readings(frame, paper, fits[0], request)
    paper.dress(frame, fits)
    return frame


def ranged_axes(paper: Paper, fits: Sequence[Analysis], request: Request, tight: bool = False) -> tuple[Axis, Axis]:
    """Ranges that hold every point and reading. Few failures among many units keep to the lower tail, as if `tight`."""
    shown = [on_paper(fit.series.points) for fit in fits]
    levels = [float(p) for points in shown if len(points) for p in points.probability[[0, -1]]]
    usual = not levels or (max(levels) > 0.05 and not tight)
    asked = [*request.quantiles, *(r.probability.estimate or 0 for fit in fits for r in fit.series.at)]
    levels = [p for p in [*levels, *asked, *(paper.reach if usual else ())] if 1e-12 < p < 1 - 1e-12] or [0.1, 0.5]
    values: list[float] = []
    for fit, points in zip(fits, shown, strict=True):
        lives, offset = fit.fit.lives, shift(fit)
        own = [*points.x[:1], *points.x[-1:], *request.at, lives.lower.max()]
        if lives.failures:
            own += fit.fit.quantile([*request.quantiles, *(paper.reach if usual else ())]).tolist()
        else:
            own += paper.law.value(fit.bounds.band(np.array([-4.0, 1.0]))[0], offset).tolist()
        values += [value - offset for value in own if value is not None and abs(value) < 1e150]
        values += [*points.x[:1], *points.x[-1:]] if offset else []
    if paper.y.scale is SURVIVAL:
        low = min(1 - max(levels), 0.1) if usual else (1 - max(levels)) ** (1.1 if tight else 3)
        y = replace(
            paper.y, start=ranges.round_down(0.8 * low) if low < 0.3 else ranges.holding(scales.linear, [low, 1])[0]
        )
        values += [0.0] if paper.x.scale is scales.linear else []
    else:
        low, high = ranges.holding(
            paper.y.scale, levels + ([0.02, 0.98] if usual else [] if tight else [5 * max(levels)])
        )
        y = replace(paper.y, start=low, end=high)
    low, high = ranges.holding(paper.x.scale, values, margin=0.06)
    return replace(paper.x, start=low, end=high), y


def draw_fit(frame: Frame, paper: Paper, fit: Analysis, index: int, among: int) -> None:
    law, series, offset = fit.fit.law, fit.series, shift(fit)
    pen, marker = style.series_pen(index), style.series_marker(index, 1.5 if frame.box.width > 90 else 1.2)
    ends = np.clip(paper.height(np.array([frame.y.start, frame.y.end])), 1e-15, 1 - 1e-15)
    # Even steps up the paper; on survival paper they must also close in on F = 0, where z has no end.
    failed = np.clip(paper.height(frame.y.value(np.linspace(0, 1, 81))), ends.min(), ends.max())
    z, heights = law.standard.quantile(failed), paper.height(failed)

    def across(y: Array) -> Array:
        return frame.place(np.maximum(law.value(y, fit.fit.origin) - offset, frame.x.scale.domain[0]), heights)

    line = across(fit.fit.mu + fit.fit.sigma * z)
    if among <= MOST_BANDS:
        lower, upper = (across(edge) for edge in fit.bounds.band(z))
        sided = fit.bounds.confidence.sided
        edges = [edge for edge, wanted in ((lower, sided != "upper"), (upper, sided != "lower")) if wanted]
        for edge in edges:
            frame.stroke(edge, replace(pen, width=0.14 if series.failures else pen.width), "bound")
        if among == 1 and series.failures:
            frame.band(edges[0], edges[1] if sided == "two" else line, "band")
    if series.failures:
        frame.stroke(line, pen, "fit")
    points, name = on_paper(series.points), series.name if among > 1 else ""
    if offset:
        bent = frame.line(fit.fit.quantile(failed), heights, replace(pen, width=0.14, dash=(1.0, 0.7)), "bent")
        frame.name(
            bent, tr("as observed"), at=0.25, font=replace(style.READING, colour=pen.colour, bold=False), beside=-1
        )
        placed = frame.x.scale.holds(points.x)
        frame.points(
            points.x[placed],
            paper.height(points.probability[placed]),
            replace(marker, hollow=not marker.hollow),
            "raw",
            name,
        )
    frame.points(
        points.x - offset if offset else points.x, paper.height(points.probability), marker, "data", name, ordered=True
    )
    if series.suspensions:
        _draw_suspensions(frame, fit, replace(pen, width=0.25, dash=()), index if among <= MOST_BANDS + 1 else 0)


def _draw_suspensions(frame: Frame, fit: Analysis, pen: style.Pen, row: int) -> None:
    lives, box = fit.fit.lives, frame.box
    shares = frame.x.share(lives.lower[lives.suspended] - shift(fit))
    cells = np.round(shares[(shares >= 0) & (shares <= 1)] * box.width * 1000).astype(np.int64)
    one_in_each = np.zeros(int(box.width / 0.4) + 2, dtype=np.int64)  # marks closer than 0.4 mm would merge
    one_in_each[cells // 400] = cells + 1
    across = box.left + (one_in_each[one_in_each > 0] - 1) / 1000
    bottom = box.bottom + row * _SUSPENSION_MARK
    frame.sheet.stroke(geometry.xy(across[:, None], [bottom, bottom + _SUSPENSION_MARK - 0.2]), pen, "suspensions")
    if off := int(lives.count[lives.suspended].sum(where=(shares < 0) | (shares > 1))):
        frame.sheet.note(tr("Suspensions outside the range, and not marked: {off}.", off=number(off)))


def _draw_readings(frame: Frame, paper: Paper, fit: Analysis, request: Request) -> None:
    for reading in fit.series.at[:_SHARED_BY_READINGS]:
        failed = reading.probability.estimate
        if failed and failed < 1:
            x, y = reading.x - shift(fit), float(paper.height(failed))
            frame.enter_from_below(x, y, f"x = {number(reading.x)}", "at")
            frame.read_left(x, y, rounded_percent(y), "at")
            frame.mark(x, y, "at")
    for failed in request.quantiles[:_SHARED_BY_READINGS] if fit.series.failures else ():
        frame.enter_from_left(
            float(fit.fit.quantile(failed)) - shift(fit),
            float(paper.height(failed)),
            percent(float(paper.height(failed))),
        )
        read_off(frame, paper, fit, failed, "x")


def read_off(frame: Frame, paper: Paper, fit: Analysis, failed: float, name: str, value: float | None = None) -> None:
    """Drop from the line, at a fraction failed, to the axis. It is named with `value`, or else with the quantile."""
    quantile, y = float(fit.fit.quantile(failed)), float(paper.height(failed))
    x = quantile - shift(fit)
    if math.isfinite(x) and frame.box.holds(frame.place(x, y)):
        spread = float(np.ptp(fit.fit.quantile([0.45, 0.55])))
        frame.read_down(x, y, f"{name} = {figure(quantile if value is None else value, spread=spread)}", "read-off")
        frame.sheet.dots(frame.place(x, y), style.OPEN_POINT, "read-off")


def is_clear(frame: Frame, box: Box) -> bool:
    """Whether no data and no fitted line lie in a part of the frame."""
    shown = [mark for mark in frame.sheet.marks if mark.tag in ("data", "raw", "fit", "bound")]
    return not any(
        box.holds(mark.points).any() if isinstance(mark, Dots) else len(geometry.clip(mark.segments, box))
        for mark in shown
        if isinstance(mark, Dots | Stroke)
    )
