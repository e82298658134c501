import math

import numpy as np
import pytest
from scipy import integrate, optimize, stats
from sheets import RELAYS

import abaques
from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions import families
from abaques.stats.estimate import Confidence
from abaques.stats.inference.bounds.conditional import Conditional
from abaques.stats.inference.bounds.likelihood_ratio import CorrectedLikelihoodRatio
from abaques.stats.inference.estimation.fitting import fit_line
from abaques.stats.models.analysis.series import Request, analyse

NINETY = Confidence(0.9, "two")


def stopped(times, stop=np.inf):
    times = np.asarray(times, dtype=float)
    return LifeData(np.minimum(times, stop), np.where(times <= stop, times, np.inf), np.ones(len(times)))


def calibrated(distribution, data, confidence=NINETY, **options):
    return analyse(data, Request(distribution, confidence, bounds="calibrated", **options))


def ends(estimate):
    return [estimate.lower, estimate.upper]


@pytest.mark.parametrize("level", [0.9, 0.99])
@pytest.mark.parametrize("n", [2, 3, 5, 30, 5000])
def test_a_complete_normal_sample_has_student_chi_squared_and_the_noncentral_t(n, level):
    x = np.random.default_rng(n).normal(0, 2, n)
    mean, s, tails = x.mean(), x.std(ddof=1), np.array([1 - level, 1 + level]) / 2
    series = calibrated(families.NORMAL_DISTRIBUTION, stopped(x), Confidence(level, "two"), at=[1.0]).series
    error = s / math.sqrt(n)
    assert ends(series.parameters["mean"]) == pytest.approx(stats.t(n - 1, mean, error).ppf(tails), rel=1e-4)
    assert ends(series.parameters["sd"]) == pytest.approx(s * np.sqrt((n - 1) / stats.chi2(n - 1).isf(tails)), rel=1e-4)
    noncentral = stats.nct(n - 1, stats.norm.ppf(0.1) * math.sqrt(n), mean, error)
    assert ends(series.quantiles["10%"]) == pytest.approx(noncentral.ppf(tails), rel=2e-4)
    shifts = stats.norm.ppf(ends(series.at[0].probability)) * math.sqrt(n)
    assert stats.nct.sf((1 - mean) / error, n - 1, shifts) == pytest.approx(tails, abs=1e-4)
    assert series.bounds_method == "exact-normal"


def test_the_lognormal_mean_has_lands_bounds():
    y = np.array([0.3, 1.1, 1.4, 2.2, 3.0])
    bounds = calibrated(families.LOGNORMAL, stopped(np.exp(y))).series.mean_bounds
    for end, chance in zip(ends(bounds), (0.95, 0.05), strict=True):
        # Land's density of Student's t, given the sum of squares about the trial value.
        rest = y - math.log(end)
        size = math.sqrt(5 * rest @ rest) / 2

        def density(t, size=size):
            return (4 + t * t) ** -2.5 * math.exp(-size * t / math.sqrt(4 + t * t))

        observed = rest.mean() / stats.sem(rest)
        below, above = integrate.quad(density, -np.inf, observed)[0], integrate.quad(density, observed, np.inf)[0]
        assert below / (below + above) == pytest.approx(chance, abs=1e-5)


@pytest.mark.parametrize(("stop", "degrees"), [(np.inf, 12), (5.0, 8), (6.0, 10)])
def test_a_fixed_shape_has_chi_squared_bounds_with_two_more_degrees_if_a_unit_outlasts_the_failures(stop, degrees):
    data = stopped([1, 2, 4, 5, 8, 9], stop)
    scale = calibrated(families.WEIBULL, data, shape=2).series.parameters["scale"]
    quantiles = stats.chi2.ppf([0.95, 0.05], [degrees, 2 * data.failures])
    assert ends(scale) == pytest.approx(np.sqrt(2 * np.sum(data.lower**2) / quantiles))


def test_conditional_weibull_bounds_agree_with_lawlesss_integrals():
    times, r = np.minimum(np.sort(RELAYS), np.sort(RELAYS)[5]), 6
    series = calibrated(
        families.WEIBULL, LifeData(times, np.where(np.arange(20) < r, times, np.inf), np.ones(20))
    ).series

    def density(shape):
        return shape ** (r - 2) * np.prod(times[:r] ** shape) / np.sum(times**shape) ** r

    def chance(weight, most=40):
        return integrate.quad(lambda b: density(b) * weight(b), 0, most, epsabs=0)[0]

    whole = chance(lambda b: 1)
    assert [chance(lambda b: 1, end) / whole for end in ends(series.parameters["shape"])] == pytest.approx(
        [0.05, 0.95], abs=1e-4
    )
    for x, tail in zip(ends(series.quantiles["10%"]), (0.05, 0.95), strict=True):
        below = chance(lambda b, x=x: stats.gamma.sf(-math.log(0.9) * np.sum((times / x) ** b), r))
        assert below / whole == pytest.approx(tail, abs=1e-4)


@pytest.mark.parametrize("distribution", [families.WEIBULL, families.LOGNORMAL, families.GUMBEL_MAX])
def test_the_corrected_ratio_comes_close_to_exact_bounds_where_both_exist(distribution):
    fit = fit_line(distribution, stopped(RELAYS[::2]))
    exact, corrected = Conditional(fit, NINETY), CorrectedLikelihoodRatio.of(fit, NINETY)
    assert corrected.sigma() == pytest.approx(exact.sigma(), rel=0.02)
    lower, upper = exact.y_at(-1.0)
    assert corrected.y_at(-1.0) == pytest.approx((lower, upper), abs=0.02 * (upper - lower))


