"""The private names of reportlab and matplotlib that we rely on, and the settings that a user's session may carry."""

import io
import os
import re
import subprocess
import sys
import zlib
from copy import copy
from types import SimpleNamespace

import matplotlib
import pytest
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, Frame

import abaques
from abaques.drawing.marks.pens import Font
from abaques.render import artists, reportlab_internals


def test_reportlab_still_takes_our_choice_of_compression():
    pdf = abaques.loglog().to_bytes("pdf")
    assert b"ASCII85Decode" not in pdf
    assert any(b" cm " in zlib.decompress(stream) for stream in re.findall(rb"stream\n(x.*?)endstream", pdf, re.S))


def test_reportlab_still_tells_a_documents_colour_space():
    assert reportlab_internals.colour_filter(Canvas(io.BytesIO(), enforceColorSpace="cmyk"))
    assert reportlab_internals.colour_filter(Canvas(io.BytesIO())) is None


def test_reportlab_still_tells_a_flowable_its_frame():
    heights = []

    class Probe(Flowable):
        def wrap(self, width, height):
            heights.append(reportlab_internals.frame_height(self))
            return 1, 1

        def draw(self):
            pass

    Frame(0, 0, 100, 212, topPadding=6, bottomPadding=6).add(Probe(), Canvas(io.BytesIO()))
    assert heights == [200]


def test_without_those_names_there_is_a_safe_default():
    asked = []
    reportlab_internals.compress_streams(SimpleNamespace(setPageCompression=asked.append))
    assert asked == [1]
    assert reportlab_internals.colour_filter(object()) is reportlab_internals.frame_height(object()) is None


def test_matplotlib_still_lets_a_copy_of_a_font_keep_its_files():
    font = Font(9, fallback="/fonts/Other.ttf")
    properties = copy(artists.text_properties(font, {font.colour: (0, 0, 0)})["fontproperties"])
    properties.set_family("Other")
    assert (properties.get_file(), properties.get_size()) == ("/fonts/Other.ttf", 9)


def test_a_png_ignores_the_sketch_style():
    chart = abaques.weibull([1, 2, 4], page="A6")
    plain = chart.to_bytes("png", dpi=60)
    with matplotlib.rc_context({"path.sketch": (4, 100, 2)}):
        assert chart.to_bytes("png", dpi=60) == plain


@pytest.mark.parametrize(("back_end", "kept"), [("not-installed", None), ("svg", "svg")])
def test_a_png_needs_no_back_end_and_leaves_the_users_choice(back_end, kept):
    program = (
        "import os, abaques; png = abaques.loglog(page='A6').to_bytes('png', dpi=30); import matplotlib\n"
        "print(png[1:4], os.environ['MPLBACKEND'], dict.get(matplotlib.rcParams, 'backend') == 'svg')"
    )
    environment = os.environ | {"MPLBACKEND": back_end}
    ended = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True, text=True)
    assert ended.stdout.split() == ["b'PNG'", back_end, str(bool(kept))], ended.stderr


def test_threads_that_start_together_write_the_same_svg():
    program = (
        "import abaques; from concurrent.futures import ThreadPoolExecutor as Pool; import abaques.render.svg\n"
        "chart = abaques.weibull([1, 2, 4, 7]); print(len(set(Pool(8).map(chart.to_bytes, ['svg'] * 8))))"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "1\n"
