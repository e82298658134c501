"""A sheet as a matplotlib Figure."""

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from abaques.drawing.page import Page
from abaques.drawing.sheet import Sheet
from abaques.render import artists


def blank_page(page: Page) -> tuple[Figure, Axes]:
    """Return an empty Figure of the page's size, and one Axes that covers it and has mm as data coordinates."""
    size = (page.width / artists.MM_PER_INCH, page.height / artists.MM_PER_INCH)
    figure = Figure(size, facecolor=page.palette["paper"], frameon=True)
    figure.set_layout_engine("none")
    FigureCanvasAgg(figure)
    ax = figure.add_axes((0, 0, 1, 1), xlim=(0, page.width), ylim=(0, page.height))
    ax.set_axis_off()
    artists.assign_layer(figure.patch, 0)
    return figure, ax


def page_figure(sheet: Sheet) -> Figure:
    """Return the whole sheet as a matplotlib Figure, with its texts as editable Text artists."""
    figure, ax = blank_page(sheet.page)
    for artist in artists.from_marks(sheet.marks, sheet.page.palette):
        ax.add_artist(artist).set_clip_on(False)
    return figure
