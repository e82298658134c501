import math

import numpy as np
import pytest
from scipy import integrate, optimize, special, stats
from sheets import RELAYS

import abaques
from abaques import AbaquesError
from abaques.stats.inference.likelihood_ratio_test import chi_squared_tail

U = stats.norm.ppf(0.95)


def least(function, start):
    return optimize.minimize(function, start, method="BFGS", options={"gtol": 1e-7})


def log_survival(x, log_shape, log_scale):
    return -((x / math.exp(log_scale)) ** math.exp(log_shape))


def log_density(x, log_shape, log_scale):
    hazard = -log_survival(x, log_shape, log_scale)
    return log_shape + np.log(hazard / x) - hazard


def values(parameters):
    return [estimate.estimate for estimate in parameters.values()]


def line_of(series):
    shape, scale = values(series.parameters)
    return stats.weibull_min(shape, scale=scale)


def modes_table():
    random = np.random.default_rng(1)
    early, late = 300 * random.weibull(1, 50), 100 * random.weibull(4, 50)
    time = np.minimum(np.minimum(early, late), 95)
    mode = np.where(time == 95, "", np.where(early < late, "leak", "wear"))
    return {"time": time, "status": np.where(time == 95, "S", "F"), "mode": mode}


def test_two_populations_have_the_maximum_and_the_profile_of_the_likelihood_written_out():
    random = np.random.default_rng(2)
    x = np.concatenate([500 * random.weibull(4, 35), 100 * random.weibull(2, 25)])

    def cost(p):
        first, second = special.log_expit([p[4], -p[4]])
        return -np.logaddexp(first + log_density(x, *p[:2]), second + log_density(x, *p[2:4])).sum()

    best = least(cost, [*np.log([2, 100, 4, 500]), 0])
    result = abaques.weibull(x, population="two", bounds="likelihood", without=["band"]).result
    series = result.series[0]
    first, second = series.components
    assert series.loglik == pytest.approx(-best.fun)
    assert values(first.parameters) + values(second.parameters) == pytest.approx(np.exp(best.x[:4]), rel=1e-4)
    for weight in (first.weight.lower, first.weight.upper):
        profile = least(lambda p, weight=weight: cost([*p, special.logit(weight)]), best.x[:4])
        assert 2 * (profile.fun - best.fun) == pytest.approx(U * U, abs=1e-3)
    for b10 in (series.quantiles["10%"].lower, series.quantiles["10%"].upper):

        def cost_at(p, b10=b10):
            one, two = (-math.expm1(log_survival(b10, *line)) for line in (p[:2], p[2:]))
            return cost([*p, special.logit(np.clip((0.1 - two) / (one - two), 1e-9, 1 - 1e-9))])

        start = best.x[:4] + np.array([0, math.log(b10 / series.quantiles["10%"].estimate), 0, 0])
        assert 2 * (least(cost_at, start).fun - best.fun) == pytest.approx(U * U, abs=2e-3)
    assert result.notes == ()


def test_a_population_may_not_collapse_on_a_point():
    with pytest.raises(AbaquesError, match="collapsed") as refusal:
        abaques.weibull([10, 20, 30, 40, 400], population="two")
    assert refusal.value.option == "population"


def test_a_limited_population_has_the_maximum_of_its_likelihood():
    x = 50 * np.random.default_rng(3).weibull(1.5, 20)

    def cost(p):
        fraction = special.expit(p[2])
        survivors = math.log(1 + fraction * math.expm1(log_survival(150.0, *p[:2])))
        return -(np.sum(math.log(fraction) + log_density(x, *p[:2])) + 480 * survivors)

    best = least(cost, [0.4, 4, -3])
    table = {"time": [*x, 150], "status": ["F"] * 20 + ["S"], "count": [1] * 20 + [480]}
    series = abaques.weibull(table, population="limited").result.series[0]
    assert values(series.parameters) == pytest.approx([special.expit(best.x[2]), *np.exp(best.x[:2])], rel=1e-4)
    assert series.quantiles["10%"].estimate is None


def test_a_complete_sample_is_no_limited_population():
    with pytest.raises(AbaquesError, match="levelling off"):
        abaques.weibull(RELAYS, population="limited")


def test_each_mode_has_the_others_suspended_and_their_reliabilities_multiply():
    table = modes_table()
    result = abaques.weibull(table, mode_column="mode", at=[60]).result
    for series in result.series:
        censored = stats.CensoredData.right_censored(table["time"], table["mode"] != series.name)
        shape, _, scale = stats.weibull_min.fit(censored, floc=0)
        assert values(series.parameters) == pytest.approx([shape, scale], rel=1e-3)
    one, two = map(line_of, result.series)
    b10 = result.combined.quantiles["10%"].estimate
    assert one.sf(b10) * two.sf(b10) == pytest.approx(0.9)
    # The modes' estimates are independent, so the variances of their hazards add.
    hazards = np.array([-line.logsf(60) for line in (one, two)])
    errors = np.log(-np.log([each.at[0].reliability.lower for each in result.series]) / hazards) * hazards
    worst = hazards.sum() * math.exp(np.hypot(*errors) / hazards.sum())
    assert result.combined.at[0].reliability.lower == pytest.approx(math.exp(-worst))


