"""Functional scales: where a value falls along an axis, and how to graduate that axis in millimetres."""

from scales.graduation import graduate
from scales.numerals import Numerals
from scales.scale import Scale, from_function
from scales.standard import get, gumbel, linear, log, logit, loglog, probit, reciprocal, sqrt, weibull
from scales.tick import Tick

__all__ = [
    "Numerals",
    "Scale",
    "Tick",
    "from_function",
    "get",
    "graduate",
    "gumbel",
    "linear",
    "log",
    "logit",
    "loglog",
    "probit",
    "reciprocal",
    "register",
    "sqrt",
    "weibull",
]


def register(*extra: Scale) -> None:
    """Make `ax.set_yscale("weibull")` and the like work on any matplotlib Axes.

    matplotlib keeps its own "linear", "log" and "logit"; ours are "scales.linear", "scales.log" and "scales.logit".
    Scales of your own, given as arguments, are registered under their names.
    """
    from scales import adapter

    adapter.register(extra)
