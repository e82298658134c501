"""The titles of a nomogram's scales: above each where there is room, and else along it."""

from dataclasses import replace

import numpy as np

from abaques.charts.nomograms.text import notation
from abaques.charts.nomograms.text.legend import Legend, cut_short, unit_of
from abaques.charts.nomograms.ticks.graduation import Graduation
from abaques.drawing.marks import geometry, typeface
from abaques.drawing.marks.cutting import crosses
from abaques.drawing.marks.kinds import Stroke, Text
from abaques.drawing.marks.pens import Font
from abaques.drawing.sheet import Sheet
from scales.scale import Array

_LIFT = 3.0  # mm from the end of a scale to the first baseline
_FURTHER_LIFTS = (0.0, 1.2, 2.4)
_BESIDE, _BESIDE_A_TWIN = 0.6, 9.0  # from a scale to a title along it
_SHORT = 9.0  # a title of fewer mm stands upright beside its scale
_WIDEST = 42.0
_MOST_ALONG = 0.8  # of a scale's length, which a title may take
_LEVEL = 0.4  # a scale that climbs less than this for each mm of its length is titled along it


def title_font(sheet: Sheet) -> Font:
    """Smaller on a small page."""
    return sheet.theme.scale_title if sheet.area.width > sheet.theme.room(140) else sheet.theme.panel_title


def head_room(sheet: Sheet, legend: Legend, columns: int) -> float:
    """The mm that the titles take above the tallest scale."""
    font = title_font(sheet)
    width = min(sheet.area.width / columns, sheet.theme.room(_WIDEST))
    lines = max(len(typeface.wrap(wording.title, font, width)) for wording in legend.wordings.values())
    units = any(has_units(legend, name) for name in legend.wordings)
    return sheet.theme.room(_LIFT) + (min(max(lines, 1), 3) + units) * font.leading


def has_units(legend: Legend, name: str) -> bool:
    """Whether a line stands between a variable's scale and its title."""
    return name in legend.twins or bool(unit_of(legend[name]))


def draw_title(sheet: Sheet, legend: Legend, own: Graduation, apart: float, raised: bool, obstacles: Array) -> None:
    """`apart` is the mm across to the nearest other title. One that is `raised` leaves a line for a unit below it."""
    ruler = own.ruler
    start, end = ruler.points[[0, -1]]
    upright = abs(end[1] - start[1]) > _LEVEL * ruler.length
    top = max(start, end, key=lambda point: point[1])
    spare = title_font(sheet).leading if raised and not has_units(legend, ruler.wording.variable) else 0.0
    lifts = [spare, *map(sheet.theme.room, _FURTHER_LIFTS)]
    for lift in dict.fromkeys(lifts) if upright and apart else ():
        if _draw_above(sheet, legend, own, top + np.array([0, lift]), apart, obstacles):
            return
    _draw_along(sheet, legend, own)


def _draw_along(sheet: Sheet, legend: Legend, own: Graduation) -> None:
    ruler = own.ruler
    name = ruler.wording.variable
    text = legend.heading(name)
    if twin := legend.twins.get(name):
        text += f" | {legend.heading(twin.name)}"
    # A twin has taken the bare side of the line.
    offset = sheet.theme.room(_BESIDE_A_TWIN if twin else _BESIDE)
    positions = np.linspace(0, ruler.length, 40)
    points = ruler.at(positions)
    font = title_font(sheet)
    beside = points - own.side * (offset + 0.7 * font.em) * geometry.leftward(ruler.heading(positions))
    text = cut_short(text, font, max(_MOST_ALONG * ruler.length, sheet.theme.room(_WIDEST)))
    if not sheet.theme.room(_SHORT) < typeface.width(text, font) <= _MOST_ALONG * ruler.length:
        middle = len(beside) // 2
        across, up = beside[middle] - points[middle]
        sheet.label_near(text, (beside[middle] + points[middle]) / 2, sheet.area, font, (across, up))
        return
    # The stroke is never drawn: it only says where the title may stand.
    sheet.label_along(text, Stroke(geometry.chain(beside), sheet.theme.hairline), sheet.area, font)


def _draw_above(sheet: Sheet, legend: Legend, own: Graduation, top: Array, apart: float, obstacles: Array) -> bool:
    wording, font = legend[own.ruler.wording.variable], title_font(sheet)
    x, y = top.tolist()
    y += sheet.theme.room(_LIFT)
    texts = _units(sheet, legend, own, x, y)
    y += font.leading * bool(texts)
    longest = max((typeface.width(word, font) for word in wording.title.split()), default=0)
    lines = typeface.wrap(wording.title, font, min(max(apart - 2, longest + 0.1), sheet.theme.room(_WIDEST)))
    if _is_named_below(legend, wording.variable):
        lines = []
    half = max((typeface.width(line, font) for line in lines), default=0) / 2
    x = min(max(x, sheet.area.left + half), sheet.area.right - half)
    titles = [
        Text.anchored(line, (x, y + index * font.leading), font, "centre", tag="scale-title")
        for index, line in enumerate(reversed(lines))
    ]
    others = [mark for mark in sheet.marks if isinstance(mark, Text)]
    for text in (*texts, *titles):
        off_the_area = text.bounds.top > sheet.area.top + 2.5 or not sheet.printable.holds(text.corners).all()
        if off_the_area or crosses(text, obstacles) or any(text.touches(other, 0.4) for other in others):
            return False
    for text in (*texts, *titles):
        sheet.set(text)
    return True


def _is_named_below(legend: Legend, name: str) -> bool:
    """With a twin and no unit, a variable's name stands over its numbers, and needs no title to repeat it."""
    return name in legend.twins and legend.heading(name) == notation.symbol(name)


def _units(sheet: Sheet, legend: Legend, own: Graduation, x: float, y: float) -> list[Text]:
    """The unit under the title; with a twin, each unit over its own numbers."""
    wording = own.ruler.wording
    font = replace(sheet.theme.panel_title, bold=False)
    twin = legend.twins.get(wording.variable)
    if not twin:
        unit = unit_of(wording)
        return [Text.anchored(unit, (x, y), font, "centre", tag="scale-title")] if unit else []
    if _is_named_below(legend, wording.variable):
        font = sheet.theme.panel_title
    second = legend[twin.name]
    words = [unit_of(wording) or notation.symbol(wording.variable), second.unit or second.title]
    if second.unit and second.title not in (second.unit, notation.symbol(twin.name)):
        words[1] = legend.heading(twin.name)
    if own.side != own.ruler.side_towards((-1, 0)):
        words.reverse()
    gap = sheet.theme.room(1.2)
    return [
        Text.anchored(words[0], (x - gap, y), font, "right", tag="scale-title"),
        Text.anchored(words[1], (x + gap, y), font, "left", tag="scale-title"),
    ]
