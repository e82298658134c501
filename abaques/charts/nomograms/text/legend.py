"""How each variable is named and written on the sheet."""

from collections.abc import Mapping
from dataclasses import field, replace

from abaques.charts.nomograms.input.request import Twin
from abaques.charts.nomograms.text.notation import symbol
from abaques.core.record import record
from abaques.drawing.axes.straightedge import Wording
from abaques.drawing.marks import typeface
from abaques.drawing.marks.pens import Font
from abaques.i18n import number, percent, rounded, rounded_percent

_LONGEST_LINE = 3000  # characters, of the least type on the widest page


@record
class Legend:
    wordings: Mapping[str, Wording]
    """For the variables and their twins."""
    twins: Mapping[str, Twin]
    """By the variable whose scale they share."""
    answer: str
    reading: Mapping[str, float] = field(default_factory=dict)
    given: frozenset[str] = frozenset()
    """The names whose values the user typed."""

    def __getitem__(self, name: str) -> Wording:
        return self.wordings[name]

    def heading(self, name: str) -> str:
        """The title, with the unit."""
        unit = unit_of(self[name])
        return f"{self[name].title} ({unit})" if unit else self[name].title

    def primed(self, key: str) -> "Legend":
        """For a scale's key. A variable's second scale has a prime on its title, as in the steps, and no twin."""
        name = key.rstrip("′")
        if name == key:
            return self
        wording = replace(self[name], title=self[name].title + key.removeprefix(name))
        return replace(self, wordings={**self.wordings, name: wording}, twins={})

    def value(self, name: str) -> str:
        """The reading of a variable, with its unit."""
        return written(self[name], self.reading[name], exact=name in self.given)

    def label(self, name: str) -> str:
        """What stands by a reading's point: the value, and its twin's, so that neither is taken for the other."""
        twin = self.twins.get(name)
        if not twin:
            return self.value(name)
        second = self.value(twin.name)
        if not self[twin.name].unit:
            second += f" {symbol(twin.name)}"
        return f"{self.value(name)} ({second})"


def equated(name: str, value: str) -> str:
    """For a label among curves. It cannot have a lowered letter, so the panel's title is left to name such a one."""
    return value if "_" in symbol(name) else f"{symbol(name)} = {value}"


def cut_short(text: str, font: Font, width: float) -> str:
    """As much of a text as a line of so many mm holds."""
    if typeface.width(text, font) <= width:
        return text
    lines = typeface.wrap(text[:_LONGEST_LINE], font, width - typeface.width("…", font))
    return "".join(lines[:1]) + "…"


def unit_of(wording: Wording) -> str:
    """What stands under a scale's title."""
    return wording.unit or "%" * wording.percent


def written(wording: Wording, value: float, exact: bool = True) -> str:
    """A value with its unit, or by its name. One that is not `exact` is rounded."""
    for name, own in wording.named:
        if abs(own - value) <= 1e-9 * abs(own):
            return name
    if wording.percent:
        return percent(value) if exact else rounded_percent(value, 4)
    # Figures enough that 0.99996 does not become 1.
    spread = 0.1 * (1 - value) if 0.99 < value < 1 else None
    numeral = number(value) if exact else rounded(value, spread=spread)
    space = "" if wording.unit == "°" else " "
    return f"{numeral}{space}{wording.unit}".strip()
