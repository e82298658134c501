"""Parses an equation into two trees. The text is never executed: only the nodes listed here have a meaning."""

import ast
import math
import re
import unicodedata
from collections.abc import Callable, Collection, Mapping

import numpy as np

from abaques.core.errors import AbaquesError, nearest
from abaques.core.record import record
from abaques.nomography import degrees
from abaques.nomography.expression import FUNCTIONS, PAIR_FUNCTIONS, Node, apply, name, number
from abaques.nomography.typos import first_typo
from scales.scale import Array

LONGEST = 500
DEEPEST = 40
CONSTANTS = {"pi": math.pi, "π": math.pi, "e": math.e}
_OPERATORS: dict[type, str] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^", ast.USub: "neg"}
_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?(?:%(?!\s*[\w.(]))?"
_TOKEN = re.compile(rf"(?P<number>{_NUMBER})|(?P<name>[^\W\d]\w*)|\*\*|\S")
_SIGNS = {"^": "**", "−": "-", "×": "*", "·": "*", "÷": "/", **{sign: sign for sign in ["**", *"+-*/(),"]}}
_RAISED = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_TOO_DEEP = (
    f"the formula is nested over {DEEPEST} deep, where each further term of a sum or factor of a product counts as a "
    "level. Bracket a long sum in groups, or simplify the formula."
)
_ALLOWED = "A formula holds numbers, names, + - * / ^, brackets and the usual functions."
_CURES = {
    "√": "Write sqrt(x).",
    "∛": "Write cbrt(x).",
    "°": "Write radians(x) for an angle in degrees.",
    "|": "Write abs(x).",
    "%": "Write it straight after a number, and a sign after it, as in 15%*x.",
    "–": "Write - for a minus.",
    "!": "Write gamma(n + 1).",
    **dict.fromkeys("[]{}", "Write round brackets."),
}


@record
class Equation:
    left: Node
    right: Node

    @property
    def names(self) -> tuple[str, ...]:
        """The variables, in order of appearance."""
        return self.residual.names

    @property
    def residual(self) -> Node:
        """What is zero where the equation holds."""
        return apply("-", self.left, self.right)

    def in_degrees(self, angles: Collection[str]) -> "Equation":
        """The equation with conversions put in, for these variables that are angles in degrees."""
        return Equation(*degrees.in_degrees(self.left, self.right, angles)) if angles else self


def parse(text: str, variables: Collection[str] = (), constants: Mapping[str, float] | None = None) -> Equation:
    """Read an equation. A name among `variables` is a variable, though it be `e` or `pi`."""
    if len(text) > LONGEST:
        raise AbaquesError(f"the formula is over {LONGEST} characters long. Shorten it, or pass a function in Python.")
    sides = [side.strip() for side in _RAISED.sub(_as_a_power, text).split("=")]
    if len(sides) != 2 or not all(sides):
        raise AbaquesError(f"the formula must be an equation with one =, as in 'w = u*v'; not {text!r}.")
    # The e of "e = m*c^2" is no constant.
    variables = {*variables, sides[0]}
    fixed = {word: value for word, value in CONSTANTS.items() if word not in variables}
    fixed.update(constants or {})
    return Equation(_side(sides[0], fixed), _side(sides[1], fixed))


def function_of(text: str, variable: str = "x", in_degrees: bool = False) -> Callable[[Array], Array]:
    """An expression in one variable, such as 120*x^-0.21, as a function of arrays. It may begin with "y ="."""
    equation = parse(text if "=" in text else f"_ = {text}", [variable]).in_degrees([variable] * in_degrees)
    if equation.left.kind != "name":
        raise AbaquesError(f"the formula must begin with the answer's name and =, as in 'y = 2*x'; not {text!r}.")
    answer = equation.left.text
    if answer in equation.right.names:
        raise AbaquesError(f"{answer} stands on both sides of the formula. Solve it for {answer} first.")
    for other in equation.right.names:
        if other != variable:
            raise AbaquesError(f"the formula may hold no name but {variable}, and it has {other}. Write its number.")

    def function(values: Array) -> Array:
        return np.broadcast_to(equation.right({variable: values}), np.shape(values))

    return function


def _as_a_power(raised: re.Match[str]) -> str:
    """x⁻¹² is x^-12. The space keeps a figure that follows out of the power."""
    return f"^{unicodedata.normalize('NFKC', raised[0])} "


def _side(text: str, constants: Mapping[str, float]) -> Node:
    tokens = list(_TOKEN.finditer(text))

    def build(node: ast.AST, depth: int) -> Node:
        if depth > DEEPEST:
            raise AbaquesError(_TOO_DEEP)
        if isinstance(node, ast.Name):
            return _leaf(tokens[int(node.id[1:])], constants)
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.UAdd):
            return build(node.operand, depth + 1)
        kind, operands = _operation(node, tokens)
        return apply(kind, *(build(operand, depth + 1) for operand in operands))

    return build(_syntax(text, tokens), 0)


def _syntax(text: str, tokens: list[re.Match[str]]) -> ast.expr:
    """Python's parser sees only numbered stand-ins, so that a name may be anything, "lambda" too."""
    known = FUNCTIONS | PAIR_FUNCTIONS
    source = []
    for index, token in enumerate(tokens):
        called = token.lastgroup == "name" and text[token.end() :].lstrip().startswith("(")
        if called and token[0] not in known:
            hint = nearest(token[0], known) or " For a product, write *."
            raise AbaquesError(f"the formula calls {token[0]}, which is not a known function.{hint}")
        if not token.lastgroup and token[0] not in _SIGNS:
            raise AbaquesError(f"the formula cannot hold {token[0]!r}. {_CURES.get(token[0], _ALLOWED)}")
        source.append(f"t{index}" if token.lastgroup else _SIGNS[token[0]])
    try:
        return ast.parse(" ".join(source), mode="eval").body
    except (SyntaxError, RecursionError, MemoryError):
        raise _unreadable(tokens) from None


def _unreadable(tokens: list[re.Match[str]]) -> AbaquesError:
    """Python's parser finds fault with nothing else but the depth."""
    typo = first_typo(tokens)
    return AbaquesError(f"cannot read {tokens[0].string!r}: {typo}" if typo else _TOO_DEEP)


def _leaf(token: re.Match[str], constants: Mapping[str, float]) -> Node:
    word = token[0]
    if word.endswith("%"):
        return number(float(word[:-1]) / 100, word)
    if token.lastgroup == "number":
        if math.isinf(float(word)):
            raise AbaquesError(f"the formula's {word} is too large a number. Change the units, to make it smaller.")
        return number(float(word), word)
    if word in constants:
        return number(constants[word], word)
    return name(word)


def _operation(node: ast.AST, tokens: list[re.Match[str]]) -> tuple[str, list[ast.expr]]:
    if isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS:
        return _OPERATORS[type(node.op)], [node.left, node.right]
    if isinstance(node, ast.UnaryOp) and type(node.op) in _OPERATORS:
        return _OPERATORS[type(node.op)], [node.operand]
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and not node.keywords:
        called = tokens[int(node.func.id[1:])][0]
        if called in {1: FUNCTIONS, 2: PAIR_FUNCTIONS}.get(len(node.args), {}):
            return "^" if called == "pow" else called, node.args
        if called in FUNCTIONS | PAIR_FUNCTIONS:
            count = (
                "one value. Write a point in decimals" if called in FUNCTIONS else "two values, with a comma between"
            )
            raise AbaquesError(f"in the formula, {called} takes {count}.")
    raise _unreadable(tokens)
