"""The root search that locates exact and likelihood-ratio confidence bounds."""

import math
from collections.abc import Callable

from abaques.numerics import roots
from abaques.stats.inference.bounds.base import NO_BOUNDS, Pair

_MAX_DOUBLINGS = 24
_OVERSHOOT = 1.25  # so that the first step usually brackets the bound
_BRACKET_TOLERANCE = 1e-9  # the tolerance of a bound, as a fraction of its bracket


class ProfileLost(Exception):
    """Raised when the profile likelihood cannot be followed any further on one side of the estimate."""


def find_bounds(
    deviate_at: Callable[[float], float],
    deviate: float,
    estimate: float,
    error: float,
    tolerance: float = 1e-7,
    fallback: Callable[[], Pair] | None = None,
) -> Pair:
    """The lower and upper confidence bounds: the values at which a signed root equals +deviate and −deviate.

    A bound that is never reached is infinite.

    Args:
        deviate_at: Gives the signed root at a trial value. The root falls by about 1 for each `error`.
        deviate: The normal deviate of the confidence level.
        estimate: The point estimate.
        error: The standard error of the estimate.
        tolerance: The allowed error in the signed root.
        fallback: Supplies a bound if `deviate_at` raises `ProfileLost`. Without a fallback, the bound is the nearest
            value that was ruled out.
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
            return _find_zero(miss, estimate - level * error, error)
        except ProfileLost:
            return fallback()[index] if fallback else _nearest_ruled_out(misses, level)

    return end(0, deviate), end(1, -deviate)


def _nearest_ruled_out(misses: dict[float, float], level: float) -> float:
    """The rejected trial value nearest to the estimate, among those beyond every accepted one; infinite if none."""
    nearest = math.copysign(math.inf, -level)
    for trial in sorted(misses, reverse=level < 0):  # from the farthest inwards
        if not misses[trial] * level > 0:
            break
        nearest = trial
    return nearest


def _find_zero(miss: Callable[[float], float], start: float, error: float) -> float:
    """The zero of `miss`, a function that falls by about 1 for each `error`. Infinite if no zero is found."""
    if not miss(start):
        return start
    step = _OVERSHOOT * error * max(min(miss(start), 1.0), -1.0)
    for _ in range(_MAX_DOUBLINGS):
        if math.isnan(miss(start)):
            return math.nan
        if miss(start + step) * miss(start) <= 0:
            return roots.root(miss, start, start + step, _BRACKET_TOLERANCE)
        start += step
        step = math.copysign(max(2 * abs(step), error * min(abs(miss(start)), 1.0)), step)
    return math.copysign(math.inf, step)
