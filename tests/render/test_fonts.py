import io
from xml.etree import ElementTree

import numpy as np
import pypdfium2 as pdfium
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image
from sheets import printed

import abaques
from abaques import AbaquesError
from abaques.drawing.marks.kinds import Text

TITLE = "A寿寿B"
SVG = "{http://www.w3.org/2000/svg}"
DPI = 300


def block_font(path, height=1024, has_post_table=True, character="寿"):
    """A font whose one character, 寿, is a block of an em across and half an em up, on a width of an em and a half."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, height), (2048, height), (2048, 0)):
        pen.lineTo(corner)
    pen.closePath()
    builder = FontBuilder(2048)
    builder.setupGlyphOrder([".notdef", "block"])
    builder.setupCharacterMap({ord(character): "block"})
    builder.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "block": pen.glyph()})
    builder.setupHorizontalMetrics({".notdef": (1024, 0), "block": (3072, 0)})
    builder.setupHorizontalHeader(ascent=1600, descent=-400)
    builder.setupNameTable({"familyName": "Blocks", "styleName": "Regular", "psName": "Blocks"})
    builder.setupOS2()
    if has_post_table:
        builder.setupPost()
    builder.save(path)
    return path


def picture(chart, way):
    if way == "pdf":
        return pdfium.PdfDocument(chart.to_bytes("pdf"))[0].render(DPI / 72).to_pil()
    buffer = io.BytesIO()
    chart.save(buffer, format="png", dpi=DPI) if way == "png" else chart.figure().savefig(buffer, dpi=DPI)
    return Image.open(buffer)


def title_of(chart):
    return next(mark for mark in chart._sheet.marks if isinstance(mark, Text) and mark.text == TITLE)


def inked(chart, way, across, up):
    """Whether there is ink at these places, in ems from the start of the title."""
    title, grey = title_of(chart), np.asarray(picture(chart, way).convert("L"))
    columns = (title.x + np.array(across) * title.font.em) * DPI / 25.4
    row = (chart._page.height - title.y - up * title.font.em) * DPI / 25.4
    return (grey[int(row), columns.astype(int)] < 100).tolist()


@pytest.mark.parametrize("way", ["pdf", "png", "figure"])
def test_the_users_font_draws_what_ours_lacks(tmp_path, way):
    chart = abaques.loglog(title=TITLE, font=block_font(tmp_path / "a.ttf"), page="A6")
    after_a = 0.56
    places = after_a + np.array([0.15, 0.85, 1.25, 1.65, 2.35, 2.75])
    assert inked(chart, way, places, 0.25) == [True, True, False, True, True, False]


def test_it_is_embedded_and_searchable(tmp_path):
    chart = abaques.loglog(title=TITLE, font=block_font(tmp_path / "a.ttf"), page="A6")
    assert TITLE in printed(chart).text
    assert chart.to_bytes("pdf").count(b"/FontFile2") == 3
    root = ElementTree.fromstring(chart.to_bytes("svg"))
    assert root.find(f"{SVG}title").text == TITLE
    assert TITLE in [text.text for text in root.iter(f"{SVG}text")]
    assert "M0 0L0 500L1000 500L1000 0Z" in [path.get("d") for path in root.find(f"{SVG}defs")]


def test_two_fonts_of_one_name_are_kept_apart(tmp_path):
    for height in (700, 1400):
        chart = abaques.loglog(title=TITLE, font=block_font(tmp_path / f"{height}.ttf", height), page="A6")
        assert inked(chart, "pdf", [1.0], 0.55) == [height > 1024]


def test_a_font_that_cannot_be_embedded_is_refused(tmp_path):
    chart = abaques.loglog(title=TITLE, font=block_font(tmp_path / "a.ttf", has_post_table=False), page="A6")
    with pytest.raises(AbaquesError, match="cannot be embedded") as refusal:
        chart.to_bytes("pdf")
    assert refusal.value.option == "font"


@pytest.mark.filterwarnings("error")  # matplotlib warns of a glyph that it cannot find
def test_it_reaches_the_titles_and_the_legend_of_axes(tmp_path):
    table = {"life": [3, 5, 8, 13, 20, 31], "lot": ["寿"] * 3 + ["b"] * 3}
    chart = abaques.weibull(table, group="lot", title=TITLE, x_label=TITLE, font=block_font(tmp_path / "a.ttf"))
    figure = Figure()
    FigureCanvasAgg(figure)
    ax = chart.draw(figure.subplots())
    figure.savefig(io.BytesIO(), format="pdf")
    figure.canvas.draw()
    assert ax.get_title("left") == ax.get_xlabel() == TITLE
    assert ax.get_legend().get_texts()[0].get_text().startswith("寿")
    ems = ax.xaxis.label.get_window_extent().width / figure.dpi * 72 / ax.xaxis.label.get_size()
    assert ems == pytest.approx(0.56 + 2 * 1.5 + 0.6, abs=0.2)


def test_a_character_above_the_basic_plane_can_be_searched_for(tmp_path):
    rare = "\U00020bb7"
    chart = abaques.loglog(title=f"A{rare}B", font=block_font(tmp_path / "rare.ttf", character=rare))
    assert f"A{rare}B" in printed(chart).text
