"""Boxes and segments. A set of segments is an array of n × 2 ends × (x, y)."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from abaques.numerics.sampling import sample_adaptively
from scales.scale import Array

Point = tuple[float, float]
TOLERANCE = 0.01
"""How far a traced curve may stray from the truth, in mm."""
FAR = 1e5
_FIRST_POINTS, _MOST_HALVINGS = 25, 16
_SKEW_SHARE, _SKEW_MM = 0.15, 0.05
_AROUND_BOX = 5.0  # mm


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def outline(self) -> Array:
        left, bottom, right, top = self
        return np.array([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])

    def inset(self, left: float = 0, bottom: float = 0, right: float = 0, top: float = 0) -> "Box":
        return Box(self.left + left, self.bottom + bottom, self.right - right, self.top - top)

    def grown(self, by: float) -> "Box":
        return self.inset(-by, -by, -by, -by)

    def centred(self, width: float, height: float) -> "Box":
        across, up = (self.width - width) / 2, (self.height - height) / 2
        return self.inset(across, up, across, up)

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    def holds(self, points: ArrayLike) -> np.typing.NDArray[np.bool_]:
        x, y = np.moveaxis(np.asarray(points, dtype=float), -1, 0)
        left, bottom, right, top = self.grown(1e-6)
        return np.asarray((left <= x) & (x <= right) & (bottom <= y) & (y <= top))


def xy(x: ArrayLike, y: ArrayLike) -> Array:
    """Points, from their coordinates."""
    points = np.empty((*np.broadcast(x, y).shape, 2))
    points[..., 0], points[..., 1] = x, y
    return points


def unit(vectors: ArrayLike) -> Array:
    vectors = np.asarray(vectors, dtype=float)
    return np.asarray(vectors / np.maximum(np.hypot(vectors[..., 0], vectors[..., 1]), 1e-300)[..., None])


def leftward(vectors: Array) -> Array:
    """The vectors turned a quarter turn to the left."""
    return np.stack([-vectors[..., 1], vectors[..., 0]], axis=-1)


def chain(points: ArrayLike) -> Array:
    """The segments that join the points in turn. A NaN breaks the chain."""
    points = np.asarray(points, dtype=float).reshape(-1, 2)
    segments = np.stack([points[:-1], points[1:]], axis=1)
    return np.asarray(segments[np.isfinite(segments).all(axis=(1, 2))])


def lengths(segments: Array) -> Array:
    return np.asarray(np.hypot(*(segments[:, 1] - segments[:, 0]).T))


def within(segments: Array, low: ArrayLike, high: ArrayLike) -> tuple[Array, Array]:
    """The fractions of each segment at which it enters and leaves a box; it misses where enter >= leave."""
    start, step = segments[:, 0], segments[:, 1] - segments[:, 0]
    step = np.where(np.abs(step) < 1e-12, 1e-12, step)
    first, second = np.subtract(low, start) / step, np.subtract(high, start) / step
    return np.minimum(first, second).max(axis=1).clip(0, 1), np.maximum(first, second).min(axis=1).clip(0, 1)


def between(segments: Array, enter: Array, leave: Array) -> Array:
    """The part of each segment between two fractions. Whole ends stay exact, so that chains stay joined."""
    shares = np.stack([enter, leave], axis=1)[..., None]
    return np.asarray(segments[:, :1] * (1 - shares) + segments[:, 1:] * shares)


def clip(segments: Array, box: Box) -> Array:
    loose = box.grown(1e-6)
    enter, leave = within(segments, loose[:2], loose[2:])
    return between(segments, enter, leave)[enter < leave]


def runs(segments: Array) -> list[Array]:
    """The segments joined into polylines, wherever one starts at the end of the last."""
    breaks = np.flatnonzero(np.abs(segments[1:, 0] - segments[:-1, 1]).max(axis=1, initial=0) > 1e-9) + 1
    return [np.concatenate([piece[:, 0], piece[-1:, 1]]) for piece in np.split(segments, breaks) if len(piece)]


def trace(point: Callable[[Array], Array], start: float, end: float, near: Box) -> Array:
    """Points of a parametric curve, close enough that the polyline is true wherever it is near the box."""
    steps = np.linspace(start, end, _FIRST_POINTS)
    return sample_adaptively(point, steps, partial(_needs_halving, near=near), _MOST_HALVINGS)[1]


def _needs_halving(first: Array, middle: Array, last: Array, near: Box) -> np.typing.NDArray[np.bool_]:
    """For each chord of a curve, from its ends and the curve's point halfway between them."""
    chord = last - first
    stray = np.abs((leftward(unit(chord)) * (middle - first)).sum(axis=1))
    # A middle far from the centre of its chord proves nothing about the rest of it.
    off_centre = np.hypot(*(middle - (first + last) / 2).T)
    skewed = off_centre > _SKEW_SHARE * np.hypot(*chord.T) + _SKEW_MM

    three = np.stack([first, middle, last])
    around = near.grown(_AROUND_BOX)
    visible = ((three.min(axis=0) < around[2:]) & (three.max(axis=0) > around[:2])).all(axis=1)
    defined = np.isfinite(three).all(axis=2)
    ends_here = defined.any(axis=0) & ~defined.all(axis=0)
    return np.asarray((((stray > TOLERANCE) | skewed) & visible) | ends_here)


def thin(points: Array, spacing: float) -> Array:
    """One point from each square of this side, so that crowds thin out while tails and strays stay."""
    if len(points) < 2:
        return points
    column, row = (points[:, 0] * (1 / spacing)).astype(np.int64), (points[:, 1] * (1 / spacing)).astype(np.int64)
    cells = (column << 32) + row
    changes = np.flatnonzero(np.concatenate([[True], cells[1:] != cells[:-1]]))  # spares a sort of ordered data
    first = changes[np.unique(cells[changes], return_index=True)[1]]
    return points[sorted({*first.tolist(), len(points) - 1})]


def clip_polygon(points: Array, box: Box) -> Array:
    """The part of a polygon that lies in the box, cut off one side at a time."""
    for coordinate, edge, sign in ((0, box.left, 1), (1, box.bottom, 1), (0, box.right, -1), (1, box.top, -1)):
        depth = sign * (points[:, coordinate] - edge)
        following, next_depth = np.roll(points, -1, axis=0), np.roll(depth, -1)
        crosses = (depth < 0) != (next_depth < 0)
        share = depth / np.where(crosses, depth - next_depth, 1)
        both = np.stack([points, points + (following - points) * share[:, None]], axis=1)
        points = both[np.stack([depth >= 0, crosses], axis=1)]
    return points
