"""The words of floods, winds and sieves, where those of life data would be wrong."""

from collections.abc import Sequence
from dataclasses import replace

from abaques.charts.probability_papers.paper import Derived, Paper, Symbol
from abaques.i18n import number, tr
from abaques.stats.data.life_data import LifeData
from abaques.stats.models.analysis.results import Series


def paper_of_values(paper: Paper) -> Paper:
    """The paper without its words of life data."""
    if not paper.of_lives:
        return replace(paper, of_values=True)
    symbols = {**paper.symbols, "scale": Symbol("η", tr("scale η"), has_unit=True, is_life=True)}
    symbols["mean"] = Symbol(tr("mean"), has_unit=True, is_life=True)
    fraction = tr("Fraction above x, %") if paper.shows_survival else tr("Cumulative frequency F, %")
    return replace(
        paper,
        of_lives=False,
        of_values=True,
        x=replace(paper.x, title=tr("Value x")),
        y=replace(paper.y, title=fraction),
        symbols={name: symbols[name] for name in paper.symbols},
        directions=tr(
            "Plot each value against its cumulative fraction; the {name} distribution gives a straight line.",
            name=paper.name,
        ),
        margins=lambda sheet: None,
        derived=median_and_spread,
    )


def median_and_spread(series: Series) -> list[Derived]:
    return [Derived(tr("median"), series.median), Derived(tr("standard deviation"), series.sd, "spread")]


def values_counted(samples: Sequence[LifeData]) -> str:
    """How many values there are, and how many of them are not known exactly."""
    n = sum(each.n for each in samples)
    censored = n - sum(int(each.count.sum(where=each.exact)) for each in samples)
    if not censored:
        return tr("n = {n} values", n=number(n))
    if censored == n:
        return tr("n = {n} values, in classes", n=number(n))
    return tr("n = {n} values, of which {censored} censored or in classes", n=number(n), censored=number(censored))
