"""Draws a family of labelled curves in a box: for round values, as many as lie clear of each other."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from abaques.charts.nomograms.forms.adaptive_sampling import ALONG, follow, segments_in
from abaques.charts.nomograms.text.legend import equated, unit_of
from abaques.charts.nomograms.ticks.graduation import Ruler, graduate
from abaques.core.record import record
from abaques.drawing.axes.straightedge import Wording
from abaques.drawing.marks import geometry, typeface
from abaques.drawing.marks.geometry import Box
from abaques.drawing.marks.kinds import Text
from abaques.drawing.sheet import Sheet
from abaques.nomography.variable import INSET, Variable
from scales import Tick
from scales.scale import Array

Trace = Callable[[Array, Array], Array]
"""The page's points for shares of the way along the curves, and values of the family."""

_SHORTEST_RUN = 0.12  # of the way along a curve
_BEST_ROW, _ROW_PULL = 0.6, 0.05  # the share of the way along at which names look best, and how much that counts
_OFF_THE_ROW = 0.6  # the weight of a curve's room where it is widest, against that at the row of names
_MOST_SPREAD = 1.4  # times the box's longer side
_MOST_BEND = 0.3  # ems, under a name
_MOST_CURVES = 70
_HEAVY = 2
_TAIL = np.geomspace(1e-6, 0.03, 40, endpoint=False)  # curves may spread right up to an end, as to a roughness of 0
_MEMBERS = np.concatenate([[0], _TAIL, np.linspace(0.03, 0.97, 121), 1 - _TAIL[::-1], [1]])
# In mm, for the type of paper.
_APART = 2.3  # between two curves, where they have room
_WIDEST = 25.0
_ROW_MARGIN = 9.0  # between the row of names and the frame
_LEAST_SPREAD = 6.0  # a family that spreads less is still given a few curves
_NAMED_BRANCH = 15.0  # a further branch of a curve has a name of its own from this length
_FADE = 0.7  # a curve stops where it comes this near to a rounder one
_EDGE = 3.0  # names keep this far inside the box


