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
"""The standard deviation of a sample's point in the plane (√good, √defective)."""
MIN_EXPECTED = 10
"""Below this np the normal approximation behind the paper is rough (Morice 1964, IV.2.3)."""
_ROUND_MANTISSAS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9)
"""The leading figures allowed for an axis end that must include a count."""
_FINE_MANTISSAS = (*(tenths / 10 for tenths in range(10, 20)), *(halves / 2 for halves in range(4, 20)))
"""The leading figures allowed for an axis end that is extended to fill the page."""
_BLANK_ENDS = (600.0, 300.0)
"""The counts of good and of defective units that the axes of the blank paper start from, before filling the page."""
_MIN_AXIS_END = 120

# In mm.
_MIN_UNIT_TO_ROUND = 5
"""A unit longer than this is rounded down to whole mm, so that σ is easy to measure.

A shorter unit is not, because that would waste too much of a small page.
"""
_MIN_FRAME_SIDE = 15
_PREFERRED_CIRCLE_RADIUS = 35


def caption() -> Caption:
    """Return the title, directions and source of blank binomial paper."""
    return Caption(
        tr("Binomial probability paper"),
        tr(
            "A sample is the point (good, defective), and a fraction p is the line from the origin through p on the "
            "quarter circle. Their distance is a normal deviate, measured on the σ scale. For large samples plot tens, "
            "and use the scale for tens."
        ),
        source=wording.source_credit("Morice 1964, IV"),
        landscape=True,
    )


def cautions(expected: float) -> list[str]:
    """Return a note if the `expected` count of defectives, or of good units, is too small for an accurate reading."""
    note = tr("With np under 10, or n(1 − p), binomial paper gives only a rough reading; trust the exact answer.")
    return [note] if expected < MIN_EXPECTED else []


@record
class BinomialPaper:
    """Binomial probability paper on a sheet, with methods that draw constructions on it."""

    frame: Frame
    circle: float
    """The count at which the quarter circle stands."""

    def page(self, points: ArrayLike) -> Array:
        """Convert points (√good, √defective) to page coordinates, including points beyond the axes."""
        x, y, box = self.frame.x, self.frame.y, self.frame.box
        shares = (np.asarray(points) - (x.ends[0], y.ends[0])) / (x.span, y.span)
        shares = np.where([x.backwards, y.backwards], 1 - shares, shares)
        return np.asarray(box[:2] + shares * (box.width, box.height))

    def parallel(self, p: float, sigmas: float, pen: Pen, tag: str) -> Stroke:
        """Draw the line of the fraction `p`, shifted upwards by `sigmas` standard deviations, and return it."""
        return self.frame.stroke(self._ends(p, sigmas), pen, tag)

    def _ends(self, p: float, sigmas: float) -> Array:
        """Return two page points, beyond opposite sides of the frame, on the line of `p` shifted up by `sigmas` σ."""
        along = np.array([math.sqrt(1 - p), math.sqrt(p)])
        reach = math.hypot(self.frame.x.ends[1], self.frame.y.ends[1])
        return self.page(np.outer([-reach, reach], along) + sigmas * SIGMA * geometry.leftward(along))

    def on_circle(self, p: float) -> Point:
        """Return the counts (good, defective) at which the line of the fraction `p` cuts the quarter circle."""
        return self.circle * (1 - p), self.circle * p

    def name(self, line: Stroke, text: str, at: float = 0.85, beside: int = 1) -> None:
        """Write the label `text` beside a drawn line, at the fraction `at` of its length."""
        self.frame.name(line, text, at, self.frame.theme.reading, beside)

    def strip(self, p: float, sigmas: float) -> None:
        """Draw a tinted band, with its edges, `sigmas` standard deviations to each side of the line of `p`."""
        self.frame.band(self._ends(p, sigmas), self._ends(p, -sigmas), "band")
        self.edges(p, sigmas)

    def edges(self, p: float, sigmas: float) -> None:
        """Draw and label the two parallels that lie `sigmas` standard deviations from the line of `p`."""
        for sign, prefix in ((1, "+"), (-1, "−")):
            edge = self.parallel(p, sign * sigmas, self.frame.theme.construction, "limit")
            self.name(edge, f"{prefix}{number(round(sigmas, 2))} σ", 0.95, sign)


@contextmanager
def open_paper(sheet: Sheet, good: float | None = None, defective: float | None = None) -> Iterator[BinomialPaper]:
    """Draw binomial paper that includes these counts, and yield it so that the caller can add a construction.

    The quarter circle is drawn on exit, so that its labels avoid the construction.
    """
    paper = _draw_grid(sheet, good, defective)
    yield paper
    binomial_scales.draw_quarter_circle(paper.frame, math.sqrt(paper.circle), paper.page)


def _draw_grid(sheet: Sheet, good: float | None, defective: float | None) -> BinomialPaper:
    """Draw the paper's grid, including these counts and the quarter circle, with one scale on both axes.

    The axes are extended to fill the page.
    """
    blank = good is None or defective is None
    ends = _BLANK_ENDS if good is None or defective is None else (_axis_end_for(good), _axis_end_for(defective))
    x = sheet.with_user_options(Axis(scales.sqrt, 0, ends[0], tr("Good"), whole=True), "x")
    y = sheet.with_user_options(Axis(scales.sqrt, 0, ends[1], tr("Defective"), whole=True), "y")
    strip = binomial_scales.reserve_ruler_strip(sheet)
    # Widening may add a figure to the numbers, so room is kept for it.
    room = frame_room(sheet, replace(x, end=10 * x.end), replace(y, end=10 * y.end))
    unit = min(room.width / x.span, room.height / y.span)
    if blank and unit > _MIN_UNIT_TO_ROUND:
        unit = math.floor(unit)
    ranged = [name for name in ("x_range", "y_range") if sheet.page.options.get(name)]
    if "x_range" not in ranged:
        x = replace(x, end=ranges.round_down((room.width / unit) ** 2, _FINE_MANTISSAS))
    if "y_range" not in ranged:
        y = replace(y, end=ranges.round_down((room.height / unit) ** 2, _FINE_MANTISSAS))
    if not blank:
        unit = min(room.width / x.span, room.height / y.span)
    if unit * min(x.span, y.span) < _MIN_FRAME_SIDE:
        if ranged:
            raise option_error(ranged[0], "both axes have one unit, so `x_range` and `y_range` must be nearer in size.")
        raise TooSmall
    frame = draw_frame(sheet, x, y, box=room.centred(unit * x.span, unit * y.span), quiet=not blank)
    circle = 100.0
    while math.sqrt(circle) * unit < _PREFERRED_CIRCLE_RADIUS and 10 * circle <= min(x.end, y.end):
        circle *= 10
    if strip:
        binomial_scales.draw_sigma_rulers(sheet, strip.inset(left=frame.box.left - strip.left), SIGMA * unit)
    return BinomialPaper(frame, circle)


def _axis_end_for(count: float) -> float:
    """Return a round axis end that lies some way beyond the count and beyond the quarter circle."""
    beyond = (1.12 * math.sqrt(count) + 0.7) ** 2
    return ranges.round_up(max(beyond, _MIN_AXIS_END), _ROUND_MANTISSAS)
