"""Confidence bands for drawing: solved at a few nodes, and interpolated between them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from scales.scale import Array


class FittedCurve(NamedTuple):
    """A fitted curve at rising positions along a plot, with the standard error of each estimate."""

    position: Array
    estimate: Array
    error: Array

    def at(self, indices: ArrayLike) -> "FittedCurve":
        """The curve restricted to the positions with these indices."""
        return FittedCurve(*(np.take(values, np.asarray(indices)) for values in self))


def chebyshev_nodes(start: float, end: float, count: int) -> Array:
    """Nodes that crowd towards both ends, so that a polynomial through them does not oscillate."""
    return np.asarray(start + (end - start) * np.sin(np.linspace(0, np.pi / 2, count)) ** 2)


def interpolate_band(
    curve: FittedCurve, nodes: FittedCurve, solved: Sequence[tuple[float, float]] | Array, smooth: bool = False
) -> tuple[Array, Array]:
    """The lower and the upper edge of the band along a curve.

    What is interpolated is an edge's distance from the curve in standard errors, because that changes slowly.

    Args:
        curve: Where the band is wanted.
        nodes: The same curve, where the bounds were solved.
        solved: The lower and the upper bound at each node.
        smooth: Use a polynomial, for `chebyshev_nodes`. Otherwise, or if a bound is missing, use straight lines.
    """
    edges = []
    for distances in (np.transpose(solved) - nodes.estimate) / nodes.error:
        if smooth and np.isfinite(distances).all() and nodes.position[-1] > nodes.position[0]:
            between = np.polynomial.Chebyshev.fit(nodes.position, distances, len(distances) - 1)(curve.position)
        else:
            between = np.interp(curve.position, nodes.position, distances)
        edges.append(curve.estimate + curve.error * between)
    return edges[0], edges[1]


def interpolate_edges(positions: Array, nodes: Array, solved: Array) -> tuple[Array, Array]:
    """The edges of a band as straight lines between its nodes, for bounds that have no useful standard error."""
    lower, upper = (np.interp(positions, nodes, edge) for edge in solved.T)
    return lower, upper
