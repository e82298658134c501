"""The search that every exact or likelihood bound ends in."""

import math
from collections.abc import Callable

from abaques.numerics import roots
from abaques.stats.inference.bounds.base import NO_BOUNDS, Pair

_MOST_DOUBLINGS = 24
_OVERSHOOT = 1.25  # so that the first step usually brackets the bound
_NARROWEST = 1e-9


class ProfileLost(Exception):
    """The profile cannot be followed any further on this side."""


def find_bounds(
    deviate_at: Callable[[float], float],
    deviate: float,
    estimate: float,
    error: float,
    tolerance: float = 1e-7,
    fallback: Callable[[], Pair] | None = None,
) -> Pair:
    """Where `deviate_at` equals `deviate`, and where it equals minus that. An end that is never reached is infinite.

    `deviate_at` gives the signed root at a trial value, which falls by about 1 for each `error`.
    If it raises `ProfileLost`, that end is taken from `fallback`; or else it is the nearest value that was ruled out.
    """
    if not 0 < error < math.inf or not math.isfinite(estimate):
        return NO_BOUNDS

    def end(index: int, level: float) -> float:
        misses: dict[float, float] = {}

        def miss(trial: float) -> float:
            if trial not in misses:
                found = deviate_at(trial) - level
                misses[trial] = 0.0 if abs(found) < tolerance else found
            return misses[trial]

        try:
            return _crossing(miss, estimate - level * error, error)
        except ProfileLost:
            return fallback()[index] if fallback else _nearest_ruled_out(misses, level)

    return end(0, deviate), end(1, -deviate)


def _nearest_ruled_out(misses: dict[float, float], level: float) -> float:
    """Of the trials that lie beyond every one that was allowed."""
    nearest = math.copysign(math.inf, -level)
    for trial in sorted(misses, reverse=level < 0):  # from the farthest inwards
        if not misses[trial] * level > 0:
            break
        nearest = trial
    return nearest


def _crossing(miss: Callable[[float], float], start: float, error: float) -> float:
    """Where `miss`, which falls by about 1 for each `error`, is nil."""
    if not miss(start):
        return start
    step = _OVERSHOOT * error * max(min(miss(start), 1.0), -1.0)
    for _ in range(_MOST_DOUBLINGS):
        if math.isnan(miss(start)):
            return math.nan
        if miss(start + step) * miss(start) <= 0:
            return roots.root(miss, start, start + step, _NARROWEST)
        start += step
        step = math.copysign(max(2 * abs(step), error * min(abs(miss(start)), 1.0)), step)
    return math.copysign(math.inf, step)
