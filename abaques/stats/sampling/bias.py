"""The bias of total time over failures in a time-terminated test (Rouzet 1978).

Everything is in units of the true mean m: a test of n units lasts x = d/m. Tests without a failure are left out.
"""

import math

from abaques.core.record import record
from abaques.numerics import roots
from abaques.stats.distributions.counts import around_mode
from scales.scale import Array

_MANY_FAILURES = 1e5
"""From so many, the mean of 1/R is taken from its expansion and not summed."""
_SHORT = 1e-4
"""Below this x the closed form of the mean time to a failure loses its figures."""
# In mean lives: exp(x) stays a float, the first even when multiplied by a count.
_LONGEST_FOR_ODDS, _LONGEST = 600, 700
_PEAK_BETWEEN = (2.5, 6)
"""The peak of the bias lies between these values of n·d/m, whatever n is."""


@record
class Outcome:
    """One number of failures that a test may see."""

    failures: int
    probability: float
    conditional: float | None
    """Its probability among the tests that have a failure."""
    estimate: float | None
    """The mean of total time over failures."""
    ratio: float | None


@record
class Landmarks:
    """Of a curve of bias. With one unit there are none."""

    crossing: float | None
    """Where the bias is nil."""
    peak_at: float | None
    peak: float | None


@record
class Test:
    """n units, run for x mean lives."""

    n: int
    x: float
    replacement: bool = False

    @property
    def exposure(self) -> float:
        """n·d/m, the failures to expect if every unit ran to the end."""
        return self.n * self.x

    @property
    def expected_failures(self) -> float:
        return self.n * (self.x if self.replacement else -math.expm1(-self.x))

    def chances(self) -> tuple[Array, Array]:
        """The likely numbers of failures, from 1, and their probabilities given that there is one."""
        mean = self.expected_failures
        if self.replacement:
            return around_mode(mean, math.sqrt(mean), 1, math.inf, lambda r: mean / (r + 1))
        odds = math.expm1(min(self.x, _LONGEST_FOR_ODDS))
        sd = math.sqrt(mean * math.exp(-self.x))
        return around_mode(mean, sd, 1, self.n, lambda r: odds * (self.n - r) / (r + 1))

    def outcome(self, failures: float) -> float:
        """E(V/r)/m, given r failures."""
        if self.replacement:
            return self.n * self.x / failures
        x = self.x
        mean_failure_time = 1 - x / math.expm1(min(x, _LONGEST))
        if x < _SHORT:
            mean_failure_time = x / 2 - x * x / 12
        return mean_failure_time + (self.n - failures) * x / failures

    def ratio(self) -> float:
        """E′(V/R)/m. The paper's closed form overflows for large n·d/m; this is the same sum, taken by outcomes."""
        mean = self.expected_failures
        if not self.replacement and self.x > _LONGEST:
            return 1.0
        if mean > _MANY_FAILURES:
            # E(1/R) = (1 + q/μ + q(1 + q)/μ² + ...)/μ, for a count of mean μ and variance qμ.
            q = 1.0 if self.replacement else math.exp(-self.x)
            return self.outcome(mean / (1 + q / mean + q * (1 + q) / mean**2))
        failures, chances = self.chances()
        # An outcome is linear in 1/r, so their mean is the outcome at the harmonic mean of r.
        return self.outcome(1 / float(chances @ (1 / failures)))


def ratio_for(n: int, x: float) -> float:
    """E′(V/R)/m for n units that are not replaced."""
    return Test(n, x).ratio()


def limit(u: float) -> float:
    """For many units, or with replacement, only u = n·d/m matters."""
    return Test(1, u, replacement=True).ratio() if u > 0 else 0.0


def landmarks(n: int | None) -> Landmarks:
    """In d/m for n units, or in u for the limit (None)."""
    if n == 1:
        return Landmarks(None, None, None)

    def curve(u: float) -> float:
        return limit(u) if n is None else ratio_for(n, u / n)

    top = roots.peak(curve, *_PEAK_BETWEEN)
    crossing = roots.root(lambda u: curve(u) - 1, 1, top)
    units = n or 1
    return Landmarks(crossing / units, top / units, curve(top))