def test_a_mode_too_rare_for_a_line_is_left_out_with_a_warning():
    table = {"time": [1, 2, 3, 4, 9], "mode": ["a", "a", "a", "a", "b"]}
    result = abaques.weibull(table, mode_column="mode").result
    assert [series.name for series in result.series] == ["a"]
    assert any(note.startswith("b has too few") for note in result.notes)


def test_late_entry_divides_by_the_chance_of_lasting_until_then():
    random = np.random.default_rng(4)
    x, entry = 30 * random.weibull(2.5, 80), random.uniform(0, 25, 80) * (random.random(80) < 0.8)
    x, entry = x[x > entry], entry[x > entry]
    best = least(lambda p: np.sum(log_survival(entry, *p) - log_density(x, *p)), [1, 3])
    series = abaques.weibull({"time": x, "entry": entry}, entry_column="entry", positions="kaplan-meier").result.series[
        0
    ]
    assert [*values(series.parameters), series.loglik] == pytest.approx([*np.exp(best.x), -best.fun], rel=1e-5)
    at_risk = np.array([np.sum((entry < t) & (x >= t)) for t in np.sort(x)])
    assert series.points.probability == pytest.approx(1 - np.cumprod(1 - 1 / at_risk))


def test_groups_are_compared_by_likelihood_ratios():
    random = np.random.default_rng(5)
    groups = {"A": 10 * random.weibull(2, 15), "B": 14 * random.weibull(3, 12), "C": 9 * random.weibull(2, 10)}

    def cost(lines):
        return -sum(log_density(x, *line).sum() for x, line in zip(groups.values(), lines, strict=True))

    apart = least(lambda p: cost(p.reshape(3, 2)), [1, 2] * 3).fun
    parallel = least(lambda p: cost([(p[0], each) for each in p[1:]]), [1, 2, 2, 2]).fun
    same = least(lambda p: cost([p] * 3), [1, 2]).fun
    found = abaques.weibull(groups).result.comparison

    def mean_ratio(n, terms):
        """That of a normal sample, by which Bartlett's correction divides."""
        return -n * stats.chi2(n - terms).expect(lambda squares: np.log(squares / n))

    mean_apart = sum(mean_ratio(len(each), 1) for each in groups.values())
    for p_value, narrower, terms, freedom in (
        (found.same_shape, parallel, 3, 2),
        (found.same_distribution, same, 1, 4),
    ):
        corrected = 2 * (narrower - apart) * freedom / (mean_apart - mean_ratio(37, terms))
        assert p_value == pytest.approx(stats.chi2.sf(corrected, freedom), rel=1e-5)


@pytest.mark.parametrize("degrees", [1, 2, 3, 8, 19, 38])
def test_the_chi_squared_tail_is_scipys(degrees):
    assert [chi_squared_tail(x, degrees) for x in (0.1, 7, 300)] == pytest.approx(stats.chi2.sf([0.1, 7, 300], degrees))


def test_a_forecast_of_exponential_failures_has_the_negative_binomials_bounds():
    table = {"time": [*np.linspace(50, 950, 10), 1000], "status": ["F"] * 10 + ["S"], "count": [1] * 10 + [100_000]}
    forecast = abaques.exponential(table, forecast=3000).result.series[0].forecast
    assert forecast.expected == pytest.approx(30, rel=1e-3)
    # The test is time-terminated, so the upper bound counts one failure more.
    assert [forecast.lower, forecast.upper] == pytest.approx(stats.nbinom([10, 11], 1 / 4).ppf([0.05, 0.95]), abs=1)


def test_a_forecast_by_mode_counts_only_units_still_running_and_lets_the_modes_compete():
    table = modes_table()
    result = abaques.weibull(table, mode_column="mode", forecast=30).result
    one, two = map(line_of, result.series)
    running = np.sum(table["status"] == "S") / (one.sf(95) * two.sf(95))
    by_first = integrate.quad(lambda t: one.pdf(t) * two.sf(t), 95, 125)[0]
    by_any = one.sf(95) * two.sf(95) - one.sf(125) * two.sf(125)
    assert result.series[0].forecast.expected == pytest.approx(running * by_first, rel=1e-3)
    assert result.combined.forecast.expected == pytest.approx(running * by_any)


def test_a_group_with_nothing_running_expects_no_failure():
    table = {"time": [1, 2, 3, 4, 2, 3, 5], "status": list("FFFSFFF"), "lot": list("AAAABBB")}
    forecast = abaques.lognormal(table, group="lot", forecast=2).result.series[1].forecast
    assert (forecast.expected, forecast.lower, forecast.upper) == (0, 0, 0)


def test_a_quantile_that_is_never_reached_has_a_lower_bound_where_the_band_reaches_it():
    failures = 100 * np.random.default_rng(3).weibull(2, 14)
    fit = {"suspensions": [600] * 16, "population": "limited"}
    life = abaques.weibull(failures, quantile=[0.55], **fit).result.to_dict()["series"][0]["quantiles"]["55%"]
    assert life["estimate"] is None
    (at,) = abaques.weibull(failures, at=[life["lower"]], **fit).result.to_dict()["series"][0]["at"]
    assert at["probability"]["upper"] == pytest.approx(0.55, abs=1e-3)
