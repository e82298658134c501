"""What one cell holds: a number in any of its spellings, a duration, a date, a word, or nothing."""

import datetime
import re
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from abaques.tables import units

Form = Literal["missing", "number", "quantity", "tagged", "censored", "per cent", "duration", "date", "class", "word"]
"""A quantity has a unit or a multiplier that is known; a tagged number has some other letters after it."""

MISSING = frozenset(["", "na", "n/a", "#n/a", "nan", "null", "none", "<na>", "nat", "-", "–", "—", ".", "?", "*", "nd"])
INFINITE = {"inf": 1, "+inf": 1, "infinity": 1, "∞": 1, "-inf": -1, "-∞": -1}
CLASS = re.compile(r"[\[\](]?\s*(-?[\d.,]+?)\s*(?:-|–|;|to|à|, )\s*(-?[\d.,]+)\s*[\[\])]?")

_LONGEST_VALUE = 60
_HOUR = datetime.timedelta(hours=1)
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
_QUANTITY = re.compile(
    r"""\s*(?P<sign>[<>]=?|[≤≥])?\s*(?P<money>[$€£¥])?\s*
    (?P<digits>[-+]?(?:\d[\d., ]*\d|\d|[.,]\d+)\.?(?:[eE][-+]?\d+)?)
    \s*(?P<plus>\+)?
    \s*(?P<suffix>(?:[^\W\d_]|[%‰$€£"°])[^\d\s+]{0,11}[23]?(?:\ [^\d\s+]{1,12})?)?
    \s*(?P<late_plus>\+)?\s*""",
    re.VERBOSE,
)
_ZERO_DECIMALS = re.compile(r"(?<=\d)[.,]0*$")
_ERROR = re.compile(r"#[A-Z/0]+[!?]?")
_MULTIPLIERS = {"k": 1e3, "K": 1e3, "thousand": 1e3, "M": 1e6, "million": 1e6, "millions": 1e6, "Mio": 1e6}
_NON_DETECT = re.compile(
    r"n\.?d\.?|b[dq]l|bl[oq][dq]?|below\s*(?:lod|loq|lloq|ld|lq|dl|mdl|rl|ql)|non[- ]?detect|not detected"
    r"|n\.n\.|<\s*(?!inf)[a-z]{2,4}",  # whatever the initials of the limit
    re.IGNORECASE,
)
_NON_DETECT_INITIALS = tuple("nNbB<")


class Spelling(NamedTuple):
    """The parts of a text such as "> 1,200 km"."""

    digits: slice
    bound: int
    """1 if the true value is above the number, -1 if below, else 0."""
    multiplier: float
    unit: str


class FineDuration(datetime.timedelta):
    """A duration that keeps its fraction of a microsecond."""

    exact_seconds: float

    @classmethod
    def of(cls, seconds: float) -> "FineDuration":
        duration = cls(seconds=seconds)
        duration.exact_seconds = seconds
        return duration

    def __repr__(self) -> str:
        return f"{self.exact_seconds!r} s"

    __str__ = __repr__


def hours_of(duration: datetime.timedelta) -> float:
    """The length of a duration in hours, with all its precision."""
    if isinstance(duration, FineDuration):
        return duration.exact_seconds / _HOUR.total_seconds()
    return duration / _HOUR


def text(cell: Any) -> str:
    """A workbook's 2.0 is the 2 that its user typed."""
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell)


def code(word: str) -> str:
    """A text as it is compared with others: 1, 1.0 and 1,00 are one code."""
    word = word.strip()
    return (_ZERO_DECIMALS.sub("", word) if word.rstrip("0").endswith((".", ",")) else word).casefold()


def is_plain_number(written: str) -> bool:
    """Whether a text is only digits, with at most one point. Most cells are, and need no closer look."""
    return written.isascii() and written.replace(".", "", 1).isdigit()


def is_missing(cell: Any) -> bool:
    """Whether a cell is empty, or says that it is."""
    return text(cell).lower() in MISSING


def is_non_detect(cell: Any) -> bool:
    """Whether a cell says "below the detection limit" without giving the limit."""
    written = cell.strip() if isinstance(cell, str) else ""
    return written.startswith(_NON_DETECT_INITIALS) and bool(_NON_DETECT.fullmatch(written))


def is_formula(cell: Any) -> bool:
    """Whether a cell holds a spreadsheet's formula in place of its value."""
    return isinstance(cell, str) and cell.startswith("=") and bool(re.match(r"=[\w(+$-]", cell))


def is_comment(cell: Any) -> bool:
    """A spreadsheet's #N/A and #DIV/0! are not."""
    return isinstance(cell, str) and cell.lstrip().startswith(("#", "//")) and not _ERROR.fullmatch(cell.strip())


