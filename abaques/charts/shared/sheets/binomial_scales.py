"""The auxiliary scales of binomial paper: the quarter circle, and the two rulers in σ."""

import math
from collections.abc import Callable

import numpy as np

import scales
from abaques.drawing.axes.axis import Axis
from abaques.drawing.marks import geometry, typeface
from abaques.drawing.marks.geometry import Box
from abaques.drawing.plots.frame import Frame
from abaques.drawing.plots.rulers import LEFT, RIGHT, curved_ruler, straight_ruler
from abaques.drawing.sheet import Sheet
from abaques.i18n import number, tr
from scales.scale import Array

_ARC_ANGLES = np.linspace(0, math.pi / 2, 721)
"""The angles, in radians, at which the quarter circle is sampled."""
_MIN_VISIBLE_ANGLES = 60
"""The quarter circle is graduated only if at least this many of its sampled angles lie within the frame."""
_MAX_RULER_SHARE = 0.22
"""The largest share of the bottom strip's width that one σ ruler may take."""
# In mm.
_MIN_RADIUS_FOR_PERCENT, _MIN_RADIUS_FOR_DEGREES = 18, 40
_LABEL_CLEARANCE_FROM_AXES = 2.2
_LABEL_SPACING = 7
_STRIP_HEIGHT, _MIN_AREA_FOR_STRIP = 7.5, (105, 75)
_SHORTEST_RULER, _RULER_GAP = 5, 10


def draw_quarter_circle(frame: Frame, radius: float, on_page: Callable[[Array], Array]) -> None:
    """Draw the quarter circle of binomial paper, graduated in per cent outside and in degrees inside.

    Args:
        radius: The radius in the paper's plane, whose coordinates are square roots of counts.
        on_page: A function from points of that plane to page coordinates.
    """
    sheet, room = frame.sheet, frame.theme.room
    radius_mm = radius * frame.units[0]

    def at_angle(angles: Array) -> Array:
        return on_page(radius * geometry.xy(np.cos(angles), np.sin(angles)))

    def at_fraction(p: Array) -> Array:
        return at_angle(np.arcsin(np.sqrt(p)))

    def at_degrees(value: Array) -> Array:
        return at_angle(np.radians(value))

    arc = frame.stroke(geometry.trace(at_angle, 0, math.pi / 2, frame.box), sheet.theme.curve, "quarter-circle")
    inside = _ARC_ANGLES[frame.box.holds(at_angle(_ARC_ANGLES))]
    if len(inside) < _MIN_VISIBLE_ANGLES or radius_mm < room(_MIN_RADIUS_FOR_PERCENT):
        return
    # Labels at the very ends would sit on the axes.
    first = room(_LABEL_CLEARANCE_FROM_AXES) / radius_mm
    last = math.pi / 2 - 2 * first
    write = Axis(scales.probit, 0.01, 0.99).write

    def percent(p: float, place: int) -> str:
        return f"{write(p, place)} %" if math.sin(first) ** 2 < p < math.sin(last) ** 2 else ""

    def degrees(value: float, place: int) -> str:
        return f"{number(value)}°" if first < math.radians(value) < last else ""

    side = RIGHT if frame.x.backwards == frame.y.backwards else LEFT
    fractions = np.sin(inside) ** 2
    curved_ruler(
        sheet, at_fraction, fractions, side, "per-cent", percent=True, numerals=percent, label_step=_LABEL_SPACING
    )
    if radius_mm > room(_MIN_RADIUS_FOR_DEGREES) and len(arc.segments) and sheet.shows("scales"):
        curved_ruler(
            sheet, at_degrees, np.degrees(inside), -side, "degrees", numerals=degrees, label_step=_LABEL_SPACING
        )


def reserve_ruler_strip(sheet: Sheet) -> Box | None:
    """Take a strip from the foot of the sheet's area for the rulers of standard deviations, and return it.

    Return None if there is no room, or if the sheet is not to have these rulers.
    """
    area, room = sheet.area, sheet.theme.room
    if sheet.pinned or not sheet.shows("scales"):
        return None
    if area.width <= room(_MIN_AREA_FOR_STRIP[0]) or area.height <= room(_MIN_AREA_FOR_STRIP[1]):
        return None
    sheet.area = area.inset(bottom=room(_STRIP_HEIGHT))
    return area.inset(top=area.height - room(_STRIP_HEIGHT))


def draw_sigma_rulers(sheet: Sheet, strip: Box, sigma_mm: float) -> None:
    """Draw the two rulers of standard deviations, for counts and for counts in tens, side by side if they fit."""
    font, room = sheet.theme.small_axis_title, sheet.theme.room
    left, y = strip.left, strip.bottom + room(4.6)
    rulers = (tr("σ for counts"), sigma_mm, "sigma"), (tr("σ for tens"), sigma_mm / math.sqrt(10), "sigma-tens")
    for title, sigma, tag in rulers:
        most = next((count for count in (10, 5, 3) if count * sigma <= _MAX_RULER_SHARE * strip.width), 2)
        start = left + typeface.width(title, font) + room(2.5)
        end = start + most * sigma
        if most * sigma < _SHORTEST_RULER or end > strip.right - 2:
            return
        sheet.text(title, (left, y - room(1.6)), font)
        sheet.line([(start, y), (end, y)], sheet.theme.spine, tag)
        axis = Axis(scales.linear, 0, most, gap=0.7, label_step=3.5)
        straight_ruler(sheet, axis, (start, y), (end, y), RIGHT, tag)
        left = end + _RULER_GAP
