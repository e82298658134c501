import numpy as np
import pytest
from scipy import stats
from sheets import frame, strokes

import abaques
from abaques import AbaquesError
from abaques.stats.curves import ratios

QUARTERS = [0.8, 1.0, 1.3, 0.9]


def seasons_of(x, y, period):
    return abaques.semilog({"x": x, "y": y}, seasons=period, page="120x90mm", bare=True).result.series[0]


@pytest.mark.parametrize("period", [3, 4, 7, 12])
def test_a_coefficient_is_the_median_ratio_to_the_centred_average(period):
    y, half = np.random.default_rng(period).lognormal(3, 0.3, 4 * period + 1), period // 2
    by_season = [[] for _ in range(period)]
    for row in range(half, len(y) - half):
        ends = (y[row - half] + y[row + half]) / (1 if period % 2 else 2)
        by_season[row % period].append(y[row] * period / (ends + y[row - half + 1 : row + half].sum()))
    assert seasons_of(np.arange(len(y)), y, period).seasons == pytest.approx([np.median(own) for own in by_season])


def test_the_seasons_do_not_tilt_the_trend():
    x = np.arange(12)
    assert seasons_of(x, 1.02**x * np.resize(QUARTERS, 12), 4).rate == pytest.approx(0.02, abs=2e-4)


def test_seasons_keep_their_places_across_a_missing_month_and_in_a_file_that_runs_backwards():
    months = np.delete(np.arange(60), 30)
    dates, pattern = np.datetime64("2019-01") + months, 1 + 0.3 * np.sin(np.pi * np.arange(12) / 6)
    dates, y = [f"{date}-01" for date in dates], 100 * pattern[months % 12]
    assert seasons_of(dates, y, 12).seasons == pytest.approx(pattern)
    assert seasons_of(dates[::-1], y[::-1], 12).seasons == pytest.approx(np.roll(pattern, 1))


@pytest.mark.parametrize(
    ("x", "reason"),
    [(range(7), "two whole cycles"), ([1, 2, 3, 4.5, 5.5, 7, 8, 9], "even step"), ([1] * 4 + [2] * 4, "even step")],
)
def test_rows_that_make_no_seasons_are_refused(x, reason):
    with pytest.raises(AbaquesError, match=reason) as refusal:
        seasons_of(list(x), np.resize(QUARTERS, len(x)), 4)
    assert refusal.value.option == "seasons"


def test_one_odd_quarter_is_stray_and_its_neighbours_are_not():
    y = np.resize(QUARTERS, 40) * np.random.default_rng(1).lognormal(0, 0.01, 40)
    y[17] *= 1.6
    assert [each.x for each in seasons_of(np.arange(40), y, 4).ratios if each.stray] == [17]


def test_two_strays_do_not_hide_each_other_and_are_ringed():
    x, first = np.arange(14), np.full(14, 10.0)
    single = 2 * np.random.default_rng(1).lognormal(0, 0.02, 14)
    single[[3, 9]] = 3
    chart = abaques.semilog({"x": x, "a": first, "b": first * single}, ratios=True)
    assert [each.ratio for each in chart.result.ratios] == pytest.approx(single)
    assert [each.x for each in chart.result.ratios if each.stray] == [3, 9]
    assert strokes(chart, "stray")[:24, 0].mean(axis=0) == pytest.approx(frame(chart).place(3, 30))


@pytest.mark.parametrize(("factor", "strays"), [(0.99, []), (1.01, [0])])
def test_a_lone_stray_is_judged_by_grubbs_critical_value(factor, strays):
    rest = stats.norm.ppf((np.arange(8) + 0.5) / 8) / 10
    limit = stats.t.isf(0.01 / 18, 7) * rest.std(ddof=1) * np.sqrt(9 / 8)
    assert ratios.Ratios(np.arange(9), np.exp([factor * limit, *rest]), np.ones(9)).outliers() == strays


def test_homogeneous_ratios_seldom_have_a_stray():
    samples = np.random.default_rng(2).lognormal(0, 0.2, (1500, 20))
    assert 0.004 < np.mean([bool(ratios.Ratios(np.arange(20), y, np.ones(20)).outliers()) for y in samples]) < 0.025


def tangent_costs(x, touching):
    """Fixed cost over x, plus unit cost: tangent to 120·x^-0.21 at each of these x."""
    return {f"at {x0}": 120 * x0**-0.21 * (0.79 + 0.21 * x0 / x) for x0 in touching}


@pytest.mark.parametrize("touching", [(0.5, 30), (0.2, 2, 20), (0.1, 1, 3, 80)])
def test_the_envelope_of_tangent_curves_is_their_power_law(touching):
    x = np.geomspace(0.02, 300, 200)
    envelope = abaques.loglog({"x": x, **tangent_costs(x, touching)}, envelope=True).result.envelope
    assert (envelope.exponent, envelope.coefficient) == pytest.approx((-0.21, 120), rel=2e-4)
    assert envelope.gap < 1e-4


def test_a_process_that_is_always_dearer_takes_no_part():
    x = np.geomspace(0.02, 300, 60)
    costs = tangent_costs(x, (0.2, 20))
    result = abaques.loglog({"x": x, **costs, "dear": 2 * costs["at 20"]}, envelope=True).result
    assert result.envelope.exponent == pytest.approx(-0.21, abs=1e-3)
    assert "dear stays far above" in result.notes[0]


def test_curves_that_never_cross_give_the_line_of_the_lowest():
    x = np.array([1, 2, 5, 10.0])
    result = abaques.loglog({"x": x, "high": 90 * x**-0.1, "low": 50 * x**-0.3}, envelope=True).result
    assert (result.envelope.exponent, result.envelope.coefficient) == pytest.approx((-0.3, 50))
    assert "No curve comes below low" in result.notes[0]
