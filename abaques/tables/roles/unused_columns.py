"""Stops the reading at a column that has no role and could change the answer. Harmless ones are only named."""

import math
from collections.abc import Mapping
from typing import Any, NoReturn

import numpy as np

from abaques.messages import Message
from abaques.tables import cells, names, units
from abaques.tables.ambiguity import Reading
from abaques.tables.columns import kinds, status
from abaques.tables.columns.numbers import loose_numbers
from abaques.tables.columns.parsing import parsed
from abaques.tables.readers.account import note_unused
from abaques.tables.roles import irrelevant_columns, pairs, traits
from abaques.tables.roles.column_roles import Roles, as_counts, as_intervals, as_service, as_values, ignoring
from abaques.tables.roles.inspections import check_exposed
from abaques.tables.roles.outcomes import check_outcome
from abaques.tables.table import Table, remembered_of_table

_ONE_UNIT = names.vocabulary("serial, sn, asset, tag, vin")
_IN_STEP = 2  # the most by which the ratio of two measures of use may vary
_SHARES_ADD_UP = 0.005  # how near to 1 or 100 rounded shares come
_LEAST_MASS = 10
_WIDEST_READOUTS = 200  # columns; a wider table is one of units and their traits
_LEAST_CURVE = 5  # rows, for a cumulative column to be known by its content alone


def check_leftovers(table: Table, roles: Roles, options: Mapping[str, Any]) -> None:
    """Refuse the table for a column that may bear on the answer, and note the others."""
    left = [column for column in roles.free(table.every) if kinds.kind(table, column) != "empty"]
    left = [column for column in left if table.roles.get(column) != "filter"]
    if left:
        check = _Leftovers(table, roles, options)
        for column in left:
            check.column(column)
    note_unused(table)


@remembered_of_table
def _has_serial_numbers(table: Table) -> bool:
    return any(table.says(column, _ONE_UNIT) and len(table.words(column)[0]) == len(table) for column in table.every)


