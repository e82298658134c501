"""Marks as matplotlib artists. Every property is set here, so that a user's style changes nothing."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from pathlib import PurePath
from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.artist import Artist
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.patches import Polygon
from matplotlib.path import Path
from matplotlib.text import Text as TextArtist

from abaques.drawing.colours import Colour
from abaques.drawing.marks import geometry, typeface
from abaques.drawing.marks.kinds import MARKER_EDGE, Dots, Fill, Mark, Stroke, Text
from abaques.drawing.marks.pens import MM_PER_POINT, Font, Marker, Pen
from scales.scale import Array

Convert = Callable[[Array], Array]
"""From mm on the sheet to the coordinates that the artist is given."""

MM_PER_INCH = 25.4
_OUR_FAMILY = "Source Sans 3"
# Every layer lies beneath a line that the user plots, whose zorder is 2.
_LOWEST_ZORDER, _ZORDER_STEP = 0.6, 0.25
_TEXT_LIFT = 0.04  # of a layer
_SHARE_OF_WIDTH = {"left": 0.0, "center": 0.5, "right": 1.0}


def _as_they_are(points: Array) -> Array:
    return points


class _TrueLine(Line2D):
    """A line whose vertices matplotlib may not drop, and whose dashes do not follow the user's settings."""

    def recache(self, always: bool = False) -> None:
        super().recache(always)
        self.get_path().should_simplify = False


class _FontFiles(FontProperties):
    """Our font, and then the user's for what it lacks.

    matplotlib falls back from one family to the next, and asks for each one's file. Giving it this way keeps both fonts
    out of the list that matplotlib shares with the whole program.
    """

    files: tuple[tuple[str, str], ...] = ()
    """Each after the name of its family."""

    def get_file(self) -> Any:
        return dict(self.files).get(self.get_family()[0]) or super().get_file()

    def __copy__(self) -> "_FontFiles":
        """matplotlib's own would give a plain FontProperties."""
        copied = object.__new__(_FontFiles)
        copied.__dict__.update(self.__dict__)
        return copied

    def __hash__(self) -> int:
        return hash((super().__hash__(), self.files))


def text_properties(font: Font, palette: Mapping[str, Colour]) -> dict[str, Any]:
    """What makes a matplotlib text look like ours, and keeps a $ from starting mathematics."""
    ours = typeface.font_file(font.bold)
    if font.fallback:
        files = {_OUR_FAMILY: str(ours), PurePath(font.fallback).stem: font.fallback}
        properties: FontProperties = _FontFiles(family=list(files), size=font.size)
        properties.files = tuple(files.items())  # type: ignore[attr-defined]
    else:
        properties = FontProperties(fname=ours, size=font.size)
    return {"fontproperties": properties, "color": palette[font.colour], "parse_math": False, "usetex": False}


def line(points: Array, pen: Pen, palette: Mapping[str, Colour]) -> Line2D:
    """A line through points, drawn with a pen."""
    width = pen.width / MM_PER_POINT
    dash_unit = width if rcParams["lines.scale_dashes"] else 1
    dashes = [length / MM_PER_POINT / dash_unit for length in pen.dash]
    return _TrueLine(
        *points.T,
        color=palette[pen.colour],
        linewidth=width,
        linestyle=(0, dashes) if dashes else "-",
        marker="none",
        solid_capstyle="butt",
        dash_capstyle="butt",
        solid_joinstyle="round",
        dash_joinstyle="round",
        antialiased=True,
    )


def marker_properties(marker: Marker, palette: Mapping[str, Colour]) -> dict[str, Any]:
    """What makes a Line2D show this marker."""
    corners, colour = Dots(np.empty((0, 2)), marker).corners, palette[marker.colour]
    outline: Path | str
    if corners is None:
        outline, size = "o", marker.size - MARKER_EDGE
    else:
        outline, size = Path(np.concatenate([corners, corners[:1]]), closed=True), 2 * np.abs(corners).max()
    return {
        "marker": MarkerStyle(outline, "full", joinstyle="round"),
        "markersize": size / MM_PER_POINT,
        "markeredgewidth": MARKER_EDGE / MM_PER_POINT,
        "markeredgecolor": colour,
        "markerfacecolor": palette["paper"] if marker.hollow else colour,
    }


def of_marks(marks: Sequence[Mark], palette: Mapping[str, Colour], convert: Convert = _as_they_are) -> list[Artist]:
    """An artist for each mark."""
    texts = [mark for mark in marks if isinstance(mark, Text) and not mark.angle]
    lefts = Counter(round(text.bounds.left, 3) for text in texts)
    rights = Counter(round(text.bounds.right, 3) for text in texts)

    def made(mark: Mark) -> Artist:
        if not isinstance(mark, Text):
            return shape(mark, palette, convert)
        # matplotlib's widths differ a little from ours, so a text is held by the end that it lines up with others.
        on_left, on_right = lefts[round(mark.bounds.left, 3)], rights[round(mark.bounds.right, 3)]
        if mark.angle or on_left == on_right:
            return _text(mark, "center", palette, convert)
        return _text(mark, "left" if on_left > on_right else "right", palette, convert)

    return [made(mark) for mark in marks]


def shape(mark: Stroke | Fill | Dots, palette: Mapping[str, Colour], convert: Convert = _as_they_are) -> Artist:
    """The artist of any mark but a text."""
    made: Artist
    if isinstance(mark, Stroke):
        lift = np.full((1, 2), np.nan)  # the pen comes off the paper between two runs
        parts = [part for run in geometry.runs(mark.segments) for part in (run, lift)]
        made = line(convert(np.concatenate(parts[:-1])), mark.pen, palette)
    elif isinstance(mark, Fill):
        colour = palette[mark.colour]
        made = Polygon(convert(mark.points), facecolor=colour, edgecolor="none", linewidth=0, antialiased=True)
    else:
        properties = marker_properties(mark.marker, palette)
        made = Line2D(*convert(mark.points).T, linestyle="none", antialiased=True, **properties)
    return settled(made, mark.layer)


def settled(artist: Artist, layer: float) -> Artist:
    """The artist in its layer, and proof against the effects of a style."""
    artist.set(snap=False, path_effects=[], zorder=_LOWEST_ZORDER + _ZORDER_STEP * layer)
    artist.set_sketch_params(None)
    return artist


def _text(text: Text, held_by: str, palette: Mapping[str, Colour], convert: Convert) -> Artist:
    along = _SHARE_OF_WIDTH[held_by] * typeface.width(text.text, text.font)
    anchor = np.array([[text.x, text.y]]) + along * np.array(text.direction)
    x, y = convert(anchor)[0]
    placing: dict[str, Any] = {"rotation": text.angle, "rotation_mode": "anchor", "ha": held_by, "va": "baseline"}
    made = TextArtist(x, y, text.text, **placing, **text_properties(text.font, palette))
    return settled(made, text.layer + _TEXT_LIFT)


def extent(mark: Mark) -> Array:
    """The points that bound a mark, in mm."""
    if isinstance(mark, Text):
        return np.array(mark.corners)
    return mark.segments.reshape(-1, 2) if isinstance(mark, Stroke) else mark.points
