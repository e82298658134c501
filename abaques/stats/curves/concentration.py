"""Losses ranked by cause, and their concentration (Morice 1964, I.B.4)."""

import math
from collections.abc import Sequence

from abaques.core.record import record

_SHARE_TOLERANCE = 1e-12
"""The rounding error allowed when a cumulative share is compared with a target share."""


@record
class RankedCause:
    """One cause of loss in a Pareto ranking, with its amount and its share of the total."""

    name: str
    amount: float
    share: float
    """The amount as a fraction of the total."""
    cumulative: float
    """The share of this cause and of all those before it."""


def ranked(amounts: Sequence[tuple[str, float]], rest: tuple[str, float] | None = None) -> list[RankedCause]:
    """Rank (name, amount) pairs from the largest down, with their shares. Ties keep the order given.

    `rest` is the "others" category, so it goes last whatever its amount.
    """
    order = sorted(amounts, key=lambda pair: -pair[1])
    if rest:
        order.append(rest)
    total, so_far = sum(amount for _, amount in order), 0.0
    causes = []
    for name, amount in order:
        so_far += amount
        causes.append(RankedCause(name, amount, amount / total, min(so_far / total, 1.0)))
    return causes


def shortened(causes: Sequence[RankedCause], kept: int, name: str) -> list[RankedCause]:
    """The first `kept` causes, followed by one cause called `name` that sums all the others."""
    if len(causes) <= kept:
        return list(causes)
    rest = causes[kept:]
    amount, share = math.fsum(cause.amount for cause in rest), math.fsum(cause.share for cause in rest)
    return [*causes[:kept], RankedCause(name, amount, share, 1.0)]


def fewest_making(causes: Sequence[RankedCause], share: float) -> int:
    """The number of leading causes needed to reach this share of the total; all of them if it is never reached."""
    reached = (rank for rank, cause in enumerate(causes, 1) if cause.cumulative >= share - _SHARE_TOLERANCE)
    return next(reached, len(causes))
