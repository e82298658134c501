"""Round ends for an axis on any scale."""

import math
from typing import TypeAlias

import numpy as np

import scales
from abaques.drawing.axes import ranges
from scales import Scale
from scales.rounding import roundest
from scales.scale import Array

Ends: TypeAlias = tuple[float, float]

_MARGINS = (0.02, 0.14)  # of the data's length on the axis: the least and the most to leave beyond them
_MOST_WASTED = 0.2  # of the data's length, at either end
_SAME_VALUE = 1e-6  # in ln
_TAKEN_BELOW = (0.55, 0.25)  # the most and the least of the room to spare
_TAKEN_ABOVE = (0.55, 1.0)  # the least and the most of what is then left


def holding_logs(low: float, high: float, margin: float = 0.03) -> Ends:
    """Round ends for a log axis. A round step down may be long on it, as from 410 to 200, and is then not taken."""
    start, end = ranges.holding(scales.log, [low, high], margin)
    most_wasted = (_MOST_WASTED + margin) * math.log(high / low)
    if most_wasted > _SAME_VALUE and math.log(low / start) > most_wasted:
        start, _ = round_range(scales.log, (low, high))
    return start, end


def with_room_for(ends: Ends, extra: float) -> Ends:
    """Round ends further apart on a log axis, by most of `extra` in ln and by no more, about evenly at both ends."""
    low, high = ends
    start = roundest(*(low * math.exp(-share * extra) for share in _TAKEN_BELOW), axis_end=True)
    left = extra - math.log(low / start)
    return start, roundest(*(high * math.exp(share * left) for share in _TAKEN_ABOVE), axis_end=True)


def round_range(scale: Scale, ends: Ends) -> Ends:
    """The roundest ends that leave a margin beyond these, judged by length on the paper."""
    first, last = scale(ends).tolist()
    margins = np.array(_MARGINS) * (last - first)
    return _round_end(scale, ends[0], first - margins, 0), _round_end(scale, ends[1], last + margins, 1)


def _round_end(scale: Scale, end: float, positions: Array, side: int) -> float:
    near, far = scale.invert(positions).tolist()
    if math.isnan(near):  # the scale stops within the margin
        near = end
    elif math.isinf(near):  # a reciprocal scale has reached ∞
        near = 2 * end
    if not math.isfinite(far):
        limit = scale.domain[side]
        far = limit if limit == 0 and scale.holds(limit) else near + (near - end)
    rounded = roundest(near, far, axis_end=True)
    return rounded if scale.holds(rounded) else end
