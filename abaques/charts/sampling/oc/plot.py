"""The plot of an operating characteristic, which every kind of plan shares."""

import math
from collections.abc import Callable, Sequence

import numpy as np

import scales
from abaques.drawing.axes import ranges
from abaques.drawing.axes.axis import Axis
from abaques.drawing.marks import geometry
from abaques.drawing.marks.kinds import Stroke
from abaques.drawing.marks.pens import Pen
from abaques.drawing.plots.frame import Frame
from abaques.i18n import percent, rounded_percent, tr
from scales.scale import Array

PER_CENT = scales.Scale("linear", lambda p: p, lambda p: p, percent=True)
NEARLY_ALL, NEARLY_NONE = 0.997, 0.003
"""A plot reaches the qualities at which acceptance is so likely."""
_FROM_ZERO_BELOW = 0.4
"""An axis starts at 0 if its least value is under this share of its greatest."""
_LOT_POINTS, _DOTTED_UP_TO = 400, 80
"""In a lot, the most qualities that are computed, and the most that each get a dot."""


def chance(value: float) -> str:
    """A round probability as it is, and any other to three figures."""
    is_round = abs(value - round(value, 3)) <= 1e-7 * min(value, 1 - value)
    return percent(round(value, 3)) if is_round else rounded_percent(value)


def linear_ends(reach: Sequence[float]) -> tuple[float, float]:
    """Round ends that hold these qualities, from 0 unless they all lie far from it."""
    if min(reach) < _FROM_ZERO_BELOW * max(reach):
        reach = [0, *reach]
    return ranges.holding(scales.linear, reach)


def fraction_axis(reach: Sequence[float], of_defects: bool = False) -> Axis:
    """Holds these qualities. Only a count of defects may pass 100 %."""
    low, high = linear_ends(reach)
    if of_defects or max(reach) > 1:
        return Axis(PER_CENT, low, high, tr("Defects per hundred units"))
    return Axis(PER_CENT, low, min(high, 1), tr("Fraction defective p, %"))


def acceptance_axis() -> Axis:
    """From never to always."""
    return Axis(PER_CENT, 0, 1, tr("Probability of acceptance Pa, %"))


def trace(
    frame: Frame, height: Callable[[float], float], pen: Pen, tag: str, lot: int = 0, most: float = math.inf
) -> Stroke:
    """A curve over the qualities from 0 to `most`. In a lot, only whole numbers of defectives exist."""

    def heights_of(values: Array) -> list[float]:
        return [height(value) if 0 <= value <= most else math.nan for value in values.tolist()]

    if not lot:
        return frame.curve_of_x(heights_of, pen, tag)
    if frame.units[0] / lot < geometry.TOLERANCE:  # the steps of so large a lot cannot be seen
        return frame.curve_of_x(lambda values: heights_of(np.round(values * lot) / lot), pen, tag)
    across = np.linspace(frame.x.start, frame.x.end, _LOT_POINTS).clip(0, 1)
    qualities = np.unique(np.round(across * lot)) / lot
    heights = heights_of(qualities)
    curve = frame.line(qualities, heights, pen, tag)
    if len(qualities) < _DOTTED_UP_TO and frame.box.width > 2 * frame.theme.pivot.size * len(qualities):
        placed = frame.place(qualities, heights)
        frame.sheet.dots(placed[frame.box.holds(placed)], frame.theme.pivot)
    return curve


def read_quality(frame: Frame, quality: float, acceptance: float, entry: str, reading: str, tag: str) -> None:
    """Across from a probability to the curve, and down to its quality."""
    frame.enter_from_left(quality, acceptance, entry, tag)
    frame.read_down(quality, acceptance, reading, tag)
    frame.mark(quality, acceptance, tag)


def read_acceptance(frame: Frame, quality: float, acceptance: float, entry: str, reading: str, tag: str) -> None:
    """Up from a quality to the curve, and across to its probability."""
    frame.enter_from_below(quality, acceptance, entry, tag)
    frame.read_left(quality, acceptance, reading, tag)
    frame.mark(quality, acceptance, tag)