class _Leftovers:
    """Each test looks at one leftover column beside the values, and refuses or returns."""

    def __init__(self, whole: Table, roles: Roles, options: Mapping[str, Any]) -> None:
        self.whole, self.roles, self.options = whole, roles, options
        self.table = whole.thinned(traits.JUDGED_ROWS)
        anchor = roles.values if roles.values is not None else roles.lower
        self.times = np.full(len(self.table), np.nan) if anchor is None else loose_numbers(self.table, anchor)
        given = set(roles.other.values())
        is_tallied = roles.failures is not None or roles.inspected is not None
        self.lacks_count = not (is_tallied or roles.count is not None or options.get("count_column"))
        self.lacks_count &= not given & {"weight", "probability"}
        self.lacks_status = not (is_tallied or roles.status is not None or options.get("status_column"))
        self.lacks_status &= "mode" not in given and roles.removal is None

    def column(self, column: int) -> None:
        table = self.table
        if kinds.holds_some_dates(table, column):
            self._dates(column)
        elif kinds.is_numeric(table, column):
            self._other_end(column)
            self._entry(column)
        if kinds.counts_rows(self.whole, column):
            return
        if kinds.is_numeric(table, column):
            if self.roles.count is not None and self.roles.status is None and self.roles.inspected is None:
                check_exposed(self.whole, self.roles, self.roles.count, column, self.options.get("on_test"))
            if self.lacks_count:
                self._cumulative(column)
                self._retained(column)
                self._shares(column)
                self._count(column)
        if self.lacks_status:
            self._marks(column)
            check_outcome(self.whole, table, self.roles, column, self.times, self.options)

    def _stop(
        self, column: int, why: str, option: str, *readings: Reading, without: str = "each row is one unit"
    ) -> NoReturn:
        """`without` is what must be so for the column to be passed over."""
        offered = [reading for reading in readings if all(self._is_taken(name) for name in reading.options)]
        cause = f"column {self.table.name(column)} {why}"
        self.whole.fail(cause, option, [*offered, ignoring(self.table, column, without)])

    def _is_taken(self, option: str) -> bool:
        """Only some charts take these."""
        return option not in ("entry_column", "probability_column", "weight_column") or option in self.options

    def _other_end(self, column: int) -> None:
        table, values = self.table, self.roles.values
        if values is None:
            return
        named = pairs.interval_ends(table, [values, column])
        if named and pairs.names_extremes(table, named) and self.lacks_count and self.lacks_status:
            return
        is_spell = {table.keys[column], table.keys[values]} in ({"start", "stop"}, {"tstart", "tstop"})
        is_harmless = traits.describes(table, column) or kinds.names_rows(self.whole, column)
        for lower, upper in ((column, values), (values, column)):
            is_named = named is not None and named.is_sure and named.first == lower
            is_ordered = not (loose_numbers(table, lower) > loose_numbers(table, upper)).any()
            is_hinted = is_spell or pairs.are_numbered(table, lower, upper) or table.keys[lower] in names.LAST_SEEN
            by_content = not is_harmless and pairs.look_like_ends(table, lower, upper)
            if is_named or by_content or (is_hinted and is_ordered):
                readings = [as_intervals(table, lower, upper)]
                if table.says(lower, {"start", "tstart"}) and self.roles.status is not None:
                    entering = {"column": table.handle(upper), "entry_column": table.handle(lower)}
                    readings.append(Reading(f"each unit came under watch at the age {table.name(lower)}", entering))
                    readings.append(as_service(table, lower, upper))
                why = f"may be the other end of intervals, beside {table.name(values)}."
                why += Message(" If so, give `lower_column` and `upper_column`.")
                self._stop(column, why, "lower_column", *readings, without="the values are exact")

    def _entry(self, column: int) -> None:
        if self.table.says(column, {"no", "number", "id"}):  # "Entry no." is no age
            return
        ages = loose_numbers(self.table, column)
        is_earlier = self.table.says(column, names.ENTRY) and not (ages > self.times).any()
        if (is_earlier or self.table.says(column, names.TRUNCATION)) and (ages > 0).any():
            reading = Reading("units were watched only from that age", {"entry_column": self.table.handle(column)})
            why = "may be the age at which each unit came under watch."
            self._stop(column, why, "ignore_column", reading, without="every unit was watched from new")

    def _cumulative(self, column: int) -> None:
        """A cumulative per cent, as in a sieve analysis. Plotting positions worked out beside a sample are harmless."""
        table, shares = self.table, loose_numbers(self.table, column)
        both = np.isfinite(shares) & np.isfinite(self.times)
        if both.sum() < 3 or self.roles.status is not None or len(np.unique(self.times[both])) < both.sum():
            return
        if irrelevant_columns.measures_unit(table, column) and not traits.is_evenly_spaced(self.times):
            return
        curve = shares[both][np.argsort(self.times[both])]
        steps = np.diff(curve)
        if (steps > 0).any() == (steps < 0).any() or curve.min() < 0 or status.holds_flags(table, column):
            return
        top = 1 if curve.max() <= 1 else 100
        by_rank = np.linspace(curve[0], curve[-1], len(curve))
        is_even = np.abs(curve - by_rank).max() < 0.012 * top
        is_by_rank = is_even and max(curve.min(), top - curve.max()) <= 1.01 * top / len(curve)
        is_named = table.says(column, names.SHARES) or "%" in table.headers[column] or table.keys[column] in ("f", "p")
        is_named |= kinds.kind(table, column) == "per cents"
        spans_scale = len(curve) >= _LEAST_CURVE and curve.min() < 0.3 * top and 0.8 * top <= curve.max() <= top
        is_running_total = np.allclose(np.cumsum(self.times[both]), shares[both]) or traits.tells_time(table, column)
        is_measured = traits.describes(table, column) or units.known(names.unit(table.headers[column])) is not None
        if is_by_rank or is_running_total or not (is_named or (spans_scale and not is_measured)):
            return
        own: dict[str, Any] = {"probability_column": table.handle(column)}
        if curve[-1] > curve[0]:
            reading = Reading("it gives the fraction below each value", own)
        else:
            reading = Reading("it gives the fraction above each value", own | {"exceedance": True})
        why = "looks cumulative, so the rows are points of a curve, and not units."
        if not self._is_taken("probability_column"):
            why += Message(" Plot them with `abaques grid`.")
        self._stop(column, why, "ignore_column", reading)

    def _retained(self, column: int) -> None:
        """Masses on sieves, without which the apertures would be fitted as a sample."""
        table, values = self.table, self.roles.values
        if values is not None and table.says(values, names.SIEVES) and table.says(column, names.RETAINED | {"mass"}):
            reading = Reading("it gives the mass on each sieve", {"weight_column": table.handle(column)})
            self._stop(column, "looks like masses retained, so the rows are not units.", "ignore_column", reading)

    def _shares(self, column: int) -> None:
        """Weights that add up to 1 or to 100, or that are called so and are not whole."""
        table, shares = self.table, traits.present(self.table, column)
        if len(shares) < 3 or shares.min() < 0 or shares.min() == shares.max() or traits.describes(table, column):
            return
        is_named = table.says(column, names.SHARES | {"weights", "frequency"}) or "%" in table.headers[column]
        is_named |= kinds.kind(table, column) == "per cents"
        with np.errstate(over="ignore"):  # an infinite total is no sum of shares
            total = shares.sum() * len(self.whole) / len(table)
        slack = 4 * _SHARES_ADD_UP if is_named else _SHARES_ADD_UP / 5
        adds_up = any(math.isclose(total, whole, rel_tol=slack) for whole in (1, 100))
        if (adds_up or table.keys[column] in ("weights", "case weight")) and (is_named or not traits.are_whole(shares)):
            reading = Reading("it gives each row's weight", {"weight_column": table.handle(column)})
            why = "looks like the share of each row in the whole, so the rows are not units."
            if not self._is_taken("weight_column"):
                why += " Give whole counts."
            self._stop(column, why, "ignore_column", reading)

    def _count(self, column: int) -> None:
        table, numbers = self.table, traits.present(self.table, column)
        if not traits.are_whole(numbers) or (numbers == 1).all() or kinds.kind(table, column) != "numbers":
            return
        if names.unit(table.headers[column]) not in ("", "n", "pcs", "units") or status.holds_flags(table, column):
            return
        # The masses of like things are alike, and counts seldom are.
        is_mass = self.roles.values is not None and numbers.min() >= max(_LEAST_MASS, numbers.max() / 5)
        is_weight = table.keys[column] in names.WEIGHTS and not is_mass
        says_count = table.says(column, {"count", "qty", "quantity", "freq"}) and not traits.tells_time(table, column)
        is_named = is_weight or says_count or bool(traits.counted(table, column))
        is_harmless = traits.describes(table, column) or kinds.names_rows(table, column)
        is_harmless |= bool(units.known(units.of_header(table.headers[column]))) or irrelevant_columns.labels_units(
            table, column
        )
        is_suspect = is_named or (not is_harmless and self._looks_like_counts(column))
        if is_suspect and not self._is_trait(column):
            why = Message("may be how many units each row stands for. | If so, give `count_column`.")
            readings = [as_counts(table, column)]
            if self.roles.values is not None and traits.is_evenly_spaced(self.times) and not self.options.get("column"):
                readings.append(as_values(table, column))
            self._stop(column, why, "count_column", *readings)

    def _is_trait(self, column: int) -> bool:
        """Whether whole numbers tell something of each unit, as its starts or its repairs, and cannot count units."""
        table, numbers = self.table, loose_numbers(self.table, column)
        if _has_serial_numbers(table):
            return True
        if len(np.unique(self.times)) < len(table) or traits.is_evenly_spaced(self.times):
            return False  # as at inspections, whose counts may be anything
        is_survivor = np.zeros(len(table), dtype=bool)
        if self.roles.status is not None:
            is_survivor = table.rows_where(self.roles.status, lambda word: status.meaning(word) == status.SUSPENSION)
        is_heaped = is_survivor[numbers.argmax()] and numbers.max() > _LEAST_MASS
        has_survivors = bool(is_survivor.any() and not is_heaped)
        if self.roles.values is not None and irrelevant_columns.counts_within_unit(table, column, has_survivors):
            return True
        if (numbers[is_survivor] == 0).any() and not is_heaped:  # nobody writes a row for no survivors
            return True
        if self.roles.values is None or len(table) < _LEAST_CURVE or not (self.times > 0).all():
            return False
        rates = numbers / self.times
        is_spread = numbers.min() >= _LEAST_MASS and self.times.max() > _IN_STEP**2 * self.times.min()
        return bool(is_spread and rates.max() < _IN_STEP * rates.min())

    def _looks_like_counts(self, column: int) -> bool:
        """Grouped data have no two rows alike, and their counts are mostly small, or large for the survivors."""
        table, roles, numbers = self.table, self.roles, traits.present(self.table, column)
        if self._looks_like_readouts(column):
            return True
        keys = [table.words(own)[1] for own in roles.used]
        if len(np.unique(np.column_stack(keys), axis=0)) < len(table) or len(numbers) < len(table) or len(table) < 3:
            return False
        is_classed = roles.classes is not None or (roles.lower is not None and len(table) < 50)
        if is_classed or traits.is_evenly_spaced(self.times):
            return True
        is_mostly_ones = numbers.min() == 1 and (numbers == 1).mean() >= 0.4 and numbers.max() > 2
        if roles.status is None:
            return bool(is_mostly_ones and len(table.every) <= 3)  # a wide table is one of units and their traits
        is_heaped = numbers.max() >= 2 * np.median(numbers) and np.median(numbers) <= 10 and numbers.min() > 0
        on_survivor = status.meaning(table.text(int(numbers.argmax()), roles.status)) == status.SUSPENSION
        return bool(is_mostly_ones or (is_heaped and on_survivor))

    def _looks_like_readouts(self, column: int) -> bool:
        """A few times of inspection, each once for each condition of test, beside small numbers with zeros."""
        table, numbers = self.table, traits.present(self.table, column)
        if self.roles.status is not None or 3 * len(np.unique(self.times)) > len(table):
            return False
        if numbers.min() > 0 or numbers.max() <= 2 or len(table.every) > _WIDEST_READOUTS:
            return False
        others = np.column_stack([table.words(other)[1] for other in table.every if other != column])
        return len(np.unique(others, axis=0)) == len(table)

    def _dates(self, column: int) -> None:
        """A date of failure that some rows lack; or another date where the end of service is missing."""
        table, end = self.table, self.roles.end
        undated = table.rows_where(column, lambda word: cells.form(word) != "date")
        if end is not None and self.roles.removal is None and pairs.removals(table, [column]):
            if (~undated & table.rows_where(end, cells.is_missing)).any():
                why = "may end the service of units that have no other end date."
                self._stop(column, why, "end_column", without="those units are still in service")
        elif self.lacks_status and end is None and pairs.tells_of_failure(table, column) and undated.any():
            reading = Reading("the units with no such date had not failed", {"status_column": table.handle(column)})
            why = Message("has gaps, and may be a status. | If it is, give `status_column`.")
            self._stop(column, why, "status_column", reading, without="every unit failed")

    def _marks(self, column: int) -> None:
        """The same values again, with the < that tells which are censored."""
        if kinds.kind(self.table, column) == "censored" and self.roles.values is not None:
            twin = parsed(self.table, column)
            if twin.bounds is not None and (twin.values == self.times).mean() > 0.5:
                why = f"marks as censored some values of {self.table.name(self.roles.values)}."
                self._stop(column, why, "column", as_values(self.table, column), without="no value is censored")
