import numpy as np
import pytest
from scipy import stats
from sheets import RELAYS

import abaques
from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions import families
from abaques.stats.inference.estimation.fitting import fit_line
from abaques.stats.inference.goodness.anderson_darling import goodness_of_line


def rows(lower, upper=None, entry=None):
    return LifeData(lower, lower if upper is None else upper, np.ones(len(lower)), entry=entry)


def suspended(x, stop):
    return rows(np.minimum(x, stop), np.where(x <= stop, x, np.inf))


def verdict(data, distribution=families.WEIBULL):
    return goodness_of_line(fit_line(distribution, data))


def at_own_inspections(x, random):
    step = random.uniform(0.2, 0.6, len(x))
    return rows(np.floor(x / step) * step, np.floor(x / step + 1) * step)


def seen_once(x, random):
    seen = random.uniform(0.1, 1.6, len(x))
    return rows(np.where(x > seen, seen, -np.inf), np.where(x > seen, np.inf, seen))


def below_limits(x, random):
    limit = random.choice([0.4, 0.7], len(x))
    return rows(np.where(x < limit, -np.inf, x), np.maximum(x, limit))


def entering_late(x, random):
    entry = random.uniform(0, 0.8, len(x))
    return rows(x, entry=entry).rows(x > entry)


WATCHED = {
    "complete": lambda x, random: rows(x),
    "time-terminated": lambda x, random: suspended(x, 1.0),
    "suspended at random": lambda x, random: suspended(x, random.uniform(0, 3, len(x))),
    "rounded": lambda x, random: rows(np.maximum(np.round(x, 1), 0.04)),
    "in classes": lambda x, random: rows(np.floor(5 * x) / 5, np.floor(5 * x + 1) / 5),
    "at own inspections": at_own_inspections,
    "seen once": seen_once,
    "below limits": below_limits,
    "entering late": entering_late,
}


@pytest.mark.parametrize("way", WATCHED)
def test_a_true_distribution_gives_even_p_values(way):
    random = np.random.default_rng(3)
    p = np.array([verdict(WATCHED[way](random.weibull(2, 120), random)).p_value for _ in range(100)])
    assert 0.33 < np.mean(p < 0.5) < 0.67
    assert np.mean(p < 0.02) <= 0.07


@pytest.mark.parametrize("way", WATCHED)
def test_two_populations_are_caught_however_they_are_watched(way):
    random = np.random.default_rng(4)
    x = random.choice([0.3, 1.0], 800) * random.weibull(6, 800)
    assert verdict(WATCHED[way](x, random)).rejected


def test_a_complete_sample_has_the_plain_statistic_and_the_simulated_p_value():
    x = RELAYS**1.35
    y = np.random.default_rng(5).normal(size=(20_000, 20))

    def statistic(values):
        f = stats.norm.cdf(stats.zscore(np.sort(values), axis=-1))
        return -20 - np.mean(np.arange(1, 40, 2) * np.log(f * (1 - f[..., ::-1])), axis=-1)

    found = verdict(rows(x), families.NORMAL_DISTRIBUTION)
    assert found.anderson_darling == pytest.approx(statistic(x))
    assert found.p_value == pytest.approx(np.mean(statistic(y) > statistic(x)), rel=0.15)


def test_a_trifling_gap_in_a_huge_sample_is_significant_but_not_rejected():
    x = stats.t(30).ppf((np.arange(40_000) + 0.5) / 40_000)
    found = verdict(rows(x), families.NORMAL_DISTRIBUTION)
    assert found.p_value < 0.001
    assert not found.rejected


def test_data_that_any_line_would_fit_have_no_test():
    data = LifeData(np.array([0.0, 100, 200]), np.array([100, 200, np.inf]), np.array([5.0, 15, 80]))
    assert verdict(data).p_value is None


@pytest.mark.parametrize("power", [1, 1.05])
def test_a_long_samples_statistic_is_that_of_all_its_values(power):
    values = (10 + np.random.default_rng(3).normal(size=80_000)) ** power
    found = abaques.normal(values, bounds="none").result.series[0].goodness.anderson_darling
    z = np.sort(stats.zscore(values))
    weights = (2 * np.arange(len(z)) + 1) / len(z)
    expected = -len(z) - weights @ (stats.norm.logcdf(z) + stats.norm.logsf(z[::-1]))
    assert found == pytest.approx(expected, abs=0.003, rel=0.002)
