"""The user's marks as a sheet takes them, with their formulas made into functions."""

from collections.abc import Callable
from typing import Any

import numpy as np

from abaques.core.errors import AbaquesError, option_error
from abaques.core.options import PageOptions
from abaques.core.options.marks import CurveMark
from abaques.drawing.axes.user_marks import FormulaCurve, UserMarks
from scales.scale import Array

MOST_MARKS = 200


def marks_of(options: PageOptions) -> UserMarks:
    given = {
        "point": options["point"],
        "x_line": options["x_line"],
        "y_line": options["y_line"],
        "curve": options["curve"],
    }
    if sum(map(len, given.values())) > MOST_MARKS:
        most_used = max(given, key=lambda name: len(given[name]))
        raise AbaquesError(
            f"a sheet takes {MOST_MARKS} marks at most. Give so many points as a file of data.", most_used
        )
    return UserMarks(
        options["point"], options["x_line"], options["y_line"], [_curve(mark) for mark in options["curve"]]
    )


def _curve(mark: CurveMark) -> FormulaCurve:
    if callable(mark.formula):
        return FormulaCurve("y(x)", _on_arrays(mark.formula), mark.text)
    try:
        return FormulaCurve(mark.formula, _parsed(mark.formula), mark.text)
    except AbaquesError as error:
        raise option_error("curve", "`curve`: {error}", error=error) from None


def _parsed(formula: str) -> Callable[[Array], Array]:
    """One letter, such as t or Q, may stand for x. A longer name is more likely a text in the formula's place."""
    from abaques.nomography.formula import function_of, parse

    names = list(parse(formula if "=" in formula else f"_ = {formula}").right.names)
    is_one_letter = len(names) == 1 and len(names[0]) == 1
    return function_of(formula, names[0] if is_one_letter else "x")


def _on_arrays(function: Callable[[Any], Any]) -> Callable[[Array], Array]:
    """A Python function, called with one number at a time. Where it is undefined the curve has a gap."""

    def one(x: float) -> float:
        try:
            return float(function(x))
        except (ValueError, ArithmeticError):
            return np.nan

    return np.vectorize(one, otypes=[float])
