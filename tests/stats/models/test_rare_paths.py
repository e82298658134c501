"""Parts of the fits that only unusual data reach, each against scipy or a closed form."""

import numpy as np
import pytest
from scipy import optimize, stats

import abaques
from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions import families, standard
from abaques.stats.inference.estimation import threshold
from abaques.stats.inference.estimation.fitting import fit_line
from abaques.stats.inference.goodness import anderson_darling
from abaques.stats.nonparametric import turnbull

STANDARDS = [
    (standard.NORMAL, stats.norm),
    (standard.LOGISTIC, stats.logistic),
    (standard.SMALLEST_EXTREME, stats.gumbel_l),
    (standard.LARGEST_EXTREME, stats.gumbel_r),
]


def exact(values):
    return LifeData(values, values, np.ones(len(values)))


@pytest.mark.parametrize(("ours", "scipys"), STANDARDS)
def test_each_standard_distribution_has_scipys_logs_and_their_derivatives(ours, scipys):
    z, h = np.array([-6, -2.5, -0.3, 0.4, 2.5, 6]), 1e-4
    for terms, alone, log in (
        (ours.density, ours.log_density, scipys.logpdf),
        (ours.survival, ours.log_survival, scipys.logsf),
        (ours.failed, ours.log_failed, scipys.logcdf),
    ):
        expected = log(z), (log(z + h) - log(z - h)) / (2 * h), (log(z + h) + log(z - h) - 2 * log(z)) / h**2
        assert np.array(terms(z)) == pytest.approx(np.array(expected), rel=1e-4, abs=1e-5)
        assert alone(z) == pytest.approx(log(z))
    assert ours.log_between(z[1:4], z[2:5]) == pytest.approx(np.log(np.diff(scipys.cdf(z[1:5]))))
    assert (ours.mean, ours.sd) == pytest.approx((scipys.mean(), scipys.std()))


@pytest.mark.parametrize(
    ("ours", "mu", "sigma", "scipys"),
    [
        (families.WEIBULL, 1, 0.4, stats.weibull_min(2.5, 3, np.e)),
        (families.LOGNORMAL, 1, 0.4, stats.lognorm(0.4, 3, np.e)),
        (families.LOGLOGISTIC, 1, 0.4, stats.fisk(2.5, 3, np.e)),
        (families.GUMBEL_MIN, 1, 0.4, stats.gumbel_l(1, 0.4)),
        *((families.PARETO, -np.log(alpha), 1, stats.pareto(alpha, scale=3)) for alpha in (0.9, 1.1, 1.9, 2.1, 4)),
    ],
)
def test_each_distribution_has_scipys_mean_and_spread(ours, mu, sigma, scipys):
    assert ours.mean_and_sd(mu, sigma, 3) == pytest.approx((scipys.mean(), scipys.std()))


def test_quantiles_are_read_between_any_two_points_and_not_beyond_them():
    table = {"size": [1, 2, 4, 8], "passing": [0.05, 0.3, 0.6, 0.92]}
    read = abaques.lognormal(table, probability_column="passing", quantile=[0.02, 0.95]).result.series[0].interpolated
    levels = {"10%": 0.1, "50%": 0.5, "90%": 0.9}
    up = stats.norm.ppf(table["passing"])
    assert read == pytest.approx({key: 2 ** np.interp(stats.norm.ppf(p), up, range(4)) for key, p in levels.items()})


def test_weighted_rows_stand_at_the_middle_of_their_share():
    table = {"size": [4, 1, 2], "mass": [0.5, 1.5, 2]}
    series = abaques.lognormal(table, weight_column="mass").result.series[0]
    assert series.points.probability == pytest.approx(np.array([0.75, 2.5, 3.75]) / 4)
    assert series.parameters["mu"].estimate == pytest.approx(np.average(np.log(table["size"]), weights=table["mass"]))


@pytest.mark.parametrize("size", [40, 6000])
def test_isotonic_regression_is_scipys(size):
    values, weights = np.random.default_rng(1).random((2, size))
    assert turnbull._isotonic(values, weights) == pytest.approx(optimize.isotonic_regression(values, weights=weights).x)


def test_joining_turnbulls_stretches_hardly_moves_the_estimate(monkeypatch):
    random = np.random.default_rng(1)
    life = random.weibull(2, 1500)
    data = LifeData(life - 1e-4, life + 1e-4, np.ones(1500))
    monkeypatch.setattr(turnbull, "_MANY_ROWS", 100)
    monkeypatch.setattr(turnbull, "_MAX_INTERVALS", 100)
    x, failed, settled = turnbull.turnbull(data)
    assert settled
    assert len(x) < 80
    assert failed == pytest.approx(np.searchsorted(np.sort(data.upper), x, side="right") / 1500, abs=2e-3)


def test_a_peak_is_found_whether_or_not_the_ends_slope_towards_it():
    assert threshold._peak(lambda x: -np.cosh(x - 0.3), -1, 2) == pytest.approx(0.3, abs=1e-5)
    assert threshold._peak(np.cos, -3.5, 3.4) == pytest.approx(0, abs=1e-5)
    assert threshold._refined_peak(lambda x: -np.cosh(x - 0.3), -0.9) == pytest.approx(0.3, abs=1e-5)
    assert threshold._interior_peak(lambda x: x) is None
    assert threshold._interior_peak(lambda x: np.cos(x) - x * x / 100) == pytest.approx(0, abs=1e-5)


