import numpy as np
import pytest
from scipy import stats
from sheets import DATA, RELAYS, faults, frame, points, strokes, texts, words

import abaques
from abaques import AbaquesError

LEVELS_OFF = {"time": [0.5, 1, 3, 8, 25, 90, 2000], "status": list("FFFFFFS"), "count": [1, 2, 2, 2, 1, 1, 1500]}


def headline(chart):
    return str(chart.result).splitlines()[0]


def noted(chart, text):
    return any(text in note for note in chart.result.notes)


def drawn(chart, tag):
    return frame(chart).read(strokes(chart, tag).reshape(-1, 2))


@pytest.mark.parametrize("style", ["paper", "report", "slide"])
def test_a_misfit_is_said_on_the_sheet_in_every_style(style):
    chart = abaques.weibull(DATA / "lamps.csv", style=style)
    assert "The Weibull distribution does not fit" in words(chart)
    assert noted(chart, "--population two")


def test_a_far_extrapolation_is_named_and_kept_out_of_the_headline():
    chart = abaques.weibull(LEVELS_OFF)
    assert noted(chart, "extrapolations, far beyond the data: η, MTTF, B10, B50")
    assert [part.split(" = ")[0] for part in headline(chart).split(", ")] == ["β", "F(2000)"]


def test_an_ordinary_sample_with_calibrated_bounds_has_no_note():
    assert abaques.weibull(RELAYS, bounds="calibrated", quantile=["B1"], at=[20]).result.notes == ()


def test_fisher_bounds_name_the_calibrated_ones_under_30_failures():
    times = stats.weibull_min(2).ppf(np.arange(0.5, 30) / 30)
    assert noted(abaques.weibull(times[1:]), "--bounds calibrated")
    assert not noted(abaques.weibull(times), "under 30")


def test_a_negative_life_gets_a_note():
    assert noted(abaques.normal(RELAYS, quantile=["1%"]), "negative: 1st percentile")
    assert not noted(abaques.normal(RELAYS - 9, quantile=["1%"]), "negative")


def test_the_answer_carries_the_unit_of_the_data():
    chart = abaques.weibull({"Time (h)": [410, 980, 1250, 1900, 2600]})
    assert "η = 1615 h, B10 = 521" in headline(chart)
    assert "η = 1615 h" in texts(chart)


def test_censored_failures_are_counted_by_kind():
    table = {"lower": [0, 2, 3, 5, 7], "upper": [2, 4, 3, 6, None], "count": [2, 3, 1, 4, 5]}
    on_log_paper, on_normal_paper = (paper(table).result.series[0] for paper in (abaques.weibull, abaques.normal))
    assert (on_log_paper.left_censored, on_log_paper.interval_censored) == (2, 7)
    assert (on_normal_paper.left_censored, on_normal_paper.interval_censored) == (0, 9)


def test_the_drawn_mixture_is_the_weighted_sum_of_its_populations():
    chart = abaques.weibull(DATA / "lamps.csv", population="two")
    x, failed = drawn(chart, "fit")
    expected = 0
    for each in chart.result.series[0].components:
        shape, scale = (estimate.estimate for estimate in each.parameters.values())
        expected += each.weight.estimate * stats.weibull_min.cdf(x, shape, scale=scale)
    assert failed == pytest.approx(expected, rel=2e-3)
    assert faults(chart._sheet) == []


def test_the_combined_curve_of_the_modes_is_drawn():
    chart = abaques.weibull(DATA / "actuators.csv", mode_column="Mode")
    x, failed = drawn(chart, "all-modes")
    lines = [[estimate.estimate for estimate in series.parameters.values()] for series in chart.result.series]
    assert 1 - failed == pytest.approx(np.exp(-sum((x / scale) ** shape for shape, scale in lines)), rel=2e-3)


def test_the_tests_between_groups_are_said_in_words():
    assert "The series differ (p < 0.001)" in words(abaques.weibull({"Old": RELAYS, "New": 3 * RELAYS}))
    assert "not shown to differ" in words(abaques.weibull({"Old": RELAYS, "New": 1.05 * RELAYS}))


def test_the_protractor_has_a_tick_at_the_slope_of_a_shape_of_2_3():
    chart = abaques.weibull()
    across, up = (strokes(chart, "protractor")[:, 0] - points(chart, "pivot")).T
    shapes = up / across * frame(chart).units[0] / frame(chart).units[1]
    assert all(np.isclose(shapes, shape).any() for shape in (0.7, 2.2, 2.3, 2.4, 5))


def test_compare_seldom_takes_a_few_weibull_failures_for_pareto_but_finds_a_true_one():
    random, small = np.random.default_rng(1), {"page": "100x80mm", "bare": True}
    firsts = np.sort(random.weibull(2, (12, 100)))[:, :5]
    assert sum(abaques.compare(x, suspensions=[x[-1]] * 95, **small).result.best == "pareto" for x in firsts) <= 2
    assert abaques.compare(1 + random.pareto(2, 40), **small).result.best == "pareto"


def test_compare_calls_a_tie_a_tie_and_reads_a_first_interval_from_zero_as_a_blank():
    charts = [
        abaques.compare({"lower": [a, 100, 200], "upper": [100, 200, None], "count": [5, 15, 80]}) for a in (0, None)
    ]
    from_zero, from_blank = ([(each.name, round(each.aicc, 5)) for each in chart.result.ranking] for chart in charts)
    assert from_zero == from_blank
    assert noted(charts[0], "cannot tell")
    assert headline(charts[0]).startswith("Tied")


def test_compare_says_when_none_fits():
    assert "No distribution fits" in words(abaques.compare([*(100 + RELAYS), *(200 + RELAYS)]))


@pytest.mark.parametrize(
    ("arguments", "option"),
    [
        ({"population": "two"}, "population"),
        ({"data": RELAYS, "forecast": 5}, "forecast"),
        ({"data": RELAYS, "population": "two", "method": "rrx"}, "method"),
        ({"data": RELAYS, "population": "two", "threshold": "auto"}, "threshold"),
        ({"data": {"time": [3, 5, 9], "entry": [1, 6, 2]}, "entry_column": "entry"}, "entry_column"),
    ],
)
def test_a_refusal_names_its_option(arguments, option):
    with pytest.raises(AbaquesError) as refusal:
        abaques.weibull(**arguments)
    assert refusal.value.option == option
