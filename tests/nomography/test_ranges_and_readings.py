"""The range that a result covers, the scales that suit a range, and readings at the ends of ranges."""

import math

import numpy as np
import pytest
from posed import posed, relation

from abaques import AbaquesError
from abaques.nomography import algebra, points, ranges
from abaques.nomography.completing import complete
from abaques.nomography.curves import choice, judging
from abaques.nomography.curves.panel import CurvePanel, PanelAxis
from abaques.nomography.formula import parse
from abaques.nomography.variable import Variable
from scales import linear


@pytest.mark.parametrize(
    ("formula", "inputs", "ends"),
    [
        ("w = u*v", {"u": (2, 3), "v": (-5, 7)}, (-15, 21)),
        ("w = v*cos(radians(u))", {"u": (0, 90), "v": (1, 2)}, (0, 2)),
        ("w = sqrt(u - v)", {"u": (1, 10), "v": (1, 10)}, (0, 3)),
        ("w = u - v + 0*sqrt(u - v)", {"u": (1, 10), "v": (1, 10)}, (0, 9)),
        ("w = (u - v)^2", {"u": (1, 10), "v": (2, 4)}, (0, 64)),
        ("w = -(u - v)^2", {"u": (1, 10), "v": (2, 4)}, (-64, 0)),
        ("w = 3 + sqrt(u - v)", {"u": (1, 10), "v": (1, 10)}, (pytest.approx(3, abs=0.01), 6)),
        ("w = v*sin(u)/u", {"u": (0, 1), "v": (1, 2)}, (math.sin(1), 2)),
        ("w = u + v", {"u": (0, 10), "v": (0, 10), "w": (5, 100)}, (5, 20)),
        ("w = u + v", {"u": (0, 10), "v": (0, 10), "w": (-0.5, 12)}, (-0.5, 12)),
        ("w = u + v", {"u": (0, 10), "v": (0, 10), "w": (-5, 20.5)}, (0, 20.5)),
        ("w = expit(u*v)", {"u": (1, 6), "v": (0, 6)}, (0.5, 1 - 1e-6)),
        ("w = 100*expit(u*v)", {"u": (1, 6), "v": (0, 6)}, (50, 100 - 1e-4)),
    ],
)
def test_the_result_covers_its_true_range(formula, inputs, ends):
    answer = relation(formula, **inputs).answer
    assert answer.low == (pytest.approx(ends[0], rel=1e-9) if isinstance(ends[0], float) else ends[0])
    assert answer.high == pytest.approx(ends[1], rel=1e-9)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("formula", ["v/u", "v/(u - 0.37)^2"])
def test_a_pole_is_cut_off_beyond_most_of_the_results(formula, sign):
    problem = posed(f"w = {sign}*{formula}", u=(0, 1), v=(1, 2))
    u, v = np.random.default_rng(1).uniform((0, 1), (1, 2), (5000, 2)).T
    results = sign * eval(formula.replace("^", "**"), {"u": u, "v": v})
    assert problem.clipped
    assert 0.8 < problem.relation.answer.holds(results).mean() < 0.999
    assert not posed(f"w = {sign}*{formula}", u=(0.5, 1), v=(1, 2)).clipped


def test_the_ends_of_an_input_that_give_no_result_are_left_off():
    whole = relation("w = u + v", u=(0, 100), v=(0, 10), w=(50, 60))
    u, v = ranges.trim_unused_ends(whole, {}).inputs
    assert (31 <= u.low < 40, 60 < u.high <= 69, v) == (True, True, Variable("v", 0, 10))
    assert ranges.trim_unused_ends(whole, {"u": 20}).inputs[0].low < 20
    assert ranges.including(whole, {"w": 71}).answer == Variable("w", 50, pytest.approx(71.4, abs=0.45))
    assert ranges.including(whole, {"w": 43}).answer == Variable("w", pytest.approx(42.7, abs=0.4), 60)


