"""Reads the results of an inspection in their order: a pass or a fail for each unit, or a count for each sample."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from abaques.core.options import FileOptions
from abaques.core.record import record
from abaques.core.source import Source
from abaques.i18n import tr
from abaques.messages import Message
from abaques.tables import cells, names
from abaques.tables.ambiguity import Reading
from abaques.tables.columns import kinds
from abaques.tables.columns.numbers import counts, note_skipped, numbers
from abaques.tables.readers import running
from abaques.tables.readers.account import account_of, note_unused, provenance
from abaques.tables.readers.named_rows import defect_columns, sample_counts, size_columns
from abaques.tables.roles import traits
from abaques.tables.roles.column_roles import ignoring
from abaques.tables.source import open_table, reading
from abaques.tables.table import Mask, Table
from scales.scale import Array

_RESULT = names.vocabulary("result, results, outcome, status, verdict, inspection, resultat, etat")
_PASSES = names.PASSES | names.vocabulary("c, conf")
_FAILS = names.FAILS | names.vocabulary("non conf, not conforming")
_UNITS = names.SAMPLE_SIZE - {"total"} | names.UNITS | names.vocabulary("tested, sampled, checked, controlees")
_LONG_RUN = 5
"""So many 1s, with no 0 after the first, look like a running total."""


@record
class Results:
    sizes: Array
    """The units in each row, in order of inspection; 1 where the table gives no size."""
    defects: Array
    """They may outnumber the units, as defects can and defectives cannot."""
    provenance: str
    notes: list[str]
    account: Source


def read_results(data: Any, options: FileOptions, column: str | None = None, size_column: str | None = None) -> Results:
    """A 1 or a yes is a defective, unless the header says pass or OK. Running totals must say so in their headers."""
    asked = {**options, **{name: value for name, value in (("column", column), ("size_column", size_column)) if value}}
    return reading(data, asked, lambda source, tried: results_of(open_table(source, tried), tried))


def results_of(table: Table, options: Mapping[str, Any]) -> Results:
    """The results in an open table. `options` may hold column and size_column."""
    sizes = _size_column(table, options.get("size_column"))
    column = _result_column(table, options, sizes)
    table.roles[column] = "defects"
    counts_good = table.says(column, names.PASSES) and not table.says(column, names.FAILS | {"non", "not"})
    if sizes is not None:
        table.roles[sizes] = "size"
    if sizes is not None and kinds.is_numeric(table, column):
        n, found, whole = _groups(table, sizes, column)
        table.refuse_any(counts_good & (found > n), column, "is more than the row's n. Correct the cell.")
        defects = n - found if counts_good else found
    else:
        n = np.ones(len(table)) if sizes is None else counts(table, sizes)
        each = _each_unit(table, column, counts_good)
        whole = ~np.isnan(each * n)
        if sizes is not None and running.sizes_run(table, sizes, n[whole], column, each[whole]):
            n = running.steps(table, sizes, n, whole)
            table.refuse_any(whole & (n != 1), sizes, "is not the next unit. Give each unit a row, or count defects.")
        defects = each * n
        note_skipped(table, ~whole)
    if not whole.any():
        table.fail("there are no results to read. It should hold a column of pass and fail, or of defects.")
    note_unused(table)
    used = [column] if sizes is None else [sizes, column]
    return Results(n[whole], defects[whole], provenance(table, used), table.notes, account_of(table))


def _groups(table: Table, sizes: int, column: int) -> tuple[Array, Array, Mask]:
    """Each row's own units and count, and which rows have both."""
    n, found, whole = sample_counts(table, sizes, column)
    sizes_run = running.sizes_run(table, sizes, n[whole], column, found[whole])
    if running.counts_run(table, column, found[whole], sizes_run):
        found = running.steps(table, column, found, whole)
    if sizes_run:
        n = running.steps(table, sizes, n, whole)
    return n, found, whole


def _size_column(table: Table, wanted: str | None) -> int | None:
    if wanted:
        return table.chosen(wanted, "size_column")
    if not any(table.headers) and len(table.every) == 2 and all(kinds.is_numeric(table, c) for c in table.every):
        return None if kinds.counts_rows(table, table.every[0]) else table.every[0]
    named = size_columns(table) or [column for column in table.every if table.keys[column] in names.COUNT]
    named = _of_each_row(table, named) or [column for column in table.every if _totals_units(table, column)]
    found = [column for column in named if kinds.is_numeric(table, column) and not kinds.counts_rows(table, column)]
    if len(found) > 1:
        table.fail(
            Message(
                "the sizes may be in any of the columns {columns}. | Give `ignore_column` for the others.",
                columns=table.listing(found),
            )
        )
    return found[0] if found and len(table.every) > 1 else None


