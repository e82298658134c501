"""The errors that a nomogram states, against a simulated hand that slips by 0.3 mm at each scale."""

from dataclasses import replace

import numpy as np
import pytest
from posed import posed, relation

import scales
from abaques.nomography import accuracy
from abaques.nomography.accuracy import ReadingError
from abaques.nomography.curves import panel
from abaques.nomography.curves.panel import CurvePanel, PanelAxis
from abaques.nomography.design import DesignOptions, design
from abaques.nomography.figure import PORTRAIT, Figure, ScaleLine, Step
from abaques.nomography.variable import Variable

SLIP, HANDS = 0.3, 4000
ACROSS, UP = np.eye(2)
SMALL = 1e-3  # the slips are simulated this much smaller, so that the error is linear in them


def slipped(points, random):
    return points + random.normal(0, SLIP * SMALL, (HANDS, 2))


def crossing(line, value, start, end):
    """The value at which rulers meet a line, near a known value."""
    width = 1e-5 * (line.values[-1] - line.values[0]) if len(line.values) == 2 else 1e-7 * abs(value)
    here, tangent = line(value), (line(value + width) - line(value - width)) / (2 * width)
    along = end - start
    normal = np.column_stack([-along[:, 1], along[:, 0]])
    return value + ((start - here) * normal).sum(axis=1) / (normal @ tangent)


def simulated_error(figure, at):
    random, read = np.random.default_rng(1), {}
    for step in figure.steps:
        target = figure.lines[step.reads]
        value = float(target.value(at))
        starts = [
            figure.lines[key](read.get(key, figure.lines[key].value(at))) for key in step.joins if key in figure.lines
        ]
        starts = [slipped(start, random) for start in starts]
        if step.kind == "ruler":
            shift = slipped(np.zeros(2), random)
            read[step.reads] = crossing(target, value, starts[0] + shift, starts[1] + shift)
            continue
        if step.kind == "transfer":
            source = figure.lines[step.joins[0]]
            left = crossing(source, float(source.value(at)), starts[0], starts[0] + ACROSS)
            arrival = slipped(target(np.interp(left, *figure.transfers[step.reads])), random)
        else:
            net, across = figure.net_of(step), figure.lines[step.joins[0]]
            on_curve = slipped(starts[0] * ACROSS, random)
            entered = crossing(across, float(across.value(at)), on_curve, on_curve + UP)
            arrival = slipped(figure.net_point(net, {**at, across.variable: entered}) + on_curve * UP, random)
        read[step.reads] = crossing(target, value, arrival, arrival + ACROSS)
    return read[figure.steps[-1].reads].std() / SMALL


@pytest.mark.parametrize(
    ("formula", "ranges", "kind"),
    [
        ("w = m/h^2", {"m": (40, 140), "h": (1.4, 2.1)}, "ruler"),
        ("w = a*b", {"a": (0, 240), "b": (0, 16)}, "ruler"),
        ("w = a*b + c", {"a": (1, 10), "b": (1, 10), "c": (0, 50)}, "ruler"),
        ("w = (a + b + c)*d*g", {**dict.fromkeys("abc", (1, 10)), **dict.fromkeys("dg", (0.01, 100))}, "transfer"),
        ("w = L*r/(1 - (1 + r/1200)^(-12*y))", {"L": (30, 1000), "r": (1, 10), "y": (5, 40)}, "net"),
    ],
)
def test_the_error_of_an_alignment_is_that_of_a_slipping_hand(formula, ranges, kind):
    problem = posed(formula, **ranges)
    chosen = design(problem, problem.relation, DesignOptions("alignment"))
    figure, samples = chosen.shape.on_a4(), chosen.relation.samples
    assert kind in [step.kind for step in figure.steps]
    simulated = [simulated_error(figure, {name: own[row] for name, own in samples.items()}) for row in range(8)]
    assert accuracy.slips(figure, chosen.relation)[:8] == pytest.approx(simulated, rel=0.04)
    assert accuracy.bounded_reading_errors(figure, chosen.relation)[:8] == pytest.approx(simulated, rel=0.06)


def upright(name, x, high, height=100.0, lift=0.0):
    values = np.linspace(0, high, 11)
    return ScaleLine(name, values, np.column_stack([np.full(11, x), lift + values / high * height]), name)


