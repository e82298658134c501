import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from typing import Literal, Unpack

import numpy as np
from numpy.typing import NDArray

from abaques.charts.chart import Chart
from abaques.charts.declaration import declare
from abaques.charts.shared import questions
from abaques.charts.shared.sheets import binomial_paper
from abaques.core.errors import AbaquesError
from abaques.core.options import Data, FileOptions, PageOptions
from abaques.core.options.inference import MOST_LOT
from abaques.core.record import record
from abaques.core.result import Result
from abaques.drawing.sheet import Sheet
from abaques.i18n import number, rounded, rounded_percent, tr
from abaques.stats.sampling import proportions
from abaques.tables.readers.curves import read_lots
from scales import normal
from scales.scale import Array

LIMIT = 3
TAIL = float(normal.cdf(-LIMIT))
_BAND_POINTS = 150
_MOST_NAMED = 25
MOST_LOTS = 1_500_000
_WORTH_SAYING = 0.2
"""So many lots, expected out of line by chance alone."""


class LotsOptions(PageOptions, FileOptions, total=False):
    pass


@record
class Lot:
    name: str
    n: int
    defects: int
    distance: float
    """From the pooled line, in σ; positive above it."""
    tail: float
    """The chance, at the pooled fraction, of a count as far out on its side."""


@record(kw_only=True)
class Lots(Result):
    p: float
    """Pooled."""
    outside: tuple[str, ...]
    lots: tuple[Lot, ...]


@declare(data={"lot": ["A", "B", "C", "D"], "n": [150, 240, 300, 200], "defects": [14, 25, 27, 46]})
def lots(data: Data, *, on: Literal["binomial"] = "binomial", **options: Unpack[LotsOptions]) -> Chart[Lots]:
    """Which of several lots are out of line with the others.

    Args:
        data: The columns lot, n and defects: a file, a mapping or a DataFrame.
        on: The paper on which to draw the construction.

    Example:
        abaques lots lots.csv
    """
    table = read_lots(data, options)
    sizes, defects = table.columns["n"], table.columns["defects"]
    if len(sizes) > MOST_LOTS:
        raise AbaquesError(f"a sheet compares up to {MOST_LOTS:,} lots. Add them up by week or by supplier.", "data")
    p = float(defects.sum() / sizes.sum())
    distances, tails = proportions.distances(sizes, defects, p), proportions.nearer_tail(sizes, defects, p)
    columns = sizes.astype(np.int64), defects.astype(np.int64), distances, tails
    every = tuple(map(Lot, table.names, *(column.tolist() for column in columns)))
    beyond = tails < TAIL
    outside = list(compress(every, beyond))
    headline = tr("Out of line: {names}", names=_names(outside)) if outside else tr("No lot is out of line")
    method = tr(
        "A lot is out of line, and beyond the tinted band, if its exact binomial tail is under 0.135 %, which is "
        "the chance of 3σ. The pooled fraction includes the lot itself."
    )
    details = [tr("Pooled fraction p = {p}, over {count} lots.", p=rounded_percent(p), count=number(len(every)))]
    if outside and (by_chance := 2 * TAIL * len(every)) >= _WORTH_SAYING:
        details.append(
            tr("Among so many, chance alone puts up to {count} out, on average.", count=rounded(by_chance, 2))
        )
    caption = questions.answered(
        binomial_paper.caption(), tr("Lots compared"), headline, details, f"{method} {table.provenance}".strip()
    )
    warnings = _hidden(list(compress(every, ~beyond)))
    notes = [*warnings, *table.notes, *binomial_paper.cautions(float(sizes.min()) * min(p, 1 - p))]
    if misread := list(compress(every, beyond != (np.abs(distances) > LIMIT))):
        notes.append(
            tr("The exact tails decide. Lots that the paper's 3σ lines misjudge: {names}.", names=_names(misread))
        )
    named = outside[:_MOST_NAMED]
    if len(every) <= _MOST_NAMED:
        named += compress(every, ~beyond)

    def paint(sheet: Sheet) -> None:
        _draw(sheet, sizes - defects, defects, beyond, named, p)

    result = Lots(p=p, outside=tuple(lot.name for lot in outside), lots=every, source=table.account, notes=tuple(notes))
    return Chart(options, replace(caption, warnings=warnings), result, paint)


def _hidden(inside: Sequence[Lot]) -> list[str]:
    """A lot may draw the pooled fraction towards itself, so the furthest on each side is held against the rest."""
    units, defects = sum(lot.n for lot in inside), sum(lot.defects for lot in inside)
    if len(inside) < 2 or not 0 < min(defects, units - defects) <= MOST_LOT:
        return []
    above = [lot for lot in inside if lot.defects * units > defects * lot.n]
    below = [lot for lot in inside if lot.defects * units < defects * lot.n]
    # A bad lot makes the good ones look too good, so it is the first to be named.
    for side in filter(None, (above, below)):
        lot = min(side, key=lambda lot: lot.tail)
        tail = proportions.tail_against_rest(lot.n, lot.defects, units, defects)
        if tail < TAIL:
            return [
                tr(
                    "Lot {name} is within the band, but differs from the others there: {own} against {rest} "
                    "(Fisher's exact test, one-sided p-value {tail}).",
                    name=lot.name,
                    own=rounded_percent(lot.defects / lot.n),
                    rest=rounded_percent((defects - lot.defects) / (units - lot.n)),
                    tail=rounded(tail, 2),
                )
            ]
    return []


def _names(lots: Sequence[Lot]) -> str:
    names = ", ".join(lot.name for lot in lots[:_MOST_NAMED])
    if len(lots) > _MOST_NAMED:
        return tr("{names} and {count} more", names=names, count=number(len(lots) - _MOST_NAMED))
    return names


def _draw(sheet: Sheet, good: Array, defects: Array, beyond: NDArray[np.bool_], named: Sequence[Lot], p: float) -> None:
    theme = sheet.theme
    top_of_band = (math.sqrt(p * (good + defects).max()) + LIMIT * binomial_paper.SIGMA) ** 2
    with binomial_paper.drawn(sheet, float(good.max()), max(float(defects.max()), top_of_band)) as paper:
        _draw_band(paper, p)
        paper.edges(p, LIMIT)
        paper.name(paper.parallel(p, 0, theme.answer, "p"), f"p = {rounded_percent(p)}", 0.3)
        paper.frame.points(good[~beyond], defects[~beyond], theme.open_point, "inside")
        paper.frame.points(good[beyond], defects[beyond], theme.outlier, "outside")
        for lot in named:
            font = theme.reading if lot.tail < TAIL else theme.annotation
            paper.frame.label(lot.n - lot.defects, lot.defects, lot.name, (0, 1 if lot.distance > 0 else -1), font)


def _draw_band(paper: binomial_paper.BinomialPaper, p: float) -> None:
    """Tint the samples that the exact tails keep, for every n from the origin to the far corner."""
    frame = paper.frame
    if not 0 < p < 1:
        return
    sizes = np.linspace(0.1, math.sqrt(frame.x.end + frame.y.end), _BAND_POINTS) ** 2
    lower, upper = (frame.place(sizes - counts, counts) for counts in proportions.count_limits(sizes, p, TAIL))
    frame.band(lower, upper, "band")
