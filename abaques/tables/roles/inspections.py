"""Counts of failures that stand beside counts of the units exposed: without the survivors they give a wrong life."""

import numpy as np

from abaques.messages import Message
from abaques.tables import names
from abaques.tables.ambiguity import TableReading
from abaques.tables.columns import kinds
from abaques.tables.columns.numbers import loose_numbers
from abaques.tables.readers.life import readouts
from abaques.tables.roles import traits
from abaques.tables.roles.column_roles import Roles
from abaques.tables.table import Table

_AT_RISK_WORDS = names.vocabulary("risk, risque, remaining, surviving")
_EXPOSED = _AT_RISK_WORDS | names.vocabulary("inspected, tested, exposed, population, fleet")
"""Header words for a number of units at risk, inspected or tested."""


def check_exposed(table: Table, roles: Roles, count: int, column: int, on_test: int | None = None) -> None:
    """Refuse the table if `column` may give the number of units inspected or at risk, some of which had not failed.

    `count` is the column of failures. Fitting the failures without the survivors would make the life too short.
    """
    is_named = table.header_has_word(column, _EXPOSED) or table.keys[column] in names.SAMPLE_SIZE - {"size"}
    if not (is_named and kinds.is_numeric(table, column) and traits.are_whole(traits.finite_numbers(table, column))):
        return
    exposed, failed = loose_numbers(table, column), loose_numbers(table, count)
    if not (exposed > failed).any() or (exposed < failed).any():
        return
    if on_test and readouts.shows_no_withdrawals(exposed, readouts.failures_found(table, count), on_test):
        return
    to_fail = np.cumsum(failed[::-1])[::-1]
    is_followed = table.header_has_word(column, _AT_RISK_WORDS)
    if is_followed and (exposed == to_fail).all():  # every unit at risk fails in the end
        return
    readings = []
    if roles.values is not None and not is_followed and not on_test:
        label = (
            f"each row's units were inspected once, at that age, and {table.name(count)} is how many of "
            f"{table.name(column)} had failed by then"
        )
        readings.append(
            TableReading(label, {"count_column": table.handle(count), "inspected_column": table.handle(column)})
        )
    why = Message(
        "column {column} may count units that had not failed. | If the same units were followed from row to row, "
        "give `on_test`; or if some were withdrawn, a column of suspensions beside the failures. `ignore_column` "
        "would fit the failures alone, which makes the life too short if any unit survived.",
        column=table.name(column),
    )
    table.fail(why, "inspected_column", readings)
