import numpy as np
import pytest
from accelerated_coverage import fits
from scipy import stats

import abaques
from abaques.stats.distributions.families import WEIBULL
from abaques.stats.models.accelerated.checks import check_assumptions


def lognormal_checks(stress, logs):
    return abaques.alt_fit({"time": np.exp(logs), "stress": stress}, use=0, distribution="lognormal").result.checks


def residual_squares(stress, logs, degree):
    return ((logs - np.polyval(np.polyfit(stress, logs, degree), stress)) ** 2).sum()


@pytest.mark.parametrize(("seed", "levels"), [(1, 3), (2, 4), (3, 5), (4, 6)])
def test_on_normal_logs_the_checks_agree_with_bartletts_test_and_the_f_test(seed, levels):
    stress = np.repeat(np.arange(1.0, levels + 1), 7)
    logs = 9 - stress + 0.04 * stress**2 + np.random.default_rng(seed).normal(0, 0.15 + 0.03 * stress)
    groups = logs.reshape(levels, 7)
    pure = ((groups.T - groups.mean(axis=1)) ** 2).sum()
    f = (residual_squares(stress, logs, 1) - pure) / (levels - 2) / (pure / (6 * levels))
    checks = lognormal_checks(stress, logs)
    assert checks.same_shape == pytest.approx(stats.bartlett(*groups).pvalue, rel=0.03)
    assert checks.lack_of_fit == pytest.approx(stats.f.sf(f, levels - 2, 6 * levels), rel=0.05)


def test_stresses_that_are_never_repeated_are_checked_against_a_parabola():
    stress = np.linspace(1, 3, 25)
    logs = 9 - stress + 0.3 * stress**2 + np.random.default_rng(1).normal(0, 0.2, 25)
    line, parabola = (residual_squares(stress, logs, degree) for degree in (1, 2))
    checks = lognormal_checks(stress, logs)
    assert checks.same_shape is None
    assert checks.lack_of_fit == pytest.approx(stats.f.sf((line - parabola) / (parabola / 22), 1, 22), rel=0.05)


def test_two_levels_cannot_check_a_straight_line():
    assert lognormal_checks([1, 1, 1, 2, 2, 2], [5, 5.5, 6, 3, 3.2, 4]).lack_of_fit is None


def test_a_level_where_the_promised_failures_never_came_is_a_lack_of_fit():
    table = {
        "time": [90, 100, 115, 9, 10, 12, 5000],
        "status": list("FFFFFFS"),
        "count": [3, 3, 3, 3, 3, 3, 10],
        "stress": [2, 2, 2, 3, 3, 3, 1],
    }
    assert abaques.alt_fit(table, use=0).result.checks.lack_of_fit < 1e-4


def test_small_weibull_tests_raise_false_alarms_at_the_stated_rate():
    found = [check_assumptions(fit) for fit in fits(WEIBULL, 4, np.inf, 400, seed=7)]
    # The plain χ² approximation gives about twice as many.
    assert np.mean([each.same_shape.p_value < 0.1 for each in found]) == pytest.approx(0.1, abs=0.045)
    assert np.mean([each.lack_of_fit.p_value < 0.1 for each in found]) == pytest.approx(0.1, abs=0.045)


def with_survivors(stress, logs, idle_stresses, hours):
    """The same test, with ten units that lasted so many hours at each of some further stresses."""
    added = len(idle_stresses)
    table = {
        "time": [*np.exp(logs), *[hours] * added],
        "stress": [*stress, *idle_stresses],
        "status": ["F"] * len(logs) + ["S"] * added,
        "count": [1] * len(logs) + [10] * added,
    }
    return abaques.alt_fit(table, use=0, distribution="lognormal").result.checks.lack_of_fit


def test_a_level_at_which_no_failure_was_due_tests_nothing():
    stress = np.repeat([4.0, 5.0, 6.0], 5)
    logs = 9 - stress + 0.5 * (stress == 5) + np.random.default_rng(1).normal(0, 0.3, 15)
    pure = sum(residual_squares(stress[stress == each], logs[stress == each], 0) for each in (4, 5, 6))
    f_test = stats.f.sf((residual_squares(stress, logs, 1) - pure) / (pure / 12), 1, 12)
    assert with_survivors(stress, logs, [1, 2], hours=50) == pytest.approx(f_test, rel=0.05)
    assert with_survivors(stress[:10], logs[:10], [1], hours=50) is None


def test_a_level_at_which_failures_were_due_and_none_came_rejects_the_model():
    stress = np.repeat([4.0, 5.0], 5)
    logs = 9 - stress + np.random.default_rng(1).normal(0, 0.3, 10)
    assert with_survivors(stress, logs, [6], hours=60) < 0.001


@pytest.mark.parametrize("sided", ["two", "lower"])
def test_the_weibull_shape_has_the_bounds_of_its_reciprocal(sided):
    stress = np.repeat([1.0, 2.0], 6)
    table = {"time": np.exp(-stress) * np.random.default_rng(2).weibull(3, 12), "stress": stress}
    result = abaques.alt_fit(table, use=0, sided=sided, confidence=0.9 if sided == "two" else 0.95).result
    sigma = abaques.alt_fit(table, use=0).result.parameters["sigma"]
    assert (result.shape.estimate, result.shape.lower) == pytest.approx((1 / sigma.estimate, 1 / sigma.upper))
    assert result.shape.upper == (pytest.approx(1 / sigma.lower) if sided == "two" else None)
