"""What `oc-curve` finds out about one plan."""

import math
from collections.abc import Sequence

from abaques.charts.shared import questions
from abaques.core.record import record
from abaques.i18n import rounded, rounded_percent
from abaques.stats.sampling.operating import AttributePlan, TimedPlan
from abaques.stats.sampling.plans import Risks

LEVELS = (0.999, 0.99, 0.95, 0.9, 0.8, 0.5, 0.2, 0.1, 0.05, 0.01, 0.001)
"""The probabilities of acceptance that are tabled."""


@record
class OcPoint:
    quality: float
    """The fraction defective, or the mean life."""
    acceptance: float
    mean_sample: float | None = None
    aoq: float | None = None
    """The average outgoing quality, when rejected lots are inspected whole."""
    ati: float | None = None
    """The average total inspection, likewise."""


@record(kw_only=True)
class Characteristic:
    """What is known of one plan."""

    name: str
    p1: float | None = None
    p2: float | None = None
    theta1: float | None = None
    theta2: float | None = None
    at: tuple[OcPoint, ...]
    table: tuple[OcPoint, ...]
    aoql: float | None = None
    aoql_at: float | None = None


@record
class Studied:
    """A plan, with the qualities at which it has the two risks."""

    plan: AttributePlan | TimedPlan
    name: str
    good: float
    bad: float
    tabled: tuple[float, ...]
    """The quality at each of `LEVELS`."""
    outgoing_limit: tuple[float, float] | None
    """The AOQL, and the quality that gives it."""

    @classmethod
    def of(cls, plan: AttributePlan | TimedPlan, name: str, risks: Risks, lot: int | None) -> "Studied":
        """With a `lot`, it has an outgoing limit."""
        good, bad = plan.quality(1 - risks.alpha, at_least=True), plan.quality(risks.beta, at_least=False)
        tabled = tuple(plan.quality(level, at_least=level >= 0.5) for level in LEVELS)
        limit = plan.outgoing_limit(lot) if lot and isinstance(plan, AttributePlan) else None
        return cls(plan, name, good, bad, tabled, limit)

    @property
    def symbol(self) -> str:
        return "θ" if isinstance(self.plan, TimedPlan) else "p"

    @property
    def risk_points(self) -> list[tuple[float, str, str]]:
        """Each quality, with its name and that of its acceptance. That a perfect lot is accepted goes unsaid."""
        points = [(self.good, f"{self.symbol}₁", "1 − α"), (self.bad, f"{self.symbol}₂", "β")]
        return points if self.good else points[1:]

    def write(self, quality: float) -> str:
        """A mean life, or a fraction; on a steep curve, with figures enough to tell its points apart."""
        if isinstance(self.plan, TimedPlan):
            return rounded(quality)
        first, last = self.tabled[0], self.tabled[-1]
        digits = 3
        if last > first:
            digits += math.floor(math.log10(last / (last - first)))
        return rounded_percent(quality, digits)

    def write_asked(self, quality: float) -> str:
        """As the user gave it."""
        return questions.short(quality) if isinstance(self.plan, TimedPlan) else questions.short_percent(quality)

    def characteristic(self, asked: Sequence[float], lot: int | None) -> Characteristic:
        """For the answer."""
        at = tuple(_point(self.plan, quality, lot) for quality in asked)
        table = tuple(_point(self.plan, quality, lot) for quality in dict.fromkeys(self.tabled))
        if isinstance(self.plan, TimedPlan):
            return Characteristic(name=self.name, theta1=self.good, theta2=self.bad, at=at, table=table)
        limit, worst = self.outgoing_limit or (None, None)
        return Characteristic(name=self.name, p1=self.good, p2=self.bad, at=at, table=table, aoql=limit, aoql_at=worst)


def _point(plan: AttributePlan | TimedPlan, quality: float, lot: int | None) -> OcPoint:
    acceptance = plan.acceptance(quality)
    if isinstance(plan, TimedPlan):
        return OcPoint(quality, acceptance)
    if not lot:
        return OcPoint(quality, acceptance, plan.mean_sample(quality))
    outgoing, total = plan.outgoing(quality, lot), plan.total_inspection(quality, lot)
    return OcPoint(quality, acceptance, plan.mean_sample(quality), outgoing, total)
