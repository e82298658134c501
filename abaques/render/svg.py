"""Sheets as SVG, written straight from the marks.

Only paths, circles, `use` and plain attributes appear, with no style sheet, so that browsers, Inkscape and Word draw
the same picture, and a page that inlines it is not restyled. One unit is a millimetre.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from hashlib import blake2s

import numpy as np

from abaques.drawing.colours import Colour
from abaques.drawing.marks import typeface
from abaques.drawing.marks.kinds import MARKER_EDGE, Dots, Fill, Stroke, Text
from abaques.drawing.sheet import Sheet
from abaques.render import notation, outlines
from abaques.render.outlines import Glyph

_NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
_ID_BYTES = 5
_PREFIX = "\0"  # stands for the start of each id until the picture is known; no text on a sheet holds it


def render(sheet: Sheet, title: str, dpi: float) -> bytes:
    """The sheet as a file. `dpi` has no effect on it."""
    return f'<?xml version="1.0" encoding="utf-8"?>\n{element(sheet, title)}'.encode()


def element(sheet: Sheet, title: str) -> str:
    """The `svg` element alone, to stand in a web page.

    Letters are outlines, so no font is needed. Invisible text lies over them, to be searched and copied.
    """
    page = sheet.page
    width, height = f"{page.width:g}", f"{page.height:g}"
    colours = {role: _hexadecimal(colour) for role, colour in page.palette.items()}
    texts = [mark for mark in sheet.marks if isinstance(mark, Text)]
    glyphs: dict[Glyph, int] = {}
    letters = [_letters(text, colours, glyphs) for text in texts]
    lines = [
        f'<svg {_NAMESPACES} width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}"'
        f' xml:lang="{page.options["lang"]}">',
        f"<title>{_escaped(notation.one_line(title))}</title>",
        "<defs>",
        *(f'<path id="{_PREFIX}{number}" d="{_outline(glyph)}"/>' for glyph, number in glyphs.items()),
        "</defs>",
        f'<rect width="{width}" height="{height}" fill="{colours["paper"]}"/>',
        # A sheet's y runs upward.
        f'<g transform="matrix(1 0 0 -1 0 {height})" fill="none" stroke-linejoin="round">',
        *_shapes(sheet, colours),
        *letters,
        "</g>",
        '<g fill-opacity="0" font-family="sans-serif" xml:space="preserve">',
        *(_searchable(text, page.height) for text in texts),
        "</g>",
        "</svg>\n",
    ]
    picture = "\n".join(lines)
    # Ids are made from the picture, so that two in one page share none, and the same input gives the same bytes.
    digest = blake2s(picture.encode(), digest_size=_ID_BYTES).hexdigest()
    return picture.replace(_PREFIX, f"a{digest}-")


def _shapes(sheet: Sheet, colours: Mapping[str, str]) -> list[str]:
    shapes = []
    for mark in sheet.marks:
        if isinstance(mark, Stroke):
            shapes.append(_stroke(mark, colours))
        elif isinstance(mark, Fill):
            shapes.append(f'<path fill="{colours[mark.colour]}" d="M{_numbers(mark.points.ravel().tolist())}Z"/>')
        elif isinstance(mark, Dots):
            shapes.append(_dots(mark, colours))
    return shapes


def _stroke(stroke: Stroke, colours: Mapping[str, str]) -> str:
    pen = stroke.pen
    setting = f'stroke="{colours[pen.colour]}" stroke-width="{pen.width:g}"'
    if pen.dash:
        setting += f' stroke-dasharray="{_numbers(pen.dash)}"'
    path = notation.written(stroke.segments, "M%.3f %.3fL%.3f %.3f", "L%.3f %.3f")
    return f'<path {setting} d="{path}"/>'


def _dots(dots: Dots, colours: Mapping[str, str]) -> str:
    """Each marker is an element of its own, so that a hollow one hides those beneath it."""
    corners, points = dots.corners, dots.points
    if corners is None:
        radius = (dots.marker.size - MARKER_EDGE) / 2
        one = f'<circle cx="%.3f" cy="%.3f" r="{radius:.3f}"/>'
    else:
        points = points + corners[0]
        sides = np.diff(corners, axis=0).ravel().tolist()
        one = f'<path d="M%.3f %.3fl{_numbers(sides)}Z"/>'
    markers = (one * len(points)) % tuple(points.ravel().tolist())
    edge = colours[dots.marker.colour]
    face = colours["paper"] if dots.marker.hollow else edge
    return f'<g fill="{face}" stroke="{edge}" stroke-width="{MARKER_EDGE}">{markers}</g>'


def _letters(text: Text, colours: Mapping[str, str], glyphs: dict[Glyph, int]) -> str:
    """A text as references to outlines. Those that are new are numbered in `glyphs`."""
    uses = []
    for glyph, along in outlines.set_out(text):
        number = glyphs.setdefault(glyph, len(glyphs))
        uses.append(f'<use xlink:href="#{_PREFIX}{number}" x="{round(along)}"/>')
    unit = text.font.em / outlines.UNITS_PER_EM
    placing = f"{_placing(text.x, text.y, text.angle)} scale({unit:.8f})"
    return f'<g fill="{colours[text.font.colour]}" transform="{placing}">{"".join(uses)}</g>'


def _searchable(text: Text, page_height: float) -> str:
    placing = _placing(text.x, page_height - text.y, -text.angle)
    length = typeface.width(text.text, text.font)
    size = f'font-size="{text.font.em:.3f}" textLength="{length:.2f}"'
    return f'<text transform="{placing}" {size}>{_escaped(text.text)}</text>'


def _placing(x: float, y: float, angle: float) -> str:
    shift = f"translate({x:.3f} {y:.3f})"
    return f"{shift} rotate({angle:.3f})" if angle else shift


@lru_cache(maxsize=2048)
def _outline(glyph: Glyph) -> str:
    return "".join(letter + " ".join(f"{x:.5g} {y:.5g}" for x, y in points) for letter, points in glyph.steps)


def _numbers(values: Sequence[float]) -> str:
    return " ".join(["%.3f"] * len(values)) % tuple(values)


def _hexadecimal(colour: Colour) -> str:
    return "#" + bytes(round(255 * part) for part in colour).hex()


def _escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
