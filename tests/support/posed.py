"""A formula and its ranges as the problem that the geometry starts from."""

from abaques.nomography import problem
from abaques.nomography.formula import parse
from abaques.nomography.variable import Variable


def posed(formula, answer="w", **ranges):
    inputs = tuple(Variable(name, *ends) for name, ends in ranges.items() if name != answer)
    return problem.pose(parse(formula, ranges), inputs, answer, ranges.get(answer))


def relation(formula, **ranges):
    return posed(formula, **ranges).relation