def test_a_factors_zero_is_stopped_short_of_unless_it_is_read():
    product = relation("w = u*(10 - v)", u=(0, 100), v=(1, 10))
    trimmed = ranges.trim_degenerate_ends(product, {})
    assert trimmed.inputs == (Variable("u", 1, 100), Variable("v", 1, pytest.approx(9.67, abs=0.13)))
    assert trimmed.answer.low == pytest.approx(10 - trimmed.inputs[1].high, rel=1e-4)
    assert ranges.trim_degenerate_ends(product, {"u": 0}).inputs[0].low == 0
    assert ranges.trim_degenerate_ends(relation("w = u*v", u=(1, 2), v=(1, 2)), {}) is None


@pytest.mark.parametrize(
    ("low", "high", "sampled_on", "offered"),
    [
        (1, 2.9, "linear", "linear log"),
        (1, 3.1, "log", "linear log sqrt"),
        (-50, -2, "negative log", "linear negative log"),
        (0, 0.95, "linear", "linear sqrt"),
        (-0.5, 0.95, "linear", "linear"),
        (0.5, 0.85, "linear", "linear log"),
        (0.5, 0.95, "linear", "linear log logit probit weibull gumbel"),
        (0.5, 1, "linear", "linear log"),
        (0.5, 0.999, "logit", "linear log logit probit weibull gumbel"),
        (50, 99.9, "logit", "linear log logit"),
        (1, 99, "logit", "linear log sqrt logit"),
        (18, 99, "log", "linear log sqrt"),
        (98, 99, "linear", "linear log logit"),
    ],
)
def test_a_range_is_offered_the_scales_that_can_hold_it(low, high, sampled_on, offered):
    variable = Variable("x", low, high)
    assert variable.measure.name == sampled_on
    assert " ".join(scale.name for scale, _ in variable.measures()) == offered
    assert variable.share(variable([0, 0.3, 1])) == pytest.approx([0, 0.3, 1])


def test_the_wider_a_range_the_worse_an_even_scale_serves_it():
    def costs(low, high):
        return {scale.name: cost for scale, cost in Variable("x", low, high).measures()}

    assert costs(1, 2) == {"linear": 0, "log": 0}
    assert costs(1, 120)["linear"] == pytest.approx(math.log(2))
    assert costs(1, 120**1.5)["sqrt"] - costs(0, 7)["sqrt"] == pytest.approx(math.log(2))
    near_certainty = costs(0.88, 0.999)
    assert (near_certainty["linear"], near_certainty["log"]) == pytest.approx((math.log(2), math.log(4)))
    assert near_certainty["logit"] == near_certainty["probit"] == 0


@pytest.mark.parametrize(
    ("given", "widened"), [((1.03, 9.7), (1, 10)), ((-9.8, 19.5), (-10, 20)), ((0.2, 1.23e5), (0.2, 1.5e5))]
)
def test_a_range_is_widened_to_round_ends(given, widened):
    assert Variable("x", *given).rounded_outwards() == Variable("x", *widened)


@pytest.mark.parametrize("u", [1, 1.001, 4, 9.999, 10])
def test_any_input_is_read_back_right_up_to_the_ends_of_its_range(u):
    problem = posed("w = u^3 + v", u=(1, 10), v=(0, 5))
    assert complete(problem, {"v": 2, "w": u**3 + 2}) == ({"u": pytest.approx(u), "v": 2, "w": u**3 + 2}, [])


def test_a_second_input_that_would_do_is_named_and_a_touching_root_is_found():
    problem = posed("w = (u - 3)^2 + v", u=(0, 10), v=(0, 5))
    values, others = complete(problem, {"v": 1, "w": 5})
    assert (values["u"], others) == (pytest.approx(1), [pytest.approx(5)])
    assert complete(problem, {"v": 1, "w": 1})[0]["u"] == pytest.approx(3, abs=1e-6)
    with pytest.raises(AbaquesError, match="no u in its --range"):
        complete(problem, {"v": 1, "w": 0.5})


@pytest.mark.parametrize(("formula", "at", "limit"), [("w = v*sin(u)/u", 0, 3), ("w = v*(u^2 - 1)/(u - 1)", 1, 6)])
def test_a_reading_at_zero_over_zero_is_the_limit(formula, at, limit):
    assert complete(posed(formula, u=(0, 1), v=(1, 5)), {"u": at, "v": 3})[0]["w"] == pytest.approx(limit, rel=1e-7)


