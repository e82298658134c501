"""Chooses the panels for a relation."""

import math
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product

import numpy as np

import scales
from abaques.nomography import accuracy, additive, algebra
from abaques.nomography.curves.judging import UNUSUAL_COST, cost_of, exits, is_tangled, roles, sides
from abaques.nomography.curves.linked import link
from abaques.nomography.curves.panel import Curves, Panel, Side, slips
from abaques.nomography.curves.stages import Chain, chains_of
from abaques.nomography.expression import name
from abaques.nomography.relation import Relation, Unfit
from abaques.nomography.variable import STEPS, Variable, spaced
from scales.rounding import roundest
from scales.scale import from_table

MOST_REPEATED = 4
"""The inputs of any relation at all that can be drawn, as repeated panels."""
_USUAL_SIDES = (100.0, 100.0)  # mm, of a linked panel on A4
_POOR_LINKED = 13.0  # times the error of an even scale of the page's height
_EVEN_LEVELS_UP_TO = 18.0
_LEVEL_REACH = 0.3  # of a step: how far a level may move to reach a round value
_LEVELS = {1: (6,), 2: (3, 3)}
"""How many panels each variable gets, by how many are held fixed."""


def curves(
    relation: Relation, discrete: Mapping[str, Sequence[float]], reading: Mapping[str, float], taken: Collection[str]
) -> Curves:
    """One panel for up to three variables; for more, linked panels, or else a panel for each of a few values.

    `taken` are the names that an auxiliary value may not have.
    """
    if len(relation.inputs) <= 2:
        return _of_three(relation, discrete)
    can_be_repeated = len(relation.inputs) <= MOST_REPEATED
    if relation.expression and (chains := chains_of(algebra.rewritten(relation.expression), taken)):
        with suppress(Unfit):
            linked = link(relation, chains, discrete)
            if not can_be_repeated or _reads_well(linked, relation):
                return linked
    if not can_be_repeated:
        raise Unfit
    return Curves(_repeated(relation, discrete, reading), linked=False)


def _of_three(relation: Relation, discrete: Collection[str]) -> Curves:
    single = _single(relation, discrete)
    if relation.expression and single.family and is_tangled(single):
        # A wave of something plain, as sin(u*v) is, takes a panel for each.
        inner = algebra.core(relation.expression)
        if inner != relation.expression:
            outer = relation.expression.swapped(inner, name(algebra.HOLE))
            return link(relation, [Chain((inner, outer))], discrete)
    return Curves((single,), linked=True)


def _reads_well(linked: Curves, relation: Relation) -> bool:
    count = len(linked.panels)
    errors = slips(linked.panels, linked.through(relation.samples), [_USUAL_SIDES] * count)
    # A variable that is entered twice makes linked panels the less welcome.
    entered_again = count + 1 - len(relation.inputs)
    return accuracy.log_error(relation.answer, relation.samples, errors) < math.log(_POOR_LINKED / (1 + entered_again))


def _single(relation: Relation, discrete: Collection[str]) -> Panel:
    tried = _panels(relation, relation.inputs, discrete, {})
    for across, family, cost in roles(relation.inputs, discrete):
        if family and (straight := _straightened(relation, across, family)):
            tried.append((cost_of(straight) + cost + UNUSUAL_COST, straight))
    return min(tried, key=lambda each: each[0])[1]


def _panels(
    relation: Relation, free: Sequence[Variable], discrete: Collection[str], fixed: Mapping[str, float]
) -> list[tuple[float, Panel]]:
    """For every choice of the axis and of the usual scales, with its cost."""
    tried = []
    for (across, family, cost), (exit, exit_cost) in product(roles(free, discrete), exits(relation)):
        for entry, entry_cost in sides(across):
            panel = Panel(entry, family, exit, relation.function, fixed)
            tried.append((cost_of(panel) + cost + entry_cost + exit_cost, panel))
    return tried


def _straightened(relation: Relation, across: Variable, family: Variable) -> Panel | None:
    """If h(w) = f(u) + g(v), the scales f and h make every curve straight (Lalanne's anamorphosis)."""
    try:
        terms = additive.terms(relation, algebra.core(relation.expression) if relation.expression else None)
        answers, heights = relation.answer_table(additive.total([*terms]))
    except Unfit:
        return None
    values, own = across(STEPS), terms[relation.inputs.index(across)].heights
    values[[0, -1]] = across.low, across.high
    entry = Side(across, from_table(values, own * np.sign(own[-1] - own[0])))
    shown = Variable(relation.answer.name, float(answers[0]), float(answers[-1]))
    exit = Side(shown, from_table(answers, heights * np.sign(heights[-1] - heights[0])))
    # A term with no end, as at the 0 of a product, would take all the room.
    if not 0.1 < float(entry.share(across(0.5))) < 0.9 or np.ptp(entry.share(across([1e-4, 1 - 1e-4]))) < 0.9:
        return None
    return Panel(entry, family, exit, relation.function)


def _repeated(
    relation: Relation, discrete: Mapping[str, Sequence[float]], reading: Mapping[str, float]
) -> tuple[Panel, ...]:
    """The variables that matter least are held at a few round values, that of the reading among them."""
    ranked = sorted(relation.by_effect(), key=lambda own: own.name not in discrete)
    held, free = ranked[:-2], ranked[-2:]
    levels = [
        _levels(variable, count, discrete.get(variable.name, ()), reading.get(variable.name))
        for variable, count in zip(held, _LEVELS[len(held)], strict=True)
    ]
    middle = {variable.name: own[len(own) // 2] for variable, own in zip(held, levels, strict=True)}
    _, panel = min(_panels(relation, free, discrete, middle), key=lambda each: each[0])
    return tuple(replace(panel, fixed=dict(zip(middle, own, strict=True))) for own in product(*levels))


def _levels(variable: Variable, count: int, given: Sequence[float], reading: float | None) -> list[float]:
    if 0 < len(given) <= count:
        return sorted({*given, *([] if reading is None else [reading])})
    shares = np.linspace(0, 1, count)[1:-1, None] + np.array([-_LEVEL_REACH, _LEVEL_REACH]) / count
    scale = scales.linear if variable.ratio < _EVEN_LEVELS_UP_TO else variable.measure
    spans = spaced(scale, variable.low, variable.high, shares).tolist()
    levels = [variable.low, *(roundest(*ends) for ends in spans), variable.high]
    # The ends of the range are kept, so the reading takes the place of the nearest level between them.
    if reading is not None and reading not in levels and len(levels) > 2:
        levels[1 + int(np.abs(np.subtract(levels[1:-1], reading)).argmin())] = reading
    return sorted(levels)
