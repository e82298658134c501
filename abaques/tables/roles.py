"""Works out which column of a table of lives holds what."""

from dataclasses import dataclass, field

from abaques.options import LifeOptions
from abaques.tables import names, status
from abaques.tables.table import Table


@dataclass
class Roles:
    time: int | None = None
    status: int | None = None
    count: int | None = None
    lower: int | None = None
    upper: int | None = None
    classes: int | None = None
    failures: int | None = None
    """Their times; or, beside a time column, their number."""
    suspensions: int | None = None
    other: list[int] = field(default_factory=list)
    """Columns that the chart reads for itself, such as the group."""

    @property
    def used(self) -> list[int]:
        own = (
            self.time,
            self.lower,
            self.upper,
            self.classes,
            self.failures,
            self.suspensions,
            self.status,
            self.count,
        )
        return [column for column in own if column is not None] + self.other


def assign(table: Table, options: LifeOptions, other: list[int]) -> Roles:
    roles = Roles(other=other)
    wanted_status, wanted_count = options.get("status_column"), options.get("count_column")
    if wanted := options.get("column"):
        roles.time = table.chosen(wanted, "--column")
    if wanted_status and wanted_status.lower() != "none":
        roles.status = table.chosen(wanted_status, "--status-column")
    if wanted_count and wanted_count.lower() != "none":
        roles.count = table.chosen(wanted_count, "--count-column")
    if len(set(roles.used)) < len(roles.used):
        table.fail("one column is named for two purposes. Check --column and the other column options.")

    def free(columns: list[int]) -> list[int]:
        return [column for column in columns if column not in roles.used]

    def only(columns: list[int], what: str, option: str) -> int | None:
        if len(found := free(columns)) > 1:
            table.fail(f"the {what} may be in any of the columns {table.listing(found)}. Choose with {option}.")
        return found[0] if found else None

    if roles.time is None:
        _find_values(table, roles)
    if roles.time is not None and not wanted_status and not options.get("failure_code"):
        _find_tallies(table, roles)
    if not wanted_count and roles.failures is None:
        counts = [c for c in table.named(names.COUNT) if table.keys[c] == "count" or not _is_serial(table, c)]
        roles.count = only([c for c in counts if _may_count(table, c)], "counts", "--count-column")
    if not wanted_status and roles.failures is None:
        everything = free(list(range(len(table.columns))))
        named = free(table.named(names.STATUS | names.FAILED | names.SUSPENDED, names.STATUS_HINTS))
        worded = [column for column in everything if status.holds_status_words(table, column)]
        flags = [column for column in everything if status.holds_flags(table, column) and not table.counts_rows(column)]
        if options.get("failure_code") and not (named or worded or flags):
            flags = [column for column in everything if not _is_serial(table, column)]
        if flags and not (named or worded or options.get("failure_code")):
            table.fail(
                f"column {table.name(flags[0])} looks like a status. If it is, give --status-column and "
                "--failure-code; if every row is a failure, give --status-column none."
            )
        roles.status = only(named or worded or flags, "status", "--status-column")
    if options.get("failure_code") and roles.status is None:
        table.fail(
            f"--failure-code needs a status column, and none was found among {table.listing()}. Give --status-column."
        )
    return roles


def _may_count(table: Table, column: int) -> bool:
    """Not "Units" full of words, nor "Frequency (Hz)". An empty count column does count, and is then refused."""
    measured = names.unit(table.headers[column]) not in ("", "n", "-")
    return not measured and (table.is_numeric(column) or table.keys[column] != "units")


def _is_serial(table: Table, column: int) -> bool:
    return table.keys[column] in names.SERIAL or "°" in table.headers[column] or table.counts_rows(column)


def _find_values(table: Table, roles: Roles) -> None:
    def free(columns: list[int]) -> list[int]:
        return [c for c in columns if c not in roles.used and (table.is_numeric(c) or not table.sample(c))]

    lower, upper = free(table.named(names.LOWER)), free(table.named(names.UPPER))
    failures = free(table.named(names.FAILURES | names.FAILED))
    suspensions = free(table.named(names.SUSPENSIONS | names.SUSPENDED))
    pair = len(failures) == len(suspensions) == 1
    times = [c for c in free(table.named(names.TIME, names.TIME_HINTS)) if not (pair and c in failures + suspensions)]
    if len(lower) == len(upper) == 1 and not set(times) - {*lower, *upper}:
        roles.lower, roles.upper = lower[0], upper[0]
    elif pair and not times:
        roles.failures, roles.suspensions = failures[0], suspensions[0]
    elif (
        (classes := table.named(names.CLASS))
        and not times
        and table.named(names.COUNT)
        and not table.is_numeric(classes[0])
    ):
        roles.classes = classes[0]
    elif len(table.columns) == 1 and not roles.used:
        roles.time = 0
    else:
        spoken_for = names.STATUS | names.COUNT | names.SUSPENDED | names.SUSPENSIONS
        numeric = [
            c for c in free(list(range(len(table.columns)))) if table.sample(c) and table.keys[c] not in spoken_for
        ]
        numeric = [c for c in numeric if not status.holds_flags(table, c)] or numeric
        # A column that is called a time and holds no numbers is taken last, to be refused by its first bad cell.
        candidates = times or numeric or [c for c in table.named(names.TIME) if c not in roles.used]
        candidates = [c for c in candidates if not _is_serial(table, c)] or candidates
        if not candidates:
            table.fail(f"no column of values was found among {table.listing()}. Name it with --column.")
        if len(candidates) > 1:
            table.fail(f"the values may be in any of the columns {table.listing(candidates)}. Choose with --column.")
        roles.time = candidates[0]


def _find_tallies(table: Table, roles: Roles) -> None:
    """Beside a time, "failures" and "suspensions" are how many there were at that time."""
    failures = [c for c in table.named(names.FAILURES | names.FAILED) if c not in roles.used and table.is_numeric(c)]
    suspensions = [
        c for c in table.named(names.SUSPENSIONS | names.SUSPENDED) if c not in roles.used and table.is_numeric(c)
    ]
    if len(failures) == len(suspensions) == 1:
        roles.failures, roles.suspensions = failures[0], suspensions[0]
    elif plural := [c for c in failures + suspensions if table.keys[c] in names.FAILURES | names.SUSPENSIONS]:
        table.fail(
            f"column {table.name(plural[0])} may hold counts or a status. "
            "Name it with --count-column or --status-column."
        )
