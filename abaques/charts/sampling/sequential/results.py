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
from abaques.stats.sampling.sequential import Decision, SequentialPath, WaldPlan
from abaques.tables.readers.life.samples import read_samples
from abaques.tables.readers.results import read_results
from scales.rounding import significant


@record
class SequentialVerdict:
    """A sequential plan's decision (accept, reject or continue), with the units or time and the count so far."""

    decision: Decision
    n: float
    """The units inspected, or the total time, at the decision or so far."""
    count: int


@record
class ObservedPath:
    """The path of the user's results across a sequential chart, with the source and the notes of the data."""

    path: SequentialPath
    provenance: str
    notes: list[str]
    source: Source | None
    unit: str = ""

    @property
    def verdict(self) -> SequentialVerdict:
        """The decision (accept, reject or continue), with the units or time and the count at the path's end."""
        return SequentialVerdict(self.path.decision, self.path.exposures[-1], self.path.counts[-1])


def read_path(plan: WaldPlan, data: Data, times: Times | None, options: LifeOptions) -> ObservedPath:
    """Read inspection results or a life-test log, and apply the sequential plan until it decides or the data end."""
    return (
        _read_inspection_path(plan, data, options)
        if plan.by_units
        else _read_life_test_path(plan, data, times, options)
    )


def _read_inspection_path(plan: WaldPlan, data: Data, options: LifeOptions) -> ObservedPath:
    """Read pass or fail results in their order of inspection, and return their path on the sequential chart."""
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
    return ObservedPath(path, results.provenance, notes, results.account)


def _read_life_test_path(plan: WaldPlan, data: Data, times: Times | None, options: LifeOptions) -> ObservedPath:
    """Read the log of a life test, and return its path on the sequential chart."""
    samples = read_samples(data, options, "from zero")
    log = read_log(samples, times)
    path = sequential.follow_failures(plan, log.failures, log.now)
    notes = [*samples.notes, *log.notes]
    if unused := len(log.failures) - path.counts[-1]:
        notes.append(tr("Failures after the decision, which do not count: {count}.", count=number(unused)))
    return ObservedPath(path, samples.provenance, notes, samples.account, samples.unit)


def format_time(time: float) -> str:
    """Format a time to five significant figures, without adding zeros to a value that has fewer."""
    return number(time) if significant(time, 5) == time else rounded(time, 5)


def finding(plan: WaldPlan, observed: ObservedPath) -> Finding:
    """Return the headline with the decision and where it fell. If there is none yet, add the earliest acceptance."""
    verdict = observed.verdict
    count = number(verdict.count)

    def write(exposure: float) -> str:
        return number(exposure) if plan.by_units else f"{format_time(exposure)} {observed.unit}".strip()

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
