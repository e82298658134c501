"""Measures how often the tests between groups call series different that come from one distribution.

    python bench/group_tests.py [--samples 2000] [WORD...]

Prints the table of docs/beyond-one-line.md, for the designs whose names hold one of the words.
"""

import argparse

import numpy as np
from bounds_coverage import Design, at_failure, at_random, at_time, complete, entering_late, inspected

from abaques.stats.distributions import families
from abaques.stats.facts import CannotFit
from abaques.stats.inference.estimation.fitting import fit_line
from abaques.stats.models.analysis.groups import tests_between

DESIGNS = {
    "Weibull, 2 of 3": [Design(3, complete)] * 2,
    "Weibull, 2 of 5": [Design(5, complete)] * 2,
    "Weibull, 5 of 4": [Design(4, complete)] * 5,
    "Weibull, one of 3 and one of 30": [Design(3, complete), Design(30, complete)],
    "Weibull, 3 of 40 to the 4th failure": [Design(40, at_failure(4))] * 3,
    "Weibull, 2 of 10 time-terminated, 6 due": [Design(10, at_time(0.6))] * 2,
    "Weibull, 3 of 200 time-terminated, 5 due": [Design(200, at_time(0.025))] * 3,
    "Weibull, 2 of 12 suspended at random": [Design(12, at_random(0.85))] * 2,
    "Weibull, 2 of 12 inspected 4 times": [Design(12, inspected(0.2, 0.4, 0.6, 0.8))] * 2,
    "Weibull, 2 of 15 entering late": [Design(15, entering_late)] * 2,
    "Log-normal, 3 of 5": [Design(5, complete, families.LOGNORMAL)] * 3,
    "Log-logistic, 2 of 6": [Design(6, complete, families.LOGLOGISTIC)] * 2,
    "Exponential, 4 of 2": [Design(2, complete, families.EXPONENTIAL, sigma=1)] * 4,
}


def p_values(groups, samples):
    """A row for each sample that can be fitted: the p-values for one shape, and for one distribution."""
    random, found = np.random.default_rng(1964), []
    while len(found) < samples:
        try:
            fits = [fit_line(group.distribution, group.sample(random)[0].with_normalised_entry()) for group in groups]
        except CannotFit:
            continue
        if all(fit.data.failures for fit in fits):
            tests = tests_between(fits)
            found.append((tests.same_shape, tests.same_distribution))
    return np.array(found, dtype=float)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("words", nargs="*", default=[""])
    parser.add_argument("--samples", type=int, default=2000)
    args = parser.parse_args()
    print("| groups | `same_shape` | `same_distribution` |\n| --- | --- | --- |")
    for name, groups in DESIGNS.items():
        if any(word in name for word in args.words):
            columns = p_values(groups, args.samples).T
            cells = ["" if np.isnan(column).all() else f"{100 * np.mean(column < 0.05):.1f}" for column in columns]
            print(f"| {name} |", *(f"{cell} |" for cell in cells), flush=True)


if __name__ == "__main__":
    main()
