"""Binomial probability paper (B.I.P.P.). Its plane is (√good, √defective), in which σ is 1/2."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

import scales
from abaques.charts.shared import wording
from abaques.charts.shared.sheets import binomial_scales
from abaques.core.errors import option_error
from abaques.core.record import record
from abaques.drawing.axes import ranges
from abaques.drawing.axes.axis import Axis
from abaques.drawing.layout.caption import Caption
from abaques.drawing.marks import geometry
from abaques.drawing.marks.geometry import Point
from abaques.drawing.marks.kinds import Stroke
from abaques.drawing.marks.pens import Pen
from abaques.drawing.plots.frame import Frame
from abaques.drawing.plots.ruling import draw_frame, frame_room
from abaques.drawing.sheet import Sheet, TooSmall
from abaques.i18n import number, tr
from scales.scale import Array

SIGMA = 0.5
LEAST_EXPECTED = 10
"""Below this np the normal approximation behind the paper is rough (Morice 1964, IV.2.3)."""
_ROUND = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9)
_FINE_ROUND = (*(tenths / 10 for tenths in range(10, 20)), *(halves / 2 for halves in range(4, 20)))
_BLANK_ENDS = (600.0, 300.0)
_LEAST_END = 120

# In mm.
_ROUND_UNIT_FROM = 5
"""A round σ is easier to carry with a ruler, but on a small page rounding it would waste too much."""
_SHORTEST_SIDE = 15
_WANTED_RADIUS = 35


def caption() -> Caption:
    """That of the blank paper."""
    return Caption(
        tr("Binomial probability paper"),
        tr(
            "A sample is the point (good, defective), and a fraction p is the line from the origin through p on the "
            "quarter circle. Their distance is a normal deviate, measured on the σ scale. For large samples plot tens, "
            "and use the scale for tens."
        ),
        source=wording.after("Morice 1964, IV"),
        landscape=True,
    )


def cautions(expected: float) -> list[str]:
    """The note that so few expected defectives, or good units, call for."""
    note = tr("With np under 10, or n(1 − p), binomial paper gives only a rough reading; trust the exact answer.")
    return [note] if expected < LEAST_EXPECTED else []


@record
class BinomialPaper:
    frame: Frame
    circle: float
    """The count at which the quarter circle stands."""

    def page(self, points: ArrayLike) -> Array:
        """Points of the plane on the page, even those beyond its axes."""
        x, y, box = self.frame.x, self.frame.y, self.frame.box
        shares = (np.asarray(points) - (x.ends[0], y.ends[0])) / (x.span, y.span)
        shares = np.where([x.backwards, y.backwards], 1 - shares, shares)
        return np.asarray(box[:2] + shares * (box.width, box.height))

    def parallel(self, p: float, sigmas: float, pen: Pen, tag: str) -> Stroke:
        """The line of p, moved so many σ upwards."""
        return self.frame.stroke(self._ends(p, sigmas), pen, tag)

    def _ends(self, p: float, sigmas: float) -> Array:
        """Two points of the page on that line, one beyond each side of the frame."""
        along = np.array([math.sqrt(1 - p), math.sqrt(p)])
        reach = math.hypot(self.frame.x.ends[1], self.frame.y.ends[1])
        return self.page(np.outer([-reach, reach], along) + sigmas * SIGMA * geometry.leftward(along))

    def on_circle(self, p: float) -> Point:
        """The counts at which the line of p cuts the quarter circle."""
        return self.circle * (1 - p), self.circle * p

    def name(self, line: Stroke, text: str, at: float = 0.85, beside: int = 1) -> None:
        """Write a reading beside a line of the construction."""
        self.frame.name(line, text, at, self.frame.theme.reading, beside)

    def strip(self, p: float, sigmas: float) -> None:
        """The line of p, and the band so many σ to either side of it."""
        self.frame.band(self._ends(p, sigmas), self._ends(p, -sigmas), "band")
        self.edges(p, sigmas)

    def edges(self, p: float, sigmas: float) -> None:
        """The two parallels so many σ from the line of p."""
        for sign, prefix in ((1, "+"), (-1, "−")):
            edge = self.parallel(p, sign * sigmas, self.frame.theme.construction, "limit")
            self.name(edge, f"{prefix}{number(round(sigmas, 2))} σ", 0.95, sign)


@contextmanager
def drawn(sheet: Sheet, good: float | None = None, defective: float | None = None) -> Iterator[BinomialPaper]:
    """The paper, to draw on. The quarter circle comes last, so that its numbers give way to the construction."""
    paper = _ruled(sheet, good, defective)
    yield paper
    binomial_scales.draw_quarter_circle(paper.frame, math.sqrt(paper.circle), paper.page)


def _ruled(sheet: Sheet, good: float | None, defective: float | None) -> BinomialPaper:
    """Ranged to hold these counts and the quarter circle, then widened to fill the page at one unit."""
    blank = good is None or defective is None
    ends = _BLANK_ENDS if good is None or defective is None else (_end_holding(good), _end_holding(defective))
    x = sheet.as_asked(Axis(scales.sqrt, 0, ends[0], tr("Good"), whole=True), "x")
    y = sheet.as_asked(Axis(scales.sqrt, 0, ends[1], tr("Defective"), whole=True), "y")
    strip = binomial_scales.take_strip(sheet)
    # Widening may add a figure to the numbers, so room is kept for it.
    room = frame_room(sheet, replace(x, end=10 * x.end), replace(y, end=10 * y.end))
    unit = min(room.width / x.span, room.height / y.span)
    if blank and unit > _ROUND_UNIT_FROM:
        unit = math.floor(unit)
    ranged = [name for name in ("x_range", "y_range") if sheet.page.options.get(name)]
    if "x_range" not in ranged:
        x = replace(x, end=ranges.round_down((room.width / unit) ** 2, _FINE_ROUND))
    if "y_range" not in ranged:
        y = replace(y, end=ranges.round_down((room.height / unit) ** 2, _FINE_ROUND))
    if not blank:
        unit = min(room.width / x.span, room.height / y.span)
    if unit * min(x.span, y.span) < _SHORTEST_SIDE:
        if ranged:
            raise option_error(ranged[0], "both axes have one unit, so `x_range` and `y_range` must be nearer in size.")
        raise TooSmall
    frame = draw_frame(sheet, x, y, box=room.centred(unit * x.span, unit * y.span), quiet=not blank)
    circle = 100.0
    while math.sqrt(circle) * unit < _WANTED_RADIUS and 10 * circle <= min(x.end, y.end):
        circle *= 10
    if strip:
        binomial_scales.draw_sigma_rulers(sheet, strip.inset(left=frame.box.left - strip.left), SIGMA * unit)
    return BinomialPaper(frame, circle)


def _end_holding(count: float) -> float:
    """A round end, some way beyond a count and beyond the quarter circle."""
    beyond = (1.12 * math.sqrt(count) + 0.7) ** 2
    return ranges.round_up(max(beyond, _LEAST_END), _ROUND)
