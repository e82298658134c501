"""The accelerated test whose extrapolated mean log life has the least variance (Celant 2002, proposition 5.1)."""

import itertools
import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from abaques.core.record import record
from abaques.numerics import roots
from abaques.stats.models.accelerated.stress import Factor
from scales.rounding import significant
from scales.scale import Array

_HALVINGS = 100


@record
class Plan:
    """A full factorial. The variance of a level's mean, with n units, is σ²/(a·n + b)."""

    factors: Sequence[Factor]
    stresses: list[Array]
    """The levels of each factor, rising."""
    units: Array
    """For each combination, the last factor changing fastest."""
    a: float
    b: float

    @property
    def levels(self) -> list[tuple[float, ...]]:
        """Every combination of the stresses."""
        return list(itertools.product(*(own.tolist() for own in self.stresses)))

    def weights(self, at: Sequence[ArrayLike]) -> Array:
        """The Lagrange weight of each combination (the last axis) at these stresses."""
        weights = np.ones(1)
        for factor, levels, value in zip(self.factors, self.stresses, at, strict=True):
            of_factor = _lagrange(factor.scale(levels), factor.scale(value))
            products = weights[..., :, None] * of_factor[..., None, :]
            weights = products.reshape(*products.shape[:-2], -1)
        return weights

    def variance(self, at: Sequence[ArrayLike] | None = None) -> Array:
        """That of the mean log life, over σ²: at the use stresses, unless others are given."""
        weights = self.weights(at or [factor.use for factor in self.factors])
        return np.asarray((weights**2 / (self.a * self.units + self.b)).sum(axis=-1))


def best_plan(factors: Sequence[Factor], ranges: Sequence[tuple[float, float]], units: int, a: float, b: float) -> Plan:
    """Levels at the Chebyshev extrema of each range, with units as their Lagrange weights ask."""
    stresses = []
    for factor, ends in zip(factors, ranges, strict=True):
        angles = np.linspace(0, np.pi, factor.degree + 1)
        stresses.append(_levels(factor, ends, (1 - np.cos(angles)) / 2))
    unfilled = Plan(factors, stresses, np.ones(1), a, b)
    weights = unfilled.weights([factor.use for factor in factors])
    return Plan(factors, stresses, allocate(np.abs(weights), units, b / a), a, b)


def even_plan(factors: Sequence[Factor], ranges: Sequence[tuple[float, float]], units: int, a: float, b: float) -> Plan:
    """Equal steps on each factor's scale, and equal shares."""
    stresses = [
        _levels(factor, ends, np.linspace(0, 1, factor.degree + 1))
        for factor, ends in zip(factors, ranges, strict=True)
    ]
    count = math.prod(len(levels) for levels in stresses)
    return Plan(factors, stresses, np.full(count, units / count), a, b)


def allocate(sizes: Array, total: int, offset: float) -> Array:
    """The whole numbers, 1 or more and adding up to `total`, for which Σ size²/(n + offset) is least.

    A further unit gains less the more a level has. So the best plan is every unit whose gain is above some bar, which
    bisection finds; the few left at the bar go to the greatest gains.
    """
    sizes = sizes / sizes.max()

    def units_above(depth: Array) -> Array:
        """The nth unit gains size²/((n + offset - 1)(n + offset)). This is the last n that gains 1/depth²."""
        last = np.sqrt(0.25 + (sizes * depth) ** 2) + 0.5 - offset
        return np.asarray(np.maximum(np.floor(last), 1))

    deepest = 2.0 * (total + abs(offset) + 2)
    low, _ = roots.bisect(lambda depth: units_above(depth).sum() <= total, 0.0, deepest, _HALVINGS)
    units = units_above(low) if low else np.ones(len(sizes))
    for _ in range(total - int(units.sum())):
        gains = sizes**2 / ((units + offset) * (units + offset + 1))
        units[np.argmax(gains)] += 1
    return units


def _lagrange(nodes: Array, x: Array) -> Array:
    """The Lagrange polynomial of each node (the last axis) at x."""
    itself = np.eye(len(nodes), dtype=bool)
    gaps = np.where(itself, 1, nodes[:, None] - nodes)
    quotients = np.where(itself, 1, (x[..., None, None] - nodes) / gaps)
    return np.asarray(quotients.prod(axis=-1))


def _levels(factor: Factor, ends: tuple[float, float], shares: Array) -> Array:
    """The stresses at these shares of the way along the factor's scale."""
    low, high = factor.scale(ends)
    inner = factor.scale.invert(low + (high - low) * shares[1:-1])
    # Rounded, so that the middle of 10 and 1000 on a log scale is 100 exactly.
    return np.array([ends[0], *(significant(value, 14) for value in inner), ends[1]])
