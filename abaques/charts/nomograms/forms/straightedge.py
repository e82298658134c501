"""Describes what is drawn as plain data, from which it can be read without the formula."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from abaques.charts.nomograms.forms.curve_panel import Plot
from abaques.charts.nomograms.text.legend import Legend
from abaques.charts.nomograms.ticks.graduation import Graduation, Ruler
from abaques.drawing.axes.straightedge import Family, Guides, Move, Straightedge, Track
from abaques.drawing.marks import geometry
from abaques.drawing.marks.geometry import Point
from abaques.nomography.curves.panel import Side
from abaques.nomography.figure import Figure, Net, Step
from abaques.nomography.variable import INSET, Variable
from scales.scale import Array

_Tables: TypeAlias = tuple[tuple[float, ...], tuple[float, ...], tuple[tuple[float | None, ...], ...]]
"""A family's values, its x and its y."""
_POINT_EVERY = 0.5  # mm
_NET_SIZE = 81
_GUIDE_ROWS = 257


def describe(
    figure: Figure, steps: tuple[Step, ...], graduations: Mapping[str, Graduation], legend: Legend
) -> Straightedge:
    """The figure must be in mm."""
    shared = {twin.name: variable for variable, twin in legend.twins.items()}
    tracks = [track(key, own.ruler, shared.get(key, "")) for key, own in graduations.items()]
    tracks += [Track(line.key, tuple(line.values.tolist()), _points(line.points), None) for line in figure.pivots]
    guides = []
    for step in figure.steps:
        if step.kind == "transfer":
            before, after = figure.transfers[step.reads]
            rows = np.unique(np.linspace(0, len(before) - 1, _GUIDE_ROWS).round().astype(int))
            guides.append(Guides(step.joins[0], step.reads, tuple(before[rows].tolist()), tuple(after[rows].tolist())))
    return Straightedge(
        steps[-1].reads,
        tuple(tracks),
        tuple(Move(step.kind, step.joins, step.reads) for step in steps),
        tuple(guides),
        tuple(_family(figure, net, legend) for net in figure.nets),
        tuple(legend.reading.items()),
    )


def _points(points: Array) -> tuple[Point, ...]:
    return tuple((x, y) for x, y in points.round(4).tolist())


def track(key: str, ruler: Ruler, twin_of: str = "") -> Track:
    """A scale, with a point about every half millimetre."""
    rows = np.unique(np.floor(ruler.travelled / _POINT_EVERY), return_index=True)[1]
    rows = np.unique(np.append(rows, len(ruler.values) - 1))
    return Track(key, tuple(ruler.values[rows].tolist()), _points(ruler.points[rows]), ruler.wording, twin_of)


def _family(figure: Figure, net: Net, legend: Legend) -> Family:
    across = figure.lines[net.across]
    x = np.linspace(across.points[0, 0], across.points[-1, 0], _NET_SIZE)
    members = net.family(np.linspace(INSET, 1 - INSET, _NET_SIZE))
    values = {across.variable: np.interp(x, across.points[:, 0], across.values), net.family.name: members[:, None]}
    heights = figure.net_point(net, values)[..., 1]
    return Family(net.key, legend[net.family.name], net.across, net.upright, *_tables(members, x, heights))


def _tables(members: Array, x: Array, heights: Array) -> _Tables:
    y = tuple(tuple(own if np.isfinite(own) else None for own in row) for row in heights.round(3).tolist())
    return tuple(members.tolist()), tuple(x.round(3).tolist()), y


def of_panels(plots: Sequence[Plot], linked: bool, legend: Legend) -> Straightedge | None:
    """None if some panel has a lone curve, or curves that pass one x twice."""
    keys = _Keys()
    tracks: list[Track] = []
    families, moves = [], []
    for plot in plots:
        variable = plot.panel.family
        if variable is None or (tables := _panel_tables(plot, variable)) is None:
            return None
        entry = _side(keys, plot, plot.panel.entry, plot.enters_below, legend)
        exit = _side(keys, plot, plot.panel.exit, not plot.enters_below, legend)
        across, upright = (entry, exit) if plot.enters_below else (exit, entry)
        families.append(Family(keys.new(variable.name), legend[variable.name], across.key, upright.key, *tables))
        if linked and tracks:
            moves.append(Move("upright" if plot.enters_below else "level", (tracks[-1].key,), entry.key))
        if linked:
            moves.append(Move("net", (entry.key, families[-1].key), exit.key))
        tracks += [entry, exit]
    answer = moves[-1].reads if moves else ""
    return Straightedge(answer, tuple(tracks), tuple(moves), (), tuple(families), tuple(legend.reading.items()))


