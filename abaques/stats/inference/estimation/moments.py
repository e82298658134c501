"""Moments and L-moments of samples, and the straight line that has them."""

from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from abaques.stats.data.life_data import Tally
from abaques.stats.distributions.standard import Standard
from scales.scale import Array

MomentMethod: TypeAlias = Literal["moments", "l-moments"]


class Summary(NamedTuple):
    """The mean, then s and the skewness, or λ₂ and τ₃."""

    mean: Array
    spread: Array
    skewness: Array


def summary(ordered: Array, count: Array, method: str) -> Summary:
    """Of each sample along the last axis, whose values rise and stand for `count` units each."""
    n = float(count.sum())
    mean = ordered @ count / n
    centred = ordered - np.expand_dims(mean, -1)
    with np.errstate(all="ignore"):  # two values have no skewness
        if method == "moments":
            squares = centred * centred
            sd = np.sqrt(squares @ count / (n - 1))
            return Summary(mean, sd, n * ((squares * centred) @ count) / ((n - 1) * (n - 2) * sd**3))
        # Hosking's unbiased b₁ and b₂, with the weights of each run of tied ranks summed.
        last = np.cumsum(count)
        before = last - count
        pairs = (last * (last - 1) - before * (before - 1)) / 2
        triples = (last * (last - 1) * (last - 2) - before * (before - 1) * (before - 2)) / 3
        b1 = centred @ pairs / (n * (n - 1))
        b2 = centred @ triples / (n * (n - 1) * (n - 2))
        return Summary(mean, 2 * b1, 3 * (b2 - b1) / b1)


def matching_line(standard: Standard, found: Summary, method: str) -> tuple[Array, Array]:
    """The μ and σ that give this mean and spread."""
    sigma = found.spread / (standard.sd if method == "moments" else standard.l_scale)
    return found.mean - sigma * standard.mean, sigma


def by_moments(standard: Standard, values: Tally, method: str) -> tuple[float, float]:
    """The μ and σ of one complete sample."""
    mu, sigma = matching_line(standard, summary(values.x, values.units, method), method)
    return float(mu), float(sigma)