def test_undoing_a_root_gives_no_false_result_however_small():
    function = relation("sqrt(w) = u - v", u=(0, 1), v=(0, 1)).function
    found = function({"u": np.array([0.5, 0.3, 0.499]), "v": np.array([0.3, 0.5, 0.5])})
    assert found == pytest.approx([0.04, np.nan, np.nan], nan_ok=True)


@pytest.mark.parametrize("text", ["x + a", "a + x", "x - a", "a - x", "x*a", "x/a", "a/x", "x^a", "a^x", "x^3", "x^2"])
def test_each_operation_is_undone_on_either_side(text):
    y = eval(text.replace("^", "**"), {"x": 1.7, "a": 2.3})
    assert algebra.isolate(parse(f"y = {text}"), "x")({"y": y, "a": 2.3}) == pytest.approx(1.7)


@pytest.mark.parametrize("name", ["exp", "ln", "log", "log10", "log2", "expm1", "log1p", "sqrt", "cbrt", "logit"])
def test_each_function_is_undone(name):
    equation = parse(f"y = {name}(x)")
    assert algebra.isolate(equation, "x")({"y": equation.right({"x": 0.3})}) == pytest.approx(0.3)


def test_the_curves_of_a_sum_are_straightened_over_the_whole_range():
    own = relation("w = u^2 + ln(v)", u=(1, 3), v=(1, 50))
    straight = choice._straightened(own, *own.inputs)
    assert straight.entry.share(np.array([1, 2, 3])) == pytest.approx([0, 3 / 8, 1], abs=1e-5)
    assert straight.entry.value(np.array([0, 1e-6, 0.5, 1])) == pytest.approx([1, 1, 5**0.5, 3], abs=1e-4)
    heights = straight.exit.share(straight(straight.entry.value(np.linspace(0, 1, 9)), 7))
    assert np.diff(heights, 2) == pytest.approx(0, abs=1e-4)


def cost_of(function):
    side = PanelAxis(Variable("x", 0, 1), linear)
    return judging.cost_of(CurvePanel(side, Variable("c", 0, 1), side, lambda at: function(at["x"], at["c"])))


def test_level_curves_that_are_evenly_apart_cost_least():
    level = cost_of(lambda x, c: c + 0 * x)
    assert level == pytest.approx(-math.log(0.998 / 12 + 0.003))
    sloping = -math.log(0.998 / 24 / 1.25**0.5 + 0.003) + math.log(1.25) / 4
    assert cost_of(lambda x, c: (c + x) / 2) == pytest.approx(sloping)
    assert sloping < cost_of(lambda x, c: (c + x**2) / 2) < cost_of(lambda x, c: ((2 * c - 1) ** 2 + x) / 2)
    assert cost_of(lambda x, c: c + 5 + 0 * x) > 10


def test_panels_are_repeated_at_round_values_that_hold_the_reading():
    assert choice._levels(Variable("c", 0, 50), 6, (), None) == [0, 10, 20, 30, 40, 50]
    assert choice._levels(Variable("c", 0, 50), 6, (), 33) == [0, 10, 20, 33, 40, 50]
    assert choice._levels(Variable("c", 0, 50), 6, (), 49) == [0, 10, 20, 30, 49, 50]
    assert choice._levels(Variable("c", 1, 100), 3, (), None) == [1, 10, 100]
    assert choice._levels(Variable("c", 0, 5), 3, (0, 2, 5), 4) == [0, 2, 4, 5]


def test_points_are_each_terms_share_of_the_widest_effect():
    found = points.points(relation("w = expit(2*a - b + (c - 1)^2)", a=(0, 1), b=(0, 4), c=(0, 2.5)), {})
    a, b, c = found.rows
    assert a({"a": np.array([0, 1])}) == pytest.approx([0, 50], abs=1e-4)
    assert b({"b": np.array([0, 4])}) == pytest.approx([100, 0], abs=1e-4)
    assert [values[[0, -1]].tolist() for values, _ in c.pieces()] == [
        [0, pytest.approx(1, abs=2e-3)],
        [pytest.approx(1, abs=2e-3), 2.5],
    ]
    assert np.interp(100, found.totals, found.answers) == pytest.approx(0.5, abs=1e-3)
