"""Sheets as PDF, through reportlab."""

import io
from collections.abc import Mapping, Sequence

from reportlab.lib.colors import CMYKColor, Color
from reportlab.pdfgen.canvas import Canvas

from abaques.core.errors import AbaquesError
from abaques.drawing.colours import Colour
from abaques.drawing.marks import typeface
from abaques.drawing.marks.kinds import MARKER_EDGE, Dots, Fill, Stroke, Text
from abaques.drawing.marks.pens import MM_PER_POINT
from abaques.drawing.sheet import Sheet
from abaques.render import notation, pdf_fonts, reportlab_internals
from scales.scale import Array

_POINTS_PER_MM = 1 / MM_PER_POINT
_BEZIER_CIRCLE = 0.5523  # 4 (√2 − 1) / 3 of the radius: the arm of a cubic that follows a quarter circle
_LUMA = (0.299, 0.587, 0.114)  # the shares of red, green and blue in a grey, by ITU-R BT.601


def render(sheet: Sheet, title: str, dpi: float) -> bytes:
    """The sheet as a file of one page. `dpi` has no effect on it."""
    return document([(title, sheet)])


def document(sheets: Sequence[tuple[str, Sheet]], title: str | None = None) -> bytes:
    """A page for each titled sheet, with bookmarks if there are several. The same sheets give the same bytes."""
    buffer = io.BytesIO()
    first_title, first_sheet = sheets[0]
    canvas = Canvas(
        buffer,
        invariant=True,
        pageCompression=0,
        initialFontName=pdf_fonts.name(typeface.font_file(False)),  # type: ignore[arg-type]
        lang=first_sheet.page.options["lang"],
    )
    reportlab_internals.compress_streams(canvas)
    canvas.setTitle(notation.one_line(title or first_title))
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator("abaques")
    canvas.setViewerPreference("PrintScaling", "None")
    for number, (name, sheet) in enumerate(sheets):
        canvas.setPageSize((sheet.page.width * _POINTS_PER_MM, sheet.page.height * _POINTS_PER_MM))
        draw(canvas, sheet)
        if len(sheets) > 1:
            canvas.bookmarkPage(f"sheet{number}")
            canvas.addOutlineEntry(notation.one_line(name), f"sheet{number}")
            canvas.showOutline()
        canvas.showPage()
    canvas.save()
    return buffer.getvalue()


def draw(canvas: Canvas, sheet: Sheet) -> None:
    """Draw from the canvas's origin, in the colour space that it keeps to."""
    inks = {role: _as_allowed(canvas, colour) for role, colour in sheet.page.palette.items()}
    canvas.addLiteral(_shapes(sheet, inks))
    _write(canvas, [mark for mark in sheet.marks if isinstance(mark, Text)], inks)


def _as_allowed(canvas: Canvas, colour: Colour) -> Color:
    """The colour as RGB; or, in a document that enforces another colour space, as CMYK or as a tint of black."""
    enforce = reportlab_internals.colour_filter(canvas)
    if enforce is None:
        return Color(*colour)
    grey = sum(share * part for share, part in zip(_LUMA, colour, strict=True))
    for candidate in (Color(*colour), _process_inks(colour), Color(grey, grey, grey)):
        try:
            allowed: Color = enforce(candidate)
        except ValueError:
            continue
        return allowed
    raise AbaquesError("this document takes spot colours only. Give it enforceColorSpace='sep_cmyk' or 'sep_black'.")


def _process_inks(colour: Colour) -> CMYKColor:
    """With all the grey in the black ink, so that a grey line is printed by one plate and stays sharp."""
    lightest = max(colour)
    cyan, magenta, yellow = ((lightest - part) / (lightest or 1) for part in colour)
    return CMYKColor(cyan, magenta, yellow, 1 - lightest)


def _write(canvas: Canvas, texts: Sequence[Text], inks: Mapping[str, Color]) -> None:
    canvas.saveState()
    writer = canvas.beginText()
    type_in_use, colour_in_use = None, None
    for text in texts:
        if text.font.colour != colour_in_use:
            colour_in_use = text.font.colour
            writer.setFillColor(inks[colour_in_use])
        cos, sin = text.direction
        x, y = text.x, text.y
        for run in typeface.runs(text.text, text.font):
            if (run.file, text.font.size) != type_in_use:
                type_in_use = (run.file, text.font.size)
                writer.setFont(pdf_fonts.name(run.file), text.font.size)
            origin = x * _POINTS_PER_MM, y * _POINTS_PER_MM
            if text.angle:
                writer.setTextTransform(cos, sin, -sin, cos, *origin)
            else:  # the same operator, with four numbers fewer to format
                writer.setTextOrigin(*origin)
            writer.textLine(run.text)
            x, y = x + run.width * cos, y + run.width * sin
    canvas.drawText(writer)
    canvas.restoreState()


def _shapes(sheet: Sheet, inks: Mapping[str, Color]) -> str:
    """All but the texts, written as operators, which is many times quicker than call by call."""
    fills = {role: _fill_operator(ink) for role, ink in inks.items()}
    strokes = {role: operator.upper() for role, operator in fills.items()}
    operators = [f"q {_POINTS_PER_MM:.8f} 0 0 {_POINTS_PER_MM:.8f} 0 0 cm 0 J 1 j"]  # in mm; butt ends, round joins
    for mark in sheet.marks:
        if isinstance(mark, Stroke):
            dash = " ".join(f"{length:g}" for length in mark.pen.dash)
            operators.append(f"{strokes[mark.pen.colour]} {mark.pen.width:g} w [{dash}] 0 d")
            operators.append(notation.written(mark.segments, "%.3f %.3f m %.3f %.3f l\n", "%.3f %.3f l\n") + "S")
        elif isinstance(mark, Fill):
            operators.append(f"{fills[mark.colour]} {_polygon(mark.points)} f")
        elif isinstance(mark, Dots):
            face = "paper" if mark.marker.hollow else mark.marker.colour
            operators.append(f"{strokes[mark.marker.colour]} {fills[face]} {MARKER_EDGE} w [] 0 d")
            outline = _marker_outline(mark)
            operators += [f"q 1 0 0 1 {x:.3f} {y:.3f} cm {outline} b Q" for x, y in mark.points.tolist()]
    return "\n".join([*operators, "Q"])


def _fill_operator(ink: Color) -> str:
    """In capitals, it sets the colour of strokes."""
    if isinstance(ink, CMYKColor):
        parts = (ink.cyan, ink.magenta, ink.yellow, ink.black)
        return " ".join(f"{ink.density * part:.3f}" for part in parts) + " k"
    return f"{ink.red:.3f} {ink.green:.3f} {ink.blue:.3f} rg"


def _polygon(points: Array) -> str:
    operators = "%.3f %.3f m " + "%.3f %.3f l " * (len(points) - 1) + "h"
    return operators % tuple(points.ravel().tolist())


def _marker_outline(dots: Dots) -> str:
    if dots.corners is not None:
        return _polygon(dots.corners)
    r = (dots.marker.size - MARKER_EDGE) / 2
    k = r * _BEZIER_CIRCLE
    quarters = ((r, k, k, r, 0, r), (-k, r, -r, k, -r, 0), (-r, -k, -k, -r, 0, -r), (k, -r, r, -k, r, 0))
    curves = (" ".join(f"{number:.3f}" for number in quarter) + " c" for quarter in quarters)
    return f"{r:.3f} 0 m {' '.join(curves)}"