def _totals_units(table: Table, column: int) -> bool:
    counts_results = table.says(column, names.DEFECTS | names.FAILS | names.PASSES)
    return running.is_running(table.headers[column]) and table.says(column, _UNITS) and not counts_results


def _of_each_row(table: Table, columns: list[int]) -> list[int]:
    """A form may have both the counts and their running totals, which then add nothing."""
    return [column for column in columns if not running.is_running(table.headers[column])] or columns


def _result_column(table: Table, options: Mapping[str, Any], sizes: int | None) -> int:
    if wanted := options.get("column"):
        return table.chosen(wanted, "column")
    free = [column for column in table.every if column != sizes and table.roles.get(column) != "filter"]
    named = [column for column in defect_columns(table) if column in free]
    named = named or [column for column in free if table.says(column, _RESULT | names.PASSES | names.FAILS)]
    worded = [column for column in free if _holds_verdicts(table, column)]
    numeric = [
        column
        for column in free
        if (kinds.is_numeric(table, column) or kinds.kind(table, column) == "flags")
        and not (kinds.names_rows(table, column) or traits.describes(table, column))
    ]
    found = free if len(free) == 1 else _of_each_row(table, named or worded or numeric)
    if len(found) != 1:
        readings = [Reading(f"the results are in {table.name(c)}", {"column": table.handle(c)}) for c in found]
        why = f"the results may be in any of the columns {table.listing(found or free)}. Head one of them result."
        table.fail(why, "data", readings * ("column" in options))
    return found[0]


def _holds_verdicts(table: Table, column: int) -> bool:
    some = table.sample(column)
    return 2 * sum(_verdict(cells.text(cell)) is not None for cell in some) > len(some)


def _verdict(word: str) -> float | None:
    """1 for a word that says defective, 0 for one that says good."""
    key = names.plain(word)
    if key in _FAILS:
        return 1.0
    return 0.0 if key in _PASSES else None


def _each_unit(table: Table, column: int, counts_good: bool) -> Array:
    """The defects of each row. NaN where a cell is empty."""
    if kinds.is_numeric(table, column):
        totals = counts(table, column)
        whole = ~np.isnan(totals)
        if running.counts_run(table, column, totals[whole], beside_totals=False):
            return _from_totals(table, column, running.steps(table, column, totals, whole), counts_good)
        never_falls = (np.diff(totals[whole]) >= 0).all()
        if never_falls and not counts_good and _LONG_RUN <= (totals == 1).sum() < whole.sum():
            table.note(tr("Each 1 is taken as another defective. For a running total, head the column cumulative."))
    words, which = table.words(column)
    codes = {cells.code(word) for word in words if not cells.is_missing(word)}
    is_flag = codes <= names.YES | names.NO | ({"f"} if "t" in codes else set())
    if kinds.is_numeric(table, column) and not is_flag:
        if counts_good:
            table.fail(f"column {table.name(column)} counts good units, so a column n must give the sample sizes.")
        return counts(table, column)
    if is_flag and not counts_good and column not in defect_columns(table) and not table.says(column, names.FAILS):
        table.note(tr("A 1, or a yes, is taken as a defective."))
    found = []
    for index, word in enumerate(words):
        verdict = float((cells.code(word) in names.YES) != counts_good) if is_flag else _verdict(word)
        if verdict is None and not cells.is_missing(word):
            table.refuse_any(which == index, column, "is not a known result. Write pass or fail.")
        found.append(np.nan if cells.is_missing(word) else verdict)
    return np.array(found, dtype=float)[which]


def _from_totals(table: Table, column: int, added: Array, counts_good: bool) -> Array:
    """With no column of sizes each row is one unit, so a column that numbers the units must not skip any."""
    for other in table.every:
        if other not in table.roles and kinds.names_rows(table, other) and kinds.is_numeric(table, other):
            serials = numbers(table, other)
            if len(serials) == 1 < serials[0] or (np.diff(serials) > 1).any():
                why = f'column {table.name(other)} skips units. If it counts the units so far, head it "cumulative n".'
                table.fail(why, "data", [ignoring(table, other)])
    table.refuse_any(added > 1, column, "rises by more than one in a unit. For groups, add a column n.")
    return 1 - added if counts_good else added
