"""Layouts of four variables or more: whatever its genes, a layout is true, and knows its own error and faults."""

import numpy as np
import pytest
from posed import relation

import abaques
from abaques.nomography import accuracy
from abaques.nomography.figure import PORTRAIT
from abaques.nomography.nested import choice, plans
from abaques.nomography.nested.facts import PlanMeasurements, walk
from abaques.nomography.nested.layout import GENES, HEIGHT, PLACE, TURN, Layout, X
from abaques.nomography.variable import Variable

TEN = dict.fromkeys("abc", (1, 10))


def plan_of(formula, kinds, **ranges):
    own = relation(formula, **ranges)
    found = next(plan for plan in plans.plans(own) if {type(block).__name__ for block in walk(plan)} == kinds)
    return own, PlanMeasurements(own, found)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("formula", "kinds"),
    [("w = a - 2*b + c^2", {"Single", "Sum"}), ("w = a*b + c", {"Single", "Sum", "Product"})],
)
def test_any_layout_is_true_and_predicts_its_own_error(formula, kinds, seed, monkeypatch):
    """The layout's quick estimate is exact where every ruler is level, but for one more slip on each input's scale."""
    place_freely = Layout._place_free_line
    monkeypatch.setattr(
        Layout, "_place_free_line", lambda self, index, sign, slips: place_freely(self, index, sign, slips - 1)
    )
    own, facts = plan_of(formula, kinds, **TEN)
    genes = np.random.default_rng(seed).random((len(facts.blocks), GENES, 1))
    layout = Layout(facts, genes, np.array([1e6, 1.0]), "w")
    height = layout.extent()[3][0]
    figure = choice._FigureBuilder(own, layout, (), ()).figure()
    every_point = np.concatenate([line.points for line in figure.lines.values()])
    assert [*every_point.min(axis=0), *every_point.max(axis=0)] == pytest.approx([0, 0, 1, 1], abs=1e-4)
    assert accuracy.worst_miss(figure.on_a4(), own) < 0.01
    errors = accuracy.slips(figure.mapped(lambda points: points * (1e9, 1000 * height)), own)
    predicted = np.sqrt(layout.root.variance[:, 0]) * 0.3 / 1000
    assert predicted == pytest.approx(errors[: len(predicted)], rel=2e-3)


def sum_of_three(xs, **changed):
    """A layout of a + b + c, with the three scales at these x and of full height. `changed` alters a's other genes."""
    _, facts = plan_of("w = a + b + c", {"Single", "Sum"}, **TEN)
    genes = np.full((len(facts.blocks), GENES, 1), 0.5)
    genes[:, HEIGHT] = 1
    singles = [index for index, block in enumerate(facts.blocks) if isinstance(block, plans.Single)]
    genes[singles, X, 0] = xs
    for name, value in changed.items():
        genes[0, {"height": HEIGHT, "place": PLACE, "turn": TURN}[name]] = value
    return Layout(facts, genes, PORTRAIT, "w")


def test_a_sum_stands_at_the_centre_of_gravity_of_its_terms():
    layout = sum_of_three([0, 0.4, 1])
    assert [line.x[0] for line in layout.uprights.values()] == pytest.approx([0, 0.4, 0.2, 1, 1.4 / 3])
    assert np.ravel(layout.extent()) == pytest.approx([0, 1, 0, 1])


@pytest.mark.parametrize(("place", "ends"), [(0.5, (0.2, 0.8)), (0.62, (0.2, 0.8)), (0, (0, 0.6)), (0.9, (0.4, 1))])
def test_a_short_scale_stands_in_the_middle_or_at_an_edge(place, ends):
    assert np.ravel(sum_of_three([0, 0.4, 1], height=0.4, place=place).heights[:2]) == pytest.approx(ends)


def test_each_fault_of_a_layout_costs_something():
    def cost(xs=(0, 0.3, 1), order=(), **changed):
        return sum_of_three(xs, **changed).costs(order)[0]

    assert cost() == cost(order=["a", "b", "c"]) < cost(order=["b", "a"]) - 3
    assert cost(order=["c", "a"]) - cost(order=["b", "a"]) == pytest.approx(1 - 0.3)
    assert cost() < cost(height=0.4) < cost(height=0.4, place=0) < cost(height=0.1)
    assert cost() < cost((0, 0.1, 1)) < cost((0, 0.02, 1))
    assert cost() < min(cost((0, 0.15, 0.5)), cost((0, 0.6, 2)))
    assert cost((5, 5.3, 6)) == pytest.approx(cost()) == cost((1, 0.7, 0))
    assert sum_of_three([0, 0.4, 1]).crowding(np.array([1e4])) == 0


@pytest.mark.parametrize("order", [["a", "b", "c"], ["c", "a", "b"], ["b", "c", "a"]])
def test_the_scales_stand_in_the_order_that_is_asked_for(order):
    ticks = abaques.nomogram("w = a*b + c", range=TEN, order=order, form="alignment").result.scales
    assert sorted(order, key=lambda name: np.mean([tick.x for tick in ticks[name]])) == order


@pytest.mark.parametrize(
    ("function", "low", "has_a_scale"),
    [
        (np.sqrt, 0, True),
        (np.log, 1e-3, True),
        (np.log, 0, False),
        (lambda x: np.log(2 - x), 0, False),
        (lambda x: (x - 1) ** 2, 0, False),
        (lambda x: -(x**3), -1, True),
        (np.ones_like, 0, False),
    ],
)
def test_a_term_has_a_scale_if_it_is_monotone_and_has_two_ends(function, low, has_a_scale):
    assert plans._graduable(lambda at: function(at["x"]), Variable("x", low, 2)) == has_a_scale


@pytest.mark.parametrize(
    ("formula", "ranges", "blocks"),
    [
        ("w = a*b/c", TEN, "Single Single Sum Single Sum"),
        ("w = a*b + c", TEN, "Single Product Single Sum"),
        ("w = (a + b)*c", TEN, "Single Single Sum Product"),
        ("w = a + b + sin(c)", TEN, "Netted Single Sum"),
        ("w = exp(a*b/50)*c^(1/3)", TEN, "Single Product Single Sum"),
    ],
)
def test_the_simplest_plan_is_the_classical_one(formula, ranges, blocks):
    simplest = plans.plans(relation(formula, **ranges))[0]
    assert " ".join(type(block).__name__ for block in walk(simplest)) == blocks
