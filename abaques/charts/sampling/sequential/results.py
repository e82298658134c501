"""The results of a sequential plan: read from a file, followed to a verdict, and put in words."""

import math

from abaques.charts.sampling.sequential.life_log import Times, read_log
from abaques.charts.shared import questions
from abaques.core.errors import option_error
from abaques.core.options import Data, LifeOptions
from abaques.core.record import record
from abaques.core.source import Source
from abaques.drawing.layout.caption import Finding
from abaques.i18n import number, rounded, tr
from abaques.stats.sampling import sequential
from abaques.stats.sampling.sequential import Decision, Path, WaldPlan
from abaques.tables.readers.life.samples import read_samples
from abaques.tables.readers.results import read_results
from scales.rounding import significant


@record
class SequentialVerdict:
    decision: Decision
    n: float
    """The units inspected, or the total time, at the decision or so far."""
    count: int


@record
class Followed:
    path: Path
    provenance: str
    notes: list[str]
    source: Source | None
    unit: str = ""

    @property
    def verdict(self) -> SequentialVerdict:
        return SequentialVerdict(self.path.decision, self.path.exposures[-1], self.path.counts[-1])


def follow(plan: WaldPlan, data: Data, times: Times | None, options: LifeOptions) -> Followed:
    """Units in their order of inspection, or the log of a life test."""
    return _follow_units(plan, data, options) if plan.by_units else _follow_failures(plan, data, times, options)


def _follow_units(plan: WaldPlan, data: Data, options: LifeOptions) -> Followed:
    results = read_results(data, options, options["column"], options["count_column"])
    if (results.defects > results.sizes).any():
        raise option_error(
            "data",
            "a row of the results has more defectives than units. Give pass or fail for each unit in turn, or "
            "columns n and defects for groups. | For measurements, use `abaques variables-plan`.",
        )
    path = sequential.follow_units(plan, results.sizes, results.defects)
    notes = list(results.notes)
    if (results.sizes > 1).any():
        notes.append(tr("Groups are judged at their ends, while the risks are those of judging after every unit."))
    if unused := results.sizes.sum() - path.exposures[-1]:
        notes.append(tr("Units after the decision, which do not count: {count}.", count=number(unused)))
    return Followed(path, results.provenance, notes, results.account)


def _follow_failures(plan: WaldPlan, data: Data, times: Times | None, options: LifeOptions) -> Followed:
    samples = read_samples(data, options, "from zero")
    log = read_log(samples, times)
    path = sequential.follow_failures(plan, log.failures, log.now)
    notes = [*samples.notes, *log.notes]
    if unused := len(log.failures) - path.counts[-1]:
        notes.append(tr("Failures after the decision, which do not count: {count}.", count=number(unused)))
    return Followed(path, samples.provenance, notes, samples.account, samples.unit)


def write_time(time: float) -> str:
    """To five figures; one that has fewer, as a user's may, gets no zeros added."""
    return number(time) if significant(time, 5) == time else rounded(time, 5)


def finding(plan: WaldPlan, followed: Followed) -> Finding:
    """The decision and where it fell; or, if there is none yet, how soon there could be one."""
    verdict = followed.verdict
    count = number(verdict.count)

    def write(exposure: float) -> str:
        return number(exposure) if plan.by_units else f"{write_time(exposure)} {followed.unit}".strip()

    if plan.by_units:
        where = tr("d = {count} after n = {n} units", count=count, n=write(verdict.n))
        if verdict.n == 1:
            where = tr("d = {count} after the first unit", count=count)
    else:
        where = tr("r = {count} at a total time of {time}", count=count, time=write(verdict.n))
    if verdict.decision == "accept":
        return Finding(tr("Accept the lot: {reason}", reason=where))
    if verdict.decision == "reject":
        return Finding(tr("Reject the lot: {reason}", reason=where))
    earliest = plan.accept_from(verdict.count) or 0
    soonest = write(earliest if plan.by_units else significant(questions.to_figures(earliest, 5, math.ceil), 5))
    return Finding(
        tr("No decision yet: {reason}", reason=where),
        [tr("If the count stays as it is, the lot is accepted at {soonest}.", soonest=soonest)],
    )
