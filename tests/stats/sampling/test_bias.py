import mpmath
import numpy as np
import pytest

import abaques
from abaques.stats.sampling import bias


def closed_form(n, x):
    with mpmath.workdps(60):
        x = mpmath.mpf(x)
        terms = mpmath.fsum(mpmath.expm1(k * x) / k for k in range(1, n))
        return float(1 - x / mpmath.expm1(x) + n * x / mpmath.expm1(n * x) * terms)


@pytest.mark.parametrize(("n", "x"), [(1, 2), (2, 1e-9), (10, 0.4), (100, 0.05), (100, 40), (3000, 2), (5, 800)])
def test_the_ratio_is_rouzets_closed_form_even_where_that_overflows(n, x):
    assert bias.bias_ratio(n, x) == pytest.approx(closed_form(n, x), rel=1e-10, abs=0)


@pytest.mark.parametrize("u", [0.5, 14, 5000, 2e5])
def test_the_limit_is_the_exponential_integral(u):
    with mpmath.workdps(40):
        assert bias.limiting_bias_ratio(u) == pytest.approx(
            float(u / mpmath.expm1(u) * (mpmath.ei(u) - mpmath.log(u) - mpmath.euler)), rel=1e-11
        )


@pytest.mark.parametrize("replacement", [False, True])
def test_the_ratio_agrees_with_simulated_tests(replacement):
    random = np.random.default_rng(2)
    lives = random.exponential(1, (200_000, 6))
    failures = random.poisson(6 * 0.5, 200_000) if replacement else (lives < 0.5).sum(axis=1)
    total = np.full(200_000, 3.0) if replacement else np.minimum(lives, 0.5).sum(axis=1)
    simulated = np.mean(total[failures > 0] / failures[failures > 0])
    assert abaques.bias(n=6, duration=50, mean=100, replacement=replacement).result.ratio == pytest.approx(
        simulated, abs=0.006
    )


def test_the_papers_three_tables():
    result = abaques.bias(n=100, duration=100, mean=2000).result
    assert list(vars(result.curves["5"]).values()) == pytest.approx([0.341, 0.796, 1.275], abs=6e-4)
    assert list(vars(result.curves["limit"]).values()) == pytest.approx([1.503, 3.750, 1.320], abs=6e-4)
    assert [result.limit[u] for u in ("0.5", "4", "10")] == pytest.approx([0.439, 1.319, 1.130], abs=6e-4)
    assert [row.probability for row in result.rows[:4]] == pytest.approx([0.0067, 0.0345, 0.0877, 0.1468], abs=1e-4)
    assert [row.estimate for row in result.rows[1:4]] == pytest.approx([9950, 4950, 3283], abs=1)
