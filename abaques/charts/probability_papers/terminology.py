"""The words of a fit for each kind of data: lives, measurements, floods and other values, and particle sizes."""

from functools import cache
from pathlib import Path

from abaques.core.record import record
from abaques.messages import Note


@cache
def replacements() -> dict[str, dict[str, str]]:
    """The tables of terminology.toml."""
    import tomllib

    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


@record
class Terminology:
    """How a sheet speaks of its data. The defaults are those of life data."""

    tables: tuple[str, ...] = ()
    """The tables of terminology.toml whose phrases replace those of life data."""
    quantile_letter: str = "B"
    """As in B10 or D50. Without one, a quantile is called a percentile."""
    headline_quantiles: tuple[float, ...] | None = (0.1,)
    """The quantiles that follow the parameters in a headline. With None, all the quantiles lead it."""
    reads_survival: bool = True
    """Whether a value that the user asks about is answered by the probability above it."""
    has_failures: bool = True
    """Whether the rows are units that fail or are suspended."""

    def reworded(self, phrase: str, default: str | None = None) -> str:
        """The replacement of a phrase; or else the default, or the phrase itself."""
        for table in self.tables:
            if phrase in replacements()[table]:
                return replacements()[table][phrase]
        return phrase if default is None else default

    def say(self, phrase: str, /, **values: object) -> Note:
        """A phrase of life data, in these terms and in the language of the sheet. Always pass a literal."""
        return Note(self.reworded(phrase), **values)


LIVES = Terminology()
MEASUREMENTS = Terminology(("measurements",), "", (), reads_survival=False)
_OF_VALUES = ("measurements", "values", "refusals-of-values")
VALUES = Terminology(_OF_VALUES, "", (), reads_survival=False, has_failures=False)
SIZES = Terminology(_OF_VALUES, "D", None, reads_survival=False, has_failures=False)
