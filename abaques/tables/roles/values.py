"""Finds the column, or the two, that hold the values. None does so merely because a likelier one is unreadable."""

from itertools import permutations
from typing import NoReturn

from abaques.messages import Message
from abaques.tables import names
from abaques.tables.ambiguity import Reading
from abaques.tables.columns import kinds, status
from abaques.tables.roles import pairs, traits
from abaques.tables.roles.column_roles import Roles, as_counts, as_intervals, as_service, as_values
from abaques.tables.roles.value_ranks import Rank, rank_of
from abaques.tables.table import Table, remembered_of_table

_FEW_UNITS = 5  # the smallest of a column of counts is seldom more
_MOST_OFFERED = 60
_MOST_PAIRED = 6  # columns, among which pairs are looked for by content


def find_values(table: Table, roles: Roles) -> None:
    """Give the roles their values, in whichever layout the table has."""
    if table.may_hold_counts and roles.count is None:
        table.fail(
            "this Series holds small whole numbers, which may count the values of its index. "
            'If they do, pass series.rename("count"). If they are the values, pass series.to_numpy().'
        )
    free = roles.free(table.every)
    if len(free) == 1 and len(table.every) == 1:
        take_values(table, roles, free[0])
        return
    ranks = {column: rank_of(table, column) for column in free}
    last = len(table.columns) - 1
    if table.is_series and ranks.get(last, Rank.NEVER) > Rank.SERIAL:  # a Series holds its own values
        take_values(table, roles, last)
        return
    for layout in (_intervals, _last_seen, _side_by_side, _service):
        if layout(table, roles, ranks):
            return
    take_values(table, roles, _best(table, ranks))


def take_values(table: Table, roles: Roles, column: int) -> None:
    """A column of classes gives intervals, and any other the values themselves."""
    is_class = table.keys[column] in names.CLASS and kinds.kind(table, column) == "words"
    if is_class or kinds.kind(table, column) == "classes":
        roles.classes = column
    else:
        roles.values = column


def _named_apart(table: Table, ranks: dict[int, Rank], apart: tuple[int, ...]) -> list[int]:
    """The other columns whose names say that they hold the values."""
    return [
        column
        for column, rank in ranks.items()
        if column not in apart and (rank >= Rank.LIKELY or (rank > Rank.NEVER and table.keys[column] in names.VALUE))
    ]


def _intervals(table: Table, roles: Roles, ranks: dict[int, Rank]) -> bool:
    pair = pairs.interval_ends(table, list(ranks))
    if pair is None or not pair.is_sure:
        return False
    # The middle of each class may stand beside its ends.
    if [column for column in _named_apart(table, ranks, pair[:2]) if not table.says(column, {"mid", "midpoint"})]:
        return False
    roles.lower, roles.upper = pair.first, pair.second
    return True


def _last_seen(table: Table, roles: Roles, ranks: dict[int, Rank]) -> bool:
    seen = [column for column in ranks if table.keys[column] in names.LAST_SEEN and ranks[column] > Rank.NEVER]
    times = [column for column, rank in ranks.items() if rank >= Rank.LIKELY and column not in seen]
    if len(seen) == len(times) == 1:
        roles.lower, roles.upper = seen[0], times[0]
    return roles.lower is not None


def _side_by_side(table: Table, roles: Roles, ranks: dict[int, Rank]) -> bool:
    """The times of the failures in one column, and those of the suspensions in another."""
    numeric = [column for column in ranks if kinds.is_numeric(table, column) or not table.sample(column)]
    failures = [column for column in numeric if table.keys[column] in names.FAILURES | names.FAILED]
    suspensions = [column for column in numeric if table.keys[column] in names.SUSPENSIONS | names.SUSPENDED]
    if len(failures) != 1 or len(suspensions) != 1:
        return False
    both = (failures[0], suspensions[0])
    if status.holds_flags(table, both[1]) and traits.tells_time(table, both[0]):
        return False  # "failure time, censored"
    others = [column for column, rank in ranks.items() if column not in both and rank >= Rank.MEASURE]
    are_tallies = not traits.tells_time(table, both[0]) and all(_are_tallies(table, column) for column in both)
    if others and (are_tallies or any(ranks[column] >= Rank.POSSIBLE for column in others)):
        ranks.update(dict.fromkeys(both, Rank.NEVER))
        return False
    roles.failures, roles.suspensions = both
    return True


