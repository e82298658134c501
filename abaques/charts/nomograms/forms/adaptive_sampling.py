"""Follows curves across a box, closely where they bend, and up to their poles and the edges of their domains."""

from collections.abc import Callable

import numpy as np

from abaques.drawing.marks import geometry
from abaques.drawing.marks.geometry import Box
from abaques.nomography.variable import INSET
from abaques.numerics.sampling import sample_adaptively
from scales.scale import Array

ALONG = np.linspace(INSET, 1 - INSET, 121)
"""The shares of the way along a curve at which it is first looked at."""
_MOST_HALVINGS, _MOST_POINTS = 8, 4000
_LONGEST_CHORD = 4.0  # mm


def follow(trace: Callable[[Array], Array], box: Box) -> tuple[Array, Array]:
    """Shares along some curves, and their points: close enough to be true, and right up to where one is undefined."""

    def needs_halving(*points: Array) -> np.ndarray:
        return np.asarray(_needs_splitting(np.stack(points), box).any(axis=1))

    along, points = sample_adaptively(
        lambda shares: trace(shares).swapaxes(0, 1), ALONG, needs_halving, _MOST_HALVINGS, _MOST_POINTS
    )
    return along, points.swapaxes(0, 1)


def _needs_splitting(three: Array, box: Box) -> np.ndarray:
    """Given the start, the middle and the end of each stretch of each curve."""
    start, middle, end = three
    defined = np.isfinite(three).all(axis=-1)
    near = ((np.fmin.reduce(three) < box[2:]) & (np.fmax.reduce(three) > box[:2])).all(axis=-1)
    with np.errstate(all="ignore"):
        stray = np.abs(((middle - start) * geometry.leftward(geometry.unit(end - start))).sum(axis=-1))
        long = np.linalg.norm(end - start, axis=-1) > _LONGEST_CHORD
    return np.asarray(near & ((stray > geometry.TOLERANCE) | long | (defined.any(axis=0) & ~defined.all(axis=0))))


def segments_in(points: Array, box: Box) -> Array:
    """A curve as far as it lies in the box, without the points that it does not need, and not joined across a pole."""
    with np.errstate(all="ignore"):
        # A point is needed each time that the curve has turned or run far enough for its chord to stray.
        steps = np.diff(points, axis=0)
        lengths = np.hypot(*steps.T)
        turns = np.abs(np.diff(np.unwrap(np.nan_to_num(np.arctan2(steps[:, 1], steps[:, 0])))))
        used = np.cumsum(np.nan_to_num(np.sqrt(turns * lengths[1:] / (4 * geometry.TOLERANCE)), nan=1.0))
    leaps = lengths > max(box.width, box.height) / 2
    needed = np.concatenate([[True], np.diff(np.floor(used), prepend=0) > 0, [True]])
    needed |= np.append(leaps, False) | np.insert(leaps, 0, False)
    after_leap = np.flatnonzero(np.insert(leaps, 0, False)[needed])
    return geometry.clip(geometry.chain(np.insert(points[needed], after_leap, np.nan, axis=0)), box)
