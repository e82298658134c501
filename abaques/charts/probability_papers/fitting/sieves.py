"""Sheets whose rows are not units, but carry their own probability or weight: sieves, flow-duration curves."""

from collections.abc import Sequence

import numpy as np

from abaques.charts.probability_papers.paper import Paper
from abaques.core.errors import option_error
from abaques.i18n import number, rounded, tr
from abaques.messages import Note, joined
from abaques.stats.models.analysis.series import Analysis, Request
from abaques.stats.models.analysis.shares import widest_gap
from abaques.tables.readers.life.samples import Samples
from scales.scale import Array

_GAP_THAT_MATTERS = 0.05  # between a point's fraction and the line's


def cumulative(samples: Samples, given: Sequence[Array], exceedance: bool) -> list[Array]:
    """Convert each series' `given` probabilities to cumulative fractions. Refuse any that fall as the values rise."""
    if samples.are_passing:
        return list(given)
    fractions = [1 - each if exceedance else each for each in given]
    for data, failed in zip(samples.series, fractions, strict=True):
        if (np.diff(failed[np.lexsort((failed, data.upper))]) < 0).any():
            way, meaning, cure = ("falls", "above", "Add") if not exceedance else ("rises", "below", "Leave out")
            raise option_error(
                "exceedance",
                "{source}: the `probability_column={way}` as the values rise, so it gives the fraction {meaning} "
                "each value. | {cure} `exceedance`.",
                source=samples.source,
                way=way,
                meaning=meaning,
                cure=cure,
            )
    return fractions


def method_of_shares(samples: Samples, request: Request) -> str:
    """The caption's text on the number of rows and the method, for rows with their own probability or weight."""
    rows = number(sum(len(data.count) for data in samples.series))
    method = {
        "mle": tr("Maximum likelihood"),
        "rrx": tr("Regression of x on y"),
        "rry": tr("Regression of y on x"),
        "quartiles": tr("Estimates from the quartiles"),
    }[request.method]
    if request.shape:
        method += tr(", with β fixed")
    if samples.weights is None:
        counted = tr("{rows} points, each with its own probability", rows=rows)
    elif all(data.is_complete for data in samples.series):
        counted = tr("{rows} weighted rows, each plotted at the middle of its share", rows=rows)
    else:
        counted = tr("{rows} weighted rows, plotted by Turnbull's estimate", rows=rows)
    return f"{counted}. {method}. {tr('The rows are not a sample, so there are no bounds.')}"


def poor_fit(paper: Paper, analyses: Sequence[Analysis]) -> tuple[list[str], list[str]]:
    """The sheet's warnings and the longer notes if a point lies far from its fitted line; otherwise two empty lists.

    The rows are not a sample, so the size of the gap is judged without a statistical test.
    """
    gap = max(map(widest_gap, analyses))
    if gap < _GAP_THAT_MATTERS:
        return [], []
    warning = tr("The {name} distribution follows these points only roughly", name=paper.name)
    detail = Note("One lies {gap} percentage points off the line. | Try another paper.", gap=rounded(100 * gap, 2))
    return [warning], [joined(f"{warning}.", detail)]
