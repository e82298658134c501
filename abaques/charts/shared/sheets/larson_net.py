"""The net of Larson's nomogram: the lines of sample size n and of acceptance number c, thinned to fit the page."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from abaques.charts.shared.sheets.spacing import min_curve_spacing
from abaques.core.errors import option_error
from abaques.drawing.axes import ranges
from abaques.drawing.marks import geometry
from abaques.drawing.marks.geometry import Box
from abaques.drawing.marks.kinds import Stroke
from abaques.drawing.marks.pens import Pen
from abaques.drawing.sheet import Sheet
from abaques.drawing.theme import Theme
from abaques.i18n import number
from abaques.stats.sampling.larson import BORGES, Larson
from scales.scale import Array

_ROUND_MANTISSAS = (1, 5, 2, 3, 7, 4, 1.5, 6, 8, 2.5, 9, 1.2, 3.5)
"""The leading figures of round numbers, the roundest first."""
# In mm. The lines of the small numbers, each of which matters, may stand closer.
_MIN_N_SPACING_MM, _MIN_C_SPACING_MM, _MIN_SMALL_VALUE_SPACING_MM = 3.6, 5.5, 2.4
_MAX_SMALL_VALUE = 8
"""Lines of n or c up to this value may stand closer together than the others."""
_MIN_LENGTH_FOR_TWO_LABELS = 90.0  # mm along a line
_LABEL_GAP = 1.2  # mm from the end of a line
_TOP_EDGE_TOLERANCE = 0.5  # mm within which a line is cut by the top of the box, and does not end on the net's own edge

_NetToPage = Callable[[ArrayLike, ArrayLike], Array]
"""A function from (n, c) to a position on the page, in mm."""


def on_page(box: Box, points: Array) -> Array:
    """Convert points of the nomogram's unit square to page coordinates in mm, within `box`."""
    return np.asarray(box[:2] + points * (box.width, box.height))


def draw_net(sheet: Sheet, nomogram: Larson, box: Box, net: Box) -> tuple[float, float]:
    """Draw the lines of n and c, and return the worst reading error at their crossings, in mm and in probability.

    Args:
        box: The area between the nomogram's two scales.
        net: The part of `box` to which the lines are clipped.
    """

    def place(n: ArrayLike, c: ArrayLike) -> Array:
        return on_page(box, nomogram.point(n, c))

    theme = sheet.theme
    sizes = _sample_sizes_to_draw(theme, nomogram, place, net)
    counts = _counts_to_draw(theme, nomogram, place, sizes[-1])
    for n in sizes:
        line = sheet.stroke(_line_of_size(place, n, counts[-1], net), _net_line_pen(theme, n, "heavy"), f"n={n}")
        _label_size_line(sheet, line, f"n = {number(n)}", box)
    for c in counts:
        line = sheet.stroke(_line_of_count(place, c, sizes, net), _net_line_pen(theme, c, "dark"), f"c={c}")
        _label_count_line(sheet, line, f"c = {number(c)}", box)
    crossings = np.array([(n, c) for n in sizes for c in counts if c < n], dtype=float)
    shown = crossings[net.holds(place(*crossings.T))]
    return nomogram.errors(shown[:, 0], shown[:, 1], (box.width, box.height))


def _sample_sizes_to_draw(theme: Theme, nomogram: Larson, place: _NetToPage, net: Box) -> list[int]:
    """Choose the sample sizes n that get a line.

    The lines are nearly vertical, so spacing is measured at mid-height.
    """
    middle = float(BORGES.invert(BORGES([nomogram.low, nomogram.high]).mean()))
    candidates = _round_values(2, 1e12)
    n = np.array(candidates)
    across = place(n, np.maximum(n * middle - 0.5, 0))[:, 0]
    across[(across < net.left) | (across > net.right)] = np.nan
    sizes = _well_spaced_values(theme, candidates, geometry.xy(across, 0), min_curve_spacing(theme, _MIN_N_SPACING_MM))
    if len(sizes) < 2:
        raise option_error(
            "x_range", "no net of n and c fits between these scales. | Widen `x_range`, or use the Poisson chart."
        )
    return sizes


