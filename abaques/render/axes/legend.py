"""The answer as the legend of the Axes, where it hides least. matplotlib's "best" would count the grid as data."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.legend import Legend
from matplotlib.lines import Line2D

from abaques.core.record import record
from abaques.drawing.colours import Colour
from abaques.drawing.layout.blocks import pen_of
from abaques.drawing.layout.caption import Caption, Finding
from abaques.drawing.marks import geometry, typeface
from abaques.drawing.marks.geometry import Box
from abaques.drawing.marks.kinds import Dots, Stroke, Text
from abaques.drawing.marks.pens import DATA, GRID, Font
from abaques.drawing.sheet import Sheet
from abaques.drawing.theme import Theme
from abaques.messages import facts_of
from abaques.render import artists
from scales.scale import Array

# The spacing, in ems. All of it is given to matplotlib, so that the size is known and no style changes it.
_BORDER, _BETWEEN_ENTRIES, _SAMPLE, _AFTER_SAMPLE, _LINE = 0.4, 0.45, 2.4, 0.6, 1.25
_INSET = 1.0  # mm from the frame
_WIDTHS = (0.6, 0.92, 0.42)  # shares of the Axes' width, from the best
_PLACES_UP = (1, 0, 0.875, 0.125, 0.75, 0.25, 0.625, 0.375, 0.5)  # shares of the free height, from the best
_PLACES_ACROSS = (0, 1, 0.5)
# What it costs to hide a mm of a family's curve or of an answer's line; a corner of a label; a point; a protractor.
_CURVE_COST, _LINE_COST, _LABEL_COST, _POINT_COST, _PROTRACTOR_COST = 0.2, 2.0, 50.0, 1e4, 1e9
_MOST_SAMPLES = 200  # along one segment


@record
class Entry:
    sample: Line2D
    text: str
    is_keyed: bool


@record
class Place:
    box: Box
    """On the sheet."""
    room: float
    """The mm at which the texts are wrapped."""
    cost: float


def entries(sheet: Sheet, caption: Caption, palette: Mapping[str, Colour]) -> list[Entry]:
    """The findings and the warnings. Their samples are labelled, for a legend that the user makes later."""
    made = []
    for finding in [*caption.findings, *map(Finding, facts_of(caption.warnings))]:
        sample = _sample(sheet.theme, finding, palette)
        # matplotlib takes $ for mathematics, and leaves out a label that starts with an underscore.
        label = finding.headline.replace("$", r"\$")
        sample.set_label(f" {label}" if label.startswith("_") else label)
        made.append(Entry(sample, finding.headline, finding.is_keyed))
    return made


def _sample(theme: Theme, finding: Finding, palette: Mapping[str, Colour]) -> Line2D:
    if not finding.is_keyed:
        return Line2D([], [], linestyle="none", marker="none")
    sample = artists.line(np.empty((0, 2)), pen_of(theme, finding), palette)
    if finding.series is not None:
        sample.set(**artists.marker_properties(theme.series_marker(finding.series), palette))
    if not finding.lined:
        sample.set_linestyle("none")
    return sample


def best_place(sheet: Sheet, listed: Sequence[Entry]) -> Place:
    """Where these entries hide least of the sheet. One without a frame has them beneath it."""
    font = sheet.theme.small_headline
    if not sheet.panels:
        room = _WIDTHS[1] * sheet.area.width
        width, height = _size(listed, font, room)
        left, bottom = sheet.area.left, sheet.area.bottom
        return Place(Box(left, bottom - height, left + width, bottom), room, 0.0)
    free = sheet.panels[0].box.grown(-_INSET)
    points, costs = _ink(sheet)
    protractor = _protractor(sheet)
    places = []
    for share in _WIDTHS:
        room = min(share * free.width, free.width - _margins(listed) * font.em)
        width, height = _size(listed, font, room)
        for up in _PLACES_UP:
            for across in _PLACES_ACROSS:
                left = free.left + across * (free.width - width)
                bottom = free.bottom + up * (free.height - height)
                box = Box(left, bottom, left + width, bottom + height)
                cost = float(costs[box.grown(_INSET).holds(points)].sum())
                if protractor and box.meets(protractor):
                    cost += _PROTRACTOR_COST
                places.append(Place(box, room, cost))
    return min(places, key=lambda place: place.cost)


def is_crowded_out(sheet: Sheet, listed: Sequence[Entry]) -> bool:
    """Whether a protractor leaves these entries no place but over itself or over the data."""
    return bool(sheet.panels) and _protractor(sheet) is not None and best_place(sheet, listed).cost >= _POINT_COST


def add(ax: Axes, sheet: Sheet, listed: Sequence[Entry], palette: Mapping[str, Colour]) -> Legend:
    """Make the legend of the Axes."""
    font, place = sheet.theme.small_headline, best_place(sheet, listed)
    properties = artists.text_properties(font, palette)
    has_samples = any(entry.is_keyed for entry in listed)
    legend = ax.legend(
        [entry.sample for entry in listed],
        [" "] * len(listed),
        **_anchoring(place.box, sheet.panels[0].box if sheet.panels else sheet.area),
        prop=properties["fontproperties"],
        borderaxespad=0,
        borderpad=_BORDER,
        labelspacing=_BETWEEN_ENTRIES,
        handlelength=_SAMPLE * has_samples,
        handletextpad=_AFTER_SAMPLE * has_samples,
        frameon=True,
        shadow=False,
        framealpha=0.9,
        facecolor=palette["paper"],
        edgecolor="none",
    )
    # Set only now, since a style may ask for TeX, and `legend` has no word to forbid it.
    for label, entry in zip(legend.get_texts(), listed, strict=True):
        label.set(text="\n".join(_lines(entry, font, place.room)), **properties)
        if entry.is_keyed:
            label.set_color(entry.sample.get_color())
    return legend


def _anchoring(box: Box, frame: Box) -> dict[str, Any]:
    """Holds the legend by its corner that is nearest the frame, so that it stays inside if the Axes are resized."""
    is_right = box.centre[0] > frame.centre[0]
    is_upper = box.centre[1] > frame.centre[1] or box.top <= frame.bottom
    x = box.right if is_right else box.left
    y = box.top if is_upper else box.bottom
    return {
        "loc": f"{'upper' if is_upper else 'lower'} {'right' if is_right else 'left'}",
        "bbox_to_anchor": ((x - frame.left) / frame.width, (y - frame.bottom) / frame.height),
    }


def _lines(entry: Entry, font: Font, room: float) -> list[str]:
    return [typeface.printable(line, font.fallback)[0] for line in typeface.wrap(entry.text, font, room)]


def _margins(listed: Sequence[Entry]) -> float:
    """The ems of the legend's width that are not text."""
    has_samples = any(entry.is_keyed for entry in listed)
    return 2 * _BORDER + (_SAMPLE + _AFTER_SAMPLE) * has_samples


