"""Formulas that few fits reach, each against a closed form, scipy or a simulation."""

import math

import numpy as np
import pytest
from scipy import optimize, stats

import abaques
from abaques import AbaquesError


def series(chart):
    return chart.result.series[0]


@pytest.mark.parametrize(("tail", "sign"), [("max", -1), ("min", 1)])
def test_gumbel_by_l_moments_is_the_closed_form(tail, sign):
    x = np.sort(stats.gumbel_r(50, 9).rvs(17, random_state=2))
    l_scale = np.abs(x[:, None] - x).sum() / (2 * len(x) * (len(x) - 1))
    sigma = l_scale / math.log(2)
    parameters = series(abaques.gumbel(x, tail=tail, method="l-moments", bounds="none")).parameters
    assert parameters["sigma"].estimate == pytest.approx(sigma)
    assert parameters["mu"].estimate == pytest.approx(x.mean() + sign * np.euler_gamma * sigma)


def test_calibrated_bounds_on_a_pareto_mean_are_those_of_its_pivots():
    x = stats.pareto(6, scale=10).rvs(15, random_state=4)
    random = np.random.default_rng(1)
    alpha = random.chisquare(2 * len(x) - 2, 400_000) / (2 * np.log(x / x.min()).sum())
    minimum = x.min() * np.exp(-random.exponential(size=len(alpha)) / (len(x) * alpha))
    mean = series(abaques.pareto(x, bounds="calibrated")).mean_bounds
    assert [mean.lower, mean.upper] == pytest.approx(np.quantile(minimum * alpha / (alpha - 1), [0.05, 0.95]), rel=2e-3)


