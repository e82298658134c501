"""The words of a fit for each kind of data: lives, measurements, floods and other values, and particle sizes."""

from functools import cache
from pathlib import Path

from abaques.core.record import record
from abaques.messages import Note


@cache
def replacements() -> dict[str, dict[str, str]]:
    """Load terminology.toml: for each kind of data, a table from life-data phrases to their replacements."""
    import tomllib

    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


@record
class Terminology:
    """The vocabulary that a sheet uses for one kind of data. The defaults are for life data."""

    tables: tuple[str, ...] = ()
    """The tables of terminology.toml whose phrases replace those of life data."""
    quantile_letter: str = "B"
    """The prefix of a quantile's name, as in B10 or D50. If it is empty, a quantile is called a percentile."""
    headline_quantiles: tuple[float, ...] | None = (0.1,)
    """The quantiles that follow the parameters in a headline. With None, the headline starts with all the quantiles."""
    reads_survival: bool = True
    """Whether the result for a requested value x is the probability above x, rather than below x."""
    has_failures: bool = True
    """Whether the rows are units that fail or are suspended."""

    def reworded(self, phrase: str, default: str | None = None) -> str:
        """Return this vocabulary's replacement for a life-data phrase. Without one, return `default` or the phrase."""
        for table in self.tables:
            if phrase in replacements()[table]:
                return replacements()[table][phrase]
        return phrase if default is None else default

    def say(self, phrase: str, /, **values: object) -> Note:
        """Reword a life-data phrase for this kind of data, translate it and fill in its values.

        Always pass the phrase as a string literal, so that the translation tests can find it.
        """
        return Note(self.reworded(phrase), **values)


LIVES = Terminology()
"""The vocabulary for times to failure."""
MEASUREMENTS = Terminology(("measurements",), "", (), reads_survival=False)
"""The vocabulary for measured values that are not lives, although some units may be suspended."""
_TABLES_WITHOUT_FAILURES = ("measurements", "values", "refusals-of-values")
VALUES = Terminology(_TABLES_WITHOUT_FAILURES, "", (), reads_survival=False, has_failures=False)
"""The vocabulary for data in which nothing fails, such as floods."""
SIZES = Terminology(_TABLES_WITHOUT_FAILURES, "D", None, reads_survival=False, has_failures=False)
"""The vocabulary for particle sizes, whose quantiles are named like D50."""