def tidy(written: str) -> str:
    """With one kind of space and minus, and without the apostrophe by which a spreadsheet marks text."""
    return written.translate(_TIDY).strip()


def other_signs(joined: str) -> set[str]:
    """The characters of a long text that are no part of plain numbers. This is much quicker than a search."""
    return set(joined.encode("utf-8", "replace").translate(None, b"0123456789.,-\n").decode())


def shapes(joined: str) -> list[str]:
    """The lines of a text, with each digit but 0 made a 1. A million numbers have few shapes, soon checked."""
    return joined.encode("utf-8", "replace").translate(_TO_ONES).decode().split("\n")


def for_python(joined: str, decimal: str) -> list[str]:
    """The lines of a text of good numbers, without their thousands marks."""
    thousands = "." if decimal == "," else ","
    for mark in _SPACES + thousands:
        joined = joined.replace(mark, "")
    return joined.replace("−", "-").replace("–", "-").replace(",", ".").split("\n")


def number(digits: str, decimal: str) -> float | None:
    """The value of a bare number, if it is well spelt with that decimal mark."""
    if decimal == "." and is_plain_number(digits):
        return float(digits)
    tidied = tidy(digits)
    return float(tidied.translate(_TO_PYTHON[decimal])) if _SPELLINGS[decimal].fullmatch(tidied) else None


def is_number(cell: Any) -> bool:
    """A number with no unit, though it may have the + of a suspension."""
    if not isinstance(cell, str):
        return isinstance(cell, int | float) and not isinstance(cell, bool)
    digits = tidy(cell).removesuffix("+").rstrip()
    if is_plain_number(digits):
        return True
    return not digits[:1].isalpha() and any(pattern.fullmatch(digits) for pattern in _SPELLINGS.values())


def spelling(written: str) -> Spelling | None:
    """A number with whatever stands around it, under either decimal mark; None for any other text."""
    if is_plain_number(written):
        return Spelling(slice(0, len(written)), 0, 1.0, "")
    if written.isalpha():
        return None
    found = _QUANTITY.fullmatch(written.translate(_TIDY)) if len(written) < _LONGEST_VALUE else None
    if not found:
        return Spelling(slice(None), 0, 1.0, "") if is_number(written) and "+" not in written[-2:] else None
    if not is_number(found["digits"]):
        return None
    is_below = found["sign"] in ("<", "<=", "≤")
    is_marked = bool(found["plus"] or found["late_plus"])
    if is_below and is_marked:
        return None
    bound = -1 if is_below else int(is_marked or bool(found["sign"]))
    unit, multiplier = found["suffix"] or "", 1.0
    first, _, rest = unit.partition(" ")
    if first in _MULTIPLIERS:
        unit, multiplier = rest, _MULTIPLIERS[first]
    return Spelling(slice(*found.span("digits")), bound, multiplier, found["money"] or unit)


def form(cell: Any) -> Form:
    """What a cell looks like by itself."""
    if isinstance(cell, str):
        return _form_of_text(cell.strip())
    if is_missing(cell):
        return "missing"
    if isinstance(cell, datetime.date):
        return "date"
    if isinstance(cell, datetime.timedelta | datetime.time):
        return "duration"
    return "number" if is_number(cell) else _form_of_text(text(cell))


@lru_cache(maxsize=4096)
def _form_of_text(written: str) -> Form:
    if is_plain_number(written):
        return "number"
    if is_non_detect(written):
        return "censored"
    if written.lower() in MISSING:
        return "missing"
    if written.lower() in INFINITE:
        return "number"
    return _form_with_digits(written) if any(map(str.isdigit, written)) else "word"


def _form_with_digits(written: str) -> Form:
    from abaques.tables import datetimes

    if datetimes.is_date(written):
        return "date"
    if parts := spelling(written):
        return _form_of_number(parts)
    if datetimes.hours(written.lstrip("<>≤≥ ").rstrip("+ ")) is not None:
        return "duration"
    return "class" if len(written) < _LONGEST_VALUE and CLASS.fullmatch(written) else "word"


def _form_of_number(parts: Spelling) -> Form:
    if parts.bound:
        return "censored"
    if parts.unit == "%":
        return "per cent"
    if parts.multiplier != 1 or units.known(parts.unit) or parts.unit in units.CURRENCIES:
        return "quantity"
    return "tagged" if parts.unit else "number"


def is_value(cell: Any) -> bool:
    """A number of any form, a duration or a date."""
    return form(cell) not in ("missing", "word", "tagged")
