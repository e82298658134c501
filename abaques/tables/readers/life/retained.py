"""Masses retained on sieves. Each lies between its own aperture and the next one up, and not at its own."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from abaques.i18n import tr
from abaques.messages import Message
from abaques.tables import names
from abaques.tables.columns.numbers import loose_numbers, numbers
from abaques.tables.table import Table
from scales.scale import Array

_MIDDLES = names.vocabulary("mid, middle, midpoint, mean, average, centre, center, moyen, moyenne, milieu")
_PAN = names.vocabulary("pan, receiver, bottom, base, tray, fines, fond")
_CUMULATIVE = names.vocabulary("cumulative, cum, cumul, cumule, passing, passant, finer, undersize")
_NOT_MASSES = names.vocabulary("volume, vol, number, count, nombre, area")
_SIZE_UNITS = ("µm", "mm")
_MOST_PER_CENT = 110  # shares of one whole add up to less, however they are rounded


class Sieving(NamedTuple):
    column: int
    """Of the apertures."""
    passing: Array
    """The fraction that passes each sieve that is left in the table."""


def read_sieving(table: Table, own: Mapping[str, int], options: Any) -> Sieving | None:
    """None unless the headings say that the weights were retained on sieves. Rows off the paper leave the table."""
    column = _apertures(table, own, options)
    if column is None:
        return None
    is_pan = np.array([_is_pan(table.text(row, column)) for row in range(len(table))], dtype=bool)
    apertures = np.where(is_pan, 0.0, loose_numbers(table, column))
    if not (apertures >= 0).all():  # classes such as 63-125 give their own ends
        return None
    masses = numbers(table, own["weight"])
    table.refuse_any(~(masses >= 0), own["weight"], "is no mass. Write 0 for an empty sieve.", "weight_column")
    stacks = np.array([table.text(row, own["group"]) if "group" in own else "" for row in range(len(table))])
    passing = np.zeros(len(table))
    for name in set(stacks.tolist()):
        rows = stacks == name
        _check_not_cumulative(table, own["weight"], masses[rows][np.argsort(apertures[rows])])
        passing[rows] = _passing(apertures[rows], masses[rows])
    is_off = (passing == 0) | (passing == 1)
    if is_off.all():
        table.fail(
            Message("the masses must lie on three sieves or more. | Check the `weight_column`."), "weight_column"
        )
    table.notes.append(tr("The weights are read as masses retained, and added up to the fraction passing each sieve."))
    if apertures.min() > 0:
        table.notes.append(tr("No row is called Pan, so nothing is taken to pass the finest sieve."))
    table.leave_out(is_off, tr("0 and 100% are off the paper"), noted=False)
    return Sieving(column, np.compress(~is_off, passing))


def doubt_of_sieves(table: Table, weights: int, unit: str) -> list[str]:
    """A note on weighted sizes whose headings do not say how they were found."""
    if unit not in _SIZE_UNITS or table.says(weights, _NOT_MASSES):
        return []
    note = tr(
        "Each weight is put at its row's own size. If these are masses retained on sieves, the sizes come out too "
        "small: head the apertures Sieve, and the masses Retained."
    )
    return [note]


def _apertures(table: Table, own: Mapping[str, int], options: Any) -> int | None:
    if options.get("lower_column") or options.get("upper_column"):
        return None
    others = [column for column in table.every if column not in own.values()]
    if options.get("column"):
        others = [table.chosen(options["column"], "column")]
    named = [column for column in others if table.says(column, names.SIEVES)]
    if not named and not table.says(own["weight"], names.RETAINED):
        return None
    found = [column for column in named or others if np.isfinite(loose_numbers(table, column)).any()]
    if len(found) > 1:
        table.fail(
            Message("it is not plain which column holds the sieves' apertures. | Choose it with `column`."), "column"
        )
    return found[0] if found and not table.says(found[0], _MIDDLES) else None


def _is_pan(cell: str) -> bool:
    return cell.strip().startswith("<") or not _PAN.isdisjoint(names.header_key(cell).split())


def _passing(apertures: Array, masses: Array) -> Array:
    """The share of the mass that lies on finer sieves."""
    order = np.argsort(apertures)
    running = np.concatenate([[0.0], np.cumsum(masses[order])])
    finer = running[np.searchsorted(apertures[order], apertures)]
    return np.asarray(finer / (running[-1] or 1.0))


def _check_not_cumulative(table: Table, column: int, masses: Array) -> None:
    """`masses` are in the order of their apertures."""
    steps = np.diff(masses)
    is_per_cent = "%" in table.headers[column] or table.says(column, {"percent", "pct", "percentage"})
    goes_one_way = (steps >= 0).all() or (steps <= 0).all()
    if goes_one_way and (table.says(column, _CUMULATIVE) or (is_per_cent and masses.sum() > _MOST_PER_CENT)):
        why = Message(
            "column {column} is already cumulative. | Give it as `probability_column`.", column=table.name(column)
        )
        table.fail(why, "weight_column")
