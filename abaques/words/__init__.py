"""Words and numbers in the language of the sheet."""

from abaques.words.figures import figure, number, percent, rounded_percent, span
from abaques.words.language import decimal_point, listed, speaking, tr

__all__ = ["decimal_point", "figure", "listed", "number", "percent", "rounded_percent", "span", "speaking", "tr"]