@pytest.mark.parametrize(
    ("distribution", "scipys", "estimates_threshold"),
    [
        (families.LOGNORMAL, stats.lognorm, True),
        (families.WEIBULL, stats.weibull_min, True),
        (families.WEIBULL, stats.weibull_min, False),
    ],
)
def test_the_p_value_allows_for_each_parameter_as_durbins_kernel_does(distribution, scipys, estimates_threshold):
    """A² tends to a weighted sum of χ², by the eigenvalues of min(s, t) − st − g(s)′·I⁻¹·g(t) (Durbin 1973)."""
    shape = 0.4 if scipys is stats.lognorm else 6
    values = (
        50
        + 100 * scipys(shape).ppf((np.arange(400) + 0.5) / 400)
        + (2 if scipys is stats.lognorm else 1.2) * np.sin(np.arange(400) / 20)
    )
    fit = fit_line(distribution, exact(np.sort(values)), origin=50)
    found = anderson_darling.goodness_of_line(fit, estimates_threshold)

    parameters = np.array([fit.sigma if scipys is stats.lognorm else 1 / fit.sigma, 50, np.exp(fit.mu)])
    edges = np.sin(np.linspace(0, np.pi / 2, 401)) ** 2
    s, x = edges[1:-1], scipys(*parameters).ppf(edges[1:-1])
    slopes = optimize.approx_fprime(parameters, lambda at: scipys(*at).cdf(x), 1e-6)
    slopes = slopes if estimates_threshold else slopes[:, [0, 2]]
    by_cell = np.diff(slopes, axis=0, prepend=0, append=0)
    information = (by_cell.T / np.diff(edges)) @ by_cell
    kernel = np.minimum.outer(s, s) - np.outer(s, s) - slopes @ np.linalg.solve(information, slopes.T)
    weight = np.sqrt((edges[2:] - edges[:-2]) / 2 / (s * (1 - s)))
    eigenvalues = np.linalg.eigvalsh(kernel * np.outer(weight, weight))[::-1]
    simulated = np.random.default_rng(1).chisquare(1, (40_000, 40)) @ eigenvalues[:40] + eigenvalues[40:].sum()
    assert 0.03 < found.p_value < 0.97
    assert found.p_value == pytest.approx(np.mean(simulated > found.anderson_darling), abs=0.025)


@pytest.mark.parametrize("statistic", [1.0, 6.0, 25.0])
def test_the_saddlepoint_tail_is_that_of_chi_squared_for_equal_weights(statistic):
    assert anderson_darling._weighted_chi_squared_tail(np.full(6, 0.5), statistic / 2) == pytest.approx(
        stats.chi2.sf(statistic, 6), rel=0.01
    )


def test_paretos_minimum_from_classes_is_the_likeliest():
    edges, counts = np.array([5, 12, 15, 20, 40, np.inf]), np.array([30, 25, 20, 20, 5])

    def cost(at):
        return -counts @ np.log(np.diff(stats.pareto(at[0], scale=at[1]).cdf(edges)))

    found = abaques.pareto({"lower": edges[:-1], "upper": edges[1:], "count": counts}).result.series[0].parameters
    likeliest = optimize.minimize(cost, [2, 10], method="Nelder-Mead", options={"xatol": 1e-7}).x
    assert [found["alpha"].estimate, found["minimum"].estimate] == pytest.approx(likeliest, rel=1e-4)


def test_with_no_failure_late_entry_counts_only_the_time_observed():
    table = {"time": [500, 800], "status": ["S", "S"], "entry": [300, 0]}
    scale = abaques.weibull(table, entry_column="entry", shape=2, sided="lower").result.series[0].parameters["scale"]
    assert scale.lower == pytest.approx(np.sqrt((500**2 - 300**2 + 800**2) / -np.log(0.1)))


def test_nothing_is_known_to_fail_below_zero_on_pareto_paper():
    lives = stats.pareto(2, scale=10).ppf((np.arange(10) + 0.5) / 10)
    reading = abaques.pareto(lives, bounds="calibrated", at=[1e-9, 5]).result.series[0].at
    assert [each.probability.upper for each in reading] == pytest.approx([0, 0], abs=1e-9)


@pytest.mark.parametrize("times", [0.9, 1.1])
def test_a_result_is_an_extrapolation_below_a_tenth_of_the_least_reliability_seen(times):
    values = stats.norm.ppf((np.arange(20) + 0.5) / 20)
    limit = stats.norm.sf(values.max(), scale=values.std()) / 10
    notes = abaques.normal(values, at=[stats.norm.isf(limit * times, scale=values.std())]).result.notes
    assert any("extrapolation" in note for note in notes) == (times < 1)


@pytest.mark.parametrize("unit", [1e-4, 1, 1e6])
def test_a_normal_mixtures_quantiles_do_not_depend_on_the_unit(unit):
    z = stats.norm.ppf((np.arange(20) + 0.5) / 20)
    series = abaques.normal(unit * np.append(z, z + 30), population="two", bounds="none", quantile=[0.95]).result.series
    assert series[0].quantiles["95%"].estimate == pytest.approx(unit * stats.norm(30, z.std()).ppf(0.9))


def test_the_saddlepoint_tail_is_smooth_through_the_mean():
    weights = np.array([0.5, 0.2, 0.1])
    below, at, above = (anderson_darling._weighted_chi_squared_tail(weights, 0.8 + step) for step in (-1e-3, 0, 1e-3))
    assert at == pytest.approx((below + above) / 2, abs=2e-3)
