"""Rewrites an equation whose angles are in degrees, so that its circular functions get and give radians.

A conversion that the formula makes already, by radians(a) or by a*pi/180, is left as it is.
"""

import re
from collections.abc import Callable, Collection, Iterator

from abaques.core.errors import AbaquesError
from abaques.nomography.expression import Node, apply

CIRCULAR = ("sin", "cos", "tan")
ARCS = ("asin", "acos", "atan", "arcsin", "arccos", "arctan", "atan2")

_DEGREES = re.compile(r"(?:[°º]|\bdeg(?:s|rees?|rés?)?\b)(?![ _]?[CFK]\b)", re.IGNORECASE)
_SUMS = ("+", "-", "neg")
_LEAST_PLAIN_RATE = 0.05  # radians for each unit of an angle; a converted degree gives 0.017
_LARGEST_PLAIN_FACTOR = 20.0  # of an arc; a converted one has 57.3


def says_degrees(text: str) -> bool:
    """Whether a unit or a title says that an angle is in degrees. °C and deg F do not."""
    return bool(_DEGREES.search(text))


def in_degrees(left: Node, right: Node, angles: Collection[str]) -> tuple[Node, Node]:
    """The two sides of an equation, with conversions put in for the variables that are `angles` in degrees."""
    sides = _with_radians(left, angles), _with_radians(right, angles)
    terms = [term for side in sides for term in _terms(side)]
    is_sum_of_angles = all(_is_angle(term, angles) for term in terms)
    if is_sum_of_angles and any(_is_plain_multiple(term, angles) for term in terms):
        return _each_term(sides[0], _arc_in_degrees), _each_term(sides[1], _arc_in_degrees)
    if sides != (left, right):
        _check_no_other_use(terms, angles)
    return sides


def counts_degrees(argument: Node) -> bool:
    """Whether a circular function's argument is a share of 360 or of 180, with no conversion to radians."""
    multipliers = [part for node in argument.walk() if node.kind == "*" for part in node.parts]
    multipliers += [node.parts[0] for node in argument.walk() if node.kind == "/"]
    return any(part.value in (180, 360) for part in multipliers) and not _holds_radians(argument)


def used_as_numbers(residual: Node, angles: Collection[str]) -> list[str]:
    """The angles that enter an equation with no conversion, unless it only adds angles up."""
    if all(_is_angle(term, angles) for term in _terms(residual)):
        return []
    return list(dict.fromkeys(_loose_angles(residual, angles)))


def _with_radians(node: Node, angles: Collection[str]) -> Node:
    """The expression with the argument of each circular function in radians."""
    if not any(name in angles for name in node.names) or not node.parts:
        return node
    parts = tuple(_with_radians(part, angles) for part in node.parts)
    if node.kind not in CIRCULAR or not any(_turns_plainly(term, angles) for term in _terms(parts[0])):
        return apply(node.kind, *parts)

    def is_in_degrees(term: Node) -> bool:
        return _turns_plainly(term, angles) or (not term.names and not _holds_radians(term))

    if all(map(is_in_degrees, _terms(parts[0]))):
        return apply(node.kind, apply("radians", parts[0]))
    return apply(node.kind, _each_term(parts[0], lambda term: apply("radians", term) if is_in_degrees(term) else term))


def _arc_in_degrees(term: Node) -> Node:
    """A term of a sum of angles, in degrees: an arc, or a multiple of π, is converted."""
    arc = _arc_in(term)
    if arc is None:
        return apply("degrees", term) if not term.names and _holds_pi(term) else term
    factor = term.swapped(arc, Node("number", value=1.0))({})
    return apply("degrees", term) if abs(factor) < _LARGEST_PLAIN_FACTOR else term


def _check_no_other_use(terms: list[Node], angles: Collection[str]) -> None:
    """θ − sin θ needs radians for both, and 0.01·φ + sin φ may not. Nothing tells which is meant."""
    for term in terms:
        for name in _loose_angles(term, angles):
            raise AbaquesError(
                f"{name} is in degrees, and the formula uses it outside sin, cos and tan, where it may need radians. "
                f"Write radians(…) round every angle that does, those in sin, cos and tan too.",
                "formula",
            )


def _loose_angles(node: Node, angles: Collection[str]) -> Iterator[str]:
    """The angles that no circular function takes, and that no conversion does."""
    is_converted = node.kind in ("*", "/") and any(part.value in (180, 360) for part in _factors(node))
    if node.kind == "name" and node.text in angles:
        yield node.text
    elif node.kind not in (*CIRCULAR, "radians") and not is_converted:
        for part in node.parts:
            yield from _loose_angles(part, angles)


def _turns_plainly(term: Node, angles: Collection[str]) -> bool:
    """Whether a term of a circular function's argument grows with an angle that has not been converted."""
    values = {name: 1.1 + 0.2 * place for place, name in enumerate(term.names)}
    rates = (term({**values, name: values[name] + 1}) - term(values) for name in _loose_angles(term, angles))
    return any(abs(rate) > _LEAST_PLAIN_RATE for rate in rates)


def _is_angle(term: Node, angles: Collection[str]) -> bool:
    return not term.names or _is_plain_multiple(term, angles) or _arc_in(term) is not None or term.kind == "degrees"


def _is_plain_multiple(term: Node, angles: Collection[str]) -> bool:
    """Whether a term is an angle, or a sum of angles, times a number that is no conversion."""
    is_linear = all(node.kind in ("name", "number", "*", "/", *_SUMS) for node in term.walk())
    return is_linear and all(name in angles for name in term.names) and _turns_plainly(term, angles)


def _arc_in(term: Node) -> Node | None:
    """The arc of which a term is a constant multiple."""
    varying = [factor for factor in _factors(term) if factor.names]
    return varying[0] if len(varying) == 1 and varying[0].kind in ARCS else None


def _holds_pi(term: Node) -> bool:
    return any(node.text in ("pi", "π") for node in term.walk())


def _holds_radians(term: Node) -> bool:
    return _holds_pi(term) or any(node.kind in (*ARCS, "radians") for node in term.walk())


def _terms(node: Node) -> list[Node]:
    return [term for part in node.parts for term in _terms(part)] if node.kind in _SUMS else [node]


def _factors(node: Node) -> list[Node]:
    return [factor for part in node.parts for factor in _factors(part)] if node.kind in ("*", "/", "neg") else [node]


def _each_term(node: Node, change: Callable[[Node], Node]) -> Node:
    """A sum, with each of its terms changed."""
    if node.kind in _SUMS:
        return apply(node.kind, *(_each_term(part, change) for part in node.parts))
    return change(node)
