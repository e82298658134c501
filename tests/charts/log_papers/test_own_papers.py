import numpy as np
import pytest
from scipy import stats
from sheets import frame, points, printed, strokes, texts

import abaques
from abaques import AbaquesError

X = np.array([1.0, 2, 3, 5, 8, 13])
Y = np.array([1.7, 2.8, 3.9, 4.9, 6.1, 7.3])


def distance_from_line(chart):
    (start, end), dots = strokes(chart, "fit")[0], points(chart, "data")
    along = (end - start) / np.hypot(*(end - start))
    return np.abs((dots - start) @ (-along[1], along[0]))


@pytest.mark.parametrize(
    ("formula", "function", "ends"),
    [
        ("x^1.85", lambda x: x**1.85, (0, 1000)),
        ("1/x", lambda x: 1 / x, (1, 20)),
        ("1/(T + 273.15)", lambda t: 1 / (t + 273.15), (-40, 200)),
        ("sin(radians(angle))", lambda a: np.sin(np.radians(a)), (0, 90)),
        ("1e3*exp(-x)", lambda x: np.exp(-x), (0, 3)),
    ],
)
def test_the_numbers_of_a_formula_stand_where_it_puts_them_and_it_grows_to_the_right(formula, function, ends):
    chart = abaques.grid(x_scale=formula, x_range=ends)
    box, (least, most) = frame(chart).box, np.sort(function(np.array(ends, dtype=float)))
    numbers = [float(text.replace("−", "-")) for text in texts(chart, "axis-bottom") if "scale" not in text]
    wanted = box.left + box.width * (function(np.array(numbers)) - least) / (most - least)
    assert len(numbers) > 7
    assert np.abs(printed(chart).ruled(True, box)[:, None] - wanted).min(axis=0).max() < 0.01


@pytest.mark.parametrize(
    ("x_scale", "f", "y_scale", "g"),
    [
        ("1/x", np.reciprocal, "1/y", np.reciprocal),
        ("reciprocal", np.reciprocal, "log", np.log),
        ("sqrt", np.sqrt, "reciprocal", np.reciprocal),
        ("log10(x)", np.log10, "y^2", np.square),
    ],
)
def test_the_line_is_the_regression_of_g_on_f(x_scale, f, y_scale, g):
    (series,) = abaques.grid({"x": X, "y": Y}, x_scale=x_scale, y_scale=y_scale, fit=True).result.series
    line = stats.linregress(f(X), g(Y))
    assert (series.slope, series.intercept, series.straightness) == pytest.approx((*line[:2], line.rvalue**2))


@pytest.mark.parametrize("reverse", [[], ["x"], ["y"], ["x", "y"]])
@pytest.mark.parametrize(
    ("chart", "y", "options"),
    [
        ("grid", 1 / (0.1 + 0.5 / X), {"x_scale": "1/x", "y_scale": "reciprocal", "fit": True}),
        ("grid", 90 - X**1.85 / 2, {"x_scale": "x^1.85", "fit": True}),
        ("semilog", 3 * 1.2**X, {}),
        ("loglog", 3 * X**-0.7, {}),
    ],
)
def test_exact_points_lie_on_the_drawn_line_whichever_way_the_axes_run(chart, y, options, reverse):
    drawn = getattr(abaques, chart)({"x": X, "y": y}, reverse=reverse, page="120x90mm", bare=True, **options)
    assert len(points(drawn, "data")) == len(X)
    assert distance_from_line(drawn).max() < 1e-6


@pytest.mark.parametrize(
    ("table", "scales", "equation"),
    [
        ({"S (mM)": X, "rate": 1 / (0.1 + 0.5 / X)}, ("1/x", "1/y"), "1/rate = 0.5000·(1/S) + 0.1000"),
        ({"Water flow": X, "Head left": 90 - X**2 / 2}, ("Q²", "linear"), "y = 90.00 − 0.5000·Q^2"),
        ({"t": X, "N": X**3}, ("log", "log"), "ln(N) = 3.000·ln(t)"),
        (
            {"x": X, "y": 2 * (np.log(X) + np.sqrt(X)) - 1},
            ("ln(x)+sqrt(x)", "linear"),
            "y = 2.000·(ln(x)+sqrt(x)) − 1.000",
        ),
    ],
)
def test_the_equation_is_in_the_users_variables(table, scales, equation):
    assert abaques.grid(table, x_scale=scales[0], y_scale=scales[1], fit=True).result.series[0].equation == equation


def test_a_formula_needs_to_be_monotone_only_over_the_data_which_then_fill_the_paper():
    chart = abaques.grid({"x": [2.0, 3, 4.5], "y": [1, 2, 3]}, x_scale="sin(x)")
    assert np.ptp(points(chart, "data")[:, 0]) > 0.75 * frame(chart).box.width


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"x_scale": "sin(x)", "x_range": (0, 10)}, "turns or stays level near 1.57"),
        ({"x_scale": "1/(x-3.3)", "x_range": (0, 10)}, "near 3.3"),
        ({"x_scale": "ln(x)", "x_range": (0, 10)}, "infinite at 0"),
        ({"x_scale": "1/x", "data": {"x": [0, 1, 2], "y": [1, 2, 3]}}, "no place for x = 0"),
        ({"x_scale": "x*y"}, "no name but x"),
        ({"x_scale": "2*pi"}, "no variable"),
        ({"x_scale": "wiebull"}, "Did you mean weibull"),
        ({"x_scale": "open(x)"}, "not a known function"),
    ],
)
def test_what_makes_no_scale_is_refused(options, reason):
    with pytest.raises(AbaquesError, match=reason) as refusal:
        abaques.grid(**options)
    assert refusal.value.option == "x_scale"


def test_a_strip_takes_a_formula():
    ticks = strokes(abaques.strip(scale="x^2", x_range=(0, 10), length=200, copies=1), "strip")[:, 0, 0]
    assert np.abs((ticks - ticks.min())[:, None] - 2 * np.arange(11) ** 2).min(axis=0).max() < 1e-6


@pytest.mark.parametrize(
    "options", [{}, {"page": "letter", "x_range": (-0.3, 7)}, {"page": "120x90mm", "reverse": "y"}]
)
def test_millimetre_paper_has_true_lines_of_three_weights(options):
    chart = abaques.millimetre(**options)
    for across, length in ((True, chart.result.width), (False, chart.result.height)):
        assert np.diff(printed(chart).ruled(across, frame(chart).box)) == pytest.approx(np.ones(int(length)), abs=0.002)
    _, medium, heavy = sorted(chart._sheet.tagged("grid-x"), key=lambda stroke: stroke.pen.width)
    assert (medium.segments[:, 0, 0] - frame(chart).box.left) % 10 == pytest.approx(5)
    assert np.diff(heavy.segments[:, 0, 0]) == pytest.approx(10)


def test_a_range_on_millimetre_paper_gets_the_least_round_scale_that_holds_it():
    chart = abaques.millimetre(x_range=(0, 3.3), y_range=(205, 900))
    assert (chart.result.x_per_cm, chart.result.y_per_cm) == (0.2, 50)
    corner = frame(chart).box[:2]
    assert frame(chart).place(1, 450) - corner == pytest.approx([50, 50])


@pytest.mark.parametrize(("axis", "is_idle"), [("x", False), ("y", True)])
def test_a_strip_says_that_reversing_is_idle_only_of_the_axis_that_it_lacks(axis, is_idle):
    assert ("--reverse has no effect on this sheet." in abaques.strip(reverse=[axis]).result.notes) == is_idle