def _size(listed: Sequence[Entry], font: Font, room: float) -> tuple[float, float]:
    lines = [line for entry in listed for line in _lines(entry, font, room)]
    longest = max((typeface.width(line, font) for line in lines), default=0.0)
    ems_up = _LINE * len(lines) + _BETWEEN_ENTRIES * (len(listed) - 1) + 2 * _BORDER
    return longest + _margins(listed) * font.em, ems_up * font.em


def _ink(sheet: Sheet) -> tuple[Array, Array]:
    """Points on everything that should stay in view, and what it costs to hide each."""
    groups: list[tuple[Array, Array | float]] = [(np.empty((0, 2)), 0.0)]
    for mark in sheet.marks:
        if isinstance(mark, Stroke) and mark.layer > GRID and mark.tag != "frame":
            lengths = geometry.lengths(mark.segments)
            steps = int(np.clip(lengths.max(), 2, _MOST_SAMPLES))
            samples = np.linspace(mark.segments[:, 0], mark.segments[:, 1], steps).reshape(-1, 2)
            cost = _LINE_COST if mark.layer >= DATA else _CURVE_COST
            groups.append((samples, np.tile(cost * lengths / steps, steps)))
        elif isinstance(mark, Dots):
            groups.append((mark.points, _POINT_COST))
        elif isinstance(mark, Text) and not mark.tag.startswith("axis"):
            groups.append((np.array(mark.corners), _LABEL_COST))
    costs = [np.broadcast_to(cost, len(points)) for points, cost in groups]
    return np.concatenate([points for points, _ in groups]), np.concatenate(costs)


def _protractor(sheet: Sheet) -> Box | None:
    """The box around the protractor, if the sheet has one."""
    parts = [mark for mark in sheet.marks if mark.tag.startswith(("protractor", "pivot"))]
    if not parts:
        return None
    points = np.concatenate([artists.extent(mark) for mark in parts])
    return Box(*points.min(axis=0), *points.max(axis=0))
