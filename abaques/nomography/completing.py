"""A reading: the one value that is left out, found from the others and put back into the equation."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from abaques.core.errors import AbaquesError, option_error
from abaques.messages import Message
from abaques.nomography import fractions, roots
from abaques.nomography.expression import Node, Quantity, Values
from abaques.nomography.problem import Problem
from abaques.nomography.relation import Relation, margins
from abaques.nomography.solving import any_root
from abaques.nomography.variable import STEPS, Variable
from scales.rounding import significant
from scales.scale import Array

_BALANCED = 1e-9  # of its largest term: the most by which an equation may fail through rounding
_TRIALS = np.concatenate([[-1e-9], STEPS[::8], [1 + 1e-9]])
"""The shares of its range between which an input is sought."""


@np.errstate(all="ignore")
def complete(problem: Problem, known: Mapping[str, float]) -> tuple[dict[str, float], list[float]]:
    """All the values from all but one, and any other value that would do for that one. They satisfy the equation."""
    relation = problem.relation
    name = relation.answer.name
    if name not in known:
        for value in _answers(problem, known):
            if _satisfies(problem, {**known, name: value}, name):
                return {**known, name: value}, []
        raise AbaquesError(_why_no_answer(problem, known), "at")
    sought = next(variable for variable in relation.inputs if variable.name not in known)
    for found in _inputs(problem, known, sought):
        values = [min(max(value, sought.low), sought.high) for value in found]
        values = [value for value in values if _satisfies(problem, {**known, sought.name: value}, sought.name)]
        if values:
            others = [value for value in values[1:] if not math.isclose(value, values[0], rel_tol=1e-6)]
            return {**known, sought.name: values[0]}, others
    raise option_error(
        "at",
        "no {name} in its `range` gives {given} = {known:g}. Widen the range.",
        name=sought.name,
        given=name,
        known=known[name],
    )


def _why_no_answer(problem: Problem, known: Mapping[str, float]) -> str:
    name = problem.relation.answer.name
    root = any_root(problem.equation, name, known) if problem.equation else math.nan
    if _satisfies(problem, {**known, name: root}, name):
        return Message(
            "{name} has no value there among those that are drawn, though {root:.6g} satisfies the equation. "
            "| Give {name} a `range` that holds it, or other values to `at`.",
            name=name,
            root=root,
        )
    return Message("{name} has no value there, or none in its range. | Give other values to `at`.", name=name)


def _answers(problem: Problem, known: Mapping[str, float]) -> Iterator[float]:
    """Values that may be the answer, the likeliest first."""
    answer = problem.relation.answer
    yield _answer_at(problem.relation, known)
    if problem.equation and not problem.relation.expression:
        nearest = roots.closest(problem.equation.residual, answer.name, known, answer(STEPS))
        if np.isfinite(problem.equation.residual({**known, answer.name: nearest})):
            yield nearest


def _inputs(problem: Problem, known: Mapping[str, float], sought: Variable) -> Iterator[list[float]]:
    """The least and the greatest value of an input that may give the answer, by ever closer searches."""
    relation = problem.relation
    answer = known[relation.answer.name]

    def excess(values: Values) -> Array:
        return np.asarray(relation.function(values) - answer)

    def both(residual: Quantity) -> list[float]:
        return [float(roots.solve(residual, sought.name, known, trials, smallest)) for smallest in (True, False)]

    trials = sought(_TRIALS)
    yield both(excess)
    found = both(fractions.cleared(problem.equation.residual, sought.name)[0]) if problem.equation else []
    found.append(roots.closest(excess, sought.name, known, trials))
    # The equation may hold on another branch than that which is drawn.
    yield [value for value in found if abs(excess({**known, sought.name: value})) <= 1e-7 * abs(answer)]


def _satisfies(problem: Problem, values: Mapping[str, float], sought: str) -> bool:
    """Whether the equation holds as it was written, but for rounding. Where it is 0/0, the value is a limit."""
    equation = problem.equation
    if not math.isfinite(values[sought]):
        return False
    if equation is None:
        return True
    left_over = equation.residual(values)
    terms = np.abs([term(values) for term in _summands(equation.residual)])
    if np.isnan(left_over) or np.abs(left_over) <= _BALANCED * terms.max() < np.inf:
        return True
    return bool(roots.is_root(lambda x: equation.residual({**values, sought: x}), np.array(values[sought]), left_over))


def _summands(node: Node) -> list[Node]:
    if node.kind not in ("+", "-"):
        return [node]
    return [term for part in node.parts for term in _summands(part)]


def _answer_at(relation: Relation, known: Mapping[str, float]) -> float:
    """At 0/0, the limit, if it is the same from two distances."""
    value = float(relation.function({name: np.array(value) for name, value in known.items()}))
    if not math.isnan(value):
        return value
    shares = np.array([variable.share(known[variable.name]) for variable in relation.inputs])
    inwards = np.where(shares < 0.5, 1, -1) * margins(len(shares))
    near, far = relation.at(shares[:, None] + np.outer(inwards, [1, 3]))[relation.answer.name].tolist()
    if abs(near - far) < 1e-4 * np.median(np.abs(relation.samples[relation.answer.name])):
        return significant(round(near + (near - far) / 2, 12), 8)
    return math.nan
