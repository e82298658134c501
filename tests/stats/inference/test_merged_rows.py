"""A long sample in few rows keeps its totals, its kinds of row, its extremes and nearly all of its likelihood."""

import numpy as np
import pytest
from scipy import stats

from abaques.stats.data import binning
from abaques.stats.data.life_data import LifeData, Tally


def long_sample(late):
    """Exact, suspended, left-censored and interval rows, with unequal counts."""
    random = np.random.default_rng(1)
    life, kind = 100 * random.weibull(2, 8000), random.integers(4, size=8000)
    lower = np.select([kind < 2, kind == 2], [life, -np.inf], life * random.uniform(0.1, 0.95, 8000))
    upper = np.where(kind == 1, np.inf, life)
    entry = np.where((kind != 2) & (random.random(8000) < 0.7), lower * random.random(8000), -np.inf) if late else None
    return LifeData(lower, upper, random.integers(1, 4, 8000).astype(float), entry=entry)


def loglik(data, model):
    between = model.cdf(data.upper) - model.cdf(data.lower)
    own = np.log(np.where(data.exact, model.pdf(data.lower), between))
    return data.count @ (own - (0 if data.entry is None else model.logsf(data.entry)))


@pytest.mark.parametrize("late", [False, True])
def test_merged_rows_keep_the_totals_and_the_differences_in_likelihood(late):
    whole = long_sample(late)
    brief = binning.binned_sample(whole)
    assert len(brief.count) < (3000 if late else 600)
    for kind in (lambda d: d.exact, lambda d: d.suspended, lambda d: d.lower == -np.inf):
        assert brief.count[kind(brief)].sum() == whole.count[kind(whole)].sum()
    for end in ("lower", "upper", *["entry"] * late):
        totals = [data.count @ np.nan_to_num(getattr(data, end), posinf=0, neginf=0) for data in (brief, whole)]
        assert totals[0] == pytest.approx(totals[1])
    assert (brief.first_failure, brief.latest) == pytest.approx((whole.first_failure, whole.latest))
    near, far = stats.weibull_min(2, scale=100), stats.weibull_min(2.05, scale=101)
    assert loglik(brief, near) - loglik(brief, far) == pytest.approx(
        loglik(whole, near) - loglik(whole, far), rel=0.012
    )


def test_runs_are_even_in_the_middle_and_single_rows_at_both_ends():
    lengths = np.diff(binning.bin_starts(100_000, 100), append=100_000)
    assert (lengths.sum(), lengths[0], lengths[-1]) == (100_000, 1, 1)
    assert lengths == pytest.approx(lengths[::-1], abs=1)
    assert 140 <= len(lengths) <= 150
    assert lengths.max() == pytest.approx(100_000 / 99, abs=1)


@pytest.mark.parametrize("most_units", [1, 5])
def test_a_merged_tally_keeps_the_count_and_the_mean(most_units):
    random = np.random.default_rng(1)
    whole = Tally(np.sort(random.normal(size=5000)), random.integers(1, most_units + 1, 5000).astype(float))
    brief = binning.binned_tally(whole, 50)
    assert (brief.units.sum(), brief.units @ brief.x) == pytest.approx((whole.units.sum(), whole.units @ whole.x))
    assert binning.binned_tally(brief, 100) is brief
