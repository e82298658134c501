"""The arithmetic that shows a row to be a summary of others."""

import re
from collections.abc import Sequence

import numpy as np

from abaques.tables import cells
from abaques.tables.columns import kinds
from abaques.tables.columns.numbers import loose_numbers
from abaques.tables.layout.labels import SUM, SUM_OR_MEAN, Statistic, SummaryLabel
from abaques.tables.table import Mask, Table

_RELATIVE_TOLERANCE = 0.005
"""The relative difference allowed between a labelled summary and the computed statistic."""


class SummaryChecker:
    """Checks whether a row's numbers are statistics of the data rows: of all of them, or of the adjacent block."""

    def __init__(self, table: Table, candidates: list[int]) -> None:
        self.table = table
        self.candidates = np.array(sorted(candidates), dtype=np.intp)
        self.is_data: Mask = np.ones(len(table), dtype=bool)
        self.is_data[self.candidates] = False
        self.columns = [
            c for c in table.active_columns if kinds.is_numeric(table, c) and not kinds.counts_rows(table, c)
        ]
        self._of_all: dict[tuple[int, Statistic], float] = {}

    def confirms_label(self, row: int, label: SummaryLabel) -> bool:
        """Whether one of a row's numbers equals the statistic that the row's label names."""
        if label.leads:
            return any(
                self._equals_statistic(row, column, label.statistics, 2, _RELATIVE_TOLERANCE) for column in self.columns
            )
        statistics = [statistic for statistic in label.statistics if statistic in SUM_OR_MEAN]
        return label.is_plain and any(self._equals_statistic(row, column, statistics, 2, 0) for column in self.columns)

    def is_sum_of_rows(self, row: int, least_terms: int) -> bool:
        """Whether all the numbers of an unlabelled row are sums of other rows (or means, at the table's end)."""
        own = [column for column in self.columns if cells.is_value(self.table.columns[column][row])]
        is_at_end = not self.is_data[row:].any()
        means = SUM_OR_MEAN if is_at_end else SUM
        return bool(own) and all(
            self._equals_statistic(row, column, SUM, least_terms, 0)
            or self._equals_statistic(row, column, means, least_terms + 1, 0)
            for column in own
        )

    def first_number_text(self, row: int) -> str:
        """Return the text of a row's first filled numeric cell."""
        return next(text for column in self.columns if (text := self.table.text(row, column)))

    def _equals_statistic(
        self, row: int, column: int, statistics: Sequence[Statistic], least_terms: int, slack: float
    ) -> bool:
        """Whether a cell equals one of the statistics of at least `least_terms` data rows.

        `slack` is the relative tolerance.
        """
        values = loose_numbers(self.table, column)
        value = values[row]
        if not np.isfinite(value):
            return False
        decimals = re.search(r"[.,](\d{1,2}|\d{4,})$", self.table.text(row, column))
        rounding = 0.5 * 10.0 ** -len(decimals[1]) if decimals else 0.5 * (abs(value) >= 100)
        for statistic in statistics:
            tolerance = max(slack * abs(value), 1e-9 * abs(value), 0 if statistic in (np.sum, len) else rounding)
            if any(
                abs(figure - value) <= tolerance
                for figure in self._candidate_values(row, column, statistic, least_terms)
            ):
                return True
        return False

    def _candidate_values(self, row: int, column: int, statistic: Statistic, least_terms: int) -> list[float]:
        """Return a statistic over all the data rows, over the block above a row, and over the block below it."""
        values = loose_numbers(self.table, column)

        def over(rows: slice) -> float:
            terms = values[rows][self.is_data[rows] & np.isfinite(values[rows])]
            return float(statistic(terms)) if len(terms) >= least_terms else np.nan

        if (column, statistic) not in self._of_all or least_terms > 2:
            self._of_all[column, statistic] = over(slice(None))
        start = row
        while start and not self.is_data[start - 1]:  # past other summaries of the same block
            start -= 1
        earlier, later = self.candidates[self.candidates < start], self.candidates[self.candidates > row]
        above = slice(earlier[-1] if len(earlier) else 0, row)
        below = slice(row + 1, later[0] if len(later) else None)
        return [self._of_all[column, statistic], over(above), over(below)]
