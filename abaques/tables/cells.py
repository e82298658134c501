"""What one cell holds: a number in any of its spellings, a date, or nothing."""

import datetime
import re
from typing import Any

MISSING = frozenset(["", "na", "n/a", "#n/a", "nan", "null", "none", "<na>", "nat", "-", "–", "—", ".", "?", "*", "nd"])

_SPACES = " \xa0\u2009\u202f\u2007'’"
_TIDY = str.maketrans({**dict.fromkeys(_SPACES, " "), "−": "-", "–": "-"})
_SPELLINGS = {
    ".": re.compile(
        r"[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:(?:,\d{3})+|(?: \d{3})+|(?:,\d\d)+,\d{3}))(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
    ),
    ",": re.compile(r"[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:(?:\.\d{3})+|(?: \d{3})+))(?:,\d+)?|,\d+)(?:[eE][-+]?\d+)?"),
}
_TO_PYTHON = {".": str.maketrans("", "", ", "), ",": str.maketrans(",", ".", ". ")}
_TO_ONES = bytes.maketrans(b"23456789", b"1" * 8)
ISO_DATE = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]\d.*)?|(\d{4})-(0[1-9]|1[0-2])")
LOCAL_DATE = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})(?: (\d.*))?")


def text(cell: Any) -> str:
    """A workbook's 2.0 is the 2 that its user typed."""
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell)


def is_missing(cell: Any) -> bool:
    return text(cell).lower() in MISSING


def tidy(spelling: str) -> str:
    """With one kind of space and minus, and without the apostrophe by which a spreadsheet marks text."""
    return spelling.translate(_TIDY).strip()


def shapes(joined: str) -> list[str]:
    """The lines of a text, with each digit but 0 made a 1. A million numbers have few shapes, which are soon
    checked.
    """
    return joined.encode("utf-8", "replace").translate(_TO_ONES).decode().split("\n")


def for_python(joined: str, decimal: str) -> list[str]:
    """The lines of a text of good numbers, without their thousands marks and trailing plus signs."""
    for old, new in [
        *((mark, "") for mark in _SPACES + ",."[decimal == ","]),
        ("−", "-"),
        ("–", "-"),
        (",", "."),
        ("+\n", "\n"),
    ]:
        joined = joined.replace(old, new)
    return joined.removesuffix("+").split("\n")


def number(tidied: str, decimal: str) -> float | None:
    return float(tidied.translate(_TO_PYTHON[decimal])) if _SPELLINGS[decimal].fullmatch(tidied) else None


def is_number(cell: Any) -> bool:
    if not isinstance(cell, str):
        return isinstance(cell, int | float) and not isinstance(cell, bool)
    spelling = tidy(cell).removesuffix("+").rstrip()
    return any(pattern.fullmatch(spelling) for pattern in _SPELLINGS.values())


def is_value(cell: Any) -> bool:
    """A number or a date."""
    if is_number(cell) or isinstance(cell, datetime.date):
        return True
    return isinstance(cell, str) and bool(ISO_DATE.fullmatch(cell.strip()) or LOCAL_DATE.fullmatch(cell.strip()))


def is_comment(cell: Any) -> bool:
    """A spreadsheet's #N/A and #DIV/0! are not."""
    return (
        isinstance(cell, str)
        and cell.lstrip().startswith(("#", "//"))
        and not re.fullmatch(r"#[A-Z/0]+[!?]?", cell.strip())
    )