def _counts_to_draw(theme: Theme, nomogram: Larson, place: _NetToPage, largest: int) -> list[int]:
    """Choose the counts of defectives that get a curve on Larson's nomogram, so that the curves stay apart.

    Spacing is measured where the curves crowd most, at the edge of large samples.
    """
    candidates = [0, *_round_values(1, largest * min(1.2 * nomogram.high, 0.99))]
    c = np.array(candidates)
    leaving = np.minimum(largest, (c + 1) / nomogram.low)
    # They fan out from there, so a figure needs no more room for them than for the lines of n.
    apart = max(theme.room(_MIN_C_SPACING_MM), min_curve_spacing(theme, _MIN_N_SPACING_MM))
    return _well_spaced_values(theme, candidates, place(np.maximum(leaving, c + 1), c), apart)


def _line_of_size(place: _NetToPage, n: int, last_count: int, net: Box) -> Array:
    """Return the page segments of the curve for the sample size `n` on Larson's nomogram, clipped to `net`.

    The curve is traced evenly in the cube root of the count plus 1.
    """
    points = geometry.trace(lambda root: place(n, root**3 - 1), 1, min(n, 1 + last_count) ** (1 / 3), net)
    return geometry.clip(geometry.chain(points), net)


def _line_of_count(place: _NetToPage, c: int, sizes: list[int], net: Box) -> Array:
    """Return the page segments of the curve for `c` defectives on Larson's nomogram, over the sample `sizes`."""
    first = max(sizes[0], c + 1)
    points = geometry.trace(lambda log: place(np.exp(log), c), math.log(first), math.log(sizes[-1]), net)
    return geometry.clip(geometry.chain(points), net)


def _well_spaced_values(theme: Theme, values: list[int], positions: Array, apart: float) -> list[int]:
    """Return, sorted, the values whose positions are at least `apart` mm from each other.

    Earlier values have priority.
    """
    kept: dict[int, Array] = {}
    for value, position in zip(values, positions, strict=True):
        least = apart if value > _MAX_SMALL_VALUE else min_curve_spacing(theme, _MIN_SMALL_VALUE_SPACING_MM)
        if np.isfinite(position).all() and all(np.hypot(*(position - other)) >= least for other in kept.values()):
            kept[value] = position
    return sorted(kept)


def _round_values(least: float, most: float) -> list[int]:
    """Return the round whole numbers from `least` to `most`, the roundest first."""
    if most < 2 * least:
        step = ranges.round_up(max((most - least) / 40, 1))
        values = [int(step * k) for k in range(math.ceil(least / step), math.floor(most / step) + 1)]
        return sorted(values, key=lambda value: (value % (10 * step) > 0, value % (5 * step) > 0))
    rounds = [lead * 10**power for lead in _ROUND_MANTISSAS for power in range(13)]
    return [round(value) for value in rounds if least <= value <= most and abs(value - round(value)) < 1e-9]


def _net_line_pen(theme: Theme, value: int, colour: str) -> Pen:
    """Return the pen for a line of n or c: heavier for 0, 1, 5, 10, 50 and so on."""
    is_round = str(value).rstrip("0") in ("", "1", "5")
    return replace(theme.curve if is_round else theme.thin_curve, colour=colour)


def _label_size_line(sheet: Sheet, line: Stroke, text: str, box: Box) -> None:
    """Label a line of n: to the right of its start if that is on the net's edge, and else along the line."""
    if not len(line.segments):
        return
    x, y = line.segments[0, 0].tolist()
    on_edge = y < box.top - _TOP_EDGE_TOLERANCE
    if not (on_edge and sheet.text(text, (x + _LABEL_GAP, y + 0.5), sheet.theme.number, tag="net")):
        sheet.label_along(text, line, box.grown(2), sheet.theme.small_number, at=0.05, or_drop=True)


def _label_count_line(sheet: Sheet, line: Stroke, text: str, box: Box) -> None:
    """Label a line of c: to the left of its end if that is on the net's edge, and else along the line."""
    if not len(line.segments):
        return
    x, y = line.segments[-1, -1].tolist()
    on_edge = y < box.top - _TOP_EDGE_TOLERANCE
    if not (on_edge and sheet.text(text, (x - _LABEL_GAP, y), sheet.theme.strong_number, "right", "middle", tag="net")):
        sheet.label_along(text, line, box.grown(2), sheet.theme.curve_name, at=0.8, or_drop=True)
    elif geometry.lengths(line.segments).sum() > sheet.theme.room(_MIN_LENGTH_FOR_TWO_LABELS):
        sheet.label_along(text, line, box, at=0.12)