class _Keys:
    """Gives a name that comes again a prime."""

    def __init__(self) -> None:
        self.used: set[str] = set()

    def new(self, name: str) -> str:
        while name in self.used:
            name += "′"
        self.used.add(name)
        return name


def _side(keys: _Keys, plot: Plot, side: Side, is_x: bool, legend: Legend) -> Track:
    box, axis = plot.frame.box, plot.frame.x if is_x else plot.frame.y
    values = axis.rising().value(np.linspace(0, 1, _GUIDE_ROWS))
    shares = axis.share(values)
    x, y = (box.left + shares * box.width, box.bottom) if is_x else (box.left, box.bottom + shares * box.height)
    wording = None if side.inner else legend[side.variable.name]
    return Track(keys.new(side.variable.name), tuple(values.tolist()), _points(geometry.xy(x, y)), wording)


def _panel_tables(plot: Plot, variable: Variable) -> _Tables | None:
    members = variable(np.linspace(INSET, 1 - INSET, _NET_SIZE))
    curves = plot.trace(np.linspace(INSET, 1 - INSET, _NET_SIZE)[None, :], members[:, None])
    x = np.linspace(plot.frame.box.left, plot.frame.box.right, _NET_SIZE)
    heights = np.full((_NET_SIZE, _NET_SIZE), np.nan)
    for row, points in enumerate(curves):
        points = points[np.isfinite(points).all(axis=1)]
        runs = np.diff(points[:, 0])
        if (runs > 1e-6).any() and (runs < -1e-6).any():
            return None
        if len(points) > 1:
            own_x, own_y = points[np.argsort(points[:, 0])].T
            reached = (own_x[0] - 0.01 <= x) & (x <= own_x[-1] + 0.01)
            heights[row, reached] = np.interp(x[reached], own_x, own_y)
    return _tables(members, x, heights)


def of_points(rulers: Mapping[str, Sequence[Ruler]], points: Ruler, total: Ruler, legend: Legend) -> Straightedge:
    """`rulers` holds the lines of each variable and twin. A row that turns back is one track."""
    keys = _Keys()
    tracks = [track(keys.new("points"), points), track(keys.new("total"), total)]
    own = {name: keys.new(name) for name in rulers}
    shared = {twin.name: own[variable] for variable, twin in legend.twins.items()}
    tracks += [_joined(own[name], lines, shared.get(name, "")) for name, lines in rulers.items()]
    rows = tuple(key for name, key in own.items() if name != legend.answer and name not in shared)
    moves = Move("sum", rows, "total"), Move("upright", ("total",), own[legend.answer])
    return Straightedge(own[legend.answer], tuple(tracks), moves, reading=tuple(legend.reading.items()))


def _joined(key: str, lines: Sequence[Ruler], twin_of: str) -> Track:
    """One track for a scale that goes on from line to line."""
    pieces = sorted((track(key, line, twin_of) for line in lines), key=lambda piece: piece.values[0])
    values = tuple(value for piece in pieces for value in piece.values)
    return replace(pieces[0], values=values, points=tuple(point for piece in pieces for point in piece.points))


def of_double(rulers: Sequence[Ruler], legend: Legend) -> Straightedge:
    """Two variables, and their twins, row by row. An upright would cut every row, so a table leads across."""
    shared = {twin.name: variable for variable, twin in legend.twins.items()}
    lines: dict[str, list[Ruler]] = {}
    for ruler in rulers:
        lines.setdefault(ruler.wording.variable, []).append(ruler)
    tracks = tuple(_joined(name, own, shared.get(name, "")) for name, own in lines.items())
    (entered,) = lines.keys() - shared.keys() - {legend.answer}
    sources: list[float] = []
    targets: list[float] = []
    for source, target in zip(lines[entered], lines[legend.answer], strict=True):
        own = track(entered, source)
        rising = np.argsort(target.points[:, 0])
        sources += own.values
        targets += np.interp([x for x, _ in own.points], target.points[rising, 0], target.values[rising]).tolist()
    guides = Guides(entered, legend.answer, tuple(sources), tuple(targets))
    moves = (Move("transfer", (entered,), legend.answer),)
    return Straightedge(legend.answer, tracks, moves, (guides,), reading=tuple(legend.reading.items()))