@pytest.mark.parametrize(
    ("unit", "convert"),
    [("K", lambda kelvins: kelvins), ("C", lambda k: k - 273.15), ("F", lambda k: 1.8 * k - 459.67)],
)
def test_an_activation_energy_is_the_same_in_every_unit_of_temperature(unit, convert):
    kelvins = np.repeat([400.0, 430.0, 470.0], 3)
    lives = 1e-6 * np.exp(0.8 / (8.617333262e-5 * kelvins)) * np.tile([0.8, 1, 1.25], 3)
    options = {"use": [convert(350.0)], "law": ["arrhenius"], "temperature_unit": unit, "distribution": "lognormal"}
    result = abaques.alt_fit({"time": lives, "temperature": convert(kelvins)}, **options).result
    assert result.activation_energy.estimate == pytest.approx(0.8, rel=1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_each_weight_of_a_mixture_belongs_to_its_own_population(seed):
    random = np.random.default_rng(seed)
    x = np.concatenate([random.normal(50, 12, 90), random.normal(46, 1.5, 40)])
    fit = series(abaques.normal(x, population="two", bounds="none"))
    densities = [
        each.weight.estimate * stats.norm(*(value.estimate for value in each.parameters.values())).pdf(x)
        for each in fit.components
    ]
    assert np.log(np.sum(densities, axis=0)).sum() == pytest.approx(fit.loglik)


def test_a_threshold_is_the_peak_of_scipys_profile():
    x = 30 + 40 * np.random.default_rng(3).weibull(2.5, 60)

    def cost(threshold):
        shape, _, scale = stats.weibull_min.fit(x, floc=threshold)
        return -stats.weibull_min.logpdf(x, shape, threshold, scale).sum()

    best = optimize.minimize_scalar(cost, bounds=(0, x.min() - 0.1), method="bounded").x
    found = series(abaques.weibull(x, threshold="auto", bounds="none")).parameters["threshold"]
    assert found.estimate == pytest.approx(best, abs=0.02)


def test_a_threshold_that_nothing_settles_is_left_at_zero():
    x = 200 - stats.lognorm(1).ppf((np.arange(1, 21) - 0.3) / 20.4)  # skewed further left than any Weibull
    chart = abaques.weibull(x, threshold="auto", bounds="none")
    assert any("left at 0" in note for note in chart.result.notes)
    assert series(chart).parameters["threshold"].estimate == 0


def test_intervals_that_only_touch_have_no_maximum():
    with pytest.raises(AbaquesError):
        abaques.weibull({"lower": [1, 1, 5, 5], "upper": [5, 5, 9, 9]})


def notes(chart):
    return " ".join(chart.result.notes)


def test_the_notes_on_late_entry_come_only_where_they_apply():
    times = np.arange(10.0, 50.0)
    from_new = {"time": times, "entry": np.where(times > 45, 5.0, 0.0)}
    assert "entr" not in notes(abaques.weibull(from_new, entry_column="entry"))
    few_at_first = {"time": times, "entry": np.where(times > 12, 12.5, 0.0)}
    assert "Very few units had entered" in notes(abaques.weibull(few_at_first, entry_column="entry"))


@pytest.mark.parametrize(("failures", "times_as_many"), [(1, 3), (4, 5), (20, 10)])
def test_a_line_reaches_further_beyond_its_data_the_more_failures_it_has(failures, times_as_many):
    data = {"data": np.linspace(90, 100, failures + 1)[1:], "suspensions": [100] * 4000, "shape": 4, "bounds": "none"}
    seen = series(abaques.weibull(**data, at=[100])).at[0].probability.estimate

    def warns(factor):
        return "extrapolations" in str(
            abaques.weibull(**data, quantile=[factor * times_as_many * seen])._caption.warnings
        )

    assert (warns(0.95), warns(1.05)) == (False, True)


def test_the_median_of_a_fit_is_scipys():
    fit = series(abaques.weibull([12, 30, 41, 77, 90]))
    shape, scale = (each.estimate for each in fit.parameters.values())
    assert fit.median == pytest.approx(stats.weibull_min(shape, scale=scale).median())


def test_bootstrap_bounds_on_a_normal_quantile_are_those_of_the_noncentral_t():
    x = stats.norm(50, 7).rvs(9, random_state=3)
    found = series(abaques.normal(x, method="moments", quantile=[0.9])).quantiles["90%"]
    factors = stats.nct.ppf([0.05, 0.95], 8, stats.norm.ppf(0.9) * 3) / 3
    assert [found.lower, found.upper] == pytest.approx(x.mean() + factors * x.std(ddof=1), abs=0.1 * x.std())


def test_bootstrap_bounds_on_a_skewed_location_follow_its_pivot():
    x = stats.gumbel_r(50, 9).rvs(6, random_state=3)

    def by_moments(samples):
        sigma = samples.std(axis=-1, ddof=1) * math.sqrt(6) / math.pi
        return samples.mean(axis=-1) - np.euler_gamma * sigma, sigma

    mu, sigma = by_moments(x)
    shift, stretch = by_moments(stats.gumbel_r.rvs(size=(100_000, 6), random_state=1))
    found = series(abaques.gumbel(x, method="moments")).parameters["mu"]
    expected = np.quantile(mu - sigma * shift / stretch, [0.05, 0.95])
    assert [found.lower, found.upper] == pytest.approx(expected, abs=0.07 * sigma)


def test_no_bias_correction_is_claimed_for_intervals_or_late_entry():
    times = np.arange(10.0, 30.0)
    assert series(abaques.weibull({"lower": times, "upper": times + 4})).unbiased_shape is None
    assert series(abaques.weibull({"time": times, "entry": times / 3}, entry_column="entry")).unbiased_shape is None


def test_groups_are_compared_when_only_one_entered_late():
    times = np.concatenate([np.linspace(20, 90, 150), np.linspace(20, 90, 150)])
    data = {"time": times, "entry": np.repeat([0, 1], 150), "lot": np.repeat(["a", "b"], 150)}
    assert abaques.weibull(data, group="lot", entry_column="entry").result.comparison.same_distribution > 0.9


def test_calibrated_bounds_on_a_lognormal_mean_with_one_early_suspension_are_near_lands():
    x = stats.lognorm(1.2, scale=50).rvs(14, random_state=6)
    exact = series(abaques.lognormal(x, bounds="calibrated")).mean_bounds
    # A unit that is suspended at once says nothing, but takes the fit from Land's exact method to r*.
    corrected = series(abaques.lognormal(x, suspensions=[1e-6], bounds="calibrated"))
    assert corrected.bounds_method == "corrected-likelihood"
    assert corrected.mean_bounds.lower == pytest.approx(exact.lower, rel=0.02)
    assert corrected.mean_bounds.upper == pytest.approx(exact.upper, rel=0.08)


def test_the_variance_of_a_plan_is_celants_sum():
    plan = abaques.alt_plan(stress=[(10, 20)], use=[5], units=30, a=2, b=3).result
    weights = np.array([15, 5]) / 10  # the two Lagrange polynomials at the use stress
    units = np.array([level.units for level in plan.levels])
    assert plan.variance_factor == pytest.approx((weights**2 / (2 * units + 3)).sum())
