import itertools
import math

import numpy as np
import pytest
from scipy import optimize, stats
from sheets import DATA

import abaques
from abaques import AbaquesError
from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions import families, order_statistics
from abaques.stats.distributions.standard import NORMAL, SMALLEST_EXTREME
from abaques.stats.estimate import Confidence
from abaques.stats.models.accelerated import regression
from abaques.stats.models.accelerated.best_linear import best_linear
from abaques.stats.models.accelerated.model import RegressionModel
from abaques.stats.models.accelerated.planning import allocate
from abaques.stats.models.accelerated.stress import Factor


def lagrange(nodes, at):
    return np.linalg.solve(np.vander(nodes).T, np.vander([at], len(nodes))[0])


def shares(total, parts):
    return np.array([np.diff((0, *cuts, total)) for cuts in itertools.combinations(range(1, total), parts - 1)])


def test_no_other_plan_of_a_small_case_has_less_variance():
    plan, every = abaques.alt_plan(stress=(1, 2), use=0.5, degree=2, units=14).result, shares(14, 3)
    least = min(
        (lagrange(nodes, 0.5) ** 2 / every).sum(axis=1).min()
        for nodes in itertools.combinations(np.linspace(1, 2, 21), 3)
    )
    assert plan.variance_factor == pytest.approx(least)
    assert [(level.stress, level.units) for level in plan.levels] == [((1,), 6), ((1.5,), 6), ((2,), 2)]


@pytest.mark.parametrize("seed", range(30))
def test_the_whole_numbers_are_the_best_there_are(seed):
    random = np.random.default_rng(seed)
    sizes, total, offset = random.lognormal(0, 1.5, 4), int(random.integers(4, 20)), random.choice([0, -0.7, 2.5])
    units = allocate(sizes, total, offset)
    assert units.sum() == total
    assert units.min() >= 1
    assert (sizes**2 / (units + offset)).sum() == pytest.approx(
        (sizes**2 / (shares(total, 4) + offset)).sum(axis=1).min()
    )


def test_simulated_tests_have_the_variance_that_a_two_factor_plan_states():
    plan = abaques.alt_plan(
        stress=[(100, 180), (10, 40)], use=[60, 6], law=["arrhenius", "inverse-power"], units=60
    ).result
    stress = np.repeat([level.stress for level in plan.levels], [level.units for level in plan.levels], axis=0)

    def design(t, v):
        return np.column_stack([np.ones_like(t), 1e3 / (t + 273.15), np.log(v), 1e3 / (t + 273.15) * np.log(v)])

    noise = np.random.default_rng(1).normal(size=(60, 20_000))
    at_use = design(np.array([60.0]), np.array([6.0])) @ np.linalg.lstsq(design(*stress.T), noise)[0]
    assert at_use.var() == pytest.approx(plan.variance_factor, rel=0.03)


def test_order_statistics_have_their_known_moments():
    means, covariance = order_statistics.moments(NORMAL, 3, 3)
    assert means[2] == pytest.approx(1.5 / math.sqrt(math.pi), rel=1e-9)
    assert covariance[1, 1] == pytest.approx(1 - math.sqrt(3) / math.pi, rel=1e-9)
    assert covariance[0, 1] == pytest.approx(math.sqrt(3) / (2 * math.pi), rel=1e-8)
    assert order_statistics.moments(NORMAL, 120, 120)[1].sum(axis=1) == pytest.approx(1, abs=1e-7)
    means, covariance = order_statistics.moments(SMALLEST_EXTREME, 25, 25)
    assert (means[0], covariance[0, 0]) == pytest.approx((-np.euler_gamma - math.log(25), math.pi**2 / 6), rel=1e-8)
    assert covariance.sum() == pytest.approx(25 * math.pi**2 / 6, rel=1e-8)


@pytest.mark.parametrize(
    "distribution",
    [families.WEIBULL, families.LOGNORMAL, families.EXPONENTIAL],
    ids=lambda distribution: distribution.name,
)
def test_blue_is_unbiased_with_its_stated_variance_when_stopped_at_a_failure(distribution):
    random, sigma, found = np.random.default_rng(3), distribution.sigma or 0.5, []
    for _ in range(1200):
        levels = []
        for stress in (2.0, 3.0):
            times = np.exp(9 - 2 * stress + sigma * np.sort(distribution.standard.quantile(random.random(10))))[:7]
            levels.append(
                regression.StressLevel(
                    (stress,), LifeData(np.r_[times, times[-1]], np.r_[times, np.inf], np.r_[np.ones(7), 3])
                )
            )
        fit = best_linear(distribution, [Factor("linear", 1, 1)], levels)
        row = fit.row([1.0], distribution.standard.mean)
        mean = RegressionModel(fit, Confidence(0.9, "two")).combination(row)
        found.append([mean.estimate, mean.lower, mean.upper, row @ fit.covariance @ row * (sigma / fit.sigma) ** 2])
    estimate, lower, upper, stated = np.transpose(found)
    truth = 7 + sigma * distribution.standard.mean
    assert estimate.mean() == pytest.approx(truth, abs=3 * math.sqrt(stated[0] / 1200))
    assert estimate.var() == pytest.approx(stated[0], rel=0.12)
    assert np.mean((lower < truth) & (truth < upper)) == pytest.approx(0.9, abs=0.03)