def _are_tallies(table: Table, column: int) -> bool:
    values = traits.present(table, column)
    return traits.are_whole(values) and (values.min() == 0 or len(values) == len(table))


def _service(table: Table, roles: Roles, ranks: dict[int, Rank]) -> bool:
    """Two dates, where no column gives the life itself."""
    pair = pairs.service_dates(table, list(ranks))
    if pair is None or _named_apart(table, ranks, pair[:2]):
        return False
    least = Rank.POSSIBLE if pair.is_sure else Rank.UNKNOWN
    if rivals := [column for column, rank in ranks.items() if rank >= least and column not in pair[:2]]:
        if len(agreeing := [column for column in rivals if pairs.is_difference(table, column, pair)]) == 1:
            roles.values = agreeing[0]
            return True
        _doubt(table, rivals, ranks)
    roles.start, roles.end = pair.first, pair.second
    return True


def _best(table: Table, ranks: dict[int, Rank]) -> int:
    """The one column that outranks the others clearly enough."""
    top = max(ranks.values(), default=Rank.NEVER)
    leaders = [column for column, rank in ranks.items() if rank == top]
    dated = [column for column in ranks if kinds.holds_some_dates(table, column)]
    if top == Rank.NEVER:
        why = Message(
            "no column of values was found among {columns}. | Name it with `column`.", columns=table.listing()
        )
        table.fail(why, "column", _paired_readings(table, ranks))
    if top == Rank.SERIAL and len(leaders) > 1:
        leaders = [column for column in leaders if not kinds.counts_rows(table, column)] or leaders
    led = set(leaders)
    rivals = [column for column in ranks if column not in led and _rivals(table, column, leaders[0], ranks)]
    if top == Rank.MEASURE:  # beside a stress, N may be the cycles to failure
        rivals += [column for column in ranks if table.headers[column] == "N" and not kinds.counts_rows(table, column)]
    if len(leaders) > 1 or rivals:
        _doubt(table, leaders + rivals, ranks)
    best = leaders[0]
    is_tally = table.keys[best] in names.FAILURES - names.LIFE and Rank.LABEL in ranks.values()
    is_weak = top == Rank.SERIAL and any(table.headers) and len(ranks) > 1
    if is_weak or (top <= Rank.MEASURE and len(dated) > 1) or (is_tally and _are_tallies(table, best)):
        why = Message(
            "no column is plainly one of values, and {column} does not look like one. | Choose with `column`.",
            column=table.name(best),
        )
        table.fail(why, "column", [*_paired_readings(table, ranks), as_values(table, best)])
    return best


def _rivals(table: Table, column: int, leader: int, ranks: dict[int, Rank]) -> bool:
    """Whether a column of lower rank may hold the values all the same."""
    rank, top, key = ranks[column], ranks[leader], table.keys[leader]
    if rank < Rank.MEASURE or _weighs_rows(table, column):
        return False
    if not kinds.is_numeric(table, leader):
        return rank >= Rank.POSSIBLE or (rank == Rank.UNKNOWN and not kinds.may_be_garbled(table, leader))
    has_status = _has_status(table)
    if not kinds.is_numeric(table, column) and rank < top:
        return False
    is_measurement = rank >= Rank.UNKNOWN or table.says(column, names.STRESS)
    if is_measurement and not has_status and _is_set(table, leader, column):
        return True  # readings at fixed times, or counts at each inspection
    if top == Rank.CERTAIN:
        return table.keys[column] in names.VALUE
    if top == Rank.LIKELY:
        return rank == Rank.POSSIBLE and not (has_status and table.says(column, {"age"}))
    if top == Rank.POSSIBLE:
        # An age may be the life, or a trait of the unit.
        is_trusted = key in names.VALUE | {"t"} or (has_status and not table.says(leader, {"age", "x"}))
        return rank == Rank.UNKNOWN and not is_trusted
    return True


