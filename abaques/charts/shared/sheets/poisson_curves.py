"""The curves of the Poisson chart, and their names.

Every curve crosses the frame's rising diagonal, so the names stand in one row along it. The curves crowd as c grows:
they are thinned until a name fits between its two neighbours, and the names until each is clear of the last.
"""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from abaques.core.record import record
from abaques.drawing.axes import ranges
from abaques.drawing.marks import geometry, typeface
from abaques.drawing.marks.cutting import CLEARANCE
from abaques.drawing.marks.kinds import Text
from abaques.drawing.plots.frame import Frame
from abaques.i18n import number
from abaques.numerics import roots
from abaques.stats.distributions.counts import POISSON, poisson_mean
from scales.scale import Array

_MOST_CURVES = 300
_SPELT_OUT = 3
"""The first names read "c = 0", and the others are bare numbers."""
_HEAVY_EVERY = 5
_LARGE_MEAN = 100
# In mm.
_SPARE = 0.06
"""Between the clearance of a name and the next curve, which is not quite straight."""
_OPEN_APART = 3.5
"""For a figure, and for large means, whose curves run side by side from edge to edge."""
_NAMES_APART = 1.1


@record
class _Crossing:
    """Where the curve of c crosses the row of names."""

    c: int
    point: Array
    direction: Array
    """Of the curve, from left to right."""

    def gap(self, other: "_Crossing") -> float:
        """The distance to another curve, square to this one."""
        return abs(float((other.point - self.point) @ geometry.leftward(self.direction)))


class _Member(NamedTuple):
    """A curve of the family, with the step of c there and the mm that one unit of c takes."""

    crossing: _Crossing
    step: int
    gap: float


def draw(frame: Frame, own: Sequence[int], last: int | None) -> None:
    """The family up to the curve `last`, but for the user's `own` curves and those that would crowd them."""
    theme = frame.theme
    half_height = typeface.FIGURE_HEIGHT * theme.curve_name.em / 2
    apart = half_height + CLEARANCE[1] + _SPARE
    if frame.x.end > _LARGE_MEAN or theme.sparse:
        apart = max(apart, theme.room(_OPEN_APART))
    names_apart = 2 * half_height + theme.room(_NAMES_APART)
    family = _family(frame, own, last, apart)
    named: list[_Crossing] = []
    heavy = set()
    for crossing, step, gap in family:
        every = _naming_step(step, gap, names_apart)
        is_clear = not named or crossing.gap(named[-1]) >= names_apart
        if crossing.c % every == 0 and is_clear and _name(frame, crossing):
            named.append(crossing)
            if every > step or crossing.c % (_HEAVY_EVERY * step) == 0:
                heavy.add(crossing.c)
    for crossing, _, _ in family:
        # A curve beyond the outermost names could not be counted to.
        if named and named[0].c <= crossing.c <= named[-1].c:
            pen = theme.curve if crossing.c in heavy else theme.thin_curve
            frame.curve_of_y(partial(poisson_mean, crossing.c), pen, f"c={crossing.c}")


def _family(frame: Frame, own: Sequence[int], last: int | None, apart: float) -> list[_Member]:
    """The curves that have room, from the left."""
    c = POISSON.least_count(1, frame.x.start, 1 - frame.y.start)
    through_corner = POISSON.least_count(1, frame.x.end, 1 - frame.y.end) - 1
    last = through_corner if last is None else min(last, through_corner)
    family: list[_Member] = []
    step = 1
    for _ in range(_MOST_CURVES):
        if c > last:
            break
        crossing = _crossing(frame, c)
        gap = max(crossing.gap(_crossing(frame, c + 1)), 1e-12)
        step = _round_step(step, apart / gap)
        if c % step == 0:
            # Where the step grows, the last curve of the smaller step gives way to the first of the greater.
            if family and family[-1].crossing.c % step and crossing.gap(family[-1].crossing) < apart:
                family.pop()
            if not family or crossing.gap(family[-1].crossing) >= apart:
                family.append(_Member(crossing, step, gap))
        c += step - c % step
    owned = [_crossing(frame, count) for count in own]
    return [member for member in family if all(member.crossing.gap(other) >= apart for other in owned)]


def _round_step(step: int, least: float) -> int:
    """The first of 1, 2, 5, 10... that is no less than either."""
    return int(ranges.round_up(max(step, least)))


def _naming_step(step: int, gap: float, names_apart: float) -> int:
    """Every curve while the names have room, and then every fifth or tenth c; always one that is drawn."""
    every = _round_step(step, names_apart / gap)
    while every % step or (every > step and every % _HEAVY_EVERY):
        every = _round_step(every + 1, 0)
    return every


def _crossing(frame: Frame, c: int) -> _Crossing:
    """A curve that leaves by a corner is taken at the point nearest to the diagonal."""

    x, y = frame.x.rising(), frame.y.rising()

    def beyond_diagonal(share: float) -> float:
        return float(x.share(poisson_mean(c, y.value(share)))) - share

    share = 0.0 if beyond_diagonal(0) <= 0 else 1.0
    if beyond_diagonal(1) < 0 < beyond_diagonal(0):
        share = roots.root(beyond_diagonal, 0, 1, 1e-5)
    levels = y.value(share + np.array([0.003, 0, -0.003]))
    before, point, after = frame.place(poisson_mean(c, levels), levels)
    direction = geometry.unit(after - before)
    return _Crossing(c, point, direction if direction[0] > 0 else -direction)


def _name(frame: Frame, crossing: _Crossing) -> bool:
    """Set a curve's name on it, if that lies within the frame."""
    text = f"c = {crossing.c}" if crossing.c < _SPELT_OUT else number(crossing.c)
    across, up = crossing.direction.tolist()
    x, y = crossing.point.tolist()
    angle = math.degrees(math.atan2(up, across))
    name = Text.anchored(text, (x, y), frame.theme.curve_name, "centre", "middle", angle, "label")
    return bool(frame.box.grown(-max(CLEARANCE)).holds(name.corners).all()) and frame.sheet.set(name)
