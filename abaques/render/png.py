"""Sheets as PNG, through matplotlib's rasteriser."""

import io
from collections.abc import Mapping
from functools import lru_cache
from numbers import Real

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import PathCollection
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from abaques.core.errors import option_error
from abaques.drawing.colours import Colour
from abaques.drawing.marks.kinds import MARKER_EDGE, Dots, Text
from abaques.drawing.marks.pens import FRONT, MM_PER_POINT
from abaques.drawing.sheet import Sheet
from abaques.render import artists, notation, outlines
from abaques.render.figure import blank_page
from abaques.render.outlines import Glyph

MOST_PIXELS = 250_000_000
_COARSEST = 20
_MANY_PIXELS = 50_000_000
_QUICKLY = {"compress_level": 1}  # for so many pixels, where packing them is most of the time
_CODES = {"M": Path.MOVETO, "L": Path.LINETO, "Q": Path.CURVE3, "C": Path.CURVE4, "Z": Path.CLOSEPOLY}


def render(sheet: Sheet, title: str, dpi: float) -> bytes:
    """The sheet as a file of so many dots to the inch."""
    page = sheet.page
    inches = np.array([page.width, page.height]) / artists.MM_PER_INCH
    finest = int((MOST_PIXELS / inches.prod()) ** 0.5)
    if not (isinstance(dpi, Real) and _COARSEST <= float(dpi) <= finest):
        given = f"{dpi:g}" if isinstance(dpi, float) else repr(dpi)
        raise option_error(
            "dpi",
            "`dpi` is from {coarsest} to {finest} for this page, not {given}.",
            coarsest=_COARSEST,
            finest=finest,
            given=given,
        )
    figure, ax = blank_page(page)
    for mark in sheet.marks:
        if isinstance(mark, Text):
            made = _letters(mark, page.palette[mark.font.colour])
        elif isinstance(mark, Dots):
            made = _markers(mark, page.palette)
        else:
            made = artists.shape(mark, page.palette)
        ax.add_artist(made).set_clip_on(False)
    figure.set_dpi(dpi)
    # matplotlib rounds the size in pixels down, so it is given a hair more than the whole number.
    figure.set_size_inches(*(np.round(inches * dpi) + 1e-6) / dpi)
    # Straight to the canvas: savefig would heed the user's savefig.* settings.
    buffer = io.BytesIO()
    is_huge = inches.prod() * dpi**2 > _MANY_PIXELS
    metadata = {"Title": notation.one_line(title), "Software": "abaques"}
    figure.canvas.print_png(buffer, metadata=metadata, pil_kwargs=_QUICKLY if is_huge else None)
    return buffer.getvalue()


def _letters(text: Text, colour: Colour) -> Artist:
    """A text as outlines. matplotlib's own text is fitted to whole pixels, which moves its ends."""
    paths = [_path(glyph).transformed(Affine2D().translate(along, 0)) for glyph, along in outlines.set_out(text)]
    placing = Affine2D().scale(text.font.em / outlines.UNITS_PER_EM).rotate_deg(text.angle).translate(text.x, text.y)
    path = Path.make_compound_path(*paths).transformed(placing)
    patch = PathPatch(path, facecolor=colour, edgecolor="none", linewidth=0, antialiased=True)
    return artists.settled(patch, FRONT + 1)


def _markers(dots: Dots, palette: Mapping[str, Colour]) -> Artist:
    """Each as a shape of its own. matplotlib's markers are moved to whole pixels."""
    if dots.corners is None:
        outline = Path.circle(radius=(dots.marker.size - MARKER_EDGE) / 2)
    else:
        outline = Path(np.concatenate([dots.corners, dots.corners[:1]]), closed=True)
    shapes = PathCollection([Path(outline.vertices + point, outline.codes) for point in dots.points])
    edge = palette[dots.marker.colour]
    face = palette["paper"] if dots.marker.hollow else edge
    shapes.set(facecolor=[face], edgecolor=[edge], linewidth=MARKER_EDGE / MM_PER_POINT, antialiased=True)
    shapes.set_joinstyle("round")
    return artists.settled(shapes, dots.layer)


@lru_cache(maxsize=2048)
def _path(glyph: Glyph) -> Path:
    vertices, codes = [], []
    for letter, points in glyph.steps:
        for point in points or [(0.0, 0.0)]:  # a closing step has a vertex too, which is ignored
            vertices.append(point)
            codes.append(_CODES[letter])
    return Path(vertices, codes)
