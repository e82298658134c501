"""How far apart the curves of a family stand."""

from collections.abc import Callable, Iterable, Sequence

from abaques.drawing.sheet import Sheet
from abaques.drawing.theme import Theme
from abaques.i18n import number, tr

_IN_A_FIGURE = 1.7
"""A figure is looked at and not worked on, so it needs fewer curves than paper does."""
_MOST_LEVELS = 40


def between_curves(theme: Theme, on_paper: float) -> float:
    """The least mm between two named curves, which on paper would be `on_paper`."""
    return theme.room(on_paper) * (_IN_A_FIGURE if theme.sparse else 1)


def kept_apart(levels: Iterable[float], position: Callable[[float], float], least: float) -> list[float]:
    """Of the levels of a family, the most wanted first, those whose curves keep `least` mm from all before them."""
    kept: dict[float, float] = {}
    for level in levels:
        own = position(level)
        if all(abs(own - other) >= least for other in kept.values()):
            kept[level] = own
    return list(kept)


def few_enough(sheet: Sheet, levels: Sequence[float]) -> Sequence[float]:
    """The user's levels; or of more than a sheet could name, a choice spread from the least to the greatest."""
    if len(levels) <= _MOST_LEVELS:
        return levels
    sheet.note(tr("Only {count} of the {all} levels are drawn.", count=number(_MOST_LEVELS), all=number(len(levels))))
    rising = sorted(levels)
    return [rising[index * (len(rising) - 1) // (_MOST_LEVELS - 1)] for index in range(_MOST_LEVELS)]
