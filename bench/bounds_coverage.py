"""Measures how often each kind of bound misses the truth, and how often the test of fit raises a false alarm.

    python bench/bounds_coverage.py [--samples 500] [--kinds fisher calibrated] [WORD...]

Prints the table of docs/methods.md, for the designs whose names hold one of the words.
"""

import argparse
import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions import families
from abaques.stats.estimate import Confidence
from abaques.stats.facts import CannotFit
from abaques.stats.inference.bounds.choice import bounds_on
from abaques.stats.inference.bounds.fisher import Ranks
from abaques.stats.inference.bounds.likelihood_ratio import CorrectedLikelihoodRatio
from abaques.stats.inference.bounds.profile import Profile
from abaques.stats.inference.estimation.fitting import fit_line
from abaques.stats.inference.goodness.anderson_darling import goodness, goodness_of_line
from abaques.stats.models.analysis.series import Request
from abaques.stats.models.compound import METHODS
from abaques.stats.models.mixtures.mixture import Mixture
from abaques.stats.models.modes import CompetingModesModel

KINDS = ("fisher", "likelihood", "ranks", "calibrated")
MU, SIGMA = math.log(100), 0.5
MIN_FAILURES = 3
NINETY = Confidence(0.9, "two")


def stopped(lives, stop):
    return LifeData(np.minimum(lives, stop), np.where(lives <= stop, lives, np.inf), np.ones(len(lives)))


def complete(lives, truth, random):
    return stopped(lives, np.inf)


def at_failure(rank):
    return lambda lives, truth, random: stopped(lives, np.sort(lives)[rank - 1])


def at_time(failed):
    def observe(lives, truth, random):
        stop = float(truth(failed))
        early = lives[lives <= stop]
        count = np.append(np.ones(len(early)), len(lives) - len(early))
        return LifeData(np.append(early, stop), np.append(early, np.inf), count).rows(count > 0)

    return observe


def at_random(failed):
    return lambda lives, truth, random: stopped(lives, truth(failed) * random.random(len(lives)))


def inspected(*failed):
    def observe(lives, truth, random):
        edges = np.concatenate([[-np.inf], truth(np.array(failed)), [np.inf]])
        count = np.histogram(lives, edges)[0].astype(float)
        return LifeData(edges[:-1], edges[1:], count).rows(count > 0)

    return observe


def seen_once(lives, truth, random):
    seen = truth(random.uniform(0.02, 0.9, len(lives)))
    return LifeData(np.where(lives > seen, seen, -np.inf), np.where(lives > seen, np.inf, seen), np.ones(len(lives)))


def entering_late(lives, truth, random):
    entry = truth(0.6) * random.random(len(lives))
    data = stopped(lives, entry + truth(0.3))
    return LifeData(data.lower, data.upper, data.count, entry=entry).rows(lives > entry)


def rounded(step):
    return lambda lives, truth, random: stopped(np.maximum(np.round(lives / step), 0.5) * step, np.inf)


@dataclass(frozen=True)
class Design:
    """One line, how its units are watched, and how it is fitted."""

    units: int
    observe: Callable
    distribution: families.Distribution = families.WEIBULL
    options: dict = field(default_factory=dict)
    mu: float = MU
    sigma: float = SIGMA
    origin: float = 0.0

    def quantile(self, failed):
        z = self.distribution.standard.quantile(failed)
        return self.distribution.value(self.mu + self.sigma * z, self.origin)

    def sample(self, random):
        return [self.observe(self.quantile(random.random(self.units)), self.quantile, random)]

    def offers(self, kind):
        """An estimated threshold has one kind of bounds, and beta-binomial ones are for single lines."""
        if "threshold" in self.options:
            return kind == "calibrated"
        return kind != "ranks" or type(self) is Design

    def fitted(self, series, request):
        """The model, and the p-value of its fit."""
        if request.estimates_threshold:  # the bounds do not depend on the estimate, which is costly
            return fit_line(self.distribution, series[0]), math.nan
        fit = fit_line(self.distribution, series[0].with_normalised_entry(), sigma=request.sigma)
        return fit, goodness_of_line(fit).p_value or 1.0

    def misses(self, fit, request):
        """Of the lower and the upper bound on B1, and on σ where it is estimated."""
        bounds = bounds_on(fit, fit, request.bounds, request.confidence, request.estimates_threshold)
        x, z = float(self.quantile(0.01)), float(self.distribution.standard.quantile(0.01))
        if isinstance(bounds, CorrectedLikelihoodRatio) and not self.distribution.has_minimum:
            roots = [-bounds.signed_root_of_z(float(self.distribution.line(x, fit.origin)), z)]
            if not fit.fixed_sigma:
                roots.append(bounds.signed_root_of_sigma(math.log(self.sigma / fit.sigma)))
            return [ruled_out(root) for root in roots]
        if isinstance(bounds, Ranks) and not self.distribution.has_minimum:
            lower, upper = bounds.failed_by(x)
            return [(upper < z, lower > z)]
        pairs = [(bounds.life(z), x)] + ([] if fit.fixed_sigma else [(bounds.sigma(), self.sigma)])
        return [(lower > truth, upper < truth) for (lower, upper), truth in pairs]


def ruled_out(evidence):
    """A bound misses just when the evidence against the truth passes the deviate. That saves solving for it."""
    return evidence > NINETY.deviate, evidence < -NINETY.deviate


def misses_of_curve(model, request, truths):
    """`truths` are true quantiles, by the fraction failed."""
    profile = Profile.of(model.surface, NINETY.deviate, METHODS[request.bounds])
    constraints = [(model._z_target(math.log(x)), float(model.link.quantile(p))) for p, x in truths.items()]
    return [ruled_out(-profile.new_search()(target, z)) for target, z in constraints]