@remembered_of_table
def _has_status(table: Table) -> bool:
    return any(table.says(column, names.STATUS_HINTS | names.FAILED) for column in table.every)


def _is_set(table: Table, column: int, rival: int) -> bool:
    """Whether a column looks set by the experimenter: it runs by equal steps, or has few levels beside its rival."""
    values = traits.present(table, column)
    levels = len(set(values))
    has_few = 3 * levels <= len(values) and 2 * levels <= len(set(traits.present(table, rival)))
    return has_few or traits.is_evenly_spaced(values)


def _weighs_rows(table: Table, column: int) -> bool:
    """Such a column is no rival for the values. It stops the reading later, for what it is."""
    is_weight = table.keys[column] in names.WEIGHTS and traits.are_whole(traits.present(table, column))
    return is_weight or traits.holds_shares(table, column)


def _paired_readings(table: Table, ranks: dict[int, Rank]) -> list[Reading]:
    """The readings that take two columns together."""
    dated = [column for column in ranks if kinds.holds_some_dates(table, column)][:_MOST_PAIRED]
    numeric = [column for column, rank in ranks.items() if rank >= Rank.MEASURE and kinds.is_numeric(table, column)]
    named = pairs.service_dates(table, dated)
    services = [named[:2]] if named else list(permutations(dated, 2))
    if meter := pairs.meter_readings(table, numeric):
        services.append(meter[:2])
    ends = [both for both in permutations(numeric[:_MOST_PAIRED], 2) if pairs.look_like_ends(table, *both)]
    if (pair := pairs.interval_ends(table, numeric)) and pair[:2] not in ends:
        ends.append(pair[:2])
    return [as_intervals(table, *both) for both in ends] + [as_service(table, *both) for both in services]


def _doubt(table: Table, columns: list[int], ranks: dict[int, Rank]) -> NoReturn:
    from abaques.tables.roles.worksheets import check_warranty_chart

    check_warranty_chart(table)
    readings = _paired_readings(table, ranks)
    others = [column for column, rank in ranks.items() if rank >= Rank.MEASURE]
    offered = list(dict.fromkeys(columns + others))[:_MOST_OFFERED]
    readings += [way for column in offered for way in _as_values(table, column, columns)]
    are_alike = len(columns) > 1 and len({table.headers[column] for column in columns}) == 1
    if are_alike and (any(table.headers) or all(kinds.is_numeric(table, column) for column in table.every)):
        readings.append(Reading("all the numbers are one sample", {"column": "all"}))
    listed = table.listing(sorted(columns))
    why = Message("the values may be in any of the columns {listed}. | Choose with `column`.", listed=listed)
    if len(columns) == 1:
        why = Message(
            "the values may be in the column {listed}, or be the time between two dates. | Choose with `column`.",
            listed=listed,
        )
    table.fail(why, "column", readings)


def _as_values(table: Table, column: int, rivals: list[int]) -> list[Reading]:
    """A lone rival of small whole numbers may count the units, so each reading says what becomes of it."""
    if kinds.is_numeric(table, column) and len(table) > 2 and len(set(table.sample(column))) == 1:
        return []  # nothing could be fitted
    plain = as_values(table, column)
    if len(table.every) != 2 or len(rivals) != 2 or column not in rivals or not any(table.headers):
        return [plain]
    other = rivals[1 - rivals.index(column)]
    numbers, values = traits.present(table, other), traits.present(table, column)
    is_known = traits.describes(table, other) or traits.tells_time(table, other)
    if is_known or not traits.are_whole(numbers) or numbers.min() > _FEW_UNITS or len(set(values)) < len(table):
        return [plain]
    counted = as_counts(table, other)
    return [
        Reading(f"{plain.label}, and {counted.label}", {**plain.options, **counted.options}),
        Reading(f"{plain.label}, and each row is one unit", {**plain.options, "count_column": "none"}),
    ]