@record
class Family:
    box: Box
    trace: Trace
    variable: Variable
    wording: Wording

    def draw(self, sheet: Sheet, tag: str, reading: float | None = None, point: Array | None = None) -> None:
        """The curves, named in one row across the family.

        The curve of a `reading` is picked out, or else added, and no name is set on the reading's `point`.
        """
        theme = sheet.theme
        ticks, row = self._members(sheet)
        values = np.array([tick.value for tick in ticks] + ([] if reading is None else [reading]))
        along, curves = follow(lambda shares: self.trace(shares[None, :], values[:, None]), self.box)
        named = [tick for tick in ticks if tick.label]
        for index, tick in enumerate(ticks):
            pen = theme.curve if tick.label else theme.thin_curve
            if tick.label and tick.weight == _HEAVY and len(named) < len(ticks):
                pen = theme.bold_curve
            shown = _clear_of_rounder(curves, along, ticks, index, theme.line_scale * _FADE)
            if tick.value == reading:
                pen, shown = theme.added_curve, np.ones(len(along), dtype=bool)
            points = np.where(shown[:, None], curves[index], np.nan)
            stroke = sheet.stroke(segments_in(points, self.box), pen, f"{tag} {tick.value:.12g}")
            if tick.label and len(stroke.segments):
                text = tick.label
                if tick is named[len(named) // 2]:
                    text = equated(self.variable.name, f"{text} {unit_of(self.wording)}".strip())
                spot = self._spot(curves[index], along, row)
                if not (shown[spot] and self._set_in_row(sheet, text, curves[index], spot, point)):
                    at = _share_nearest(stroke.segments, curves[index, spot])
                    sheet.label_along(text, stroke, self.box, theme.curve_name, at)
                for branch in _other_branches(stroke.segments, curves[index, spot], theme.room(_NAMED_BRANCH)):
                    sheet.label_along(tick.label, replace(stroke, segments=branch), self.box, theme.curve_name)
        if reading is not None and reading not in values[:-1]:
            sheet.stroke(segments_in(curves[-1], self.box), theme.added_curve, "reading-curve")

    def _spot(self, points: Array, along: Array, row: float) -> int:
        """The point of a curve that is nearest to the row of names, and well inside the box."""
        inside = self.box.grown(-_EDGE).holds(points)
        if not inside.any():
            inside = self.box.holds(points)
        return int(np.where(inside, np.abs(along - row), np.inf).argmin())

    def _set_in_row(self, sheet: Sheet, text: str, points: Array, spot: int, avoided: Array | None) -> bool:
        """Set a name in its curve at this very point, unless the curve bends there or something is in the way."""
        font = sheet.theme.curve_name
        half = typeface.width(text, font) / 2
        distances = np.hypot(*(points - points[spot]).T)
        spanned = points[distances < max(half, np.sort(distances)[min(3, len(distances) - 1)])]
        if len(spanned) < 2 or (avoided is not None and np.hypot(*(points[spot] - avoided)) < half + font.em):
            return False
        left, right = sorted(spanned[[0, -1]], key=lambda point: point[0])
        across, up = geometry.unit(right - left)
        if np.abs((spanned - points[spot]) @ (-up, across)).max() > _MOST_BEND * font.em:
            return False
        x, y = points[spot].tolist()
        name = Text.anchored(text, (x, y), font, "centre", "middle", math.degrees(math.atan2(up, across)), "label")
        return bool(self.box.grown(-0.4).holds(name.corners).all()) and sheet.set(name)

    def _members(self, sheet: Sheet) -> tuple[list[Tick], float]:
        """The values to draw, graduated by how far apart their curves lie; and the share at which they lie widest."""
        points = self.trace(ALONG[None, :], self.variable(np.clip(_MEMBERS, INSET, 1 - INSET))[:, None])
        inside = self.box.holds(points)
        apart = np.nan_to_num(_apart(points[1:], points[:-1])) * (inside[1:] & inside[:-1])
        # The root favours a row that crosses every curve, and a tie goes to a row right of the middle.
        off_the_frame = np.abs(ALONG - 0.5) < 0.5 - _ROW_MARGIN / min(self.box.width, self.box.height)
        room = np.sqrt(apart).sum(axis=0) * off_the_frame * (1 - _ROW_PULL * (ALONG - _BEST_ROW) ** 2)
        row = int(room.argmax())
        # Curves are as close as they lie at the row of names, or if they miss that, where they lie widest.
        steps = np.maximum(apart[:, row], _OFF_THE_ROW * apart.max(axis=1)) + _LEAST_SPREAD * np.diff(_MEMBERS)
        travelled = np.concatenate([[0], np.cumsum(steps)])
        # Curves that cross each other have little more room than those that do not.
        travelled *= min(1, _MOST_SPREAD * max(self.box.width, self.box.height) / travelled[-1])
        ruler = Ruler(self.wording, self.variable(_MEMBERS), geometry.xy(0, travelled))
        gap = max(_APART, travelled[-1] / _MOST_CURVES / sheet.theme.type_scale)
        return graduate(ruler, 1, sheet.theme, gap, widest=_WIDEST).ticks, float(ALONG[row])


def _apart(curves: Array, others: Array) -> Array:
    """The mm from each point of a curve, square to it, to another curve."""
    with np.errstate(all="ignore"):
        normals = geometry.leftward(geometry.unit(np.gradient(curves, axis=-2)))
        return np.asarray(np.abs(((others - curves) * normals).sum(axis=-1)))


def _clear_of_rounder(curves: Array, along: Array, ticks: list[Tick], index: int, least: float) -> np.ndarray:
    """Where a curve keeps its distance from the nearest on either side that is as round. The outermost always do."""

    def rank(place: int) -> tuple[bool, bool, int]:
        return place in (0, len(ticks) - 1), bool(ticks[place].label), ticks[place].weight

    clear = np.ones(len(along), dtype=bool)
    if index in (0, len(ticks) - 1):
        return clear
    for others in (range(index - 1, -1, -1), range(index + 1, len(ticks))):
        other = next(place for place in others if rank(place) >= rank(index))
        clear &= ~(_apart(curves[index], curves[other]) < least)
    # Curves that merely cross are left whole, and then no crumbs are kept.
    for value in (False, True):
        for start, end in pairwise(np.flatnonzero(np.diff(clear)) + 1):
            if clear[start] == value and along[end] - along[start] < _SHORTEST_RUN:
                clear[start:end] = not value
    return clear


def _other_branches(segments: Array, spot: Array, least: float) -> list[Array]:
    """The stretches of a curve that are cut off from a spot on it, as by a pole, and are at least so long."""
    breaks = np.flatnonzero(np.abs(segments[1:, 0] - segments[:-1, 1]).max(axis=1) > _EDGE) + 1
    branches = sorted(np.split(segments, breaks), key=lambda own: np.hypot(*(own[:, 0] - spot).T).min())
    return [branch for branch in branches[1:] if geometry.lengths(branch).sum() > least]


def _share_nearest(segments: Array, spot: Array) -> float:
    lengths = geometry.lengths(segments)
    nearest = np.hypot(*(segments.mean(axis=1) - spot).T).argmin()
    return float((np.cumsum(lengths)[nearest] - lengths[nearest] / 2) / max(lengths.sum(), 1e-9))