def adder(lift=0.0):
    """For w = u + v on three parallel scales, whose middle one may be misplaced."""
    lines = [upright("u", 0, 10), upright("v", 100, 10), upright("w", 50, 20, lift=lift)]
    return Figure("parallel", {line.key: line for line in lines}, (Step("ruler", ("u", "v"), "w"),))


def test_a_misplaced_scale_is_missed_and_misread_by_as_much():
    total = relation("w = u + v", u=(0, 10), v=(0, 10))
    assert accuracy.worst_miss(adder(), total) == pytest.approx(0, abs=1e-9)
    assert accuracy.worst_miss(adder(lift=2), total) == pytest.approx(2)
    assert accuracy.worst_misreading(adder(lift=2), total) == pytest.approx(2 / 100 * 20)
    level = np.abs(total.samples["u"] - total.samples["v"]).argmin()
    expected = np.sqrt(1.5 * SLIP**2 + 2**2) / 100 * 20
    assert accuracy.slips(adder(lift=2), total)[level] == pytest.approx(expected, rel=1e-3)


def test_an_error_is_stated_as_a_fraction_only_where_that_is_steadier():
    answers = np.geomspace(1, 100, 101)
    assert ReadingError.of(Variable("w", 1, 100), answers, answers / 50) == ReadingError(
        pytest.approx(0.02), pytest.approx(0.02), True
    )
    errors = np.linspace(0.1, 0.12, 101)
    assert ReadingError.of(Variable("w", 1, 100), answers, errors) == ReadingError(pytest.approx(0.11), 0.12, False)
    assert not ReadingError.of(Variable("w", 0, 100), answers, answers / 50).relative
    assert ReadingError.of(Variable("w", 1, 2), answers[:2], np.array([0, np.nan])) == ReadingError(0, 0, False)


@pytest.mark.parametrize("times_worse", [1, 3])
def test_an_even_scale_of_the_pages_height_is_the_yardstick(times_worse):
    height, even, by_ratios = PORTRAIT[1] / times_worse, Variable("w", -1, 19), Variable("w", 1, 1000)
    values = np.linspace(2, 18, 30)
    worse = pytest.approx(np.log(times_worse), abs=1e-5)
    assert accuracy.log_error(even, {"w": values}, np.full(30, SLIP / height * 20)) == worse
    values = np.geomspace(2, 900, 30)
    assert accuracy.log_error(by_ratios, {"w": values}, values * SLIP / height * np.log(1000)) == worse
    assert accuracy.log_unevenness(upright("w", 0, 20, height), Variable("w", 0, 20)) == worse


def test_the_error_through_two_panels_is_that_of_a_slipping_hand():
    a, t, w = (PanelAxis(Variable(*each), scales.linear) for each in (("a", 0, 10), ("t", 0, 40), ("w", 0, 200)))
    first = CurvePanel(a, Variable("b", 1, 4), replace(t, inner=True), lambda at: at["a"] * at["b"])
    second = CurvePanel(replace(t, inner=True), Variable("c", 1, 5), w, lambda at: at["t"] * at["c"])
    at = {name: np.array([value]) for name, value in {"a": 5.0, "b": 3.0, "t": 15.0, "c": 2.0}.items()}
    slips = iter(np.random.default_rng(1).normal(0, SLIP, (7, 40_000)))
    mm = next(slips)
    for slope in (3 * (80 / 40) / (100 / 10), 2 * (120 / 200) / (80 / 40)):
        mm = slope * (mm + next(slips)) + next(slips) + next(slips)
    stated = panel.slips([first, second], at, [(100, 80), (80, 120)])
    assert stated == pytest.approx([mm.std() * 200 / 120], rel=0.015)


def test_the_error_between_repeated_panels_is_that_of_linear_interpolation():
    side = PanelAxis(Variable("a", 0, 1), scales.linear)
    panels = [CurvePanel(side, None, side, lambda at: at["a"] + at["c"] ** 2, {"c": level}) for level in (0, 1, 3)]
    at = {"a": np.ones(3), "c": np.array([0.25, 1.0, 2.5])}
    assert panel.interpolation_error(panels, at, ()) == pytest.approx([0.25 * 0.75, 0, 1.5 * 0.5])
    assert panel.interpolation_error(panels, at, ["c"]) == pytest.approx([0, 0, 0])
