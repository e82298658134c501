import numpy as np
import pytest
from scipy import stats

from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions.families import WEIBULL
from abaques.stats.estimate import Confidence
from abaques.stats.models.analysis.series import Request, analyse
from abaques.stats.models.analysis.study import study_of_groups

UNITS = 20_000
GROWTH = (10 / 3) ** 3.3 - 1  # of the hazard, from 3 years to 10


def forecast_of(data, time, sided="two", **options):
    request = Request(WEIBULL, Confidence(0.9, sided), forecast=time, **options)
    return study_of_groups([analyse(data, request)], request).analyses[0].series.forecast


def inspected_once(failures):
    data = LifeData(np.array([-np.inf, 3]), np.array([3, np.inf]), np.array([failures, UNITS - failures], dtype=float))
    return forecast_of(data.rows(data.count > 0), 7, shape=3.3)


def test_with_a_fixed_shape_each_bound_is_passed_no_more_often_than_it_claims():
    seen = np.arange(24)
    found = [inspected_once(failures) for failures in seen]
    lower, upper = np.array([(each.lower or 0, each.upper) for each in found]).T
    for due in (2, 3, 5, 8):
        chances = stats.binom.pmf(seen, UNITS, -np.expm1(-due / UNITS))
        future = stats.binom(UNITS - seen, -np.expm1(-GROWTH * due / UNITS))
        assert chances @ future.sf(upper) < 0.05
        assert chances @ future.cdf(lower - 1) < 0.05


def test_with_no_failure_there_is_only_the_geometric_distributions_upper_bound():
    forecast = inspected_once(0)
    assert (forecast.expected, forecast.lower) == (None, None)
    assert forecast.upper == pytest.approx(stats.nbinom(1, 1 / (1 + GROWTH)).ppf(0.95), rel=0.06)


def test_with_a_free_shape_the_bounds_are_those_of_a_power_law_process():
    """With few of many units failed, β·Σ ln (T/t) and the hazard at T are independent gamma variables."""
    times = np.array([0.35, 0.5, 0.62, 0.8, 0.85, 0.97])
    data = LifeData(np.append(times, 1), np.append(times, np.inf), np.append(np.ones(6), 1e6))
    forecast, random = forecast_of(data, 0.5), np.random.default_rng(1)
    growth = 1.5 ** (random.gamma(6, size=100_000) / -np.log(times).sum()) - 1
    fewer, more = (random.poisson(growth * random.gamma(shape, size=100_000)) for shape in (6, 7))
    assert forecast.lower == pytest.approx(np.quantile(fewer, 0.05), abs=1)
    assert forecast.upper == pytest.approx(np.quantile(more, 0.95), rel=0.07)
