"""Linked panels: a panel for each stage of an expression, on the scales that suit the whole row best."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from abaques.nomography.algebra import HOLE
from abaques.nomography.curves.judging import asinh_axes, candidate_axes, candidate_result_axes, cost_of, roles, rounded
from abaques.nomography.curves.panel import CurvePanel, Curves, PanelAxis
from abaques.nomography.curves.stages import Chain
from abaques.nomography.expression import Node, name
from abaques.nomography.relation import Relation, Unfit
from abaques.nomography.variable import Variable
from scales.scale import Array

_NEAR_ZERO_FRACTION = 1e-3  # a minimum below this fraction of the 2nd percentile is taken as 0


class _PanelSequence(NamedTuple):
    """A candidate sequence of graphs, each leading into the next, with its total penalty for poor readability."""

    cost: float
    panels: tuple[CurvePanel, ...]


def link(relation: Relation, chains: list[Chain], discrete: Collection[str]) -> Curves:
    """Build a nomogram of linked graphs, in which each graph computes one stage of the formula for the next.

    `chains` holds the stages. The axes are chosen by dynamic programming, one graph at a time.
    """
    extremes, samples = dict(relation.extremes), dict(relation.samples)
    variables = {variable.name: variable for variable in relation.inputs}
    panels: list[CurvePanel] = []
    for chain in chains:
        rows: list[_PanelSequence] = []
        for index, stage in enumerate(chain.stages, start=len(panels)):
            function = stage.swapped(name(HOLE), name(f"{HOLE}{index - 1}"))
            is_last = index == len(panels) + len(chain.stages) - 1
            if is_last and not chain.gives:
                ends = candidate_result_axes(relation)
            else:
                key = chain.gives if is_last else f"{HOLE}{index}"
                extremes[key], samples[key] = function(extremes), function(samples)
                reached = _intermediate_variable(key, extremes[key], samples[key])
                if is_last:
                    variables[key] = rounded(reached)
                ends = candidate_axes(variables[key]) if is_last else _intermediate_axes(reached, extremes[key])
            rows = _extend_by_one_panel(rows, function, ends, variables, discrete)
        panels += min(rows, key=lambda row: row.cost).panels
    return Curves(tuple(panels), linked=True)


def _extend_by_one_panel(
    rows: list[_PanelSequence],
    function: Node,
    ends: list[tuple[PanelAxis, float]],
    variables: Mapping[str, Variable],
    discrete: Collection[str],
) -> list[_PanelSequence]:
    """Add a graph of `function` to the candidate sequences of linked graphs in `rows`.

    Return the most readable longer sequence for each possible exit axis in `ends`. If `rows` is empty, the entry axis
    of the first graph is chosen too.
    """
    own = [variables[each] for each in function.names if each in variables]
    starts = [(row, row.panels[-1].exit, own[0] if own else None) for row in rows]
    if not rows:
        starts = [
            (_PanelSequence(cost + entry_cost, ()), entry, family)
            for across, family, cost in roles(own, discrete)
            for entry, entry_cost in candidate_axes(across)
        ]
    longer = []
    for exit, exit_cost in ends:
        panels = [(row, CurvePanel(entry, family, exit, function)) for row, entry, family in starts]
        tried = [_PanelSequence(row.cost + exit_cost + cost_of(panel), (*row.panels, panel)) for row, panel in panels]
        longer.append(min(tried, key=lambda row: row.cost))
    return longer


def _intermediate_variable(key: str, extremes: Array, samples: Array) -> Variable:
    """Return a variable whose range covers the values of an intermediate quantity. A minimum near 0 becomes 0."""
    extremes, samples = extremes[np.isfinite(extremes)], samples[np.isfinite(samples)]
    if not len(samples) or extremes.min() == extremes.max():
        raise Unfit
    low, high = float(extremes.min()), float(extremes.max())
    if 0 < low < _NEAR_ZERO_FRACTION * np.quantile(samples, 0.02):
        low = 0.0
    return Variable(key, low, high)


def _intermediate_axes(variable: Variable, carried: Array) -> list[tuple[PanelAxis, float]]:
    """Return the possible unnumbered axes for a quantity passed between two panels, each with its cost."""
    found = candidate_axes(variable, inner=True)
    if variable.low <= 0:
        found += asinh_axes(variable, carried, inner=True)
    return found
