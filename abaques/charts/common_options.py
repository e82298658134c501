"""Chooses a chart's most used options, which its help and its web form both show first."""

from abaques.charts.declaration import Declaration
from abaques.core.options import flag

_MAX_OWN_OPTIONS = 7  # if a chart declares no more options than this, all of them are common
_LEADING_OWN_OPTIONS = 4  # if it declares more, only this number of them are common
_ALWAYS_COMMON = ("bounds", "confidence", "alpha", "beta", "title", "page")


def common_options(declaration: Declaration) -> set[str]:
    """Return the names of the options to show first: those that are required, declared first, or used in examples."""
    options = declaration.options
    own = [name for name, option in options.items() if not option.group and not option.kind.is_path]
    if len(own) > _MAX_OWN_OPTIONS:
        own = own[:_LEADING_OWN_OPTIONS]
    shown = {word.partition("=")[0] for line in declaration.examples for word in line.split()}
    chosen = {*own, *declaration.starter, *_ALWAYS_COMMON}
    chosen |= {name for name, option in options.items() if option.required or option.positional or flag(name) in shown}
    # An option with only one possible value is not worth showing.
    return {name for name, option in options.items() if name in chosen and len(option.kind.choices) != 1}
