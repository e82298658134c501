import math

import numpy as np
import pytest
from scipy import integrate, optimize

import abaques

VOLTS, USE = np.repeat([10.0, 20.0, 40.0], 5), 5.0


def lands_bounds(times, tail):
    """Land's (1971) exact bounds on the mean of a log-normal regression, from his conditional test."""
    design = np.column_stack([np.ones(len(VOLTS)), np.log(VOLTS)])
    coefficients, (squares,), *_ = np.linalg.lstsq(design, np.log(times))
    at_use = np.array([1, math.log(USE)])
    mu, precision = at_use @ coefficients, 1 / (at_use @ np.linalg.solve(design.T @ design, at_use))

    def chance(log_mean):
        above, spread = math.sqrt(precision) * (mu - log_mean), math.sqrt(squares)
        pull = math.sqrt(precision) * math.hypot(above, spread) / 2

        def density(angle):
            return math.sin(angle) ** (len(times) - 3) * math.exp(-pull * math.cos(angle))

        return integrate.quad(density, 0, math.atan2(spread, above))[0] / integrate.quad(density, 0, math.pi)[0]

    return [math.exp(optimize.brentq(lambda y, p=p: chance(y) - p, mu - 9, mu + 9)) for p in (tail, 1 - tail)]


@pytest.mark.parametrize("seed", range(4))
def test_calibrated_bounds_on_the_mean_are_near_the_exact_ones(seed):
    times = 1e5 / VOLTS**2 * np.random.default_rng(seed).lognormal(0, 0.8, len(VOLTS))
    options = {"use": [USE], "law": ["inverse-power"], "distribution": "lognormal", "bounds": "calibrated"}
    mean = abaques.alt_fit({"time": times, "Voltage": VOLTS}, **options).result.mean_life
    lower, upper = lands_bounds(times, 0.05)
    assert np.log([mean.lower / lower, mean.upper / upper]) == pytest.approx([0, 0], abs=0.09 * math.log(upper / lower))
