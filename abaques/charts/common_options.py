"""Which of a chart's options are the common ones. Its help and its form on the web page both lead with them."""

from abaques.charts.declaration import Declaration
from abaques.core.options import flag

_FEW_OWN, _FIRST_OF_MANY = 7, 4  # all of a few are common, and the first of many
_ALWAYS = ("bounds", "confidence", "alpha", "beta", "title", "page")


def common_options(declaration: Declaration) -> set[str]:
    """The names of those that the chart's author requires, declares first, or shows in examples."""
    options = declaration.options
    own = [name for name, option in options.items() if not option.group and not option.kind.is_path]
    if len(own) > _FEW_OWN:
        own = own[:_FIRST_OF_MANY]
    shown = {word.partition("=")[0] for line in declaration.examples for word in line.split()}
    chosen = {*own, *declaration.starter, *_ALWAYS}
    chosen |= {name for name, option in options.items() if option.required or option.positional or flag(name) in shown}
    # A choice of one is none.
    return {name for name, option in options.items() if name in chosen and len(option.kind.choices) != 1}
