"""A chart that occupies Axes. Charts that share an axis are laid out again over one range, which holds them all."""

from collections.abc import Callable
from typing import Any, Literal

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.legend import Legend

from abaques.core.errors import AbaquesError
from abaques.core.options import PageOptions
from abaques.drawing.axes.axis import Axis
from abaques.drawing.layout.caption import Caption
from abaques.drawing.sheet import Sheet
from abaques.render import artists
from abaques.render.axes import background, legend, setup

LayOut = Callable[[tuple[float, float], PageOptions], Sheet]
"""From the size of a frame in mm, and changes to the chart's options, to its sheet."""
Direction = Literal["x", "y"]

_DIRECTIONS: tuple[Direction, ...] = ("x", "y")


def draw(lay_out: LayOut, caption: Caption, ax: Axes) -> None:
    """Draw a chart into the Axes. If it is refused, they are left as they were."""
    newcomer = _Tenant(lay_out, caption, ax)
    sharers = {direction: _sharers(newcomer, direction) for direction in _DIRECTIONS}
    setup.set_up(ax, newcomer.sheet, newcomer.palettes)
    ax.add_artist(_Record(newcomer))
    widened: list[_Tenant] = []
    for direction, others in sharers.items():
        if others:
            widened += _share(newcomer, others, direction)
    for tenant in dict.fromkeys([*widened, newcomer]):
        tenant.add_marks()
        tenant.add_legend(replacing_any=tenant is newcomer)


class _Tenant:
    def __init__(self, lay_out: LayOut, caption: Caption, ax: Axes) -> None:
        self.ax = ax
        self._lay_out, self._caption, self._size = lay_out, caption, _size(ax)
        self._changes: PageOptions = {}
        self.sheet = lay_out(self._size, self._changes)
        self.palettes = background.palettes(self.sheet.page.palette, ax)
        self._palette = self.palettes.inside if self.sheet.panels else self.palettes.outside
        self.entries = legend.entries(self.sheet, caption, self._palette)
        self._artists: list[Artist] = []
        self._legend: Legend | None = None

    def axis(self, direction: Direction) -> Axis:
        panel = self.sheet.panels[0]
        return panel.x if direction == "x" else panel.y

    def widen(self, direction: Direction, ends: tuple[float, float]) -> None:
        """Lay the chart out again over a wider range, so that its ruling and its lines fill it."""
        if self.axis(direction).part:  # a stretch of it is another scale, which a range would take away
            return
        try:
            self._change({"x_range": ends} if direction == "x" else {"y_range": ends})
        except AbaquesError:  # such as a fixed module: the chart then keeps its own stretch of the view
            return

    def _change(self, changes: PageOptions) -> None:
        self.sheet = self._lay_out(self._size, self._changes | changes)
        self._changes |= changes

    @property
    def _wants_legend(self) -> bool:
        return bool(self.entries) and "caption" not in self.sheet.page.options["without"]

    def add_marks(self) -> None:
        """In place of any that it added before. A protractor gives way if the answer has no other room."""
        if self._wants_legend and legend.is_crowded_out(self.sheet, self.entries):
            self._change({"without": (*self.sheet.page.options["without"], "protractor")})
        for artist in self._artists:
            if artist.axes:  # unless the user has removed it
                artist.remove()
        self._artists = setup.add_marks(self.ax, self.sheet, self.palettes)

    def add_legend(self, replacing_any: bool) -> None:
        """For every chart in these Axes. A chart that was there before leaves a legend of the user's alone."""
        for entry in self.entries:
            if not entry.sample.axes:
                self.ax.add_artist(entry.sample)
        is_still_ours = self._legend is not None and self.ax.get_legend() is self._legend
        if self._wants_legend and (replacing_any or is_still_ours):
            listed = [entry for tenant in _tenants(self.ax) for entry in tenant.entries]
            self._legend = legend.add(self.ax, self.sheet, listed, self._palette)


class _Record(Artist):
    """Keeps a tenant with its Axes, until they are cleared. It draws nothing."""

    def __init__(self, tenant: _Tenant) -> None:
        super().__init__()
        self.tenant: _Tenant | None = tenant
        self.set(visible=False, in_layout=False)

    def __getstate__(self) -> dict[str, Any]:
        """A pickled figure holds the picture, and not the chart's data."""
        state: dict[str, Any] = super().__getstate__()  # type: ignore[assignment]
        return state | {"tenant": None}


def _size(ax: Axes) -> tuple[float, float]:
    """The Axes' width and height, in mm."""
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    mm_per_pixel = artists.MM_PER_INCH / ax.figure.dpi
    return box.width * mm_per_pixel, box.height * mm_per_pixel


def _tenants(ax: Axes) -> list[_Tenant]:
    return [artist.tenant for artist in ax.artists if isinstance(artist, _Record) and artist.tenant]


def _sharers(newcomer: _Tenant, direction: Direction) -> list[_Tenant]:
    """The charts that have this axis already. Refuses another scale than theirs, which would bend their lines."""
    if not newcomer.sheet.panels:
        return []
    ax = newcomer.ax
    shared = ax.get_shared_x_axes() if direction == "x" else ax.get_shared_y_axes()
    others = [tenant for sibling in shared.get_siblings(ax) for tenant in _tenants(sibling) if tenant.sheet.panels]
    axis = newcomer.axis(direction)
    for other in others:
        theirs = other.axis(direction)
        if not _are_alike(axis, theirs):
            raise AbaquesError(
                f"this chart's {direction} scale ({axis.scale.name}) is not that of the chart which shares the axis "
                f"({theirs.scale.name}). Give it Axes of its own, without share{direction}."
            )
    return others


def _are_alike(one: Axis, other: Axis) -> bool:
    """Whether the two scales space values in the same way."""
    values = one.value(np.linspace(0, 1, 5))
    steps = np.diff(other.scale(values))
    return bool(np.allclose(steps, steps[0], rtol=1e-6, atol=0))


def _share(newcomer: _Tenant, others: list[_Tenant], direction: Direction) -> list[_Tenant]:
    """Give the charts one range along an axis, and say which of them it has widened."""
    tenants = [*others, newcomer]
    axis = newcomer.axis(direction)

    def along(value: float) -> float:
        """Ends are ordered by their places, since an axis of reciprocals may pass through ∞."""
        return float(axis.rising().share(value))

    own_ends = [sorted(setup.limits(tenant.axis(direction)), key=along) for tenant in tenants]
    low, high = min((ends[0] for ends in own_ends), key=along), max((ends[1] for ends in own_ends), key=along)
    widened = [tenant for tenant, ends in zip(tenants, own_ends, strict=True) if ends != [low, high]]
    for tenant in widened:
        tenant.widen(direction, (low, high))
    newcomer.ax.set(**{f"{direction}lim": (high, low) if axis.backwards else (low, high)})
    return widened
