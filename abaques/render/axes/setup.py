"""Gives the Axes a sheet's scales, titles and marks."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.transforms import Affine2D

from abaques.drawing.axes.axis import Axis
from abaques.drawing.axes.panel import Panel
from abaques.drawing.colours import Colour
from abaques.drawing.marks import geometry, typeface
from abaques.drawing.marks.kinds import Mark, Text
from abaques.drawing.marks.pens import MM_PER_POINT
from abaques.drawing.sheet import Sheet
from abaques.render import artists
from abaques.render.axes import anchors
from abaques.render.axes.background import Palettes
from abaques.render.axes.far_scale import FarScale, Twin
from abaques.render.axes.numbering import Numbering
from scales.adapter import Graduated
from scales.scale import Array

_FOLLOW_THE_VIEW = ("axis-bottom", "axis-left", "axis-top", "axis-right", "frame")
_UNDER_TITLE = 2.0  # mm
_ON_THE_FRAME = 1e-3  # mm: a mark whose middle is this near is inside


def set_up(ax: Axes, sheet: Sheet, palettes: Palettes) -> None:
    """The scales, the frame, and the titles. A sheet without axes, such as a nomogram, has mm as its data."""
    if sheet.panels:
        _set_frame(ax, sheet, palettes.outside)
    else:
        ax.set(xlim=(0, sheet.area.width), ylim=(0, sheet.area.height), aspect="equal")
        ax.set_axis_off()
    if title := sheet.page.options["title"]:
        font = sheet.theme.bare_title
        highest = max((mark.bounds.top for mark in sheet.marks if isinstance(mark, Text)), default=0)
        pad = (max(highest - sheet.area.top, 0) + _UNDER_TITLE) / MM_PER_POINT
        shown = typeface.printable(title, font.fallback)[0]
        ax.set_title(shown, loc="left", pad=pad, y=1, **artists.text_properties(font, palettes.outside))


def _set_frame(ax: Axes, sheet: Sheet, palette: Mapping[str, Colour]) -> None:
    panel, theme = sheet.panels[0], sheet.theme
    ax.set_xscale(Graduated(panel.x.scale, _numbering(sheet, panel.x, across=True).for_view))
    ax.set_yscale(Graduated(panel.y.scale, _numbering(sheet, panel.y, across=False).for_view))
    ax.set(xlim=limits(panel.x), ylim=limits(panel.y))
    if panel.box != sheet.pinned:
        ax.set_box_aspect(panel.box.height / panel.box.width)
    ax.grid(False, which="both")
    ax.tick_params(which="both", length=0, labelsize=theme.number.size, labelcolor=palette["dark"])
    if theme.sparse or not sheet.shows("grid"):  # else the ruling serves as ticks
        size, width = theme.tick_lengths[-1] / MM_PER_POINT, theme.ticks[-1].width / MM_PER_POINT
        ax.tick_params(length=size, width=width, color=palette["dark"], direction="out", top=False, right=False)
    if not sheet.shows("x-numbers"):
        ax.tick_params(labelbottom=False)
    if not sheet.shows("y-numbers"):
        ax.tick_params(labelleft=False)
    ax.spines[:].set(color=palette["dark"], linewidth=theme.frame.width / MM_PER_POINT, visible=True)
    for own, axis in ((ax.xaxis, panel.x), (ax.yaxis, panel.y)):
        title = typeface.printable(axis.title, theme.axis_title.fallback)[0]
        own.set_label_text(title, **artists.text_properties(theme.axis_title, palette))
        for tick in own.get_major_ticks():
            tick.label1.set(**artists.text_properties(theme.number, palette))


def limits(axis: Axis) -> tuple[float, float]:
    """The ends of an axis, from the left or from below."""
    return (axis.end, axis.start) if axis.backwards else (axis.start, axis.end)


def _numbering(sheet: Sheet, axis: Axis, across: bool) -> Numbering:
    return Numbering(axis, across, sheet.theme, sheet.page.options["lang"])


def add_marks(ax: Axes, sheet: Sheet, palettes: Palettes) -> list[Artist]:
    """Add the marks, but for those that the Axes draw themselves, and give their artists."""
    if not sheet.panels:
        made = artists.of_marks(sheet.marks, palettes.outside, lambda points: points - sheet.area[:2])
        for artist in made:
            ax.add_artist(artist).set_clip_on(False)
        return made
    panel = sheet.panels[0]
    marks = [mark for mark in sheet.marks if mark.tag not in _FOLLOW_THE_VIEW]
    inside = [mark for mark in marks if panel.box.grown(_ON_THE_FRAME).holds(artists.extent(mark).mean(axis=0))]
    outside = [mark for mark in marks if mark not in inside]
    return [
        *_add_inside(ax, panel, inside, palettes.inside),
        *_add_outside(ax, panel, outside, palettes.outside),
        *_add_far_scales(ax, sheet, palettes.outside),
    ]


def _add_inside(ax: Axes, panel: Panel, marks: Sequence[Mark], palette: Mapping[str, Colour]) -> list[Artist]:
    def to_data(points: Array) -> Array:
        return geometry.xy(*panel.read(np.clip(points, panel.box[:2], panel.box[2:])))

    tied = anchors.of_labels(marks)
    made = artists.of_marks([mark for mark in marks if mark not in tied], palette, to_data)
    for artist, anchor in zip(artists.of_marks(list(tied), palette), tied.values(), strict=True):
        artist.set_transform(anchors.held_at(ax, panel, anchor))
        made.append(artist)
    for artist in made:
        ax.add_artist(artist).set_clip_on(True)
    return made


def _add_outside(ax: Axes, panel: Panel, marks: Sequence[Mark], palette: Mapping[str, Colour]) -> list[Artist]:
    box = panel.box
    around = Affine2D().translate(-box.left, -box.bottom).scale(1 / box.width, 1 / box.height) + ax.transAxes
    made = artists.of_marks(marks, palette)
    for artist in made:
        ax.add_artist(artist).set(transform=around, clip_on=False)
    return made


def _add_far_scales(ax: Axes, sheet: Sheet, palette: Mapping[str, Colour]) -> list[Artist]:
    panel, made = sheet.panels[0], []
    for main, axis, side in ((panel.x, panel.top, "top"), (panel.y, panel.right, "right")):
        if axis and sheet.tagged(f"axis-{side}"):
            twin = Twin(main, _numbering(sheet, axis, across=side == "top"))
            made.append(ax.add_artist(FarScale(twin, palette)))
    return made
