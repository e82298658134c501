"""Finds the phrases that the source asks to have translated, and the templates of its messages."""

import ast
from pathlib import Path

import abaques
from abaques.charts.probability_papers.terminology import replacements

TREES = {file: ast.parse(file.read_text("utf-8")) for file in sorted(Path(abaques.__file__).parent.rglob("*.py"))}


def literals(functions, position=0):
    """The text that is passed at this position to any of these functions."""
    for tree in TREES.values():
        for node in ast.walk(tree):
            is_called = isinstance(node, ast.Call) and ast.unparse(node.func).endswith(functions)
            if is_called and len(node.args) > position and isinstance(node.args[position], ast.Constant):
                yield node.args[position].value


def translated():
    terms = [phrase for table in ("measurements", "values") for phrase in replacements()[table].values() if phrase]
    return {*literals(("Note", "terms.say")), *literals_of_tr(), *terms}


def literals_of_tr():
    calls = (node for tree in TREES.values() for node in ast.walk(tree) if isinstance(node, ast.Call))
    return [call.args[0].value for call in calls if getattr(call.func, "id", "") == "tr"]


def templates():
    refusals = replacements()["refusals-of-values"].values()
    return {*translated(), *literals(("Message",)), *literals(("option_error",), 1), *refusals}
