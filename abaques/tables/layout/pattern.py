"""The pattern of a table's rows of data, by which they are told from prose, settings and headers."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import Any

from abaques.tables import cells, names
from abaques.tables.formats.grid import Row

_MOST_COLUMNS = 200
_LIKE_DATA = re.compile(r"[-+−<>~OlI]?\s*[.,]?\d")
_RULE = re.compile(r"[-=_*+:|~─═\s]*|```\w*")


def size(row: Row) -> int:
    """How many cells are filled."""
    return len(row) - list(map(cells.text, row)).count("")


def is_rule(row: Row) -> bool:
    """Whether a row is a line of dashes, or the like."""
    if any(cells.text(cell)[:1].isalnum() for cell in row):
        return False
    texts = [cells.text(cell) for cell in row]
    return any(len(text) > 2 for text in texts) and all(map(_RULE.fullmatch, texts))


def known_names(row: Iterable[Any]) -> int:
    """How many cells are names that a header would have."""
    texts = [text for text in map(cells.text, row) if not cells.is_plain_number(text)]
    return sum(names.header_key(text.removeprefix("#")) in names.KNOWN for text in texts)


def _family(cell: Any) -> str:
    form = cells.form(cell)
    if form in ("missing", "word", "date", "tagged"):
        return "number" if cells.is_formula(cell) else form
    return "number"


def _is_mistyped(text: str) -> bool:
    return 2 * sum(map(str.isdigit, text)) > len(text) and bool(_LIKE_DATA.match(text))


class Pattern:
    """Which columns hold values, and how wide the rows are."""

    def __init__(self, rows: list[Row], is_spaced: bool) -> None:
        self.is_spaced = is_spaced
        weights: Counter[int] = Counter()
        typical = []
        for row in reversed(rows):
            values = sum(_family(cell) not in ("missing", "word") for cell in row[:_MOST_COLUMNS])
            if values and not cells.is_comment(row[0]):
                weights[len(row)] += 100 * values // len(row)
                typical.append(row)
        typical.reverse()
        if is_spaced and typical:  # where prose is split into cells too
            usual = max(weights, key=weights.__getitem__)
            typical = [row for row in typical if len(row) == usual]
        self.rows = typical[len(typical) // 2 :]
        self.width = max(map(size, self.rows), default=0)
        self.valued: dict[int, str] = {}
        """The family of each column of values: number, date or tagged."""
        for column in range(min(max(map(len, typical), default=0), _MOST_COLUMNS)):
            families = [_family(row[column]) for row in typical if column < len(row)]
            families = [family for family in families if family != "missing"]
            later = families[len(families) // 2 :]
            if later and 2 * later.count("word") <= len(later):
                tally = Counter(family for family in later if family != "word")
                self.valued[column] = max(tally, key=tally.__getitem__)

    def own(self, row: Row) -> list[Any]:
        """A row's cells in the columns of values."""
        return [row[column] for column in self.valued if column < len(row)]

    def _matches(self, row: Row) -> list[bool]:
        """For each filled cell in a column of values, whether it is one."""
        return [
            _family(row[column]) in (family, "number")
            for column, family in self.valued.items()
            if column < len(row) and _family(row[column]) != "missing"
        ]

    def may_be_data(self, row: Row) -> bool:
        """A mistyped number counts, so that it is refused later and not passed over as a title."""
        keys = {cells.text(cell).lower() for cell in row}
        if cells.is_comment(row[0]) and not re.fullmatch(r"#\s?\w*\d", cells.text(row[0])):
            return False
        if {"inf", "sup"} <= keys:  # they head French classes
            return False
        if any(self._matches(row)):
            return True
        return any(_is_mistyped(cells.text(cell)) and _family(cell) != "date" for cell in self.own(row))

    def is_surely_data(self, row: Row) -> bool:
        """Whether a row has a value wherever the others do, and is no wider than they."""
        matches = self._matches(row)
        return bool(matches) and all(matches) and not (self.is_spaced and len(row) > self.width + 1)

    def lacks_only_values(self, row: Row) -> bool:
        """As "b, NA" and ", F" do."""
        own = self.own(row)
        if not own or len(own) < len(self.valued) or not all(map(cells.is_missing, own)):
            return False
        statuses = names.FAILURE_WORDS | names.SUSPENSION_WORDS
        return any(map(cells.text, own)) or any(names.plain(cells.text(cell)) in statuses for cell in row)

    def shares_word(self, row: Row) -> bool:
        """Whether a row has a word that the data have in the same column."""
        return any(
            cells.text(cell) and column < len(other) and cell == other[column]
            for column, cell in enumerate(row)
            for other in self.rows
        )

    def is_named_by_values(self, row: Row) -> bool:
        """As "10 kV, 20 kV" is, over columns of bare numbers."""
        spellings = [cells.spelling(cells.text(cell)) for cell in self.own(row)]
        units = {spelling.unit if spelling else "" for spelling in spellings}
        below = [cells.text(cell) for other in self.rows for cell in self.own(other)]
        are_bare = all(cells.is_number(text) or cells.form(text) in ("number", "missing") for text in below)
        return len(spellings) > 1 and len(units) == 1 and units != {""} and are_bare
