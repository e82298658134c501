import math

import numpy as np
import pytest
from scipy import special

from abaques.nomography import additive, algebra, problem, roots
from abaques.nomography.expression import apply, name, number
from abaques.nomography.formula import parse
from abaques.nomography.relation import Unfit
from abaques.nomography.variable import Variable
from scales.rounding import roundest


def random_expression(random, depth):
    """Positive wherever its variables are."""
    if depth == 0:
        return name(random.choice(list("abcd"))) if random.random() < 0.8 else number(random.uniform(0.5, 2))
    kind = random.choice(["+", "*", "/", "^", "sqrt", "hypot"])
    return apply(kind, *(random_expression(random, depth - 1) for _ in range(1 if kind == "sqrt" else 2)))


@pytest.mark.parametrize("seed", range(40))
def test_terms_and_factors_make_up_the_expression(seed):
    random = np.random.default_rng(seed)
    node = random_expression(random, 3)
    values = {letter: random.uniform(0.5, 1.5, 5) for letter in "abcd"}
    plain = algebra.expand_hypot_and_powers(node)
    for gather in (algebra.group_disjoint, algebra.group_in_pairs):
        assert sum(term(values) for term in gather("+", algebra.terms(plain))) == pytest.approx(node(values))
        assert math.prod(own(values) for own in gather("*", algebra.factors(plain))) == pytest.approx(node(values))
    logs = algebra.terms(algebra.logarithm(plain))
    assert sum(term(values) for term in logs) == pytest.approx(np.log(node(values)))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1/x = 1/a + 1/6", 2),
        ("a - x = 1", 2),
        ("a^x = 81", 4),
        ("x^3 = -a - 5", -2),
        ("log10(2*x) = a", 500),
        ("sin(radians(x)) = a/6", 30),
        ("-sqrt(x/2) = -a", 18),
    ],
)
def test_a_name_that_occurs_once_is_isolated(text, value):
    assert algebra.isolate(parse(text), "x")({"a": 3}) == pytest.approx(value)


def test_a_root_that_squaring_brings_in_is_no_answer():
    relation = problem.pose(parse("sqrt(x) = a"), (Variable("a", -2, 3),), "x", None).relation
    assert np.array_equal(relation.function({"a": np.array([-2.0, 2.0])}), [np.nan, 4], equal_nan=True)


def test_the_range_of_the_answer_chooses_the_root():
    for ends, root in (((0, 10), 3), ((-10, 0), -3)):
        relation = problem.pose(parse("x^2 = a"), (Variable("a", 1, 50),), "x", ends).relation
        assert relation.function({"a": 9}) == pytest.approx(root)


def test_roots_are_found_to_the_last_figures():
    a = np.geomspace(1e-3, 1e6, 50)
    found = roots.solve(parse("x*exp(x) = a").residual, "x", {"a": a}, np.linspace(0, 20, 9))
    assert found == pytest.approx(special.lambertw(a).real, rel=1e-13)


def test_a_pole_is_not_taken_for_a_root():
    assert np.isnan(roots.solve(parse("1/(x - 1.3) = a").residual, "x", {"a": 0.0}, np.linspace(0, 3, 4)))


def test_a_hidden_sum_is_found_by_numbers():
    inputs = Variable("u", 0.1, 0.9), Variable("v", 0.1, 0.8)
    relation = problem.pose(parse("w = (u + v)/(1 + u*v)"), inputs, "w", None).relation
    values = np.linspace(0.1, 0.8, 8)
    heights = np.array([term({term.variable.name: values}) for term in additive.terms(relation)])
    rates = np.diff(heights) / np.diff(np.arctanh(values))  # speeds add as their rapidities do
    assert rates == pytest.approx(rates[0, 0], rel=1e-4)
    with pytest.raises(Unfit):
        additive.terms(problem.pose(parse("w = u*(u + v)"), inputs, "w", None).relation)


@pytest.mark.parametrize(
    ("ends", "value"), [((87, 130), 100), ((0.31, 0.38), 0.35), ((-3, 2), 0), ((-0.0071, -0.0062), -0.007)]
)
def test_the_roundest_number_between_two(ends, value):
    assert roundest(*ends) == value