def test_a_few_failures_in_a_large_time_terminated_fleet_give_the_shape_its_chi_squared_bounds():
    early = np.array([130.0, 420, 600, 770, 910])
    data = LifeData(np.append(early, 1000), np.append(early, np.inf), np.array([1, 1, 1, 1, 1, 1e7]))
    series = calibrated(families.WEIBULL, data).series
    exact = stats.chi2.ppf([0.05, 0.95], 10) / (2 * np.log(1000 / early).sum())
    assert series.bounds_method == "corrected-likelihood"
    assert ends(series.parameters["shape"]) == pytest.approx(exact, rel=0.005)
    assert series.unbiased_shape == pytest.approx(4 / np.log(1000 / early).sum(), rel=1e-4)


def test_the_band_of_a_normal_sample_is_the_noncentral_t_between_its_nodes_too():
    failed, x = np.linspace(0.002, 0.998, 23), RELAYS[::4]
    band = calibrated(families.NORMAL_DISTRIBUTION, stopped(x)).model.band(x, failed)
    exact = stats.nct(4, stats.norm.ppf(failed) * math.sqrt(5), x.mean(), stats.sem(x))
    assert band.lower.x == pytest.approx(exact.ppf(0.05), abs=0.01 * x.std())
    assert band.upper.x == pytest.approx(exact.ppf(0.95), abs=0.01 * x.std())


def test_paretos_bounds_allow_for_its_minimum():
    series = calibrated(families.PARETO, stopped(RELAYS)).series
    total = np.log(RELAYS / 1.9).sum()
    assert ends(series.parameters["alpha"]) == pytest.approx(stats.chi2.ppf([0.05, 0.95], 38) / (2 * total))
    random = np.random.default_rng(1)
    alpha = random.gamma(19, 1 / total, 200_000)
    b10 = 1.9 * np.exp((-math.log(0.9) - random.exponential(size=len(alpha)) / 20) / alpha)
    assert ends(series.quantiles["10%"]) == pytest.approx(np.quantile(b10, [0.05, 0.95]), rel=3e-3)


def test_an_estimated_threshold_with_a_shape_of_one_gives_the_two_parameter_exponentials_bounds():
    series = calibrated(families.WEIBULL, stopped(RELAYS), shape=1, threshold="auto").series
    total = np.sum(RELAYS - 1.9)
    assert ends(series.parameters["scale"]) == pytest.approx(2 * total / stats.chi2.ppf([0.95, 0.05], 38), rel=0.01)
    gap = total / 19 / 20 * stats.f.ppf(0.95, 2, 38)
    assert series.parameters["threshold"].lower == pytest.approx(1.9 - gap, abs=0.03 * gap)


@pytest.mark.parametrize("kind", ["fisher", "calibrated"])
def test_estimating_the_threshold_widens_the_bounds(kind):
    found = abaques.weibull(RELAYS, threshold="auto", bounds=kind, quantile=[0.01]).result.series[0]
    given = found.parameters["threshold"].estimate
    known = abaques.weibull(RELAYS, threshold=given, bounds=kind, quantile=[0.01]).result.series[0]
    assert found.quantiles["1%"].lower < given < known.quantiles["1%"].lower
    assert found.parameters["shape"].upper > known.parameters["shape"].upper


def test_the_mean_has_fishers_closed_form_and_a_true_profile():
    y = np.log(RELAYS)
    variance, u = y.var(), stats.norm.ppf(0.95)
    reach = u * math.sqrt((variance + variance**2 / 2) / 20)
    fisher, profile = (abaques.lognormal(RELAYS, bounds=kind).result.series[0] for kind in ("fisher", "likelihood"))
    assert np.log(ends(fisher.mean_bounds)) == pytest.approx(y.mean() + variance / 2 + np.array([-reach, reach]))
    top = stats.norm(y.mean(), y.std()).logpdf(y).sum()
    for end in np.log(ends(profile.mean_bounds)):
        best = optimize.minimize_scalar(
            lambda s, end=end: -stats.norm(end - s * s / 2, s).logpdf(y).sum(), bounds=(0.1, 2)
        )
        assert 2 * (top + best.fun) == pytest.approx(u * u, abs=1e-3)


def test_the_correction_of_the_shape_undoes_the_simulated_bias():
    x = np.random.default_rng(2).weibull(1, (40_000, 8))

    def score(shape):
        powers = x ** shape[:, None]
        return 1 / shape + np.log(x).mean(axis=1) - (powers * np.log(x)).sum(axis=1) / powers.sum(axis=1)

    shapes = optimize.newton(score, np.full(len(x), 0.4), tol=1e-5)
    series = calibrated(families.WEIBULL, stopped(x[0])).series
    assert series.parameters["shape"].estimate / series.unbiased_shape == pytest.approx(shapes.mean(), rel=0.01)


def test_calibrated_bounds_do_not_depend_on_units_or_on_how_rows_are_counted():
    x, count = np.array([3.0, 5, 8, 9, 12]), np.array([1.0, 2, 1, 1, 6])
    data = LifeData(x, np.where(x < 12, x, np.inf), count)
    rows = np.repeat(np.arange(5), count.astype(int))[::-1]
    other = LifeData(1e6 * data.lower[rows], 1e6 * data.upper[rows], np.ones(len(rows)))
    first, second = (calibrated(families.WEIBULL, each).series.quantiles["10%"] for each in (data, other))
    assert 1e6 * np.array(ends(first)) == pytest.approx(ends(second), rel=1e-4)
