import numpy as np
import pytest
from scipy import stats
from scipy.optimize import isotonic_regression

from abaques.stats.data.life_data import LifeData
from abaques.stats.nonparametric.positions import MAX_TIED_POINTS, plotting_points

RANKS = np.arange(1, 8)


def lives(times, failed=True, count=1):
    times = np.array(times, dtype=float)
    return LifeData(times, np.where(failed, times, np.inf), np.broadcast_to(count, times.shape).astype(float))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("benard", (RANKS - 0.3) / 7.4),
        ("median", stats.beta(RANKS, 8 - RANKS).median()),
        ("mean", RANKS / 8),
        ("hazen", (RANKS - 0.5) / 7),
        ("blom", (RANKS - 0.375) / 7.25),
        ("empirical", RANKS / 7),
    ],
)
def test_a_count_of_k_is_k_ranks(name, expected):
    points = plotting_points(lives([9, 2, 5], count=[1, 2, 4]), name)
    assert points.x.tolist() == [2, 2, 5, 5, 5, 5, 9]
    assert points.probability == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(5))
def test_johnsons_ranks_follow_the_textbook_recurrence(seed):
    random = np.random.default_rng(seed)
    times, failed = random.integers(1, 12, 25), random.random(25) < 0.6
    rank, expected = 0, []
    for place, (_, suspended) in enumerate(sorted(zip(times, ~failed, strict=True))):
        if not suspended:
            rank += (26 - rank) / (26 - place)
            expected.append(rank / 26)
    assert plotting_points(lives(times, failed), "mean").probability == pytest.approx(expected)


def test_kaplan_meier_agrees_with_scipy():
    random = np.random.default_rng(1)
    times, failed = random.integers(1, 15, 40), random.random(40) < 0.7
    points = plotting_points(lives(times, failed), "kaplan-meier")
    expected = stats.ecdf(stats.CensoredData(times[failed], right=times[~failed])).cdf.evaluate(points.x)
    assert points.probability == pytest.approx(expected)


def test_turnbull_on_current_status_data_is_the_isotonic_regression():
    seen, failed = np.arange(1.0, 7), np.array([1, 4, 3, 6, 5, 9])
    sample = LifeData(np.r_[np.full(6, -np.inf), seen], np.r_[seen, np.full(6, np.inf)], np.r_[failed, 10.0 - failed])
    points = plotting_points(sample, "benard")
    assert points.probability == pytest.approx(isotonic_regression(failed / 10).x[points.x.astype(int) - 1], abs=1e-3)


def test_huge_counts_are_never_expanded_and_keep_their_extreme_ranks():
    points = plotting_points(lives([1, 2, 3], count=10**9), "mean")
    assert len(points) <= MAX_TIED_POINTS
    assert points.probability[0] < 1e-9
    assert np.average(points.probability, weights=points._weight) == pytest.approx(0.5)


def test_turnbull_reaches_the_maximum_on_thousands_of_inspections():
    random = np.random.default_rng(2)
    seen = np.sort(random.uniform(0, 2, 5000))
    failed = random.weibull(2, 5000) < seen
    sample = LifeData(np.where(failed, -np.inf, seen), np.where(failed, seen, np.inf), np.ones(5000))
    points = plotting_points(sample, "benard")
    expected = isotonic_regression(failed * 1.0).x[np.searchsorted(seen, points.x)]
    assert points.probability == pytest.approx(expected, abs=1e-6)


def test_values_above_a_detection_limit_keep_their_ranks():
    sample = LifeData(np.array([-np.inf, 3, 5, 9]), np.array([2.0, 3, 5, 9]), np.array([3.0, 1, 1, 1]))
    assert plotting_points(sample, "hazen").probability == pytest.approx(np.array([3.5, 4.5, 5.5]) / 6)
    assert plotting_points(sample, "kaplan-meier").probability == pytest.approx(np.array([4, 5, 6]) / 6)
