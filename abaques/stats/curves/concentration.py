"""Losses ranked by cause, and their concentration (Morice 1964, I.B.4)."""

import math
from collections.abc import Sequence

from abaques.core.record import record

_ROUNDING = 1e-12


@record
class Cause:
    """A cause, at its rank."""

    name: str
    amount: float
    share: float
    """Of the total."""
    cumulative: float
    """The share of this cause and of all those before it."""


def ranked(amounts: Sequence[tuple[str, float]], rest: tuple[str, float] | None = None) -> list[Cause]:
    """The largest first, and equals in the order given. The `rest` is no one cause, so it goes last whatever it is."""
    order = sorted(amounts, key=lambda pair: -pair[1])
    if rest:
        order.append(rest)
    total, so_far = sum(amount for _, amount in order), 0.0
    causes = []
    for name, amount in order:
        so_far += amount
        causes.append(Cause(name, amount, amount / total, min(so_far / total, 1.0)))
    return causes


def shortened(causes: Sequence[Cause], kept: int, name: str) -> list[Cause]:
    """The first so many, and all the others as one under this name."""
    if len(causes) <= kept:
        return list(causes)
    rest = causes[kept:]
    amount, share = math.fsum(cause.amount for cause in rest), math.fsum(cause.share for cause in rest)
    return [*causes[:kept], Cause(name, amount, share, 1.0)]


def fewest_making(causes: Sequence[Cause], share: float) -> int:
    """How many of the first causes it takes to reach this share; all of them, if they never do."""
    reached = (rank for rank, cause in enumerate(causes, 1) if cause.cumulative >= share - _ROUNDING)
    return next(reached, len(causes))
