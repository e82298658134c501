"""What a sheet says in words."""

from collections.abc import Callable, Sequence

from abaques.core.record import record
from abaques.drawing.marks.pens import Pen
from abaques.drawing.theme import Theme
from abaques.messages import fact_of


@record
class Finding:
    """One answer: a headline that every sheet shows, and details for a sheet with the room."""

    headline: str
    details: Sequence[str] = ()
    series: int | None = None
    """Show this series' line and marker before the headline."""
    name: str = ""
    """Stands for a series' headline on the smallest sheets."""
    lined: bool = True
    """Whether the series has a line. If not, its marker is shown alone."""
    pen: Callable[[Theme], Pen] | None = None
    """Show this line before the headline, for a curve that is no series."""

    @property
    def is_keyed(self) -> bool:
        """Whether a sample of what is drawn stands before it."""
        return self.series is not None or self.pen is not None


@record
class TextTable:
    rows: Sequence[Sequence[str]]
    """The first row is the header, and the first column is set flush left."""

    def lines(self) -> list[str]:
        widths = [max(map(len, column)) for column in zip(*self.rows, strict=True)]
        return ["  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) for row in self.rows]


@record
class Caption:
    title: str
    directions: str
    """How to read the sheet, in two or three lines."""
    findings: Sequence[Finding] = ()
    method: str = ""
    """The method, confidence level and sides behind the findings."""
    tables: Sequence[TextTable] = ()
    source: str = ""
    formula: str = ""
    """Stands above the chart on every sheet."""
    landscape: bool = False
    inset: bool = False
    """Keep room beside the directions for a protractor."""
    inset_directions: str = ""
    """Follows the directions, where the page has that room."""
    warnings: Sequence[str] = ()
    """Those of the notes that no reader may miss, or short forms of them. They stand on the sheet in every style."""

    def prose(self, notes: Sequence[str]) -> str:
        """What a figure leaves to its caption, as one paragraph."""
        # A keyed finding with no `name` has no answer: it is an entry of the key, and no sentence.
        answers = [finding.headline for finding in self.findings if not finding.is_keyed or finding.name]
        parts = dict.fromkeys([self.title, *answers, self.method, *map(fact_of, notes)])
        return " ".join(part if part.endswith((".", "?")) else f"{part}." for part in parts if part)

    def lines(self) -> list[str]:
        """The answer as plain text."""
        lines = [line for f in self.findings for line in (f.headline, *(f"  {detail}" for detail in f.details))]
        lines += [self.method] if self.method else []
        return lines + [line for table in self.tables for line in ("", *table.lines())]