class Mixed(Design):
    """A share of the units follows the line. The others last five times as long, or for ever."""

    share = 0.4

    def quantile(self, failed):
        x = np.geomspace(0.1, 2000, 5000)
        later = -np.expm1(-((x / 500) ** 4)) * (self.options["population"] == "two")
        cdf = self.share * -np.expm1(-((x / 100) ** 2)) + (1 - self.share) * later
        return np.interp(failed, cdf, x, right=1e9)

    def fitted(self, series, request):
        model = Mixture(fit_line(self.distribution, series[0]), request.population, "none", NINETY)
        return model, goodness(series[0], model.hypothesis()).p_value or 1.0

    def misses(self, model, request):
        return misses_of_curve(model, request, {p: float(self.quantile(p)) for p in (0.01, 0.2)})


class TwoModes(Design):
    """Shapes of 1 and 4 compete. The figures are those of the combined curve."""

    def sample(self, random):
        lives = np.array([200 * random.weibull(1, self.units), 100 * random.weibull(4, self.units)])
        return [stopped(own, lives.min(axis=0)) for own in lives]

    def fitted(self, series, request):
        fits = [fit_line(self.distribution, mode) for mode in series]
        return CompetingModesModel(fits, fits, "none", NINETY), goodness_of_line(fits[0]).p_value or 1.0

    def misses(self, model, request):
        x = np.geomspace(0.1, 300, 5000)
        truths = {p: np.interp(-math.log1p(-p), x / 200 + (x / 100) ** 4, x) for p in (0.01, 0.2)}
        return misses_of_curve(model, request, truths)


AUTO = {"threshold": "auto"}
DESIGNS = {
    "Weibull, 5 complete": Design(5, complete),
    "Weibull, 20 complete": Design(20, complete),
    "Weibull, 100 to the 5th failure": Design(100, at_failure(5)),
    "Weibull, 50 time-terminated, 10 due": Design(50, at_time(0.2)),
    "Weibull, 10 000 time-terminated, 8 due": Design(10_000, at_time(0.0008)),
    "Weibull, 25 suspended at random, 8 due": Design(25, at_random(0.72)),
    "Weibull, 30 inspected 4 times": Design(30, inspected(0.1, 0.3, 0.5, 0.7)),
    "Weibull, 50 each seen once": Design(50, seen_once),
    "Weibull, 40 entering late": Design(40, entering_late),
    "Weibull, 200 rounded to η/10": Design(200, rounded(10)),
    "Weibull, β fixed, 20 time-terminated, 6 due": Design(20, at_time(0.3), options={"shape": 2}),
    "Weibull, 20 with `--threshold auto`": Design(20, complete, options=AUTO, origin=50),
    "Weibull, β = 0.8, 30 with `--threshold auto`": Design(30, complete, options=AUTO, sigma=1.25, origin=50),
    "Log-normal, 30 with `--threshold auto`": Design(30, complete, families.LOGNORMAL, AUTO, origin=50),
    "Normal, 5 complete": Design(5, complete, families.NORMAL_DISTRIBUTION),
    "Log-normal, 5 complete": Design(5, complete, families.LOGNORMAL, sigma=1),
    "Log-normal, 40 time-terminated, 8 due": Design(40, at_time(0.2), families.LOGNORMAL),
    "Log-logistic, 25 suspended at random": Design(25, at_random(0.72), families.LOGLOGISTIC, sigma=0.3),
    "Gumbel, 8 complete": Design(8, complete, families.GUMBEL_MAX),
    "Exponential, 5 complete": Design(5, complete, families.EXPONENTIAL, sigma=1),
    "Pareto, 10 complete": Design(10, complete, families.PARETO, mu=-1, sigma=1, origin=10),
    "Two modes, 30 complete, combined": TwoModes(30, complete),
    "Two populations, 60 complete": Mixed(60, complete, options={"population": "two"}),
    "Limited population, 50, 20 due": Mixed(50, at_time(0.395), options={"population": "limited"}),
}


def measure(design, kinds, samples):
    """For each kind, the share of misses at each end of each figure; and the p-values of the fit."""
    request = Request(design.distribution, NINETY, **design.options)
    random, misses, p_values = np.random.default_rng(1964), {kind: [] for kind in kinds}, []
    while len(p_values) < samples:
        series = design.sample(random)
        if min(data.failures for data in series) < MIN_FAILURES:
            continue
        try:
            model, p_value = design.fitted(series, request)
        except CannotFit:
            continue
        p_values.append(p_value)
        for kind in kinds:
            misses[kind].append(design.misses(model, replace(request, bounds=kind)))
    return {kind: np.mean(found, axis=0) for kind, found in misses.items()}, np.array(p_values)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("words", nargs="*", default=[""])
    parser.add_argument("--samples", type=int, default=500)
    parser.add_argument("--kinds", nargs="*", default=KINDS)
    args = parser.parse_args()
    print("| sample |", *(f"`{kind}` |" for kind in args.kinds), "p < 5 % | p < 1 % |")
    print("| --- " * (len(args.kinds) + 3) + "|")
    for name, design in DESIGNS.items():
        if not any(word in name for word in args.words):
            continue
        misses, p_values = measure(design, [kind for kind in args.kinds if design.offers(kind)], args.samples)
        cells = [", ".join(f"{100 * a:.0f}/{100 * b:.0f}" for a, b in misses.get(kind, [])) for kind in args.kinds]
        cells += ["" if np.isnan(p_values).any() else f"{100 * np.mean(p_values < p):.1f}" for p in (0.05, 0.01)]
        print(f"| {name} |", *(f"{cell} |" for cell in cells), flush=True)


if __name__ == "__main__":
    main()
