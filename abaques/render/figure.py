"""A sheet as a matplotlib Figure."""

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from abaques.drawing.sheet import Sheet
from abaques.render.artists import artist


def page_figure(sheet: Sheet) -> Figure:
    """A Figure of the page's size. Its one Axes covers it, with the sheet's millimetres as data coordinates."""
    page = sheet.page
    figure = Figure((page.width / 25.4, page.height / 25.4), facecolor="white", frameon=True)
    figure.set_layout_engine("none")
    FigureCanvasAgg(figure)
    ax = figure.add_axes((0, 0, 1, 1), xlim=(0, page.width), ylim=(0, page.height))
    ax.set_axis_off()
    for mark in sheet.marks:
        ax.add_artist(artist(mark, page.palette)).set_clip_on(False)
    return figure
