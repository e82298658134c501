"""The net of Larson's nomogram: its lines of n and of c, as many as keep apart."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from abaques.charts.shared.sheets.spacing import between_curves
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

_ROUND = (1, 5, 2, 3, 7, 4, 1.5, 6, 8, 2.5, 9, 1.2, 3.5)
"""Leading figures, the roundest first."""
# In mm. The lines of the small numbers, each of which matters, may stand closer.
_SIZES_APART, _COUNTS_APART, _SMALL_APART = 3.6, 5.5, 2.4
_SMALL = 8
_NAMED_TWICE_FROM = 90.0  # mm along a line
_NAME_GAP = 1.2  # mm from the end of a line
_TOP_EDGE = 0.5  # mm within which a line is cut by the top of the box, and does not end on the net's own edge

_Place = Callable[[ArrayLike, ArrayLike], Array]


def on_page(box: Box, points: Array) -> Array:
    """Points of the nomogram's unit square, in mm."""
    return np.asarray(box[:2] + points * (box.width, box.height))


def draw_net(sheet: Sheet, nomogram: Larson, box: Box, net: Box) -> tuple[float, float]:
    """Draw the lines within `net`, and give the worst error at their crossings, in mm and in probability."""

    def place(n: ArrayLike, c: ArrayLike) -> Array:
        return on_page(box, nomogram.point(n, c))

    theme = sheet.theme
    sizes = _sizes(theme, nomogram, place, net)
    counts = _counts(theme, nomogram, place, sizes[-1])
    for n in sizes:
        line = sheet.stroke(_line_of_size(place, n, counts[-1], net), _pen(theme, n, "heavy"), f"n={n}")
        _name_size(sheet, line, f"n = {number(n)}", box)
    for c in counts:
        line = sheet.stroke(_line_of_count(place, c, sizes, net), _pen(theme, c, "dark"), f"c={c}")
        _name_count(sheet, line, f"c = {number(c)}", box)
    crossings = np.array([(n, c) for n in sizes for c in counts if c < n], dtype=float)
    shown = crossings[net.holds(place(*crossings.T))]
    return nomogram.errors(shown[:, 0], shown[:, 1], (box.width, box.height))


def _sizes(theme: Theme, nomogram: Larson, place: _Place, net: Box) -> list[int]:
    """The lines of n are nearly upright, so they are spaced by where they pass the middle of the net."""
    middle = float(BORGES.invert(BORGES([nomogram.low, nomogram.high]).mean()))
    candidates = _round_values(2, 1e12)
    n = np.array(candidates)
    across = place(n, np.maximum(n * middle - 0.5, 0))[:, 0]
    across[(across < net.left) | (across > net.right)] = np.nan
    sizes = _spaced(theme, candidates, geometry.xy(across, 0), between_curves(theme, _SIZES_APART))
    if len(sizes) < 2:
        raise option_error(
            "x_range", "no net of n and c fits between these scales. | Widen `x_range`, or use the Poisson chart."
        )
    return sizes


def _counts(theme: Theme, nomogram: Larson, place: _Place, largest: int) -> list[int]:
    """Lines of c crowd most where they leave the net, on the side of the large samples."""
    candidates = [0, *_round_values(1, largest * min(1.2 * nomogram.high, 0.99))]
    c = np.array(candidates)
    leaving = np.minimum(largest, (c + 1) / nomogram.low)
    # They fan out from there, so a figure needs no more room for them than for the lines of n.
    apart = max(theme.room(_COUNTS_APART), between_curves(theme, _SIZES_APART))
    return _spaced(theme, candidates, place(np.maximum(leaving, c + 1), c), apart)


def _line_of_size(place: _Place, n: int, last_count: int, net: Box) -> Array:
    """Traced by the cube root of c + 1, along which the line advances evenly."""
    points = geometry.trace(lambda root: place(n, root**3 - 1), 1, min(n, 1 + last_count) ** (1 / 3), net)
    return geometry.clip(geometry.chain(points), net)


def _line_of_count(place: _Place, c: int, sizes: list[int], net: Box) -> Array:
    first = max(sizes[0], c + 1)
    points = geometry.trace(lambda log: place(np.exp(log), c), math.log(first), math.log(sizes[-1]), net)
    return geometry.clip(geometry.chain(points), net)


def _spaced(theme: Theme, values: list[int], positions: Array, apart: float) -> list[int]:
    """Of values in order of roundness, those whose lines keep so many mm apart."""
    kept: dict[int, Array] = {}
    for value, position in zip(values, positions, strict=True):
        least = apart if value > _SMALL else between_curves(theme, _SMALL_APART)
        if np.isfinite(position).all() and all(np.hypot(*(position - other)) >= least for other in kept.values()):
            kept[value] = position
    return sorted(kept)


def _round_values(least: float, most: float) -> list[int]:
    """Whole numbers between two ends, the roundest first."""
    if most < 2 * least:
        step = ranges.round_up(max((most - least) / 40, 1))
        values = [int(step * k) for k in range(math.ceil(least / step), math.floor(most / step) + 1)]
        return sorted(values, key=lambda value: (value % (10 * step) > 0, value % (5 * step) > 0))
    rounds = [lead * 10**power for lead in _ROUND for power in range(13)]
    return [round(value) for value in rounds if least <= value <= most and abs(value - round(value)) < 1e-9]


def _pen(theme: Theme, value: int, colour: str) -> Pen:
    is_round = str(value).rstrip("0") in ("", "1", "5")
    return replace(theme.curve if is_round else theme.thin_curve, colour=colour)


def _name_size(sheet: Sheet, line: Stroke, text: str, box: Box) -> None:
    """To the right of the line's start, if that is on the net's edge. Else on the line itself."""
    if not len(line.segments):
        return
    x, y = line.segments[0, 0].tolist()
    on_edge = y < box.top - _TOP_EDGE
    if not (on_edge and sheet.text(text, (x + _NAME_GAP, y + 0.5), sheet.theme.number, tag="net")):
        sheet.label_along(text, line, box.grown(2), sheet.theme.small_number, at=0.05, or_drop=True)


def _name_count(sheet: Sheet, line: Stroke, text: str, box: Box) -> None:
    """To the left of the line's end, if that is on the net's edge. Else on the line itself."""
    if not len(line.segments):
        return
    x, y = line.segments[-1, -1].tolist()
    on_edge = y < box.top - _TOP_EDGE
    if not (on_edge and sheet.text(text, (x - _NAME_GAP, y), sheet.theme.strong_number, "right", "middle", tag="net")):
        sheet.label_along(text, line, box.grown(2), sheet.theme.curve_name, at=0.8, or_drop=True)
    elif geometry.lengths(line.segments).sum() > sheet.theme.room(_NAMED_TWICE_FROM):
        sheet.label_along(text, line, box, at=0.12)