def test_blue_on_complete_lognormal_samples_is_lagrange_through_the_mean_logs():
    time, volts = np.loadtxt(DATA / "breakdown.csv", delimiter=",", skiprows=1).T
    result = abaques.alt_fit(
        DATA / "breakdown.csv", law="inverse-power", use=22, distribution="lognormal", method="blue", degree=2
    ).result
    means = [np.log(time[volts == level]).mean() for level in (28, 32, 37)]
    assert result.mean_log_life.estimate == pytest.approx(lagrange(np.log([28, 32, 37]), math.log(22)) @ means)


def test_the_arrhenius_weibull_fit_is_the_maximum_of_scipys_likelihood():
    table = np.genfromtxt(DATA / "insulation.csv", delimiter=",", skip_header=1, dtype="f8,U8,f8", encoding="utf-8")
    time, failed, x = table["f0"], table["f1"] == "failed", 1 / (table["f2"] + 273.15)

    def minus_loglik(p):
        distribution = stats.weibull_min(1 / p[2], scale=np.exp(p[0] + 1e4 * p[1] * (x - 0.0022)))
        return -np.where(failed, distribution.logpdf(time), distribution.logsf(time)).sum()

    best = optimize.minimize(minus_loglik, [7.5, 1, 0.4], method="Nelder-Mead", tol=1e-10)
    result = abaques.alt_fit(DATA / "insulation.csv", law="arrhenius", use=130).result
    slope = 1e4 * best.x[1]
    assert [e.estimate for e in result.parameters.values()] == pytest.approx(
        [best.x[0] - 0.0022 * slope, slope, best.x[2]], rel=1e-6
    )
    assert result.loglik == pytest.approx(-best.fun)
    assert result.activation_energy.estimate == pytest.approx(slope * 8.617333e-5)
    assert result.levels[0].acceleration == pytest.approx(math.exp(slope * (1 / 403.15 - 1 / 433.15)), rel=1e-6)


def test_fisher_bounds_on_complete_lognormal_data_are_those_of_least_squares():
    time, volts = np.loadtxt(DATA / "breakdown.csv", delimiter=",", skiprows=1).T
    line, n = stats.linregress(np.log(volts / 22), np.log(time)), len(time)
    reach = stats.norm.ppf(0.95) * math.sqrt((n - 2) / n)  # maximum likelihood divides by n
    result = abaques.alt_fit(DATA / "breakdown.csv", law="inverse-power", use=22, distribution="lognormal").result
    median, slope = result.quantiles["50%"], result.parameters["slope"]
    assert math.log(median.lower) == pytest.approx(line.intercept - reach * line.intercept_stderr)
    assert math.log(median.upper) == pytest.approx(line.intercept + reach * line.intercept_stderr)
    assert slope.upper == pytest.approx(line.slope + reach * line.stderr)


@pytest.mark.parametrize("method", ["mle", "blue"])
def test_two_stresses_are_extrapolated_together(method):
    heat, load = (np.repeat(each, 6) for each in ([1, 1, 2, 2], [3, 5, 3, 5]))
    table = {
        "time": np.exp(8 - heat - 0.5 * load + np.tile([-0.3, -0.2, -0.1, 0.1, 0.2, 0.3], 4)),
        "heat": heat,
        "load": load,
    }
    result = abaques.alt_fit(
        table, stress_column=["heat", "load"], use=[0, 1], distribution="lognormal", method=method
    ).result
    assert result.mean_log_life.estimate == pytest.approx(7.5)


@pytest.mark.parametrize(
    ("table", "options", "reason"),
    [
        ({"time": [1, 2, 9], "status": list("FFS"), "stress": [9, 9, 5]}, {}, "failures at 2 levels"),
        ({"time": [100, 100, 20, 20], "stress": [2, 2, 3, 3]}, {}, "no spread"),
        ({"time": [1, 2, 9], "stress": [9, -300, 5]}, {"law": "arrhenius"}, "row 2.*absolute zero"),
        (
            {"time": [1, 2, 9, 3, 4], "status": list("FFSFF"), "stress": [9, 9, 9, 5, 5]},
            {"method": "blue"},
            "--method mle",
        ),
    ],
)
def test_data_that_cannot_be_extrapolated_are_refused(table, options, reason):
    with pytest.raises(AbaquesError, match=reason):
        abaques.alt_fit(table, use=1, **options)
