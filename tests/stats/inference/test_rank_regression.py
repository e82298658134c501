"""Both rank regressions, against scipy's least squares."""

import numpy as np
import pytest
from scipy import stats

import abaques

# Far from straight on any paper, so that the two regressions differ.
TIMES = np.array([3.0, 41, 44, 52, 58, 61, 75, 240])
BENARD = (np.arange(1, 9) - 0.3) / 8.4


@pytest.mark.parametrize("method", ["rrx", "rry"])
@pytest.mark.parametrize(
    ("paper", "across", "standard"),
    [
        (abaques.weibull, np.log, stats.gumbel_l),
        (abaques.lognormal, np.log, stats.norm),
        (abaques.loglogistic, np.log, stats.logistic),
        (abaques.normal, np.asarray, stats.norm),
        (abaques.gumbel, np.asarray, stats.gumbel_r),
    ],
)
def test_a_regression_minimises_the_errors_in_its_own_direction(paper, across, standard, method):
    x, y, wanted_y = across(TIMES), standard.ppf(BENARD), standard.ppf([0.1, 0.5])
    if method == "rrx":
        line = stats.linregress(y, x)
        wanted_x = line.intercept + line.slope * wanted_y
    else:
        line = stats.linregress(x, y)
        wanted_x = (wanted_y - line.intercept) / line.slope
    series = paper(TIMES, method=method, quantile=[0.1, 0.5]).result.series[0]
    assert across([series.quantiles[key].estimate for key in ("10%", "50%")]) == pytest.approx(wanted_x)
    assert series.straightness == pytest.approx(line.rvalue**2)


def test_on_exponential_paper_both_regressions_pass_through_the_origin():
    hazard = stats.expon.ppf(BENARD)
    means = [abaques.exponential(TIMES, method=method).result.series[0].mean for method in ("rrx", "rry")]
    (x_on_y,), (y_on_x,) = np.linalg.lstsq(hazard[:, None], TIMES)[0], np.linalg.lstsq(TIMES[:, None], hazard)[0]
    assert means == pytest.approx([x_on_y, 1 / y_on_x])
