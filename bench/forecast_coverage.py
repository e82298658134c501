"""Measures how often the count of future failures falls outside a forecast's bounds.

    python bench/forecast_coverage.py [--samples 400] [WORD...]

Prints the forecasts' table of docs/methods.md, for the designs whose names hold one of the words.
"""

import argparse
import math

import numpy as np
from bounds_coverage import NINETY, Design, Mixed, TwoModes, at_failure, at_random, at_time, inspected, stopped
from scipy import stats

from abaques.stats.distributions import families
from abaques.stats.facts import CannotFit
from abaques.stats.models.analysis.series import Request, analyse
from abaques.stats.models.forecasts.forecast import forecasts
from abaques.stats.models.modes import still_running

FAILED = np.concatenate([np.geomspace(1e-9, 0.01, 2000), np.linspace(0.01, 1 - 1e-9, 20_000)])
FUTURES = 50


class StoppedModes(TwoModes):
    """The test of the two modes ends at 70, with a little under half the units failed."""

    def quantile(self, failed):
        x = np.geomspace(1e-7, 300, 20_000)
        return np.interp(-np.log1p(-failed), x / 200 + (x / 100) ** 4, x)

    def sample(self, random):
        lives = np.array([200 * random.weibull(1, self.units), 100 * random.weibull(4, self.units)])
        return [stopped(own, np.minimum(lives.min(axis=0), 70)) for own in lives]


FIXED = {"shape": 2}
# Each design has the further time, in which η is 100.
DESIGNS = {
    "β fixed, 20 000 time-terminated, 3 due": (Design(20_000, at_time(0.00015), options=FIXED), 8),
    "β fixed, 20 000 time-terminated, 8 due": (Design(20_000, at_time(0.0004), options=FIXED), 12),
    "Weibull, 100 to the 5th failure": (Design(100, at_failure(5)), 25),
    "Weibull, 50 time-terminated, 10 due": (Design(50, at_time(0.2)), 40),
    "Weibull, 10 000 time-terminated, 8 due": (Design(10_000, at_time(0.0008)), 3),
    "Weibull, 2000 suspended at random, 7 due": (Design(2000, at_random(0.01)), 5),
    "Weibull, 300 inspected 3 times, 15 due": (Design(300, inspected(0.01, 0.03, 0.05)), 20),
    "Log-normal, 400 time-terminated, 8 due": (Design(400, at_time(0.02), families.LOGNORMAL), 20),
    "Two modes, 60 time-terminated, combined": (StoppedModes(60, None), 20),
    "Two populations, 100, 60 due": (Mixed(100, at_time(0.6), options={"population": "two"}), 80),
    "Limited population, 500, 170 due": (Mixed(500, at_time(0.34), options={"population": "limited"}), 100),
}


def chances_of_missing(design, time, series, random):
    """That the count falls below the lower bound, and above the upper, under the true distribution."""
    request = Request(design.distribution, NINETY, bounds="none", **design.options)
    if not series[0].failures:
        request = Request(design.distribution, NINETY, **design.options)
    running = still_running(series)
    forecast = forecasts([analyse(data, request).model for data in series], running, time, NINETY)[1]
    start, end = np.interp([running.x, running.x + time], design.quantile(FAILED), FAILED)
    chances, units = (end - start) / (1 - start), running.units.astype(int)
    if len(units) == 1:
        count = stats.binom(units[0], chances[0])
        return count.cdf(forecast.lower - 1), count.sf(forecast.upper)
    counts = random.binomial(units, chances, (FUTURES, len(units))).sum(axis=1)
    return np.mean(counts < forecast.lower), np.mean(counts > forecast.upper)


def measure(design, time, samples):
    """The mean of those chances. With a fixed shape every sample counts; otherwise those with 3 failures or more."""
    random, misses = np.random.default_rng(1964), []
    least = 0 if "shape" in design.options else 3
    while len(misses) < samples:
        series = design.sample(random)
        if min(data.failures for data in series) < least:
            continue
        try:
            misses.append(chances_of_missing(design, time, series, random))
        except CannotFit:
            continue
    return np.mean(misses, axis=0), np.std(misses, axis=0).max() / math.sqrt(samples)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("words", nargs="*", default=[""])
    parser.add_argument("--samples", type=int, default=400)
    args = parser.parse_args()
    print("| sample | further time | below the lower bound | above the upper | standard error |")
    print("| --- " * 5 + "|")
    for name, (design, time) in DESIGNS.items():
        if any(word in name for word in args.words):
            (below, above), error = measure(design, time, args.samples)
            print(f"| {name} | {time} | {100 * below:.1f} | {100 * above:.1f} | {100 * error:.1f} |", flush=True)


if __name__ == "__main__":
    main()
